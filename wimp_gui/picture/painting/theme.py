"""The colors of pictures and of the window."""

import colorsys
from dataclasses import dataclass
from functools import cache

# Okabe and Ito's palette for color-blind readers, less the vermilion that would pass for overload; then Paul Tol's.
_FILLS = "56b4e9 e69f00 009e73 f0e442 cc79a7 0072b2 999933 bbbbbb 332288 44aa99 882255 ddcc77"


@dataclass(frozen=True)
class Theme:
    dark: bool
    paper: str
    window: str
    card: str
    border: str
    ink: str
    muted: str
    arc: str
    accent: str
    picked: str  # behind what the user has picked
    glow: str  # and `bag_edge`: the running call, and nothing else
    bag_edge: str
    lit: str
    given: str
    saved: str
    inside: str
    outside: str
    danger: str
    danger_wash: str
    good: str
    good_wash: str
    notice_wash: str


LIGHT = Theme(
    dark=False,
    paper="#ffffff",
    window="#f3f4f7",
    card="#f7f8fa",
    border="#d0d5dd",
    ink="#1b2230",
    muted="#5f6b7c",
    arc="#566173",
    accent="#2f62d9",
    picked="#d9e5fc",
    glow="#e9e1ff",
    bag_edge="#6b46d1",
    lit="#bfeaf0",
    given="#ccd4e0",
    saved="#ffe291",
    inside="#b9ecd2",
    outside="#ffd5ea",
    danger="#d1162c",
    danger_wash="#fddfe1",
    good="#11703f",
    good_wash="#dcf4e5",
    notice_wash="#fff4d4",
)
DARK = Theme(
    dark=True,
    paper="#171a21",
    window="#22262f",
    card="#272c37",
    border="#434b5a",
    ink="#e8ebf1",
    muted="#9ba6b8",
    arc="#a3aec0",
    accent="#7ba5ff",
    picked="#2b3f6b",
    glow="#3b3270",
    bag_edge="#b39cff",
    lit="#1c545e",
    given="#46536b",
    saved="#6e5813",
    inside="#1d5a3e",
    outside="#66304f",
    danger="#ff7d89",
    danger_wash="#4a1c25",
    good="#6fdc9f",
    good_wash="#17402b",
    notice_wash="#473d1c",
)


@cache
def fill_of(color: int) -> str:
    """Past the palette, hues go round by the golden angle; the number beside them tells them apart."""
    fills = _FILLS.split()
    if color <= len(fills):
        return "#" + fills[color - 1]
    rgb = colorsys.hls_to_rgb(0.08 + 0.8 * (color * 0.381966 % 1), (0.76, 0.6, 0.34)[color % 3], 0.55)
    return "#" + "".join(f"{round(255 * part):02x}" for part in rgb)


@cache
def ink_on(fill: str) -> str:
    red, green, blue = ((int(fill[i : i + 2], 16) / 255) ** 2.2 for i in (1, 3, 5))
    return "#10141c" if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.2 else "#ffffff"
