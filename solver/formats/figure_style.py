"""How a drawing's figure is exported, and the key "figure" of a `.wimp` file, which keeps that."""

import re
from typing import Any, NamedTuple

from solver.core.errors import InputError, quoted
from solver.drawings.drawing import About, Drawing
from solver.formats.exact_json import Number

KEY = "figure"
POINTS_IN = {"cm": 72 / 2.54, "in": 72.0}
WIDTHS_CM = 2, 200  # from a margin note to a poster
FONT_SIZES = 4, 72  # points
RESOLUTIONS = 30, 2400  # dots to an inch

_WIDTH = re.compile(r"([0-9]{1,4}(?:\.[0-9]{1,4})?) ?(cm|in)")


class FigureStyle(NamedTuple):
    """An empty or zero choice is left to Wimp."""

    gray: bool = False
    line_styles: bool = False  # with a legend, instead of a weight on each line
    width: str = ""  # such as 8.5cm or 3.3in
    font_size: float = 0
    dpi: int = 0

    @property
    def for_paper(self) -> bool:
        """Whether the figure is laid out anew, and not shown as on the canvas."""
        return bool(self.gray or self.line_styles or self.width or self.font_size)

    @property
    def width_points(self) -> float:
        if not self.width:
            return 0
        if not (found := _WIDTH.fullmatch(self.width)):
            raise InputError(f"the width {quoted(self.width)} is not written like 8.5cm or 3.3in")
        return float(found[1]) * POINTS_IN[found[2]]

    def checked(self) -> "FigureStyle":
        if self.width and not WIDTHS_CM[0] <= round(self.width_points / POINTS_IN["cm"], 6) <= WIDTHS_CM[1]:
            raise InputError(f"the width must be from {WIDTHS_CM[0]} to {WIDTHS_CM[1]} cm")
        if self.font_size and not FONT_SIZES[0] <= self.font_size <= FONT_SIZES[1]:
            raise InputError(f"the font size must be from {FONT_SIZES[0]} to {FONT_SIZES[1]} points")
        if self.dpi and not RESOLUTIONS[0] <= self.dpi <= RESOLUTIONS[1]:
            raise InputError(f"the resolution must be from {RESOLUTIONS[0]} to {RESOLUTIONS[1]} dpi")
        return self


AS_ON_SCREEN = FigureStyle()
_TYPES: dict[str, list[type]] = {
    "gray": [bool],
    "line_styles": [bool],
    "width": [str],
    "font_size": [int, float],
    "dpi": [int],
}


def _plain(value: Any) -> Any:
    """A file's numbers are kept as they were written."""
    if not isinstance(value, Number):
        return value
    return int(number) if (number := float(value)).is_integer() else number


def _read(entry: Any) -> FigureStyle:
    """Keys that a later Wimp may add are passed over."""
    if not isinstance(entry, dict):
        raise InputError(f'"{KEY}" is not an object')
    known = {key: _plain(value) for key, value in entry.items() if key in _TYPES}
    for key, value in known.items():
        if type(value) not in _TYPES[key]:
            raise InputError(f"{quoted(value)} cannot be its {key}")
    return FigureStyle(**known).checked()


def style_of(about: About) -> FigureStyle:
    try:
        return _read((about.extra or {}).get(KEY, {}))
    except InputError:
        return AS_ON_SCREEN


def with_style(about: About, style: FigureStyle) -> About:
    extra = {key: value for key, value in (about.extra or {}).items() if key != KEY}
    if chosen := {key: value for key, value in style._asdict().items() if value}:
        extra[KEY] = chosen
    return about._replace(extra=extra or None)


def notes(drawing: Drawing) -> list[str]:
    """A faulty entry stays in the file, but is not used."""
    try:
        _read((drawing.about.extra or {}).get(KEY, {}))
    except InputError as error:
        return [f"The choices for the figure are not used: {error}."]
    return []
