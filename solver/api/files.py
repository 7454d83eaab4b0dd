"""Graphs from files and families, and to files."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Any

from solver.api.arguments import check_texts_differ, warn, whole_number
from solver.api.drawings import drawing_of, networkx_of
from solver.core.errors import InputError, quoted
from solver.core.weights import as_number, format_weight
from solver.core.words import listed
from solver.drawings import generators, svg
from solver.drawings.drawing import MAX_COLOR, About, Drawing
from solver.formats import format_named, read_file, write_file
from solver.formats.disk import write_atomically
from solver.formats.options import ASSUMPTIONS, ReadOptions
from solver.from_networkx import NetworkxGraph, Parameters, Weight, arcs_of


def read(
    path: str | PathLike[str],
    *,
    format: str | None = None,
    scale: Fraction | float | str | None = None,
    defect: int | None = None,
    undirected: bool = False,
    transpose: bool = False,
    encoding: str | None = None,
    sheet: str | None = None,
    columns: str | Sequence[str | int] = (),
    assume: str | Sequence[str] = (),
) -> NetworkxGraph:
    """A graph in any format, with the command line's options. What was guessed or left out comes as warnings."""
    if scale is not None and defect is not None:
        raise InputError("give scale or defect, not both")
    if len(_words(columns)) > 3:
        raise InputError("columns must be one to three headings or numbers")
    for word in _words(assume):
        if word not in ASSUMPTIONS:
            raise InputError(f"assume: {quoted(word)} is none of {', '.join(ASSUMPTIONS)}")
    options = ReadOptions(
        format=format and format_named(format),
        scale=_scale(scale),
        defect=None if defect is None else whole_number(defect, "defect", 0),
        undirected=undirected,
        transpose=transpose,
        encoding=encoding,
        sheet=None if sheet is None else str(sheet),
        columns=_words(columns),
        assume=_words(assume),
    )
    imported = read_file(Path(path), options)
    drawing, notes = imported.drawing, imported.notes
    held = {"the task": drawing.about.exercise, "your decomposition": drawing.decomposition}
    if lost := [what for what, there in held.items() if there]:
        notes.append(f"A networkx graph does not hold {listed(lost)}.")
    warn(f"{path}: {note}" for note in notes)
    return networkx_of(drawing)


def write(
    graph: NetworkxGraph,
    path: str | PathLike[str],
    *,
    coloring: Mapping[Any, int | None] | None = None,
    weight: Weight = "weight",
) -> None:
    """In the format that the extension names. What it cannot hold comes as warnings."""
    parameters = Parameters(graph, default=Fraction(1, 2))
    arcs = arcs_of(graph, weight, parameters)
    check_texts_differ(graph)
    drawing = drawing_of(graph, arcs, coloring, {vertex: str(vertex) for vertex in graph}, weight)
    if max(drawing.colors(), default=0) > MAX_COLOR:
        raise InputError(f"a file holds colors up to {MAX_COLOR:,}")
    drawing.about = About(str(graph.name), str(graph.graph.get("note", "")), parameters=parameters.values or None)
    notes = [
        f"The parameter {quoted(name)} has no value, and is written as 1/2."
        for name in parameters.values
        if name not in parameters.given
    ]
    if any(arc.weight > 1 for arc in arcs):
        notes.append("Parallel arcs that sum above 1 are written as one arc of weight 1.")
    if parameters.formulas and (graph.is_multigraph() or callable(weight)):
        notes.append("The formulas of a multigraph or a weight function are written as their present values.")
    warn(notes + _save(Path(path), drawing))


def generate(family: str, *, seed: int = 0, **parameters: object) -> NetworkxGraph:
    """A graph of one of `wimp generate`'s families. The same seed gives the same graph."""
    if family not in generators.FAMILIES:
        raise InputError(f"there is no family {quoted(family)}; choose from {', '.join(generators.FAMILIES)}")
    known = [parameter.name for parameter in generators.FAMILIES[family].parameters]
    texts = {}
    for name, value in parameters.items():
        if (typed := name.replace("_", "-")) not in known:
            raise InputError(f"{family} has no parameter {quoted(name)}; it has {', '.join(known) or 'none'}")
        texts[typed] = " ".join(map(str, value)) if isinstance(value, list | tuple | range) else _text(value)
    return networkx_of(generators.generate_as_typed(family, texts, whole_number(seed, "seed", 0)))


def _text(value: object) -> str:
    return format_weight(as_number(value)) if isinstance(value, float) else str(value)


def _save(path: Path, drawing: Drawing) -> list[str]:
    if path.suffix.lower() != ".svg":
        return write_file(path, drawing)
    if not svg.fits(len(drawing.vertices), len(list(drawing.lines()))):
        raise InputError(f"{path}: the graph is too large for this picture; write it as .wimp, and use wimp convert")
    write_atomically(path, svg.of_drawing(drawing, list(drawing.vertices)).encode())
    return []


def _words(given: str | Sequence[str | int]) -> tuple[str, ...]:
    return tuple(str(word).strip() for word in (given.split(",") if isinstance(given, str) else given))


def _scale(given: Fraction | float | str | None) -> Fraction | str | None:
    if given is None or given == "max":
        return None if given is None else "max"
    if (value := as_number(given)) <= 0:
        raise InputError(f"scale must be a number above 0 or 'max', not {quoted(given)}")
    return value
