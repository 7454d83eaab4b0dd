"""What the formats with attributes on vertices and edges share: names, directions, and which number is the weight."""

import html
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from solver.core.errors import InputError, Place, fault, quoted, where
from solver.core.weights import format_weight, parse_number, parse_whole
from solver.core.words import listed
from solver.drawings.drawing import MAX_COLOR, Drawing, Vertex
from solver.drawings.size import check_size
from solver.formats.directions import is_undirected
from solver.formats.draft import Draft, DraftArc, coordinate
from solver.formats.options import ReadOptions
from solver.formats.rules import is_number, note_left_out

Values = Mapping[str, str]  # by lower-case name

_WEIGHT = re.compile(r"(e|edge|arc)?[ _.]?(weights?|gewicht|poids|peso)|wt?")
_LIKE_WEIGHT = re.compile(r"value|cost|strength|interference")
_BOOKKEEPING = re.compile(
    r"(.*[ _.]|edge|su)?(id|key|index)|source|target|from|to|exact_weight|bend|[xyzrgb]|color|size|width|thickness"
    r"|year|time(stamp)?|(shared )?name|selected|directed"
)
_DIRECTION_NAMES = ("type", "direction", "edge type", "edgetype", "edge_type")
_TRUTHS = dict.fromkeys(("true", "1", "yes"), True) | dict.fromkeys(("false", "0", "no"), False)


class Node(NamedTuple):
    id: str
    values: Values  # `label`, `exact_name`, `x`, `y` and `color` count
    place: Place


class Edge(NamedTuple):
    source: str
    target: str
    values: Values
    place: Place
    undirected: bool
    doubt: str = ""  # what speaks against that

    def drawn(self, head: bool, tail: bool) -> "Edge":
        """As its arrows show it. With none or two, it goes both ways."""
        if head == tail:
            return self._replace(undirected=True, doubt="")
        source, target = (self.source, self.target) if head else (self.target, self.source)
        doubt = "this edge is called undirected, but is drawn with an arrow" if self.undirected else ""
        return self._replace(source=source, target=target, doubt=doubt)


def says_undirected(word: str, place: Place) -> bool:
    """Of a direction's name in any language, or of the answer to "directed?"."""
    directed = _TRUTHS.get(word.strip().lower())
    undirected = is_undirected(word) if directed is None else not directed
    if undirected is None:
        raise fault(place, f"the direction {quoted(word)} is neither directed nor undirected")
    return undirected


def gathered(pairs: Iterable[tuple[str, str]], place: Place) -> dict[str, str]:
    """Of a repeated attribute the last counts, unless that would decide the graph."""
    values: dict[str, str] = {}
    for key, value in pairs:
        if (first := values.get(key, value)) != value and key in ("weight", "source", "target"):
            if not (is_number(first) and is_number(value) and parse_number(first) == parse_number(value)):
                raise fault(place, f"the {key} is given twice, as {quoted(first)} and as {quoted(value)}")
        values[key] = value
    return values


def assemble(nodes: list[Node], edges: list[Edge], options: ReadOptions | None = None) -> Draft:
    """A vertex is named by its label if it has one, and otherwise by its id."""
    draft, options = Draft(), options or ReadOptions()
    check_size(len(nodes), len(edges), "the file")
    name = _names(nodes, draft.notes)
    colored = all(_is_color(node.values.get("color", "1")) for node in nodes)
    for id, values, place in nodes:
        x, y = (values.get(axis, "").replace(",", ".") for axis in "xy")
        at = complex(coordinate(x, place), coordinate(y, place)) if is_number(x) and is_number(y) else None
        draft.declare(Vertex(name[id], at, int(values.get("color", 0)) if colored else 0), place)
    for edge in edges:
        if edge.source not in name or edge.target not in name:
            raise fault(edge.place, f"there is no vertex {quoted(edge.target if edge.source in name else edge.source)}")
    present = dict.fromkeys(key for edge in edges for key in edge.values)
    key = _weight_key(edges, present, options, draft.notes) if options.defect is None else ""
    telling = [each for each in _DIRECTION_NAMES if each in present]
    settled: dict[bool, bool] = {}  # what becomes of the edges in doubt, by whether they are declared undirected
    for edge in edges:
        values, place = edge.values, edge.place
        bend = coordinate(values["bend"], place) if is_number(values.get("bend")) else None
        label = values.get(key, "").strip() if key == "label" else None  # the rules see whether labels are weights
        weight = values.get(key) if key and label is None else None
        if key == "weight":
            weight = _exact(weight, values.get("exact_weight"))
        undirected = edge.undirected
        if (telling or edge.doubt) and not options.undirected and (doubt := _doubt(edge, telling)):
            if undirected not in settled:
                ways = {
                    "directed": "the arcs in question go one way",
                    "undirected": "the arcs in question go both ways",
                }
                first, second = sorted(ways, reverse=undirected)
                meanings = {first: f"{ways[first]} ({where(place)}: {doubt})", second: ways[second]}
                settled[undirected] = options.presume(draft, place, doubt, meanings) == "undirected"
            undirected = settled[undirected]
        draft.arcs.append(DraftArc(name[edge.source], name[edge.target], weight, place, undirected, label, bend))
    return draft


def _doubt(edge: Edge, telling: list[str]) -> str:
    for key in telling:
        if (said := is_undirected(edge.values.get(key, ""))) is not None:
            declared = "undirected" if edge.undirected else "directed"
            return (
                ""
                if said == edge.undirected
                else f"this edge is {declared}, but its {key} is {quoted(edge.values[key])}"
            )
    return edge.doubt


def one_line(label: str) -> str:
    return " ".join(label.split())


def negated(number: str) -> str:
    """For the formats whose y points up."""
    return number[1:] if number.startswith("-") else f"-{number.lstrip('+')}"


def unescape(text: str) -> str:
    """Only whole entities, so that 'R&D&copy' stays."""
    return re.sub(r"&#?\w{1,10};", lambda entity: html.unescape(entity[0]), text) if "&" in text else text


def _names(nodes: list[Node], notes: list[str]) -> dict[str, str]:
    wanted: dict[str, str] = {}
    for id, values, place in nodes:
        if id in wanted:
            raise fault(place, f"there are two vertices with the id {quoted(id)}")
        label = values.get("label", id)
        exact = values.get("exact_name", id)  # counts while the label, which other tools edit, still agrees
        wanted[id] = exact if label == exact else one_line(label) or id
    shared = {label for label, times in Counter(wanted.values()).items() if times > 1}
    if shared:
        notes.append(
            f"Several vertices are labelled {listed(sorted(map(quoted, shared)), 3)}, so their ids were added."
        )
    return {id: f"{label} ({id})" if label in shared else label for id, label in wanted.items()}


def _is_color(text: str) -> bool:
    with suppress(InputError):
        return bool(parse_whole(text, 1, MAX_COLOR))
    return False


def _weight_key(edges: list[Edge], present: Iterable[str], options: ReadOptions, notes: list[str]) -> str:
    """The attribute that holds the weights, which may be the label."""
    if options.columns:
        key = options.columns[0].lower()
        if len(options.columns) > 1 or key not in present:
            raise InputError(
                f"here --columns names one edge attribute; there is {listed([*map(quoted, present)], 8) or 'none'}"
            )
        return key
    numbers = _numeric(edges)
    named = [key for pattern in (_WEIGHT, _LIKE_WEIGHT) for key in numbers if pattern.fullmatch(key)]
    key = "weight" if "weight" in present else [*named, "label"][0]
    if key not in ("weight", "label"):
        notes.append(f"The edge attribute {quoted(key)} was taken as the weight.")
    note_left_out(notes, [other for other in numbers if other != key])
    return key


def _numeric(edges: list[Edge]) -> list[str]:
    """Each attribute that is a number somewhere."""
    counts: dict[str, bool] = {"label": False}
    for edge in edges:
        for key, value in edge.values.items():
            if key not in counts and ((plain := _BOOKKEEPING.fullmatch(key)) or is_number(value)):
                counts[key] = not plain
    return [key for key in counts if counts[key]]


def _exact(weight: str | None, exact: str | None) -> str | None:
    """Wimp's exact weight counts only while the plain one beside it, which other tools edit, still agrees."""
    if weight and exact and is_number(weight) and is_number(exact):
        return exact if abs(parse_number(weight) - parse_number(exact)) < Fraction(1, 10**15) else weight
    return weight


def portable(weight: Fraction) -> str:
    """Exact text that no reader takes for a rounded float."""
    text = format_weight(weight)
    return text if len(text) < 15 else f"{weight.numerator}/{weight.denominator}"


def weight_values(weight: Fraction) -> dict[str, str]:
    """A number for other tools, and the exact weight too where that number is not it."""
    text = portable(weight)
    return {"weight": repr(float(weight)), "exact_weight": text} if "/" in text else {"weight": text}


def vertex_values(vertex: Vertex) -> dict[str, str]:
    values = {} if vertex.at is None else {"x": f"{vertex.at.real!r}", "y": f"{vertex.at.imag!r}"}
    return values | ({"color": str(vertex.color)} if vertex.color else {})


def arc_values(drawing: Drawing) -> Iterator[tuple[str, str, dict[str, str]]]:
    for (u, v), arc in drawing.arcs.items():
        yield u, v, weight_values(arc.weight) | ({} if arc.bend is None else {"bend": repr(arc.bend)})


def lowered(pairs: Iterable[tuple[str, object]]) -> dict[str, str]:
    return {key.lower(): str(value) for key, value in pairs if isinstance(value, str)}
