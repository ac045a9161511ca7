# A run of a few seconds. CI holds its digests and counters against results/baseline.
sets: 10
views: { count: 12 }
viewgraph: { nodes: 1000 }
harness:
  baselineTimeoutSeconds: 30
  warmupSeconds: 0
  samples: 1
