"""What a sweep has found, in words."""

from collections.abc import Iterator
from fractions import Fraction

from solver.core.words import counted, vertices
from solver.sweeps.expressions import Value
from solver.sweeps.question import Question, Totals


def tallied_value(text: str) -> Value:
    if text in ("true", "false"):
        return text == "true"
    if text in ("inf", "-inf"):
        return float(text)
    number = Fraction(text)
    return number.numerator if number.denominator == 1 else number


def tally_in_order(totals: Totals) -> dict[str, int]:
    return {text: totals.tally[text] for text in sorted(totals.tally, key=tallied_value)}


def in_words(totals: Totals, question: Question) -> Iterator[str]:
    yield f"Looked at {counted(totals.graphs, 'graph')}, and decided {counted(totals.instances, 'instance')}."
    for value, count in tally_in_order(totals).items():
        sign = "is" if value in ("true", "false") else "="
        yield f"  {question.asked.text} {sign} {value}: {counted(count, 'instance')}"
    if totals.undecided:
        yield f"Undecided within the time limit, and not counted: {counted(totals.undecided, 'instance')}."
    if totals.found:
        yield f"The claim fails on {counted(totals.found, 'graph')}. The smallest has {vertices(totals.hits[0].n)}."
    elif not totals.instances:
        passed = totals.undecided or not totals.graphs
        yield f"No instance {'was decided' if passed else 'meets the condition'}, so this shows nothing."
    elif question.is_claim and totals.undecided:
        yield "No counterexample was found, but the claim is not settled."
    elif question.is_claim:
        yield "The claim holds on all of them."
