"""What the child processes are asked to do. Each job takes its channel first."""

import hashlib
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from solver import layout
from solver.algorithms import DEFAULT
from solver.decomposition.heuristics import quick_decomposition
from solver.decomposition.tree import Decomposition
from solver.drawing import Drawing
from solver.errors import InputError
from solver.files import read_bytes
from solver.formats import Imported, read_data
from solver.formats.draft import ReadOptions
from solver.graph import Graph
from solver.result import Result, run_task
from solver.task import Task
from wimp_gui.picture.sketch import check_window_size
from wimp_gui.work.recorder import Recorder, Request

if TYPE_CHECKING:
    from wimp_gui.work.child import Channel


class Tree(NamedTuple):
    decomposition: Decomposition
    lower: int  # a proved lower bound on the treewidth


def analyze(channel: "Channel", graph: Graph) -> None:
    tree = quick_decomposition(graph, channel.limits()).centered()
    channel.tell(Tree(tree, min(tree.width, 1)))
    channel.tell(run_task(Task(graph, channel.limits(5), decomposition=tree), DEFAULT))


def play(
    channel: "Channel", graph: Graph, tree: Decomposition, algorithm: str, colors: int | None, memory_mb: float
) -> Result:
    def receive(wait: bool) -> Request | None:
        return channel.listen() if wait or not channel.inbox.empty() else None

    recorder = Recorder(tree, channel.tell, receive)
    task = Task(graph, channel.limits(None, memory_mb), colors, decomposition=tree, observer=recorder)
    result = run_task(task, algorithm)
    recorder.finish()
    return result


class Found(NamedTuple):
    imported: Imported
    digest: bytes


def read(channel: "Channel", path: Path, options: ReadOptions | None) -> Found:
    try:
        data = read_bytes(path)
        imported = read_data(data, path.suffix, options)
        check_window_size(len(imported.drawing.vertices), len(imported.drawing.arcs))
    except InputError as error:
        raise type(error)(f"{path}: {error}") from None
    imported.drawing = layout.complete(imported.drawing)
    return Found(imported, hashlib.sha256(data).digest())


def lay_out(channel: "Channel", drawing: Drawing, name: str) -> list[complex]:
    return layout.LAYOUTS[name](drawing)
