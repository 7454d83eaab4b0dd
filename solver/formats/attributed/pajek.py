"""Pajek's networks (.net) and projects (.paj). networkx's reader turns weights into floats, and lacks the lists."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from solver.core.errors import InputError, fault, quoted
from solver.drawings.size import check_size
from solver.formats.attributed.attributes import Edge, Node, assemble, unescape
from solver.formats.counts import chosen_graph, foresee, note_other_graphs, occurrences
from solver.formats.draft import Draft, whole
from solver.formats.options import Reading, ReadOptions, ambiguous, assuming
from solver.formats.rules import is_number, is_zero
from solver.formats.text import numbered_lines

_HEADING = re.compile(r"^[ \t]*+\*(\w*+)(.*)", re.MULTILINE)
_WORD = re.compile(r'"(?:[^"\\]|\\"(?!\s|$)|\\)*+"|\[[^][]*+\]|\S+')
_OF_ARCS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_OF_VERTICES = ("partition", "vector", "permutation", "cluster", "hierarchy")  # a project's data beside its networks
_STYLE = re.compile(  # what may follow a label or the ends of an arc: a shape, the name of a parameter, or times
    r"ellipse|box|diamond|triangle|cross|empty|house|man|woman|[xy]_fact|s_size|[ibl]c|bw|l(r|a|p|phi)?|fo(s|nt)|phi"
    r"|[wcpsarq]|ap|[hak][12]|\[.*\]",
    re.IGNORECASE,
)
_MOST_READINGS = 8  # that a question offers


class _Section(NamedTuple):
    kind: str
    rest: str  # of the heading
    line: int
    body: str  # from the end of the heading

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        for offset, content in numbered_lines(self.body):
            words = _WORD.findall(content) if '"' in content or "[" in content else content.split()
            if words and words[0][0] not in "%#":
                yield self.line + offset - 1, words

    def check_empty(self) -> None:
        for line, words in self.rows():
            raise fault(line, f"expected a heading such as *Vertices or *Arcs, not {quoted(' '.join(words))}")


def _sections(text: str) -> Iterator[_Section]:
    kind, rest, line, start = "", "", 1, 0
    for heading in _HEADING.finditer(text):
        yield _Section(kind, rest, line, text[start : heading.start()])
        kind, rest, line = heading[1].lower(), heading[2].strip(), line + text.count("\n", start, heading.start())
        start = heading.end()
        if kind not in ("network", "vertices", *_OF_ARCS, *_OF_VERTICES):
            raise fault(line, f"{quoted(heading[0])} is no heading of a Pajek network")
    yield _Section(kind, rest, line, text[start:])


def _networks(text: str) -> tuple[list[list[_Section]], int]:
    """Each begins with its vertices. The number is the first line of a project's other data, or 0."""
    networks: list[list[_Section]] = []
    before, other = "", 0
    for section in _sections(text):
        if section.kind in ("", "network"):
            section.check_empty()
        elif section.kind in _OF_VERTICES:
            other = other or section.line
        elif section.kind == "vertices" and before in _OF_VERTICES:
            section = section._replace(kind="")
        elif section.kind == "vertices":
            networks.append([section])
        elif before in ("vertices", *_OF_ARCS):
            networks[-1].append(section)
        else:
            raise fault(section.line, f"*{section.kind.title()} must follow the *Vertices of a network")
        before = section.kind
    return networks, other


def read(text: str, options: ReadOptions) -> Draft:
    networks, other = _networks(text)
    if not networks:
        raise InputError("this Pajek file holds no network: the line '*Vertices N' is missing")
    vertices, *sections = networks[chosen_graph(len(networks), options)]
    counts = vertices.rest.partition("%")[0].split()
    if not 1 <= len(counts) <= 2:
        raise fault(vertices.line, f"expected the number of vertices after *Vertices, not {quoted(vertices.rest)}")
    order = whole(counts[0], vertices.line)
    check_size(order, 0, vertices.line)
    first_mode = whole(counts[1], vertices.line, 0, order) if counts[1:] else 0
    _foresee(sections, first_mode)
    relations: dict[str, list[Edge]] = {}
    for section in sections:
        named = re.match(r":\s*(\d+)", section.rest)
        if section.rest and not named and not re.fullmatch(r'\d*|".*"|%.*', section.rest):
            raise fault(section.line, f"{quoted(section.rest)} is out of place after *{section.kind.title()}")
        for relation, edge in _matrix(section, order, first_mode) if section.kind == "matrix" else _listed(section):
            relations.setdefault(relation or (named[1] if named else "0"), []).append(edge)
    edges, options = _of_relation(relations, options)
    draft = assemble(_nodes(vertices, order), edges, options)
    if other:
        draft.notes.append(f"The project's partitions and vectors, from line {other} on, were left out.")
    return note_other_graphs(draft, len(networks), options)


def _foresee(sections: list[_Section], first_mode: int) -> None:
    found = {False: 0, True: 0}
    for kind, _, _, body in sections:
        sign = r"\s[0.]*+[1-9]" if kind == "matrix" else r"\d[ \t]++(?=\d)" if "list" in kind else r"\n[ \t]*+\d"
        found[kind.startswith("edges") or (kind == "matrix" and first_mode > 0)] += occurrences(sign, body)
        foresee(0, found[False], found[True])


def _of_relation(relations: dict[str, list[Edge]], options: ReadOptions) -> tuple[list[Edge], ReadOptions]:
    if len(options.columns) == 1 and options.columns[0] in relations:
        return relations[options.columns[0]], replace(options, columns=())
    if len(relations) > 1 and "all" not in options.assume:
        readings = [Reading(f"only relation {name} counts", {"columns": (name,)}) for name in relations]
        place = list(relations.values())[1][0].place
        cause = f"the network has {len(relations):,} relations"
        raise ambiguous(place, cause, [assuming("all"), *readings[:_MOST_READINGS]])
    return [edge for edges in relations.values() for edge in edges], options


def _text(word: str, line: int) -> str:
    if word[0] != '"':
        return word
    if len(word) == 1 or word[-1] != '"':
        raise fault(line, f"the quote in {quoted(word)} is never closed")
    return unescape(word[1:-1].replace('\\"', '"').replace("\\n", " "))


def _nodes(section: _Section, order: int) -> list[Node]:
    given: dict[str, Node] = {}
    for line, words in section.rows():
        id = str(whole(words[0], line, 1, order))
        if id in given:
            raise fault(line, f"vertex {id} is described on line {given[id].place} too")
        values, rest = {"label": _text(words[1], line)} if words[1:] else {}, words[2:]
        if len(rest) >= 2 and is_number(rest[0]) and is_number(rest[1]):
            values |= {"x": rest[0], "y": rest[1]}
        elif rest and words[1][0] != '"' and not _STYLE.fullmatch(rest[0]):
            raise fault(line, f"{quoted(rest[0])} is out of place; a label with spaces needs quotes")
        given[id] = Node(id, values, line)
    if len({(node.values.get("x"), node.values.get("y")) for node in given.values()}) == 1:  # networkx writes 0 0
        given = {id: node._replace(values={"label": node.values.get("label", id)}) for id, node in given.items()}
    return [given.get(id) or Node(id, {}, section.line) for id in map(str, range(1, order + 1))]


def _listed(section: _Section) -> Iterator[tuple[str, Edge]]:
    """Each with the relation that its line names, if any."""
    undirected = section.kind.startswith("edges")
    for line, words in section.rows():
        relation = words.pop(0)[:-1] if words[0].endswith(":") and words[1:] else ""
        if section.kind.endswith("list"):
            yield from ((relation, Edge(words[0], target, {}, line, undirected)) for target in words[1:])
            continue
        if len(words) < 2:
            raise fault(line, f"an arc needs two vertices, and this line has only {quoted(words[0])}")
        values, rest = {}, words[2:]
        if rest and not _STYLE.fullmatch(rest[0]):
            values["weight"] = rest.pop(0)
        if rest and is_number(rest[0]):
            raise fault(
                line, f"{quoted(rest[0])} is out of place after the weight; is the heading meant to end in 'list'?"
            )
        if "l" in rest[:-1]:
            values["label"] = _text(rest[rest.index("l") + 1], line)
        yield relation, Edge(words[0], words[1], values, line, undirected)


def _matrix(section: _Section, order: int, first_mode: int) -> Iterator[tuple[str, Edge]]:
    """Rows may be wrapped. With two modes, the rows are the first and the columns the second."""
    rows, columns, count = first_mode or order, order - first_mode, 0
    for line, words in section.rows():
        if count + len(words) > rows * columns:
            raise fault(line, f"the matrix has more than its {rows:,} × {columns:,} entries")
        for at, word in enumerate(words, count):
            if word != "0" and not is_zero(word):
                source, target = str(at // columns + 1), str(at % columns + first_mode + 1)
                yield "", Edge(source, target, {"weight": word}, line, first_mode > 0)
        count += len(words)
    if count < rows * columns:
        raise fault(section.line, f"the matrix is cut short: it has {count:,} of its {rows:,} × {columns:,} entries")
