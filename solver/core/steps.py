"""What an algorithm tells its observer. Vertices and bags are numbers; -1 stands for no bag."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum

Spend = tuple[int, ...]  # budget spent by each vertex of a bag, in units of its capacity


@dataclass(slots=True)
class Step:
    bag: int


@dataclass(slots=True)
class Attempt(Step):
    """Asks whether this many colors suffice."""

    colors: int


@dataclass(slots=True)
class Enter(Step):
    """Color is called on a bag, with shared colors that its table does not hold yet."""


@dataclass(slots=True)
class Try(Step):
    """A vertex gets a color that overloads nobody so far."""

    vertex: int
    spent: Spend = ()


@dataclass(slots=True)
class Reject(Step):
    """A vertex gets a color that overloads `victim`, who may be the vertex itself."""

    vertex: int
    victim: int
    spent: Spend = ()  # before this color


class Fate(Enum):
    """What becomes of one sum in Distribute."""

    KEPT = "kept"
    OVER_BUDGET = "over budget"
    BEATEN = "beaten"  # another sum spends no more on any vertex


@dataclass(slots=True)
class Distribute(Step):
    """Each of a child's needs is added to each way that the bag has spent so far. Only the first few are listed."""

    child: int
    before: tuple[Spend, ...]
    needs: tuple[Spend, ...]
    fates: tuple[tuple[Fate, ...], ...]  # of before[i] + needs[j]
    pairs: int  # the number of all sums
    visited: int  # of the different ones within budget
    kept: int
    # One sum is followed in detail: the first that is kept, or else the first of all.
    followed: Spend
    paid: tuple[Spend, ...]  # the part of it that each child so far spends, this one last


@dataclass(slots=True)
class Store(Step):
    """Color returns, and its answer becomes a row of the bag's table."""

    vertices: tuple[int, ...]  # those shared with the parent
    key: tuple[int, ...]  # their colors, renamed in order of first use
    solvable: bool
    spends: tuple[Spend, ...] = ()
    extension: tuple[tuple[int, int], ...] = ()  # the bag's other vertices, with colors that work, renamed alike
    paid: tuple[Spend, ...] = ()  # what each child spends beside those colors


@dataclass(slots=True)
class Reuse(Step):
    """The bag's table already holds the answer."""

    vertices: tuple[int, ...]
    key: tuple[int, ...]
    solvable: bool
    saved: int  # the states that were visited to find that answer


@dataclass(slots=True)
class ReadBack(Step):
    """The bag's new vertices take the colors that its table remembers."""

    vertices: tuple[int, ...]


@dataclass(slots=True)
class DeadEnd(Step):
    """In a search, the color just given to `vertex` leaves `victim` with none."""

    vertex: int
    victim: int


@dataclass(slots=True)
class Start(Step):
    """A constructive proof starts from any coloring, and will move vertices that have too many like neighbors."""

    colors: int
    tolerated: int
    clashes: int  # edges whose ends have one color


@dataclass(slots=True)
class Move(Step):
    """A vertex leaves a color where it had `had` neighbors for one where it has `has`."""

    vertex: int
    had: int
    has: int
    clashes: int


@dataclass(slots=True)
class Bound(Step):
    """A bound has moved. `upper` is 0 while no coloring is known."""

    side: str  # "lower" or "upper"
    lower: int
    upper: int
    method: str


# The second argument is the algorithm's own working colors: read them during the call, and never change them.
Observer = Callable[[Step, list[int]], None]
