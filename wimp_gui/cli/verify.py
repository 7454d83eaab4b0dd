"""`wimp verify`: check a proof that K colors are too few, without the solver."""

import argparse
from pathlib import Path

from solver.core.errors import InputError
from solver.core.graph import Graph, LongGraph
from solver.core.limits import LimitReached, collector_at_rest
from solver.formats.disk import read_bytes
from solver.proofs.check import fault_in
from solver.proofs.forms import Prices, Proof
from solver.proofs.json_form import UnfitProof, read_claim
from solver.proofs.words import claim
from wimp_gui.cli import common
from wimp_gui.cli.progress import Progress


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("proof", type=Path, metavar="PROOF.json")
    parser.add_argument("--colors", type=common.whole_number(0), metavar="K", help="default: what the proof claims")
    common.add_limits(parser, 5, "give up after")
    common.add_reading(parser)


def run(arguments: argparse.Namespace) -> int:
    graph = common.read(arguments.file, arguments).graph()
    colors: int | None = arguments.colors
    try:
        with collector_at_rest():
            stated, proof = read_claim(read_bytes(arguments.proof), graph)
        colors = stated if colors is None else colors
        fault = _fault(graph, colors, proof, arguments)
    except UnfitProof as error:
        fault = str(error)
    except InputError as error:
        raise InputError(f"{arguments.proof}: {error}") from None
    if arguments.json:
        common.print_json({"valid": not fault, "colors": colors, "fault": fault})
    else:
        print(f"The proof fails: {fault}." if fault else f"The proof holds: {claim(colors or 0)}")
    return 1 if fault else 0


def _fault(graph: Graph, colors: int, proof: Proof, arguments: argparse.Namespace) -> str | None:
    with Progress.of(arguments) as progress:
        try:
            # A proof about weights that are rounded down holds for the true ones too.
            if isinstance(graph, LongGraph) and not fault_in(graph.lighter, colors, proof, progress.limits.spend):
                return None
            graph.scale(progress.limits)
            return fault_in(graph, colors, proof, progress.limits.spend)
        except LimitReached as reached:
            part = "'limit' against every color class" if isinstance(proof, Prices) else "every case"
            cause = f"checking {part} passes the {reached.limit} limit"
            raise InputError(f"the proof is not accepted: {cause}; raise --{reached.limit}-limit") from None
