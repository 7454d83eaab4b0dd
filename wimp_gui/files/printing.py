"""Printing the figure on one sheet."""

import sys

from PySide6.QtGui import QPageLayout
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QWidget

from solver.core.errors import InputError
from wimp_gui.picture.export import render
from wimp_gui.picture.painting.figure import Figure


def print_figure(parent: QWidget, name: str, figure: Figure) -> bool:
    """Says whether the user went through with it."""
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    if sys.platform != "linux" and printer.outputFormat() != QPrinter.OutputFormat.NativeFormat:
        raise InputError("no printer is set up; export a PDF instead")  # the system's dialog would not open
    printer.setDocName(name)
    printer.setCreator("Wimp")
    if render.is_wide(figure):
        printer.setPageOrientation(QPageLayout.Orientation.Landscape)
    dialog = QPrintDialog(printer, parent)
    dialog.setOption(QPrintDialog.PrintDialogOption.PrintPageRange, False)
    accepted = dialog.exec() == QPrintDialog.DialogCode.Accepted
    dialog.deleteLater()
    if accepted:
        render.on_page(printer, figure)
    return accepted
