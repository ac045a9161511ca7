"""A small engine for command.py and server.py. It joins sets of pairs, and has / | * + ? and ^."""
import csv
import re
from collections import defaultdict

TOKEN = re.compile(r"<[^<>]+>|[^\W_][\w-]*|\S")


class Unsupported(Exception):
    pass


def load(file):
    edges = defaultdict(set)
    with open(file, newline="", encoding="utf-8") as rows:
        for source, label, target in csv.reader(rows, delimiter="\t"):
            edges[label].add((source, target))
    return edges


def join(left, right):
    after = defaultdict(list)
    for middle, target in right:
        after[middle].append(target)
    return {(source, target) for source, middle in left for target in after[middle]}


def closure(pairs):
    found, fresh = set(pairs), pairs
    while fresh:
        fresh = join(fresh, pairs) - found
        found |= fresh
    return found


def answer(edges, query, source, target):
    """The pairs of a query. An empty source or target is a free end."""
    tokens = TOKEN.findall(query)[::-1]
    nodes = {node for pairs in edges.values() for pair in pairs for node in pair}
    stay = {(node, node) for node in nodes | {source, target} - {""}}

    def take(*wanted):
        return tokens.pop() if tokens and tokens[-1] in wanted else None

    def union():
        pairs = sequence()
        return pairs | union() if take("|") else pairs

    def sequence():
        pairs = step()
        return join(pairs, sequence()) if take("/") else pairs

    def step():
        if take("^"):
            return {(end, start) for start, end in step()}
        pairs = atom()
        while operator := take("*", "+", "?"):
            pairs = pairs if operator == "?" else closure(pairs)
            pairs = pairs if operator == "+" else pairs | stay
        return pairs

    def atom():
        token = tokens.pop()
        if token == "(":
            pairs = stay if tokens[-1] == ")" else union()
            if take(")"):
                return pairs
            raise Unsupported(f"it cannot read {tokens[-1]}")
        if token[0] == "<" or token[0].isalnum():
            return edges.get(token.strip("<>"), set())
        raise Unsupported(f"it cannot read {token}")

    pairs = union()
    if tokens:
        raise Unsupported(f"it cannot read {tokens[-1]}")
    return [pair for pair in pairs if source in ("", pair[0]) and target in ("", pair[1])]
