"""DIMACS (`p edge N M`, then `e U V`) and PACE (`p tw N M`, then `U V`). Vertices are numbered from 1."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from solver.core.errors import InputError, Place, fault, quoted
from solver.drawings.drawing import Drawing, Vertex
from solver.drawings.size import MAX_ARCS, check_size
from solver.formats.counts import check_count, foresee, occurrences
from solver.formats.draft import Draft, DraftArc, whole
from solver.formats.options import ReadOptions
from solver.formats.text import numbered_lines

_NO_GRAPHS = dict.fromkeys(("cnf", "wcnf", "sat"), "a formula") | dict.fromkeys(("hs", "htd"), "a hypergraph")


def worded_lines(text: str) -> Iterator[tuple[int, list[str]]]:
    for line, content in numbered_lines(text):
        if (words := content.split()) and words[0][0] not in "cC#%":
            yield line, words


def numbering(names: Sequence[str]) -> list[int]:
    """Vertices that are named 1..n keep those numbers. Otherwise they are counted off."""
    numbers = range(1, len(names) + 1)
    return list(map(int, names)) if set(names) == set(map(str, numbers)) else list(numbers)


def numbered_draft(order: int, place: Place) -> Draft:
    """With the vertices 1 to `order`."""
    check_size(order, 0, place)
    return Draft({str(v): Vertex(str(v)) for v in range(1, order + 1)})


def read(text: str, options: ReadOptions) -> Draft:
    lines = worded_lines(text)
    start, header = next(lines, (0, []))
    if not header:
        raise InputError("the line 'p edge VERTICES EDGES' is missing")
    problem = "".join(header[1:2]).lower()
    if problem in _NO_GRAPHS:
        raise fault(start, f"this DIMACS file holds {_NO_GRAPHS[problem]}, not a graph")
    if header[0].lower() != "p" or len(header) != 4:
        raise fault(start, f"expected 'p edge VERTICES EDGES' or 'p tw VERTICES EDGES', not {quoted(' '.join(header))}")
    if problem == "band" and options.defect is None:
        raise fault(
            start, "the numbers of 'p band' are gaps between colors, not weights; --defect 0 reads the graph alone"
        )
    order, size = whole(header[2], start), whole(header[3], start)
    check_size(order, size, start)
    _foresee(text)
    draft, passed = numbered_draft(order, start), 0
    for line, words in lines:
        kind, given = ("e", words) if words[0].isdigit() else (words[0].lower(), words[1:])
        if kind in ("e", "a") and 2 <= len(given) <= 3:
            source, target = (end if end in draft.vertices else str(whole(end, line)) for end in given[:2])
            draft.add(DraftArc(source, target, given[2] if len(given) == 3 else None, line, kind == "e"))
        elif kind in ("n", "v", "d", "x") and len(given) >= 2:  # of the vertices, or of how they were placed
            passed = passed or (line if kind == "n" else 0)
        else:
            raise fault(
                line, f"{quoted(' '.join(words))} is not an edge: expected two vertex numbers, and perhaps a weight"
            )
    if passed:
        draft.notes.append(f"The values of the vertices, from line {passed} on, were left out.")
    if size != len(draft.arcs) and not _counts_otherwise(size, draft.arcs):
        check_count(size, len(draft.arcs), "edges", start, options)
    return draft


def _counts_otherwise(size: int, arcs: list[DraftArc]) -> bool:
    """Some files count both directions of an edge and list one, and some do the reverse."""
    return size == 2 * len(arcs) or size == len({frozenset(arc[:2]) for arc in arcs})


def _foresee(text: str) -> None:
    if text.count("\n") > MAX_ARCS // 2:
        foresee(0, occurrences(r"\n[ \t]*+[aAeE\d]", text))
        pairs = re.finditer(r"\n(?:e )?(\d{1,9}) (\d{1,9})", text)
        rising = Counter(int(pair[1]) < int(pair[2]) for pair in pairs)  # an edge that is listed both ways rises once
        foresee(0, 0, max(rising.values(), default=0))


def write(drawing: Drawing) -> str:
    """The underlying graph, in PACE's format."""
    number = dict(zip(drawing.vertices, numbering(list(drawing.vertices))))
    edges = {tuple(sorted((number[u], number[v]))) for (u, v), arc in drawing.arcs.items() if arc.weight}
    return "".join([f"p tw {len(number)} {len(edges)}\n", *(f"{u} {v}\n" for u, v in sorted(edges))])
