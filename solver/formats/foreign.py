"""Formats that Wimp knows and does not read. Each is refused by its name, with a way out."""

import re
from collections.abc import Collection

from solver.core.errors import InputError

_AS_TABLE, _AS_GRAPH = "save it as .xlsx or CSV", "export the graph as GraphML, or as an edge list in CSV"
_UNPACK, _PICTURE = "unpack it first", "open the file that it was made from"
_AS_TYPED = "write one arc to a line, like a -> b 0.5, or a -- b 0.5 for an edge"

_MERMAID = ("a Mermaid diagram", _AS_TYPED)
_TIKZ = ("a TikZ picture", f"{_PICTURE}, or {_AS_TYPED}")
_SIF = ("a SIF network", "export it from Cytoscape as GraphML")
_COST = ("a COST 259 scenario", "list its cell relations in a table of source, target and weight")
_IGRAPH = ("igraph's summary of a graph", 'save the graph with write_graph(g, "g.graphml", format = "graphml")')
_SIF_KINDS = r"(p[pdrm]|rc|cr|gl|mp|interacts[ _-]with|in-complex-with|controls-[a-z-]+|activates|inhibits)"

_BYTES = {
    b"\x1f\x8b": ("a gzip archive", _UNPACK),
    b"BZh9": ("a bzip2 archive", _UNPACK),
    b"\xfd7zXZ": ("an xz archive", _UNPACK),
    b"7z\xbc\xaf": ("a 7-Zip archive", _UNPACK),
    b"%PDF": ("a PDF", _PICTURE),
    b"\x89PNG": ("a PNG picture", _PICTURE),
    b"\xff\xd8\xff": ("a JPEG picture", _PICTURE),
    b"GIF8": ("a GIF picture", _PICTURE),
    b"\x93NUMPY": ("a NumPy .npy file", "write it with numpy.savetxt"),
    b"MATLAB ": ("a MATLAB .mat file", "write it as CSV with writematrix"),
    b"PAR1": ("a Parquet file", _AS_TABLE),
    b"SQLite format": ("an SQLite database", _AS_TABLE),
    b"{\\rtf": ("rich text (RTF)", "save it as plain text"),
    **{bytes([128, version]): ("a Python pickle", _AS_GRAPH) for version in range(2, 6)},
}
_MEMBERS = {
    "content.xml": ("an OpenDocument text or drawing", "paste its table, or save it as plain text"),
    "word/document.xml": ("a Word document", "paste its table, or save it as plain text"),
    "Index/Document.iwa": ("a Numbers file", _AS_TABLE),
    "Project_xml": ("a Gephi project", _AS_GRAPH),
}
_TEXT = {
    r"\A\s*(<(?s:.*?))?<svg\b": ("an SVG picture", _PICTURE),
    r"\A\s*(<(?s:.*?))?<mx(file|graphmodel)": ("a draw.io diagram", _AS_GRAPH),
    r"\A\s*<(!doctype html|html|table)": ("a web page", "download the file itself, or paste the table"),
    r"\A(#.*\n)*\S+ \d+\n\S+ \{['}]": ("a multiline adjacency list", "save it with networkx's write_edgelist"),
    r"\A\s*\d+ x \d+ (dense|sparse) matrix over": ("Sage's summary of a matrix", "paste what print(A.str()) gives"),
    r"^\[\d+ rows x \d+ columns\]|^\.\.+ +\.\.|\A {2}.*\w  \\$": (
        "a table that pandas cut or wrapped",
        "write it with to_csv",
    ),
    r"^(# a tibble:| *\d+×\d+ table$)": ("a table as R or MATLAB shows it", _AS_TABLE),
    r"^\d+ x \d+ sparse matrix of class|\bmatrix\(c\(": (
        "R's code or sparse matrix",
        "write as.matrix of it with write.csv",
    ),
    r"\A\s*\w*graph (named .* )?with \d+ nodes and|\A[╙╟]─": (
        "networkx's summary of a graph",
        "save it with write_gml",
    ),
    r"^@startuml": ("a PlantUML diagram", _AS_TYPED),
    r"\A\s*leda\.graph": ("a LEDA graph", _AS_GRAPH),
    r"\A\s*nodedef>": ("a GDF file", _AS_GRAPH),
    r"\A\s*dl\s+n\s*=": ("a UCINET DL file", _AS_GRAPH),
    r"\A\s*\(tlp\s": ("a Tulip file", _AS_GRAPH),
    r"^ *((graph|flowchart) +(td|tb|lr|rl|bt) *(;|$)|(flowchart|(state|class|sequence|er)diagram(-v2)?) *$)": _MERMAID,
    r"\A\s*graph *\n.*(-->|---)|^ *\w+ *(--- *[^\W\d]|-\.+->? *\w|(--+>|---|==>) *\|)|^ *\d+ *--- *\d+;? *$": _MERMAID,
    r"^ *\w+(\[[^]\n]+\]|\(+[^()\n]+\)+|\{.+\}) *(-->|---)|--> *\w+[\[({]+\"?[^\W\d](?!eight|\s*[=:])": _MERMAID,
    r"^ *\w+( & \w+)+ *-->|--> *\w+ & \w": _MERMAID,
    r"^[ \t]*\\(begin\{tikz|(tikz|draw|filldraw|node|path|coordinate|graph|vertex|edges?)\b *[\[({])": _TIKZ,
    r"^[ \t]*\\(node|draw|foreach) +(at|\\)": _TIKZ,
    rf"\A(?>(\S+\n)*)([^\t\n]+\t{_SIF_KINDS}\t|\S+ +{_SIF_KINDS} +)[^\W\d]": _SIF,
    r"^ *(format\s*\{\s*type +(scenario|assignment)|(general_information|cell_relations)\s*\{)": _COST,
    r"^[#> ]*(igraph (\w+ )?[du][n-][w-][b-] |\+ (\d+/\d+ )?edges?\b|\[1\] +\S+ *(->|--) *\S)": _IGRAPH,
    r"\A(?>(\\[^\n]*\n)*)(minimize|maximize)\n": ("an integer program", _PICTURE),
    r"^s td \d+ \d+ \d+\s*$": (
        "a tree decomposition",
        "open its graph, and then load it as that graph's decomposition",
    ),
}
_SUFFIXES = {
    ".graph": ("a METIS adjacency list", _AS_GRAPH),
    ".lgl": ("an LGL file", _AS_GRAPH),
    ".sif": _SIF,
    ".scen": _COST,
    ".mmd": _MERMAID,
    ".mermaid": _MERMAID,
    ".tikz": _TIKZ,
}

_HEAD = 3000  # characters: enough for a preamble, and too few for any pattern to be slow


def _refusal(what: str, advice: str) -> InputError:
    return InputError(f"this is {what}, which Wimp does not read; {advice}")


def check_bytes(data: bytes) -> None:
    for magic, named in _BYTES.items():
        if data.startswith(magic):
            raise _refusal(*named)


def archive_refusal(members: Collection[str]) -> InputError:
    """For a zip archive that is no workbook."""
    return _refusal(*next((named for name, named in _MEMBERS.items() if name in members), ("a zip archive", _UNPACK)))


def check_text(text: str) -> None:
    for sign, named in _TEXT.items():
        if re.search(sign, text[:_HEAD], re.IGNORECASE | re.MULTILINE):
            raise _refusal(*named)


def check_suffix(suffix: str) -> None:
    if suffix in _SUFFIXES:
        raise _refusal(*_SUFFIXES[suffix])
