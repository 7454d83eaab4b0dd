"""The `.wimp` document: UTF-8 JSON, version 1. Keys that Wimp does not know survive opening and saving."""

import re
from collections.abc import Iterator
from typing import Any

from solver.core.errors import InputError, fault, quoted
from solver.drawings.drawing import MAX_COLOR, About, Arc, Drawing, Vertex
from solver.formats import exact_json, own_tree, parameters, task
from solver.formats.draft import Draft, DraftArc, coordinate, foresee_size
from solver.formats.exact_json import Number
from solver.formats.options import ReadOptions

VERSION = 1


def read(text: str, options: ReadOptions) -> Draft:
    foresee_size(text, '"from":')
    document = exact_json.loads(text)
    if not isinstance(document, dict) or document.pop("format", None) != "wimp":
        raise InputError('this is not a Wimp document: it lacks "format": "wimp"')
    _check_version(document.pop("version", None))
    draft = Draft(exact=True)
    for place, entry in _entries(document, "vertices", "vertex"):
        draft.declare(_vertex(entry, place), place)
    for place, entry in _entries(document, "arcs", "arc"):
        source, target, weight = _text(entry, "from", place), _text(entry, "to", place), _text(entry, "weight", place)
        bend = coordinate(entry.pop("bend"), place) if isinstance(entry.get("bend"), Number) else None
        one_line = _optional(entry, "undirected", False)
        draft.add(DraftArc(source, target, weight, place, bend=bend, drawn_undirected=one_line, extra=entry or None))
    title, note = _optional(document, "title", ""), _optional(document, "note", "")
    draft.about = About(title, note, _optional(document, "practice", False), document or None)
    return draft


def _check_version(version: object) -> None:
    if version is None:
        raise InputError('the document lacks its "version"')
    if not isinstance(version, str) or not re.fullmatch(rf"{VERSION}(\.0+)?", version):
        raise InputError(
            f"the file is of version {quoted(version)}, and this Wimp reads version {VERSION}; update Wimp"
        )


def _entries(document: dict[str, Any], key: str, noun: str) -> Iterator[tuple[str, dict[str, Any]]]:
    entries = document.pop(key, None)
    if not isinstance(entries, list):
        raise InputError(f'the document needs a list "{key}"')
    for number, entry in enumerate(entries, 1):
        if not isinstance(entry, dict):
            raise fault(f"{noun} {number}", f"{quoted(entry)} is not an object in braces")
        yield f"{noun} {number}", entry


def _text(entry: dict[str, Any], key: str, place: str) -> str:
    value = entry.pop(key, None)
    if not isinstance(value, str):
        raise fault(place, f'"{key}" is missing' if value is None else f'"{key}" must be text, not {quoted(value)}')
    return str(value)


def _optional(entry: dict[str, Any], key: str, default: Any) -> Any:
    """One of Wimp's own optional keys. With a value of another type it is somebody else's, and stays unknown."""
    return entry.pop(key) if type(entry.get(key)) is type(default) else default


def _vertex(entry: dict[str, Any], place: str) -> Vertex:
    name = _text(entry, "id", place)
    place = f"{place} ({quoted(name)})"
    x, y = entry.pop("x", None), entry.pop("y", None)
    if (x is None) != (y is None):
        raise fault(place, 'a position needs both "x" and "y"')
    at = None if x is None else complex(coordinate(x, place), coordinate(y, place))
    color = entry.pop("color", None)
    if color is None:
        return Vertex(name, at, 0, entry or None)
    whole = re.fullmatch(r"([0-9]{1,9})(\.0+)?", color) if isinstance(color, str) else None
    if not whole or not 1 <= int(whole[1]) <= MAX_COLOR:
        raise fault(place, f"the color {quoted(color)} is not a whole number from 1 to {MAX_COLOR:,}")
    return Vertex(name, at, int(whole[1]), entry or None)


def write(drawing: Drawing) -> str:
    about = drawing.about
    known = {
        "title": about.title,
        "note": about.note,
        "practice": about.practice,
        parameters.KEY: parameters.entry_of(drawing),
        task.KEY: task.entry_of(drawing),
        own_tree.KEY: own_tree.entry_of(drawing),
    }
    return exact_json.dumps(
        {"format": "wimp", "version": VERSION, **(about.extra or {})}
        | {key: value for key, value in known.items() if value}
        | {
            "vertices": [_vertex_entry(vertex) for vertex in drawing.vertices.values()],
            "arcs": [_arc_entry(source, target, arc) for (source, target), arc in drawing.arcs.items()],
        }
    )


def _vertex_entry(vertex: Vertex) -> dict[str, Any]:
    entry: dict[str, Any] = {"id": vertex.name}
    if vertex.at is not None:
        entry |= {"x": vertex.at.real, "y": vertex.at.imag}
    if vertex.color:
        entry["color"] = vertex.color
    return entry | dict(vertex.extra or {})


def _arc_entry(source: str, target: str, arc: Arc) -> dict[str, Any]:
    entry: dict[str, Any] = {"from": source, "to": target, "weight": arc.written, **(arc.extra or {})}
    if arc.formula:
        entry[parameters.FORMULA] = arc.formula.text
    if arc.bend is not None:
        entry["bend"] = arc.bend
    if arc.undirected:
        entry["undirected"] = True
    return entry
