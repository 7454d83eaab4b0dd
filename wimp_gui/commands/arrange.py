"""Commands: layouts and alignment."""

from collections.abc import Callable, Iterable
from functools import partial

from solver.drawings.layouts import LAYOUTS
from wimp_gui.commands.table import Command
from wimp_gui.model.document import edits
from wimp_gui.model.document.sketch import Patch, Sketch
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.canvas.canvas import Canvas
from wimp_gui.work import jobs


def commands(workspace: Workspace, canvas: Canvas) -> list[Command]:
    selection, preferences = workspace.selection, workspace.preferences

    def lay_out(name: str) -> None:
        def place(places: list[complex]) -> None:
            sketch = workspace.sketch
            patch = edits.move(sketch, dict(zip(sketch.ordered(), places)))
            patch.arcs = {pair: arc._replace(bend=None) for pair, arc in sketch.arcs.items()}
            workspace.document.edit(f"{name.capitalize()} layout", patch)
            canvas.fit()

        workspace.ask("Laying out…", jobs.lay_out, workspace.sketch.drawing(), name, on_done=place)

    def line_up(
        name: str, text: str, make: Callable[[Sketch, Iterable[int], complex], Patch], axis: complex
    ) -> Command:
        def run() -> None:
            workspace.document.edit(
                text.replace("&", "").capitalize(), make(workspace.sketch, selection.vertices, axis)
            )

        return Command(name, text, run, enabled=lambda: len(selection.vertices) > 1)

    def toggle_snap() -> None:
        preferences.snap = not preferences.snap

    return [
        *(
            Command(
                f"layout-{name}",
                f"&{name.capitalize()} Layout",
                partial(lay_out, name),
                ["Ctrl+L"] if name == "force" else [],
                enabled=lambda: workspace.sketch.vertices,
            )
            for name in LAYOUTS
        ),
        line_up("align-row", "Align in a &Row", edits.align, 1),
        line_up("align-column", "Align in a Colum&n", edits.align, 1j),
        line_up("distribute-across", "Distribute &Horizontally", edits.distribute, 1),
        line_up("distribute-down", "Distribute &Vertically", edits.distribute, 1j),
        Command("snap", "Snap to &Grid", toggle_snap, ["G"], checked=lambda: preferences.snap),
    ]
