"""The strip at the foot of the window: the drawing tools, the colors, a hint on what can be done next, and the zoom."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QApplication, QFrame, QSizePolicy, QSpinBox, QToolButton

from wimp_gui.model.view.overlay import Right
from wimp_gui.model.workspace import Tool, Workspace
from wimp_gui.picture.painting.theme import fill_of, ink_on
from wimp_gui.widgets.look import BAR_HEIGHT, NamedActions, button, configured, label, row

_TOOL_HINTS = {
    Tool.VERTEX: "Click to add a vertex. Esc puts the tool away.",
    Tool.ARC: "Drag from one vertex to another. Esc puts the tool away.",
}
_SWATCH = """
QToolButton {{ background: {fill}; color: {ink}; border: 1px solid {edge}; border-radius: 12px; padding: 0;
               font-weight: bold; }}
QToolButton:hover, QToolButton:focus {{ border: 2px solid palette(text); }}
"""


class PaletteBar(QFrame):
    def __init__(self, workspace: Workspace, actions: NamedActions) -> None:
        super().__init__()
        self._workspace, self._actions = workspace, actions
        self.setProperty("edge", "top")
        self.swatches = {name: self._swatch(name) for name in [*"1234567890", "other"]}
        self._hint = label(mood="muted")
        self._hint.setIndent(10)
        self._hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        zoom = [button(actions[name]) for name in ("zoom-out", "zoom-in", "fit")]
        self.tools = [button(actions[name]) for name in ("tool-move", "tool-vertex", "tool-arc", "edges")]
        for tool, text in zip(self.tools, ("Move", "Vertex", "Arc", "Undirected")):
            tool.defaultAction().setIconText(text)
            tool.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        layout = row(*self.tools, *self.swatches.values(), self._hint, *zoom, margins=(8, 0), spacing=4)
        layout.setStretch(len(self.tools) + len(self.swatches), 1)
        layout.insertSpacing(len(self.tools), 12)
        self.setFixedHeight(BAR_HEIGHT)
        self.setLayout(layout)
        workspace.changed.connect(self._refresh)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._refresh)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._refresh()

    def _swatch(self, name: str) -> QToolButton:
        action = self._actions[f"color-{name}"]
        swatch = configured(QToolButton(), text={"other": "…"}.get(name, name), toolTip=action.toolTip())
        swatch.setAccessibleName(action.iconText())
        swatch.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the digit keys do the same
        swatch.setFixedSize(24, 24)
        style = {"fill": "palette(base)", "ink": "palette(text)", "edge": "#8892a2"}
        if name not in ("0", "other"):
            fill = fill_of(int(name))
            style = {"fill": fill, "ink": ink_on(fill), "edge": fill}
        swatch.setStyleSheet(_SWATCH.format(**style))
        swatch.clicked.connect(lambda: self._use(name))
        return swatch

    def _use(self, name: str) -> None:
        if self._workspace.selection.vertices:
            self._actions[f"color-{name}"].trigger()
        else:
            self._say("Select a vertex first, then pick its color.")

    def _refresh(self) -> None:
        workspace, top = self._workspace, self._workspace.stage.top
        self.setVisible(workspace.playback.run is None and not top.large)
        drawing = top.allows(Right.EDIT) and not workspace.builder.on
        for tool in self.tools:
            tool.setVisible(drawing)
        if isinstance(self.window().focusWidget(), QSpinBox):
            self._say("Digits go to the number box. Enter leaves it.")
        else:
            self._say(_TOOL_HINTS[workspace.tool] if drawing and workspace.tool in _TOOL_HINTS else top.hint())

    def _say(self, hint: str) -> None:
        """As many whole sentences as there is room for."""
        self._hint.setToolTip(hint)
        while ". " in hint and self.fontMetrics().horizontalAdvance(hint) > self._hint.width() - self._hint.indent():
            hint = hint.rpartition(". ")[0] + "."
        self._hint.setText(hint)
