title: The number of views and the length of the query against the time for B and for C
seeds: [1, 2]
config:
  sets: 6
  viewgraph: { nodes: 100 } # no step here reads it
  harness:
    timeoutSeconds: 1
    baselineTimeoutSeconds: 1
    samples: 3
    skip: [evalC, evalB, auto, certain]
axes:
  views.count: { from: 10, to: 160, factor: 2 }
  query.minLength: [3, 6, 10, 15]
  query.maxLength: [3, 6, 10, 15]
zip:
  - [query.minLength, query.maxLength]
