"""A graph as source for other programs. Each keeps the weights exact, and is read back as the same graph."""

import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import NamedTuple

from solver.core.errors import InputError, quoted
from solver.core.weights import digits
from solver.drawings.drawing import Drawing
from solver.formats import latex
from solver.formats.attributed.attributes import portable

_MOST_MATRIX_ROWS = 100  # a wider matrix passes TeX's largest dimension


class Source(NamedTuple):
    text: str
    notes: list[str]


def networkx(drawing: Drawing) -> Source:
    def weight(value: Fraction) -> str:
        return f"Fraction({_ratio(value).replace('/', ', ')})" if value.denominator > 1 else str(value)

    kind, vertices, edges = _in_python(drawing, weight)
    imports = "from fractions import Fraction\nimport networkx as nx\n\n"
    return Source(f"{imports}G = nx.{kind}()\nG.add_nodes_from({vertices})\nG.add_weighted_edges_from({edges})\n", [])


def sage(drawing: Drawing) -> Source:
    kind, vertices, edges = _in_python(drawing, _ratio)
    return Source(f"G = {kind}([{vertices}, {edges}], format='vertices_and_edges', weighted=True)\n", [])


def mathematica(drawing: Drawing) -> Source:
    name, lines = _names(drawing, _wolfram_text), list(drawing.lines())
    edges = (f"{'Und' if arc.undirected else 'D'}irectedEdge[{name[u]}, {name[v]}]" for u, v, arc in lines)
    parts = [_block("{}", name.values()), _block("{}", edges)]
    parts += [f"EdgeWeight -> {_block('{}', (_ratio(arc.weight) for _, _, arc in lines))}"] * bool(lines)
    return Source(f'Graph[{", ".join(parts)}, VertexLabels -> "Name"]\n', [])


def latex_matrix(drawing: Drawing) -> Source:
    """The row is the source. Names stand around it, unless they are 1, 2, 3 and so on."""
    names, notes = list(drawing.vertices), []
    if len(names) > _MOST_MATRIX_ROWS:
        raise InputError(f"a LaTeX matrix has at most {_MOST_MATRIX_ROWS} rows, and there are {len(names):,} vertices")
    rows = [[_tex_number(arc.weight) if (arc := drawing.arcs.get((u, v))) else "0" for v in names] for u in names]
    if names == [str(v) for v in range(1, len(names) + 1)]:
        begin, end = rf"\left(\begin{{array}}{{*{{{len(names)}}}{{c}}}}", r"\end{array}\right)"
    else:
        boxes = [rf"\mbox{{{latex.escaped(name)}}}" for name in names]
        rows = [[box, *row] for box, row in zip(boxes, rows)]
        begin = rf"\begin{{array}}{{c|*{{{len(names)}}}{{c}}}}" + f"\n  & {' & '.join(boxes)} " + r"\\ \hline"
        end = r"\end{array}"
        if changed := [name for name in names if latex.unescaped(latex.escaped(name)) != name]:
            notes.append(f"LaTeX does not keep the spaces or hidden characters of {quoted(changed[0])}.")
    if not all(arc.weight for arc in drawing.arcs.values()):
        notes.append("A matrix does not hold arcs of weight 0.")
    body = " \\\\\n".join(f"  {' & '.join(row)}" for row in rows)
    macro = f"{latex.CHARACTER_MACRO}\n" if r"\wimpchar{" in begin else ""
    return Source(f"{macro}\\[\n{begin}\n{body}\n{end}\n\\]\n", notes)


def _in_python(drawing: Drawing, weight: Callable[[Fraction], str]) -> tuple[str, str, str]:
    """The class, the vertices and the edges. Beside an arc, an edge is two arcs."""
    name = _names(drawing, repr)
    undirected = all(arc.undirected for arc in drawing.arcs.values())
    lines = drawing.lines() if undirected else ((u, v, arc) for (u, v), arc in drawing.arcs.items())
    edges = (f"({name[u]}, {name[v]}, {weight(arc.weight)})" for u, v, arc in lines)
    return "Graph" if undirected else "DiGraph", _block("[]", name.values()), _block("[]", edges)


def _names(drawing: Drawing, as_text: Callable[[str], str]) -> dict[str, str]:
    """Numbers, if they all are: programs cannot sort numbers among texts."""
    numbered = all(re.fullmatch(r"0|[1-9][0-9]{0,17}", name) for name in drawing.vertices)
    return {name: name if numbered else as_text(name) for name in drawing.vertices}


def _block(brackets: str, items: Iterable[str]) -> str:
    """On one line if it is short."""
    lines = [""]
    for item in items:
        if lines[-1] and len(lines[-1]) + len(item) > 74:
            lines.append("")
        lines[-1] += f"{item}, "
    body = "\n    ".join(line.rstrip() for line in lines).removesuffix(",")
    return brackets[0] + (f"\n    {body}\n" if lines[1:] else body) + brackets[1]


def _ratio(value: Fraction) -> str:
    return f"{digits(value.numerator)}/{digits(value.denominator)}".removesuffix("/1")


def _wolfram_text(name: str) -> str:
    def escape(found: re.Match[str]) -> str:
        code = ord(found[0])
        return f"\\{found[0]}" if found[0] in '"\\' else f"\\:{code:04x}" if code < 0x10000 else f"\\|{code:06x}"

    return '"' + re.sub(r'["\\]|[^ -~]', escape, name) + '"'


def _tex_number(value: Fraction) -> str:
    top, _, bottom = portable(value).partition("/")
    return rf"\frac{{{top}}}{{{bottom}}}" if bottom else top


WRITERS = {"networkx": networkx, "sage": sage, "mathematica": mathematica, "latex": latex_matrix}
