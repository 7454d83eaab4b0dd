"""Every example and every family's default can be read in a small window, as it opens."""

import itertools

from PySide6.QtTest import QTest

from solver.drawings.generators import FAMILIES, generate
from solver.formats import read_file
from wimp_gui.assets import examples
from wimp_gui.picture.routing.labels import WEIGHT_SIZE
from wimp_gui.picture.routing.legible import placed

LEAST_PIXELS = 10  # of the weights, which are the smallest text


def drawings():
    yield from ((path.stem, read_file(path).drawing) for path in examples())
    for name, family in FAMILIES.items():
        yield name, placed(generate(name, {each.name: each.proposed for each in family.parameters}), always_spread=True)


def test_text_is_large_enough_and_nothing_is_covered(user):
    user.window.resize(1280, 690)  # a title bar takes the rest of 720
    QTest.qWait(10)
    user.window.docks.reset()
    faults = {}
    for name, drawing in drawings():
        user.workspace.document.replace(drawing)
        QTest.qWait(10)
        user.canvas.fit()
        shapes = user.stage.shapes
        boxes = [*shapes.boxes.values(), *(line.label for line in shapes.lines.values())]
        covered = sum(a.meets(b) for a, b in itertools.combinations(boxes, 2))
        if covered or WEIGHT_SIZE * user.canvas.zoom < LEAST_PIXELS:
            faults[name] = f"{WEIGHT_SIZE * user.canvas.zoom:.1f} pixels, {covered} covered"
    assert not faults
