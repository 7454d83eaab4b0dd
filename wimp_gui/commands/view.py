"""The View menu."""

from functools import partial

from wimp_gui.commands.table import Command, Desk, Menu
from wimp_gui.widgets.docks import PANELS


def menu(desk: Desk) -> Menu:
    canvas, docks, preferences = desk.canvas, desk.docks, desk.workspace.preferences

    def toggle_fading() -> None:
        preferences.fade_light = not preferences.fade_light

    def theme(name: str) -> Command:
        choose = partial(setattr, preferences, "theme", name)
        return Command(f"theme-{name}", f"&{name.capitalize()}", choose, checked=lambda: preferences.theme == name)

    return Menu(
        "&View",
        [
            Command("zoom-in", "Zoom &In", partial(canvas.zoom_by, 1.25), ["Ctrl++", "Ctrl+=", "+"], "zoom-in"),
            Command("zoom-out", "Zoom &Out", partial(canvas.zoom_by, 0.8), ["Ctrl+-", "-"], "zoom-out"),
            Command("fit", "&Fit the Graph", canvas.fit, ["F", "Ctrl+0"], "fit"),
            Command("fit-tree", "Fit the &Decomposition", docks.tree.view.show_all, ["Shift+F"], "fit"),
            Command("fade", "Fade &Light Arcs", toggle_fading, checked=lambda: preferences.fade_light),
            Menu("&Theme", [theme("system"), theme("light"), theme("dark")]),
            None,
            Command("focus-canvas", "&Canvas", canvas.setFocus, ["Ctrl+1"]),
            *(
                Command(
                    f"panel-{panel.name}",
                    panel.title,
                    partial(docks.focus, panel.name),
                    [f"Ctrl+{number}"],
                    enabled=partial(docks.allowed, panel),
                )
                for number, panel in enumerate(PANELS, 2)
            ),
            Command("reset-layout", "&Reset the Window Layout", docks.reset),
        ],
    )
