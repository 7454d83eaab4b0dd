"""The picture says what the graph is. Distances are measured here, on points taken along each line."""

import itertools
import random
from fractions import Fraction

import numpy as np
import pytest

from solver.drawings.drawing import Arc, Drawing, Vertex
from wimp_gui.model.document import edits
from wimp_gui.model.document.sketch import Sketch
from wimp_gui.picture.routing import labels, router
from wimp_gui.picture.routing.shapes import MOST_ROUTED, Shapes

DISC = 25


def sketch_of(places, pairs, name="v{}"):
    vertices = {name.format(i): Vertex(name.format(i), complex(at)) for i, at in enumerate(places)}
    return Sketch(Drawing(vertices, {(name.format(u), name.format(v)): Arc(Fraction(1, 2)) for u, v in pairs}))


def random_sketch(seed, name="v{}"):
    """A row, a grid or a scatter. Vertices stand at least 90 apart, so there is always a way round."""
    rng = random.Random(seed)
    order, step, places = rng.randint(3, 15), rng.choice([100, 120, 160]), []
    if seed % 3 < 2:
        columns = rng.choice([3, 4]) if seed % 3 else order
        places = [complex(i % columns, i // columns) * step for i in range(order)]
    while len(places) < order:
        at = complex(rng.randrange(700), rng.randrange(500))
        places += [at] * all(abs(at - other) >= 90 for other in places)
    return sketch_of(places, rng.sample(list(itertools.permutations(range(order), 2)), order * 3 // 2), name)


def trace(course):
    counts = [2 + int(abs(a - b) + abs(b - c)) // 2 for a, b, c in course.pieces]
    ts = [np.linspace(0, 1, count) for count in counts]
    return np.concatenate([a + 2 * t * (b - a) + t * t * (a - 2 * b + c) for (a, b, c), t in zip(course.pieces, ts)])


def enters(points, box):
    return (
        (box.left < points.real) & (points.real < box.right) & (box.top < points.imag) & (points.imag < box.bottom)
    ).any()


def clears(sketch, pair, points):
    return all(abs(points - sketch.at(key)).min() > DISC for key in sketch.vertices if key not in pair)


@pytest.mark.parametrize("seed", range(45))
def test_no_arc_crosses_a_vertex_or_hides_another_and_each_weight_is_nearest_its_own(seed):
    sketch = random_sketch(seed)
    lines = Shapes(sketch).lines
    traces = {pair: trace(line.curve) for pair, line in lines.items()}
    for pair, points in traces.items():
        assert clears(sketch, pair, points)
        assert abs(points[0] - sketch.at(pair[0])) < 30 and abs(points[-1] - sketch.at(pair[1])) < 40
        weight = lines[pair].label.center
        for other in traces.keys() - {pair}:
            assert (abs(points[::3, None] - traces[other]).min(axis=1) < 4).mean() < 0.5
            assert abs(points - weight).min() < abs(traces[other] - weight).min()
            assert not lines[pair].label.meets(lines[other].label)


@pytest.mark.parametrize("seed", range(12))
def test_long_names_cross_no_arc(seed):
    sketch = random_sketch(seed, "mast no {}")
    shapes = Shapes(sketch)
    assert shapes.names.keys() == sketch.vertices.keys()
    for pair, line in shapes.lines.items():
        points = trace(line.curve)
        assert clears(sketch, pair, points) and not any(enters(points, box) for box in shapes.names.values())


@pytest.mark.parametrize("seed", range(6))
def test_the_picture_after_edits_is_that_of_the_reopened_drawing(seed):
    def picture(shapes):
        return {tuple(map(shapes.sketch.name, pair)): line for pair, line in shapes.lines.items()}

    sketch, rng = random_sketch(seed), random.Random(seed)
    shapes = Shapes(sketch)
    for step in range(6):
        key = rng.choice(sketch.ordered())
        moved = edits.move(sketch, {key: complex(rng.randrange(500), rng.randrange(300))})
        patch = {2: edits.delete(sketch, [key], []), 4: edits.rename(sketch, key, f"long name {step}")}.get(step, moved)
        shapes.follow(patch, sketch.apply(patch))
    patch = edits.set_weight(sketch, sorted(sketch.arcs)[:2], Fraction(123, 1000))
    shapes.follow(patch, sketch.apply(patch))
    for remembered in [*vars(router).values(), *vars(labels).values()]:
        getattr(remembered, "cache_clear", lambda: None)()
    assert picture(shapes) == picture(Shapes(Sketch(sketch.drawing())))


def test_an_arc_gives_way_smoothly_to_a_passing_vertex_unless_the_user_bent_it():
    sketch, heights = sketch_of([0, 150 + 60j, 300], [(0, 2)]), []
    shapes = Shapes(sketch)
    for y in range(60, -1, -2):
        patch = edits.move(sketch, {1: complex(150, y)})
        shapes.follow(patch, sketch.apply(patch))
        heights.append(300 * shapes.lines[0, 2].bend)
    assert heights[0] == 0 and DISC < heights[-1] < 45 and all(0 <= b - a < 5 for a, b in itertools.pairwise(heights))
    for amount, height in (0.0, 0), (None, heights[-1]):
        patch = edits.bend(sketch, [(0, 2)], amount)
        shapes.follow(patch, sketch.apply(patch))
        assert 300 * shapes.lines[0, 2].bend == height


def test_fill_edges_go_round_too():
    sketch = sketch_of([0, 100, 200, 300], [(0, 2)])
    fill = Shapes(sketch).fill({(0, 3), (1, 3)})
    assert len(fill) == 2 and all(clears(sketch, pair, trace(course)) for pair, course in fill.items())


def test_routing_stops_past_its_limit_and_comes_back():
    sketch = sketch_of([100 * i for i in range(MOST_ROUTED)], [(0, 2)])
    shapes, patch = Shapes(sketch), edits.add_vertex(sketch, 500j)
    undo = sketch.apply(patch)
    shapes.follow(patch, undo)
    assert not shapes.lines[0, 2].bend
    shapes.follow(undo, sketch.apply(undo))
    assert shapes.lines[0, 2].bend


def test_in_a_crowded_drawing_near_arcs_give_way_during_a_drag_and_all_settle_on_the_drop(user):
    places = [complex(i % 4, i // 4) * 130 for i in range(12)]
    pairs = random.Random(1).sample(list(itertools.combinations(range(12), 2)), 45)
    user.document.replace(sketch_of(places, pairs).drawing())
    shapes, patch = Shapes(sketch := user.sketch.copy()), edits.move(sketch, {5: 195 + 190j})
    shapes.follow_drag(patch, sketch.apply(patch))
    assert all(clears(sketch, pair, trace(line.curve)) for pair, line in shapes.lines.items())
    user.drag("v5", 195 + 190j)
    assert user.at("v5") != places[5]
    user.wait(lambda: not user.stage.shapes.provisional)
    shown, fresh = (
        {p: (a.curve, a.label) for p, a in s.lines.items()} for s in (user.stage.shapes, Shapes(user.sketch))
    )
    assert shown == fresh


@pytest.mark.parametrize("name", ["v{}", "a long name {}"])
def test_a_frame_of_a_drag_does_a_small_part_of_the_work_however_dense_the_drawing(monkeypatch, name):
    pairs = random.Random(2).sample(list(itertools.permutations(range(9), 2)), 42)
    sketch = sketch_of([complex(i % 3, i // 3) * 150 for i in range(9)], pairs, name)
    shapes, measured, real = Shapes(sketch), [], router.gaps
    monkeypatch.setattr(router, "gaps", lambda *arguments: measured.append(1) or real(*arguments))
    for at in 170 + 160j, 200 + 190j, 230 + 215j:
        measured.clear()
        patch = edits.move(sketch, {4: at})
        shapes.follow_drag(patch, sketch.apply(patch))
        assert 0 < len(measured) < 120 and len(shapes.lines) == len(pairs)
        for pair, line in shapes.lines.items():
            assert (line.route.course.start, line.route.course.end) == tuple(map(sketch.at, pair))
            assert line.curve.distance(line.label.center) < 70
        assert all(abs(box.center - sketch.at(key)) < 100 for key, box in shapes.names.items())
    measured.clear()
    assert shapes.provisional and shapes.refine() and len(measured) > 300
    assert shapes.lines == Shapes(sketch).lines


@pytest.mark.parametrize("name", ["v{}", "a long name {}"])
def test_edits_that_leave_no_time_to_route_show_every_line_and_end_in_the_same_picture(name):
    rng = random.Random(3)
    pairs = rng.sample(list(itertools.permutations(range(9), 2)), 30)
    sketch = sketch_of([complex(i % 3, i // 3) * 150 for i in range(9)], pairs, name)
    shapes = Shapes(sketch)
    for make in (
        lambda: edits.set_weight(sketch, [min(sketch.arcs)], Fraction(1, 7)),
        lambda: edits.add_vertex(sketch, 75 + 500j),
        lambda: edits.add_line(sketch, (0, 9), Fraction(1, 3), True),
        lambda: edits.rename(sketch, 9, "another long name"),
        lambda: edits.delete(sketch, [4], []),
        lambda: edits.move(sketch, {0: -80 + 30j}),
        lambda: edits.make_undirected(sketch, [p for p in sketch.arcs if p[::-1] not in sketch.arcs][:5]),
    ):
        patch = make()
        shapes.follow(patch, sketch.apply(patch), seconds=0)
        final = Shapes(sketch)
        assert shapes.provisional and shapes.boxes.keys() == final.boxes.keys()
        assert {p: line.text for p, line in shapes.lines.items()} == {p: line.text for p, line in final.lines.items()}
        assert not shapes.refine(0)  # the next edit comes in the middle of the work
    assert shapes.refine() and (shapes.lines, shapes.names) == (final.lines, final.names)
