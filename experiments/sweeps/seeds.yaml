# The default sets, with fewer samples. Each seed is judged as a run of its own.
title: The paper's claims over ten seeds
config:
  harness:
    timeoutSeconds: 3 # a slower C counts as failed, which favours the paper's claim
    baselineTimeoutSeconds: 0.5 # a baseline that is cut off still bounds the speed-up from below
    warmupSeconds: 0.002
    samples: 3
    singleSampleSeconds: 0.05
    timeOnce: [generate, bByPairs, bBySharedProduct, c]
    skip: [cMinimal, auto, certain]
axes:
  seed: { from: 1, to: 10 }
