"""Commands: undo, the clipboard, selecting, drawing and coloring."""

import cmath
import itertools
import math
from collections.abc import Callable
from functools import partial

from wimp_gui.commands.table import Act, Command
from wimp_gui.files.clipboard import Clipboard
from wimp_gui.model.document import edits
from wimp_gui.model.document.sketch import Pair, Patch, Sketch
from wimp_gui.model.workspace import Tool, Workspace
from wimp_gui.picture.geometry import RIM
from wimp_gui.widgets.canvas.canvas import Canvas


def commands(workspace: Workspace, canvas: Canvas, clipboard: Clipboard) -> list[Command]:
    selection, undo = workspace.selection, workspace.document.undo_stack

    def delete() -> None:
        workspace.document.edit("Delete", edits.delete(workspace.sketch, selection.vertices, selection.lines))

    def on_focus(name: str, on_graph: Act) -> Act:
        """A widget with `edit_commands` of its own gets these from the menu too, as it does from the keys."""
        return lambda: getattr(canvas.window().focusWidget(), "edit_commands", {}).get(name, on_graph)()

    def last_step() -> str:
        return workspace.document.last_step

    def one_vertex() -> bool:
        return len(selection.vertices) == 1

    def toggle_edges() -> None:
        workspace.draws_edges = not workspace.draws_edges

    def tool(kind: Tool, text: str) -> Command:
        name = kind.name.lower()
        use, in_use = partial(workspace.use, kind), lambda: workspace.tool is kind
        return Command(f"tool-{name}", text, use, icon=name, checked=in_use, alters=True)

    prompts = canvas.prompts
    return [
        Command("undo", lambda: f"&Undo {last_step()}".strip(), undo.undo, ["Ctrl+Z"], "undo", last_step),
        Command(
            "redo",
            lambda: f"&Redo {undo.redoText()}".strip(),
            undo.redo,
            ["Ctrl+Shift+Z", "Ctrl+Y"],
            "redo",
            undo.canRedo,
        ),
        Command("cut", "Cu&t", on_focus("cut", clipboard.cut), ["Ctrl+X"], enabled=lambda: selection, alters=True),
        Command("copy", "Cop&y", on_focus("copy", clipboard.copy), ["Ctrl+C"], enabled=lambda: selection),
        Command("paste", "&Paste", on_focus("paste", clipboard.paste), ["Ctrl+V"], alters=True),
        Command("duplicate", "Dup&licate", clipboard.duplicate, ["Ctrl+D"], enabled=lambda: selection, alters=True),
        Command(
            "delete",
            "&Delete",
            on_focus("delete", delete),
            ["Del", "Backspace"],
            enabled=lambda: selection,
            alters=True,
        ),
        *_select_commands(workspace, canvas),
        Command("add-vertex", "Add &Vertex", partial(_add_vertex, workspace, canvas), ["V", "Ins"], alters=True),
        Command(
            "add-arc",
            "Add Ar&c To…",
            lambda: prompts.target(min(selection.vertices)),
            ["A"],
            "",
            one_vertex,
            alters=True,
        ),
        Command(
            "rename",
            "Re&name Vertex",
            lambda: prompts.name(min(selection.vertices)),
            ["F2", "Shift+R"],
            "",
            one_vertex,
            alters=True,
        ),
        tool(Tool.MOVE, "Tool: Select and Move"),
        tool(Tool.VERTEX, "Tool: Add Vertices by a Click"),
        tool(Tool.ARC, "Tool: Draw Arcs by a Drag"),
        *_color_commands(workspace, canvas),
        *_arc_commands(workspace, canvas),
        Command(
            "edges",
            "Draw Undirected &Edges",
            toggle_edges,
            ["E"],
            "edge",
            None,
            lambda: workspace.draws_edges,
            alters=True,
        ),
    ]


def _add_vertex(workspace: Workspace, canvas: Canvas) -> None:
    """At the pointer; or, for the keyboard alone, at the nearest free place."""
    at = canvas.pointer()
    if at is None or workspace.stage.shapes.vertex_at(at, 2 * RIM) is not None:
        # The golden angle spreads them evenly, and puts no three in a line.
        spots = (canvas.center + cmath.rect(105 * math.sqrt(i), 2.39996 * i) for i in itertools.count())
        at = next(spot for spot in spots if workspace.stage.shapes.vertex_at(spot, 4 * RIM) is None)
    canvas.add_vertex(at)
    if not canvas.box_of(canvas.rect()).contains(workspace.stage.shapes.boxes[workspace.sketch.next_key - 1]):
        canvas.look(canvas.center, canvas.zoom * 0.75)
        canvas.reveal(workspace.stage.shapes.boxes[workspace.sketch.next_key - 1])
    canvas.setFocus()


def _select_commands(workspace: Workspace, canvas: Canvas) -> list[Command]:
    selection = workspace.selection

    def everything() -> None:
        selection.set(workspace.sketch.vertices, workspace.sketch.arcs)

    def next_vertex(step: int, adding: bool = False) -> None:
        keys = workspace.sketch.ordered()
        key = keys[(keys.index(max(selection.vertices)) + step) % len(keys) if selection.vertices else 0]
        selection.set({key, *(selection.vertices if adding else ())})
        canvas.reveal(workspace.stage.shapes.boxes[key])

    def next_line(step: int) -> None:
        shapes = workspace.stage.shapes
        lines = sorted(shapes.lines)
        own = (i for i, line in enumerate(lines) if not selection.vertices.isdisjoint(line))
        line = lines[(lines.index(max(selection.lines)) + step) % len(lines) if selection.lines else next(own, 0)]
        selection.set((), [line])
        canvas.reveal(shapes.lines[line].label)

    def vertices() -> object:
        return workspace.sketch.vertices

    def arcs() -> object:
        return workspace.sketch.arcs

    return [
        Command("select-all", "Select &All", everything, ["Ctrl+A"], enabled=vertices),
        Command("find", "&Go to Vertex…", canvas.prompts.find, ["Ctrl+F"], enabled=vertices),
        Command("next-vertex", "&Next Vertex", partial(next_vertex, 1), ["N"], enabled=vertices),
        Command("previous-vertex", "&Previous Vertex", partial(next_vertex, -1), ["P"], enabled=vertices),
        Command("also-next", "Next Vertex &Too", partial(next_vertex, 1, True), ["Shift+N"], enabled=vertices),
        Command("next-arc", "Next A&rc", partial(next_line, 1), ["L"], enabled=arcs),
        Command("previous-arc", "Previous Ar&c", partial(next_line, -1), ["Shift+L"], enabled=arcs),
    ]


def _color_commands(workspace: Workspace, canvas: Canvas) -> list[Command]:
    selection = workspace.selection

    def paint(color: int, everything: bool = False) -> None:
        workspace.runner.stop()
        workspace.withdraw()
        colors = dict.fromkeys(workspace.sketch.vertices if everything else selection.vertices, color)
        if row := workspace.attempt.row_colors:  # trying colors goes on from the row in view
            colors = {key: row.get(key, 0) for key in workspace.sketch.vertices} | colors
            workspace.attempt.show_row(None)
        workspace.document.edit("Color" if color else "Clear colors", edits.paint(workspace.sketch, colors))

    def chosen() -> object:
        return selection.vertices

    return [
        *(Command(f"color-{c}", f"Color &{c}", partial(paint, c), [str(c)], "", chosen) for c in range(1, 10)),
        Command(
            "color-other",
            "&Other Color…",
            lambda: canvas.prompts.color(sorted(selection.vertices)),
            ["C"],
            "",
            chosen,
        ),
        Command("color-0", "&No Color", partial(paint, 0), ["0"], enabled=chosen),
        Command(
            "clear-colors",
            "C&lear All Colors",
            partial(paint, 0, True),
            ["Shift+C"],
            "",
            lambda: workspace.sketch.vertices,
        ),
    ]


def _arc_commands(workspace: Workspace, canvas: Canvas) -> list[Command]:
    selection = workspace.selection

    def chosen() -> object:
        return selection.lines or len(selection.vertices) > 1

    def on_lines(
        name: str, text: str, keys: str, make: Callable[[Sketch, list[Pair]], Patch], alters: bool = False
    ) -> Command:
        def run() -> None:
            lines, direct = selection.lines_meant(), bool(selection.lines)
            patch = make(workspace.sketch, lines)
            workspace.document.edit(text.replace("&", "").capitalize(), patch)
            if direct:
                selection.set(selection.vertices, [*lines, *patch.arcs])

        return Command(name, text, run, [keys], enabled=chosen, alters=alters)

    def bend_more(step: float, sketch: Sketch, lines: list[Pair]) -> Patch:
        drawn = workspace.stage.shapes.lines
        return Patch(
            arcs={p: a for line in lines for p, a in edits.bend(sketch, [line], drawn[line].bend + step).arcs.items()}
        )

    def set_weight() -> None:
        if lines := selection.lines_meant():
            canvas.prompts.weight(lines)

    return [
        Command("weight", "Set &Weight…", set_weight, ["W"], enabled=chosen, alters=True),
        on_lines("reverse", "&Reverse", "R", edits.reverse, alters=True),
        on_lines("two-way", "Make &Two-Way", "T", edits.make_two_way, alters=True),
        on_lines("undirected", "Make &Undirected", "U", edits.make_undirected, alters=True),
        on_lines("bend-left", "Bend &Left", "B", partial(bend_more, 0.08)),
        on_lines("bend-right", "Bend R&ight", "Shift+B", partial(bend_more, -0.08)),
        on_lines("straighten", "Reset &Bend", "S", lambda sketch, lines: edits.bend(sketch, lines, None)),
    ]
