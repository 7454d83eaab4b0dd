"""The columns of the vertex table and of the arc table."""

import re
from collections.abc import Iterable

from solver.core.weights import format_weight
from wimp_gui.model.document import edits, weights
from wimp_gui.model.document.sketch import Pair, Patch
from wimp_gui.model.view.describe import describe_line, describe_vertex
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.panels.item_table import Column, Table


def _natural(name: str) -> list[tuple[int, str]]:
    """So that v2 comes before v10."""
    return [(len(part) if i % 2 else 0, part) for i, part in enumerate(re.split(r"([0-9]+)", name.casefold()))]


class VertexTable(Table):
    def __init__(self, workspace: Workspace) -> None:
        def name(key: int) -> str:
            return workspace.sketch.name(key)

        def color(key: int) -> int:
            return workspace.stage.loads.color[key]

        def load(key: int) -> str:
            loads = workspace.stage.loads
            if not color(key) or key not in loads.load:
                return ""
            return format_weight(loads.load[key]) + ("  overloaded" if key in loads.overloaded else "")

        def paint(key: int, text: str) -> Patch:
            return edits.paint(workspace.sketch, {key: edits.parse_color(text)})

        columns = [
            Column("Name", name, lambda key: _natural(name(key)), lambda *edit: edits.rename(workspace.sketch, *edit)),
            Column("Color", lambda key: str(color(key) or ""), color, paint, color),
            Column("Load", load, lambda key: workspace.stage.loads.load.get(key, 0)),
        ]
        super().__init__(workspace, "Vertices", columns)

    def everything(self) -> Iterable[int]:
        return self.workspace.sketch.vertices

    def exists(self, item: int) -> bool:
        return item in self.workspace.sketch.vertices

    def alarming(self, item: int) -> bool:
        return item in self.workspace.stage.loads.overloaded

    def tip(self, item: int) -> str:
        return describe_vertex(self.workspace.stage.figure(), item)

    def chosen(self) -> frozenset[int]:
        return self.workspace.selection.vertices

    def choose(self, items: list[int]) -> None:
        self.workspace.selection.set(items)


class ArcTable(Table):
    def __init__(self, workspace: Workspace) -> None:
        def end(which: int, title: str) -> Column:
            def name(line: Pair) -> str:
                return workspace.sketch.name(line[which])

            return Column(title, name, lambda line: _natural(name(line)))

        def kind(line: Pair) -> str:
            return "edge" if workspace.sketch.arcs[line].undirected else "arc"

        weight = Column(
            "Weight",
            lambda line: weights.as_typed(workspace.sketch.arcs[line]),
            lambda line: workspace.sketch.arcs[line].weight,
            lambda line, text: edits.set_weight(workspace.sketch, [line], weights.typed(workspace.sketch, text)),
        )
        super().__init__(workspace, "Arcs", [end(0, "From"), end(1, "To"), weight, Column("Kind", kind, kind)])

    def everything(self) -> Iterable[Pair]:
        return self.workspace.stage.shapes.lines

    def exists(self, item: Pair) -> bool:
        return item in self.workspace.stage.shapes.lines

    def alarming(self, item: Pair) -> bool:
        return self.workspace.stage.loads.guilty(item)

    def tip(self, item: Pair) -> str:
        return describe_line(self.workspace.stage.figure(), item)

    def chosen(self) -> frozenset[Pair]:
        return self.workspace.selection.lines

    def choose(self, items: list[Pair]) -> None:
        self.workspace.selection.set((), items)
