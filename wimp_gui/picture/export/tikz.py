"""A figure as TikZ: one line for each vertex and arc, with named styles that an author can change in one place."""

import cmath
import math
import re
from collections.abc import Iterable, Sequence

from solver.core import subscripts
from solver.core.weights import format_weight
from solver.core.words import listed
from solver.formats.latex import CHARACTER_MACRO, escaped, shown_formula, shown_name
from wimp_gui.model.document.sketch import Pair
from wimp_gui.picture.geometry import Box, Curve
from wimp_gui.picture.names import name_length
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.marks import Sign
from wimp_gui.picture.painting.theme import LIGHT, fill_of, ink_on
from wimp_gui.picture.painting.tree_figure import BagState, TreeFigure

_UNITS_TO_A_CM = 58
_NODE_RADIUS = 0.35 * _UNITS_TO_A_CM
_OFF_LINE = 5  # units; a weight that has stepped aside so far is placed by its coordinates
_FAR_BEND = 0.3
_LONGEST_BENT = 1000  # units; TikZ's own bending overflows on much longer arcs
_LONGEST_CM = 250  # TeX's dimensions end at 575 cm

_STYLES = {
    "vertex": r"circle, draw, minimum size=7mm, inner sep=1pt, font=\small",
    "long": r"rectangle, rounded corners=3mm, minimum size=6mm, inner xsep=3pt, font=\scriptsize",
    "long name": r"inner sep=1pt, font=\scriptsize",
    "arc": "-stealth, shorten >=1pt, semithick",
    "undirected": "semithick",
    "zero": "dashed",
    "weight": r"fill=white, inner sep=1pt, font=\scriptsize",
    "values": r"below=1mm, font=\scriptsize",
    "remark": r"text=black, inner sep=1pt, font=\tiny",
    "overloaded": "draw=wimpRed, line width=1.6pt",
    "cause": "wimpRed, very thick",
    "in bag": "preaction={draw=wimpGlow, line width=5mm}",
    "pointed": "preaction={draw=blue!25, line width=5mm}",
    "lit": "preaction={draw=cyan!30, line width=3mm}",
    "fault": "preaction={draw=red!25, line width=3mm}",
    "given": "preaction={draw=gray!45, line width=3mm}",
    "left out": "dashed",
    "saved": "preaction={draw=yellow!60, line width=3mm}",
    "inside": "preaction={draw=green!25, line width=3mm}",
    "outside": "preaction={draw=magenta!20, line width=3mm}",
    "ghost": "opacity=0.3",
    "active": "double",
    "bag": r"matrix, ampersand replacement=\next, draw=gray, rounded corners, "
    "fill=gray!5, inner sep=2pt, column sep=1pt, row sep=1pt",
    "current": "draw=black, thick, fill=wimpGlow",
    "open": "draw=black, dashed",
    "solved": "fill=green!15",
    "failed": "fill=red!15",
    "member": r"draw=gray, rounded corners=1.5mm, inner sep=1.5pt, minimum size=3.4mm, font=\scriptsize",
}
_SIGNS = {sign: "in bag" if sign is Sign.BAG else sign.name.lower().replace("_", " ") for sign in Sign}


class _Picture:
    def __init__(self, extent: Box) -> None:
        self._extent = extent
        self._unit = max(_UNITS_TO_A_CM, max(extent.width, extent.height) / _LONGEST_CM)
        self._used: set[str] = set()
        self.lines: list[str] = []

    def at(self, point: complex) -> str:
        x, y = point.real - self._extent.left, self._extent.bottom - point.imag
        return f"({round(x / self._unit, 2):g},{round(y / self._unit, 2):g})"

    def styled(self, *styles: object) -> str:
        """False ones are left out."""
        names = [str(style) for style in styles if style]
        self._used.update(names)
        return f"[{', '.join(names)}]"

    def source(self, colors: Iterable[int]) -> str:
        used, body = sorted(set(colors) - {0}), "\n".join(f"  {line}" for line in self.lines)
        styles = [f"{name}/.style={{{style}}}" for name, style in _STYLES.items() if name in self._used]
        styles += [
            f"color {c}/.style={{fill=wimp{c}{', text=white' if ink_on(fill_of(c)) == '#ffffff' else ''}}}"
            for c in used
        ]
        inks = {f"wimp{c}": fill_of(c) for c in used}
        inks |= {
            name: ink for name, ink in (("wimpRed", LIGHT.danger), ("wimpGlow", LIGHT.glow)) if name in "".join(styles)
        }
        head = [rf"\definecolor{{{name}}}{{HTML}}{{{ink[1:].upper()}}}" for name, ink in inks.items()]
        if r"\wimpchar" in body:
            head.append(CHARACTER_MACRO)
        options = "".join(f"\n  {style}," for style in styles)
        return "\n".join(
            [*(f"{line}%" for line in head), rf"\begin{{tikzpicture}}[{options}]", body, "\\end{tikzpicture}\n"]
        )


def picture(figure: Figure | TreeFigure) -> str:
    return _tree(figure) if isinstance(figure, TreeFigure) else _graph(figure)


def document(source: str, margin: int = 2) -> str:
    """On a page of the picture's own size and a margin in points, with no package but TikZ."""
    return (
        "\\documentclass{article}\n\\usepackage{tikz}\n\\newsavebox\\figurebox\n\\begin{document}\n"
        f"\\begin{{lrbox}}{{\\figurebox}}%\n{source}\\end{{lrbox}}\n"
        "\\ifdefined\\pdfpagewidth\\else\\let\\pdfpagewidth\\pagewidth\\let\\pdfpageheight\\pageheight\\fi\n"
        f"\\pdfpagewidth=\\dimexpr\\wd\\figurebox+{2 * margin}pt "
        f"\\pdfpageheight=\\dimexpr\\ht\\figurebox+{2 * margin}pt\n"
        f"\\hoffset=\\dimexpr{margin}pt-1in \\voffset=\\hoffset \\shipout\\box\\figurebox\n\\end{{document}}\n"
    )


def notes(source: str) -> list[str]:
    odd = list(dict.fromkeys(re.findall(r"\\wimpchar\{(.)\}", source)))
    advice = "it prints their code points. Use LuaLaTeX or XeLaTeX, with a font that has them."
    return [f"pdflatex has no glyphs for {listed(odd, 5)}, so {advice}"] if odd else []


def _graph(figure: Figure) -> str:
    out = _Picture(figure.shapes.extent())
    node = {key: f"(v{i})" for i, key in enumerate(figure.sketch.ordered(), 1)}
    for key, handle in node.items():
        out.lines += _vertex(out, figure, key, handle)
    out.lines += [_line(out, figure, pair, node[pair[0]], node[pair[1]]) for pair in sorted(figure.shapes.lines)]
    if values := ", ".join(map(shown_formula, figure.colored_at())):
        out.lines.append(rf"\node{out.styled('values')} at (current bounding box.south) {{at {values}}};")
    return out.source(figure.loads.color.values())


def _vertex(out: _Picture, figure: Figure, key: int, handle: str) -> list[str]:
    """Its node, and another for a name that stands outside it."""
    name, color, marks = figure.sketch.name(key), figure.loads.color[key], figure.marks
    outside = figure.shapes.names.get(key)
    style = out.styled(
        "vertex",
        name_length(name) > 3 and not outside and "long",
        color and f"color {color}",
        key in figure.loads.overloaded and "overloaded",
        *(style for sign, style in _SIGNS.items() if key in marks.bearing(sign)),
        key == marks.active and "active",
        _remark(out, figure, key),
    )
    node = rf"\node{style} {handle} at {out.at(figure.sketch.at(key))}"
    if not outside:
        return [f"{node} {{{shown_name(name)}}};"]
    style = out.styled("long name", key in marks.bearing(Sign.GHOST) and "ghost")
    return [f"{node} {{}};", rf"\node{style} at {out.at(outside.center)} {{{shown_name(name)}}};"]


def _remark(out: _Picture, figure: Figure, key: int) -> str:
    """The option that sets a vertex's color number and tag beside it, if it has any."""
    loads = figure.loads
    tag = figure.marks.tags.get(key) or (key in loads.overloaded and f"load {format_weight(loads.load[key])}")
    if not (remark := ", ".join(str(part) for part in (loads.color[key], tag) if part)):
        return ""
    angle = round(-math.degrees(cmath.phase(figure.shapes.badge_at(key) - figure.sketch.at(key))))
    return f"label={{{out.styled('remark')}{angle}:{{{escaped(remark)}}}}}"


def _line(out: _Picture, figure: Figure, pair: Pair, source: str, target: str) -> str:
    arc, line, seen = figure.sketch.arcs[pair], figure.shapes.lines[pair], figure.marks.seen_lines
    far = abs(line.bend) > _FAR_BEND or line.route.detour  # its control points must not widen the picture
    style = out.styled(
        "undirected" if arc.undirected else "arc",
        not (arc.weight or arc.formula) and "zero",
        figure.loads.guilty(pair) and "cause",
        seen is not None and pair not in seen and "ghost",
        far and "overlay",
    )
    if line.route.detour:  # exactly, since TikZ's own bends might not clear what this one goes round
        way = _controls(out, line.route.course.trimmed(_NODE_RADIUS, _NODE_RADIUS).pieces)
    else:
        way = _way(out, line.route.course.pieces[0], line.bend)
    return rf"\draw{style} {source} {way} {_weight_and_end(out, figure, pair, target, far)};"


def _weight_and_end(out: _Picture, figure: Figure, pair: Pair, target: str, far: bool) -> str:
    arc, line = figure.sketch.arcs[pair], figure.shapes.lines[pair]
    weight, counted = shown_formula(arc.formula.text) if arc.formula else arc.written, far and "overlay=false"
    if line.route.detour or line.curve.distance(line.label.center) > _OFF_LINE:
        return f"{target} node{out.styled('weight', counted)} at {out.at(line.label.center)} {{{weight}}}"
    return f"node{out.styled('weight', _position(figure, pair), counted)} {{{weight}}} {target}"


def _controls(out: _Picture, pieces: Sequence[Curve]) -> str:
    """A path without its two ends."""
    parts = []
    for piece in pieces:
        first, second = ((end + 2 * piece.control) / 3 for end in (piece.start, piece.end))
        parts += [f".. controls {out.at(first)} and {out.at(second)} ..", out.at(piece.end)]
    return " ".join(parts[:-1])


def _way(out: _Picture, curve: Curve, bend: float) -> str:
    if abs(bend) > _FAR_BEND or (bend and abs(curve.end - curve.start) > _LONGEST_BENT):
        return _controls(out, [curve])
    angle = round(math.degrees(math.atan(3.4 * abs(bend))))
    return f"to[bend {'left' if bend > 0 else 'right'}={angle}]" if angle else "to"


def _position(figure: Figure, pair: Pair) -> str:
    line = figure.shapes.lines[pair]
    along = min(range(1, 20), key=lambda i: abs(line.curve.at(i / 20) - line.label.center)) / 20
    return "" if along == 0.5 else f"pos={along:g}"


def _member(name: str, color: int) -> str:
    """The color's number is lowered; or raised, lest it read as part of a subscript."""
    if not color:
        return shown_name(name)
    return shown_name(name) + (f"$^{{({color})}}$" if subscripts.split(name)[1] else f"$_{{{color}}}$")


def _tree(figure: TreeFigure) -> str:
    layout = figure.layout
    out, colors = _Picture(layout.extent), set()
    for bag, box in enumerate(layout.boxes):
        members = []
        for v in layout.tree.bags[bag]:
            key = layout.keys[v]
            color = figure.color.get(key, 0)
            colors.add(color)
            style = out.styled("member", color and f"color {color}", key in figure.overloaded and "overloaded")
            members.append(rf"\node{style} {{{_member(layout.names[v], color)}}};")
        state = BagState(figure.states[bag]) if figure.states else BagState.WAITING
        style = out.styled("bag", state and state.name.lower(), bag == figure.current and "current")
        columns = layout.columns(bag)
        rows = [r" \next ".join(members[i : i + columns]) + r" \\" for i in range(0, len(members) or 1, columns)]
        out.lines.append(rf"\node{style} (b{bag + 1}) at {out.at(box.center)} {{{' '.join(rows)}}};")
    out.lines += [
        rf"\draw (b{above + 1}) -- (b{bag + 1});" for bag, above in enumerate(layout.tree.parent) if above >= 0
    ]
    return out.source(colors)
