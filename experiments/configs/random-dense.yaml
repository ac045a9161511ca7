# Tabakov–Vardi queries on a database with a giant component: 1.2 edges leave a node.
sets: 16
workload: { tabakovVardi: { states: 10 } }
database: { edgeProbability: 0.6 }
viewgraph: { nodes: 2000 }
harness:
  timeoutSeconds: 1
  otherTimeoutSeconds: 3
  samples: 5
  samplingSeconds: 0.05
  singleSampleSeconds: 0.2
  skip: [bByPairs, certain]
