"""The table of side panels and their pages. Commands, tours and modes know a page by its name."""

from dataclasses import dataclass
from typing import NamedTuple


class Page(NamedTuple):
    name: str
    title: str
    widget: str  # "module.Class" in this package; it takes the workspace


@dataclass(frozen=True)
class Panel:
    name: str
    title: str
    pages: tuple[Page, ...]
    at_start: bool = False
    gives_away: bool = False  # the answer, so that practice hides it


def _single(name: str, title: str, widget: str, at_start: bool = False, gives_away: bool = False) -> Panel:
    return Panel(name, title, (Page(name, title, widget),), at_start, gives_away)


PANELS = (
    _single("tree", "Tree Decomposition", "tree_panel.TreePanel", at_start=True),
    _single("vertices", "Vertices", "tables.VertexTable", at_start=True),
    _single("arcs", "Arcs", "arcs_panel.ArcsPanel", at_start=True),
    _single("table", "Table", "bag_table.BagTable", gives_away=True),
    Panel(
        "history",
        "Steps",
        (
            Page("steps", "List", "steps.StepList"),
            Page("code", "Code", "code.CodePanel"),
            Page("plots", "Plots", "plots.Plots"),
        ),
        gives_away=True,
    ),
    Panel(
        "analysis",
        "Analysis",
        (
            Page("bounds", "Bounds", "bounds.BoundsPanel"),
            Page("precision", "Precision", "precision.PrecisionPanel"),
            Page("compare", "Compare", "compare.ComparePanel"),
            Page("growth", "As n Grows", "growth.GrowthPlot"),
        ),
        gives_away=True,
    ),
    _single("answer", "Your Table", "answer_panel.AnswerPanel"),
)
PAGES = {page.name: page for panel in PANELS for page in panel.pages}
PANEL_OF = {page.name: panel for panel in PANELS for page in panel.pages}
