"""Testing a claim, or tallying a value, on every small instance."""

import numbers
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from os import PathLike
from pathlib import Path

from solver.api.arguments import warn, whole_number
from solver.api.drawings import networkx_of
from solver.core.errors import InputError, quoted
from solver.core.limits import Limits
from solver.core.weights import as_number
from solver.from_networkx import NetworkxGraph
from solver.sweeps import running
from solver.sweeps.classes import CLASSES
from solver.sweeps.cluster import dask_workers
from solver.sweeps.question import Question
from solver.sweeps.report import tallied_value, tally_in_order
from solver.sweeps.running import Source, file_source

Graphs = str | PathLike[str] | Iterable[str | bytes]
Value = int | Fraction | float | bool


@dataclass(frozen=True)
class Sweep:
    graphs: int
    found: int  # graphs with a counterexample
    tally: dict[Value, int]  # instances by their value, the least first
    complete: bool
    undecided: int  # instances, which are counted nowhere else
    examples: list[NetworkxGraph]  # the smallest first


def sweep(
    source: Graphs,
    *,
    vertices: int | range | None = None,
    weights: Iterable[Fraction | float | str] = (1,),
    where: str | None = None,
    claim: str | None = None,
    tally: str | None = None,
    jobs: int | None = None,
    output: str | PathLike[str] | None = None,
    cluster: str | None = None,
    anyway: bool = False,
) -> Sweep:
    """Go through a class, a file or lines of graph6 with every assignment of the weights, as `wimp sweep` does."""
    if isinstance(weights, str) or not isinstance(weights, Iterable):
        raise InputError(f'weights must be a list, such as ["1/2", 1], not {quoted(weights)}')
    question = Question([as_number(weight) for weight in weights], where, claim, tally)
    if cluster is None:
        workers = running.threads(None if jobs is None else whole_number(jobs, "jobs"))
    elif jobs is None:
        workers = dask_workers(cluster)
    else:
        raise InputError("give jobs or cluster, not both")
    folder = None if output is None else Path(output)
    with _opened(source, vertices) as opened:
        outcome = running.sweep(opened, question, Limits(memory_mb=None), folder, workers, anyway=anyway)
    warn(outcome.notes)
    totals = outcome.totals
    counts = {tallied_value(text): count for text, count in tally_in_order(totals).items()}
    examples = [networkx_of(drawing) for drawing in outcome.examples]
    return Sweep(totals.graphs, totals.found, counts, outcome.complete, totals.undecided, examples)


@contextmanager
def _opened(source: Graphs, vertices: int | range | None) -> Iterator[Source]:
    if isinstance(source, str) and source in CLASSES:
        yield Source(source, _sizes(vertices))
    elif vertices is not None:
        raise InputError(f'vertices goes with a class ({", ".join(CLASSES)}); otherwise use where="n <= 8"')
    elif isinstance(source, str | PathLike):
        with file_source(Path(source)) as opened:
            yield opened
    else:
        yield Source("-", lines=_lines(source))


def _sizes(vertices: int | range | None) -> range:
    if isinstance(vertices, numbers.Integral):
        return range(int(vertices), int(vertices) + 1)
    if not isinstance(vertices, range) or vertices.step < 0:
        raise InputError("a class needs vertices, such as 8 or range(3, 9)")
    return vertices


def _lines(given: Iterable[object]) -> Iterator[bytes]:
    for number, line in enumerate(given, 1):
        if not isinstance(line, str | bytes):
            raise InputError(f"line {number}: {quoted(line)} is no text; networkx.to_graph6_bytes makes it of a graph")
        yield (line.encode(errors="replace") if isinstance(line, str) else line).removesuffix(b"\n") + b"\n"
