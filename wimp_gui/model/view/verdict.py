"""What to say of χw."""

from wimp_gui.model.analysis import Analysis


def chi_text(analysis: Analysis, told: bool = True) -> str:
    if not told:
        return "χw = ?"
    if analysis.best is None:
        return "χw = …"
    if analysis.chi is not None:
        return f"χw = {analysis.chi}"
    return f"{analysis.lower} ≤ χw ≤ {analysis.best.upper}{' …' if analysis.working else ''}"


def chi_reason(analysis: Analysis) -> str:
    best = analysis.best
    found = (
        f"\nAt least {analysis.lower}, by {analysis.lower_by}. At most {best.upper}, by {best.upper_by}."
        if best
        else ""
    )
    return f"χw is the fewest colors of a valid coloring.{found}"
