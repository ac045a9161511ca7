# A generator of sets, swept over one of its own settings.
config:
  sets: 3
  workload:
    module: random-graphs.mjs
    settings: { degree: 2 }
  methods:
    - auto
    - { name: module, module: search.mjs }
axes:
  workload.settings.nodes: [20, 40]
