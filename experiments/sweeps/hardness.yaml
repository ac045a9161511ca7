# Queries are the random automata of Tabakov and Vardi, and a view is one or two short words.
title: Where is rewriting hard? Queries that are random automata
config:
  sets: 9
  workload: { tabakovVardi: {} }
  viewgraph: { nodes: 2000 }
  harness:
    timeoutSeconds: 0.5
    otherTimeoutSeconds: 0.5
    memoryMiB: 256
    warmupSeconds: 0.002
    samples: 3
    singleSampleSeconds: 0.03
    skip: [bByPairs, certain]
axes:
  workload.tabakovVardi.states: [5, 10, 15, 20, 30]
  workload.tabakovVardi.density: [1, 1.25, 1.5, 2, 3]
  views.count: [10, 40]
