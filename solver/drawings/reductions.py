"""The paper's reductions to weighted improper coloring."""

import itertools
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction

from solver.core.errors import InputError
from solver.core.weights import parse_whole
from solver.drawings.drawing import About, Arc, Drawing, Vertex
from solver.drawings.size import check_size

_MOST_NUMBERS, _LARGEST_NUMBER = 1000, 10**24
_NUMBERED = re.compile(r"x\d+=(\d{1,30})", re.ASCII)


def defective(drawing: Drawing, defect: int) -> Drawing:
    """Valid colorings of the result give each vertex at most `defect` neighbors of its own color."""
    weight = Fraction(1, defect + 1)
    result = Drawing(drawing.vertices, dict(drawing.arcs), drawing.about)
    for (u, v), arc in drawing.arcs.items():
        if arc.weight:
            for pair in (u, v), (v, u):
                old = drawing.arcs.get(pair, Arc(weight))
                result.arcs[pair] = old._replace(
                    formula=None, weight=weight, undirected=True, bend=old.bend if old.undirected else None
                )
    return result


def completed(drawing: Drawing) -> Drawing:
    """With an arc of weight 0 wherever there was none, which changes no load."""
    size = len(drawing.vertices)
    check_size(size, size * (size - 1), "the complete graph")
    arcs = {
        (u, v): drawing.arcs.get((u, v)) or Arc(Fraction(0), undirected=(v, u) not in drawing.arcs)
        for u, v in itertools.permutations(drawing.vertices, 2)
    }
    return Drawing(drawing.vertices, arcs, drawing.about)


def parse_numbers(text: str) -> list[int]:
    numbers = [parse_whole(word, 1, _LARGEST_NUMBER) for word in re.findall(r"[^\s,;]+", text)]
    if not 2 <= len(numbers) <= _MOST_NUMBERS:
        raise InputError(f"give from 2 to {_MOST_NUMBERS:,} numbers")
    return numbers


def partition_graph(numbers: Sequence[int]) -> Drawing:
    """Hubs A and B, and a vertex named like x2=7 for each number."""
    n, total = len(numbers), sum(numbers)
    half = (n + 1) // 2
    drawing = Drawing({"A": Vertex("A", -130j - 15j * n), "B": Vertex("B", 130j + 15j * n)})
    drawing.join("A", "B", Fraction(1))
    for i, number in enumerate(numbers):
        name = f"x{i + 1}={number}"
        drawing.vertices[name] = Vertex(name, complex(125 * (i - half + (i >= half))))
        for hub in "AB":
            drawing.join(hub, name, min(Fraction(1), Fraction(2 * number * n - 1, n * total)))
    note = "Two colors suffice exactly when the numbers split into two equal sums; the colors then give the split."
    drawing.about = About(f"Partition of {n} numbers", note)
    return drawing


def read_split(coloring: Mapping[str, int]) -> tuple[list[int], list[int]] | None:
    """The numbers with the color of A and those with the color of B, if this is a Partition graph in two colors."""
    found = {name: _NUMBERED.fullmatch(name) for name in coloring if name not in ("A", "B")}
    if len(found) != len(coloring) - 2 or not found or not all(found.values()):
        return None
    a, b = (
        [int(match[1]) for name, match in found.items() if match and coloring[name] == coloring[hub]] for hub in "AB"
    )
    return (a, b) if coloring["A"] != coloring["B"] and len(a) + len(b) == len(found) else None
