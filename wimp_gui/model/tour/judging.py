"""Why what a student did on the canvas is not yet right. An empty reason means that it is."""

from collections import deque

from solver.core.weights import brief_weight
from solver.core.words import counted, listed
from wimp_gui.model.document.loads import Loads
from wimp_gui.model.document.sketch import Sketch
from wimp_gui.model.tour.tour import Color, Select, Separate

_HOW_TO_SELECT = "Nothing is selected. Click a vertex, and Shift+click to add others."


def mistake(task: Select | Separate | Color, sketch: Sketch, selected: frozenset[int]) -> str:
    if isinstance(task, Color):
        return _in_coloring(task, sketch)
    if not selected:
        return _HOW_TO_SELECT
    if isinstance(task, Separate):
        return _in_separator(task, sketch, selected)
    names = set(map(sketch.name, selected))
    if extra := names - task.vertices:
        return f"Not {listed(sorted(extra), 6)}. {task.extra}"
    missing = len(task.vertices - names)
    return f"{counted(missing, 'vertex is', 'vertices are')} missing. {task.missing}" if missing else ""


def _in_coloring(task: Color, sketch: Sketch) -> str:
    loads = Loads(sketch)
    if loads.overloaded:
        victim = min(loads.overloaded)
        arcs = [
            f"{brief_weight(sketch.arcs[pair].weight)} from {sketch.name(pair[0])}" for pair in loads.causes(victim)
        ]
        return (
            f"Vertex {sketch.name(victim)} is overloaded: from its own color it gets {listed(sorted(arcs), 6)}, "
            f"so its load is {brief_weight(loads.load[victim])}."
        )
    if bare := [vertex.name for vertex in sketch.vertices.values() if not vertex.color]:
        return f"There is no color yet on {listed(bare, 6)}."
    if loads.colors_used > task.most:
        return f"That is valid, but it uses {loads.colors_used} colors. Use at most {task.most}."
    return ""


def _in_separator(task: Separate, sketch: Sketch, selected: frozenset[int]) -> str:
    start, end = (sketch.key_of[name] for name in task.ends)
    if selected & {start, end}:
        return f"Leave {task.ends[0]} and {task.ends[1]} themselves out: they are to lie on the two sides."
    if path := _path(sketch, start, end, selected):
        names = [sketch.name(key) for key in path]
        shown = names if len(names) <= 16 else [*names[:8], "…", *names[-7:]]
        return f"The path {' – '.join(shown)} goes round your selection. An arc ties its ends whichever way it points."
    if len(selected) > task.most:
        return f"That is a separator, but of {len(selected)} vertices. Use at most {task.most}."
    return ""


def _path(sketch: Sketch, start: int, end: int, avoided: frozenset[int]) -> list[int]:
    """A shortest one, along arcs in either direction; empty if there is none."""
    toward_end, waiting = {end: end}, deque([end])
    while waiting:
        at = waiting.popleft()
        for other in sorted({key for pair in sketch.incident[at] for key in pair} - avoided):
            if other not in toward_end:
                toward_end[other] = at
                waiting.append(other)
    path = [start] if start in toward_end else []
    while path and path[-1] != end:
        path.append(toward_end[path[-1]])
    return path
