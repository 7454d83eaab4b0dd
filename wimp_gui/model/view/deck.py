"""A run as a deck of slides. The algorithm runs afresh, and each page is the picture that the window would show."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from PySide6.QtGui import QImage, QPainter

from solver.algorithms.task import Task
from solver.core import steps
from solver.core.errors import InputError
from solver.core.limits import Limits
from solver.decomposition.tree import Decomposition
from solver.drawings.drawing import Drawing
from solver.formats.disk import write_atomically
from solver.solving.result import run_task
from solver.solving.table import ALGORITHMS
from wimp_gui.model.document.document import Snapshot
from wimp_gui.model.document.loads import Loads
from wimp_gui.model.run.narration import conclusion, tally
from wimp_gui.model.run.run import Run
from wimp_gui.model.run.tables import table_at
from wimp_gui.model.view.step_view import StepView
from wimp_gui.picture.export import pages, render
from wimp_gui.picture.export.slide import PAPER, Slide, paint_slide
from wimp_gui.picture.geometry import shortened
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.theme import LIGHT
from wimp_gui.picture.painting.tree_figure import TreeFigure, TreeLayout
from wimp_gui.work.channel import Channel
from wimp_gui.work.exporting import Preview
from wimp_gui.work.recorder import Batch, Frame, Recorder, Request

MOST_PAGES = 500  # more than any lecture shows, and about ten seconds to draw
MOST_STEPS = 100_000  # a few seconds: a run can try colors for hours between two key steps
_STEPS_AT_A_TIME = 100


@dataclass(frozen=True)
class Deck:
    """What to make slides of. Every vertex of the drawing has a place."""

    name: str
    drawing: Drawing
    tree: Decomposition
    algorithm: str
    colors: int | None = None
    every_step: bool = False


def export(channel: Channel, path: Path, deck: Deck) -> list[str]:
    """The job of a worker."""
    write_deck(path, deck, channel.limits(None))
    return []


def preview(channel: Channel, deck: Deck) -> Preview:
    """A slide from the middle of the deck."""
    render.require_fonts()
    count, slides = slides_of(deck, channel.limits(None))
    image = QImage(int(PAPER.width), int(PAPER.height), QImage.Format.Format_RGB32)
    image.fill(LIGHT.paper)
    with QPainter(image) as painter:
        paint_slide(painter, next(itertools.islice(slides, count // 2, None)))
    return Preview(render.png_of(image), notes=[f"This is page {count // 2 + 1} of {count}."])


def write_deck(path: Path, deck: Deck, limits: Limits) -> int:
    """Returns the number of pages."""

    def paint(slide: Slide, painter: QPainter) -> None:
        limits.check()
        paint_slide(painter, slide)

    count, slides = slides_of(deck, limits)
    write_atomically(path, pages.document(deck.name, PAPER, (partial(paint, slide) for slide in slides)))
    return count


def slides_of(deck: Deck, limits: Limits) -> tuple[int, Iterator[Slide]]:
    """How many there are, and each in turn."""
    if not deck.drawing.vertices:
        raise InputError("the graph is empty, so there is no run to show")
    figure = Figure.of(deck.drawing)
    run = Run(deck.algorithm, Snapshot(0, figure.sketch.ordered(), deck.drawing.graph()), deck.tree)
    frames = _record(deck, run, limits)
    return len(frames) + 1, _slides(deck, run, frames, figure)


def _record(deck: Deck, run: Run, limits: Limits) -> list[Frame]:
    """Runs the algorithm, and gives the frames that get a page."""
    frames: list[Frame] = []
    rejected_with: set[int] = set()  # the first rejection with each number of colors shows what the others are like

    def is_key(frame: Frame) -> bool:
        match frame.step:
            case steps.Try() | steps.ReadBack():
                return False
            case steps.Reject():
                first = frame.attempt not in rejected_with
                rejected_with.add(frame.attempt)
                return first
            case steps.Distribute(needs=needs):
                return any(map(any, needs))
        return True

    def take(batch: Batch) -> None:
        run.history.extend(batch)
        frames.extend(frame for frame in batch.frames if deck.every_step or is_key(frame))
        way_out = "take the key steps only, a smaller graph" if deck.every_step else "take a smaller graph"
        if len(frames) >= MOST_PAGES or batch.frames[-1].number > MOST_STEPS:
            limit = f"{MOST_PAGES} pages" if len(frames) >= MOST_PAGES else f"{MOST_STEPS:,} steps"
            raise InputError(f"this run is past the limit of {limit} for slides; {way_out} or one number of colors")

    recorder = Recorder(deck.tree, take, lambda wait: Request(_STEPS_AT_A_TIME))
    task = Task(run.graph, limits, deck.colors, decomposition=deck.tree, observer=recorder)
    run.result = run_task(task, deck.algorithm)
    if run.result.stopped:
        raise InputError(f"no slides were made. {run.result.message}")
    recorder.finish()
    return frames


def _slides(deck: Deck, run: Run, frames: list[Frame], plain: Figure) -> Iterator[Slide]:
    sketch, shapes, result = plain.sketch, plain.shapes, run.result
    layout = TreeLayout(deck.tree, run.snapshot.keys, run.graph.names) if run.on_tree else None
    heading = f"{shortened(deck.name, 60)} · {ALGORITHMS[deck.algorithm].title}"
    for frame in frames:
        view = StepView(run, frame, sketch)
        loads = view.loads or _colored(plain, view.colors)
        yield Slide(
            f"{heading} · step {frame.number:,}",
            view.sentence,
            view.code,
            tally(run, frame),
            Figure(sketch, loads, shapes, view.marks),
            view.extent(shapes) if view.seen else None,
            view.tree_figure(TreeFigure(layout, loads.color, loads.overloaded)) if layout else None,
            [table for table in (view.ledger(), view.table()) if table] if layout and frame.attempt else (),
        )
    assert result
    found = result.coloring if result.status != "infeasible" else {}
    loads = _colored(plain, {key: found.get(sketch.name(key), 0) for key in sketch.vertices})
    last = run.history.frames[-1] if run.history.frames else None
    yield Slide(
        heading,
        conclusion(result, deck.colors),
        "",
        tally(run, last) if last else "",
        Figure(sketch, loads, shapes),
        tree=TreeFigure(layout, loads.color) if layout else None,
        tables=[table_at(run, last)] if layout and last and last.attempt else (),
    )


def _colored(figure: Figure, colors: dict[int, int]) -> Loads:
    loads = Loads(figure.sketch)
    loads.show(colors)
    return loads
