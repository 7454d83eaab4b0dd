"""How the layouts that a table may have are scored, and the one rule that decides between them."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import NamedTuple

from solver.core.errors import InputError
from solver.formats.draft import Draft
from solver.formats.options import Ambiguous, Reading, ReadOptions, ambiguous
from solver.formats.rules import NeedsScale, finish

CLEAR = 4  # the lead that leaves no doubt; the points below are in proportion to it
_MOST_RIVALS = 6
_SCALED = Reading("the weights are divided by the largest", {"scale": "max"})
POINTS = {
    # The first row. As an arc it has no points.
    "no_arc": -4,  # it is taken for a header or for counts
    "ends_named": 16,  # 'source' and 'target', or the like
    "ends_lettered": 7,  # 'u' and 'v', which vertices are often called
    "weight_named": 12,
    "like_headings": 8,  # words above numbers, a word in the weight's place, 'parent' and 'child', 'id1' and 'id2'
    "unlike_names": 2,  # two long words
    "comes_again": -10,  # further down, as a name
    "below_an_arc": -4,
    "near_the_counts": 2,
    "true_counts": 5,  # and it would make an odd arc
    "queries_counted": 2,
    # The columns of an edge list, and lists of neighbors.
    "first_two": 4,
    "names_shared": 4,  # by the two ends
    "only_loops": -8,
    "weight_called": 8,  # its heading holds 'weight'
    "value_called": 4,
    "after_the_ends": 1,  # where there are no headings
    "above_one": -1,  # enough to spare the first column of numbers a question, but not to pass it over
    "numbers_left": -4,  # in a column that is given no meaning
    "unlike_lists": -4,
    # A matrix.
    "names_agree": 30,  # above the columns and beside the rows
    "words_beside": 8,
    "words_above": 4,  # which would make as good a header
    "hollow": 2,  # nothing on the diagonal
    "full_diagonal": -4,
    "wide": 2,
    "unlike_arcs": 6,  # its first two columns could not be ends
    "fractions": 4,  # in those columns
    "not_square": -4,
    "lopsided": -2,  # not symmetric, and with numbers above 1 where the ends would be
}


class Layout(NamedTuple):
    """One way to read the whole of a table."""

    points: int
    claims: dict[str, Reading]  # what it says of each aspect of the table, with the option that says so
    read: Callable[[], Draft]


def score(**signs: object) -> int:
    return sum(POINTS[name] for name, seen in signs.items() if seen)


def decide(layouts: Iterable[Layout], line: int, options: ReadOptions) -> Draft:
    """The layout with the most points is read. A rival that is close gets a note, and one that is level a question.

    Rivals count only if they can be read too, and give another graph. Otherwise the fault of the best is raised.
    """
    best, *others = sorted(layouts, key=lambda layout: -layout.points)
    rivals = [layout for layout in others[:_MOST_RIVALS] if best.points - layout.points < CLEAR]
    if not rivals:
        return best.read()
    first = _Attempt.of(best, options)
    tried = [_Attempt.of(layout, options) for layout in rivals]
    graphs = [each.arcs for each in (first, *tried)]
    open_ = [each for i, each in enumerate(tried, 1) if each.works and each.arcs not in graphs[:i]]
    if any(each.layout.points == best.points for each in open_):
        raise _question([first] * first.works + open_, [first, *open_], line, first.fault)
    draft = best.read()
    if open_ := [each for each in open_ if not each.needs]:
        draft.doubts.append(doubt := _question([first, *open_], [first, *open_], line, None))
        likely, *less = doubt.readings
        draft.notes.append(f"It seems that {likely.meaning}. Use {'; or '.join(each.advice for each in less)}.")
    return draft


class _Attempt(NamedTuple):
    layout: Layout
    arcs: object = None  # all that decides the answers
    needs: Reading | None = None  # what it takes besides, if it cannot be read as it is
    fault: InputError | None = None

    @property
    def works(self) -> bool:
        return self.fault is None

    @classmethod
    def of(cls, layout: Layout, options: ReadOptions) -> "_Attempt":
        try:
            arcs = finish(layout.read(), options).arcs
        except NeedsScale:
            return cls.of(layout, replace(options, scale="max"))._replace(needs=_SCALED)
        except Ambiguous as question:
            return cls(layout, question, Reading("", {}))
        except InputError as error:
            return cls(layout, fault=error)
        return cls(layout, {ends: arc.weight for ends, arc in arcs.items() if arc.weight})


def _question(offered: list[_Attempt], among: list[_Attempt], line: int, fault: InputError | None) -> Ambiguous:
    """Each reading says only how it differs from the others."""
    readings = []
    for each in offered:
        own = each.layout.claims
        differing = [
            own[key] for key in own if any(other.layout.claims.get(key, own[key]) != own[key] for other in among)
        ]
        differing += [each.needs] if each.needs and each.needs.changes else []
        changes = {name: value for claim in differing for name, value in claim.changes.items()}
        if assumed := tuple(word for claim in differing for word in claim.changes.get("assume", ())):
            changes["assume"] = assumed
        readings.append(Reading(", and ".join(claim.meaning for claim in differing), changes))
    error = ambiguous(line, "the table can be read in more than one way", readings)
    if fault:
        error.args = (str(error).replace(error.question, str(fault), 1),)
        error.question = str(fault)
    return error
