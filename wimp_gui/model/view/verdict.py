"""What to say of the colors in view, and of χw."""

from typing import Literal

from solver.core.words import counted, vertices
from wimp_gui.model.analysis import Analysis
from wimp_gui.model.view.stage import Stage

Mood = Literal["good", "bad", "plain"]


def verdict(stage: Stage, analysis: Analysis) -> tuple[str, Mood]:
    loads = stage.loads
    if stage.step and loads is stage.step.loads:
        return stage.step.verdict(), "bad" if loads.overloaded else "plain"
    if not loads.color:
        return "Empty graph", "plain"
    if loads.overloaded:
        rest = f", {loads.uncolored:,} uncolored" if loads.uncolored else ""
        return f"{vertices(len(loads.overloaded))} overloaded{rest}", "bad"
    if loads.uncolored:
        return f"{vertices(loads.uncolored)} uncolored", "plain"
    used = loads.colors_used
    beaten = analysis.best is not None and analysis.best.upper < used
    quality = ", optimal" if used <= max(1, analysis.lower) else ", not optimal" if beaten else ""
    return f"Valid, {counted(used, 'color')}{quality}", "good"


def chi_text(analysis: Analysis) -> str:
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
