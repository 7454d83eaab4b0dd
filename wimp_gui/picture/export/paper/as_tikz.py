"""A figure for a paper as TikZ, with named styles and no library."""

from solver.formats.latex import CHARACTER_MACRO, escaped, shown_formula, shown_name
from wimp_gui.picture.export.paper.parts import BAG_CORNER, BLACK, PLAIN, STRIPE, TEXT, WHITE, Kind, Pen, Plate, Text


def _color(tint: str) -> str:
    red, green, blue = (int(tint[i : i + 2], 16) for i in (1, 3, 5))
    return {BLACK: "black", WHITE: "white"}.get(tint, f"{{rgb,255:red,{red};green,{green};blue,{blue}}}")


def _lettered(text: Text) -> str:
    if text.kind is Kind.FORMULA:
        return shown_formula(text.text)
    return shown_name(text.text) if text.kind is Kind.NAME else escaped(text.text)


def _options(text: Text, height: str) -> str:
    options = [f"text={_color(text.ink)}"]
    if text.ground:
        options.append(f"fill={_color(text.ground)}")
    if text.ground and text.kind is Kind.NAME:  # a narrow letter would be lost among stripes
        options.append(f"minimum size={height}bp")
    if text.flush_left:
        options.append("anchor=mid west")
    return ", ".join(options)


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
    for bag in plate.artwork.bags:
        styles["bag"] = f"fill=white, rounded corners={length(BAG_CORNER)}bp"
        corners = at(complex(bag.left, bag.top)), at(complex(bag.right, bag.bottom))
        lines.append(rf"\draw[{drawn(PLAIN)}, bag] {' rectangle '.join(corners)};")
    for disc in plate.artwork.discs:
        styles[disc.fill.name] = f"fill={_color(disc.fill.tint)}"
        lines.append(rf"\draw[{drawn(disc.pen)}, {disc.fill.name}] {at(disc.at)} circle ({length(disc.radius)}bp);")
        if stripes := " ".join(f"{at(start)} -- {at(end)}" for start, end in disc.stripes()):
            lines.append(rf"\draw[{drawn(STRIPE)}] {stripes};")
    for text in plate.artwork.texts:
        place = complex(text.box.left, text.box.center.imag) if text.flush_left else text.box.center
        lines.append(rf"\node[{_options(text, length(TEXT))}] at {at(place)} {{{_lettered(text)}}};")
    size, body = f"{plate.font_size:g}", "".join(f"  {line}\n" for line in lines)
    styles["every node"] = rf"inner sep=1pt, rounded corners=2pt, font=\fontsize{{{size}}}{{{size}}}\selectfont"
    named = "".join(f"\n  {name}/.style={{{style}}}," for name, style in styles.items())
    macro = f"{CHARACTER_MACRO}%\n" if r"\wimpchar" in body else ""
    return f"{macro}\\begin{{tikzpicture}}[x=1bp, y=1bp,{named}]\n{body}\\end{{tikzpicture}}%\n"
