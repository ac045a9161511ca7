"""A method as a command: it is started for each answer, and prints the pairs as TSV."""
import csv
import sys

import paths

graph, query, source, target = sys.argv[1:]
try:
    pairs = paths.answer(paths.load(graph), query, source, target)
    csv.writer(sys.stdout, delimiter="\t").writerows(pairs)
except paths.Unsupported as reason:
    print("unsupported", reason)
