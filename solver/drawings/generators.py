"""Families of graphs. Each is made from a seed, and comes with a layout that suits it."""

import random
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from solver.core.errors import InputError
from solver.core.formulas import has_parameter
from solver.drawings import reductions
from solver.drawings.drawing import About, Drawing
from solver.drawings.families import chance, dense, named, radio, regular
from solver.drawings.families.heights import untangled
from solver.drawings.families.parameters import Parameter, is_random, one_of, real, size, weight, whole, wholes
from solver.drawings.size import MAX_ARCS
from solver.drawings.typed import typed_arc, values_of


@dataclass(frozen=True)
class Family:
    name: str
    title: str
    summary: str
    make: Callable[..., Drawing]  # takes a Random, then the parameters by name
    parameters: Sequence[Parameter]
    tidy: Callable[[Drawing], Drawing] = lambda drawing: drawing  # the slow part of its layout


def generate(name: str, texts: Mapping[str, str], seed: int = 0, tidy: bool = True) -> Drawing:
    """A graph of a family, from its parameters as they were typed. One with no shape of its own is not placed."""
    family, values = FAMILIES[name], {}
    for parameter in family.parameters:
        try:
            values[parameter.name] = parameter.parse(texts.get(parameter.name, parameter.default))
        except InputError as error:
            raise InputError(f"{parameter.name}: {error}") from None
    drawing = family.make(random.Random(seed), **values)
    drawing.about = drawing.about if drawing.about.title else About(family.title)
    return family.tidy(drawing) if tidy else drawing


def generate_as_typed(name: str, texts: Mapping[str, str], seed: int = 0) -> Drawing:
    """Like `generate`, but a given weight may be a formula, and 1/2 stays written so."""
    if is_random(text := texts.get("weight", "random")):
        return generate(name, texts, seed)
    try:
        typed = typed_arc(text)
    except InputError as error:
        raise InputError(f"weight: {error}") from None
    drawing = generate(name, {**texts, "weight": str(typed.weight)} if has_parameter(text) else texts, seed)
    for ends, arc in drawing.arcs.items():
        if arc.weight == typed.weight:
            drawing.arcs[ends] = arc._replace(formula=typed.formula, as_fraction=typed.as_fraction)
        elif typed.formula:
            raise InputError("weight: this graph's weights differ from each other, so give a number and no formula")
    return drawing.with_parameters(values_of(typed.formula.names, None)) if typed.formula else drawing


_POWER = whole("power", "join vertices up to this far apart", 1, 1, 1000)

FAMILIES = {
    family.name: family
    for family in (
        Family(
            "path",
            "Path",
            "a path or its power, whose treewidth is the power",
            regular.path,
            [size(8), _POWER, weight("1/2")],
        ),
        Family("cycle", "Cycle", "a cycle or its power", regular.cycle, [size(7, 3), _POWER, weight("1/2")]),
        Family(
            "circulant",
            "Circulant",
            "a ring in which each vertex is joined to those a given jump away",
            regular.circulant,
            [size(8, 2), wholes("jumps", "the jumps", "1 3"), weight("1/2")],
        ),
        Family(
            "complete", "Complete graph", "every pair of vertices is joined", dense.complete, [size(5), weight("1/2")]
        ),
        Family(
            "multipartite",
            "Complete multipartite",
            "every two vertices in different parts are joined",
            dense.multipartite,
            [wholes("parts", "the sizes of the parts", "3 3"), weight("1/2")],
        ),
        Family(
            "tournament",
            "Tournament",
            "one arc between every two vertices",
            dense.tournament,
            [size(5), one_of("kind", ["random", "transitive", "rotational"]), weight("1/2", "every arc")],
        ),
        Family(
            "cycle-clique",
            "Cycle × clique",
            "the Cartesian product Cn × Kt",
            regular.cycle_times_clique,
            [
                whole("n", "the length of the cycle", 5, 3),
                whole("t", "the size of the clique", 3, 1, 1000),
                weight("1/2"),
            ],
        ),
        Family(
            "grid",
            "Grid",
            "a grid, whose treewidth is its shorter side",
            regular.grid,
            [
                whole("rows", "the number of rows", 3, 1),
                whole("columns", "the number of columns", 5, 1),
                weight("random"),
            ],
        ),
        Family(
            "knotted-ladder",
            "Knotted ladder",
            "a ladder that ends in a triangle of weight 1, which backtracking meets last",
            regular.knotted_ladder,
            [size(12, 4), weight("1/2")],
        ),
        Family(
            "interval",
            "Interval graph",
            "an interval graph of bounded degree, and so of bounded treewidth",
            chance.interval,
            [size(12), whole("degree", "the largest degree", 4, 1, 1000), weight("random")],
            untangled,
        ),
        Family(
            "k-tree",
            "Partial k-tree",
            "a random graph of treewidth at most k",
            chance.partial_k_tree,
            [
                size(12),
                whole("k", "the bound on the treewidth", 2, 1, 1000),
                real("keep", "the share of edges kept", "0.85", 1),
                weight("random"),
            ],
            untangled,
        ),
        Family(
            "random",
            "Random digraph",
            "arcs chosen uniformly at random",
            chance.random_digraph,
            [size(10), whole("arcs", "the number of arcs", 20, 0, MAX_ARCS), weight("random")],
        ),
        Family(
            "cubic",
            "Cubic graph",
            "a random graph with three neighbors at each vertex",
            chance.cubic,
            [size(12, 4), weight("1/2")],
        ),
        Family(
            "wireless",
            "Wireless links",
            "links that interfere as in the SINR model; a color is a time slot",
            radio.wireless,
            [
                replace(whole("n", "the number of links", 8, 1, 1000), in_window="5"),
                real("alpha", "the path-loss exponent α", "3", 10),
                real("beta", "the signal-to-interference ratio β that a receiver needs", "1.5", 1000),
                real("length", "the length of links, relative to their spacing", "0.8", 10),
                whole("digits", "the decimal places of the weights", 1, 1, 12),
            ],
        ),
        Family(
            "hexagonal",
            "Hexagonal cells",
            "cells at distance d weigh weight / d^α on each other; a color is a frequency",
            radio.hexagonal,
            [
                whole("rows", "the number of rows", 3, 1),
                whole("columns", "the number of cells in a row", 3, 1),
                real("reach", "join cells up to this far apart; neighbors are 1 apart", "1.8", 10),
                whole("alpha", "the path-loss exponent α", 2, 0, 10),
                weight("0.6", "neighbors"),
            ],
        ),
        Family(
            "named",
            "Named graph",
            "a graph that networkx knows by name, such as Petersen's",
            named.named,
            [one_of("graph", named.NAMES), weight("1/2")],
        ),
        Family(
            "partition",
            "Partition",
            "the graph that has χw = 2 exactly when the numbers split evenly",
            lambda _, numbers: reductions.partition_graph(numbers),
            [
                Parameter(
                    "numbers", "whole numbers, with spaces or commas between", "3 1 1 2 2 1", reductions.parse_numbers
                )
            ],
        ),
    )
}
