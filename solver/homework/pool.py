"""Drawing graphs from a family or from the teacher's graph, until enough tasks of one level differ."""

import random
from bisect import insort_left
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import count, islice

from solver.core.errors import InputError
from solver.core.limits import Limits
from solver.core.words import counted
from solver.drawings.drawing import About, Drawing
from solver.drawings.exercise import ALGORITHMS
from solver.drawings.generators import FAMILIES
from solver.homework import variants
from solver.homework.answers import looseness
from solver.homework.instances import Instance, Level, TooHard, instances
from solver.homework.plan import Plan, Progress
from solver.homework.posing import check_size
from solver.homework.transfer import LayOut, Spreader, allowed

_BEST_MERIT = 2
# Graphs that are drawn, at first and for each student: in the hope of the best merit, and before giving up.
_HOPEFUL_DRAWS, _MOST_DRAWS = (300, 15), (2000, 40)
_MOST_REPEATS = 300  # in a row; then the source has run dry
_MOST_TOO_HARD = 5
_MOST_CROWDED = 20  # more than were readable
# Graphs for each student, of which those with the fewest right answers are taken. Colorings need the wider choice.
_CHOICE = {"color": 8, "decompose": 2}
_LEAST_CHOICE = 300  # graphs, however small the class: a walk needs so many to reach tight ones
_MOST_PASSED_OVER = (40, 1)  # because answers would transfer, at first and for each task made; each costs up to 30 ms
# Vertices. Up to the first there are too few answers to go round, so the graph is grown to the second. Two colors part
# 7 vertices in 63 ways, and 9 in 255. An order copied by place fits 1 in 30 variants on 9, and 1 in 400 on 11.
_FEW, _GROWN = {"color": 7, "decompose": 10}, {"color": 9, "decompose": 11}
_FEWEST_SHARED = 4  # with fewer, Algorithm 1 has too few different tables to go round
_FRESH_AT_FIRST, _FRESH_ONE_IN = 300, 5  # thin graphs straight from the family, so that the tasks have many shapes
_FEWEST_PARENTS, _PARENT_ONE_IN = 8, 10  # of the tightest variants; with fewer, all tasks would be near twins
_PROBES = 40  # graphs of a family, of which a tenth must have a table for Algorithm 1, or it is thinned


class Shortage(InputError):
    """The source gave too few different tasks."""


class Pool:
    """The instances drawn so far, by level. No two of a level are the same but for names."""

    def __init__(self, plan: Plan, rng: random.Random, limits: Limits, denser: bool, grow: bool = False) -> None:
        self.notes: list[str] = []
        self._tables: Counter[object] = Counter()
        self._plan, self._limits, self._wanted = plan, limits, len(plan.students)
        self._levels: dict[Level, list[Instance]] = {}
        self._graphs, self._subtrees = variants.Seen(), variants.Seen()
        self._draws = self._repeats = self._too_hard = self._crowded = 0
        self._merits: dict[Level, Counter[int]] = {}
        self._optimum: int | None = None  # that the teacher's graph has
        self._rng = rng
        self._tightest: list[Instance] = []  # in order; of equals the latest is first, so that the walk moves on
        self._source: Iterator[Drawing]
        if isinstance(plan.source, str):
            self._source = variants.of_family(plan.source, plan.parameters, rng)
            if plan.kind == "table" and plan.algorithm == "indegree" and self._too_dense():
                self._source = self._thin(self._source, rng)
                self.notes.append("The lightest arcs are left out, so that Algorithm 1's tables can be done by hand.")
            return
        self._source = variants.of_drawing(plan.source, rng, plan.kind == "decompose", self._parent, denser)
        check_size(plan.source)
        self._is_new(plan.source)  # students may have seen it solved
        if plan.kind != "table":
            try:
                self._optimum = instances(plan.source, plan.kind, plan.algorithm, limits)[0].level.optimum
            except TooHard:
                raise InputError("this graph is too hard for homework: the solver itself needs over a second") from None
        # In a class of up to 20 no answer may fit anybody else, which a few more vertices would not bring about.
        few = len(plan.source.vertices) <= _FEW.get(plan.kind, 0) and allowed(self._wanted) > 0
        if (grow or few) and self._optimum:
            size = _GROWN[plan.kind]
            larger = self._grown(plan.source, size, self._optimum)
            self._source = variants.of_drawing(larger, rng, plan.kind == "decompose", self._parent, denser)
            added = counted(size - len(plan.source.vertices), "more vertex", "more vertices")
            self.notes.append(f"Each task has {added} than this graph, which is too small to vary for so many.")

    def _grown(self, original: Drawing, size: int, optimum: int) -> Drawing:
        """The new vertices get as many neighbors as leave the optimum alone."""
        for degree in range(optimum, 1, -1):
            larger = variants.grown(original, size, degree)
            with suppress(TooHard):
                if instances(larger, self._plan.kind, self._plan.algorithm, self._limits)[0].level.optimum == optimum:
                    return larger
        return variants.grown(original, size, 1)

    def _parent(self) -> Drawing | None:
        """Near a graph with few right answers there are others, so the variants get tighter as the walk goes on."""
        parents = self._tightest[: max(_FEWEST_PARENTS, len(self._tightest) // _PARENT_ONE_IN)]
        return self._rng.choice(parents).solved if parents else None

    def _thin(self, family: Iterator[Drawing], rng: random.Random) -> Iterator[Drawing]:
        """Only 1 thin graph in 100 has a table of a given size, so most come from those that have the commonest."""
        for turn in count():
            wide = [each for level, each in self._levels.items() if level.table[1] >= _FEWEST_SHARED]
            if wide and turn >= _FRESH_AT_FIRST and turn % _FRESH_ONE_IN:
                yield variants.nudged(replace(rng.choice(max(wide, key=len)).solved, about=About()), rng)
            else:
                yield variants.thinned(next(family))

    def _too_dense(self) -> bool:
        suited = 0
        for drawing in islice(self._source, _PROBES):
            check_size(drawing)
            try:
                suited += bool(instances(drawing, "table", "indegree", self._limits))
            except TooHard:
                return True
        return suited < _PROBES / 10

    def fill(self, progress: Progress) -> Level:
        """Draw until a level has enough."""
        progress(0, self._wanted)
        while self._best_level(self._hope()) is None and self._draw(_HOPEFUL_DRAWS):
            pass
        while self._best_level(0) is None and self._draw(_MOST_DRAWS):
            pass
        level = next(filter(None, map(self._best_level, range(_BEST_MERIT, -1, -1))), None)
        if level is None:
            raise self._shortage(max(map(len, self._levels.values()), default=0))
        return level

    def choose(self, level: Level, spreader: Spreader, lay_out: LayOut, progress: Progress) -> list[Instance]:
        waiting, chosen, passed_over = self._levels[level], list[Instance](), list[Instance]()
        if self._plan.kind == "table":
            waiting.sort(key=lambda each: each.merit)
        else:
            enough = max(_CHOICE[self._plan.kind] * self._wanted, _LEAST_CHOICE if allowed(self._wanted) else 0)
            while len(waiting) < enough and self._draw(_HOPEFUL_DRAWS):
                pass
            waiting.sort(key=lambda each: (-each.looseness, each.merit))
        while len(chosen) < self._wanted:
            picky = len(passed_over) < _MOST_PASSED_OVER[0] + _MOST_PASSED_OVER[1] * len(chosen)
            while not waiting and self._draw(_HOPEFUL_DRAWS if passed_over else _MOST_DRAWS):
                pass
            if not (waiting or passed_over) or self._crowded > _MOST_CROWDED + len(chosen):
                raise self._shortage(len(chosen))
            self._limits.check()
            picky = picky and bool(waiting)
            instance = waiting.pop() if picky or not passed_over else passed_over.pop(0)
            taken = spreader.take(instance._replace(solved=self._tidy(instance.solved)), lay_out, picky)
            if isinstance(taken, Instance):
                chosen.append(taken)
                progress(len(chosen), self._wanted)
            elif taken == "crowded":
                self._crowded += 1
            else:
                passed_over.append(instance)
        return chosen

    def _hope(self) -> int:
        """The merit worth waiting for. If none of the first draws has the best, too few of the others will."""
        if self._plan.kind == "color":  # the names are shuffled until first-fit fails
            return 0
        seen = any(has[_BEST_MERIT] for has in self._merits.values())
        return _BEST_MERIT if seen or self._draws < _HOPEFUL_DRAWS[0] else _BEST_MERIT - 1

    def _tidy(self, drawing: Drawing) -> Drawing:
        source = self._plan.source
        return FAMILIES[source].tidy(drawing) if isinstance(source, str) else drawing

    def _best_level(self, merit: int) -> Level | None:
        """Of those that have enough instances of this merit or more."""
        enough = (
            level for level, has in self._merits.items() if sum(has[m] for m in has if m >= merit) >= self._wanted
        )
        return max(
            enough, key=lambda level: (self._merits[level].total() - self._merits[level][0], level), default=None
        )

    def _draw(self, most: tuple[int, int]) -> bool:
        at_first, for_each = most
        if self._draws >= at_first + for_each * self._wanted or self._repeats >= _MOST_REPEATS:
            return False
        self._limits.check()
        self._draws += 1
        drawing = next(self._source)
        check_size(drawing)
        if not self._is_new(drawing):
            self._repeats += 1
            return True
        self._repeats = 0
        try:
            found = instances(drawing, self._plan.kind, self._plan.algorithm, self._limits)
        except TooHard:
            self._too_hard += 1
            if self._too_hard >= _MOST_TOO_HARD:
                raise InputError(
                    "these graphs are too hard for homework: the solver itself needs over a second"
                ) from None
            return True
        levels = set()
        for each in map(self._rated, found):
            if each.level not in levels and self._suits(each):
                levels.add(each.level)
                if not each.subtree:
                    insort_left(self._tightest, each, key=lambda instance: instance.looseness)
                self._levels.setdefault(each.level, []).append(each)
                self._merits.setdefault(each.level, Counter())[each.merit] += 1
        return True

    def _rated(self, instance: Instance) -> Instance:
        """A table that too many have already is of no merit, so a level with few different tables is not chosen."""
        exercise = instance.solved.about.exercise
        if not exercise or not exercise.rows:
            coloring = self._plan.kind == "color"
            return instance._replace(looseness=looseness(instance.solved.graph(), instance.level.optimum, coloring))
        self._tables[table := (instance.level, exercise.rows)] += 1
        forms = max(1, instance.level.table[1] - 2) ** 2  # a low guess at how many the order of its columns makes of it
        return instance._replace(merit=0) if self._tables[table] > forms * (allowed(self._wanted) + 1) else instance

    def _is_new(self, drawing: Drawing) -> bool:
        """To a decomposition, neither weights nor directions matter."""
        arcs = [(u, v, arc.weight) for (u, v), arc in drawing.arcs.items() if arc.weight]
        if self._plan.kind == "decompose":
            arcs = [(*ends, Fraction(1)) for u, v, _ in arcs for ends in ((u, v), (v, u))]
        return self._graphs.is_new(dict.fromkeys(drawing.vertices, 0), arcs)

    def _suits(self, instance: Instance) -> bool:
        """A table must differ in the part of the graph that it is about."""
        if (subtree := instance.subtree) is None:
            trivial = self._plan.kind == "color" and instance.level.optimum == 1
            return not trivial and self._optimum in (None, instance.level.optimum)
        graph, mark = subtree.graph, hash(instance.level)
        marks = dict.fromkeys(subtree.shared, mark) | dict.fromkeys(subtree.inner, mark + 1)
        arcs = [(u, v, Fraction(w, graph.capacity[v])) for v in marks for u, w in graph.into[v] if u in marks]
        return self._subtrees.is_new(marks, arcs)

    def _shortage(self, made: int) -> InputError:
        plan = self._plan
        found = f"only {counted(made, 'task')} could be made" if made else "no task could be made"
        if self._crowded:
            advice = "the other graphs are too crowded to read; choose fewer arcs"
        elif isinstance(plan.source, str) and self._repeats >= _MOST_REPEATS:
            weighted = "" if plan.kind == "decompose" else "give it random weights, or "
            advice = f"the family has no more graphs that differ; {weighted}generate one of them and have that varied"
        elif plan.kind == "table":
            advice = (
                f"few bags have a small table for {ALGORITHMS[plan.algorithm]} whose rows differ; choose a thin graph "
                "with triangles, such as the family path with power 2 and random weights"
            )
        elif plan.kind == "color" and not self._levels and self._optimum in (None, 1):
            advice = "one color suffices for these graphs; choose heavier arcs"
        else:
            advice = "too few different graphs have the same optimum; choose a larger graph"
        return Shortage(f"{found}, of the {self._wanted:,} that are needed: {advice}")


def may_be_grown(plan: Plan) -> bool:
    """Whether more vertices could end a shortage. A small graph to color is grown from the start."""
    return (
        not isinstance(plan.source, str) and plan.kind == "decompose" and len(plan.source.vertices) <= _FEW[plan.kind]
    )
