title: What inverse steps cost
seeds: [1, 2]
config:
  sets: 15
  viewgraph: { nodes: 500 } # with inverse steps, the paper's two methods walk whole components
  harness:
    timeoutSeconds: 1
    otherTimeoutSeconds: 2
    memoryMiB: 512
    samples: 3
    skip: [bByPairs, certain]
axes:
  views.inverseProbability: [0, 0.02, 0.05, 0.1, 0.2]
  query.inverseProbability: [0, 0.02, 0.05, 0.1, 0.2]
zip:
  - [views.inverseProbability, query.inverseProbability]
