"""Graphviz's DOT. The parser is our own: pydot's takes time exponential in the nesting, and names no lines."""

import itertools
import re
from functools import lru_cache

from solver.core.errors import InputError, fault, quoted
from solver.core.weights import parse_number
from solver.drawings.drawing import Drawing
from solver.drawings.size import check_size
from solver.formats.attributed.attributes import (
    Edge,
    Node,
    assemble,
    negated,
    portable,
    says_undirected,
    unescape,
    weight_values,
)
from solver.formats.counts import chosen_graph, foresee, note_other_graphs
from solver.formats.draft import MAX_NESTING, Draft
from solver.formats.options import ASSUMPTIONS, Reading, ReadOptions, ambiguous
from solver.formats.rules import is_number, is_zero, label_weight

_GAP = r"(?>(?:\s++|//[^\n]*+|#[^\n]*+|/\*.*?\*/)*)"
_TEXT = r'"(?>(?:[^"\\]++|\\.)*)"'
_WORD = r"-?[\d.]++[eE][-+]\d++|-?(?>(?:[\w.]++|[^\x00-\x7f\s])+)(?!-\w)"
_ID = rf"{_TEXT}(?>(?:{_GAP}\+{_GAP}{_TEXT})*)|<(?>(?:[^<>]++|<[^<>]*+>)*)>|{_WORD}"
_TOKEN = re.compile(rf"{_GAP}(?:(?P<mark>->|--|[][{{}};,=:]|\Z)|(?P<id>{_ID})|(?P<stray>\S++))", re.DOTALL)
_PAIR = re.compile(rf"{_GAP}(?![\d.-])({_ID})(?>(?:{_GAP}={_GAP}({_ID}))?)(?:{_GAP}[,;])?", re.DOTALL)
_PIECE = re.compile(rf"({_TEXT})(?:{_GAP}\+{_GAP})?", re.DOTALL)
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_ESCAPES = {'"': '"', "\\": "\\", "\n": ""}
_POSITION = re.compile(r"\s*([-+\d.eE]+)\s*,\s*([-+\d.eE]+)")
_STYLE = re.compile(  # Graphviz's own attributes, whose numbers are no weights
    r"(pen|label)?(width|font.*|distance|angle)|.*(color|port|tooltip|url|href)|arrowsize|(min)?len|(same|l)(head|tail)"
    r"|constraint|decorate|(head|tail)clip|layer|showboxes|comment|class|(.*_|x)?lp|_.*"
)
_WAYS = {"none": (False, False), "forward": (True, False), "back": (False, True), "both": (True, True)}  # head, tail
_MOST_ATTRIBUTES = 200  # Graphviz has fewer, and each edge gets a copy of the defaults

Defaults = dict[str, dict[str, str]]  # for "node" and for "edge"


@lru_cache(maxsize=1024)
def _is_style(key: str) -> bool:
    return key != "wimp_color" and bool(_STYLE.fullmatch(key))


def _content(id: str) -> str:
    if id[0] == '"':
        return id[1:-1] if id.count('"') == 2 else "".join(piece[1:-1] for piece in _PIECE.findall(id))
    return re.sub(r"<[^<>]*>", " ", id[1:-1]).strip() if id[0] == "<" else id


class _Parser:
    def __init__(self, text: str) -> None:
        self._text = text
        self._line, self._counted = 1, 0
        self._move_to(0)
        self._nodes: dict[str, tuple[dict[str, str], int]] = {}
        self._edges: list[Edge] = []
        self._subgraphs: dict[str, dict[str, None]] = {}
        self._earlier_edges = 0

    def _move_to(self, position: int) -> None:
        token = _TOKEN.match(self._text, position)
        assert token, "whatever is no other token is a stray one"
        self._token, self._word = token, token[token.lastindex or 0].lower()

    def _advance(self) -> None:
        self._move_to(self._token.end())

    def _here(self) -> int:
        start = self._token.start(self._token.lastindex or 0)
        self._line, self._counted = self._line + self._text.count("\n", self._counted, start), start
        return self._line

    def _take(self, *words: str) -> bool:
        if found := self._word in words:
            self._advance()
        return found

    def _unexpected(self, wanted: str) -> InputError:
        if stray := self._token["stray"]:
            return fault(self._here(), f"{quoted(stray)} is out of place, needs quotes, or is never closed")
        found = f"not {quoted(self._token['id'] or self._word)}" if self._word else "but the file ends"
        return fault(self._here(), f"expected {wanted}, {found}")

    def _id(self) -> str:
        if not (id := self._token["id"]):
            raise self._unexpected("a name")
        self._advance()
        return _content(id)

    def graphs(self) -> list[tuple[list[Node], list[Edge]]]:
        graphs: list[tuple[list[Node], list[Edge]]] = []
        while self._word or not graphs:
            self._nodes, self._edges, self._subgraphs = {}, [], {}
            self._take("strict")
            if not self._take("graph", "digraph"):
                raise self._unexpected("nothing after the graph's '}'" if graphs else "'graph' or 'digraph'")
            if self._word != "{":
                self._id()
            self._block({"node": {}, "edge": {}}, 1)
            self._take(";")
            graphs.append(([_node(name, *entry) for name, entry in self._nodes.items()], self._edges))
            self._earlier_edges += len(self._edges)
        return graphs

    def _block(self, outer: Defaults, depth: int) -> list[str]:
        if depth > MAX_NESTING:
            raise fault(self._here(), f"the subgraphs are nested past the limit of {MAX_NESTING} levels")
        if not self._take("{"):
            raise self._unexpected("'{'")
        defaults, members = dict(outer), []
        while not self._take("}"):
            if (kind := self._word) in ("graph", "node", "edge"):
                self._advance()
                if self._word != "[":
                    raise self._unexpected(f"'[' after the keyword {kind}")
                defaults[kind] = self._attributes(defaults.get(kind, {}))
            elif not self._take(";", ","):
                members += self._statement(defaults, depth)
        return list(dict.fromkeys(members))

    def _statement(self, defaults: Defaults, depth: int) -> list[str]:
        line, groups, arrows = self._here(), [self._operand(defaults, depth)], []
        while self._word in ("->", "--"):
            arrows.append(self._word)
            self._advance()
            groups.append(self._operand(defaults, depth, after_arrow=True))
        if arrows and "." in self._word and is_number(self._word) and self._here() == line:
            raise fault(line, f"{quoted(self._word)} would be a vertex; as a weight, write [weight={self._word}]")
        values = self._attributes(defaults["edge"] if arrows else {})
        if arrows and "xlabel" in values and "label" not in values:
            values = {"label" if key == "xlabel" else key: value for key, value in values.items()}
        for name in () if arrows else groups[0]:
            self._nodes[name][0].update(values)
        for arrow, sources, targets in zip(arrows, groups, groups[1:]):
            check_size(0, self._earlier_edges + len(self._edges) + len(sources) * len(targets), line)
            head, tail = _arrows(arrow, values, line)
            for ends in itertools.product(sources, targets):
                source, target = ends[::-1] if tail and not head else ends
                self._edges.append(Edge(source, target, values, line, head == tail))
        return [name for group in groups for name in group]

    def _operand(self, defaults: Defaults, depth: int, after_arrow: bool = False) -> list[str]:
        if self._take("subgraph") and self._word != "{":
            members = self._subgraphs.setdefault(self._id(), {})
            added = self._block(defaults, depth + 1) if self._word == "{" else []
            members.update(dict.fromkeys(added))
            return list(members) if after_arrow or self._word in ("->", "--") else added
        if self._word == "{":
            return self._block(defaults, depth + 1)
        names: list[str] = []
        while not names or self._take(","):
            line, name = self._here(), self._id()
            if "\\" in name:
                name = _ESCAPE.sub(lambda escape: _ESCAPES.get(escape[1], escape[0]), name)
            if not names and not after_arrow and self._take("="):  # an attribute of the graph
                self._id()
                if self._word in ("->", "--"):
                    raise self._unexpected("a new statement")
                return []
            while self._take(":"):  # a port
                self._id()
            if name not in self._nodes:
                check_size(len(self._nodes) + 1, 0, line)
                self._nodes[name] = dict(defaults["node"]), line
            names.append(name)
        return names

    def _attributes(self, defaults: dict[str, str]) -> dict[str, str]:
        values = dict(defaults) if self._word == "[" else defaults
        while self._word == "[":
            position = self._token.end()
            while pair := _PAIR.match(self._text, position):
                key, position = _content(pair[1]).lower(), pair.end()
                if not _is_style(key):
                    values[key] = _content(pair[2] or "true")
            if len(values) > _MOST_ATTRIBUTES:
                raise fault(self._here(), f"this list is past the limit of {_MOST_ATTRIBUTES} attributes")
            self._move_to(position)
            if not self._take("]"):
                raise self._unexpected("an attribute or ']'")
        return values


def _arrows(arrow: str, values: dict[str, str], line: int) -> tuple[bool, bool]:
    """Whether Graphviz draws an arrow at the head, and at the tail."""
    way = values.get("dir", "").lower() or ("forward" if arrow == "->" else "none")
    if way not in _WAYS:
        way = "none" if says_undirected(way, line) else "forward"
    head, tail = _WAYS[way]
    head_shape, tail_shape = values.get("arrowhead", "").lower(), values.get("arrowtail", "").lower()
    if way == "forward" and head_shape == "none" and tail_shape not in ("", "none"):
        raise fault(line, "Graphviz draws no arrowtail without dir; add dir=back, or dir=none for an undirected edge")
    return head and head_shape != "none", tail and tail_shape != "none"


def _node(name: str, given: dict[str, str], line: int) -> Node:
    def shown(escape: re.Match[str]) -> str:
        return {"N": name, "n": " ", "l": " ", "r": " ", "\n": ""}.get(escape[1], escape[1])

    values = {"label": unescape(_ESCAPE.sub(shown, given["label"]))} if "label" in given else {}
    if at := _POSITION.match(given.get("pos", "")):
        values |= {"x": at[1], "y": negated(at[2])}
    return Node(name, values | ({"color": given["wimp_color"]} if "wimp_color" in given else {}), line)


def _check_labels(edges: list[Edge], said: Draft) -> None:
    """Graphviz's weight is a hint for the layout, so a label with another number may be the one that is meant."""
    for edge in edges if any("weight" in edge.values for edge in edges) else ():
        label, weight = edge.values.get("label", ""), edge.values.get("weight", "")
        if label not in (weight, edge.values.get("exact_weight")) and is_number(label):
            # A tenth allows for a label that is the weight, rounded.
            if not is_number(weight) or 10 * abs(parse_number(label) - parse_number(weight)) > parse_number(weight):
                cause = f"the label is {quoted(label)}, and the weight is {quoted(weight) if weight else 'missing'}"
                readings = [Reading(f"the {key}s count", {"columns": (key,)}) for key in ("weight", "label")]
                if not weight:
                    raise ambiguous(edge.place, cause, readings[::-1])
                said.doubts.append(ambiguous(edge.place, cause, readings))
                said.notes.append(f"On line {edge.place}, {cause}. The weights were read; use {readings[1].advice}.")
                return


def _without_layout(edges: list[Edge], options: ReadOptions, said: Draft) -> list[Edge]:
    """`weight=0` on an invisible edge is a hint for the layout, and a weight only where the visible edges have some."""
    visible = [edge for edge in edges if "invis" not in edge.values.get("style", "")]
    if len(visible) == len(edges):
        return edges
    weighted = any("weight" in edge.values for edge in visible)
    labelled = any(is_number(label_weight(edge.values.get("label", ""))) for edge in visible)

    def unhinted(edge: Edge) -> Edge:
        hinted = "invis" in edge.values.get("style", "") and is_zero(edge.values.get("weight", "")) and not weighted
        return edge._replace(values={"label": "0"} if labelled else {}) if hinted else edge

    place, edges = (
        next(edge.place for edge in edges if "invis" in edge.values.get("style", "")),
        [*map(unhinted, edges)],
    )
    meanings = {"all": "the invisible edges belong to the graph", "visible": ASSUMPTIONS["visible"]}
    mixed = (
        len({"weight" in edge.values or is_number(label_weight(edge.values.get("label", ""))) for edge in edges}) > 1
    )
    if mixed and options.defect is None:  # together they could not be read
        meanings = dict(reversed(meanings.items()))
    return edges if options.presume(said, place, "this edge is invisible", meanings) == "all" else visible


def read(text: str, options: ReadOptions) -> Draft:
    foresee(0, text.count("->"), text.count("--") - 2 * text.count("---"))  # longer runs of dashes adorn comments
    graphs = _Parser(text).graphs()
    nodes, edges = graphs[chosen_graph(len(graphs), options)]
    said = Draft()
    edges = _without_layout(edges, options, said)
    if not options.columns and options.defect is None:
        _check_labels(edges, said)
    return note_other_graphs(assemble(nodes, edges, options).after(said), len(graphs), options)


def _quote(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _listed(values: dict[str, str]) -> str:
    return f" [{', '.join(f'{key}={_quote(value)}' for key, value in values.items())}]" if values else ""


def write(drawing: Drawing) -> str:
    placed = all(vertex.at is not None for vertex in drawing.vertices.values())
    lines = ["digraph {", *(["  layout=neato; inputscale=72; splines=true;"] if placed else [])]
    lines.append("  node [colorscheme=set312];")
    for name, vertex in drawing.vertices.items():
        values = {"label": name.replace("&", "&amp;")} if "&" in name or name.startswith("%") else {}
        if vertex.at is not None:
            values["pos"] = f"{vertex.at.real!r},{0 - vertex.at.imag!r}!"
        if color := vertex.color:
            values |= {
                "wimp_color": str(color),
                "xlabel": str(color),
                "style": "filled",
                "fillcolor": str((color - 1) % 12 + 1),
            }
        lines.append(f"  {_quote(name)}{_listed(values)};")
    for u, v, arc in drawing.lines():
        values = {
            "label": portable(arc.weight),
            **weight_values(arc.weight),
            **({"dir": "none"} if arc.undirected else {}),
        }
        lines.append(
            f"  {_quote(u)} -> {_quote(v)}{_listed(values if arc.bend is None else values | {'bend': repr(arc.bend)})};"
        )
    return "\n".join([*lines, "}", ""])
