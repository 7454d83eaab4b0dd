"""The projector: a second view of the stack below it, with large text and only the panels that a class needs."""

from wimp_gui.model.view.modes.proof import Argument
from wimp_gui.model.view.overlay import Level, Overlay, Right

_BELOW_THE_TREE = "table", "steps", "code"  # other pages need the whole height


class Projecting(Overlay):
    level = Level.PROJECTOR
    rights = {Right.PANELS: False}  # noqa: RUF012
    ended_by = frozenset()

    def __init__(self, page: str | None = None) -> None:
        """`page` is the one that the teacher has asked for, in place of what the mode below would show."""
        self.page = page

    def note(self, written: str) -> str:
        return ""

    def panels(self) -> tuple[str, ...]:
        if isinstance(self.below, Argument):  # a proof has the whole screen
            return ()
        if self.page and self.allows(Right.SOLVER):
            return ("tree", self.page) if self.page in _BELOW_THE_TREE else (self.page,)
        needed = self.below.panels()
        if needed is None:
            return ("tree",)
        return needed if len(needed) < 3 else (needed[0], needed[-1])  # with no tabs

    @property
    def large(self) -> bool:
        return True
