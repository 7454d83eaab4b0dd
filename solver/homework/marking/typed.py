"""Answers from paper, typed a line each as `student: question: answer`."""

import json
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

from solver.core.errors import InputError, quoted
from solver.core.words import counted, listed
from solver.drawings.drawing import MAX_COLOR, Drawing
from solver.drawings.subtree import Subtree
from solver.formats import exact_json, own_tree, task
from solver.formats.draft import whole
from solver.formats.exact_json import Number
from solver.homework.judging import judge
from solver.homework.key import Assignment, Sheet
from solver.homework.marking.answer import Judged

HELP = """\
A line for each answer, as student: question: answer. The student is a name, an ID or an e-mail address.

Ann Lee: 1: a c | b d e   (a coloring, color by color; or a=1 b=2 c=1)
Ann Lee: 2: c a b e d   (an elimination order)
Ann Lee: 2: a b c | b c d | c e; 1-2 1-3   (bags and the tree’s edges; without edges, a path)
Ann Lee: 3: 11 n | 12 y   (a table’s rows; for Algorithm 2, spends as in 12 0.5 0; 0 1/4)
Ann Lee: 3: -   (takes a typed answer back)"""

_WORD = re.compile(r'"([^"]*)"|([|;=])|([^\s,|;="]+)')


class BadLine(NamedTuple):
    number: int
    text: str
    cause: str

    def __str__(self) -> str:
        return f"line {self.number}: {self.cause}"


class Class:
    """Finds the student or the task that the teacher names."""

    def __init__(self, assignment: Assignment) -> None:
        self._assignment = assignment
        self._known: list[dict[str, set[int]]] = [{}, {}, {}]  # the surest first
        for index in range(len(assignment.sheets)):
            person = assignment.person(index)
            exact = [person.name, person.id, person.email]
            keys = exact, map(_folded, [*exact, *person.aliases]), [_in_any_order(person.name)]
            for known, names in zip(self._known, keys):
                for name in filter(None, names):
                    known.setdefault(name, set()).add(index)

    def student(self, name: str) -> int:
        for known, key in zip(self._known, (name.strip(), _folded(name), _in_any_order(name))):
            if len(found := known.get(key, set())) > 1:
                names = listed([quoted(self._assignment.sheets[index].student) for index in sorted(found)])
                raise InputError(f"{quoted(name)} fits {names}")
            if found:
                return min(found)
        raise InputError(f"no student has the name or ID {quoted(name)}")

    def sheet(self, name: str, question: str) -> Sheet:
        problems, student = self._assignment.problems, self.student(name)
        if not question and len(problems) > 1:
            raise InputError(f"the question's number is missing, and the sheet has {len(problems)}")
        return problems[whole(question or "1", "the question", 1, len(problems)) - 1].sheets[student]


def _folded(text: str) -> str:
    bare = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return " ".join(bare.replace(",", " ").split())


def _in_any_order(name: str) -> str:
    return " ".join(sorted(_folded(name).split()))


def take_lines(text: str, assignment: Assignment, typed: dict[str, str]) -> list[BadLine]:
    """The good lines go into `typed`, by ticket."""
    students, bad = Class(assignment), []
    seen: dict[str, tuple[int, str]] = {}
    for number, line in enumerate(text.splitlines(), 1):
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        try:
            if not (parts := re.fullmatch(r"([^:\t]+)[:\t]\s*(?:([0-9]+) *[:\t])?(.*)", line.strip())):
                raise InputError("it is not of the form student: question: answer")
            if not parts[3].strip():
                raise InputError("it has no answer")
            sheet, answer = students.sheet(parts[1], parts[2] or ""), parts[3].strip()
            if answer != "-":
                judge_typed(answer, sheet)
            earlier, other = seen.setdefault(ticket := sheet.exercise.ticket, (number, answer))
            if other != answer:
                raise InputError(f"line {earlier} has another answer to this task")
        except InputError as error:
            bad.append(BadLine(number, line, str(error)))
            continue
        if answer == "-":
            typed.pop(ticket, None)
        else:
            typed[ticket] = answer
    return bad


def judge_typed(text: str, sheet: Sheet) -> Judged:
    read = {"color": _colored, "decompose": _decomposed, "table": _tabled}[sheet.exercise.kind]
    answer = read(text, sheet.handout)
    return Judged(judge(answer, sheet.optimum), answer)


def _groups(text: str) -> list[list[str]]:
    """The words between bars. A name with a space or a sign in it stands in double quotes."""
    groups: list[list[str]] = [[]]
    for name, sign, word in _WORD.findall(text):
        if sign == "|":
            groups.append([])
        else:
            groups[-1].append(name or sign or word)
    return groups


def _colored(text: str, handout: Drawing) -> Drawing:
    groups = _groups(text)
    pairs: Iterable[tuple[str, object]] = [(name, color) for color, group in enumerate(groups, 1) for name in group]
    if "=" in (words := groups[0]):
        if len(groups) > 1 or len(words) % 3 or set(words[1::3]) != {"="}:
            raise InputError("a coloring is written as a c | b d, or as a=1 b=2")
        pairs = zip(words[::3], words[2::3])
    colors: dict[str, int] = {}
    for name, color in pairs:
        if name not in handout.vertices:
            raise InputError(f"there is no vertex {quoted(name)}")
        if name in colors:
            raise InputError(f"vertex {quoted(name)} is there twice")
        colors[name] = whole(str(color), f"the color of {quoted(name)}", 1, MAX_COLOR)
    return handout.colored(colors)


def _decomposed(text: str, handout: Drawing) -> Drawing:
    bags = _groups(text)
    entry: dict[str, Any] = {"order": bags[0]}
    if ";" in (last := bags[-1]):
        bags[-1], edges = last[: last.index(";")], last[last.index(";") + 1 :]
        edges = re.sub(r" ?[-–—] ?", "-", " ".join(edges)).split()
        entry = {"bags": bags, "edges": [[*map(Number, edge.split("-"))] for edge in edges]}
    elif len(bags) > 1:
        path = pairwise(Number(str(number)) for number in range(1, len(bags) + 1))
        entry = {"bags": bags, "edges": [*map(list, path)]}
    return replace(handout, decomposition=own_tree.parsed(entry, handout.vertices))


def _tabled(text: str, handout: Drawing) -> Drawing:
    exercise, entry, graph = handout.about.exercise, task.entry_of(handout), handout.graph()
    assert exercise and exercise.question and entry
    names = [graph.names[v] for v in Subtree.of(graph, exercise.question).shared]
    spending = exercise.question.algorithm == "precision"
    rows = [_row(row, f"row {i}", names, spending) for i, row in enumerate(text.strip("| ").split("|"), 1)]
    read = task.parsed(exact_json.loads(json.dumps(entry | {"rows": rows})), handout).rows
    return replace(handout, about=handout.about._replace(exercise=exercise._replace(rows=read)))


def _row(text: str, place: str, names: list[str], spending: bool) -> dict[str, Any]:
    if not (parts := re.fullmatch(rf"((?:[1-9][\s,]*){{{len(names)}}})(?![0-9](?<![\s,].)):?(.*)", text.strip())):
        raise InputError(f"{place} must begin with a color for each of {listed([*map(quoted, names)])}")
    row, said = {"colors": dict(zip(names, re.findall("[1-9]", parts[1])))}, parts[2].strip().lower()
    if said in ("", "n", "no"):
        return {**row, "possible": False if said else None}
    if said in ("y", "yes"):
        return {**row, "possible": True}
    spends = _spends(said)
    if not spending or any(len(spend) != len(names) for spend in spends):
        wanted = f"spends of {counted(len(names), 'number')} each" if spending else "y"
        raise InputError(f"{place} has {quoted(said)} after its colors, and needs n or {wanted}")
    return {**row, "possible": True, "spends": [dict(zip(names, spend)) for spend in spends]}


def _spends(text: str) -> list[list[str]]:
    """As `0.5 0; 0 1/4`, or as the solutions print them, in parentheses. A comma between digits is a decimal one."""
    spends = re.sub(r",(?![0-9])", " ", re.sub(r"[()]", ";", text)).split(";")
    return [spend.split() for spend in spends if spend.strip() not in ("", "or")] or [[]]
