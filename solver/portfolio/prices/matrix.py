"""A graph in the kernels' form, and the sets of its vertices that look alike."""

from collections.abc import Hashable, Sequence

from solver.core.graph import Graph
from solver.portfolio.compiled.kernel import Ints, words, zeros
from solver.portfolio.prices.kernels.table import COARSE_BITS, Table

_WORD_BITS = 54  # of a weight, so that the sum of a row fits a machine word


def table_of(graph: Graph, exact: bool = False) -> Table:
    """The graph as a matrix of weights, rounded down to fit a machine word.

    Every valid class is valid in the table. The reverse holds too, unless the denominators are too long for a word.
    With `exact` it always holds, but then such a table cannot go to machine code.
    """
    size = len(graph)
    # Rounding takes less than `size` from a load, and a load of 1 is 2^bits / capacity above the room.
    bits = max(_WORD_BITS, (size * max(graph.capacity)).bit_length() if exact else 0)
    weight = [0] * (size * size + size)  # with a row for no vertex
    for v, (row, capacity) in enumerate(zip(graph.into, graph.capacity)):
        for u, share in row:
            weight[u * size + v] = (share << bits) // capacity
    room = [(capacity - 1 << bits) // capacity for capacity in graph.capacity]
    store = words if bits == _WORD_BITS else list
    return Table(size, store(weight), store(room), bits - COARSE_BITS, words(_first_twins(weight, room)))


def no_loads(table: Table, length: int) -> Ints:
    """Zeros, in a form that can hold sums of the table's weights."""
    return [0] * length if isinstance(table.weight, list) else zeros(length)


def _first_twins(weight: list[int], room: list[int]) -> list[int]:
    """For each vertex its lowest twin, or itself. Two vertices are twins if swapping them changes no weight."""
    size = len(room)
    rows = [weight[v * size : (v + 1) * size] for v in range(size)]
    columns = [weight[v : size * size : size] for v in range(size)]

    def twins(u: int, v: int) -> bool:
        row, column = rows[u].copy(), columns[u].copy()
        row[u], row[v], column[u], column[v] = row[v], row[u], column[v], column[u]
        return row == rows[v] and column == columns[v]

    alike: dict[Hashable, list[int]] = {}
    first_twin = []
    for v in range(size):
        firsts = alike.setdefault((room[v], sum(rows[v]), sum(columns[v])), [])
        first_twin.append(next((u for u in firsts if twins(u, v)), v))
        if first_twin[v] == v:
            firsts.append(v)
    return first_twin


def partitions(table: Table) -> list[list[int]]:
    """Ever finer ways to give each vertex a cell: one for all, one for each weight of arcs in and out, one for twins.

    Symmetric vertices can have one price without loss, and few cells make a small program with plain prices.
    """
    size, weight = table.size, table.weight
    degrees = [(sum(weight[v * size : (v + 1) * size]), sum(weight[v::size])) for v in range(size)]
    found = [_numbered(labels) for labels in ([0] * size, degrees, table.first_twin)]
    return list({max(cell): cell for cell in found}.values())


def _numbered(labels: Sequence[Hashable]) -> list[int]:
    number: dict[Hashable, int] = {}
    return [number.setdefault(label, len(number)) for label in labels]
