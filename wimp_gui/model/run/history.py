"""What is remembered of a run: its recent frames, its tables and its bounds, all within fixed limits."""

from bisect import bisect_right
from dataclasses import dataclass, field

from solver.core.steps import Bound, Store
from wimp_gui.work.recorder import Batch, Frame

MOST_FRAMES = 20_000
MOST_BYTES = 48 * 2**20


@dataclass
class TableRow:
    stored_at: int
    step: Store
    reused_at: list[int] = field(default_factory=list)

    def reuses(self, number: int) -> int:
        return bisect_right(self.reused_at, number)


class History:
    def __init__(self) -> None:
        self.frames: list[Frame] = []
        self.dropped = 0  # frames forgotten at the start
        self.bounds: list[tuple[int, Bound]] = []
        self.clashes: list[tuple[int, int]] = []  # at most one for each edge
        self._tables: dict[tuple[int, int], dict[tuple[int, ...], TableRow]] = {}

    @property
    def has_gaps(self) -> bool:
        return bool(self.frames) and self.frames[-1].number - self.frames[0].number >= len(self.frames)

    def extend(self, batch: Batch) -> int:
        """Returns how many old frames had to go."""
        self.frames += batch.frames
        self.bounds += batch.bounds
        self.clashes += batch.clashes
        for number, attempt, step in batch.table_events:
            table = self._tables.setdefault((attempt, step.bag), {})
            if isinstance(step, Store):
                table[step.key] = TableRow(number, step)
            else:
                table[step.key].reused_at.append(number)
        last = self.frames[-1]
        room = min(
            MOST_FRAMES,
            MOST_BYTES // (500 + len(last.colors) + len(last.bag_states) + len(last.rows) + len(last.visits)),
        )
        excess = max(0, len(self.frames) - room)
        del self.frames[:excess]
        self.dropped += excess
        return excess

    def table(self, frame: Frame, bag: int) -> list[TableRow]:
        """The bag's rows as they stood at a frame."""
        return [row for row in self._tables.get((frame.attempt, bag), {}).values() if row.stored_at <= frame.number]
