"""The checker of proofs. It knows the definition of a valid coloring, in integers, and nothing of any search."""

from collections.abc import Callable, Collection
from fractions import Fraction

from solver.core.errors import quoted
from solver.core.graph import Graph
from solver.core.words import counted, listed
from solver.proofs.forms import Cases, Prices, Proof

Spend = Callable[[int], None]  # is told of the work done, in about microseconds, and may raise to end the check
Rooms = dict[int, int]  # for each vertex, how much more weight it can take from a class without being overloaded


def fault_in(graph: Graph, colors: int, proof: Proof, spend: Spend = lambda work: None) -> str | None:
    """Where the proof fails to show that this many colors are too few, or None if it holds."""
    if isinstance(proof, Prices):
        return _fault_in_prices(graph, colors, proof, spend)
    return _fault_in_cases(graph, colors, proof, [], [], spend)


def _fault_in_cases(
    graph: Graph, colors: int, node: Cases, classes: list[set[int]], path: list[tuple[int, int]], spend: Spend
) -> str | None:
    def fault(cause: str) -> str:
        moves = [f"{quoted(graph.names[u])} has color {color}" for u, color in path]
        shown = moves if len(moves) <= 8 else [*moves[:3], "…", *moves[-4:]]
        return f"{'where ' + listed(shown) if path else 'at the root'}: {cause}"

    v, due = node.vertex, min(colors, len(classes) + 1)
    if not 0 <= v < len(graph):
        return fault(f"the graph has no vertex number {v}")
    if any(v in members for members in classes):
        return fault(f"{quoted(graph.names[v])} has a color already")
    if len(node.cases) != due:
        return fault(f"{quoted(graph.names[v])} needs {counted(due, 'case')}, and has {len(node.cases):,}")
    for c, case in enumerate(node.cases):
        members = {v, *(classes[c] if c < len(classes) else ())}
        spend(2 + len(members))
        if case is not None:
            after = [*classes[:c], members, *classes[c + 1 :]]
            if found := _fault_in_cases(graph, colors, case, after, [*path, (v, c + 1)], spend):
                return found
            continue
        spend(sum(len(graph.into[x]) for x in members) // 10)
        if all(sum(w for u, w in graph.into[x] if u in members) < graph.capacity[x] for x in members):
            return fault(f"color {c + 1} for {quoted(graph.names[v])} overloads no vertex, and the case is left open")
    return None


def _fault_in_prices(graph: Graph, colors: int, proof: Prices, spend: Spend) -> str | None:
    prices, limit = proof
    if limit < 0 or not all(0 <= v < len(graph) and price >= 0 for v, price in prices.items()):
        return "the prices and the limit must be whole numbers from 0 up, on vertices of the graph"
    if (total := sum(prices.values())) <= colors * limit:
        return f"the prices add up to {total:,}, which is not more than {colors:,} × {limit:,}"
    if dear := _class_above(graph, prices, limit, spend):
        names = listed([quoted(graph.names[v]) for v in sorted(dear)], 20)
        return f"one color can hold {names}, at a price of {sum(prices[v] for v in dear):,}; the limit is {limit:,}"
    return None


def _class_above(graph: Graph, price: dict[int, int], limit: int, spend: Spend) -> list[int] | None:
    """A valid class that costs more than the limit. The dearest class is found for ever longer tails of one order."""
    into = {v: dict(graph.into[v]) for v in price if price[v]}
    order = sorted(into, key=lambda v: (-price[v], -Fraction(sum(into[v].values()), graph.capacity[v]), v))
    dearest_from: dict[int, int] = {}
    best = 0
    for first in reversed(order):
        spend(len(order) // 2)
        others = [u for u in order if u != first]
        if price[first] + _most_that_fits(graph.capacity[first] - 1, into[first], others, price) <= limit:
            continue  # no class above the limit holds it, so it joins no tail
        dearest_from[first] = best + price[first]  # no less than the truth, until that is known
        tail = {v: graph.capacity[v] - 1 for v in reversed(dearest_from)}
        stack: list[tuple[list[int], int, Rooms, Rooms]] = [([], 0, {}, tail)]
        while stack:
            members, cost, inside, free = stack.pop()
            if (best := max(best, cost)) > limit:
                return members
            spend(5 + len(free) * (1 + len(members)) // 2)
            if not free or min(dearest_from[v := next(iter(free))], sum(price[u] for u in free)) <= best - cost:
                continue
            if any(_most_that_fits(room, into[x], free, price) <= best - cost for x, room in inside.items()):
                continue
            joined = {x: room - into[x].get(v, 0) for x, room in inside.items()} | {v: free.pop(v)}
            still_free = {
                u: rest
                for u, room in free.items()
                if (rest := room - into[u].get(v, 0)) >= 0 and all(into[x].get(u, 0) <= joined[x] for x in joined)
            }
            stack += [(members, cost, inside, free), ([*members, v], cost + price[v], joined, still_free)]
        dearest_from[first] = best
    return None


def _most_that_fits(room: int, weight: dict[int, int], free: Collection[int], price: dict[int, int]) -> int:
    """No more can be added to a class one of whose members has this much room: as many as fit, at the top prices."""
    fitting = 0
    for w in sorted([weight.get(u, 0) for u in free]):
        if (room := room - w) < 0:
            break
        fitting += 1
    return sum([price[u] for u in free][:fitting])
