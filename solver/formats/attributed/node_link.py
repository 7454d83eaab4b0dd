"""JSON of nodes and edges: from networkx, D3, Cytoscape, graphology and the JSON Graph Format, or plain lists."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import Any

from solver.core.errors import InputError, fault, quoted
from solver.core.words import listed
from solver.drawings.drawing import About, Drawing
from solver.drawings.size import check_size
from solver.formats import exact_json
from solver.formats.attributed.attributes import (
    Edge,
    Node,
    arc_values,
    assemble,
    gathered,
    lowered,
    says_undirected,
    vertex_values,
)
from solver.formats.counts import chosen_graph, note_other_graphs
from solver.formats.directions import is_undirected, settle_direction
from solver.formats.draft import Draft, foresee_size
from solver.formats.exact_json import Number
from solver.formats.options import ASSUMPTIONS, ReadOptions
from solver.formats.rules import is_zero

Entry = dict[str, Any]  # by lower-case key

_NODES = ("nodes", "vertices", "v")
_EDGES = ("links", "edges", "arcs", "e", "adjacency", "adjacency_list", "matrix", "adjacency_matrix", "adjacencymatrix")
_WRAPPERS = ("graph", "graphs", "elements", "network", "data")
_ENDS = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("start", "end"),
    ("u", "v"),
    ("v", "w"),
)
_IDS = ("id", "key", "name", "v")
_INSIDES = ("data", "attributes", "metadata", "properties", "attrs", "position", "value", "options")
_UNWRAP = "this is no list of edges; if it is a matrix or gives each vertex its neighbors, paste it alone"
_NO_GRAPH = 'this JSON is neither a Wimp document nor a graph, with lists such as "nodes" and "edges"'


def has_keys(keys: Collection[str]) -> bool:
    """Whether an object with these keys is a graph or an edge, and not vertices with their neighbors."""
    keys = {key.lower() for key in keys}
    whole = keys & {*_NODES[:2], *_EDGES, *_WRAPPERS[:3]} - {"e"} or keys == {"v", "e"}
    return bool(whole) or any(keys >= set(ends) for ends in _ENDS[:4])


def read(text: str, options: ReadOptions) -> Draft:
    for signs in ['"source":'], ['"from":'], ["], [", "],["]:
        foresee_size(text, *signs)
    if not (start := re.match(r"\s*var\s+networks\s*=", text)):
        return from_document(exact_json.loads(text), options)
    # Cytoscape's web export, which has each network under its name.
    networks = exact_json.loads(re.sub(r".", " ", start[0]) + text[start.end() :].rstrip().removesuffix(";"))
    if not networks or not isinstance(networks, dict):
        raise InputError(_NO_GRAPH)
    names = list(networks)
    if options.sheet in names:
        options = replace(options, sheet=str(names.index(options.sheet) + 1))
    draft = from_document(networks[names[chosen_graph(len(names), options)]], options)
    return note_other_graphs(draft, len(names), options)


def from_document(document: Any, options: ReadOptions) -> Draft:
    said = Draft()
    graph = _graph(document, said.notes)
    key, entries, links = _lists(graph)
    ends = [_ends(link, f"link {number}") for number, link in enumerate(links, 1)]
    nodes = _nodes(entries, _id_keys(entries, ends))
    at = _positions(nodes, entries, [end for pair in ends for end in pair], key, options, said)
    kind = graph.get("directed", graph.get("type") if is_undirected(str(graph.get("type"))) is not None else None)
    edges = [_edge(link, pair, at, kind, f"link {number}") for number, (link, pair) in enumerate(zip(links, ends), 1)]
    nodes = nodes or list({end: Node(end, {}, edge.place) for edge in edges for end in edge[:2]}.values())
    draft = assemble(nodes, edges, options).after(said)
    _describe(draft, graph)
    directions = any(edge.undirected or link.keys() & {"directed", "arrows"} for edge, link in zip(edges, links))
    if kind is None and not directions:
        settle_direction(draft, options)
    return draft


def _lists(graph: Entry) -> tuple[str, list[Entry], list[Entry]]:
    """The key of the links, the nodes' entries, and the links. Their lists are taken out of the graph."""
    key, listed_edges = _one_of(graph, _EDGES)
    _, listed_nodes = _one_of(graph, (*_NODES, "labels", "names") if "matrix" in key else _NODES)
    if listed_edges is None:
        raise InputError(_NO_GRAPH)
    if "matrix" in key and not listed_nodes:
        listed_nodes = [str(v) for v in range(1, len(listed_edges) + 1)]
    entries = list(_node_entries(listed_nodes or []))
    if str(graph.get("generated_by")).startswith("cytoscape"):
        entries = [{"suid": None} | entry for entry in entries]
    if key in _EDGES[4:] and isinstance(listed_edges, list):
        return key, entries, list(_by_node(listed_edges, _nodes(entries, _IDS), key))
    return key, entries, list(_links(listed_edges, graph.pop("weights", None)))


def _id_keys(entries: list[Entry], ends: list[list[Any]]) -> Sequence[str]:
    """The usual ones, unless the links call the nodes by another, such as their names."""
    words = {end for pair in ends for end in pair if type(end) is str}
    if words <= {node.id for node in _nodes(entries, _IDS)}:
        return _IDS
    return [key for key in (*_IDS, "label") if words <= {str(entry.get(key)) for entry in entries}] or _IDS


def _edge(link: Entry, ends: list[Any], at: dict[str, str], kind: object, place: str) -> Edge:
    u, v = (at.get(_id(end, place), _id(end, place)) if isinstance(end, Number) else _id(end, place) for end in ends)
    values = lowered((key, str(value) if key == "weight" else value) for key, value in link.items())
    edge = Edge(u, v, values, place, _is_undirected(link, kind, place))
    if isinstance(arrows := link.get("arrows"), str):  # as vis.js has them
        return edge.drawn("to" in arrows or "middle" in arrows, "from" in arrows)
    return edge


def _describe(draft: Draft, graph: Entry) -> None:
    """From what is left of the graph's object."""
    about = lowered(graph["graph"].items()) if isinstance(graph.get("graph"), dict) else {}
    draft.about = About(about.get("title", ""), about.get("note", ""))
    if others := [quoted(key) for key, value in graph.items() if isinstance(value, list) and value and key != "graph"]:
        draft.notes.append(f"Left out the list {listed(others, 3)}.")
    if (count := graph.get("n", graph.get("nodes", graph.get("vertices")))) not in (None, str(len(draft.vertices))):
        draft.notes.append(f"The file counts {quoted(count)} vertices, and names {len(draft.vertices):,}.")


def _flat(entry: dict[str, Any], place: str) -> Entry:
    """With what it holds under "data", "attributes" and the like."""
    outer = {key.lower(): value for key, value in entry.items()}
    inner: Entry = {}
    for key, value in outer.items():
        if isinstance(value, dict) and (key in _INSIDES or "weight" in value) and key not in ("source", "target"):
            inner |= _flat(value, place)
    if "weight" in inner and "weight" in outer:
        gathered([("weight", str(each["weight"])) for each in (outer, inner)], place)
    return inner | outer


def _graph(document: Any, notes: list[str]) -> Entry:
    """The object that holds the lists, with what those around it say."""
    if isinstance(document, list):  # of edges; Cytoscape puts its nodes among them
        flat = [_flat(each, f"entry {i}") if isinstance(each, dict) else each for i, each in enumerate(document, 1)]
        nodes = [isinstance(each, dict) and {"data", "id"} <= each.keys() and not has_keys(each) for each in flat]
        return {
            key: [each for each, node in zip(flat, nodes) if node == (key == "nodes")] for key in ("nodes", "edges")
        }
    if not isinstance(document, dict):
        raise InputError(_NO_GRAPH)
    graph = {key.lower(): value for key, value in document.items()}
    if isinstance(graph.get("options"), dict):
        graph = graph["options"] | graph
    if all(isinstance(graph.get(key), list) for key in _ENDS[0]):  # as columns
        return {"edges": graph}
    wrapper = next((key for key in _WRAPPERS if graph.get(key)), None)
    if not wrapper or any(key in graph for key in _EDGES):
        return graph
    inner = graph.pop(wrapper)
    if wrapper == "graphs" and isinstance(inner, list):
        notes += [f"The file holds {len(inner):,} graphs; the first was read."] * (len(inner) > 1)
        inner = inner[0]
    parts = inner.values() if isinstance(inner, dict) else inner
    if isinstance(inner, list | dict) and all(isinstance(part, list) for part in parts):
        if isinstance(inner, list) or not has_keys(inner):
            raise fault(quoted(wrapper), _UNWRAP)
    return graph | _graph(inner, notes)


def _one_of(graph: Entry, keys: Collection[str]) -> tuple[str, Any]:
    found = {key: graph.pop(key) for key in keys if isinstance(graph.get(key), list | dict)}
    filled = [key for key in found if found[key]] or list(found)[:1]
    if len(filled) > 1:
        raise InputError(f"the JSON has both {listed([*map(quoted, filled)])}; keep one of them")
    return (filled[0], found[filled[0]]) if filled else ("", None)


def _id(value: object, place: str) -> str:
    """Tools that hold numbers as floats write 1.0 for the vertex 1. A list is a tuple, as in networkx's grids."""
    if isinstance(value, list):
        return f"({', '.join(_id(part, place) for part in value)})"
    if not isinstance(value, str):
        raise fault(place, "a vertex is missing" if value is None else f"{quoted(value)} cannot name a vertex")
    return re.sub(r"\.0+$", "", value) if isinstance(value, Number) else value


def _node_entries(nodes: list[Any] | dict[str, Any]) -> Iterator[Entry]:
    check_size(len(nodes), 0, "the file")
    if isinstance(nodes, dict):
        nodes = [(entry if isinstance(entry, dict) else {}) | {"id": id} for id, entry in nodes.items()]
    for number, entry in enumerate(nodes, 1):
        yield _flat(entry, f"node {number}") if isinstance(entry, dict) else {"id": entry}


def _nodes(entries: list[Entry], keys: Sequence[str]) -> list[Node]:
    """The first of the keys that an entry has is its id. Cytoscape's own ids, with a SUID, are no names."""
    nodes = []
    for position, entry in enumerate(entries):
        place, values = f"node {position + 1}", lowered(entry.items())
        id = _id(next((entry[key] for key in keys if key in entry), str(position)), place)
        if isinstance(at := entry.get("pos"), list):
            values |= lowered(zip("xy", at))
        nodes.append(Node(id, values | {"label": values.get("name", id) if "suid" in entry else id}, place))
    return nodes


def _links(edges: list[Any] | dict[str, Any], weights: Any) -> Iterator[Entry]:
    if isinstance(edges, dict) and has_keys(edges):
        columns = {key: value for key, value in edges.items() if isinstance(value, list)}
        if len({len(column) for column in columns.values()}) != 1:
            raise InputError("the lists of sources, targets and weights differ in length")
        edges = [dict(zip(columns, row)) for row in zip(*columns.values())]
    elif isinstance(edges, dict):
        if not all(isinstance(entry, dict) and has_keys(entry) for entry in edges.values()):
            raise InputError(_UNWRAP)
        edges = list(edges.values())
    check_size(0, len(edges), "the file")
    if weights is not None and not (isinstance(weights, list) and len(weights) == len(edges)):
        raise InputError(f'"weights" is not a list with one number for each of the {len(edges):,} edges')
    for number, entry in enumerate(edges, 1):
        if isinstance(entry, list) and 2 <= len(entry) <= 3:
            data = entry[2] if entry[2:] and entry[2] is not None else {}
            entry = {
                "source": entry[0],
                "target": entry[1],
                "data": data if isinstance(data, dict) else {"weight": data},
            }
        if not isinstance(entry, dict):
            raise fault(f"link {number}", "this is neither an object nor two vertices, perhaps with a weight")
        yield _flat(entry if weights is None else entry | {"attrs": {"weight": weights[number - 1]}}, f"link {number}")


def _by_node(lists: list[Any], nodes: list[Node], key: str) -> Iterator[Entry]:
    """A matrix's rows, or the neighbors as networkx's adjacency_data has them."""
    if len(lists) != len(nodes) or not all(isinstance(each, list) for each in lists):
        raise InputError(f"{quoted(key)} does not have one list for each of the {len(nodes):,} nodes")
    for node, row in zip(nodes, lists):
        if "matrix" not in key:
            if not all(isinstance(entry, dict) for entry in row):
                raise fault(node.place, 'its neighbors are not objects with an "id"; call a matrix "matrix"')
            yield from (_flat(each, str(node.place)) | {"source": node.id, "target": each.get("id")} for each in row)
        elif len(row) == len(nodes):
            cells = ((other, cell) for other, cell in zip(nodes, row) if cell and not is_zero(str(cell)))
            yield from ({"source": node.id, "target": other.id, "weight": cell} for other, cell in cells)
        else:
            raise fault(node.place, f"its row has {len(row):,} values for {len(nodes):,} columns")


def _ends(link: Entry, place: str) -> list[Any]:
    """They are taken out of it. D3 puts the nodes themselves there."""
    keys = next((keys for keys in _ENDS if keys[0] in link and keys[1] in link), None)
    if not keys:
        raise fault(place, 'a vertex is missing: a link has a "source" and a "target"')
    return [end.get("id", end.get("name")) if isinstance(end, dict) else end for end in map(link.pop, keys)]


def _positions(
    nodes: list[Node], entries: list[Entry], ends: list[Any], key: str, options: ReadOptions, said: Draft
) -> dict[str, str]:
    """The id of the node at each position, if that is what the links' numbers mean, as in D3."""
    at = {str(i): node.id for i, node in enumerate(nodes)}
    numbers = {_id(end, "") for end in ends if isinstance(end, Number)}
    if not any(node.id.isdigit() for node in nodes) or not any("id" in each or "key" in each for each in entries):
        return at
    if not numbers <= at.keys() or all(at[number] == number for number in numbers):
        return {}
    meanings = {word: ASSUMPTIONS[word] for word in ("ids", "positions")}
    if (missing := numbers.difference(at.values())) and "ids" not in options.assume:
        said.notes.append(f"No node has the id {min(missing)}, so {meanings['positions']}.")
        meant = "positions"
    elif key == "links" or "positions" in options.assume:
        meant = options.presume(said, "the links", "their numbers may be ids or positions", meanings)
    else:
        meant = "ids"
    return at if meant == "positions" else {}


def _is_undirected(link: Entry, kind: object, place: str) -> bool:
    """What the link itself says comes first."""
    if "undirected" in link:
        return not says_undirected(str(link["undirected"]), place)
    if kind is None and is_undirected(str(link.get("type"))):
        return True
    said = link.get("directed", kind)
    return said is not None and says_undirected(str(said), place)


def write(drawing: Drawing) -> str:
    def typed(values: dict[str, str]) -> dict[str, str]:
        return {key: value if key == "exact_weight" else Number(value) for key, value in values.items()}

    about = {"title": drawing.about.title, "note": drawing.about.note}
    return exact_json.dumps(
        {
            "directed": True,
            "multigraph": False,
            "graph": {key: text for key, text in about.items() if text},
            "nodes": [{"id": name} | typed(vertex_values(vertex)) for name, vertex in drawing.vertices.items()],
            "edges": [{"source": u, "target": v} | typed(values) for u, v, values in arc_values(drawing)],
        }
    )
