# The paper's generator with queries about three times as long. The plain C often fails.
sets: 16
query: { minLength: 15, maxLength: 25 }
harness:
  timeoutSeconds: 1
  otherTimeoutSeconds: 3
  samples: 5
  samplingSeconds: 0.05
  singleSampleSeconds: 0.2
  skip: [bByPairs, certain]
