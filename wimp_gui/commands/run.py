"""Commands of a run. Each function key has a stand-in, since a laptop's need Fn."""

from functools import partial

from PySide6.QtWidgets import QInputDialog, QWidget

from solver.solving.table import PLAYABLE
from wimp_gui.commands.table import Command
from wimp_gui.model.view.overlay import Right
from wimp_gui.model.workspace import Workspace


def commands(workspace: Workspace, parent: QWidget) -> list[Command]:
    runner, playback = workspace.runner, workspace.playback

    def allowed() -> bool:
        return bool(workspace.sketch.vertices) and workspace.allows(Right.SOLVER)

    def can_step() -> bool:
        return allowed() and not playback.at_end

    def back() -> None:
        playback.seek(playback.position - 1)

    def set_memory() -> None:
        preferences = workspace.preferences
        question = "Stop a run when it has taken this many megabytes:"
        megabytes, given = QInputDialog.getInt(parent, "Memory Limit", question, preferences.memory_mb, 16, 2**20, 256)
        if given:
            preferences.memory_mb = megabytes

    def algorithm(name: str) -> Command:
        choose = lambda: runner.choose(name, runner.colors)  # noqa: E731
        return Command(f"use-{name}", PLAYABLE[name].title, choose, checked=lambda: runner.algorithm == name)

    def jump(landmark: str, text: str, *keys: str) -> Command:
        return Command(f"next-{landmark}", text, partial(playback.jump, landmark), keys, "", lambda: runner.under_way)

    return [
        *map(algorithm, PLAYABLE),
        Command("run", "&Run", runner.run, ["F5", "Ctrl+R"], "run", lambda: allowed() and not playback.moving),
        Command("pause", "&Pause", playback.pause, ["F6", "Ctrl+Shift+R"], "pause", lambda: playback.moving),
        Command("back", "Step &Back", back, ["F7", "Ctrl+Left", "["], "back", lambda: playback.position > 0),
        Command("step", "S&tep", workspace.step, ["F8", "Ctrl+Right", "]"], "step", can_step),
        Command("stop", "&Stop", runner.stop, ["Shift+F5", "Ctrl+."], "stop", lambda: playback.run),
        jump("bag", "Next Ba&g", "F9", "Ctrl+B"),
        jump("rejection", "Next Re&jection", "Shift+F9", "Ctrl+J"),
        jump("reuse", "Next Re&use", "Ctrl+U"),
        jump("colors", "Next Number of &Colors", "Ctrl+F9", "Ctrl+Shift+J"),
        Command("memory", "&Memory Limit…", set_memory),
    ]
