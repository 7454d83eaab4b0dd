"""Fails unless machine code does just what the plain kernels do: the shipped library, or else standard input."""

import sys
from fractions import Fraction

from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.core.race import finish
from solver.portfolio.compiled import shipped
from solver.portfolio.compiled.library import LIBRARY
from solver.portfolio.prices.decide import DenseSolver


def findings() -> list[object]:
    vertices = range(14)
    arcs = [(u, v, Fraction(1 + (u * u + 5 * v) % 7, 12)) for u in vertices for v in vertices if u != v]
    solver = DenseSolver(Graph.from_arcs(vertices, arcs), Limits())
    answers = [finish(method(k)) for method in (solver.by_cover, solver.by_search) for k in range(2, 6)]
    return [*answers, finish(solver.by_tabu(5, [1] * len(vertices)))]


if __name__ == "__main__":
    LIBRARY.why_unavailable = LIBRARY.complaint = "they are being tried"
    expected = findings()
    if file := shipped.library():
        LIBRARY.kernels = shipped.loaded(file)
    else:
        from solver.portfolio.compiled.link import linked

        LIBRARY.kernels = linked(sys.stdin.buffer.read())
    sys.exit(None if findings() == expected else "The compiled kernels disagree with the plain ones.")
