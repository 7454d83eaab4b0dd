"""The calls that make a graph in networkx, Sage, Mathematica, Maple and MATLAB. Any other is refused."""

import math
import re
from collections.abc import Callable, Collection, Sequence

from solver.core.errors import InputError
from solver.formats.attributed import node_link
from solver.formats.draft import Draft, whole
from solver.formats.listings import graph6
from solver.formats.literals.shapes import Found, cells
from solver.formats.literals.syntax import RULES, Term
from solver.formats.literals.values import (
    TRUTHS,
    as_json,
    attributes,
    is_mapping,
    is_scalar,
    items,
    name,
    scalar,
    unknown,
)
from solver.formats.rules import is_number, is_zero

Keywords = dict[str, Term]

_CONTAINER = re.compile(
    r"((frozen)?set|list|tuple|(default|Ordered)?[dD]ict|(Adjacency|Atlas|Node(Data)?)View|(as)?array|tensor)\("
    r"|(DataFrame|(csr|csc|coo|lil)_(matrix|array))\("
    r"|((Matrix|Table|Input)Form|Normal|List|Association)\["
)
_VIEW = re.compile(r"(Out|In)?(Multi)?Edge(Data)?View\(")
_SHOWING = re.compile(r"(print|show|plot|disp|DrawGraph|draw(_\w+)?)\(")
_STYLE = re.compile(
    r"dtype|shape|device|grad_fn|sparse|name|pos|loops|multiedges|weighted|immutable"
    r"|(Vertex|Edge|Graph|Image|Plot|Base|Label)(?!Weight|Cost|Capacity)[A-Z]\w+|VertexWeight|AspectRatio|PerformanceGoal|Background"
)
_SAGE_FORMATS = ("vertices_and_edges", "list_of_edges", "dict_of_lists", "dict_of_dicts", "graph6", "sparse6", "dig6")
_SAGE_MATRICES = ("adjacency_matrix", "weighted_adjacency_matrix")
_VERTICES, _EDGES = ("v", "vertices", "nodes"), ("e", "edges", "arcs")
_INFINITY = ("Infinity", r"\[Infinity]", "∞")


def read(statements: Sequence[Term], found: Found) -> Draft:
    program = _Program(found)
    if len(statements) > 1 and all(map(_is_row, statements)):  # as Sage prints a matrix, and a loop prints edges
        rows = Term("list", "[", statements[0].line, statements)
        if statements[0].spaced and is_zero(statements[0].parts[0].text) and found.options.format != "edges":
            found.take_matrix(cells([row for row in statements if row.parts]))
        else:
            found.take(rows, array=statements[0].spaced)
        return found.draft(rows.line)
    for statement in statements:
        program.run(statement)
    return program.finish()


def _is_row(term: Term) -> bool:
    return term.kind == "list" and (term.text == "(" or all(map(is_scalar, term.parts)))


def _arguments(call: Term, least: int, most: int, known: Collection[str] | None = ()) -> tuple[list[Term], Keywords]:
    """Those by position, and those by name. `known` are the names that count, or None for any."""
    given: list[Term] = []
    keywords: Keywords = {}
    for part in call.parts:
        options = part.parts if given and is_mapping(part) and _is_option(part.parts[0], known) else [part]
        for each in options:
            if each.kind != "pair" or each.text not in ("=", *RULES):
                given.append(each)
            elif not _is_option(each, known) or each.parts[0].text in keywords:
                raise each.refused("is an option that Wimp does not know here")
            else:
                keywords[each.parts[0].text] = each.parts[1]
    if not least <= len(given) <= most:
        raise call.refused(f"cannot be read with {len(given):,} arguments")
    return given, keywords


def _is_option(pair: Term, known: Collection[str] | None) -> bool:
    key = pair.parts[0]
    if known is None:
        return pair.text == "="
    return pair.text != ":" and key.kind == "word" and (key.text in known or bool(_STYLE.fullmatch(key.text)))


def _truth(term: Term) -> bool:
    if term.text not in TRUTHS:
        raise term.refused("is neither True nor False")
    return TRUTHS[term.text]


class _Program:
    def __init__(self, found: Found) -> None:
        self.found = found
        self._lists: Keywords = {}  # by their variables, until they are used
        self._start: Term | None = None  # the statement that began the graph
        self._graph = ""  # its variable

    def run(self, statement: Term) -> None:
        named = statement.kind == "pair" and statement.text in "=:" and statement.parts[0].kind == "word"
        variable, term = (statement.parts[0].text, statement.parts[1]) if named else ("", statement)
        if term.kind == "call" and (make := _MAKERS.get("view" if _VIEW.fullmatch(term.text) else term.text)):
            self._begin(term)
            self._graph = variable
            make(self, term)
        elif term.kind == "call" and term.text.startswith("add_"):
            self._start, self._graph = self._start or term, self._graph or term.owner
            if term.owner != self._graph:
                raise term.refused("adds to a second graph; keep one")
            self._add(term)
        elif term.kind == "call" and _SHOWING.fullmatch(term.text) and not any(map(_holds_lists, term.parts)):
            pass
        elif variable in self._lists:
            raise term.refused("starts a second list; join the two, or keep one")
        else:
            self._lists[variable] = self._value(term)

    def finish(self) -> Draft:
        """A list that no call has used is the graph; or two are, if they are called V and E."""
        called = {variable.lower(): term for variable, term in self._lists.items()}
        if len(called) == len(self._lists) == 2 and any(map(called.get, _EDGES)) and not self._start:
            if variable := next(filter(called.get, _VERTICES), None):
                self.found.add_vertices(items(called.pop(variable)))
        for term in called.values() if len(called) == 1 else self._lists.values():
            self._begin(term)
            first = term.parts[0] if term.parts and not is_mapping(term) else term
            if is_mapping(first) and node_link.has_keys([pair.parts[0].text for pair in first.parts]):
                if len(called) == 1:
                    return node_link.from_document(as_json(term), self.found.options)
            self.found.take(term, term.text == "matrix", rows_are_edges=not called.keys().isdisjoint(_EDGES))
        if not self._start:
            raise InputError("there is no graph in it: it is empty")
        return self.found.draft(self._start.line)

    def _begin(self, term: Term) -> None:
        if self._start:
            raise term.refused(f"is a second list or graph, beside that of line {self._start.line}; keep one")
        self._start = term

    def _value(self, term: Term) -> Term:
        """The list itself. For its bracket it has "matrix" or "array", if it is called so."""
        if term.kind == "word" and term.text in self._lists:
            return self._lists.pop(term.text)
        if term.kind == "call" and term.text.lower() == "matrix(":
            return self._matrix(term)
        if term.kind == "call" and term.text == "SparseArray[":
            (rules, *size), _ = _arguments(term, 1, 2)
            for count in (items(size[0]) if size[0].parts else size) if size else ():
                self.found.number_vertices(whole(scalar(count), count.line), count.line)
            self.found.arrows = True
            return self._value(rules)
        if term.kind == "call" and _CONTAINER.fullmatch(term.text):
            given, _ = _arguments(term, 0, 1 + term.text.startswith("default"))
            inner = self._value(given[-1]) if given else Term("list", "[", term.line)
            return inner._replace(text="array") if term.text.endswith(("array(", "tensor(")) else inner
        return term._replace(parts=[*map(self._entry, items(term))])

    def _entry(self, term: Term) -> Term:
        if term.kind == "pair" and term.parts[1].kind == "call":
            return term._replace(parts=(term.parts[0], self._entry(term.parts[1])))
        return self._value(term) if term.kind == "call" and _CONTAINER.fullmatch(term.text) else term

    def _matrix(self, call: Term) -> Term:
        """Sage may be told a ring and a size first, and then takes the entries in one list or by their places."""
        (*before, last), _ = _arguments(call, 1, 4)
        term = self._value(last)
        sizes = [whole(each.text, each.line) for each in before if each.text not in ("ZZ", "QQ", "RR", "RDF")]
        if is_mapping(term) and len(set(sizes)) == 1:
            self.found.number_vertices(sizes[0], call.line, 0)
            return term
        size = math.isqrt(len(term.parts)) if sizes and all(map(is_scalar, term.parts)) else len(term.parts)
        if any(each != size for each in sizes) or not size:
            raise call.refused("is no square matrix")
        if sizes and is_scalar(term.parts[0]):
            rows = [term.parts[i : i + size] for i in range(0, len(term.parts), size)]
            term = term._replace(parts=[Term("list", "[", row[0].line, row) for row in rows])
        return term._replace(text="matrix")

    def python_graph(self, call: Term) -> None:
        found = self.found
        if call.text == "Graph(" and _is_maple([self._lists.get(part.text, part) for part in call.parts]):
            self.maple_graph(call)
            return
        given, keywords = _arguments(call, 0, 1, ("format", "directed", "create_using"))
        found.undirected = "DiGraph" not in keywords.get("create_using", call).text
        if "directed" in keywords:
            found.undirected = not _truth(keywords["directed"])
        form = keywords.get("format")
        if form and form.text not in _SAGE_FORMATS + _SAGE_MATRICES:
            raise form.refused("is a format that Wimp does not read; print the graph's edges, and paste those")
        if given and given[0].kind == "text":
            self._coded(given.pop())
        for term in map(self._value, given):
            both = len(term.parts) == 2 and all(part.kind == "list" for part in term.parts)
            if both and (form.text == _SAGE_FORMATS[0] if form else _are_vertices_and_edges(*term.parts)):
                found.add_vertices(term.parts[0].parts)
                found.add_edges(term.parts[1].parts)
            elif term.text == "matrix" or "numpy" in call.text or (form and form.text in _SAGE_MATRICES):
                found.take_matrix(cells(term.parts))
            else:
                found.take(term, term.text == "array", rows_are_edges=True)

    def _coded(self, code: Term) -> None:
        """Sage counts from 0, and its dig6 is digraph6 without the mark."""
        text = code.text.strip() if self.found.undirected else "&" + code.text.strip().removeprefix("&")
        draft = graph6.read("\n" * (code.line - 1) + text, self.found.options)
        self.found.said.notes += draft.notes
        self.found.number_vertices(len(draft.vertices), code.line, 0)
        for arc in draft.arcs:
            self.found.join(str(int(arc.source) - 1), str(int(arc.target) - 1), {}, code.line, arc.undirected)

    def maple_graph(self, call: Term) -> None:
        """Of a count or list of vertices, and a set of edges {a, b} and arcs [a, b], perhaps as [edge, weight]."""
        found, edges = self.found, list[Term]()
        found.arrows = True
        for part in _arguments(call, 1, 5)[0]:
            if part.text.isdigit():
                self.found.number_vertices(whole(part.text, part.line), part.line)
            elif part.text not in ("directed", "undirected", "weighted", "unweighted"):
                term = self._value(part)
                if term.text == "{":
                    edges += term.parts
                else:
                    found.add_vertices(term.parts)
        declared = len(found.nodes)
        for edge in edges:
            ends, *weight = edge.parts if len(items(edge)) == 2 and edge.parts[0].kind == "list" else [edge]
            if len(ends.parts) != 2:
                raise edge.refused("is no edge: write {a, b}, [a, b] or [{a, b}, 0.5]")
            values = {"weight": scalar(weight[0])} if weight else {}
            found.join(name(ends.parts[0]), name(ends.parts[1]), values, edge.line, ends.text == "{")
            if 0 < declared < len(found.nodes):
                raise edge.refused("has an end that is not among the vertices")

    def view(self, call: Term) -> None:
        self.found.undirected = not call.text.startswith(("Out", "In"))
        keyed = call.text.endswith("MultiEdgeView(")
        for edge in self._value(_arguments(call, 1, 1)[0][0]).parts:
            parts = items(edge)
            self.found.add_edge(edge._replace(parts=[*parts[:2], *parts[3:]]) if keyed or len(parts) == 4 else edge)

    def _add(self, call: Term) -> None:
        found, what = self.found, call.text.removeprefix("add_").removesuffix("(").removesuffix("_from")
        given, _ = _arguments(call, 1, 3 if what == "edge" else 1, None)
        values = attributes([part for part in call.parts if part.kind == "pair"])
        if what == "edge":
            found.add_edge(Term("list", "(", call.line, given) if given[1:] else given[0], values)
        elif what in ("edges", "weighted_edges"):
            found.add_edges(self._value(given[0]).parts, values if what == "edges" else None)
        elif what in ("node", "vertex"):
            found.vertex(name(given[0]), call.line, values)
        elif what in ("nodes", "vertices"):
            found.add_vertices(self._value(given[0]).parts)
        else:
            raise unknown(call)

    def wolfram_graph(self, call: Term) -> None:
        found = self.found
        given, keywords = _arguments(call, 1, 2, ("EdgeWeight", "DirectedEdges"))
        *vertices, edges = [self._value(term).parts for term in given]
        directed = _truth(keywords["DirectedEdges"]) if "DirectedEdges" in keywords else None
        found.undirected = not directed
        found.add_vertices(vertices[0] if vertices else [])
        if vertices and len(edges) == 2 and any(part.text == "Null" for part in edges):  # as InputForm prints it
            names = list(found.nodes)
            for undirected, group in zip((False, True), edges):
                for pair in items(group) if group.text != "Null" else ():
                    if len(items(pair)) != 2:
                        raise pair.refused("is no edge")
                    u, v = (names[whole(end.text, end.line, 1, len(names)) - 1] for end in pair.parts)
                    found.join(u, v, {}, pair.line, undirected)
        else:
            found.add_edges(edges)
        if directed is False:
            found.edges = [edge._replace(undirected=True) for edge in found.edges]
        if "EdgeWeight" in keywords:
            self._weigh(self._value(keywords["EdgeWeight"]))
        elif (labels := keywords.get("EdgeLabels")) and is_mapping(labels):
            if all(is_number(pair.parts[1].text) for pair in labels.parts):
                self._weigh(labels)
                found.edges = [edge._replace(values={"label": edge.values.get("weight", "")}) for edge in found.edges]

    def _weigh(self, weights: Term) -> None:
        """In the order of the edges, or by rules that name them."""
        edges = self.found.edges
        if is_mapping(weights):
            named = Found(self.found.options)
            named.add_edges(weights.parts)
            values = {edge[:2]: edge.values for edge in named.edges}
            values = {(edge.target, edge.source): edge.values for edge in named.edges if edge.undirected} | values
            known = {edge[:2] for edge in edges} | {(edge.target, edge.source) for edge in edges if edge.undirected}
            if not known >= values.keys():
                raise weights.refused("gives a weight to an edge that the graph lacks")
            edges[:] = [edge._replace(values=values.get(edge[:2], edge.values)) for edge in edges]
        elif len(weights.parts) == len(edges):
            edges[:] = [edge._replace(values={"weight": scalar(each)}) for edge, each in zip(edges, weights.parts)]
        else:
            raise weights.refused(f"has {len(weights.parts):,} weights for {len(edges):,} edges")

    def wolfram_matrix(self, call: Term) -> None:
        given, keywords = _arguments(call, 1, 2, ["DirectedEdges"])
        *vertices, rows = [self._value(term).parts for term in given]
        if "DirectedEdges" in keywords:
            self.found.undirected = not _truth(keywords["DirectedEdges"])
        finite = [row._replace(cells=["" if cell in _INFINITY else cell for cell in row.cells]) for row in cells(rows)]
        self.found.take_matrix(finite, [*map(name, vertices[0])] if vertices else None)

    def matlab_graph(self, call: Term) -> None:
        """Of a matrix and perhaps names; or of sources, targets and perhaps weights."""
        found = self.found
        found.undirected = call.text == "graph("
        first, *rest = map(self._value, _arguments(call, 1, 3)[0])
        if _holds_lists(first.parts[0] if first.parts else call) and len(rest) < 2:
            return found.take_matrix(cells(first.parts), [*map(name, rest[0].parts)] if rest else None)
        if not rest or len(rest[0].parts) != len(first.parts):
            raise call.refused("needs a matrix, or as many sources as targets")
        numbers = (whole(end.text, end.line, 1) for end in (*first.parts, *rest[0].parts) if end.kind == "word")
        self.found.number_vertices(max(numbers, default=0), call.line)
        for u, v in zip(first.parts, rest[0].parts):
            found.join(name(u), name(v), {}, u.line)
        return self._weigh(rest[1]) if rest[1:] else None


def _is_maple(arguments: Sequence[Term]) -> bool:
    """Python's Graph takes one argument by position, and its sets hold no lists or sets."""
    sets = [each for each in arguments if each.kind == "list" and each.text == "{" and not is_mapping(each)]
    several = sum(each.kind != "pair" for each in arguments) > 1
    return any(several or any(edge.text in ("[", "{") for edge in each.parts) for each in sets)


def _holds_lists(term: Term) -> bool:
    return term.kind == "list" or any(map(_holds_lists, term.parts))


def _are_vertices_and_edges(vertices: Term, edges: Term) -> bool:
    """Two edges between tuples look much the same, but come in parentheses."""
    return edges.text == "[" == vertices.text and all(edge.kind == "list" for edge in edges.parts)


_MAKERS: dict[str, Callable[[_Program, Term], None]] = {
    **dict.fromkeys(("Graph(", "DiGraph(", "MultiGraph(", "MultiDiGraph("), _Program.python_graph),
    **dict.fromkeys(("from_numpy_array(", "from_numpy_matrix(", "from_edgelist("), _Program.python_graph),
    **dict.fromkeys(("from_dict_of_lists(", "from_dict_of_dicts("), _Program.python_graph),
    **dict.fromkeys(("AdjacencyGraph[", "WeightedAdjacencyGraph["), _Program.wolfram_matrix),
    **dict.fromkeys(("graph(", "digraph("), _Program.matlab_graph),
    "Digraph(": _Program.maple_graph,
    "Graph[": _Program.wolfram_graph,
    "view": _Program.view,
}
