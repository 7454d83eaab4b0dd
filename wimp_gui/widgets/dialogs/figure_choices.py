"""The Export dialog's row of choices for a figure."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QWidget

from solver.core.errors import InputError, quoted
from solver.formats.figure_style import FigureStyle
from wimp_gui.widgets.look import configured, label, row

_FIELD = 76  # pixels, enough for "12.5 cm"


def _field(name: str, text: str, example: str) -> QLineEdit:
    return configured(
        QLineEdit(text), accessibleName=name, placeholderText="auto", toolTip=example, maximumWidth=_FIELD
    )


class FigureChoices(QWidget):
    changed = Signal()

    def __init__(self, style: FigureStyle) -> None:
        super().__init__()
        self.gray = configured(QCheckBox("&Gray, for print"), checked=style.gray)
        self.line_styles = configured(QCheckBox("Weights as &line styles"), checked=style.line_styles)
        self.wide = _field("Width", style.width, "Such as 8.5 cm or 3.3 in")
        self.font_size = _field("Font size", f"{style.font_size:g} pt" if style.font_size else "", "Such as 9 pt")
        self.dpi = configured(QComboBox(), accessibleName="Resolution")
        for dpi in sorted({0, 150, 300, 600, 1200, style.dpi}):
            self.dpi.addItem(f"{dpi} dpi" if dpi else "auto dpi", dpi)
        self.dpi.setCurrentIndex(self.dpi.findData(style.dpi))
        sizes = label("Width"), self.wide, label("Font"), self.font_size, self.dpi
        self.setLayout(row(self.gray, self.line_styles, None, *sizes, margins=(0, 0), spacing=8))
        for signal in (
            self.gray.toggled,
            self.line_styles.toggled,
            self.wide.textChanged,
            self.font_size.textChanged,
            self.dpi.currentIndexChanged,
        ):
            signal.connect(self.changed)

    def chosen(self) -> FigureStyle:
        """A width without a unit is in centimeters."""
        width, size = ("".join(each.text().lower().replace(",", ".").split()) for each in (self.wide, self.font_size))
        try:
            points = float(size.removesuffix("pt") or 0)
        except ValueError:
            raise InputError(f"the font size {quoted(size)} is not a number of points") from None
        if width[-1:].isdigit():
            width += "cm"
        gray, line_styles = self.gray.isChecked(), self.line_styles.isChecked()
        return FigureStyle(gray, line_styles, width, points, self.dpi.currentData()).checked()
