"""The patches for edits that are worked out on a whole drawing."""

from collections.abc import Mapping

from solver.drawings.drawing import Drawing
from wimp_gui.model.document import edits
from wimp_gui.model.document.places import apart, tidy
from wimp_gui.model.document.sketch import Patch, Sketch, check_window_size


def turn_into(sketch: Sketch, drawing: Drawing) -> Patch:
    """A vertex whose name stays keeps its key."""
    check_window_size(len(drawing.vertices), len(drawing.arcs))
    key = {name: sketch.key_of.get(name, sketch.next_key + i) for i, name in enumerate(drawing.vertices)}
    patch = Patch(dict.fromkeys(sketch.vertices), dict.fromkeys(sketch.arcs), drawing.about)
    for name, vertex in drawing.vertices.items():
        same = vertex == sketch.vertices.get(key[name])
        patch.vertices[key[name]] = vertex if same else vertex._replace(at=tidy(vertex.at or 0j))
    patch.arcs |= {(key[u], key[v]): arc for (u, v), arc in drawing.arcs.items()}
    return patch


def place_exactly(sketch: Sketch, places: Mapping[str, complex], mirror: bool = False) -> Patch:
    """Other vertices make way. A mirror also turns over the bends between the vertices that move."""
    moved = {sketch.key_of[name]: at for name, at in places.items()}
    others = {key: sketch.at(key) for key in sketch.vertices if key not in moved}
    patch = edits.move(sketch, moved | apart(others, moved.values()))
    for (u, v), arc in sketch.arcs.items():
        if mirror and arc.bend and u in moved and v in moved:
            patch.arcs[u, v] = arc._replace(bend=-arc.bend)
    return patch
