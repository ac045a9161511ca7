title: The default generator's sizes over twelve seeds
config:
  harness:
    timeoutSeconds: 0.25 # a C that takes longer is far past the budget of 8,400 states
    singleSampleSeconds: 0 # this sweep is about sizes
    skip: [bByPairs, cMinimal, evalC, auto, certain]
axes:
  seed: { from: 1, to: 12 }
