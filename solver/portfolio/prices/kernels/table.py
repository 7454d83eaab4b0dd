"""What the kernels share: the graph as a matrix, and a pool of valid classes."""

from typing import NamedTuple

from solver.portfolio.compiled.kernel import Ints

COARSE_BITS = 16  # of a weight, where it is multiplied
WORD = 62  # vertices in one word of a bit set, which so stays positive
PRICE_UNIT = 1 << 20  # the price that the linear program allows a class; rounding to it loses a part in 10,000 at most


class Table(NamedTuple):
    size: int
    weight: Ints  # [u * size + v] is what u puts on v, rounded down
    room: Ints  # no load in a valid class is above it
    shift: int  # takes a weight down to COARSE_BITS
    first_twin: Ints  # each vertex's first twin, or itself


class Pool(NamedTuple):
    """The latest valid classes that were found."""

    places: int
    added: Ints  # [0] is how many there have been
    members: Ints  # a row of size + 1 for each place: the number of members, and then the members


def new_row(pool: Pool, size: int) -> int:
    """Where the next class is to be written, over the oldest."""
    pool.added[0] += 1
    return (pool.added[0] - 1) % pool.places * (size + 1)
