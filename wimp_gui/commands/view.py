"""Commands: zooming, the theme, the panels and the projector."""

from functools import partial

from wimp_gui.commands.table import Actions, Command
from wimp_gui.model.view.modes.guessing import Guessing
from wimp_gui.model.view.modes.proof import Argument
from wimp_gui.model.view.overlay import Level, Right
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.canvas.canvas import Canvas
from wimp_gui.widgets.panels.catalog import PAGES, PANEL_OF
from wimp_gui.widgets.panels.docks import Docks
from wimp_gui.widgets.projector import Projector

_NUMBERED = "tree", "vertices", "arcs", "code", "table", "plots", "bounds", "precision"  # Ctrl+2 to Ctrl+9


def commands(
    workspace: Workspace, canvas: Canvas, docks: Docks, projector: Projector, actions: Actions
) -> list[Command]:
    preferences, stage = workspace.preferences, workspace.stage

    def switch(name: str, text: str, setting: str) -> Command:
        def toggle() -> None:
            setattr(preferences, setting, not getattr(preferences, setting))

        return Command(name, text, toggle, checked=lambda: getattr(preferences, setting))

    def on_stage(name: str, text: str, keys: list[str], stops: int) -> Command:
        def click() -> None:
            if not (workspace.stage.top.walk(stops) or workspace.stage.find(Argument)):
                actions[name].trigger()

        return Command(f"clicker-{name}", text, click, keys, enabled=lambda: workspace.stage.top.large)

    def page(name: str) -> Command:
        panel = PANEL_OF[name]
        text = f"{panel.title}: {PAGES[name].title}" if panel.pages[1:] else panel.title
        keys = [f"Ctrl+{2 + _NUMBERED.index(name)}"] if name in _NUMBERED else []
        return Command(f"panel-{name}", text, partial(docks.toggle, name), keys, enabled=partial(docks.allowed, name))

    def hold_back() -> None:
        if stage.find(Guessing):
            stage.remove(Level.GUESSING)
        else:
            stage.push(Guessing(workspace.playback))

    def held() -> str:
        return guessing.next_answer(stage.loads) if (guessing := stage.find(Guessing)) else ""

    def reveal() -> None:
        if guessing := stage.find(Guessing):
            guessing.reveal(stage.loads)

    def theme(name: str) -> Command:
        choose = partial(setattr, preferences, "theme", name)
        return Command(
            f"theme-{name}", f"&{name.capitalize()} Theme", choose, checked=lambda: preferences.theme == name
        )

    return [
        Command("zoom-in", "Zoom &In", partial(canvas.zoom_by, 1.25), ["Ctrl++", "Ctrl+=", "+"], "zoom-in"),
        Command("zoom-out", "Zoom &Out", partial(canvas.zoom_by, 0.8), ["Ctrl+-", "-"], "zoom-out"),
        Command("fit", "Fit t&he Graph", canvas.fit, ["F", "Ctrl+0"], "fit"),
        Command("fit-tree", "Fit the &Decomposition", docks.tree.view.show_all, ["Shift+F"], "fit"),
        switch("fade", "Fade &Light Arcs", "fade_light"),
        switch("show-note", "Show the &Note", "show_note"),
        *map(theme, ("system", "light", "dark")),
        Command(
            "hold-back", "Hold &Back the Answers", hold_back, ["Shift+Q"], checked=lambda: bool(stage.find(Guessing))
        ),
        Command("reveal", lambda: f"&Reveal {held()}".strip(), reveal, ["Q"], enabled=held),
        Command("focus-canvas", "&Canvas", canvas.setFocus, ["Ctrl+1"]),
        *map(page, PAGES),
        Command(
            "close-panels",
            "Close the E&xtra Panels",
            docks.close_extras,
            enabled=partial(workspace.allows, Right.PANELS),
        ),
        Command(
            "reset-layout", "&Reset the Window Layout", docks.reset, enabled=partial(workspace.allows, Right.PANELS)
        ),
        Command(
            "projector",
            "&Projector Mode",
            projector.toggle,
            ["F11", "Ctrl+Shift+F"],
            "projector",
            None,
            lambda: workspace.stage.top.large,
        ),
        on_stage("step", "Step, at the Projector", ["Right", "Down", "PgDown"], 1),
        on_stage("back", "Step Back, at the Projector", ["Left", "Up", "PgUp"], -1),
        Command(
            "project-panel",
            "Project the Next Panel",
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
    ]
