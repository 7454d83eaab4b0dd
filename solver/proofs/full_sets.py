"""The hard step of a proof by prices, spelled out: every set that one color can hold and that no vertex can join."""

from collections import Counter
from typing import NamedTuple

from solver.core.graph import Graph
from solver.proofs.forms import Prices, vertices_of

_MOST_SETS = 60_000  # valid ones, full or not: about a second's work
_MOST_KEPT = 25  # of one price; nobody leafs through more


class FullSets(NamedTuple):
    """Any valid set of priced vertices lies within a full one, so none costs more than the dearest of these."""

    counts: dict[int, int]  # by price, the dearest first
    examples: dict[int, list[tuple[int, ...]]]
    complete: bool  # otherwise there were too many to list, and these are only the first


def full_sets(graph: Graph, proof: Prices) -> FullSets:
    order = sorted(vertices_of(proof), key=lambda v: -proof.prices[v])
    into = {v: dict(graph.into[v]) for v in order}

    def may_join(v: int, room: dict[int, int]) -> bool:
        fits = sum(into[v].get(u, 0) for u in room) < graph.capacity[v]
        return fits and all(into[u].get(v, 0) < left for u, left in room.items())

    counts, examples = Counter[int](), dict[int, list[tuple[int, ...]]]()
    # A set as each member's room for more weight; the vertices that may join it; how many of those were passed over.
    stack: list[tuple[dict[int, int], list[int], int]] = [({}, order, 0)]
    for _ in range(_MOST_SETS):
        if not stack:
            break
        room, joiners, passed = stack.pop()
        if not joiners:
            price = sum(proof.prices[v] for v in room)
            counts[price] += 1
            if counts[price] <= _MOST_KEPT:
                examples.setdefault(price, []).append(tuple(sorted(room)))
        elif passed < len(joiners):
            v = joiners[passed]
            joined = {u: left - into[u].get(v, 0) for u, left in room.items()}
            joined[v] = graph.capacity[v] - sum(into[v].get(u, 0) for u in room)
            before, after = (
                [u for u in part if may_join(u, joined)] for part in (joiners[:passed], joiners[passed + 1 :])
            )
            stack += [(room, joiners, passed + 1), (joined, before + after, len(before))]
    return FullSets(dict(sorted(counts.items(), reverse=True)), examples, not stack)
