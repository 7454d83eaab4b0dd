"""nauty's graph6, sparse6 and digraph6: six bits to a character. Sizes are checked before anything is built."""

import itertools
import math
import re
from collections.abc import Iterable, Iterator

from solver.core.errors import InputError, fault, quoted
from solver.drawings.drawing import Drawing
from solver.formats.counts import chosen_graph, foresee, note_other_graphs
from solver.formats.draft import Draft, DraftArc
from solver.formats.listings.dimacs import numbered_draft, numbering
from solver.formats.options import Reading, ReadOptions, note_doubt

_HEADER = re.compile(r">>(graph|sparse|digraph)6<<")
_CODE = re.compile(r"^[ \t]*+([:&]?[?-~]++)(.*)", re.MULTILINE)
_STRAY = re.compile(
    r"^[ \t]*+(?!#|>[AZ] )(?>(?:[:&](?=[?-~]))?)[?-~]*+(\S)", re.MULTILINE
)  # nauty's reports begin >A, >Z
_INVARIANTS = re.compile(r"(?:(?:\w++ ?[=:] ?)?\d++[\s,;]*+)+")
_SAMPLE = 20  # lines
_MOST_WRITTEN = 5000  # vertices; every pair takes a bit, so digraph6 then has 4 MB
_SIX_BITS = bytes((byte - 63) % 64 for byte in range(256))


def _split(code: str) -> tuple[str, int, str]:
    """The kind's mark, the number of vertices, and the rest."""
    mark = code[:1] if code[:1] in (":", "&") else ""
    code = code.removeprefix(mark)
    start, end = (2, 8) if code.startswith("~~") else (1, 4) if code.startswith("~") else (0, 1)
    return mark, sum((ord(c) - 63) << 6 * i for i, c in enumerate(reversed(code[start:end]))), code[end:]


def _length(mark: str, order: int) -> int:
    return -(-(order * order if mark else order * (order - 1) // 2) // 6)


def _leading_codes(text: str) -> dict[str, str]:
    """Each with the words that follow it, if all of the first lines start with a code."""
    lines = (found[0].strip() for found in re.finditer(r"\S.*", text) if not found[0].startswith((">A ", ">Z ")))
    parts = [re.split(r"[\s,;]+|$", line, maxsplit=1) for line in itertools.islice(lines, _SAMPLE)]
    return dict(parts) if all(_is_code(code) for code, _ in parts) else {}


def is_unmistakable(text: str) -> bool:
    """It has a code that could hardly be the name of a vertex."""
    return any(re.search(r".[?@\\^`{|}~]", code) for code in _leading_codes(text))


def recognizes(text: str, by_suffix: bool) -> bool:
    """Of codes that could be names too, as 'Dog' could."""
    codes = _leading_codes(text)
    if by_suffix or min(map(len, codes), default=0) < 2:
        return by_suffix and bool(codes)
    return not any(codes.values()) or (_is_annotated(codes) and any("=" in words for words in codes.values()))


def note_lookalike(draft: Draft, text: str) -> None:
    """For a table such as `Bg 2`, which may be a code with a number."""
    if (codes := _leading_codes(text)) and min(map(len, codes)) > 1 and _is_annotated(codes):
        readings = Reading("the lines are arcs", {"format": "edges"}), Reading("it is graph6", {"format": "graph6"})
        note_doubt(draft, "the first line", f"{quoted(next(iter(codes)))} may be a graph6 code or a vertex", *readings)


def _is_annotated(codes: dict[str, str]) -> bool:
    return all(_is_padded(code) and _INVARIANTS.fullmatch(words) for code, words in codes.items())


def _is_code(code: str) -> bool:
    mark, order, body = _split(code)
    return bool(re.fullmatch(r"[:&]?[?-~]+", code)) and (mark == ":" or len(body) == _length(mark, order))


def _is_padded(code: str) -> bool:
    """With zeros, as nauty writes it and as few words happen to be."""
    mark, order, body = _split(code)
    return bool(mark) or (ord(code[-1]) - 63) % 2 ** (6 * len(body) - order * (order - 1) // 2) == 0


def codes(text: str) -> list[str]:
    """One for each graph, as `read` counts them."""
    return [found[1] for found in _CODE.finditer(_HEADER.sub("", text))]


def read(text: str, options: ReadOptions) -> Draft:
    text = _HEADER.sub("", text)
    if stray := _STRAY.search(text):
        raise fault(text.count("\n", 0, stray.start()) + 1, f"{quoted(stray[1])} cannot occur in graph6 or sparse6")
    count = sum(1 for _ in _CODE.finditer(text))
    if not count:
        raise InputError("the file holds no graph")
    found = next(itertools.islice(_CODE.finditer(text), chosen_graph(count, options), None))
    line, (mark, order, body) = text.count("\n", 0, found.start()) + 1, _split(found[1])
    draft = numbered_draft(order, line)
    if mark == ":":
        foresee(0, 0, 6 * len(body) // (max(1, (order - 1).bit_length()) + 1) - order - 3)  # less jumps and padding
    elif len(body) != _length(mark, order):
        needed = f"{order} vertices take {_length(mark, order):,} more characters, not {len(body):,}"
        raise fault(line, f"{quoted(found[0])} is no graph6: {needed}")
    else:
        ones = int.from_bytes(body.encode().translate(_SIX_BITS)).bit_count()
        foresee(0, ones if mark else 0, 0 if mark else ones)
    for u, v in _sparse(body, order) if mark == ":" else _dense(body, order, bool(mark)):
        if max(u, v) >= order:
            raise fault(line, f"{quoted(found[1])} is damaged: its last character names an edge that cannot exist")
        draft.add(DraftArc(str(u + 1), str(v + 1), None, line, mark != "&"))
    if annotation := found[2].strip():
        draft.notes.append(f"{quoted(annotation)}, after the graph on line {line}, was left out.")
    return note_other_graphs(draft, count, options)


def _dense(body: str, order: int, directed: bool) -> Iterator[tuple[int, int]]:
    for found in re.finditer(r"[^?]", body):
        for position in (6 * found.start() + i for i in range(6) if (ord(found[0]) - 63) & 32 >> i):
            v = (1 + math.isqrt(1 + 8 * position)) // 2
            yield divmod(position, order) if directed else (position - v * (v - 1) // 2, v)


def _sparse(body: str, order: int) -> Iterator[tuple[int, int]]:
    bits, size, v = "".join([f"{ord(c) - 63:06b}" for c in body]), max(1, (order - 1).bit_length()), 0
    for start in range(0, len(bits) - size, size + 1):
        v += bits[start] == "1"
        u = int(bits[start + 1 : start + 1 + size], 2)
        if max(u, v) >= order:
            return
        if u > v:
            v = u
        else:
            yield u, v


def encoded(order: int, pairs: Iterable[tuple[int, int]], directed: bool) -> str:
    """As graph6 or digraph6. The vertices count from 0."""
    body = bytearray(_length("&" if directed else "", order))
    for u, v in pairs:
        position = u * order + v if directed else max(u, v) * (max(u, v) - 1) // 2 + min(u, v)
        body[position // 6] |= 32 >> position % 6
    size = [order] if order < 63 else [63, order >> 12, order >> 6 & 63, order & 63]
    return ("&" if directed else "") + bytes(63 + each for each in (*size, *body)).decode()


def write(drawing: Drawing, directed: bool = False) -> str:
    """The underlying graph, or digraph."""
    if len(drawing.vertices) > _MOST_WRITTEN:
        name = "digraph6" if directed else "graph6"
        raise InputError(f"{name} is written up to a limit of {_MOST_WRITTEN:,} vertices; .gr and .csv hold more")
    number = dict(zip(drawing.vertices, numbering(list(drawing.vertices))))
    pairs = ((number[u] - 1, number[v] - 1) for (u, v), arc in drawing.arcs.items() if arc.weight)
    return encoded(len(number), pairs, directed) + "\n"
