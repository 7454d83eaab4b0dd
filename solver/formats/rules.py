"""The rules that turn any format's draft into a drawing, so that nothing is misread in silence."""

import re
from fractions import Fraction
from functools import lru_cache

from solver.core.errors import InputError, fault, quoted, where
from solver.core.weights import format_weight, parse_number, undo_float_rounding
from solver.core.words import counted, listed
from solver.drawings.drawing import Arc, Drawing
from solver.drawings.size import check_size
from solver.formats.draft import Draft, DraftArc
from solver.formats.options import Reading, ReadOptions, ambiguous, assuming

_MONTH = r"(jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]{0,6}\.?"
_DATE = re.compile(
    rf"\d{{1,4}}[-./ ]+{_MONTH}([-./ ]+\d{{2,4}})?|{_MONTH}[-./ ]+\d{{1,4}}(,? \d{{4}})?"
    r"|\d{1,4}[-./]\d{1,2}[-./]\d{1,4}([ T][\d:.]+)?",
    re.IGNORECASE,
)
_SHORT = 15  # characters; Wimp itself writes a longer decimal as a fraction, lest it pass for a rounded float
_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")
_LABEL = re.compile(r"[\s($]*+(?:(?:weight|w|p)\s*+[=:]\s*+)?([^\s()$]++)[\s)$]*+", re.IGNORECASE)
_VALUE = re.compile(r"[-+−]?[.,]?\d")
_UNWEIGHTED = Reading("the numbers are no weights, and every arc has weight 1", {"defect": 0})


class NeedsScale(InputError):
    """Weights above 1, which `--scale` would bring into range."""

    largest = Fraction(1)


def is_number(text: str | None) -> bool:
    return bool(text) and _number(text) is not None


def is_whole(text: str) -> bool:
    number = _number(text)
    return number is not None and number.denominator == 1


def is_above_one(text: str) -> bool:
    return (_number(text) or 0) > 1


def is_zero(text: str) -> bool:
    return _number(text) == 0


@lru_cache(maxsize=1024)
def _number(text: str) -> Fraction | None:
    try:
        return parse_number(text)
    except InputError:
        return None


def looks_like_date(text: str) -> bool:
    return len(text) < 40 and bool(_DATE.fullmatch(text.strip()))


def finish(draft: Draft, options: ReadOptions) -> Drawing:
    """Apply the rules and the options. Notes for the user are added to the draft."""
    loops = [arc for arc in draft.arcs if arc.source == arc.target]
    arcs = [arc for arc in draft.arcs if arc.source != arc.target]
    if loops:
        at = listed(list(dict.fromkeys(quoted(arc.source) for arc in loops[:50])), 3)
        draft.notes.append(f"Dropped {counted(len(loops), 'loop')}, at {at}: a vertex does not load itself.")
    if draft.one_triangle and not options.undirected:
        draft.choices.add("undirected")
        draft.notes.append("Only one triangle of the matrix is filled; if it stands for both, use --undirected.")
    if lone := sorted(set(draft.lone).difference(end for arc in draft.arcs for end in arc[:2])):
        draft.notes.append(f"Alone in a row, and so a vertex without arcs: {listed([*map(quoted, lone)], 3)}.")
    if options.defect is not None:
        texts, values = [""] * len(arcs), {"": Fraction(1, options.defect + 1)}
        weights = values
    else:
        texts = _weight_texts(draft, arcs, options)
        values = _values(draft, arcs, texts)
        weights = _scaled(draft, arcs, texts, values, options.scale)
    fractions = {
        text for text, weight in weights.items() if "/" in text and len(text) < _SHORT and "." in format_weight(weight)
    }
    drawing = Drawing(draft.vertices, {}, draft.about)
    first: dict[tuple[str, str], int] = {}
    for i, (arc, text) in enumerate(zip(arcs, texts)):
        ends = (arc.target, arc.source) if options.transpose else (arc.source, arc.target)
        both = arc.undirected or options.undirected
        for pair in (ends, ends[::-1]) if both else (ends,):
            earlier = first.setdefault(pair, i)
            if earlier == i:
                bend = arc.bend and (arc.bend if pair[0] == arc.source else -arc.bend)
                drawing.arcs[pair] = Arc(
                    weights[text], bend, both or arc.drawn_undirected, arc.extra, None, text in fractions
                )
            elif values[texts[earlier]] != values[text]:
                raise InputError(
                    f"the arc from {quoted(pair[0])} to {quoted(pair[1])} has two weights: "
                    f"{quoted(texts[earlier])} ({where(arcs[earlier].place)}) and {quoted(text)} ({where(arc.place)})"
                )
    check_size(0, len(drawing.arcs), "with both directions of each edge")
    _part_false_edges(drawing)
    return drawing


def _part_false_edges(drawing: Drawing) -> None:
    """One line can stand for two arcs only if they mirror each other."""
    for (u, v), arc in list(drawing.arcs.items()):
        if arc.undirected:
            twin = drawing.arcs.get((v, u))
            if not twin or not twin.undirected or (twin.weight is not arc.weight and twin.weight != arc.weight):
                drawing.arcs[u, v] = arc._replace(undirected=False)


def _weight_texts(draft: Draft, arcs: list[DraftArc], options: ReadOptions) -> list[str]:
    texts = [arc.weight for arc in arcs]
    if arcs and not draft.exact and not any(text and text.strip() for text in texts):
        texts = _label_texts(draft, arcs)
    ones = "ones" in options.assume or (not draft.exact and all(_number(text) == 1 for text in texts if text))
    for arc, text in zip(arcs, texts):
        if not (text and text.strip()) and not ones:
            ends = f"from {quoted(arc.source)} to {quoted(arc.target)}"
            cause = f"the weight of the arc {ends} is {'missing' if text is None else 'empty'}"
            if draft.exact:
                raise fault(arc.place, cause)
            raise ambiguous(arc.place, f"{cause}, though other arcs have one", [assuming("ones"), _UNWEIGHTED])
    return [text if text and text.strip() else "1" for text in texts]


def _label_texts(draft: Draft, arcs: list[DraftArc]) -> list[str | None]:
    """Where no arc has a weight: the labels if most are numbers, and otherwise ones."""
    labels = {arc.label: label_weight(arc.label) for arc in arcs if arc.label}
    if 2 * sum(map(is_number, labels.values())) <= len(labels):
        draft.notes.append("No weights given, so every weight is 1; --defect D makes them 1/(D+1).")
        if any(re.search(r"\d", label) for label in labels):
            worded = next((label for label in labels if not is_number(label)), "")
            draft.notes[-1] += f" Edge labels such as {quoted(worded)} are no numbers, and were left out."
        return ["1"] * len(arcs)
    if odd := next((arc for arc in arcs if arc.label and not _VALUE.match(labels[arc.label])), None):
        raise ambiguous(odd.place, f"other labels are weights, but {quoted(odd.label)} is no number", [_UNWEIGHTED])
    draft.notes.append("The numbers in the edge labels were taken as the weights.")
    return [labels.get(arc.label or "") for arc in arcs]


def note_left_out(notes: list[str], keys: list[str]) -> None:
    """Of the edges' attributes that hold numbers, and were not taken as the weight."""
    if keys:
        under, option = listed([*map(quoted, keys)], 8), Reading("", {"columns": (keys[0],)}).option
        notes.append(f"The edges' numbers under {under} were left out; {option} takes the weights there.")


def label_weight(label: str) -> str:
    found = _LABEL.fullmatch(label)
    return found[1] if found else label


def _values(draft: Draft, arcs: list[DraftArc], texts: list[str]) -> dict[str, Fraction]:
    values: dict[str, Fraction] = {}
    rounded = []
    for arc, text in zip(arcs, texts):
        if text not in values:
            written = _value(arc, text)
            values[text] = written if draft.exact else undo_float_rounding(text, written)
            if values[text] != written:
                rounded.append(f"{text.strip()} as {format_weight(values[text])}")
    if doubtful := next((text for text in values if _THOUSANDS.fullmatch(text)), None):
        draft.notes.append(f"The comma in {quoted(doubtful)} was read as a decimal comma, not as marking thousands.")
    if rounded:
        draft.notes.append(f"Undid a float's rounding: read {listed(rounded, 3)}.")
    return values


def _value(arc: DraftArc, text: str) -> Fraction:
    if looks_like_date(text):
        raise fault(
            arc.place,
            f"the weight {quoted(text)} is a date. A spreadsheet turns fractions such as 1/2 into dates: "
            "format the column as text, or write 0.5",
        )
    try:
        value = parse_number(text)
    except InputError as error:
        raise fault(arc.place, f"the weight {error}") from None
    if value < 0:
        raise fault(arc.place, f"the weight {quoted(text)} is negative")
    return value


def _scaled(
    draft: Draft, arcs: list[DraftArc], texts: list[str], values: dict[str, Fraction], scale: Fraction | str | None
) -> dict[str, Fraction]:
    largest = max(values.values(), default=Fraction(0))
    if scale is None:
        if largest > 1:
            arc, text = next((arc, text) for arc, text in zip(arcs, texts) if values[text] > 1)
            error = NeedsScale(
                f"{where(arc.place)}: the weight {quoted(text)} is above 1. Use --scale T to divide all weights by T, "
                f"or --scale max to divide by the largest, {format_weight(largest)}"
            )
            error.largest = largest
            raise error
        return values
    divisor = scale if isinstance(scale, Fraction) else largest or Fraction(1)
    if largest > divisor:
        draft.notes.append(f"Weights above {format_weight(divisor)} were capped at 1.")
    return {text: min(Fraction(1), value / divisor) for text, value in values.items()}
