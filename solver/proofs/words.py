"""A proof in words: single sentences for the window, and the whole as lines that any kind of page can set.

All of it is plain text that holds the user's names, so whoever shows it must escape it.
"""

from typing import TYPE_CHECKING, Literal, NamedTuple

from solver.core.graph import Graph
from solver.core.weights import format_weight
from solver.core.words import counted, listed, vertices
from solver.proofs.forms import Cases, Prices, Proof, vertices_of
from solver.proofs.full_sets import FullSets, full_sets
from solver.proofs.short_cases import MOST_DEPTH, MOST_NODES
from solver.proofs.steps import Overload, Step, steps_of

if TYPE_CHECKING:  # the search is slow to import
    from solver.proofs.find import Finding


WHAT_A_PRICE_IS = "A price is a number that we choose for a vertex; a set of vertices costs the sum of its prices."


class Line(NamedTuple):
    kind: Literal["claim", "text", "step", "reason"]  # a reason backs the step before it
    text: str
    depth: int = 0  # how many cases it lies within
    label: str = ""  # such as "Case 2.1."


def claim(colors: int) -> str:
    return f"{counted(colors, 'color')} {'is' if colors == 1 else 'are'} too few."


def price_sentence(proof: Prices, colors: int) -> str:
    """The whole argument, for one who sees the prices on the vertices."""
    prices = [price for price in proof.prices.values() if price]
    cover = f"{counted(colors, 'color')} {'covers' if colors == 1 else 'cover'} at most"
    these = "this vertex" if len(prices) == 1 else f"these {vertices(len(prices))}"
    if not colors:
        return f"With no color, {these} cannot be colored."
    if len(set(prices)) == 1:
        most = proof.limit // prices[0]
        return f"No color can hold more than {most:,} of {these}, so {cover} {colors * most:,}."
    return (
        f"No color can hold vertices worth more than {proof.limit:,}, so {cover} {colors * proof.limit:,}, "
        f"and {these} are worth {sum(prices):,}."
    )


def full_sets_sentence(found: FullSets) -> str:
    """Why no color can hold more than the limit."""
    total, dearest = sum(found.counts.values()), max(found.counts, default=0)
    if not found.complete:
        return (
            f"There are too many sets that one color can hold to list them all; of the first {total:,}, the dearest "
            f"costs {dearest:,}. Wimp's checker has ruled out any dearer than the limit."
        )
    if total == 1:
        return f"One color can hold just 1 set to which no priced vertex can be added, and it costs {dearest:,}."
    each = "Each" if len(found.counts) == 1 else "The dearest"
    return f"One color can hold {total:,} sets to which no priced vertex can be added. {each} costs {dearest:,}."


def step_label(step: Step) -> str:
    """'Case 2.1.'; the first step has none."""
    return f"Case {'.'.join(map(str, step.number))}." if step.number else ""


def step_text(graph: Graph, step: Step) -> str:
    """The assumption, all forced moves in one sentence, and what becomes of the next vertex."""
    first = f"vertex {vertex_name(graph, step.assumed.vertex)}"
    said = [f"Say {first} has color {step.assumed.color}."]
    if step.forced:
        moves = [
            f"vertex {vertex_name(graph, move.vertex)} {'' if i else 'must take '}color {move.color}"
            for i, move in enumerate(step.forced)
        ]
        said.append(f"Then {_all(moves)}.")
    last = vertex_name(graph, step.vertex)
    if step.open_colors:
        choices = ", ".join(map(str, step.open_colors[:-1]))
        said.append(f"Vertex {last} can take color {choices} or {step.open_colors[-1]}.")
    else:
        said.append(f"Now no color is left for vertex {last}.")
    return " ".join(said)


def overload_sentence(graph: Graph, overload: Overload) -> str:
    """'Color 1 for vertex c would overload vertex b: the arcs from a and c weigh 0.5 + 0.5 = 1.'"""
    victim = "it" if overload.vertex == overload.tried else f"vertex {vertex_name(graph, overload.vertex)}"
    sources = _all([vertex_name(graph, u) for u, _ in overload.arcs])
    if len(overload.arcs) == 1:
        sum_text = f"the arc from {sources} weighs {format_weight(overload.load)}"
    else:
        terms = " + ".join(format_weight(weight) for _, weight in overload.arcs)
        sum_text = f"the arcs from {sources} weigh {terms} = {format_weight(overload.load)}"
    return (
        f"Color {overload.color} for vertex {vertex_name(graph, overload.tried)} would overload {victim}: {sum_text}."
    )


def why_none(finding: "Finding") -> str:
    """For a finding without a proof."""
    colors = counted(finding.colors, "color")
    if finding.outcome == "suffice":
        return f"{colors} {'suffices' if finding.colors == 1 else 'suffice'}, so there is nothing to prove."
    if finding.outcome == "too long":
        return (
            f"{claim(finding.colors)} The solver has shown that, but found no proof to read: no prices that are quick "
            f"to check, and no case tree within {MOST_NODES:,} nodes and {MOST_DEPTH} levels."
        )
    end = "The search was interrupted" if finding.stopped == "interrupt" else f"The {finding.stopped} limit was reached"
    if finding.too_few:
        return f"{claim(finding.colors)} {end} before a proof to read was found."
    return f"{end} before it was known whether {colors} would do."


def proof_lines(graph: Graph, colors: int, proof: Proof) -> list[Line]:
    """The claim and its whole proof, for a reader who has the graph."""
    if not colors:
        body = [Line("text", f"Vertex {vertex_name(graph, vertices_of(proof)[0])} needs a color.")]
    elif isinstance(proof, Prices):
        body = _price_lines(graph, colors, proof)
    else:
        body = _case_lines(graph, colors, proof)
    return [Line("claim", claim(colors)), *body]


def _price_lines(graph: Graph, colors: int, proof: Prices) -> list[Line]:
    by_price: dict[int, list[str]] = {}
    for v in vertices_of(proof):
        by_price.setdefault(proof.prices[v], []).append(vertex_name(graph, v))
    if len(by_price) == 1:
        lines = [Line("text", f"Take the vertices {_all(*by_price.values())}, each at the price {min(by_price):,}.")]
    else:
        lines = [Line("text", "Give these vertices a price, and the others none.")]
        lines += [Line("step", f"{_all(by_price[p])}.", 1, f"Price {p:,}:") for p in sorted(by_price, reverse=True)]
    why = f"{WHAT_A_PRICE_IS} {full_sets_sentence(full_sets(graph, proof))}"
    return [*lines, Line("text", why), Line("text", price_sentence(proof, colors))]


def _case_lines(graph: Graph, colors: int, tree: Cases) -> list[Line]:
    steps = steps_of(graph, tree)
    alike = " Colors that are not yet used are alike, so only the first of them is tried." if colors > 1 else ""
    lines = [Line("text", f"Suppose that there is a valid coloring with {counted(colors, 'color')}.{alike}")]
    for step in steps:
        depth = len(step.number)
        lines.append(Line("step", step_text(graph, step), depth, step_label(step)))
        reasons = [*(each for move in step.forced for each in move.ruled_out), *step.overloads]
        lines += [Line("reason", overload_sentence(graph, each), depth) for each in reasons]
    return [*lines, Line("text", f"{'Every case fails, so' if len(steps) > 1 else 'So'} there is no such coloring.")]


def _all(items: list[str]) -> str:
    return listed(items, len(items))


def vertex_name(graph: Graph, v: int) -> str:
    """In quotes unless it is one word, so that it cannot pass for a part of the sentence, or steer a terminal."""
    name = str(graph.names[v])
    if name.replace("_", "").isalnum():
        return name
    return "“" + "".join(c if c.isprintable() else repr(c)[1:-1] for c in name) + "”"
