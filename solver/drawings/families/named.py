"""The graphs that networkx knows by name."""

import random
from fractions import Fraction

from solver.drawings.drawing import About, Drawing
from solver.drawings.families.parts import undirected
from solver.drawings.layouts import ring

NAMES = (
    *("petersen", "bull", "chvatal", "cubical", "desargues", "diamond", "dodecahedral", "frucht", "heawood"),
    *("hoffman-singleton", "house", "house-x", "icosahedral", "karate-club", "krackhardt-kite", "moebius-kantor"),
    *("octahedral", "pappus", "sedgewick-maze", "tetrahedral", "truncated-cube", "truncated-tetrahedron", "tutte"),
)


def named(rng: random.Random, graph: str, weight: Fraction | None) -> Drawing:
    import networkx as nx  # late, for a quick start

    made = nx.convert_node_labels_to_integers(getattr(nx, f"{graph.replace('-', '_')}_graph")(), ordering="sorted")
    places = [*ring(5, 255), *ring(5, 128)] if graph == "petersen" else [None for _ in made]
    drawing = undirected(rng, places, made.edges, weight)
    drawing.about = About(f"{graph.replace('-', ' ').title()} graph")
    return drawing
