"""`wimp sweep`: test a claim, or tally a value, on every small instance."""

import argparse
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from solver.core.errors import InputError, quoted
from solver.core.weights import parse_weight
from solver.core.words import counted, listed
from solver.sweeps.classes import CLASSES
from solver.sweeps.cluster import dask_workers
from solver.sweeps.instances import NAMES
from solver.sweeps.question import Question
from solver.sweeps.report import in_words, tally_in_order
from solver.sweeps.running import News, Outcome, Source, duration, file_source, sweep, threads
from wimp_gui.cli import common
from wimp_gui.cli.progress import Progress
from wimp_gui.cli.status import INTERRUPTED

_MOST_LINES_SHOWN, _MOST_CODES_SHOWN = 100, 5  # more would scroll the verdict off a terminal


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        f"An expression may name {', '.join(NAMES)}. W is the weight of all arcs, an edge counting twice; heavy_degree "
        "is the most edges of weight 1 at a vertex. Cubic and subcubic graphs are connected."
    )
    parser.add_argument("source", metavar="SOURCE", help=f"{', '.join(CLASSES)}; or a file of graph6 lines, or -")
    parser.add_argument("--vertices", metavar="A..B", help="of a class; or one number")
    parser.add_argument("--weights", default="1", metavar="W[,W...]", help="each edge or arc gets each (default 1)")
    parser.add_argument("--where", metavar="EXPR", help="only the instances for which this is true")
    asked = parser.add_mutually_exclusive_group(required=True)
    asked.add_argument("--claim", metavar="EXPR", help="look for counterexamples to this")
    asked.add_argument("--tally", metavar="EXPR", help="count the instances by this value")
    workers = parser.add_mutually_exclusive_group()
    workers.add_argument("--jobs", type=common.whole_number(1, 1024), metavar="N", help="default: all of the cores")
    workers.add_argument("--cluster", metavar="ADDRESS", help="of a Dask scheduler, whose workers do the work")
    parser.add_argument("--anyway", action="store_true", help="start even if it seems hopeless")
    parser.add_argument(
        "-o", "--output", type=Path, metavar="DIR", help="for the examples; a stopped sweep goes on there"
    )
    parser.add_argument(
        "--time-limit",
        dest="seconds",
        type=common.amount,
        default=10,
        metavar="S",
        help="for one instance (default 10)",
    )
    parser.add_argument("--progress", action="store_true", help="print how far it has come on standard error")
    parser.add_argument("--json", action="store_true", help="print one JSON object instead of text")
    parser.set_defaults(time_limit=None, memory_limit=None)


def run(arguments: argparse.Namespace) -> int:
    """The status is 1 if there is a counterexample."""
    weights = [parse_weight(text.strip()) for text in arguments.weights.split(",")]
    question = Question(weights, arguments.where, arguments.claim, arguments.tally, arguments.seconds)
    workers = threads(arguments.jobs) if arguments.cluster is None else dask_workers(arguments.cluster)
    progress = Progress(arguments)
    try:
        with _source(arguments) as source:
            outcome = sweep(
                source,
                question,
                progress.limits,
                arguments.output,
                workers,
                lambda news: progress.say(_news(news)),
                arguments.anyway,
            )
    except KeyboardInterrupt:
        progress.end()
        common.tell(
            [
                "Stopped. "
                + ("The same command goes on from here." if arguments.output else "With -o, a sweep can go on later.")
            ]
        )
        return INTERRUPTED
    finally:
        progress.end()
    common.tell(outcome.notes)
    if arguments.json:
        totals = outcome.totals
        counts = {name: getattr(totals, name) for name in ("graphs", "instances", "found", "undecided")}
        paths = {
            "examples": list(map(str, outcome.paths)),
            "undecided_examples": list(map(str, outcome.undecided_paths)),
        }
        common.print_json(
            counts
            | paths
            | {"tally": tally_in_order(totals), "complete": outcome.complete, "seconds": progress.seconds}
        )
    else:
        print("\n".join(_report(outcome, question)))
    return int(outcome.totals.found > 0)


@contextmanager
def _source(arguments: argparse.Namespace) -> Iterator[Source]:
    name = arguments.source
    if name in CLASSES:
        if not (sizes := re.fullmatch(r"([0-9]{1,3})(?:\.\.([0-9]{1,3}))?", arguments.vertices or "")):
            raise InputError("a class needs --vertices, such as 8 or 3..8")
        yield Source(name, range(int(sizes[1]), int(sizes[2] or sizes[1]) + 1))
    elif arguments.vertices:
        raise InputError(f'--vertices goes with a class ({", ".join(CLASSES)}); for a file, use --where "n <= 8"')
    elif name == "-":
        yield Source(name, lines=sys.stdin.buffer)
    else:
        with file_source(Path(name)) as opened:
            yield opened


def _news(news: News) -> str:
    text = counted(news.totals.graphs, "graph") + (f", {news.totals.found:,} found" if news.totals.found else "")
    return text if news.seconds_left is None else f"{text}, {news.share:.0%}, about {duration(news.seconds_left)} left"


def _report(outcome: Outcome, question: Question) -> Iterator[str]:
    totals = outcome.totals
    yield from in_words(totals, question)
    if totals.found:
        instance = totals.hits[0].instance
        sign = "->" if instance.code.startswith("&") else "--"
        lines = [f"{u} {sign} {v} {arc.written}" for u, v, arc in instance.drawing().lines()]
        if len(lines) <= _MOST_LINES_SHOWN:
            yield f"  {instance.code}  {'; '.join(lines)}".rstrip()
    if totals.hard:
        codes = list(dict.fromkeys(quoted(each.code) for each in totals.hard))
        yield f"Undecided: {listed(codes, _MOST_CODES_SHOWN)}. A longer --time-limit may decide them."
    for paths, kind in (outcome.paths, "example"), (outcome.undecided_paths, "undecided instance"):
        if paths:
            yield f"Saved {counted(len(paths), kind)}, the first as {paths[0]}."
    if (totals.found or totals.hard) and not (outcome.paths or outcome.undecided_paths):
        yield "With -o DIR they are saved, as drawn documents."
