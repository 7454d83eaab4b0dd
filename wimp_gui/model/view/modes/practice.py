"""Practice: the solver is hidden, and the user colors the graph."""

from wimp_gui.model.view.overlay import Level, Overlay, Right


class Practicing(Overlay):
    level = Level.PRACTICE
    rights = {Right.SOLVER: False, Right.HINTS: True}  # noqa: RUF012
