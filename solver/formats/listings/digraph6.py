"""Writing nauty's digraph6. It is read with graph6."""

from solver.drawings.drawing import Drawing
from solver.formats.listings import graph6


def write(drawing: Drawing) -> str:
    return graph6.write(drawing, directed=True)
