"""Why a task's answer is right, in words for the teacher. All of it is plain text that holds the user's names."""

from collections.abc import Sequence
from typing import NamedTuple

from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.core.weights import format_weight
from solver.core.words import listed
from solver.decomposition.minors import clique, dense_minor, short_cycle
from solver.drawings.exercise import Algorithm
from solver.drawings.subtree import Subtree, Way
from solver.homework.tables import judge_row, right_rows
from solver.proofs.find import find_proof
from solver.proofs.words import Line, claim, proof_lines, vertex_name

_MOST_LINES = 150  # three pages; nobody reads a longer proof for each student


class SolvedRow(NamedTuple):
    colors: tuple[int, ...]
    answer: str
    witness: str


def why_no_fewer(graph: Graph, chi: int, limits: Limits, step_work: int) -> list[Line]:
    proof = find_proof(graph, chi - 1, limits, step_work=step_work).proof
    limits.check()  # the search ends quietly at a limit
    lines = proof_lines(graph, chi - 1, proof) if proof else []
    if 0 < len(lines) <= _MOST_LINES:
        return lines
    found = (
        f"the proof that was found takes {len(lines):,} paragraphs"
        if lines
        else "a brief search found no proof to read"
    )
    text = f"The exact search has shown this, but {found}. “wimp prove” on the student’s file searches for longer."
    return [Line("claim", claim(chi - 1)), Line("text", text)]


def why_no_narrower(graph: Graph, width: int, limits: Limits) -> list[Line]:
    return [Line("claim", f"No decomposition has a width below {width}."), *_lower_bound(graph, width, limits)]


def _lower_bound(graph: Graph, width: int, limits: Limits) -> list[Line]:
    def named(vertices: Sequence[int]) -> str:
        return listed([vertex_name(graph, v) for v in vertices], len(vertices))

    if joined := clique(graph, width + 1, limits):
        return [Line("text", f"Any two of the vertices {named(joined)} are neighbors, so some bag holds them all.")]
    if width == 2 and (cycle := short_cycle(graph)):
        return [Line("text", f"The vertices {named(cycle)} form a cycle, in this order. Only a forest has width 1.")]
    if not (groups := dense_minor(graph, width, limits)):
        return [Line("text", "The exact search has proved this. No short argument was found.")]
    lines = [Line("text", "Merge each of these connected groups into one vertex, and drop any other vertices.")]
    for number, group in enumerate(groups, 1):
        reach = set().union(*(graph.neighbors[v] for v in group))
        touched = [str(i) for i, other in enumerate(groups, 1) if i != number and not reach.isdisjoint(other)]
        text = f"{named(group)}. It touches groups {listed(touched, len(touched))}."
        lines.append(Line("step", text, 1, f"Group {number}:"))
    end = (
        f"Merging and dropping never raise the treewidth. Now every vertex has at least {width} neighbors, but a graph "
        f"of treewidth below {width} has a vertex with fewer."
    )
    return [*lines, Line("text", end)]


def solved_rows(subtree: Subtree, algorithm: Algorithm) -> list[SolvedRow]:
    """Where a row has several spends, its answer and its witness have a line for each."""

    def witness(way: Way) -> str:
        return ", ".join(f"{vertex_name(subtree.graph, v)}: {way.coloring[v]}" for v in subtree.inner)

    rows, solved = right_rows(subtree, algorithm), []
    for index, row in enumerate(rows):
        ways = subtree.rows[row.colors]
        if not ways:
            judged = judge_row(subtree, algorithm, rows, index)
            assert judged
            solved.append(SolvedRow(row.colors, "no", judged.why.partition(": ")[2]))
        elif row.spends:
            spends = (f"({', '.join(map(format_weight, spend))})" for spend in row.spends)
            reaching = (next(way for way in ways if way.spend == spend) for spend in row.spends)
            solved.append(SolvedRow(row.colors, "\n".join(spends), "\n".join(map(witness, reaching))))
        else:
            solved.append(SolvedRow(row.colors, "yes", witness(ways[0])))
    return solved
