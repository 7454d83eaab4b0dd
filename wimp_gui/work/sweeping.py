"""The job that runs a sweep for the window, and its findings in words."""

import time
from typing import NamedTuple

from solver.core.errors import InputError
from solver.core.weights import parse_weight
from solver.core.words import counted
from solver.drawings.drawing import Drawing
from solver.sweeps import folder
from solver.sweeps.question import Question
from solver.sweeps.report import in_words
from solver.sweeps.running import ANYWAY, News, Source, duration, sweep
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
        error.args = (str(error).removesuffix(ANYWAY),)
        raise
    kept = [f"The smallest {len(outcome.examples)} were kept."] if outcome.totals.found > len(outcome.examples) else []
    text = "\n".join([*in_words(outcome.totals, question), *kept, *outcome.notes])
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
