title: A rewriting with 2^n live states, where lazy B beats every way to C
seeds: [1]
config:
  sets: 3 # they share the views and the query, and differ in the database
  dataGuide:
    N: { share: 1, edges: { a: N, b: N, c: N } }
  database: { edgeProbability: 0.25, nodesPerViewgraphNode: 1.3 }
  harness:
    timeoutSeconds: 2
    samples: 3
    skip: [bByPairs, certain]
axes:
  exponential: [4, 8, 12, 16, 20, 24, 32, 48, 64]
