"""The folder of a sweep: how far it has come, and its examples as drawn documents."""

import json
import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from solver.core.errors import InputError
from solver.core.limits import LimitReached
from solver.drawings import layouts
from solver.drawings.drawing import About, Drawing
from solver.formats import write_file
from solver.formats.disk import write_atomically
from solver.sweeps.instances import Facts, Instance
from solver.sweeps.question import Hit, Question, Totals

STATE = "sweep.json"
_FORMAT = "wimp sweep"


@dataclass
class State:
    asked: dict[str, Any]
    shards: int = 0  # that are done; they are the first ones
    checksum: int = 0  # of those shards
    totals: Totals = field(default_factory=Totals)
    files: list[str] = field(default_factory=list)  # that this sweep has written beside it
    seconds: float | None = None  # that each undecided instance was given, at the least


def read_state(folder: Path, asked: dict[str, Any]) -> State:
    """That of an earlier run of the same sweep, or a new one."""
    file = folder / STATE
    try:
        folder.mkdir(parents=True, exist_ok=True)
        if not file.exists():
            if any(folder.glob("example-*.wimp")) or any(folder.glob("undecided-*.wimp")):
                raise InputError(f"{folder} holds examples that are not this sweep's; choose another folder")
            return State(asked)
        kept = json.loads(file.read_bytes())
        if kept["format"] != _FORMAT or kept["asked"] != asked:
            raise InputError(f"{folder} holds another sweep; choose another folder, or delete that one")
        counts = {name: int(kept[name]) for name in ("graphs", "instances", "found", "undecided")}
        hits = [Hit(n, arcs, _instance(each)) for n, arcs, each in kept["hits"]]
        totals = Totals(**counts, tally=Counter(kept["tally"]), hits=hits, hard=list(map(_instance, kept["hard"])))
        seconds = None if kept.get("seconds") is None else float(kept["seconds"])
        files = [name for name in kept["files"] if re.fullmatch(r"(example|undecided)-\d+\.wimp", name)]
        return State(asked, int(kept["shards"]), int(kept["checksum"]), totals, files, seconds)
    except OSError as error:
        raise InputError(f"{folder}: cannot be used: {(error.strerror or str(error)).lower()}") from None
    except (KeyError, TypeError, ValueError, ArithmeticError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"{file} is damaged; delete it to start again") from None


def _instance(entry: list[Any]) -> Instance:
    code, weights = entry
    return Instance(str(code), tuple(map(Fraction, weights)))


def write_state(folder: Path, state: State) -> None:
    kept = {"format": _FORMAT, "version": 1, **vars(state), **vars(state.totals)}
    del kept["totals"]
    write_atomically(folder / STATE, json.dumps(kept, default=str).encode())


def confirmed(instance: Instance, question: Question) -> Drawing:
    """A counterexample, drawn and optimally colored, once the ordinary solver has agreed that it is one."""
    facts, drawing = Facts(instance, None), instance.drawing()
    if not question.where(facts) or question.asked(facts):
        raise AssertionError(f"the kernel and the ordinary solver disagree on {instance}")
    with suppress(LimitReached):  # a claim need not be about χw, which may be hard
        drawing = drawing.colored((facts if "chi" in question.names else Facts(instance, question.seconds)).coloring)
    values = ", ".join(f"{name} = {facts(name)}" for name in sorted(question.asked.names))
    return _drawn(drawing, f"Counterexample {instance.code}", f"It breaks {question.asked.text}: {values}.")


def undecided(instance: Instance) -> Drawing:
    return _drawn(instance.drawing(), f"Undecided {instance.code[:60]}", "It was not decided in time.")


def _drawn(drawing: Drawing, title: str, note: str) -> Drawing:
    return replace(layouts.complete(drawing), about=About(title, note))


def write_drawings(folder: Path, state: State, groups: dict[str, list[Drawing]]) -> dict[str, list[Path]]:
    """They replace those of an earlier run of this sweep."""
    names = {kind: [f"{kind}-{i:03}.wimp" for i in range(1, len(group) + 1)] for kind, group in groups.items()}
    for name in state.files:
        (folder / name).unlink(missing_ok=True)
    state.files = [name for group in names.values() for name in group]
    write_state(folder, state)
    for kind, group in groups.items():
        for name, drawing in zip(names[kind], group):
            write_file(folder / name, drawing)
    return {kind: [folder / name for name in group] for kind, group in names.items()}
