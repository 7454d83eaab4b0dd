"""Commands: the tour, the keys and the command search."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMessageBox, QWidget

from wimp_gui.assets import RESOURCES, licenses
from wimp_gui.commands.table import Actions, Command
from wimp_gui.files.document_files import DocumentFiles
from wimp_gui.model.tour.guide import Guide
from wimp_gui.widgets.dialogs.command_list import CommandList
from wimp_gui.widgets.dialogs.standard import choose_to_open
from wimp_gui.widgets.panels.catalog import PAGES

_ABOUT = (
    "Weighted improper coloring: color a digraph so that at every vertex the arcs from its own color sum to less "
    "than 1. That sum is the vertex's load, and χw is the fewest colors that suffice.\n\n"
    "The algorithms and bounds are from Gudmundsson, Magnusson and Saemundsson, "
    "“Bounds and Fixed-Parameter Algorithms for Weighted Improper Coloring”."
)


def commands(actions: Actions, guide: Guide, files: DocumentFiles, parent: QWidget) -> list[Command]:
    def take_tour(path: Path) -> None:
        from wimp_gui.model.tour.reading import read_tour  # not before it is needed, for a quick start

        guide.start(read_tour(path, PAGES))

    def open_tour() -> None:
        if path := choose_to_open(parent, "Open a Tour", files.folder, ["Tours (*.toml)", "All files (*)"]):
            take_tour(path.absolute())

    def listing(sheet: bool) -> None:
        CommandList(parent, actions, sheet).open()

    def about() -> None:
        from solver.core.version import version

        box = QMessageBox(QMessageBox.Icon.NoIcon, "About Wimp", f"Wimp {version()}\n\n{_ABOUT}", parent=parent)
        if text := licenses():
            box.setInformativeText("It comes with Python, Qt and other software. The details are their licenses.")
            box.setDetailedText(text)
        box.exec()
        box.deleteLater()

    return [
        Command("tour", "Take the &Tour", partial(take_tour, RESOURCES / "tours" / "first.toml")),
        Command("open-tour", "&Open a Tour…", open_tour),
        Command("shortcuts", "&Shortcuts", partial(listing, True), ["F1", "?"]),
        Command("commands", "All &Commands…", partial(listing, False), ["Ctrl+K", "Ctrl+Shift+P"]),
        Command("about", "&About Wimp", about),
    ]
