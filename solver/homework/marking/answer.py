"""One document's answer, carried over to the graph and the question in the key, and judged there."""

from dataclasses import replace
from typing import Any, NamedTuple

from solver.core.errors import InputError, quoted
from solver.core.weights import format_weight
from solver.core.words import counted
from solver.drawings.drawing import Drawing
from solver.formats import exact_json, own_tree, read_data, task
from solver.formats.options import ReadOptions
from solver.formats.text import decode
from solver.homework.judgement import Judgement, Reason
from solver.homework.judging import judge
from solver.homework.key import Sheet


class Document(NamedTuple):
    drawing: Drawing
    keys: dict[str, Any]  # as the file has them; the drawing leaves out what does not fit its own graph

    def entry(self, key: str) -> dict[str, Any]:
        entries = (self.keys.get(name) for name in (key, f"{key} set aside"))
        return next((entry for entry in entries if isinstance(entry, dict)), {})


class Judged(NamedTuple):
    judgement: Judgement
    drawing: Drawing | None = None  # the key's graph with the student's answer


def read_document(data: bytes) -> Document:
    if not data.strip():
        raise InputError("it is empty")
    drawing = read_data(data, options=ReadOptions("wimp")).drawing
    return Document(drawing, exact_json.loads(decode(data, [])))


def judged(document: Document, sheet: Sheet) -> Judged:
    given, answer, entry = document.drawing, sheet.handout, document.entry(task.KEY)
    if sheet.exercise.kind == "color":
        answer = answer.colored({name: vertex.color for name, vertex in given.vertices.items()})
    if change := _change(given, answer):
        return Judged(change, answer)
    if entry.get("kind", sheet.exercise.kind) != sheet.exercise.kind:
        return Judged(Judgement("altered", f"The task was changed to {quoted(entry['kind'])}."), answer)
    if sheet.exercise.question and entry and not _asks_the_same(entry, sheet):
        return Judged(Judgement("altered", "The table is not the one that was asked for."), answer)
    try:
        answer = _with_tree(answer, document) if sheet.exercise.kind == "decompose" else _with_rows(answer, entry)
    except InputError as error:
        return Judged(Judgement("unreadable", f"The answer cannot be read: {error}."))
    return Judged(judge(answer, sheet.optimum), answer)


def _with_tree(handout: Drawing, document: Document) -> Drawing:
    entry = document.entry(own_tree.KEY)
    tree = own_tree.parsed(entry, handout.vertices) if entry.keys() & {"bags", "order"} else None
    return replace(handout, decomposition=tree if tree and not tree.blank else None)


def _with_rows(handout: Drawing, entry: dict[str, Any]) -> Drawing:
    exercise = handout.about.exercise
    if not (exercise and exercise.question and entry):
        return handout
    rows = task.parsed(entry | {"graph": task.fingerprint(handout)}, handout).rows
    return replace(handout, about=handout.about._replace(exercise=exercise._replace(rows=rows)))


def _asks_the_same(entry: dict[str, Any], sheet: Sheet) -> bool:
    try:
        asked = task.parsed(
            entry | {"kind": "table", "graph": task.fingerprint(sheet.solved), "rows": []}, sheet.solved
        )
    except InputError:
        return False
    return asked.question == sheet.exercise.question


def _change(given: Drawing, handout: Drawing) -> Judgement | None:
    """The first difference is named, and all that the handout's picture can show are in the reason."""
    lost = [name for name in handout.vertices if name not in given.vertices]
    changes = [f"vertex {quoted(name)} is gone" for name in lost]
    changes += [f"vertex {quoted(name)} is new" for name in given.vertices if name not in handout.vertices]
    arcs = []
    for (u, v), arc in handout.arcs.items():
        now = given.arcs.get((u, v))
        if now is None or now.weight != arc.weight:
            how = f"weighs {format_weight(now.weight)[:40]}, not {format_weight(arc.weight)}" if now else "is gone"
            changes.append(f"the arc from {quoted(u)} to {quoted(v)} {how}")
            arcs.append((u, v))
    changes += [f"the arc from {quoted(u)} to {quoted(v)} is new" for u, v in given.arcs if (u, v) not in handout.arcs]
    if not changes:
        return None
    more = f", with {counted(len(changes) - 1, 'more change')}" if len(changes) > 1 else ""
    return Judgement("altered", f"This is not the graph that was handed out: {changes[0]}{more}.", Reason(lost, arcs))
