"""The picture of a step is the algorithm's own state, and the examples made to show it do."""

import itertools
import random
import re
from collections import Counter
from fractions import Fraction
from typing import NamedTuple

import oracle
import pytest
from shadow import Shadow, Truth

from solver.algorithms.indegree import Indegree
from solver.algorithms.precision import SPENDS_REPORTED, Precision
from solver.core.limits import Limits
from solver.core.steps import Attempt, Distribute, Enter, Reject, Reuse, Store, Try
from solver.decomposition.treewidth import narrowest
from solver.drawings.drawing import Arc, Drawing, Vertex
from wimp_gui.model.document.document import Snapshot
from wimp_gui.model.document.sketch import Sketch
from wimp_gui.model.run.narration import tally
from wimp_gui.model.run.run import Run
from wimp_gui.model.view.step_view import StepView
from wimp_gui.picture.painting.marks import Sign
from wimp_gui.picture.painting.table_figure import Tone
from wimp_gui.picture.painting.tree_figure import BagState
from wimp_gui.work.recorder import Recorder, Request

PROGRAMS = {"indegree": Indegree, "precision": Precision}
both = pytest.mark.parametrize("algorithm", PROGRAMS)


class Moment(NamedTuple):
    view: StepView
    truth: Truth


def watch(drawing, algorithm, colors, root=None):
    """Each step of each call, in deciding one number of colors. Vertex i has the key i."""
    sketch, graph = Sketch(drawing), drawing.graph()
    tree = narrowest(graph, Limits()).tree.centered()
    tree = tree if root is None else tree.rooted_at(root % len(tree.bags))
    run = Run(algorithm, Snapshot(0, sketch.ordered(), graph), tree)
    recorder, truths = Recorder(tree, run.history.extend, lambda wait: Request(steps=10**6)), []

    def observe(step, color):
        recorder(step, color)
        truths.append(shadow.follow(step))

    program, number = PROGRAMS[algorithm](graph, tree, colors, Limits(), observe), sketch.key_of
    arcs = [(number[u], number[v], arc.weight) for (u, v), arc in drawing.arcs.items()]
    shadow = Shadow(oracle.digraph(arcs, range(len(graph))), program)
    recorder(Attempt(-1, colors), program.color)
    program.solve()
    recorder.finish()
    frames = run.history.frames[1:]
    return [Moment(StepView(run, frame, sketch), truth) for frame, truth in zip(frames, truths, strict=True)]


def random_drawing(seed):
    """Small and dense; long and thin, where rows are reused; or round two hubs, where sums compete."""
    rng = random.Random(seed)
    if seed % 3 == 0:
        graph = oracle.random_digraph(seed, most=6)
    elif seed % 3 == 1:
        near = [(u, v) for u, v in itertools.permutations(range(12), 2) if abs(u - v) <= 2 and rng.random() < 0.5]
        knot = [(9, 10, 1), (10, 11, 1), (11, 9, 1)]  # a late failure makes Algorithm 1 ask again
        graph = oracle.digraph([*((u, v, Fraction(rng.randint(1, 3), 4)) for u, v in near), *knot], range(12))
    else:
        spokes = [(u, hub, Fraction(rng.randint(1, 5), 10)) for u in range(2, 8) for hub in (0, 1)]
        graph = oracle.digraph([(0, 1, 1), *spokes], range(8))
    drawing = Drawing({f"v{v}": Vertex(f"v{v}", 100 * v + 0j) for v in graph})
    drawing.arcs = {(f"v{u}", f"v{v}"): Arc(weight) for u, v, weight in graph.edges(data="weight")}
    return drawing


def number(text):
    return Fraction(text.replace("−", "-").replace(" ", ""))


def assert_marks(view, truth):
    step, marks, loads, run = view.frame.step, view.marks, view.loads, view.run
    assert marks.bearing(Sign.BAG) == set(run.tree.bags[view.bag])
    assert marks.bearing(Sign.GIVEN) == set(step.vertices if isinstance(step, Reuse) else truth.given)
    assert marks.bearing(Sign.GHOST) == set(loads.sketch.vertices) - truth.given - truth.chosen
    assert {entry.sign for entry in marks.legend} >= {sign for sign, keys in marks.signs.items() if keys}
    colored = {v: color for v, color in loads.color.items() if color}
    if isinstance(step, Store):  # the row's own colors are shown, and they do work
        assert all(colored[v] == truth.color[v] for v in truth.given)
        assert len(colored) == len(truth.given) + step.solvable * len(truth.chosen)
    else:
        assert colored == truth.color and (run.budgeted or loads.load == truth.load)
    rejected = isinstance(step, Reject) or (isinstance(step, Distribute) and not truth.kept)
    assert bool(loads.overloaded) == rejected == view.verdict().startswith("Rejected")
    if isinstance(step, Try | Reject):  # no child has spent yet, so the arcs drawn account for every load
        for v, load in loads.load.items():
            assert sum(loads.sketch.arcs[pair].weight for pair in loads.causes(v)) == load
    if isinstance(step, Reject):
        assert step.victim in loads.overloaded and any(map(loads.guilty, loads.causes(step.victim)))
        assert run.budgeted or Fraction(re.search(r"load (\d+([./]\d+)?)", view.sentence)[1]) == truth.load[step.victim]
    assert ("must stay below 1" in view.sentence) == (rejected and run.budgeted)
    for line in view.table().lines:  # the marked row has the colors of the canvas
        if line.tone in (Tone.CURRENT, Tone.REUSED) and line.colors:
            assert all(line.colors[v] == truth.color[v] for v in run.scope(getattr(step, "child", step.bag)).shared)


def read_ledger(view):
    """For each vertex, as the table has it: what the bag charges, and what each child with a column spends."""
    table, read = view.ledger(), {}
    children = [int(heading.split()[1]) - 1 for heading in table.headings[3:-1]] if table else []
    for (chip,), start, charged, *paid, left in (line.cells for line in table.lines) if table else ():
        v = view.run.graph.names.index(chip.name)
        if charged == "not tracked":
            assert view.marks.tags[v] == "not tracked" and "Only an arc of weight 1" in table.caption
            continue
        own = sum(map(number, re.findall(r"− (\S+) from", charged)))
        paid = {child: -number(cell or "0") for child, cell in zip(children, paid)}
        assert number(start) - own - sum(paid.values()) == number(left[2:])
        assert view.marks.tags[v] == f"{left[2:]} left"
        read[v] = own, paid
    return read


def assert_ledger(view, truth):
    """It adds up, is the algorithm's own state, and has the same figures as the canvas and the sentence."""
    step, read, members = view.frame.step, read_ledger(view), view.run.tree.bags[view.bag]
    if isinstance(step, Store) and not step.solvable:
        assert not read and not view.marks.tags
        return
    spent = dict.fromkeys(members, 0) | {v: own + sum(paid.values()) for v, (own, paid) in read.items()}
    assert read.keys() == truth.tracked | {v for v in members if spent[v]}
    if isinstance(step, Store):
        assert {v: spent[v] if v in truth.given else 0 for v in members} in truth.spends
    else:
        assert spent in truth.spends and all(own == truth.charged[v] for v, (own, _) in read.items())
        for child in {child for _, paid in read.values() for child in paid}:
            assert {v: read[v][1][child] if v in read else 0 for v in members} in truth.rows[child]
    for name, terms, left in re.findall(r"“(\w+)” has 1((?: − \S+)+) = (\S+) left", view.sentence):
        v = view.run.graph.names.index(name)
        assert 1 - sum(map(number, terms.split(" − ")[1:])) == number(left) and view.marks.tags[v] == f"{left} left"


def assert_cause_is_named(before, view):
    """Gives the kinds of change from one ledger to the next."""
    step, said, old, new = view.frame.step, view.sentence, read_ledger(before), read_ledger(view)
    if isinstance(step, Store):
        assert said.startswith(f"Bag {view.bag + 1} is done")
        return []
    if view.bag != before.bag:
        assert ("starts its own count" if isinstance(step, Enter) else f"back in bag {view.bag + 1}") in said.lower()
        return ["another call"]
    changes = []
    for v in old.keys() | new.keys():
        (had, was_paid), (has, is_paid) = (each.get(v, (0, {})) for each in (old, new))
        if has > had:
            assert isinstance(step, Try | Reject) and f"“{view.run.graph.names[step.vertex]}” " in said
            assert "are charged" in said or "Rejected" in said
            changes.append("charged")
        paid_changed = {c: x for c, x in was_paid.items() if x} != {c: x for c, x in is_paid.items() if x}
        if paid_changed and isinstance(step, Distribute):
            assert f"the subtree of bag {step.child + 1} spends" in said
            changes.append("paid")
        elif has < had or paid_changed:
            assert "gives back" in said, said
            changes.append("given back")
    return changes


def assert_sums(view, truth):
    """Gives the fates in the table."""
    table, names = view.table(), view.run.graph.names
    columns = [names.index(heading.split()[-1].strip("“”")) for heading in table.headings[:-1]]
    unlisted = [[(1 - before[v], need[v], 1 - total[v]) for v in columns] for before, need, total in truth.sums]
    for *cells, fate in (line.cells for line in table.lines):
        parts = [list(map(number, re.split(" [−=] ", cell))) for cell in cells]
        unlisted.remove([(each[0], each[1] if each[1:] else 0, each[-1]) for each in parts])
        assert (fate == "over budget") == any(each[-1] <= 0 for each in parts)
    fates = [line.cells[-1] for line in table.lines]
    if unlisted:
        assert len(table.lines) >= SPENDS_REPORTED and f"of {len(truth.sums)} ways" in table.title
    else:
        assert fates.count("kept") == len(truth.kept)
    return fates


def assert_ticks(view, answers):
    """A tick stands only on a bag that has said yes, and a cross only on one that has said no."""
    step = view.frame.step
    if isinstance(step, Store):
        answers.add((step.bag, BagState.SOLVED if step.solvable else BagState.FAILED))
    marked = {(bag, state) for bag, state in enumerate(view.known.bag_states) if state > BagState.OPEN}
    assert marked <= answers


@both
def test_every_number_and_red_mark_is_the_algorithms_own_and_every_change_has_its_cause(algorithm):
    met = Counter()
    for seed in range(90):
        before, answers = None, set()
        for view, truth in watch(random_drawing(seed), algorithm, 3 if seed % 4 == 0 else 2, root=seed):
            assert_marks(view, truth)
            assert_ticks(view, answers)
            saved = f", {truth.saved:,} saved by reuse" if truth.saved else ""
            assert re.match(rf"{truth.work:,} tr(y|ies) so far{saved};", tally(view.run, view.frame))
            met.update([type(view.frame.step)])
            if algorithm == "precision":
                assert_ledger(view, truth)
                met.update(assert_cause_is_named(before, view) if before else [])
                met.update(assert_sums(view, truth) if len(truth.sums) > 1 else [])
            before = view
    of_budgets = ["kept", "over budget", "no better", "another call", "charged", "paid", "given back"]
    assert all(met[kind] >= 5 for kind in [Reject, Reuse, *(of_budgets if algorithm == "precision" else [])]), met


def step_to(user, word, number):
    user.example(word)
    if user.workspace.practice.on:
        user.command("practice")
    user.use("precision")
    for _ in range(number):
        user.step()
    figure = user.stage.figure()
    return figure, {user.sketch.name(key): tag for key, tag in figure.marks.tags.items()}


def test_a_vertex_is_not_red_for_an_arc_that_the_call_cannot_see(user):
    figure, tags = step_to(user, "exercise", 17)
    ghosts = user.names(figure.marks.bearing(Sign.GHOST))
    colors = {user.sketch.name(key): color for key, color in user.step_view.colors.items()}
    assert oracle.loads(oracle.of_drawing(user.sketch.drawing()), colors)["b"] >= 1 and "c" in ghosts
    assert not figure.loads.overloaded and tags["b"] == "0.4 left" and user.verdict == "Bag 2 sees 4 of 6 vertices"


def test_a_need_is_kept_against_the_budget_that_this_call_has_left(user):
    figure, tags = step_to(user, "partition-yes", 26)
    assert tags["A"] == "3/60 left" and not figure.loads.overloaded
    assert ["37/60 − 34/60 = 3/60", "1", "kept"] in [line.cells for line in user.step_view.table().lines]


@both
@pytest.mark.parametrize("word", ["strip", "ladder"])
def test_the_long_examples_show_small_calls_reuse_and_a_fork(user, word, algorithm):
    user.example(word)
    user.use(algorithm, speed=-1)
    user.press("F5")
    user.wait(lambda: user.playback.at_end)
    run = user.playback.run
    assert not run.history.has_gaps and all(len(name) == 1 and name.isalpha() for name in run.graph.names)
    assert next(frame.number for frame in run.history.frames if isinstance(frame.step, Reuse)) <= 150
    assert any(len(children) == 2 for children in run.tree.children)
    views = [StepView(run, frame, user.sketch) for frame in run.history.frames]
    assert min(len(view.marks.bearing(Sign.GHOST)) for view in views if view.known) > len(run.graph) / 2
