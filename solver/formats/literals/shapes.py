"""What a list holds: a matrix, edges, or each vertex with its neighbors."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from solver.core.errors import fault
from solver.core.weights import parse_number
from solver.drawings.size import check_size
from solver.formats import tables
from solver.formats.attributed.attributes import Edge, Node, assemble
from solver.formats.directions import settle_direction
from solver.formats.draft import Draft
from solver.formats.literals.syntax import DIRECTED, RULES, UNDIRECTED, Term
from solver.formats.literals.values import NOTHING, TRUTHS, attributes, is_mapping, is_scalar, items, name, scalar
from solver.formats.options import Reading, ReadOptions, ambiguous, note_doubt
from solver.formats.rules import is_number, is_whole, is_zero
from solver.formats.tables import matrix
from solver.formats.tables.cells import Row
from solver.formats.tables.grids import Grid

_EDGE_CALLS = {"UndirectedEdge[": True, "TwoWayRule[": True, "DirectedEdge[": False, "Rule[": False}
_WRAPPERS = ("Annotation[", "Property[", "Style[", "Labeled[", "Tooltip[")
_HEADINGS = (["source", "target"], ["from", "to"])
_BITS = {"0", "1", "-1", "0.", "1.", "-1.", "0.0", "1.0", "-1.0"}  # as in an incidence matrix
_AS_EDGES = Reading("each row is an arc", {"format": "edges"})
_AS_MATRIX = Reading("it is a matrix", {"format": "matrix"})
_AS_LISTS = Reading("each list holds a vertex's neighbors", {"format": "adjacency"})
_OF_ZEROS = (Reading("the weights are 0", {"columns": ("3",)}), Reading("the zeros are keys", {"defect": 0}))
_FEWEST_LISTS = 5  # fewer pairs may mirror each other by chance


@dataclass
class Found:
    """A graph, as far as it has been read."""

    options: ReadOptions
    undirected: bool | None = None  # if the text says so
    nodes: dict[str, Node] = field(default_factory=dict)
    edges: list[Edge] = field(default_factory=list)
    table: Draft | None = None  # in place of nodes and edges
    arrows: bool = False  # the edges show their own directions
    gap: bool = False  # the text is spaced as GAP prints it
    said: Draft = field(default_factory=Draft)  # for its notes and doubts

    def vertex(self, id: str, line: int, values: Mapping[str, str] | None = None) -> str:
        if values or id not in self.nodes:
            check_size(len(self.nodes), 0, line)
            self.nodes[id] = Node(id, {**(values or {}), "label": id}, line)
        return id

    def number_vertices(self, count: int, line: int, first: int = 1) -> None:
        check_size(count, 0, line)
        for v in range(first, first + count):
            self.vertex(str(v), line)

    def add_vertices(self, terms: Sequence[Term]) -> None:
        for term in terms:
            term, values = _unwrapped(term)
            if term.kind == "list" and len(term.parts) == 2 and _is_attributes(term.parts[1]):
                term, values = term.parts[0], attributes(term.parts[1].parts)
            self.vertex(name(term), term.line, values)

    def join(self, u: str, v: str, values: Mapping[str, str], line: int, undirected: bool | None = None) -> None:
        both = bool(self.undirected if undirected is None else undirected)
        self.edges.append(Edge(self.vertex(u, line), self.vertex(v, line), values, line, both))

    def add_edge(self, term: Term, shared: Mapping[str, str] | None = None) -> None:
        term, values = _unwrapped(term)
        undirected = None
        if term.kind == "list" and len(term.parts) == 4 and _is_attributes(term.parts[3]):  # with a multigraph's key
            term = term._replace(parts=[*term.parts[:2], term.parts[3]])
        if term.kind == "pair" and term.text in (":", *RULES) and not is_scalar(term.parts[0]):
            if is_scalar(term.parts[1]) or _is_attributes(term.parts[1]):  # (a, b): 0.5
                term, values = term.parts[0], _data(term.parts[1])
        if term.kind == "pair" and term.text in UNDIRECTED + DIRECTED + RULES:
            self.arrows, undirected = True, term.text in UNDIRECTED
        elif term.kind == "call" and term.text in _EDGE_CALLS and len(term.parts) == 2:
            self.arrows, undirected = True, _EDGE_CALLS[term.text]
        elif term.kind == "pair" or term.plain or not 2 <= len(items(term)) <= 3:
            raise term.refused("is no edge: that is two vertices, and perhaps a weight")
        u, v, *rest = term.parts
        if name(u) != "_" or name(v) != "_" or not is_zero(values.get("weight", "")):  # the default of a SparseArray
            values = {**(shared or {}), **(_data(rest[0]) if rest else {}), **values}
            self.join(name(u), name(v), values, term.line, undirected)

    def add_edges(self, terms: Sequence[Term], shared: Mapping[str, str] | None = None) -> None:
        for term in terms:
            self.add_edge(term, shared)

    def take(self, term: Term, array: bool = False, rows_are_edges: bool = False) -> None:
        """Any list. An `array` is a matrix if it is square."""
        parts = items(term)
        if (is_mapping(term) and _is_adjacency(parts)) or (
            parts and all(len(part.parts) == 2 and _is_item(*part.parts) for part in parts)
        ):
            self._add_neighbors(parts)
        elif not parts or not all(part.kind == "list" for part in parts):
            self.add_edges(parts)
        elif (lists := _by_index(term, self.gap)) and self._means_lists(term, lists, rows_are_edges or array):
            for v in lists:
                self.vertex(v, term.line)
            for (u, neighbors), row in zip(lists.items(), parts):
                for v in neighbors:
                    self.join(u, v, {}, row.line)
        elif all(is_scalar(cell) for row in parts for cell in row.parts):
            self.take_rows(parts, array, rows_are_edges)
        else:
            self.add_edges(parts)

    def take_rows(self, parts: Sequence[Term], array: bool = False, rows_are_edges: bool = False) -> None:
        """Lists of names and numbers. What is neither a bare matrix nor bare edges may be a table with headings."""
        rows, chosen = cells(parts), self.options.format
        first, widths = rows[0].cells, {len(row.cells) for row in rows}
        if chosen != "edges" and not self.options.columns and all(map(_is_entry, first + rows[-1].cells[:2])):
            if widths != {len(rows)}:
                if _is_damaged_matrix(rows):
                    return self.take_matrix(rows)  # which refuses it
            elif array or chosen == "matrix" or len(rows) > 3:
                return self.take_matrix(rows)
            elif not rows_are_edges and _is_matrix(rows, parts[0].text == "("):
                return self.take_matrix(rows, doubtful=_may_be_edges(rows))
            elif not rows_are_edges and any(row.cells[0] == row.cells[1] for row in rows):
                note_doubt(self.said, rows[0].line, "this square may be a matrix", _AS_EDGES, _AS_MATRIX)
            if len(rows) == 2 and len(first) > 4:
                advice = "if they hold the sources and the targets, transpose them, and otherwise use --columns"
                raise fault(rows[0].line, f"two rows of {len(first):,} numbers are no square matrix; {advice}")
            if self.options.defect is None and all(row.cells[2:] == ["0"] for row in rows):
                note_doubt(self.said, rows[0].line, "each edge ends in 0, which may be a multigraph's key", *_OF_ZEROS)
        if chosen == "matrix" or _has_headings(rows) or self.options.columns or not widths <= {2, 3}:
            return self.take_table(rows)
        if not rows_are_edges and chosen != "edges" and parts[0].text == "(" and _may_be_degrees(rows):
            self.said.notes.append("Each pair was read as an arc, though they may be vertices with degrees or colors.")
        return self.add_edges(parts)

    def take_table(self, rows: list[Row]) -> None:
        self._check_alone(rows[0].line)
        self.table = tables.interpret(rows, self.options)

    def take_matrix(self, rows: list[Row], names: list[str] | None = None, doubtful: bool = False) -> None:
        names = names or [str(v) for v in range(1, len(rows) + 1)]
        if odd := next((row for row in rows if len(row.cells) != len(rows)), None):
            raise fault(odd.line, f"a matrix is square, and this has {len(rows):,} rows and {len(odd.cells):,} columns")
        if not rows or len(names) != len(rows):
            raise fault(
                rows[0].line if rows else "the matrix", f"there are {len(rows):,} rows for {len(names):,} names"
            )
        rows = [Row(row.line, ["" if cell in NOTHING else cell for cell in row.cells]) for row in rows]
        self.table = matrix.read(Grid(names, list(zip(names, rows)), rows[0].line))
        if doubtful:
            self.table.choices.add("format")
            self.table.notes.append("The table was read as a matrix; if its rows are arcs, use --format edges.")

    def _means_lists(self, term: Term, lists: dict[str, list[str]], told: bool) -> bool:
        """Whether list i holds the neighbors of vertex i."""
        if self.options.format in ("adjacency", "edges", "matrix") or told:
            return self.options.format == "adjacency"
        widths = {len(each) for each in lists.values()}
        if not _is_mirrored(lists) or widths not in ({2}, {3}):
            return _is_mirrored(lists) or len(widths) > 1
        likely = self.gap or len(lists) >= _FEWEST_LISTS or widths == {3}  # the third numbers would be no weights
        readings = (_AS_LISTS, _AS_EDGES) if likely else (_AS_EDGES, _AS_LISTS)
        note_doubt(self.said, term.line, "the rows may be arcs or lists of neighbors", *readings)
        return likely

    def _add_neighbors(self, pairs: Sequence[Term]) -> None:
        keys = [self.vertex(name(pair.parts[0]), pair.line) for pair in pairs]
        if len(set(keys)) < len(keys):
            seen: dict[str, Term] = {}
            raise next(pair for key, pair in zip(keys, pairs) if seen.setdefault(key, pair) is not pair).refused(
                "is given twice"
            )
        tupled = any(pair.parts[0].kind == "list" for pair in pairs)
        for u, pair in zip(keys, pairs):
            for entry in items(pair.parts[1]):
                weighted = entry.kind == "list" and len(entry.parts) == 2 and not (tupled and is_scalar(entry.parts[0]))
                if entry.kind == "pair" or weighted:
                    v, data = entry.parts
                    if data.kind == "list" and len(data.parts) == 1 and is_scalar(data.parts[0]):
                        data = data.parts[0]  # Sage lists the labels of a multigraph
                    keyed = is_mapping(data) and all(_is_attributes(each.parts[1]) for each in data.parts)
                    for each in [each.parts[1] for each in data.parts] if keyed else [data]:  # and networkx its edges
                        self.join(u, name(v), _data(each), entry.line)
                else:
                    self.join(u, name(entry), {}, entry.line)
        star = len(keys) == 1 and not any(entry.text == "[" for entry in pairs[0].parts[1].parts)
        strangers = not star and self.edges and set(keys).isdisjoint(edge.target for edge in self.edges)
        if strangers and self.undirected is None and self.options.format != "adjacency":
            raise ambiguous(pairs[0].line, "no key is named among the values, so this may be no graph", [_AS_LISTS])

    def _check_alone(self, line: int) -> None:
        if self.nodes:
            raise fault(line, "a matrix or a table cannot be joined with other vertices and edges")

    def draft(self, line: int) -> Draft:
        if self.table is None:
            draft = assemble(list(self.nodes.values()), self.edges, self.options).after(self.said)
            if self.undirected is None and not self.arrows:
                settle_direction(draft, self.options)
            return draft
        self._check_alone(line)
        if self.undirected:
            self.table.arcs = [arc._replace(undirected=True) for arc in self.table.arcs]
        self.table.one_triangle &= self.undirected is None
        return self.table


def cells(rows: Sequence[Term]) -> list[Row]:
    def cell(term: Term) -> str:
        text = scalar(term)
        return str(int(TRUTHS[text])) if text in TRUTHS and term.kind != "text" else text

    return [Row(row.line, [*map(cell, items(row))]) for row in rows]


def _is_entry(cell: str) -> bool:
    return is_number(cell) or cell in (*NOTHING, "-", "nan", "inf")


def _is_damaged_matrix(rows: list[Row]) -> bool:
    size, width, ragged = len(rows), len(rows[0].cells), len({len(row.cells) for row in rows}) > 1
    hollow = all(is_zero(row.cell(i)) for i, row in enumerate(rows[:width]))
    binary = min(size, width) > 2 and all(_BITS.issuperset(row.cells) for row in rows)
    return width == size > 3 or binary or (hollow and (width > 3 or (width == 3 and ragged)))


def _has_headings(rows: list[Row]) -> bool:
    worded = rows[0].cell(2) not in ("", *NOTHING) and not is_number(rows[0].cell(2)) and is_number(rows[-1].cell(2))
    return worded or "" in rows[0].cells or [cell.lower() for cell in rows[0].cells[:2]] in _HEADINGS


def _may_be_edges(rows: list[Row]) -> bool:
    return 1 < len(rows) <= 3 and all(is_whole(cell) for row in rows for cell in row.cells[:2])


def _may_be_degrees(rows: list[Row]) -> bool:
    """As G.degree prints: each vertex once, with a number below their count. Some two always have the same."""
    numbers = {row.cell(1) for row in rows}
    if len(rows) < 3 or any(len(row.cells) != 2 for row in rows) or len(numbers) == len(rows):
        return False
    return len({row.cells[0] for row in rows}) == len(rows) and numbers <= set(map(str, range(len(rows))))


def _is_matrix(rows: list[Row], tuples: bool) -> bool:
    """Of a square of numbers. Edges are seldom loops, and a matrix has weights, with none on its diagonal."""
    if not _may_be_edges(rows):
        return True
    loops = any(parse_number(row.cells[0]) == parse_number(row.cells[1]) for row in rows)
    hollow = all(is_zero(row.cells[i]) for i, row in enumerate(rows))
    small = all(parse_number(cell) <= 1 for row in rows for cell in row.cells[:2])
    return (loops and (hollow or small)) or (small and len(rows) > 2) if tuples else hollow or small


def _by_index(term: Term, gap: bool) -> dict[str, list[str]] | None:
    """If the rows can be lists of neighbors. Mathematica and GAP count them from 1, and others may too."""
    if term.parts[0].text == "(" or not all(cell.text.isdigit() for row in term.parts for cell in row.parts):
        return None
    possible = []
    for first in [1] if term.text == "{" else [1, 0] if gap else [0, 1]:
        lists = {str(i): [cell.text for cell in row.parts] for i, row in enumerate(term.parts, first)}
        if all(u not in row and len(set(row)) == len(row) and lists.keys() >= set(row) for u, row in lists.items()):
            possible.append(lists)
    return max(possible, key=_is_mirrored, default=None)


def _is_mirrored(lists: dict[str, list[str]]) -> bool:
    pairs = {(u, v) for u in lists for v in lists[u]}
    return all((v, u) in pairs for u, v in pairs)


def _is_adjacency(pairs: Sequence[Term]) -> bool:
    """Unlike {(a, b): 0.5}, {(a, b): {'weight': 0.5}} and {a -> b}."""
    key, value = pairs[0].parts
    if pairs[0].text != ":":
        return is_scalar(key) and value.kind == "list"
    if is_scalar(key) or is_scalar(value):
        return is_scalar(key)
    return any(not is_mapping(pair.parts[1]) or not is_scalar(pair.parts[1].parts[0].parts[0]) for pair in pairs)


def _is_item(key: Term, value: Term) -> bool:
    """As in list(G.adjacency())."""
    return is_scalar(key) and (_is_attributes(value) or (value.kind == "list" and value.text == "["))


def _is_attributes(term: Term) -> bool:
    return term.kind == "list" and term.text == "{" and all(part.kind == "pair" for part in term.parts)


def _data(term: Term) -> dict[str, str]:
    """What follows an edge's ends."""
    if _is_attributes(term):
        return attributes(term.parts)
    return {} if term.kind == "word" and term.text in NOTHING else {"weight": scalar(term)}


def _unwrapped(term: Term) -> tuple[Term, dict[str, str]]:
    """Mathematica wraps a vertex or an edge to give it a style, a label or a weight."""
    values: dict[str, str] = {}
    while term.kind == "call" and term.text in _WRAPPERS and len(term.parts) > 1:
        said = term.parts[1]
        if term.text == "Labeled[":
            values["label"] = scalar(said)
        elif term.text in _WRAPPERS[:2]:
            values |= attributes(said.parts if said.kind == "list" else term.parts[1:])
        term = term.parts[0]
    return term, values
