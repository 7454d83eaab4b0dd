"""PACE's `.td` format for tree decompositions."""

from pathlib import Path

from solver.core.errors import InputError, fault, quoted
from solver.core.graph import Graph
from solver.decomposition.tree import Decomposition
from solver.drawings.size import MAX_ARCS
from solver.formats.disk import read_bytes, write_atomically
from solver.formats.draft import whole
from solver.formats.listings.dimacs import numbering, worded_lines
from solver.formats.text import decode


def read_tree(path: Path, graph: Graph) -> Decomposition:
    """A decomposition of `graph`, rooted at its first bag."""
    try:
        tree = _parse(decode(read_bytes(path), []), graph)
        tree.validate(graph)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return tree


def _parse(text: str, graph: Graph) -> Decomposition:
    lines = worded_lines(text)
    start, header = next(lines, (1, []))
    if [word.lower() for word in header[:2]] != ["s", "td"] or len(header) != 5:
        raise fault(start, "a .td file starts with 's td BAGS LARGEST VERTICES'")
    size, largest, order = (whole(word, start) for word in header[2:])
    if size > MAX_ARCS:
        raise fault(start, f"the decomposition is past the limit of {MAX_ARCS:,} bags")
    if order != len(graph):
        raise fault(start, f"the decomposition is for {order:,} vertices, and the graph has {len(graph):,}")
    vertex = {number: v for v, number in enumerate(numbering(graph.names))}
    bags: dict[int, set[int]] = {}
    edges = []

    def among(word: str, most: int, noun: str, line: int) -> int:
        if not 1 <= (number := whole(word, line)) <= most:
            raise fault(line, f"there is no {noun} {number}: they are numbered from 1 to {most:,}")
        return number

    for line, words in lines:
        if words[0].lower() == "b" and len(words) > 1:
            if (bag := among(words[1], size, "bag", line) - 1) in bags:
                raise fault(line, f"bag {bag + 1} is given twice")
            bags[bag] = {vertex[among(word, order, "vertex", line)] for word in words[2:]}
        elif len(words) == 2:
            edges.append((among(words[0], size, "bag", line) - 1, among(words[1], size, "bag", line) - 1))
        else:
            raise fault(line, f"{quoted(' '.join(words))} is neither a bag nor an edge between two bags")
    if len(bags) < size:
        raise fault(start, f"bag {next(b for b in range(size) if b not in bags) + 1} is announced, but never given")
    tree = Decomposition([bags[bag] for bag in range(size)] or [()], edges)
    if tree.width + 1 != largest:
        tree.validate(graph)  # a broken property says more
        raise fault(start, f"the largest bag is said to hold {largest} vertices, and holds {tree.width + 1}")
    return tree


def write_tree(path: Path, graph: Graph, tree: Decomposition) -> list[str]:
    number = numbering(graph.names)
    lines = [f"s td {len(tree.bags)} {tree.width + 1} {len(graph)}"]
    lines += [" ".join(map(str, ["b", i, *sorted(number[v] for v in bag)])) for i, bag in enumerate(tree.bags, 1)]
    lines += [f"{a + 1} {b + 1}" for a, b in tree.edges]
    write_atomically(path, "\n".join([*lines, ""]).encode())
    renamed = list(map(str, number)) != list(graph.names)
    return ["A .td file cannot hold names: the vertices are numbered from 1, in their order."] if renamed else []
