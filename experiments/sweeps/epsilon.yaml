title: When is rewriting hard on average? The ε-rule probability against the size of C
seeds: { from: 1, to: 5 }
config:
  sets: 40
  viewgraph: { nodes: 100 } # no step here reads it
  harness:
    memoryMiB: 256
    singleSampleSeconds: 0 # this sweep is about sizes
    skip: [bByPairs, evalC, evalB, auto, certain]
axes:
  views.epsilonProbability: [0, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1]
