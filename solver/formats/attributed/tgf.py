"""The Trivial Graph Format: lines `ID LABEL`, a line `#`, then lines `ID ID LABEL`."""

import re

from solver.core.errors import InputError, fault, quoted
from solver.drawings.size import check_size
from solver.formats.attributed.attributes import Edge, Node, assemble
from solver.formats.counts import foresee, occurrences
from solver.formats.draft import Draft
from solver.formats.options import ReadOptions
from solver.formats.text import numbered_lines


def read(text: str, options: ReadOptions) -> Draft:
    mark = re.search(r"^[ \t]*+#[ \t]*+$", text, re.MULTILINE)
    if not mark:
        raise InputError("TGF has a line with only '#' between the vertices and the edges, and this file has none")
    foresee(0, occurrences(r"\n[ \t]*+[^\s#]", text[mark.end() :]))
    middle = text.count("\n", 0, mark.start()) + 1
    nodes: list[Node] = []
    edges: list[Edge] = []
    for line, content in numbered_lines(text):
        words = content.split(None, 1 if line < middle else 2)
        if words[0] == "#":  # the mark, or a comment
            continue
        if line < middle:
            nodes.append(Node(words[0], {"label": words[-1]}, line))
            check_size(len(nodes), 0, line)
        elif len(words) == 1:
            raise fault(line, f"an edge needs two vertices, and this line has only {quoted(words[0])}")
        else:
            edges.append(Edge(words[0], words[1], {"label": words[2]} if len(words) > 2 else {}, line, False))
    if not _starts_with_title(nodes, edges):
        return assemble(nodes, edges, options)
    draft = assemble(nodes[1:], edges, options)
    line, title = next(each for each in numbered_lines(text) if each[0] == nodes[0].place)
    draft.skip_title(title.strip(), line)
    return draft


def _starts_with_title(nodes: list[Node], edges: list[Edge]) -> bool:
    """It would be the only id without a number, and no edge has it."""
    plain = [node for node in nodes if not node.id[-1].isdigit()]
    return len(nodes) > 2 and plain == nodes[:1] and not any(nodes[0].id in edge[:2] for edge in edges)
