"""The weights as a matrix, from row to column: the patch that sets some cells, and blocks of cells as text."""

import csv
import io
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction

from solver.core.errors import InputError, quoted
from solver.core.weights import format_weight, parse_number, parse_weight, undo_float_rounding
from solver.drawings import layouts
from solver.drawings.drawing import Arc, Vertex
from wimp_gui.model.document import weights
from wimp_gui.model.document.edits import snapped
from wimp_gui.model.document.sketch import Pair, Patch, Sketch, check_window_size

MOST_CELLS = 250_000  # in one block, which is read and written while the window waits
_FORMULA_SIGNS = ("=", "+", "-", "@", "'")  # a spreadsheet takes these for text only after an apostrophe
_DASHES = ("-", "–", "—")

Block = list[list[str]]


def set_cells(sketch: Sketch, cells: Mapping[Pair, Arc | Fraction | None], as_edges: bool = False) -> Patch:
    """None deletes. The two cells of an edge change together, unless they are given different values."""
    patch = Patch()
    for (u, v), weight in cells.items():
        old, opposite = sketch.arcs.get((u, v)), sketch.arcs.get((v, u))
        was_edge = bool(old and old.undirected)
        is_edge = (was_edge or (as_edges and not old and not opposite)) and _alike(cells.get((v, u), weight), weight)
        for pair, arc in [((u, v), old), ((v, u), opposite)][: 1 + is_edge]:
            new = None if weight is None else weights.weighed(arc, weight)._replace(undirected=is_edge)
            if new and was_edge and not is_edge:
                new = new._replace(bend=None)  # or the two arcs would lie on each other
            if new != arc:
                patch.arcs[pair] = new
    growth = sum((arc is not None) - (pair in sketch.arcs) for pair, arc in patch.arcs.items())
    check_window_size(len(sketch.vertices), len(sketch.arcs) + growth)
    return patch


def _alike(one: Arc | Fraction | None, other: Arc | Fraction | None) -> bool:
    """Whether one edge can stand for both, as for 1/2 and 0.5."""
    if one is None or other is None:
        return one is other
    one, other = weights.weight_of(one), weights.weight_of(other)
    return (one.weight, one.formula) == (other.weight, other.formula)


def type_cell(sketch: Sketch, pair: Pair, text: str, as_edges: bool) -> Patch:
    try:
        weight = weights.typed(sketch, text) if text.strip() else None
    except InputError as error:
        raise InputError(f"{_between(*map(sketch.name, pair))}: {error}") from None
    return set_cells(sketch, {pair: weight}, as_edges)


def write_block(sketch: Sketch, rows: Sequence[int], columns: Sequence[int], named: bool, point: str = ".") -> str:
    """Tab-separated, as spreadsheets copy. `point` is the decimal separator."""

    def cell(pair: Pair) -> str:
        return format_weight(sketch.arcs[pair].weight).replace(".", point) if pair in sketch.arcs else ""

    def name(key: int) -> str:
        return "'" * sketch.name(key).startswith(_FORMULA_SIGNS) + sketch.name(key)

    _check_cells(len(rows) * len(columns))
    block = [[cell((u, v)) for v in columns] for u in rows]
    if named:
        block = [["", *map(name, columns)], *([name(u), *line] for u, line in zip(rows, block))]
    text = io.StringIO()
    csv.writer(text, "excel-tab", lineterminator="\n").writerows(block)
    return text.getvalue()


def paste_block(sketch: Sketch, text: str, rows: Sequence[int], columns: Sequence[int], as_edges: bool) -> Patch:
    """The block's own names say where it goes; without them it fills `rows` and `columns` from their start.

    A blank or 0 is no arc. A block with the same names along both sides brings the vertices that are missing.
    """
    block = _read(text)
    top, left = _headers(sketch, block, fits=len(block) <= len(rows) and len(block[0]) <= len(columns))
    sources = [_name(line[0]) for line in block[top:]] if left else []
    targets = [_name(cell) for cell in block[0][left:]] if top else []
    fresh = _new_vertices(sketch, sources if set(sources) == set(targets) else [])
    key_of = sketch.key_of | {vertex.name: key for key, vertex in fresh.items()}
    name_of = {key: name for name, key in key_of.items()}
    rows = _keys(sources, key_of, "row", top) if left else _first(rows, len(block) - top, "row")
    columns = _keys(targets, key_of, "column", left) if top else _first(columns, len(block[0]) - left, "column")
    cells: dict[Pair, Arc | None] = {}
    for i, u in enumerate(rows, top):
        for j, v in enumerate(columns, left):
            try:
                cells[u, v] = _pasted_weight(sketch, block[i][j], sketch.arcs.get((u, v)), diagonal=u == v)
            except InputError as error:
                place = f"row {i + 1}, column {j + 1} of the block, {_between(name_of[u], name_of[v])}"
                raise InputError(f"{place}: {error}") from None
    return Patch(dict(fresh)).then(set_cells(sketch, cells, as_edges))


def _between(source: str, target: str) -> str:
    return f"from {quoted(source)} to {quoted(target)}"


def _check_cells(count: int) -> None:
    if count > MOST_CELLS:
        raise InputError(f"{count:,} cells are past the limit of {MOST_CELLS:,} in a block; use a file for so many")


def _read(text: str) -> Block:
    _check_cells(text.count("\t") + text.count("\n"))
    try:
        block = [[cell.strip() for cell in line] for line in csv.reader(io.StringIO(text, newline=""), "excel-tab")]
    except csv.Error as error:
        raise InputError(f"the text is not a block of cells: {error}") from None
    if not block:
        raise InputError("there are no cells to paste: copy some from a spreadsheet")
    width = max(1, *map(len, block))
    _check_cells(width * len(block))
    return [line + [""] * (width - len(line)) for line in block]


def _reads(parse: Callable[[str], Fraction], cell: str) -> bool:
    try:
        parse(cell)
    except InputError:
        return False
    return True


def _headers(sketch: Sketch, block: Block, fits: bool) -> tuple[bool, bool]:
    """Whether the top row holds names, and whether the left column does. Names such as 1 may also be weights."""

    def known(cells: list[str]) -> bool:
        return all(_name(cell) in sketch.key_of for cell in cells)

    def worded(cells: list[str]) -> bool:
        return known(cells) and not all(_reads(parse_number, cell) for cell in cells)

    corner, across, down = block[0][0], block[0][1:], [line[0] for line in block[1:]]
    names = across + down
    if across and down and all(names) and not _reads(parse_number, corner):
        if all(_reads(parse_weight, cell) for cell in names):
            return (not fits and known(names) and len(set(across)) > 1,) * 2
        if (known(across) and not known([corner])) or set(across) == set(down):
            return True, True
    return bool(down) and worded([corner, *across]), bool(across) and worded([corner, *down])


def _name(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and cell[1:].startswith(_FORMULA_SIGNS) else cell


def _keys(names: list[str], key_of: Mapping[str, int], side: str, skipped: int) -> list[int]:
    keys: dict[str, int] = {}
    for i, name in enumerate(names, skipped + 1):
        if name in keys or name not in key_of:
            fault = "is there twice" if name in keys else "is not the name of a vertex"
            raise InputError(f"{side} {i} of the block: {quoted(name)} {fault}")
        keys[name] = key_of[name]
    return list(keys.values())


def _first(keys: Sequence[int], count: int, side: str) -> Sequence[int]:
    if count > len(keys):
        raise InputError(f"{side} {len(keys) + 1} of the block falls outside the matrix; start further up or left")
    return keys[:count]


def _new_vertices(sketch: Sketch, names: list[str]) -> dict[int, Vertex]:
    """On a ring, to the right of the others."""
    missing = [name for name in dict.fromkeys(names) if name not in sketch.key_of]
    check_window_size(len(sketch.vertices) + len(missing), 0)
    radius = layouts.ring_radius(len(missing), 1.5 * layouts.SPACING)
    rightmost = max(map(sketch.at, sketch.vertices), key=lambda at: at.real, default=None)
    center = 0 if rightmost is None else rightmost + layouts.SPACING + radius
    places = layouts.ring(len(missing), radius)
    return {sketch.next_key + i: Vertex(name, snapped(center + places[i])) for i, name in enumerate(missing)}


def _pasted_weight(sketch: Sketch, cell: str, old: Arc | None, diagonal: bool) -> Arc | None:
    if not cell or cell in _DASHES:
        return None
    parse_weight(cell)  # numbers only: in a spreadsheet an x is a mark, and no parameter
    new = weights.typed(sketch, cell)
    if new.weight and diagonal:
        raise InputError("a vertex has no arc to itself, so the diagonal is blank or 0")
    if old and old.weight == new.weight:  # a block that was copied holds only the values
        return weights.weight_of(old)
    weight = undo_float_rounding(cell, new.weight)
    return new._replace(weight=weight) if weight else None
