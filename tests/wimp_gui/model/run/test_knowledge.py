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
from solver.core.steps import Attempt, Distribute, Reject, Reuse, Store, Try
from solver.decomposition.treewidth import narrowest
from solver.drawings.drawing import Arc, Drawing, Vertex
from wimp_gui.model.document.document import Snapshot
from wimp_gui.model.document.sketch import Sketch
from wimp_gui.model.run.narration import tally
from wimp_gui.model.run.run import Run
from wimp_gui.model.run.tables import table_at
from wimp_gui.model.view.step_view import StepView
from wimp_gui.picture.painting.marks import Sign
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


def assert_marks(view, truth):
    step, marks, loads = view.frame.step, view.marks, view.loads
    assert (marks.bearing(Sign.GIVEN), marks.bearing(Sign.LIT)) == (truth.given, truth.chosen)
    assert marks.bearing(Sign.GHOST) == set(loads.sketch.vertices) - truth.given - truth.chosen
    assert {v: color for v, color in loads.color.items() if color} == truth.color
    assert (loads.load, loads.overloaded) == (truth.load, truth.red)
    rejected = isinstance(step, Reject) or (isinstance(step, Distribute) and not truth.kept)
    assert bool(truth.red) == rejected == view.verdict().startswith("Rejected")
    for u, v in filter(loads.guilty, loads.sketch.arcs):
        assert truth.color[u] == truth.color[v] and v in truth.red
    if isinstance(step, Try | Reject):  # no child has spent yet, so the arcs drawn account for every load
        for v, load in truth.load.items():
            assert sum(loads.sketch.arcs[pair].weight for pair in loads.causes(v)) == load
    if isinstance(step, Reject):
        assert step.victim in truth.red and any(loads.guilty(pair) for pair in loads.causes(step.victim))
        assert Fraction(re.search(r"load (\d+([./]\d+)?)", view.sentence)[1]) == truth.load[step.victim]


def assert_tags(view, truth):
    step, tags = view.frame.step, view.marks.tags
    if isinstance(step, Store | Reuse):
        renamed = [(v, truth.color[v], new) for v, new in zip(step.vertices, step.key)]
        assert tags == {v: f"{old} → {new}" for v, old, new in renamed if old != new}
        return
    assert tags.keys() == truth.left.keys()
    for v, left in truth.left.items():
        if max(left) <= 0:
            assert tags[v] == "no budget" and v in truth.red
        else:
            assert Fraction(tags[v].split()[-1]) == max(left) and ("≤" in tags[v]) == (len(left) > 1)


def assert_sums(view, truth):
    """Gives the fates in the table."""
    table, names = table_at(view.run, view.frame), view.run.graph.names
    columns = [names.index(name.strip("“”")) for name in table.headings[1 : table.headings.index("Need")]]
    whole, size = int(re.search(r"below (\d+)", table.caption)[1]), len(columns) + 1
    unlisted, kept = list(truth.sums), []
    for line in table.lines:
        *_, total = shown = tuple(
            dict.fromkeys(truth.color, 0)
            | {v: Fraction(int(cell), whole) for v, cell in zip(columns, line.cells[start + 1 :])}
            for start in (0, size, 2 * size)
        )
        unlisted.remove(shown)
        assert (line.cells[-1] == "over budget") == (max(total.values()) >= 1)
        kept += [total] * (line.cells[-1] == "kept")
    assert all(truth.kept.count(total) == kept.count(total) == 1 for total in kept)
    if unlisted:
        assert len(table.lines) >= SPENDS_REPORTED and f"of {len(truth.sums)} sums" in table.title
    else:
        assert len(kept) == len(truth.kept)
    return [line.cells[-1] for line in table.lines]


@both
def test_every_number_and_red_mark_is_the_algorithms_own(algorithm):
    met = Counter()
    for seed in range(90):
        for view, truth in watch(random_drawing(seed), algorithm, 3 if seed % 4 == 0 else 2, root=seed):
            step = view.frame.step
            assert_marks(view, truth)
            assert_tags(view, truth)
            saved = f", {truth.saved:,} saved by reuse" * bool(truth.saved)
            assert re.match(rf"{truth.work:,} tr(y|ies) so far{saved}\.", tally(view.run, view.frame))
            if any(any(need.values()) for _, need, _ in truth.sums):
                met.update(assert_sums(view, truth))
            met.update([type(step), *(sign for sign in "→≤" if sign in "".join(view.marks.tags.values()))])
    wanted = [Reject, Reuse, "→", *(["≤", "kept", "over budget", "beaten"] if algorithm == "precision" else [])]
    assert all(met[kind] >= 5 for kind in wanted), met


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
    assert not figure.loads.overloaded and tags["b"] == "budget 0.4" and user.verdict == "Bag 2 sees 4 of 6 vertices"


def test_a_need_is_kept_against_the_budget_that_this_call_has_left(user):
    figure, tags = step_to(user, "partition-yes", 26)
    table = table_at(user.playback.run, user.playback.frame)
    assert tags["A"] == "budget ≤ 37/60" and not figure.loads.overloaded and "1/60" in table.caption
    assert ["", "23", "0", "+", "34", "0", "=", "57", "0", "kept"] in [line.cells for line in table.lines]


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
