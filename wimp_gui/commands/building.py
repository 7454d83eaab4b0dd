"""Commands: making a graph out of others, and moving a part of it as a whole."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from solver.core.errors import InputError, quoted
from solver.core.weights import parse_number
from solver.drawings import motions, operations
from solver.drawings.drawing import Arc, Drawing
from wimp_gui.commands.table import Command
from wimp_gui.files.importer import Importer
from wimp_gui.files.second_graph import ask_for_graph
from wimp_gui.model.document import weights
from wimp_gui.model.document.rebuilding import place_exactly, turn_into
from wimp_gui.model.document.sketch import check_window_size
from wimp_gui.model.document.weight_range import parse_condition
from wimp_gui.model.notices import Notice
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.canvas.canvas import Canvas


def commands(workspace: Workspace, canvas: Canvas, importer: Importer) -> list[Command]:
    return [*_on_lines(workspace, canvas), *_on_graphs(workspace, canvas, importer), *_motions(workspace, canvas)]


def _on_lines(workspace: Workspace, canvas: Canvas) -> list[Command]:
    selection = workspace.selection

    def select(text: str) -> None:
        fits = parse_condition(text)
        if not (pairs := [pair for pair, arc in workspace.sketch.arcs.items() if fits(arc)]):
            raise InputError(f"no arc has the weight {quoted(text.strip())}")
        selection.set((), pairs)

    def entry(name: str, make: Callable[[Drawing, list[operations.Ends]], Drawing], rule: str) -> Command:
        def run() -> None:
            sketch = workspace.sketch
            if not (lines := [(sketch.name(u), sketch.name(v)) for u, v in selection.lines_meant()]):
                raise InputError(f"there is no arc to {name} between the selected vertices")
            workspace.document.edit(name.capitalize(), turn_into(sketch, make(sketch.drawing(), lines)))
            workspace.notices.post("tool", Notice(rule, fleeting=True))

        text = f"{name.capitalize()} the Selected Arcs"
        return Command(name, text, run, enabled=lambda: selection.lines or len(selection.vertices) > 1, alters=True)

    ask = partial(canvas.prompts.text, "Weight? 1/2, <0.3, 0.2..0.6, t", select)
    return [
        Command("select-by-weight", "Select by Weight…", ask, enabled=lambda: workspace.sketch.arcs),
        entry("subdivide", operations.subdivided, "Subdivided. Both halves of an arc keep its weight."),
        entry("contract", operations.contracted, "Contracted. The weights of parallel arcs add, up to 1."),
    ]


def _on_graphs(workspace: Workspace, canvas: Canvas, importer: Importer) -> list[Command]:
    def become(step: str, make: Callable[..., Drawing], *more: Drawing | Arc) -> None:
        made = make(workspace.sketch.drawing(), *more, check_window_size)
        workspace.document.edit(step, turn_into(workspace.sketch, made))
        workspace.selection.set()
        canvas.fit()

    def with_another(step: str, make: Callable[..., Drawing], *more: Arc) -> None:
        ask_for_graph(
            canvas, workspace, importer, f"{step} with which graph?", lambda other: become(step, make, other, *more)
        )

    def weighted(act: Callable[[Arc], None]) -> Callable[[], None]:
        def take(text: str) -> None:
            act(weights.typed(workspace.sketch, text))

        return partial(canvas.prompts.text, "Weight of the new arcs?", take)

    def entry(name: str, text: str, run: Callable[[], None]) -> Command:
        return Command(name, text, run, enabled=lambda: workspace.sketch.vertices, alters=True)

    line_graph = weighted(partial(become, "Line graph", operations.line_graph))
    product = partial(with_another, "Cartesian product", operations.product)
    return [
        entry("complement", "Complement…", weighted(partial(become, "Complement", operations.complement))),
        Command("line-graph", "Line Graph…", line_graph, enabled=lambda: workspace.sketch.arcs, alters=True),
        entry("union", "Union with Another Graph…", partial(with_another, "Union", operations.union)),
        entry("join", "Join with Another Graph…", weighted(partial(with_another, "Join", operations.join))),
        entry("product", "Cartesian Product with Another Graph…", product),
    ]


def _motions(workspace: Workspace, canvas: Canvas) -> list[Command]:
    def chosen() -> motions.Places:
        """With nothing selected, all of it."""
        sketch, selection = workspace.sketch, workspace.selection
        keys = selection.vertices.union(*selection.lines) or sketch.vertices
        return {sketch.name(key): sketch.at(key) for key in sorted(keys)}

    def move(step: str, places: motions.Places, mirror: bool = False) -> None:
        workspace.document.edit(step, place_exactly(workspace.sketch, places, mirror))
        if not all(map(canvas.box_of(canvas.rect()).holds, places.values())):
            canvas.fit()

    def rotate(text: str) -> None:
        move("Rotate", motions.rotated(chosen(), float(parse_number(text.strip().removesuffix("°")) % 360)))

    def flip(axis: complex) -> None:
        move("Mirror", motions.mirrored(chosen(), axis), mirror=True)

    def ring() -> None:
        move("Arrange on a ring", motions.on_ring(workspace.sketch.drawing(), chosen()))

    def several() -> bool:
        selection = workspace.selection
        return bool(selection.lines) or len(selection.vertices or workspace.sketch.vertices) > 1

    return [
        Command("rotate", "Rotate…", partial(canvas.prompts.text, "Degrees clockwise?", rotate), enabled=several),
        Command("mirror-across", "Mirror Left to Right", partial(flip, 1j), enabled=several),
        Command("mirror-down", "Mirror Top to Bottom", partial(flip, 1), enabled=several),
        Command("ring", "Arrange on a Ring", ring, enabled=several),
    ]
