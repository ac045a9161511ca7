title: The viewgraph's size, and its density across the giant-component threshold
seeds: [1, 2]
config:
  sets: 3
  harness:
    samples: 3
    skip: [bByPairs, c, cMinimal, evalC, certain]
axes:
  - viewgraph.nodes: { from: 1000, to: 1000000, factor: 10 }
  - database.edgeProbability: [0.3, 0.4, 0.5, 0.55, 0.6, 0.65, 0.7, 0.8]
    harness.memoryMiB: 512
