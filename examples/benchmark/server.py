"""A method as a server: it loads the graph once, answers line by line, and times itself."""
import csv
import sys
from time import perf_counter

import paths

start = perf_counter()
edges = paths.load(sys.argv[1])
print("ready", perf_counter() - start, flush=True)

for line in sys.stdin:
    query, ends = line.split("\t", 1)
    source, target = next(csv.reader([ends], delimiter="\t"))
    try:
        start = perf_counter()
        pairs = paths.answer(edges, query, source, target)
        seconds = perf_counter() - start
        csv.writer(sys.stdout, delimiter="\t").writerows(pairs)
        print("done", seconds, flush=True)
    except paths.Unsupported as reason:
        print("unsupported", reason, flush=True)
