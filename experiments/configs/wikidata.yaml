# Is rewriting hard on real queries? Views are mined from the odd lines of a query log, and the even
# lines are rewritten. There is no graph, so only the automata are measured. The log is not shipped:
#
#   lav-rpq run wikidata --queries paths.tsv
title: Rewriting a query log with views mined from it
config:
  workload:
    lines: even
    views: { mine: 40, lines: odd, redundant: false }
  harness:
    timeOnce: [a, b, c, cMinimal] # the sizes are what is asked for
axes:
  - workload.views.mine: [10, 40, 160]
  # Views that overlap give a query many rewritings, which is what may make C large.
  - workload.views.mine: [10, 40, 160]
    workload.views.redundant: true
