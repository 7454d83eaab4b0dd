"""GML, as yEd, OGDF, igraph and networkx write it. networkx's own reader turns away most of theirs."""

import re
from typing import NamedTuple

from solver.core.errors import InputError, fault, quoted
from solver.drawings.drawing import Drawing
from solver.formats.attributed.attributes import (
    Edge,
    Node,
    arc_values,
    assemble,
    gathered,
    one_line,
    says_undirected,
    unescape,
    vertex_values,
)
from solver.formats.counts import chosen_graph, foresee, note_other_graphs, occurrences
from solver.formats.draft import MAX_NESTING, Draft
from solver.formats.options import ReadOptions

_GAP = r"(?>(?:\s++|#[^\n]*+)*)"
_ENTRY = re.compile(
    rf'{_GAP}(?P<all>(?P<key>[^\W\d][\w.-]*+){_GAP}(?:"(?P<text>[^"]*+)"|(?P<word>[^\s\]["]++)|\[)|\]|\Z|\S++)'
)
_ARROWS = {"none": (False, False), "last": (True, False), "first": (False, True), "both": (True, True)}  # head, tail


class _List(NamedTuple):
    key: str
    line: int
    pairs: list[tuple[str, str]]
    lists: list["_List"]

    def inner(self, key: str) -> dict[str, str]:
        return {name: value for each in self.lists if each.key == key for name, value in each.pairs}


def _parse(text: str) -> _List:
    stack, line, counted = [_List("", 1, [], [])], 1, 0
    for found in _ENTRY.finditer(text):
        entry, key, string, word = found.groups()
        if word or string is not None:
            stack[-1].pairs.append((key.lower(), word or unescape(string)))
        elif entry == "]" and len(stack) > 1:
            stack.pop()
        elif entry:
            line, counted = line + text.count("\n", counted, found.start(1)), found.start(1)
            if entry == "[" and stack[-1].pairs:
                raise fault(line, f"the key {quoted(stack[-1].pairs[-1][0])} lacks its value, or a '[' lacks its key")
            if not key:
                raise fault(line, f"expected a key and its value at {quoted(entry)}")
            inner = _List(key.lower(), line, [], [])
            if inner.key in ("node", "edge") and (len(stack) != 2 or stack[1].key != "graph"):
                raise fault(line, f"this {inner.key} does not stand directly in 'graph [ ... ]'; is a bracket astray?")
            stack[-1].lists.append(inner)
            stack.append(inner)
            if len(stack) > MAX_NESTING:
                raise fault(line, f"the GML is nested past the limit of {MAX_NESTING} levels")
    if len(stack) > 1:
        raise fault(stack[-1].line, "the file is cut short: the '[' on this line is never closed")
    return stack[0]


def _values(entry: _List, *needed: str) -> dict[str, str]:
    nested = [pair for each in entry.lists if "graphics" not in each.key for pair in each.pairs if pair[0] == "weight"]
    values = gathered(nested + entry.pairs, entry.line)
    for key in needed:
        if key not in values:
            raise fault(entry.line, f"the {entry.key} lacks its {key}")
    if entry.lists and (label := entry.inner("labelgraphics").get("text")):
        values.setdefault("label", label)
    return values


def _node(entry: _List) -> Node:
    values, box = _values(entry, "id"), entry.inner("graphics")
    at = {axis: box[axis] for axis in "xy" if axis in box}
    return Node(values["id"], {"label": values.get("name", values["id"])} | values | at, entry.line)


def _edge(entry: _List, way: str, by_yed: bool) -> Edge:
    values, look = _values(entry, "source", "target"), entry.inner("graphics")
    undirected = says_undirected(values.pop("directed", way), entry.line)  # Gephi says it of each edge
    edge = Edge(values["source"], values["target"], values, entry.line, undirected)
    if "arrow" in look:
        if look["arrow"].lower() not in _ARROWS:
            raise fault(entry.line, f"the arrow {quoted(look['arrow'])} is none of {', '.join(_ARROWS)}")
        return edge.drawn(*_ARROWS[look["arrow"].lower()])
    ends = "targetarrow", "sourcearrow"
    if look and (by_yed or any(end in look for end in ends)):  # yEd leaves out an arrow that is not there
        return edge.drawn(*(look.get(end, "none").lower() != "none" for end in ends))
    return edge


def read(text: str, options: ReadOptions) -> Draft:
    edges = occurrences(r"edge\s*\[", text)
    foresee(occurrences(r"node\s*\[", text), edges)
    foresee(0, 0, 0 if re.search(r"directed\s+[^0\s]", text) else edges)
    root = _parse(text)
    graphs = [each for each in root.lists if each.key == "graph"]
    if not graphs:
        raise InputError("this GML holds no 'graph [ ... ]'")
    graph, outside = graphs[chosen_graph(len(graphs), options)], dict(root.pairs)
    about = dict(graph.pairs)
    if stray := next((key for key in ("node", "edge", "source", "target") if key in about or key in outside), None):
        raise fault(graph.line, f"this graph has a stray {quoted(stray)}; is a bracket missing?")
    way, by_yed = about.get("directed", outside.get("directed", "0")), "yfiles" in outside.get("creator", "").lower()
    says_undirected(way, graph.line)
    nodes = [_node(each) for each in graph.lists if each.key == "node"]
    draft = assemble(nodes, [_edge(each, way, by_yed) for each in graph.lists if each.key == "edge"], options)
    draft.about = draft.about._replace(title=about.get("title", ""), note=about.get("note", ""))
    return note_other_graphs(draft, len(graphs), options)


def _string(text: str) -> str:
    return '"' + re.sub(r'[^ -~]|["&]', lambda found: f"&#{ord(found[0])};", text) + '"'


def _entries(values: dict[str, str]) -> str:
    """A number with an exponent needs a point, or networkx reads it as two tokens."""
    return " ".join(
        f"{key} {_string(value) if '/' in value else value if '.' in value else value.replace('e', '.0e')}"
        for key, value in values.items()
    )


def write(drawing: Drawing) -> str:
    """yEd keeps only labels and graphics, so the weights and directions are there too."""
    ids = {name: id for id, name in enumerate(drawing.vertices)}
    about = {"title": drawing.about.title, "note": drawing.about.note}
    lines = ["graph [", "  directed 1", *(f"  {key} {_string(text)}" for key, text in about.items() if text)]
    for name, vertex in drawing.vertices.items():
        values = vertex_values(vertex)
        at = _entries({axis: values.pop(axis) for axis in "xy" if axis in values})
        exact = f"exact_name {_string(name)}" if one_line(name) != name else ""
        parts = f"id {ids[name]} label {_string(name)}", exact, _entries(values), at and f"graphics [ {at} ]"
        lines.append(f"  node [ {' '.join(filter(None, parts))} ]")
    for u, v, values in arc_values(drawing):
        look = f'label "{values.get("exact_weight", values["weight"])}" graphics [ targetArrow "standard" ]'
        lines.append(f"  edge [ source {ids[u]} target {ids[v]} {_entries(values)} {look} ]")
    return "\n".join([*lines, "]", ""])
