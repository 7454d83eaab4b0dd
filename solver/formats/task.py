"""The key "task" of a `.wimp` file. A Wimp that does not know it keeps it while the graph changes."""

import hashlib
import json
from fractions import Fraction
from typing import Any

from solver.core.errors import InputError, fault, quoted
from solver.core.weights import format_weight, parse_number
from solver.decomposition.own import check
from solver.drawings.drawing import MAX_COLOR, Drawing
from solver.drawings.exercise import ALGORITHMS, KINDS, MOST_ROWS, MOST_SPENDS, Exercise, Question, Row
from solver.drawings.subtree import Subtree
from solver.formats import own_tree
from solver.formats.draft import whole
from solver.formats.own_tree import as_list

KEY = "task"
_ASIDE = "task set aside"


def fingerprint(drawing: Drawing) -> str:
    """Of the vertices' names and the arcs' weights, in any order."""
    arcs = sorted((u, v, format_weight(arc.weight)) for (u, v), arc in drawing.arcs.items())
    return hashlib.sha256(json.dumps([sorted(drawing.vertices), arcs]).encode()).hexdigest()[:16]


def take(drawing: Drawing) -> list[str]:
    """Move it from the unknown keys to its field; or, if it does not fit, set it aside and give a note."""
    extra, notes, exercise = dict(drawing.about.extra or {}), [], None
    entry = extra.pop(KEY, None)
    if not isinstance(entry, dict) or not entry.keys() >= {"kind", "graph"}:  # somebody else's key
        return []
    try:
        exercise = parsed(entry, drawing)
    except InputError as error:
        extra[_ASIDE] = entry
        notes.append(f"The file's task was set aside: {error}.")
    drawing.about = drawing.about._replace(extra=extra or None, exercise=exercise)
    return notes


def entry_of(drawing: Drawing) -> dict[str, Any] | None:
    exercise = drawing.about.exercise
    if exercise is None:
        return None
    entry: dict[str, Any] = {"kind": exercise.kind, "graph": fingerprint(drawing), "feedback": exercise.feedback}
    if exercise.ticket:
        entry |= {"ticket": exercise.ticket, "student": exercise.student}
    if question := exercise.question:
        tree, graph = question.tree, drawing.graph()
        names = [graph.names[v] for v in Subtree.of(graph, question).shared]
        entry |= {"algorithm": question.algorithm, "colors": question.colors, "bag": question.bag + 1}
        entry["tree"] = {
            "bags": [[name for name in drawing.vertices if name in bag] for bag in tree.bags],
            "edges": [[a + 1, b + 1] for a, b in sorted(tree.edges)],
            "root": tree.root + 1,
        }
        entry["rows"] = [
            {
                "colors": dict(zip(names, row.colors)),
                "possible": row.possible,
                "spends": [dict(zip(names, map(format_weight, spend))) for spend in row.spends],
            }
            for row in exercise.rows
        ]
    return entry


def parsed(entry: dict[str, Any], drawing: Drawing) -> Exercise:
    kind = next((kind for kind in KINDS if kind == entry["kind"]), None)
    if kind is None:
        raise InputError(f"this Wimp knows no task {quoted(entry['kind'])}")
    if entry["graph"] != fingerprint(drawing):
        raise InputError("the graph is no longer the one that it was posed on")
    exercise = Exercise(kind, entry.get("feedback") is True, _text(entry, "ticket"), _text(entry, "student"))
    if kind != "table":
        return exercise
    question, graph = _question(entry, drawing), drawing.graph()
    subtree = Subtree.of(graph, question)
    if not subtree.within_reach:
        raise InputError("its table is too large to fill in by hand")
    names, rows = [graph.names[v] for v in subtree.shared], as_list(entry.get("rows", []), '"rows"')
    if len(rows) > MOST_ROWS:
        raise InputError(f"the answer is past the limit of {MOST_ROWS} rows")
    return exercise._replace(
        question=question, rows=tuple(_row(row, names, f"row {i}") for i, row in enumerate(rows, 1))
    )


def _text(entry: dict[str, Any], key: str) -> str:
    if not isinstance(value := entry.get(key, ""), str):
        raise InputError(f'"{key}" is not text')
    return str(value)


def _question(entry: dict[str, Any], drawing: Drawing) -> Question:
    algorithm = next((name for name in ALGORITHMS if name == entry.get("algorithm")), None)
    if algorithm is None:
        raise InputError(f'"algorithm" is not one of {", ".join(ALGORITHMS)}')
    if not isinstance(entry.get("tree"), dict) or "bags" not in entry["tree"]:
        raise InputError('"tree" has no bags')
    tree, graph = own_tree.parsed(entry["tree"], drawing.vertices), drawing.graph()
    checked = check(tree, graph, graph.names)
    if checked is None or checked.faults:
        raise fault('"tree"', checked.faults[0].text if checked else "it has no bags")
    bag = own_tree.bag_numbered(entry.get("bag"), '"bag"', len(tree.bags))
    if bag == tree.root:
        raise InputError('"bag" is the root')
    return Question(algorithm, whole(str(entry.get("colors")), '"colors"', 1, MAX_COLOR), tree, bag)


def _row(entry: object, names: list[str], place: str) -> Row:
    if not isinstance(entry, dict) or not isinstance(entry.get("possible"), bool | None):
        raise fault(place, 'it is not an object whose "possible" is true, false or null')
    colors = tuple(whole(text, place, 0, MAX_COLOR) for text in _by_name(entry.get("colors"), names, place))
    spends = as_list(entry.get("spends", []), f'"spends" in {place}')
    if len(spends) > MOST_SPENDS:
        raise fault(place, f"it is past the limit of {MOST_SPENDS} spends")
    amounts = (tuple(_amount(text, place) for text in _by_name(spend, names, place)) for spend in spends)
    return Row(colors, entry.get("possible"), tuple(amounts))


def _by_name(entry: object, names: list[str], place: str) -> list[str]:
    if not isinstance(entry, dict) or entry.keys() != set(names):
        raise fault(place, f"it needs a value for each of {', '.join(map(quoted, names))}")
    return [str(entry[name]) for name in names]


def _amount(text: str, place: str) -> Fraction:
    try:
        amount = parse_number(text)
    except InputError as error:
        raise fault(place, error) from None
    if amount < 0:
        raise fault(place, f"the spend {quoted(text)} is below 0")
    return amount
