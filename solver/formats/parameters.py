"""The keys "parameters" and "formula" of a `.wimp` file. An earlier Wimp keeps them while weights change."""

from functools import cache

from solver.core.errors import InputError, quoted
from solver.core.formulas import NAME, parse_formula
from solver.core.weights import format_weight, parse_weight
from solver.core.words import counted
from solver.drawings.drawing import Drawing

KEY, FORMULA = "parameters", "formula"


def take(drawing: Drawing) -> list[str]:
    """Move them from the unknown keys to their fields. A formula that does not fit is set aside, with a note."""
    extra = dict(drawing.about.extra or {})
    entry = extra.pop(KEY, None)
    if not isinstance(entry, dict) or not all(map(NAME.fullmatch, entry)):  # somebody else's key
        return []
    try:
        values = {name: parse_weight(str(text)) for name, text in entry.items()}
    except InputError as error:
        return [f"The parameters were set aside: {error}."]
    causes, parsed = [], cache(parse_formula)
    for (u, v), arc in drawing.arcs.items():
        if isinstance(text := (rest := dict(arc.extra or {})).pop(FORMULA, None), str):
            try:
                formula = parsed(text)
                if not values.keys() >= set(formula.names) or formula.at(values) != arc.weight:
                    raise InputError(f"{quoted(text)} does not give the weight {format_weight(arc.weight)}")
                drawing.arcs[u, v] = arc._replace(formula=formula if formula.factors else None, extra=rest or None)
            except InputError as error:
                causes.append(f"from {quoted(u)} to {quoted(v)}, {error}")
                drawing.arcs[u, v] = arc._replace(extra=rest | {f"{FORMULA} set aside": text})
    for (u, v), arc in drawing.arcs.items():
        if arc.undirected and arc.formula != drawing.arcs[v, u].formula:  # one line cannot stand for both
            drawing.arcs[u, v] = arc._replace(undirected=False)
    drawing.about = drawing.about._replace(extra=extra or None, parameters=values or None)
    return [f"Set aside {counted(len(causes), 'formula')}: {causes[0]}."] if causes else []


def entry_of(drawing: Drawing) -> dict[str, str]:
    return {name: format_weight(value) for name, value in (drawing.about.parameters or {}).items()}
