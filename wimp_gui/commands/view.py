"""The View menu."""

from functools import partial

from wimp_gui.commands.panels import panel_command
from wimp_gui.commands.table import Actions, Command, Menu
from wimp_gui.model.view.modes.proof import Argument
from wimp_gui.model.view.overlay import Right
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.canvas.canvas import Canvas
from wimp_gui.widgets.panels.docks import PANELS, Docks
from wimp_gui.widgets.projector import Projector


def menu(workspace: Workspace, canvas: Canvas, docks: Docks, projector: Projector, actions: Actions) -> Menu:
    preferences = workspace.preferences

    def switch(name: str, text: str, setting: str) -> Command:
        def toggle() -> None:
            setattr(preferences, setting, not getattr(preferences, setting))

        return Command(name, text, toggle, checked=lambda: getattr(preferences, setting))

    def on_stage(name: str, text: str, keys: list[str], stops: int) -> Command:
        def click() -> None:
            if not (workspace.stage.top.walk(stops) or workspace.stage.find(Argument)):
                actions[name].trigger()

        return Command(f"clicker-{name}", text, click, keys, enabled=lambda: workspace.stage.top.large)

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
            switch("fade", "Fade &Light Arcs", "fade_light"),
            switch("show-note", "Show the &Note", "show_note"),
            Menu("&Theme", [theme("system"), theme("light"), theme("dark")]),
            None,
            Command("focus-canvas", "&Canvas", canvas.setFocus, ["Ctrl+1"]),
            *(
                panel_command(docks, panel.name, f"panel-{panel.name}", [f"Ctrl+{number}"] if number < 10 else [])
                for number, panel in enumerate(PANELS, 2)
            ),
            Command(
                "close-panels",
                "Close the E&xtra Panels",
                docks.close_extras,
                enabled=partial(workspace.allows, Right.PANELS),
            ),
            Command(
                "reset-layout", "&Reset the Window Layout", docks.reset, enabled=partial(workspace.allows, Right.PANELS)
            ),
            None,
            Command(
                "projector",
                "&Projector Mode",
                projector.toggle,
                ["F11", "Ctrl+Shift+F"],
                "projector",
                None,
                lambda: workspace.stage.top.large,
            ),
            Menu(
                "At the Pro&jector",
                [
                    on_stage("step", "Step", ["Right", "Down", "PgDown"], 1),
                    on_stage("back", "Step Back", ["Left", "Up", "PgUp"], -1),
                    Command(
                        "project-panel",
                        "Show the Table, the Code or Neither",
                        projector.next_panel,
                        ["Tab"],
                        enabled=lambda: workspace.stage.top.large,
                    ),
                    Command(
                        "leave-projector",
                        lambda: "Put the Proof Away" if workspace.stage.find(Argument) else "Leave Projector Mode",
                        lambda: workspace.withdraw() if workspace.stage.find(Argument) else projector.leave(),
                        ["Esc"],
                        enabled=lambda: workspace.stage.top.large,
                    ),
                ],
            ),
        ],
    )
