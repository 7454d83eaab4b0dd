"""The job that finds where χw is constant."""

from collections.abc import Sequence

from solver.core.limits import LimitReached
from solver.drawings.drawing import Drawing
from solver.questions.phases import Family, Phase, phases_of
from solver.questions.regions import Regions, regions_of
from wimp_gui.work.channel import Channel


def find(
    channel: Channel, drawing: Drawing, varied: Sequence[str], seconds: float | None
) -> list[Phase] | Regions | None:
    """The phases of one parameter, or the regions of two. None at a limit."""
    family, limits = Family.of(drawing, varied), channel.limits(seconds)
    try:
        return phases_of(family, limits) if len(varied) == 1 else regions_of(family, limits)
    except LimitReached:
        return None
