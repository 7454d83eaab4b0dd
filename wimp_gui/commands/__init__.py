"""Everything that the menus offer: one module for each menu."""

from wimp_gui.commands import arrange, edit, file, graph, help, run, solve, view
from wimp_gui.commands.table import Desk, Menu


def menus(desk: Desk) -> list[Menu]:
    return [module.menu(desk) for module in (file, edit, graph, arrange, view, solve, run, help)]
