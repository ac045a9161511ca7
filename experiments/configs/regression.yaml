# For tracking timings: many small sets, because the interval of a ratio narrows with the number of
# sets. Shorter queries keep out the few huge Cs that take most of a default run.
sets: 60
views: { count: 20 }
query: { maxLength: 7 }
viewgraph: { nodes: 3000 }
harness:
  samples: 11
  samplingSeconds: 0.03
  timeOnce: []
