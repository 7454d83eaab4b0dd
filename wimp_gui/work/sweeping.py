"""The job that runs a sweep for the window, and its findings in words."""

import time
from fractions import Fraction
from typing import NamedTuple

from solver.core.errors import InputError
from solver.core.weights import parse_weight
from solver.core.words import counted
from solver.drawings.drawing import Drawing
from solver.sweeps import folder
from solver.sweeps.question import Question, Totals
from solver.sweeps.running import News, Source, duration, sweep
from wimp_gui.work.channel import Channel

_SECONDS_BETWEEN_NEWS = 0.1


class Order(NamedTuple):
    """What the dialog's fields hold."""

    source: str
    fewest: int
    most: int
    weights: str
    where: str
    kind: str  # "claim" or "tally"
    asked: str


class Progress(NamedTuple):
    share: float
    text: str


class Findings(NamedTuple):
    text: str
    examples: list[Drawing]
    undecided: list[Drawing]


def run(channel: Channel, order: Order) -> Findings:
    if order.fewest > order.most:
        raise InputError("the first number of vertices is above the second")
    weights = [parse_weight(text.strip()) for text in order.weights.split(",")]
    claim, tally = (order.asked, None) if order.kind == "claim" else (None, order.asked)
    question = Question(weights, order.where.strip() or None, claim, tally)
    told = 0.0

    def tell(news: News) -> None:
        nonlocal told
        if time.monotonic() - told > _SECONDS_BETWEEN_NEWS:
            told = time.monotonic()
            channel.tell(_progress(news))

    source = Source(order.source, range(order.fewest, order.most + 1))
    try:
        outcome = sweep(source, question, channel.limits(), on_news=tell)
    except InputError as error:
        error.args = (str(error).partition("; --anyway")[0],)
        raise
    text = "\n".join([*in_words(outcome.totals, question), *outcome.notes])
    return Findings(text, outcome.examples, list(map(folder.undecided, outcome.totals.hard)))


def _progress(news: News) -> Progress:
    totals = news.totals
    parts = [f"{counted(totals.graphs, 'graph')} so far"]
    if totals.found:
        parts.append(f"{totals.found:,} with a counterexample")
    if totals.undecided:
        parts.append(f"{counted(totals.undecided, 'instance')} undecided")
    if news.seconds_left is not None:
        parts.append(f"about {duration(news.seconds_left)} left")
    return Progress(news.share or 0, ", ".join(parts) + ".")


def in_words(totals: Totals, question: Question) -> list[str]:
    lines = []
    if totals.found:
        lines.append(
            f"The claim fails on {counted(totals.found, 'graph')}. The smallest has {totals.hits[0].n} vertices."
        )
        if totals.found > len(totals.hits):
            lines.append(f"The smallest {len(totals.hits)} were kept.")
    elif not totals.instances:
        lines.append("No instance was decided, so this shows nothing.")
    elif question.is_claim and totals.undecided:
        lines.append("No counterexample was found, but the claim is not settled.")
    elif question.is_claim:
        lines.append("The claim holds on every instance.")
    if totals.undecided:
        lines.append(f"Undecided within the time limit, and not counted: {counted(totals.undecided, 'instance')}.")
    lines.append(f"Looked at {counted(totals.graphs, 'graph')}, and decided {counted(totals.instances, 'instance')}.")
    values = sorted(totals.tally, key=_by_size)
    return lines + [f"  {question.asked.text} = {value}: {totals.tally[value]:,}" for value in values]


def _by_size(value: str) -> tuple[bool, Fraction, str]:
    """Numbers first, and then words."""
    try:
        return False, Fraction(value), value
    except ValueError:
        return True, Fraction(0), value
