# Tabakov–Vardi queries and 400 views, of which a node of the viewgraph has only a few.
sets: 16
workload: { tabakovVardi: { states: 15 } }
views: { count: 400 }
database: { edgeProbability: 0.1 }
viewgraph: { nodes: 3000 }
harness:
  timeoutSeconds: 1
  otherTimeoutSeconds: 3
  samples: 5
  samplingSeconds: 0.05
  singleSampleSeconds: 0.2
  skip: [bByPairs, certain]
