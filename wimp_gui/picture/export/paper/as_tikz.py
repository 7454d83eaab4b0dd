"""A figure for a paper as TikZ, with named styles and no library."""

from solver.formats.latex import CHARACTER_MACRO, escaped, shown_name
from wimp_gui.picture.export.paper.parts import BLACK, STRIPE, TEXT, WHITE, Pen, Plate, Text


def _color(tint: str) -> str:
    red, green, blue = (int(tint[i : i + 2], 16) for i in (1, 3, 5))
    return {BLACK: "black", WHITE: "white"}.get(tint, f"{{rgb,255:red,{red};green,{green};blue,{blue}}}")


def _lettered(text: Text) -> str:
    return shown_name(text.text) if text.is_name else escaped(text.text)


def picture(plate: Plate) -> str:
    page, styles = plate.page, dict[str, str]()

    def length(units: float) -> str:
        return f"{round(units * plate.points, 2):g}"

    def at(point: complex) -> str:
        return f"({length(point.real - page.left)},{length(page.bottom - point.imag)})"

    def drawn(pen: Pen) -> str:
        dashes = " ".join(f"{('on', 'off')[i % 2]} {length(dash)}bp" for i, dash in enumerate(pen.dashes))
        styles[pen.name] = f"line width={length(pen.width)}bp" + (f", dash pattern={dashes}" if dashes else "")
        return pen.name

    lines = [rf"\useasboundingbox (0,0) rectangle {at(complex(page.right, page.top))};"]
    for stroke in plate.artwork.strokes:
        way = at(stroke.pieces[0].start)
        for piece in stroke.pieces:
            first, second = ((end + 2 * piece.control) / 3 for end in (piece.start, piece.end))
            way += f" .. controls {at(first)} and {at(second)} .. {at(piece.end)}"
        head = rf" \fill {' -- '.join(map(at, stroke.head))} -- cycle;" if stroke.head else ""
        lines.append(rf"\draw[{drawn(stroke.pen)}] {way};{head}")
    for disc in plate.artwork.discs:
        styles[disc.fill.name] = f"fill={_color(disc.fill.tint)}"
        lines.append(rf"\draw[{drawn(disc.pen)}, {disc.fill.name}] {at(disc.at)} circle ({length(disc.radius)}bp);")
        if stripes := " ".join(f"{at(start)} -- {at(end)}" for start, end in disc.stripes()):
            lines.append(rf"\draw[{drawn(STRIPE)}] {stripes};")
    for text in plate.artwork.texts:
        options = f"text={_color(text.ink)}" + (f", fill={_color(text.ground)}" if text.ground else "")
        if text.is_name and text.ground:  # a narrow letter would be lost among stripes
            options += f", minimum size={length(TEXT)}bp"
        lines.append(rf"\node[{options}] at {at(text.box.center)} {{{_lettered(text)}}};")
    size, body = f"{plate.font_size:g}", "".join(f"  {line}\n" for line in lines)
    styles["every node"] = rf"inner sep=1pt, rounded corners=2pt, font=\fontsize{{{size}}}{{{size}}}\selectfont"
    named = "".join(f"\n  {name}/.style={{{style}}}," for name, style in styles.items())
    macro = f"{CHARACTER_MACRO}%\n" if r"\wimpchar" in body else ""
    return f"{macro}\\begin{{tikzpicture}}[x=1bp, y=1bp,{named}]\n{body}\\end{{tikzpicture}}%\n"
