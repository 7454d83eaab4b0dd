"""What an empty canvas shows: how to start, a few examples, and the tour."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtWidgets import QToolButton, QWidget

from wimp_gui.assets import RESOURCES
from wimp_gui.deferred import formats
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.painting.theme import Theme
from wimp_gui.widgets.look import column, configured, label, row
from wimp_gui.widgets.thumbnails import thumbnail_icon

_OFFERED = {
    "01-figure-1-valid": "Figure 1, valid",
    "02-figure-1-overloaded": "Figure 1, invalid",
    "03-prism": "The prism",
    "04-petersen": "Petersen graph",
}
_AFTER_FIRST_PAINT_MS = 100
_TOUR = "New here? Take the ten-minute tour"
_HOW = (
    "Drag from the rim of a vertex to another to draw an arc, and type its weight.\n"
    "Then press F5 to watch the graph get colored."
)


class Welcome(QWidget):
    """It lies on the canvas, and clicks beside its buttons fall through."""

    def __init__(
        self, canvas: QWidget, workspace: Workspace, open_example: Callable[[Path], None], take_tour: Callable[[], None]
    ) -> None:
        super().__init__(canvas, mouseTracking=True)
        self._workspace = workspace
        self._theme: Theme | None = None
        self.examples: dict[Path, QToolButton] = {}
        for stem, title in _OFFERED.items():
            path = RESOURCES / "examples" / f"{stem}.wimp"
            card = self.examples[path] = configured(
                QToolButton(), text=title, accessibleName=title, iconSize=QSize(124, 84)
            )
            card.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
            card.setProperty("framed", True)
            card.setMinimumSize(142, 116)
            card.clicked.connect(lambda _=False, path=path: open_example(path))
        texts = [label("Double-click to add a vertex", scale=1.7, bold=True), label(_HOW, "muted", scale=1.1)]
        texts.append(label("Or start from an example", "muted"))
        for text in texts:
            text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.tour = configured(QToolButton(), text=_TOUR, accessibleName=_TOUR, focusPolicy=Qt.FocusPolicy.TabFocus)
        self.tour.setProperty("leading", True)
        self.tour.clicked.connect(lambda: take_tour())
        cards = row(None, *self.examples.values(), None, spacing=10)
        layout = column(self, *texts[:2], row(None, self.tour, None), texts[2], cards, margin=8, spacing=8)
        layout.insertStretch(3, 2)
        layout.insertStretch(0, 3)
        layout.setSizeConstraint(layout.SizeConstraint.SetNoConstraint)
        column(canvas, self).setSizeConstraint(layout.SizeConstraint.SetNoConstraint)
        workspace.changed.connect(self._refresh)

    def _refresh(self) -> None:
        empty, theme = not self._workspace.sketch.vertices, self._workspace.stage.theme
        self.setVisible(empty)
        if empty and theme != self._theme:
            self._theme = theme
            QTimer.singleShot(_AFTER_FIRST_PAINT_MS, self, self._paint_cards)

    def _paint_cards(self) -> None:
        for path, card in self.examples.items():
            card.setIcon(thumbnail_icon(formats.read_file(path).drawing, card.iconSize(), self._workspace.stage.theme))
