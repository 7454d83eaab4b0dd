"""What the teacher asks for, for one question."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from solver.drawings.drawing import Drawing
from solver.drawings.exercise import Algorithm, Kind

Progress = Callable[[int, int], None]  # how many are done, of how many


@dataclass(frozen=True, kw_only=True)
class Plan:
    source: str | Drawing  # a family's name, or the teacher's graph with its places
    parameters: Mapping[str, str] = field(default_factory=dict)  # of the family, as typed
    students: Sequence[str]  # all different
    seed: int
    kind: Kind = "color"
    algorithm: Algorithm = "precision"  # for a table
    feedback: bool = True
    title: str = "Homework"
    note: str = ""  # follows the statement
