"""Prices for a person to read: the highest as low as it can be, then the limit, and on no more vertices than needed."""

from collections.abc import Sequence
from typing import Any

from solver.core.graph import Graph
from solver.core.limits import LimitReached, Limits
from solver.core.race import finish
from solver.portfolio.compiled.kernel import words
from solver.portfolio.prices import MOST_VERTICES
from solver.portfolio.prices.classes import Ceiling, Classes, QuickSearch
from solver.portfolio.prices.kernels.table import PRICE_UNIT
from solver.portfolio.prices.matrix import table_of
from solver.portfolio.prices.pricing import Pricing
from solver.proofs.forms import Prices

_HIGHEST_TO_IMPROVE = 30  # above it, the integer program is hard and the proof no easier to read for it
_MOST_ROUNDS = 25
_MOST_NODES = 300  # in each round; counted, not timed, so that the prices are always the same
_MOST_ITERATIONS = 15_000  # of the simplex in all rounds, which take about a second
_EQUAL_ALREADY = 8  # where every price is 1, so many times less is spent on lowering the limit
_TRIES_PER_VERTEX = 24


def small_prices(graph: Graph, colors: int, limits: Limits) -> Prices | None:
    """None if no prices refute the colors, or the graph is too large. A late time limit only leaves them larger."""
    if not 0 < len(graph) <= MOST_VERTICES:
        return None
    pricing = Pricing(table_of(graph, exact=True), limits)
    if not finish(pricing.refute(colors)) or not pricing.best:
        return None
    best = _rounded(pricing.classes, pricing.best, colors)
    if best.limit > 1 and max(best.price) <= _HIGHEST_TO_IMPROVE and any(pricing.classes.table.first_twin):
        try:
            best = _least(pricing.classes, best, colors, limits)
        except LimitReached as reached:
            if reached.limit != "time":
                raise
    return _trimmed(best, colors)


def _refuting(classes: Classes, price: Sequence[int], colors: int) -> Ceiling | None:
    enough = (sum(price) - 1) // colors
    if any(sum(price[v] for v in members) > enough for members in classes.pooled()):
        return None
    return finish(classes.ceiling(price, enough))


def _rounded(classes: Classes, found: Ceiling, colors: int) -> Ceiling:
    """The coarsest rounding that still proves it."""
    top, highest = max(found.price), 1
    while highest < min(top, PRICE_UNIT):
        if rounded := _refuting(classes, [(2 * p * highest + top) // (2 * top) for p in found.price], colors):
            return rounded
        highest += 1 + highest // 16
    return found


def _least(classes: Classes, best: Ceiling, colors: int, limits: Limits) -> Ceiling:
    """An integer program, which learns of each class that its answer overlooks. Its floats only propose."""
    import highspy

    size, first_twin = classes.table.size, classes.table.first_twin
    program = highspy.Highs()
    program.silent()
    for option, value in ("mip_max_nodes", _MOST_NODES), ("mip_rel_gap", 0.0):
        program.setOptionValue(option, value)
    shared = {v: program.addIntegral(0, max(best.price)) for v in set(first_twin)}  # twins have one price
    price = [shared[first_twin[v]] for v in range(size)]
    top, limit = program.addIntegral(1, max(best.price)), program.addIntegral(1)
    for each in shared.values():
        program.addConstr(each <= top)
        program.addConstr(each <= limit)
    program.addConstr(program.qsum(price) >= colors * limit + 1)
    weight_of_top = size * max(best.price)  # more than any limit
    program.addConstr(weight_of_top * top + limit <= weight_of_top * max(best.price) + best.limit - 1)

    known: set[tuple[int, ...]] = set()
    iterations = _MOST_ITERATIONS // (1 if max(best.price) > 1 else _EQUAL_ALREADY)
    for _ in range(_MOST_ROUNDS):
        for members in sorted(set(classes.pooled()) - known):
            known.add(members)
            program.addConstr(program.qsum(price[v] for v in members) <= limit)
        _minimize(program, weight_of_top * top + limit, limits)
        info = program.getInfo()
        if info.primal_solution_status != highspy.kSolutionStatusFeasible:
            break
        proposed = words([round(program.val(each)) for each in price])
        enough = (sum(proposed) - 1) // colors
        finish(QuickSearch(classes, proposed, limits).costliest(enough, _TRIES_PER_VERTEX * size, 2 * size))
        if (found := _refuting(classes, proposed, colors)) and (max(proposed), found.limit) < (
            max(best.price),
            best.limit,
        ):
            return found
        if (iterations := iterations - info.simplex_iteration_count) < 0:
            break
    return best


def _minimize(program: Any, objective: Any, limits: Limits) -> None:
    """What the limits raise must not pass through HiGHS, so it is raised again outside."""
    raised: list[BaseException] = []

    def check(event: Any) -> None:
        try:
            limits.check()
        except BaseException as error:
            raised.append(error)
            event.interrupt()

    program.cbMipInterrupt.subscribe(check)
    program.minimize(objective)
    program.cbMipInterrupt.unsubscribe(check)
    if raised:
        raise raised[0]
    limits.check()


def _trimmed(found: Ceiling, colors: int) -> Prices:
    """Without the cheapest vertices, as far as the total can spare them."""
    prices = {v: p for v, p in enumerate(found.price) if p}
    spare = sum(found.price) - colors * found.limit - 1
    for v in sorted(prices, key=lambda v: (prices[v], -v)):
        if prices[v] <= spare:
            spare -= prices.pop(v)
    return Prices(prices, found.limit)
