# Tabakov–Vardi queries on a database of small components: 0.76 edges leave a node.
sets: 16
workload: { tabakovVardi: { states: 12 } }
database: { edgeProbability: 0.38 }
harness:
  timeoutSeconds: 1
  otherTimeoutSeconds: 3
  samples: 5
  samplingSeconds: 0.05
  singleSampleSeconds: 0.2
  skip: [bByPairs, certain]
