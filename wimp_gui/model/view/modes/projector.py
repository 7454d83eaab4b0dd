"""The projector: a second view of the stack below it, with large text and only the panels that a class needs."""

from wimp_gui.model.view.overlay import Level, Overlay, Right


class Projecting(Overlay):
    level = Level.PROJECTOR
    rights = {Right.PANELS: False}  # noqa: RUF012
    ended_by = frozenset()

    def note(self, written: str) -> str:
        return ""

    @property
    def large(self) -> bool:
        return True
