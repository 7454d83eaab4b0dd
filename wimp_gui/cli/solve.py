"""`wimp solve`: find χw, or decide whether a number of colors suffices."""

import argparse
from pathlib import Path

from solver.algorithms.task import Task
from solver.core.weights import digits
from solver.core.words import counted, magnitude
from solver.formats.tree_files import read_tree
from solver.questions.rounding import MOST_BITS, run_rounded
from solver.solving.result import Result, run_task
from solver.solving.table import ALGORITHMS, DEFAULT, unused_decomposition
from wimp_gui.cli import common, output
from wimp_gui.cli.progress import Progress

_LARGEST_JSON_NUMBER = 2**53


def configure(parser: argparse.ArgumentParser) -> None:
    methods = "; ".join(f"{name} {algorithm.summary}" for name, algorithm in ALGORITHMS.items())
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--algorithm", choices=ALGORITHMS, default=DEFAULT, help=f"{methods} (default {DEFAULT})")
    parser.add_argument("--colors", type=common.whole_number(1), metavar="K", help="decide whether K colors suffice")
    parser.add_argument("--count", action="store_true", help="count the valid colorings with χw colors, or with K")
    parser.add_argument(
        "--bits", type=common.whole_number(0, MOST_BITS), metavar="B", help="get bounds from weights rounded to B bits"
    )
    parser.add_argument(
        "--decomposition", type=Path, metavar="F.td", help="run indegree or precision on this decomposition"
    )
    output.add_option(parser, "save the graph with its coloring")
    common.add_limits(parser)
    common.add_reading(parser)


def run(arguments: argparse.Namespace) -> int:
    drawing = common.read(arguments.file, arguments)
    output.check(arguments.output)
    with Progress.of(arguments) as progress:
        task = Task(drawing.graph(), progress.limits, arguments.colors, arguments.count)
        task.on_progress = lambda task: progress.say(_bounds_text(task))
        if arguments.decomposition:
            task.decomposition = read_tree(arguments.decomposition, task.graph)
        elif ALGORITHMS[arguments.algorithm].on_tree:
            task.decomposition = common.own_decomposition(drawing, task.graph)
        if arguments.bits is None:
            result = run_task(task, arguments.algorithm)
        else:
            result = run_rounded(task, arguments.algorithm, arguments.bits).result
        seconds = progress.seconds
    if arguments.decomposition:
        common.tell([unused_decomposition(arguments.algorithm, arguments.count)])
    common.tell([result.message])
    if arguments.json:
        common.print_json(_as_json(result, arguments.count) | {"seconds": seconds})
    else:
        _print_text(result, arguments.colors)
    if arguments.output and result.status in ("infeasible", "unknown"):
        common.tell(
            [f"{arguments.output} was not written: there is no coloring with {arguments.colors} colors to save."]
        )
    elif arguments.output:
        common.tell(output.write(arguments.output, drawing.colored(result.coloring)))
    return 1 if result.status == "infeasible" else 0


def _bounds_text(task: Task) -> str:
    found = f", at most {task.upper} ({task.upper_by})" if task.upper else ""
    return f"at least {counted(task.lower, 'color')} ({task.lower_by}){found}"


def _as_json(result: Result, counting: bool) -> dict[str, object]:
    keys = ("status", "lower", "upper", "coloring", "lower_by", "upper_by", "states", "rows", "stopped")
    answer = {key: getattr(result, key) for key in keys}
    if counting:
        count = result.count
        answer["count"] = digits(count) if count and count > _LARGEST_JSON_NUMBER else count
    return answer


def _print_text(result: Result, colors: int | None) -> None:
    if colors is not None:
        word = {"infeasible": "no", "unknown": "unknown"}.get(result.status, "yes")
        print(f"Colorable with {counted(colors, 'color')}: {word}.")
    known = f"= {result.upper}" if result.lower == result.upper else f"is from {result.lower} to {result.upper}"
    print(
        f"The weighted improper chromatic number {known} (lower bound: {result.lower_by}; coloring: {result.upper_by})."
    )
    if result.status in ("optimal", "feasible"):
        common.print_classes(result.coloring)
    if result.count is not None:
        print(f"Valid colorings with {counted(colors or result.upper, 'color')}: {magnitude(result.count)}")
