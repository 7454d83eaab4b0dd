"""The Run menu."""

from functools import partial

from PySide6.QtWidgets import QInputDialog

from solver.algorithms import PLAYABLE
from wimp_gui.commands.table import Command, Desk, Menu


def menu(desk: Desk) -> Menu:
    workspace, runner, playback = desk.workspace, desk.workspace.runner, desk.workspace.playback

    def allowed() -> bool:
        return bool(workspace.sketch.vertices) and not workspace.practicing

    def can_step() -> bool:
        return allowed() and not playback.at_end

    def back() -> None:
        playback.seek(playback.position - 1)

    def set_memory() -> None:
        preferences = workspace.preferences
        question = "Stop a run when it has taken this many megabytes:"
        megabytes, given = QInputDialog.getInt(
            desk.window, "Memory Limit", question, preferences.memory_mb, 16, 2**20, 256
        )
        if given:
            preferences.memory_mb = megabytes

    def algorithm(name: str) -> Command:
        choose = lambda: runner.choose(name, runner.colors)  # noqa: E731
        return Command(f"use-{name}", PLAYABLE[name].title, choose, checked=lambda: runner.algorithm == name)

    def jump(landmark: str, text: str, keys: str) -> Command:
        return Command(f"next-{landmark}", text, partial(playback.jump, landmark), [keys], "", lambda: runner.under_way)

    return Menu(
        "&Run",
        [
            Menu("&Algorithm", [algorithm(name) for name in PLAYABLE]),
            Command("run", "&Run", runner.run, ["F5"], "run", lambda: allowed() and not playback.moving),
            Command("pause", "&Pause", playback.pause, ["F6"], "pause", lambda: playback.moving),
            Command("back", "Step &Back", back, ["F7"], "back", lambda: playback.position > 0),
            Command("step", "S&tep", runner.step, ["F8"], "step", can_step),
            Command("stop", "&Stop", runner.stop, ["Shift+F5"], "stop", lambda: playback.run),
            None,
            jump("bag", "Next Ba&g", "F9"),
            jump("rejection", "Next Re&jection", "Shift+F9"),
            jump("colors", "Next Number of &Colors", "Ctrl+F9"),
            None,
            Command("memory", "&Memory Limit…", set_memory),
        ],
    )
