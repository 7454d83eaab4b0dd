"""Which format a file has. The content decides; the extension only settles what the content leaves open."""

import io
import itertools
import re

from solver.core.errors import InputError
from solver.formats import foreign
from solver.formats.listings import graph6
from solver.formats.text import MOST_TITLE_LINES, numbered_lines

# An object that starts with a list or an object gives each vertex its neighbors, unless it has one of these lists.
_JSON = r"\s*+var\s+networks\s*=\s*\{|"  # Cytoscape's web export
_JSON += r'\s*+(\[\s*+\{\s*+"[^"]*+"\s*+:|\{\s*+(\}|$|"[^"]*+("\s*+(:\s*+([^\[{(\sA-Za-z]|$)|[^:]|$)|$)))'
_JSON_LISTS = r""""(nodes|vertices|edges|links|arcs|elements|graphs?|\w*matrix)"\s*+:\s*+[\[{]\s*+[^\s(']"""
_REMARKS = r"(?>(?:\s+|//[^\n]*|#[^\n]*|/\*(?s:.*?)\*/)*)"
_SIGNS = {
    "gexf": r"\s*(?:<[?!](?s:.*?))?<(\w+:)?gexf\b",
    "graphml": r"\s*<(\?xml|!--|!doctype|(\w+:)?graphml)",
    "dot": _REMARKS + r'(strict\s+)?(di)?graph\b\s*("[^"]*"|(?!(di)?graph\b)[\w.]+)?' + _REMARKS + r"\{",
    "gml": r'(?>(?:\s+|#[^\n]*|(?!graph\b)\w+[ \t]+(?:"[^"]*"|[\d.]+))*)graph\s*\[(?!\s*[\d.\[(])',
    "dimacs": r"(?>(?:\s+|[c#%][^\n]*)*)p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+",
    "adjacency": r"\s*graph\s\d+,\sorder\s\d",
}
_LINE_SIGNS = {  # below other text too, where they would pass for rows of a table; the format's reader names that text
    "pajek": r"\*(network\s|vertices\s+\d|(arcs|edges)(list)?$)",
    "graph6": r">>(graph|sparse|digraph)6<<",
    "mtx": r"%+ ?matrixmarket",
    "dimacs": r"p +(edges?|col|tw) +\d+ +\d+$",
}
_WORDS = re.compile(r"\s*+(?!.*\b(?:source|target)\b)([^\W\d](?:[^\n\[\]{}<>=,;\t\\]|, ){0,200})\n", re.IGNORECASE)
_CAPTION = re.compile(
    r"(?:(?:my|the|(?:un)?directed|weighted) )*((?:di)?graph|edges|arcs|(?:edge|adjacency) list|(?:adjacency )?matrix"
    r"|exercise|example|problem|homework|figure)(?: #?\d[\d.]*)?:? *",
    re.IGNORECASE,
)
_LONE_WORD = re.compile(r"\s*+[^\W\d_]{4,}+(?: *\n(?!\d+ *\n)|(?: \d+)?: *\n| \d+ *\n *\n)")  # 'root 1' alone is an arc
_PLAIN_ARC = re.compile(r"\s*+(?!(?:c|(?:di)?graph|strict|import|version) )\w++ \w++(?: [\d./]++)?\n", re.IGNORECASE)
_HEAD = 200_000  # characters


def is_workbook(data: bytes) -> bool:
    """Raises for a binary format that is not read."""
    foreign.check_bytes(data)
    if not data.startswith(b"PK\x03\x04"):
        return data.startswith(b"\xd0\xcf\x11\xe0")  # as .xls does
    import zipfile  # slow to load, and rarely needed

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = set(archive.namelist())
            kind = archive.open("mimetype").read(100) if "mimetype" in members else b"spreadsheet"
    except Exception:  # zipfile passes on whatever its decompressors raise
        raise InputError("the workbook or zip archive is damaged or cut short") from None
    if members.isdisjoint(["xl/workbook.xml", "xl/workbook.bin", "content.xml"]) or b"spreadsheet" not in kind:
        raise foreign.archive_refusal(members)
    return True


def split_title(text: str) -> tuple[dict[int, str], str]:
    """The titles by their lines, and the text with those lines blank.

    Any words are a title above a format that has a mark of its own. Above a table they could be an arc or a vertex.
    """
    if not (first := _WORDS.match(text)) or _marked(text) or graph6.recognizes(text[:_HEAD], False):
        return {}, text
    titles: dict[int, str] = {}
    end = 0
    while len(titles) < MOST_TITLE_LINES and (found := _WORDS.match(text, end)):
        line, end = max(titles, default=0) + found[0].count("\n"), found.end()
        titles[line] = found[1].strip()
        if not _PLAIN_ARC.match(text, end) and _marked(text[end : end + _HEAD]):
            return titles, "\n" * line + text[end:]
    caption, line, rest = _CAPTION.fullmatch(first[1]), first[0].count("\n"), text[first.end() :]
    captioned = caption and caption[1] not in rest and not re.search("-->|---", rest)  # Mermaid starts with 'graph'
    alone = _LONE_WORD.match(text) and not re.search(r"[^\W\d]", rest)
    if rest.strip() and (captioned or alone):  # a lone word above numbers, in any language
        return {line: first[1].strip()}, "\n" * line + rest
    return {}, text


def _marked(text: str) -> str | None:
    """The format that the text's beginning shows beyond doubt."""
    head = text[:_HEAD]
    if re.match(r'\s*\{\s*("|\}|$)', head) and re.search(r'"format"\s*:\s*"wimp"', text):
        return "wimp"
    from solver.formats import literals  # a document opens without it

    if re.match(_JSON, head) or (re.match(r'\s*\{\s*"', head) and re.search(_JSON_LISTS, text, re.IGNORECASE)):
        return "json"
    if literals.recognizes(head):
        return "literal"
    for name, sign in (*_SIGNS.items(), *_LINE_SIGNS.items()):
        if re.match(sign, head.lstrip(), re.IGNORECASE | re.MULTILINE):
            return name
    if re.match(r"\s*+(?:\\[\[(]|\$|\\begin\{\w*matrix|\w+ ?=)", head) and literals.tex.recognizes(head):
        return "literal"
    return "graph6" if graph6.is_unmistakable(text) else None


def text_format(text: str, suffix: str, by_suffix: str | None) -> str:
    """`by_suffix` is the format that the extension names."""
    head, marked = text[:_HEAD], _marked(text)
    if marked is None or (marked == "graphml" and "graphml" not in head.lower()):
        foreign.check_text(head)
    if marked:
        return "wimp" if marked == "json" and by_suffix == "wimp" and '"nodes"' not in text else marked
    from solver.formats.listings import adjacency

    if is_literal(head):
        return "literal"
    for name, sign in _LINE_SIGNS.items():
        if re.search(rf"^[ \t]*+{sign}", head, re.IGNORECASE | re.MULTILINE):
            return name
    foreign.check_suffix(suffix)
    if by_suffix != "tgf" and graph6.recognizes(text, by_suffix == "graph6"):
        return "graph6"
    if by_suffix == "adjacency" or adjacency.recognizes(head):
        return "adjacency"
    if _is_tgf(text):
        return "tgf"
    lines = [content.strip() for _, content in itertools.islice(numbered_lines(head), 3)]
    tabular = lines and all(re.search(r"[,;\t]|->", line) and not re.search(r"[{}<]|\[$|\":", line) for line in lines)
    return by_suffix if by_suffix and by_suffix != "xlsx" and not tabular else "csv"


def is_literal(text: str) -> bool:
    from solver.formats import literals

    return literals.recognizes(text) or literals.tex.recognizes(text)


def _is_tgf(text: str) -> bool:
    """A lone '#' parts vertices from edges that join them; in an edge list it would be an empty comment."""
    mark = re.search(r"^[ \t]*#[ \t]*$", text, re.MULTILINE)
    ids = [words[0] for line in text[: mark.start()].split("\n") if (words := line.split(None, 1))] if mark else []
    named = [id for id in ids if id != "#"]
    if not mark or not named or len(set(named)) < len(named) or any(id.startswith("#") for id in named):
        return False
    ends = text[mark.end() : mark.end() + 2000].split()[:2]
    return set(named).issuperset(ends) and bool(ends or named == ids)
