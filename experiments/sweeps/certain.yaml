# How many certain answers a rewriting misses, and how many true answers no method can find.
# The first point is the 50 default sets. docs/certain-answers.md gives the result.
title: The rewriting's answers, the certain answers and the hidden database's

config:
  harness:
    skip: [bByPairs, c, cMinimal, evalC, evalB, auto]

axes:
  database.edgeProbability: [0.38, 0.44, 0.5]
