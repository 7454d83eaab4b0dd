"""GEXF, as Gephi and networkx write it. Its y points up."""

from solver.core.errors import InputError
from solver.drawings.drawing import About, Drawing
from solver.formats.attributed.attributes import (
    Edge,
    Node,
    arc_values,
    assemble,
    gathered,
    negated,
    says_undirected,
    vertex_values,
)
from solver.formats.attributed.xml_tree import DECLARATION, Element, escape, parse, tag
from solver.formats.counts import chosen_graph, note_other_graphs
from solver.formats.draft import Draft
from solver.formats.options import ReadOptions

_ATTRIBUTES = {"node": {"color": "integer"}, "edge": {"exact_weight": "string", "bend": "double"}}
_COMMON_PARTS = ("attvalues", "attvalue", "spells", "slices", "color", "shape")
_PARTS = {
    "node": (*_COMMON_PARTS, "position", "size", "parents", "nodes", "edges"),
    "edge": (*_COMMON_PARTS, "thickness"),
}
_TIMES = {"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"}
_SCHEMA = "http://www.gexf.net/1.2draft"  # the version that most programs read


class _Attributes:
    """Those that a graph declares for its nodes, or for its edges."""

    def __init__(self, graph: Element, owner: str) -> None:
        self._names: dict[str, str] = {}
        self._defaults: dict[str, str] = {}
        for group in graph.children:
            if group.tag == "attributes" and group.need("class").lower() == owner:
                for each in group.parts("attribute"):
                    name = self._names[each.need("id")] = each.attributes.get("title", each.need("id")).lower()
                    if default := "".join(default.text for default in each.below("default")):
                        self._defaults[name] = default

    def of(self, element: Element) -> dict[str, str]:
        given = []
        for part in element.parts(*_PARTS[element.tag]):
            for each in part.parts("attvalue") if part.tag == "attvalues" else [part] * (part.tag == "attvalue"):
                id = each.attributes.get("id") or each.need("for")
                given.append((self._names.get(id, id.lower()), each.need("value")))
            if part.tag == "position":
                given += [("x", part.need("x")), ("y", negated(part.need("y")))]
        own = {name: value for name, value in element.attributes.items() if name not in _TIMES and name != "type"}
        if element.tag == "edge":
            given += [("weight", own["weight"])] if "weight" in own else []
        return self._defaults | gathered(given, element.line) | own


def read(text: str, options: ReadOptions) -> Draft:
    root = parse(text)
    graphs = [child for child in root.children if child.tag == "graph"]
    if root.tag != "gexf" or not graphs:
        raise InputError("this XML holds no GEXF graph")
    root.parts("meta", "graph")
    graph = graphs[chosen_graph(len(graphs), options)]
    graph.parts("attributes", "nodes", "edges")
    for group in graph.below("nodes", "edges"):
        group.parts(group.tag[:-1])
        group.check_count("count", group.tag[:-1], options)
    of_nodes = _Attributes(graph, "node")
    nodes = [Node(node.need("id"), of_nodes.of(node), node.line) for node in graph.below("node")]
    draft = assemble(nodes, _edges(graph, options), options)
    note = next((each.text for meta in root.children if meta.tag == "meta" for each in meta.below("description")), "")
    draft.about = About(graph.attributes.get("name", ""), note)
    return note_other_graphs(draft, len(graphs), options)


def _edges(graph: Element, options: ReadOptions) -> list[Edge]:
    attributes, default = _Attributes(graph, "edge"), graph.attributes.get("defaultedgetype", "undirected")
    edges, weighted = [], False
    for element in graph.below("edge"):
        line, way, values = element.line, element.attributes.get("type", default), attributes.of(element)
        if not _TIMES.isdisjoint(element.attributes) or any(part.tag == "spells" for part in element.children):
            options.choose(line, "this edge exists only at certain times", {"all": "the edges of all times count"})
        if way.lower() == "mixed":
            cause, ways = "the graph is mixed, and this edge has no type", {"directed": "", "undirected": ""}
            way = "undirected" if options.undirected else options.choose(line, cause, ways)
        edges.append(Edge(element.need("source"), element.need("target"), values, line, says_undirected(way, line)))
        weighted |= "weight" in values
    # The format's default, on which Gephi relies.
    return [edge._replace(values={"weight": "1", **edge.values}) for edge in edges] if weighted else edges


def write(drawing: Drawing) -> str:
    def attvalues(owner: str, values: dict[str, str]) -> str:
        given = [tag("attvalue", {"for": key, "value": values[key]}) for key in _ATTRIBUTES[owner] if key in values]
        return tag("attvalues", {}, "".join(given)) if given else ""

    lines = [DECLARATION, f'<gexf xmlns="{_SCHEMA}" xmlns:viz="{_SCHEMA}/viz" version="1.2">']
    lines.append(f"  <meta><description>{escape(drawing.about.note)}</description></meta>")
    lines.append(f'  <graph defaultedgetype="directed" name="{escape(drawing.about.title)}">')
    for owner, kinds in _ATTRIBUTES.items():
        declared = [tag("attribute", {"id": key, "title": key, "type": kind}) for key, kind in kinds.items()]
        lines.append("    " + tag("attributes", {"class": owner}, "".join(declared)))
    lines.append("    <nodes>")
    for name, vertex in drawing.vertices.items():
        values = vertex_values(vertex)
        at = tag("viz:position", {"x": values["x"], "y": negated(values["y"]), "z": "0"}) if "x" in values else ""
        lines.append("      " + tag("node", {"id": name, "label": name}, attvalues("node", values) + at))
    lines += ["    </nodes>", "    <edges>"]
    for id, (u, v, values) in enumerate(arc_values(drawing)):
        own = {"id": str(id), "source": u, "target": v, "weight": values["weight"]}
        lines.append("      " + tag("edge", own, attvalues("edge", values)))
    return "\n".join([*lines, "    </edges>", "  </graph>", "</gexf>", ""])
