# The queries are answered from two views, which are mined from an older log.
workload:
  graph: ../flights.tsv
  views: { mine: 2, from: older-log.txt }
  queries: queries.txt
methods: [auto, bit-nfa, dfa]
