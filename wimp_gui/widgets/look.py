"""The window's own look: its palette, its icons and a few kinds of label."""

import html
from functools import cache
from typing import Protocol, TypeVar

from PySide6.QtCore import QByteArray, QEvent, Qt
from PySide6.QtGui import QAction, QColor, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication, QHBoxLayout, QLabel, QToolButton, QVBoxLayout, QWidget

from wimp_gui.assets import RESOURCES
from wimp_gui.picture.painting.marks import PROJECTED_TEXT
from wimp_gui.picture.painting.theme import Theme

BAR_HEIGHT = 36  # of the palette and of the playback buttons, which take each other's place

W = TypeVar("W", bound=QWidget)


class NamedActions(Protocol):
    """The window's commands, by name."""

    def __getitem__(self, name: str) -> QAction: ...


_STYLE = """
QToolBar {{ border: none; border-bottom: 1px solid {border}; padding: 3px 6px; spacing: 3px; background: {window}; }}
QToolButton {{ border: 1px solid transparent; border-radius: 6px; padding: 4px; }}
QToolButton:hover {{ background: {paper}; border-color: {border}; }}
QToolButton:pressed, QToolButton:checked {{ background: {picked}; }}
QToolButton:focus {{ border-color: {accent}; }}
QToolButton[framed="true"] {{ border-color: {border}; background: {paper}; padding: 3px 8px; }}
QToolButton[framed="true"]:hover, QToolButton[framed="true"]:focus {{ border-color: {accent}; }}
QToolButton[leading="true"] {{ background: {accent}; color: {paper}; font-weight: bold; padding: 3px 14px; }}
QToolButton[leading="true"]:hover, QToolButton[leading="true"]:focus {{ border-color: {ink}; }}
QToolButton::menu-indicator {{ image: none; }}
QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
QMainWindow::separator {{ background: {border}; width: 1px; height: 1px; }}
QDockWidget::title {{ background: {window}; padding: 6px 8px; }}
QTableView, QListView, QTreeView {{ border: none; }}
QHeaderView::section {{ background: {window}; color: {muted}; border: none; padding: 4px 6px; }}
QLabel[mood="muted"] {{ color: {muted}; }}
QLabel[mood="good"], QLabel[mood="bad"], QLabel[mood="plain"] {{ border-radius: 8px; padding: 5px 12px; }}
QLabel[mood="good"] {{ background: {good_wash}; color: {good}; }}
QLabel[mood="bad"] {{ background: {danger_wash}; color: {danger}; }}
QLabel[mood="plain"] {{ background: {paper}; color: {ink}; }}
QLabel[mood="asking"] {{ background: {accent}; color: {paper}; border-radius: 5px; padding: 3px 8px; }}
QDockWidget::close-button, QDockWidget::float-button {{ background: #d5d9e0; border: none; border-radius: 3px; }}
QFrame[mood="notice"] {{ background: {notice_wash}; border-bottom: 1px solid {border}; }}
QFrame[mood="error"] {{ background: {danger_wash}; border-bottom: 1px solid {border}; }}
QFrame[mood="choice"] {{ background: {paper}; border: 2px solid {border}; border-radius: 8px; }}
QFrame[mood="chosen"] {{ background: {paper}; border: 2px solid {accent}; border-radius: 8px; }}
QFrame[edge="top"] {{ border-top: 1px solid {border}; }}
QFrame[edge="bottom"] {{ border-bottom: 1px solid {border}; }}
QLineEdit[inline="true"] {{ border: 2px solid {accent}; border-radius: 5px; padding: 2px; background: {paper}; }}
QToolTip {{ background: {card}; color: {ink}; border: 1px solid {border}; padding: 4px; }}
"""


def apply_theme(application: QApplication, theme: Theme) -> None:
    role, palette = QPalette.ColorRole, QPalette(QColor(theme.window))
    for color, roles in (
        (theme.window, [role.Window]),
        (theme.paper, [role.Base, role.HighlightedText]),
        (theme.card, [role.AlternateBase, role.Button, role.ToolTipBase]),
        (theme.ink, [role.WindowText, role.Text, role.ButtonText, role.ToolTipText]),
        (theme.muted, [role.PlaceholderText]),
        (theme.accent, [role.Highlight, role.Link, role.Accent]),
    ):
        for each in roles:
            palette.setColor(each, QColor(color))
    for each in role.WindowText, role.Text, role.ButtonText:
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor("#6b7484" if theme.dark else "#a2aab8"))
    application.setPalette(palette)
    application.setStyleSheet(_STYLE.format(**vars(theme)))


@cache
def icon(name: str, ink: str = "#1b2230") -> QIcon:
    source = (RESOURCES / "icons" / f"{name}.svg").read_bytes().replace(b"currentColor", ink.encode())
    result = QIcon()
    for mode, opacity in (QIcon.Mode.Normal, 1.0), (QIcon.Mode.Disabled, 0.3):
        pixmap = QPixmap(80, 80)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            painter.setOpacity(opacity)
            QSvgRenderer(QByteArray(source)).render(painter)
        result.addPixmap(pixmap, mode)
    return result


def configured(widget: W, **properties: object) -> W:
    """Set Qt properties by name; PySide's type stubs know only those of a widget's own class."""
    for name, value in properties.items():
        widget.setProperty(name, value)
    return widget


def label(text: str = "", mood: str = "", wrap: bool = False, scale: float = 1, bold: bool = False) -> QLabel:
    """A label that never takes its text for HTML."""
    made = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    made.setProperty("mood", mood)
    if scale != 1 or bold:
        set_scale(made, scale, bold)
    return made


def set_scale(widget: QWidget, scale: float, bold: bool = False) -> None:
    font = QApplication.font()
    font.setPointSizeF(font.pointSizeF() * scale)
    font.setBold(bold)
    widget.setFont(font)


def set_projected(widget: QWidget, projected: bool, bold: bool = False) -> None:
    """The usual size of text, or the least that can be read from the back of a room."""
    font = QApplication.font()
    if projected:
        font.setPixelSize(PROJECTED_TEXT)
    font.setBold(bold)
    if font != widget.font():
        widget.setFont(font)


def set_mood(widget: QWidget, mood: str) -> None:
    if widget.property("mood") != mood:
        widget.setProperty("mood", mood)
        widget.style().unpolish(widget)
        widget.style().polish(widget)
        QApplication.sendEvent(widget, QEvent(QEvent.Type.StyleChange))  # for the padding


def as_tip(text: str) -> str:
    """Tooltips take anything like a tag for HTML, so they are given HTML on purpose."""
    return f"<p style='white-space:pre'>{html.escape(text)}</p>" if text else ""


def button(action: QAction, text: bool = False) -> QToolButton:
    made = QToolButton()
    made.setDefaultAction(action)
    made.setAccessibleName(action.iconText())
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    if text:
        made.setProperty("framed", True)
        made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
    return made


def row(*parts: QWidget | None, margins: tuple[int, int] = (10, 5), spacing: int = 6) -> QHBoxLayout:
    """None is a gap that takes the spare room."""
    layout = QHBoxLayout()
    layout.setContentsMargins(*margins, *margins)
    layout.setSpacing(spacing)
    for part in parts:
        if part:
            layout.addWidget(part)
        else:
            layout.addStretch(1)
    return layout


def column(
    owner: QWidget, *parts: QWidget | QHBoxLayout, grow: QWidget | None = None, margin: int = 0, spacing: int = 0
) -> QVBoxLayout:
    layout = QVBoxLayout(owner)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for part in parts:
        if isinstance(part, QWidget):
            layout.addWidget(part, int(part is grow))
        else:
            layout.addLayout(part)
    return layout
