"""GraphML, in the dialects of yEd, yEd Live, Gephi, igraph, networkx and Graph Online."""

from solver.core.errors import InputError
from solver.core.words import counted
from solver.drawings.drawing import About, Drawing
from solver.formats.attributed import yed
from solver.formats.attributed.attributes import (
    Edge,
    Node,
    arc_values,
    assemble,
    gathered,
    says_undirected,
    vertex_values,
)
from solver.formats.attributed.xml_tree import DECLARATION, Element, escape, parse, tag
from solver.formats.counts import chosen_graph, note_other_graphs
from solver.formats.draft import Draft
from solver.formats.options import ReadOptions

_KEYS = {
    "graph": {"title": "string", "note": "string"},
    "node": {"x": "double", "y": "double", "color": "int", "wimp_color": "int"},
    "edge": {"weight": "double", "exact_weight": "string", "bend": "double"},
}
_PARTS = {
    "graph": ("node", "edge", "data", "desc"),
    "node": ("data", "desc", "port", "graph"),
    "edge": ("data", "desc", "graph"),
}
_OF_THE_PICTURE = ("model_", "vertex", "arraystyle", "sourceport", "targetport")  # beginnings of an edge's attributes


class _Reader:
    def __init__(self, root: Element, options: ReadOptions) -> None:
        keys = [part for part in root.parts("key", "graph", "data", "desc") if part.tag == "key"]
        self.nodes: list[Node] = []
        self.edges: list[Edge] = []
        self.groups = 0
        self.unsaid = 0  # the line of the first edge whose direction the file does not give
        self._options, self._shared = options, yed.shared_parts(root)
        self._names = {key.need("id"): key.attributes.get("attr.name", key.need("id")).lower() for key in keys}
        self._defaults = {
            owner: {
                self._names[key.need("id")]: default.text
                for key in keys
                if key.attributes.get("for", "all").lower() in (owner, "all")
                for default in key.below("default")
                if default.text
            }
            for owner in _PARTS
        }

    def values(self, element: Element) -> dict[str, str]:
        pairs = []
        for data in element.parts(*_PARTS[element.tag]):
            if data.tag == "data" and data.children:
                pairs += yed.values(data)
            elif data.tag == "data":
                pairs.append((self._names.get(key := data.need("key")) or key.lower(), data.text))
        return self._defaults[element.tag] | element.attributes | gathered(pairs, element.line)

    def take(self, graph: Element, way: str = "") -> None:
        """With the graphs nested in it. `way` is the direction of the graph around it."""
        way = graph.attributes.get("edgedefault", way)
        if way:
            says_undirected(way, graph.line)
        for kind in "node", "edge":
            graph.check_count(f"parse.{kind}s", kind, self._options)
        for element in graph.parts(*_PARTS["graph"]):
            if element.tag == "node":
                self.nodes.append(Node(element.need("id"), _node_values(self.values(element)), element.line))
            elif element.tag == "edge":
                self.edges.append(self._edge(element, way))
            for inner in element.children:
                if inner.tag == "graph":
                    self.groups += element.tag == "node"
                    self.take(inner, way)

    def _edge(self, element: Element, way: str) -> Edge:
        attributes, line = element.attributes, element.line
        source = attributes.get("vertex1") or element.need("source")
        target = attributes.get("vertex2") or element.need("target")
        way = attributes.get("directed") or attributes.get("isdirect") or way
        values = {name: value for name, value in self.values(element).items() if not name.startswith(_OF_THE_PICTURE)}
        edge = Edge(source, target, values, line, bool(way) and says_undirected(way, line))
        for data in element.children:
            if data.children and data.tag == "data" and (arrows := yed.arrows(data, self._shared)):
                return edge.drawn(*arrows)
        if not way:
            self.unsaid = self.unsaid or line
            return edge._replace(undirected="undirected" in self._options.assume)
        return edge


def read(text: str, options: ReadOptions) -> Draft:
    root = parse(text)
    graphs = [child for child in root.children if child.tag == "graph"]
    if root.tag != "graphml" or not graphs:
        raise InputError("this XML holds no GraphML graph; export the graph as GraphML")
    reader = _Reader(root, options)
    reader.take(graph := graphs[chosen_graph(len(graphs), options)])
    draft, about = assemble(reader.nodes, reader.edges, options), reader.values(graph)
    draft.about = About(about.get("title", ""), about.get("note", ""))
    if reader.unsaid and not options.undirected:
        meanings = {"directed": "the edges are directed, though the graph has no edgedefault", "undirected": ""}
        options.presume(draft, reader.unsaid, "the graph has no edgedefault", meanings)
    if reader.groups:
        draft.notes.append(f"Opened {counted(reader.groups, 'group')}: a group is a vertex, and so is each node in it.")
    return note_other_graphs(draft, len(graphs), options)


def _node_values(values: dict[str, str]) -> dict[str, str]:
    for ours, theirs in ("label", "maintext"), ("label", "name"), ("x", "positionx"), ("y", "positiony"):
        if values.get(theirs):
            values.setdefault(ours, values[theirs])
    if "wimp_color" in values and not values.get("color", "").isdigit():  # Gephi drops `color`, or puts its own there
        values["color"] = values["wimp_color"]
    return values


def write(drawing: Drawing) -> str:
    def data(values: dict[str, str]) -> str:
        return "".join(f'<data key="{key}">{escape(value)}</data>' for key, value in values.items() if value)

    lines = [DECLARATION, '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">']
    for owner, keys in _KEYS.items():
        lines += [
            f'  <key id="{key}" for="{owner}" attr.name="{key}" attr.type="{kind}"/>' for key, kind in keys.items()
        ]
    lines.append('  <graph edgedefault="directed">' + data({"title": drawing.about.title, "note": drawing.about.note}))
    for name, vertex in drawing.vertices.items():
        values = vertex_values(vertex)
        lines.append("    " + tag("node", {"id": name}, data(values | {"wimp_color": values.get("color", "")})))
    for u, v, values in arc_values(drawing):
        lines.append("    " + tag("edge", {"source": u, "target": v}, data(values)))
    return "\n".join([*lines, "  </graph>", "</graphml>", ""])
