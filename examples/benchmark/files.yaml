# A workload of files, and a method of each kind.
workload:
  graph: ../flights.tsv
  queries: queries.txt
methods:
  - auto
  - { name: module, module: search.mjs }
  - {
      name: command,
      command: [python3, command.py, "{graph}", "{query}", "{from}", "{to}"],
      files: [paths.py],
    }
  - { name: server, server: [python3, server.py, "{graph}"], files: [paths.py] }
