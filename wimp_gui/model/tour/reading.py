"""Reads a tour from its TOML file, with all its graphs. An error names the file, the stop and the key."""

import tomllib
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from solver.core.errors import InputError, quoted
from solver.drawings.drawing import MAX_COLOR, Drawing
from solver.formats import read_file
from solver.formats.disk import read_bytes
from solver.solving.table import PLAYABLE
from wimp_gui.assets import examples
from wimp_gui.model.tour.tour import Choice, Choose, Color, Scene, Select, Separate, Stop, Task, Tour

T = TypeVar("T")

_LONGEST_TEXT, _LONGEST_LABEL, _MOST_CHOICES = 500, 50, 5  # so that the bar leaves room for the graph on a laptop
_MOST_LINES = 6  # likewise
_LAST_STEP = 5000  # every step up to the one shown is recorded, while the student waits
_KINDS = {str: "text in quotes", int: "a whole number", bool: "true or false", list: "a list", dict: "a table"}
_SCENE_KEYS = ("algorithm", "step", "bag", "separator", "paint", "panel")
_TASK_KEYS = ("choices", "select", "separate", "color")


class _Table:
    """A TOML table that knows where it is."""

    def __init__(self, values: Any, place: str, keys: Collection[str] | None) -> None:
        self.values, self.place = values, place
        if not isinstance(values, dict):
            raise self.error("this must be a table")
        for key in values:
            if keys is not None and key not in keys:
                raise self.error(f"there is no key {quoted(key)}; there are {', '.join(keys)}")

    def error(self, message: str) -> InputError:
        return InputError(f"{self.place}: {message}")

    def get(self, key: str, kind: type[T], default: T | None = None) -> T:
        value = self.values.get(key, default)
        if value is None:
            raise self.error(f"{quoted(key)} is missing")
        if type(value) is not kind:
            raise self.error(f"{quoted(key)} must be {_KINDS[kind]}")
        return value

    def table(self, key: str, keys: Collection[str] | None) -> "_Table":
        return _Table(self.values.get(key, {}), f"{self.place}, {key}", keys)

    def text(self, key: str, needed: bool = True, longest: int = _LONGEST_TEXT) -> str:
        text = self.get(key, str, None if needed else "").strip()
        lines = _MOST_LINES if longest == _LONGEST_TEXT else 1
        if needed and not text:
            raise self.error(f"{quoted(key)} is empty")
        if len(text) > longest:
            raise self.error(f"{quoted(key)} has {len(text):,} characters, and {longest} fit")
        if len(text.splitlines()) > lines:
            raise self.error(f"{quoted(key)} has too many lines; the most is {lines}")
        return text

    def number(self, key: str, most: int, default: int | None = None) -> int:
        number = self.get(key, int, default)
        if key in self.values and not 1 <= number <= most:
            raise self.error(f"{quoted(key)} must be from 1 to {most:,}")
        return number

    def one_of(self, key: str, names: Collection[str], default: str) -> str:
        name = self.get(key, str, default)
        if key in self.values and name not in names:
            raise self.error(f"{quoted(key)} is {quoted(name)}, and must be one of {', '.join(names)}")
        return name

    def vertices(self, names: Collection[Any], drawing: Drawing) -> list[str]:
        for name in names:
            if not isinstance(name, str):
                raise self.error("the name of a vertex must be in quotes")
            if name not in drawing.vertices:
                raise self.error(f"the graph has no vertex {quoted(name)}")
        return list(names)


def read_tour(path: Path, panels: Collection[str]) -> Tour:
    """`panels` are the names of those that a stop may bring to the front."""
    try:
        values = tomllib.loads(read_bytes(path).decode("utf-8-sig"))
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}: line {line} is not UTF-8 text") from None
    except RecursionError:
        raise InputError(f"{path}: its brackets are nested too deeply") from None
    except ValueError as error:
        raise InputError(f"{path}: {error}") from None
    top, stops = _Table(values, str(path), ("title", "stop")), list[Stop]()
    title, keys = top.text("title", longest=_LONGEST_LABEL), ("title", "text", "graph", "question", "answer", "then")
    for number, each in enumerate(top.get("stop", list, []), 1):
        table = _Table(each, f"{path}, stop {number}", (*keys, *_SCENE_KEYS, *_TASK_KEYS))
        drawing = stops[-1].drawing if stops and "graph" not in each else _graph(table, path.parent)
        stops.append(_stop(table, drawing, panels))
    if not stops:
        raise top.error("there is no [[stop]]")
    return Tour(title, tuple(stops))


def _graph(table: _Table, folder: Path) -> Drawing:
    name = table.text("graph")
    gallery = {path.stem.partition("-")[2]: path for path in examples()}
    if name not in gallery and not (name.lower().endswith(".wimp") and name.isprintable()):
        raise table.error(f"the graph {quoted(name)} is neither a .wimp file nor one of {', '.join(gallery)}")
    try:
        drawing = read_file(gallery.get(name, folder / name)).drawing
    except InputError as error:
        raise table.error(str(error)) from None
    if not drawing.vertices or any(vertex.at is None for vertex in drawing.vertices.values()):
        raise table.error(f"the graph {quoted(name)} is not drawn; draw it in Wimp, and save it")
    # The stop's text takes the place of the note, which may give the answer away.
    return replace(drawing, about=drawing.about._replace(note="", title=drawing.about.title or Path(name).stem))


def _stop(table: _Table, drawing: Drawing, panels: Collection[str]) -> Stop:
    title, text = table.text("title", longest=_LONGEST_LABEL), table.text("text")
    scene, task = _scene(table, drawing, panels, ""), _task(table, drawing)
    if not task and table.values.keys() & {"question", "answer", "then"}:
        raise table.error(f"a question needs one of {', '.join(_TASK_KEYS)}")
    if isinstance(task, Color) and (scene.step or scene.paint):
        raise table.error("'color' cannot go with 'step' or 'paint', which hide the student's colors")
    then = scene
    if "then" in table.values:
        then = _scene(table.table("then", _SCENE_KEYS), drawing, panels, scene.algorithm)
    question, answer = (table.text(key, needed=bool(task)) for key in ("question", "answer"))
    return Stop(title, text, drawing, scene, question, task, answer, then)


def _scene(table: _Table, drawing: Drawing, panels: Collection[str], algorithm: str) -> Scene:
    algorithm, step = table.one_of("algorithm", PLAYABLE, algorithm), table.number("step", _LAST_STEP, 0)
    if (step and not algorithm) or ("algorithm" in table.values and not step):
        raise table.error("'algorithm' and 'step' go together")
    if step and drawing.about.practice:
        raise table.error("the graph opens in practice, where no algorithm runs")
    paint = table.table("paint", None)
    colors = {name: paint.number(name, MAX_COLOR) for name in paint.vertices(paint.values, drawing)}
    bag, separator = (table.number(key, MAX_COLOR, 0) for key in ("bag", "separator"))
    return Scene(algorithm, step, bag, separator, colors, table.one_of("panel", panels, ""))


def _task(table: _Table, drawing: Drawing) -> Task | None:
    match [key for key in _TASK_KEYS if key in table.values]:
        case []:
            return None
        case ["choices"]:
            return _choose(table)
        case ["select"]:
            part = table.table("select", ("vertices", "missing", "extra"))
            names = part.vertices(part.get("vertices", list), drawing)
            if not names:
                raise part.error("'vertices' is empty")
            return Select(frozenset(names), part.text("missing"), part.text("extra"))
        case ["separate"]:
            part = table.table("separate", ("ends", "most"))
            ends = part.vertices(part.get("ends", list), drawing)
            if len(ends) != 2 or ends[0] == ends[1]:
                raise part.error("'ends' must name two vertices")
            return Separate((ends[0], ends[1]), part.number("most", len(drawing.vertices)))
        case ["color"]:
            return Color(table.table("color", ("most",)).number("most", MAX_COLOR))
        case several:
            raise table.error(f"a stop asks one thing, and this has {' and '.join(several)}")


def _choose(table: _Table) -> Choose:
    choices, right = [], []
    for i, each in enumerate(table.get("choices", list)):
        part = _Table(each, f"{table.place}, choice {i + 1}", ("text", "wrong", "right"))
        is_right = part.get("right", bool, False)
        if is_right == ("wrong" in each):
            raise part.error("a choice has either right = true, or its reason in 'wrong'")
        choices.append(Choice(part.text("text", longest=_LONGEST_LABEL), part.text("wrong", needed=not is_right)))
        right += [i] if is_right else []
    if len(right) != 1 or not 2 <= len(choices) <= _MOST_CHOICES:
        raise table.error(f"there must be 2 to {_MOST_CHOICES} choices, of which exactly one is right")
    return Choose(tuple(choices), right[0])
