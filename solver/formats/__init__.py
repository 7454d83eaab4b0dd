"""The table of file formats, and reading and writing through it."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path
from types import ModuleType

from solver.core.errors import InputError, quoted
from solver.core.limits import collector_at_rest
from solver.core.words import listed
from solver.drawings.drawing import Drawing
from solver.formats import detect, figure_style, lookalikes, own_tree, parameters, task
from solver.formats.disk import read_bytes, write_atomically
from solver.formats.draft import Draft
from solver.formats.listings import dimacs, graph6
from solver.formats.options import Ambiguous, ReadOptions
from solver.formats.rules import finish
from solver.formats.text import decode


@dataclass(frozen=True)
class Format:
    name: str
    title: str
    suffixes: Sequence[str]  # the first is the one that is written
    module: str  # in this package, with `read(text, options)`; it is imported when it is first needed
    lacks: Sequence[str] | None = None  # keys of `_FEATURES`, if the module has `write(drawing)` too

    def read(self, text: str, options: ReadOptions) -> Draft:
        draft: Draft = _module(self.module).read(text, options)
        return draft

    def write(self, drawing: Drawing) -> str:
        return str(_module(self.module).write(drawing))


def _module(name: str) -> ModuleType:
    return import_module(f"solver.formats.{name}")


_FEATURES: dict[str, Callable[[Drawing], object]] = {
    "names": lambda drawing: list(map(str, dimacs.numbering(list(drawing.vertices)))) != list(drawing.vertices),
    "spaces around names": lambda drawing: any(name != name.strip() for name in drawing.vertices),
    "weights": lambda drawing: any(arc.weight != 1 for arc in drawing.arcs.values()),
    "directions": lambda drawing: any((v, u) not in drawing.arcs for u, v in drawing.arcs),
    "arcs of weight 0": lambda drawing: not all(arc.weight for arc in drawing.arcs.values()),
    "colors": lambda drawing: any(drawing.colors()),
    "positions": lambda drawing: any(vertex.at is not None for vertex in drawing.vertices.values()),
    "bends": lambda drawing: any(arc.bend is not None for arc in drawing.arcs.values()),
    "edges as single lines": lambda drawing: any(arc.undirected for arc in drawing.arcs.values()),
    "the description": lambda drawing: drawing.about.title or drawing.about.note,
    "formulas": lambda drawing: any(arc.formula for arc in drawing.arcs.values()),
    "practice mode": lambda drawing: drawing.about.practice,
    "the task": lambda drawing: drawing.about.exercise,
    "your decomposition": lambda drawing: drawing.decomposition,
    "other tools' keys": lambda drawing: (
        set(drawing.about.extra or ()) - {figure_style.KEY}
        or any(part.extra for parts in (drawing.vertices, drawing.arcs) for part in parts.values())
    ),
}
_OWN = ("formulas", "practice mode", "the task", "your decomposition", "other tools' keys")
_NOT_IN_TABLES = ("spaces around names", "bends", "the description", *_OWN)
_ALL_BUT_EDGES = (
    "names",
    "weights",
    "directions",
    "arcs of weight 0",
    "colors",
    "positions",
    "bends",
    "the description",
    *_OWN,
)
_ALL_BUT_ARCS = (*(feature for feature in _ALL_BUT_EDGES if feature != "directions"), "edges as single lines")

FORMATS = {
    each.name: each
    for each in (
        Format("wimp", "Wimp document", [".wimp"], "wimp", []),
        Format("graphml", "GraphML", [".graphml", ".xml"], "attributed.graphml", ["edges as single lines", *_OWN]),
        Format("dot", "Graphviz DOT", [".dot", ".gv"], "attributed.dot", ["the description", *_OWN]),
        Format("csv", "Table", [".csv", ".tsv", ".txt", ".edgelist"], "tables", _NOT_IN_TABLES),
        Format("edges", "Edge list", [], "tables"),
        Format("matrix", "Matrix", [], "tables"),
        Format("xlsx", "Workbook", [".xlsx", ".xlsm", ".xlsb", ".xls", ".ods"], "tables"),
        Format("json", "Node-link JSON", [".json"], "attributed.node_link", ["edges as single lines", *_OWN]),
        Format("gexf", "GEXF", [".gexf"], "attributed.gexf", ["edges as single lines", *_OWN]),
        Format("gml", "GML", [".gml"], "attributed.gml", ["edges as single lines", *_OWN]),
        Format("pajek", "Pajek", [".net", ".paj", ".pajek"], "attributed.pajek"),
        Format("mtx", "Matrix Market", [".mtx", ".mm"], "listings.matrix_market"),
        Format("literal", "Python, Sage, Mathematica, MATLAB or LaTeX", [], "literals"),
        Format("adjacency", "Adjacency lists", [".adjlist"], "listings.adjacency"),
        Format("tgf", "Trivial Graph Format", [".tgf"], "attributed.tgf"),
        Format("graph6", "graph6 or sparse6", [".g6", ".s6", ".d6", ".graph6", ".sparse6"], "listings.graph6"),
        Format("dimacs", "DIMACS", [".col", ".clq", ".dimacs"], "listings.dimacs"),
        Format("pace", "PACE graph", [".gr"], "listings.dimacs", _ALL_BUT_EDGES),
    )
}
WRITTEN = {each.suffixes[0]: each for each in FORMATS.values() if each.lacks is not None}
WRITTEN[".g6"] = Format("graph6", "graph6", [".g6"], "listings.graph6", _ALL_BUT_EDGES)  # one reader takes both
WRITTEN[".d6"] = Format("digraph6", "digraph6", [".d6"], "listings.digraph6", _ALL_BUT_ARCS)
WRITTEN[".lp"] = Format("lp", "Integer program", [".lp"], "lp", [])  # not among FORMATS, since it is never read

_BY_SUFFIX = {suffix: each.name for each in FORMATS.values() for suffix in each.suffixes}
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass
class Imported:
    drawing: Drawing
    format: str
    notes: list[str]
    choices: set[str] = field(default_factory=set)  # the options whose guess a person should look at
    sheets: list[str] = field(default_factory=list)  # of a workbook; the first was read
    doubts: list[Ambiguous] = field(default_factory=list)  # each was settled by its first reading, with a note
    graphs: int = 1  # in the file


def format_named(name: str) -> str:
    """By its name or by one of its extensions."""
    name = name.lower().lstrip(".")
    found = name if name in FORMATS else "edges" if name == "edgelist" else _BY_SUFFIX.get(f".{name}")
    if found is None:
        raise InputError(f"there is no format {quoted(name)}; choose from {', '.join(FORMATS)}")
    return found


@collector_at_rest()
def read_data(data: bytes, suffix: str = "", options: ReadOptions | None = None) -> Imported:
    options = options or ReadOptions()
    notes: list[str] = []
    if detect.is_workbook(data) or options.format == "xlsx":
        name, draft = "xlsx", _module("tables.workbook").read(data, options)
    else:
        text = decode(data, notes, options.encoding)
        if not text.strip():
            raise InputError("there is no graph in it: it is empty")
        titles, text = detect.split_title(text)
        name = options.format or detect.text_format(text, suffix.lower(), _BY_SUFFIX.get(suffix.lower()))
        if options.format in ("csv", "edges", "matrix", "adjacency") and detect.is_literal(text):
            name = "literal"  # these say what its lists hold
        draft = FORMATS[name].read(text, options)
        if name in ("csv", "adjacency") and not options.format:
            graph6.note_lookalike(draft, text)
        for line, title in titles.items():
            draft.skip_title(title, line)
    if name != "wimp":
        lookalikes.settle(draft, options)
    drawing = finish(draft, options)
    draft.notes += parameters.take(drawing) + own_tree.take(drawing) + task.take(drawing)
    draft.notes += figure_style.notes(drawing)
    doubts = [doubt for doubt in draft.doubts if isinstance(doubt, Ambiguous)]
    return Imported(drawing, name, notes + draft.notes, draft.choices, draft.sheets, doubts, draft.graphs)


def read_file(path: Path, options: ReadOptions | None = None) -> Imported:
    try:
        return read_data(read_bytes(path), path.suffix, options)
    except InputError as error:
        error.args = (f"{path}: {error}",)
        raise


def written_format(path: Path) -> Format:
    suffix = ".dot" if path.suffix.lower() == ".gv" else path.suffix.lower()
    if suffix not in WRITTEN:
        raise InputError(f"{path}: a graph is written as {', '.join(WRITTEN)}, and the name ends in none of these")
    return WRITTEN[suffix]


def write_file(path: Path, drawing: Drawing) -> list[str]:
    """Write in the format that the extension names. Returns notes on what the format cannot hold."""
    chosen = written_format(path)
    if chosen.name in ("graphml", "gexf", "gml", "dot", "csv"):
        if odd := next(filter(_UNWRITABLE.search, [*drawing.vertices, drawing.about.title, drawing.about.note]), None):
            raise InputError(f"{path}: {quoted(odd)} has a control character, which {path.suffix} cannot hold")
    write_atomically(path, chosen.write(drawing).encode("utf-8", "backslashreplace"))
    if chosen.name == "lp":
        return list(_module("lp").notes(drawing))
    lost = [feature for feature in chosen.lacks or () if _FEATURES[feature](drawing)]
    notes = [f"A {path.suffix} file does not hold {listed(lost, 12)}."] if lost else []
    if chosen.name == "csv" and any(10**13 % arc.weight.denominator for arc in drawing.arcs.values()):
        notes.append("A spreadsheet turns fractions such as 1/3 into dates: import the weight column as text.")
    return notes
