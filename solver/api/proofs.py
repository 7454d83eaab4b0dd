"""Proofs that some number of colors is too few."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from solver.algorithms.task import Task
from solver.api.arguments import check_texts_differ, limits_of, whole_answer, whole_number
from solver.core.errors import InputError
from solver.core.graph import LongGraph
from solver.from_networkx import NetworkxGraph, Weight, for_coloring
from solver.proofs.check import fault_in
from solver.proofs.export import as_text
from solver.proofs.find import find_proof
from solver.proofs.json_form import UnfitProof, as_json, read_claim
from solver.proofs.words import why_none
from solver.solving.result import run_task
from solver.solving.table import DEFAULT


@dataclass(frozen=True, kw_only=True)
class Proof:
    """True if there is a `proof`, as JSON data, that `colors` are too few. `text` tells it, or why there is none."""

    status: str  # "proved", "suffice", "too long" or "stopped"
    colors: int
    proof: dict[str, Any] | None = field(repr=False)
    text: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.proof is not None


@dataclass(frozen=True, kw_only=True)
class Verification:
    """Whether a proof shows that `colors` are too few, and if not, where it fails."""

    valid: bool
    colors: int | None
    fault: str | None

    def __bool__(self) -> bool:
        return self.valid


def prove(
    graph: NetworkxGraph, colors: int | None = None, *, time_limit: float | None = 60, weight: Weight = "weight"
) -> Proof:
    """A short proof that `colors` are too few; by default one fewer than are known to be needed."""
    inner, limits = for_coloring(graph, weight), limits_of(time_limit)
    check_texts_differ(graph)
    if colors is None:
        result = run_task(Task(inner, limits.part(1 / 2)), DEFAULT)
        if result.stopped == "interrupt":
            raise KeyboardInterrupt
        colors = max(0, result.lower - 1)
    found = find_proof(inner, whole_number(colors, "colors", 0), limits)
    text = as_text(inner, found.colors, found.proof) if found.proof else why_none(found)
    proof = as_json(inner, found.proof) if found.proof else None
    return Proof(status=found.outcome, colors=found.colors, proof=proof, text=text)


def verify(
    graph: NetworkxGraph,
    proof: Proof | Mapping[str, Any],
    colors: int | None = None,
    *,
    time_limit: float | None = 5,
    weight: Weight = "weight",
) -> Verification:
    """Check what `prove` gave, or the JSON data of a proof, without the solver. `colors` replaces what it claims."""
    inner, limits = for_coloring(graph, weight), limits_of(time_limit)
    check_texts_differ(graph)
    colors = None if colors is None else whole_number(colors, "colors", 0)
    if isinstance(proof, Proof):
        if not proof:
            return Verification(
                valid=False, colors=proof.colors if colors is None else colors, fault="there is no proof"
            )
        proof = {"colors": proof.colors, "proof": proof.proof}
    try:
        data = json.dumps({**proof}).encode()
    except (TypeError, ValueError, RecursionError):
        raise InputError("the proof must be what prove returns, or a proof's JSON file as json.load reads it") from None
    try:
        stated, steps = read_claim(data, inner)
    except UnfitProof as error:
        return Verification(valid=False, colors=colors, fault=str(error))
    colors = stated if colors is None else colors
    with whole_answer():
        # A proof about weights that are rounded down holds for the true ones too.
        if isinstance(inner, LongGraph) and not fault_in(inner.lighter, colors, steps, limits.spend):
            return Verification(valid=True, colors=colors, fault=None)
        inner.scale(limits)
        fault = fault_in(inner, colors, steps, limits.spend)
    return Verification(valid=not fault, colors=colors, fault=fault)
