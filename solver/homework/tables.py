"""The task "table": choosing a bag that can be done by hand, its right rows, and judging a student's."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from solver.algorithms.precision import has_budget
from solver.core.coloring import overloaded, scaled_loads
from solver.core.errors import quoted
from solver.core.graph import Graph, components
from solver.core.weights import format_weight
from solver.core.words import counted, listed
from solver.decomposition.own import as_own
from solver.decomposition.tree import Decomposition
from solver.drawings.exercise import Algorithm, Question, Row, Spend
from solver.drawings.subtree import Subtree, Way, least, renamed, within
from solver.homework.judgement import Judgement, Reason

# For each number of colors, the most shared and inner vertices: at most 16 colorings of each to try.
_BY_HAND = {2: (5, 4), 3: (3, 2)}
_MOST_ROWS = 8
_MOST_SPENDS = 10  # in the whole table


class Posed(NamedTuple):
    question: Question
    subtree: Subtree


def questions(graph: Graph, tree: Decomposition, algorithm: Algorithm) -> Iterator[Posed]:
    """Those that are small and whose rows differ. Each edge of the tree gives a subtree on either side."""
    for colors, (most_shared, most_inner) in _BY_HAND.items():
        for child in tree.hanging():
            for bag, rooted in (child, tree), (tree.parent[child], tree.rooted_at(child)):
                subtree = Subtree.at(graph, rooted, bag, algorithm, colors)
                small = 2 <= len(subtree.shared) <= most_shared and 1 <= len(subtree.inner) <= most_inner
                small = small and _all_matter(subtree) and 2 <= len(subtree.keys) <= _MOST_ROWS
                if small and _worth_asking(right_rows(subtree, algorithm)):
                    yield Posed(Question(algorithm, colors, as_own(rooted, graph.names), bag), subtree)


def _all_matter(subtree: Subtree) -> bool:
    """An inner vertex that no path joins to the shared ones would make a task look harder than it is."""
    parts = components(subtree.graph.neighbors, subtree.shared + subtree.inner)
    return all(set(part) & set(subtree.shared) for part in parts)


def _worth_asking(rows: Sequence[Row]) -> bool:
    varied = len({(row.possible, row.spends) for row in rows}) > 1
    return varied and sum(len(row.spends) for row in rows) <= _MOST_SPENDS


def right_rows(subtree: Subtree, algorithm: Algorithm) -> tuple[Row, ...]:
    return tuple(
        Row(key, bool(ways), tuple(least([way.spend for way in ways])) if algorithm == "precision" else ())
        for key, ways in subtree.rows.items()
    )


def judge_table(graph: Graph, question: Question, rows: Sequence[Row]) -> Judgement:
    """A mistake comes before anything that is only missing."""
    subtree = Subtree.of(graph, question)
    found = [each for i in range(len(rows)) if (each := judge_row(subtree, question.algorithm, rows, i))]
    faults = sorted((each for each in found if each.verdict == "wrong"), key=lambda each: each.unfinished)
    if faults:
        return faults[0]
    given = {renamed(row.colors) for row in rows if all(row.colors)}
    if lacking := [key for key in subtree.rows if key not in given]:
        why = f"The table lacks {counted(len(lacking), 'row')}, such as {_colors_text(subtree, lacking[0])}."
        reason = Reason(witness=_named(graph, subtree.painted(lacking[0])))
        return Judgement("wrong", why if rows else "The table has no rows.", reason, unfinished=True)
    return Judgement("right", f"All {len(subtree.rows)} rows are right.")


def judge_row(subtree: Subtree, algorithm: Algorithm, rows: Sequence[Row], index: int) -> Judgement | None:
    """None for a row in which nothing is filled in. A right one has its witness too."""
    row, graph = rows[index], subtree.graph

    def said(text: str, coloring: Sequence[int], right: bool = False, unfinished: bool = False) -> Judgement:
        victims = [graph.names[v] for v in overloaded(graph, coloring)]
        reason = Reason(victims, row=index, witness=_named(graph, coloring))
        return Judgement("right" if right else "wrong", f"Row {index + 1}: {text}.", reason, unfinished)

    start = subtree.painted(row.colors)
    if not any(row.colors) and row.possible is None:
        return None
    if not all(row.colors):
        return said("a shared vertex has no color", start, unfinished=True)
    if max(row.colors, default=0) > subtree.colors:
        if len(set(row.colors)) > subtree.colors:
            return said(f"it has more than {subtree.colors} colors", start)
        row = row._replace(colors=renamed(row.colors))
        start = subtree.painted(row.colors)
    if overloaded(graph, start):
        return said(f"these colors alone {_overload_text(graph, start)}, so it is never asked for", start, right=True)
    if row.possible is None:
        return said("it has no answer", start, unfinished=True)
    ways = subtree.ways(row.colors)
    if not ways:
        refused = not row.possible or (
            algorithm == "precision" and bool(row.spends) and not _affordable(subtree, start, row.spends)
        )
        nearest = min(subtree.attempts(row.colors), key=lambda color: len(overloaded(graph, color)))
        example = f"{_inner_text(subtree, nearest)} would {_overload_text(graph, nearest)}"
        return said(f"the subtree cannot be colored; for one, {example}", nearest, right=refused)
    best = min(ways, key=lambda way: sum(way.spend))
    if not row.possible or algorithm == "indegree":
        return said(
            f"the subtree can be colored, with {_inner_text(subtree, best.coloring)}", best.coloring, row.possible
        )
    if not row.spends:
        return said("it lists no spend", start, unfinished=True)
    if fault := _spends_fault(subtree, start, row.spends, ways):
        return said(fault.text, fault.coloring)
    return said(f"{_inner_text(subtree, best.coloring)} spends {_spend_text(subtree, best.spend)}", best.coloring, True)


class _Fault(NamedTuple):
    text: str
    coloring: list[int]


def _affordable(subtree: Subtree, start: list[int], spends: Sequence[Spend]) -> list[Spend]:
    """Beside the arcs among the shared vertices, which Algorithm 2 charges further up."""
    taken = subtree.spend(start, subtree.shared)
    return [spend for spend in spends if all(a + b < 1 for a, b in zip(spend, taken))]


def _spends_fault(subtree: Subtree, start: list[int], claimed: Sequence[Spend], ways: list[Way]) -> _Fault | None:
    """Two lists are equivalent if the same budgets afford one of their spends.

    So a spend that another one beats does no harm, nor one that the arcs among the shared vertices leave no room for.
    And as in Wimp's own tables, a vertex whose light arcs cannot add up to 1 may be left at 0.
    """
    affordable = _affordable(subtree, start, claimed)
    counts = [has_budget(subtree.graph, v) for v in subtree.shared]
    tracked = [Way(way.coloring, tuple(a * c for a, c in zip(way.spend, counts))) for way in ways]
    if least(affordable) in (least([way.spend for way in each]) for each in (ways, tracked)):
        return None
    for spend in affordable:
        if not any(within(way.spend, spend) for way in ways):
            near = min(ways, key=lambda way: sum(max(Fraction(0), a - b) for a, b in zip(way.spend, spend)))
            nearest = f"{_inner_text(subtree, near.coloring)} spends {_spend_text(subtree, near.spend)}"
            return _Fault(f"no coloring gets by with {_spend_text(subtree, spend)}; {nearest}", near.coloring)
    missed = min((way for way in ways if not any(within(s, way.spend) for s in affordable)), key=lambda w: sum(w.spend))
    text = f"{_inner_text(subtree, missed.coloring)} spends {_spend_text(subtree, missed.spend)}, which the row lacks"
    return _Fault(text, missed.coloring)


def _named(graph: Graph, coloring: Sequence[int]) -> dict[str, int]:
    return {name: c for name, c in zip(graph.names, coloring) if c}


def _colors_text(subtree: Subtree, colors: Sequence[int]) -> str:
    return ", ".join(f"{quoted(subtree.graph.names[v])} in color {c}" for v, c in zip(subtree.shared, colors))


def _inner_text(subtree: Subtree, coloring: Sequence[int]) -> str:
    return listed([f"{quoted(subtree.graph.names[v])} in color {coloring[v]}" for v in subtree.inner])


def _spend_text(subtree: Subtree, spend: Spend) -> str:
    parts = [f"{format_weight(a)} at {quoted(subtree.graph.names[v])}" for v, a in zip(subtree.shared, spend) if a]
    return listed(parts) or "nothing"


def _overload_text(graph: Graph, coloring: Sequence[int]) -> str:
    v = overloaded(graph, coloring)[0]
    load = Fraction(scaled_loads(graph, coloring)[v], graph.capacity[v])
    return f"overload {quoted(graph.names[v])} with {format_weight(load)}"
