"""`wimp prove`: an argument that K colors are too few."""

import argparse
from pathlib import Path

from solver.algorithms.task import Task
from solver.core.errors import InputError
from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.core.words import counted
from solver.proofs import export
from solver.proofs.find import Finding, find_proof
from solver.proofs.json_form import as_json
from solver.proofs.words import why_none
from solver.solving.result import run_task
from solver.solving.table import DEFAULT
from wimp_gui.cli import common, output
from wimp_gui.cli.progress import Progress

_SOLVING_SHARE = 0.5  # of the time; if χw stays open, the rest goes to a proof of its lower bound


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--colors", type=common.whole_number(0), metavar="K", help="default: one fewer than are needed")
    output.add_option(parser, f"save the proof, as {', '.join(export.KINDS)}")
    common.add_limits(parser, 60)
    common.add_reading(parser)


def run(arguments: argparse.Namespace) -> int:
    if path := arguments.output:
        export.check_name(path)
        output.check_folder(path)
    graph = common.read(arguments.file, arguments).graph()
    if path and path.exists() and arguments.file.exists() and path.samefile(arguments.file):
        raise InputError(f"{path}: the proof would replace the graph; give it another name")
    with Progress.of(arguments) as progress:
        colors = arguments.colors
        if colors is None:
            progress.say("finding the fewest colors")
            colors = _most_too_few(graph, progress.limits)
        progress.say(f"searching for a short proof against {counted(colors, 'color')}")
        found = find_proof(graph, colors, progress.limits)
        seconds = progress.seconds
    if arguments.colors is None and found.outcome == "stopped":
        found = found._replace(too_few=len(graph) > 0)  # they are below a proved lower bound
    _print(graph, found, seconds, arguments)
    if found.proof and found.stopped:
        common.tell(["the proof holds, but the search for a shorter one was cut short."])
    if path:
        common.tell(
            export.write_proof(path, graph, colors, found.proof) if found.proof else [f"{path} is not written."]
        )
    return 0 if found.proof else 1


def _most_too_few(graph: Graph, limits: Limits) -> int:
    result = run_task(Task(graph, limits.part(_SOLVING_SHARE)), DEFAULT)
    if result.stopped == "interrupt":
        raise KeyboardInterrupt
    if result.lower != result.upper:
        common.tell([f"χw is only known to be from {result.lower} to {result.upper}; the lower bound is taken."])
    return max(0, result.lower - 1)


def _print(graph: Graph, found: Finding, seconds: float, arguments: argparse.Namespace) -> None:
    if arguments.json:
        answer = {"colors": found.colors, "proof": found.proof and as_json(graph, found.proof)}
        common.print_json(answer | {"status": found.outcome, "stopped": found.stopped, "seconds": seconds})
    elif found.proof:
        print(export.as_text(graph, found.colors, found.proof), end="")
    else:
        print(why_none(found))
