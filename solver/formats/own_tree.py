"""The key "decomposition" of a `.wimp` file. A Wimp that does not know it keeps it while the graph changes."""

import re
from collections.abc import Container
from typing import Any

from solver.core.errors import InputError, quoted
from solver.decomposition.own import OwnTree, check
from solver.drawings.drawing import Drawing
from solver.formats.exact_json import Number

KEY = "decomposition"
_ASIDE = "decomposition set aside"


def take(drawing: Drawing) -> list[str]:
    """Move it from the unknown keys to the drawing's field; or, if it does not fit, set it aside and give a note."""
    extra, notes = dict(drawing.about.extra or {}), []
    entry = extra.pop(KEY, None)
    if not isinstance(entry, dict) or not entry.keys() & {"bags", "order"}:  # somebody else's key
        return []
    try:
        drawing.decomposition = _fitted(entry, drawing)
    except InputError as error:
        extra[_ASIDE] = entry
        notes.append(f"The saved decomposition does not fit the graph, and was set aside: {error}.")
    drawing.about = drawing.about._replace(extra=extra or None)
    return notes


def entry_of(drawing: Drawing) -> dict[str, Any] | None:
    if drawing.decomposition is None:
        return None
    graph = drawing.graph()
    checked = check(drawing.decomposition, graph, graph.names)
    if checked is None:
        return None
    if checked.order:
        return {"order": [graph.names[v] for v in checked.order]}
    return {
        "bags": [[graph.names[v] for v in bag] for bag in checked.tree.bags],
        "edges": [[a + 1, b + 1] for a, b in checked.tree.edges],
        "root": checked.tree.root + 1,
        "valid": not checked.faults,
    }


def _fitted(entry: dict[str, Any], drawing: Drawing) -> OwnTree[str] | None:
    """One that was saved unfinished may still be so. One that was valid must be."""
    own = parsed(entry, drawing.vertices)
    if entry.get("valid") is True:
        graph = drawing.graph()
        if (checked := check(own, graph, graph.names)) and checked.faults:
            raise InputError(checked.faults[0].text)
    return None if own.blank else own


def parsed(entry: dict[str, Any], known: Container[str]) -> OwnTree[str]:
    if "bags" not in entry:
        return OwnTree(order=tuple(_names(entry["order"], "the order", known)))
    bags = [_names(bag, f"bag {i}", known) for i, bag in enumerate(as_list(entry["bags"], '"bags"'), 1)]
    edges = set()
    for i, edge in enumerate(as_list(entry.get("edges", []), '"edges"'), 1):
        ends = [bag_numbered(end, f"edge {i}", len(bags)) for end in as_list(edge, f"edge {i}")]
        if len(ends) != 2 or ends[0] == ends[1]:
            raise InputError(f"edge {i} does not join two bags")
        edges.add((min(ends), max(ends)))
    root = bag_numbered(entry["root"], "the root", len(bags)) if "root" in entry else 0
    return OwnTree(tuple(map(frozenset, bags)), frozenset(edges), root)


def as_list(value: object, place: str) -> list[Any]:
    if not isinstance(value, list):
        raise InputError(f"{place} is not a list")
    return value


def _names(value: object, place: str, known: Container[str]) -> list[str]:
    names = as_list(value, place)
    for name in names:
        if not isinstance(name, str) or name not in known:
            raise InputError(f"{place} holds {quoted(name)}, and there is no such vertex")
    if len(set(names)) < len(names):
        raise InputError(f"{place} holds a vertex twice")
    return list(map(str, names))


def bag_numbered(value: object, place: str, size: int) -> int:
    if not (isinstance(value, Number) and re.fullmatch("[0-9]{1,9}", value) and 1 <= int(value) <= size):
        raise InputError(f"{place} names bag {quoted(value)}, and the bags are numbered from 1 to {size:,}")
    return int(value) - 1
