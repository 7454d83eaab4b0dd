import pytest
from driver import LEFT, PLAIN
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from solver.drawings.drawing import Drawing, Vertex
from wimp_gui.model.document import edits
from wimp_gui.model.view.separator import describe_separator
from wimp_gui.picture.painting.marks import Sign


@pytest.fixture
def panel(user):
    """Beside the cycle a, b, c, d."""
    drawing = Drawing({name: Vertex(name, 150 * 1j**i) for i, name in enumerate("abcd")})
    for u, v in "ab", "bc", "cd", "da":
        drawing.join(u, v, 1)
    user.document.replace(drawing)
    user.settle()
    return user.window.docks.tree


def bags(user):
    layout = user.stage.bags.layout
    return ["".join(user.names(layout.keys_in(bag))) for bag in range(len(layout.boxes))] if layout else []


def marked(user, sign):
    assert not user.window.grab().isNull()
    return "".join(user.names(user.stage.figure().marks.bearing(sign)))


def drag(widget, start, end):
    QTest.mousePress(widget, LEFT, PLAIN, start)
    QTest.mouseMove(widget, end)
    assert not widget.window().grab().isNull()
    QTest.mouseRelease(widget, LEFT, PLAIN, end)


def place(user, bag):
    """Of a bag in the tree's view; for None, of empty space."""
    return (
        QPoint(3, 3)
        if bag is None
        else user.pixel(user.stage.bags.layout.boxes[bag].center, user.window.docks.tree.view)
    )


def carry(user, name, bag=None):
    end = user.canvas.mapFromGlobal(user.window.docks.tree.view.mapToGlobal(place(user, bag)))
    drag(user.canvas, user.pixel(name), end)


def test_an_edge_is_a_separator_and_a_vertex_a_subtree(user):
    user.example("strip")
    layout, view = user.stage.bags.layout, user.window.docks.tree.view
    user.hover(sum(layout.edge_ends(1)) / 2, view)
    shared, inside, outside = (marked(user, sign) for sign in (Sign.GIVEN, Sign.INSIDE, Sign.OUTSIDE))
    assert user.stage.bags.cut == 1 and set(shared) == set(bags(user)[0]) & set(bags(user)[1])
    assert inside and outside and sorted(shared + inside + outside) == sorted(user.colors())
    assert not any(u in inside and v in outside for arc in user.weights() for u, v in (arc, arc[::-1]))
    assert "No arc joins" in describe_separator(layout, 1)
    user.click(shared[0])
    figure = user.stage.tree_figure()
    assert len(figure.lit_edges) == len(figure.lit) - 1 > 0


@pytest.mark.parametrize("example", ["strip", "ladder"])
def test_a_long_tree_is_whole_and_readable(user, example):
    user.window.docks.reset()  # as in a window that opens at this size
    user.example(example)
    view, boxes = user.window.docks.tree.view, user.stage.bags.layout.boxes
    assert view.zoom >= 0.85 and all(map(view.box_of(view.rect()).contains, boxes))
    assert not any(a.meets(b) for i, a in enumerate(boxes) for b in boxes[:i])


def test_eliminating_by_clicks_and_running_on_the_result(user, panel):
    user.push("Build")
    user.click("a")
    assert bags(user) == ["abd"] and marked(user, Sign.GHOST) == "a" and "1 of 4" in panel.status.text()
    assert [user.names(pair) for pair in user.stage.figure().marks.fill] == [["b", "d"]]
    user.step()
    assert "on Wimp's own" in panel.status.text() and user.playback.run.tree is user.workspace.analysis.narrowest
    user.command("stop")
    user.push("Build")
    for name in "cbd":
        user.click(name)
    assert bags(user) == ["abd", "bcd", "bd", "d"] and panel.width_label.text() == "width 2, treewidth 2"
    assert user.document.undo_stack.count() == 4
    for algorithm in "indegree", "precision":
        user.use(algorithm, speed=-1)
        user.press("F5")
        user.wait(lambda: user.playback.at_end)
        assert user.playback.run.tree is user.workspace.analysis.own.tree and user.playback.run.result.upper == 2


def test_building_by_dragging_meets_each_rule_in_turn(user, panel):
    user.push("Build")
    for name, bag in ("a", None), ("b", 0), ("c", None):
        carry(user, name, bag)
    assert "'d' is in none" in panel.status.text() and marked(user, Sign.LEFT_OUT) == "d"
    for name, bag in ("d", 1), ("b", 1):
        carry(user, name, bag)
    assert "no bag holds both" in panel.status.text()
    assert [user.names(line) for line in user.stage.figure().marks.uncovered] == [["a", "d"]] * 2
    carry(user, "a")
    carry(user, "d", 2)
    assert "not connected to" in panel.status.text()
    for a, b in (0, 1), (1, 2):
        drag(panel.view, place(user, a), place(user, b))
    assert "'a' is in bags 1 and 3" in panel.status.text() and marked(user, Sign.FAULT) == "a"
    user.stage.bags.point_at_edge(1)
    assert user.stage.bags.cut is None
    drag(panel.view, place(user, 0), place(user, 2))
    assert "cycle" in panel.status.text()
    drag(panel.view, place(user, 2), place(user, 0))
    carry(user, "a", 1)
    assert "is a tree decomposition" in panel.status.text() and panel.width_label.text() == "width 3, treewidth 2"
    drag(panel.view, user.pixel(user.stage.bags.layout.chips(2)[0][1].center, panel.view), place(user, None))
    user.hover((box := user.stage.bags.layout.boxes[0]).center, panel.view)
    user.click(complex(box.right, box.top), view=panel.view)
    assert bags(user) == ["abcd", "d"] and user.document.undo_stack.count() == 14
    for _ in range(14):
        user.press("Ctrl+Z")
    assert bags(user) == []


def test_it_outlives_edits_and_saving_and_can_be_left(user, panel, tmp_path):
    wimps, key = bags(user), user.sketch.key_of
    user.command("tree-from-wimps")
    user.push("Done")
    user.document.edit("Rename", edits.rename(user.sketch, key["a"], "z"))
    user.document.edit("Delete", edits.delete(user.sketch, [key["b"]], []))
    expected = ["".join(sorted(bag.replace("a", "z").replace("b", ""))) for bag in wimps]
    assert bags(user) == expected and user.stage.bags.own and not user.stage.bags.own.faults
    user.press("Ctrl+Z", "Ctrl+Z")
    assert bags(user) == wimps
    user.double_click(0j)
    user.choosing(path := tmp_path / "own.wimp")
    user.press("Ctrl+S")
    user.open(path)
    assert bags(user) == wimps and "'e' is in none. Until it is valid" in panel.status.text()
    user.command("own-tree")
    user.settle()
    assert "e" in "".join(bags(user)) and not panel.status.isVisible() and not user.sketch.drawing().decomposition


def places(user):
    view = user.window.docks.tree.view
    return [view.to_pixel(box.center) for box in user.stage.bags.layout.boxes]


def test_while_a_deep_tree_is_built_its_bags_stay_where_they_are_and_stay_readable(user):
    user.example("ladder")
    user.push("Build")
    QTest.qWait(20)
    view, before = user.window.docks.tree.view, []
    for name in sorted(user.colors()):
        user.click(name)
        boxes = user.stage.bags.layout.boxes
        assert places(user)[:-1] == pytest.approx(before) and view.zoom >= 1
        assert all(map(view.box_of(view.rect()).contains, boxes)) and not any(map(boxes[-1].meets, boxes[:-1]))
        before = places(user)
    user.workspace.builder.remove(4)
    assert places(user) == pytest.approx(before[:4] + before[5:])


def test_a_new_bag_appears_where_it_is_dropped(user, panel):
    user.push("Build")
    QTest.qWait(20)
    for name, spot in ("a", QPoint(100, 300)), ("c", QPoint(300, 120)):
        drag(user.canvas, user.pixel(name), user.canvas.mapFromGlobal(panel.view.mapToGlobal(spot)))
    assert places(user) == pytest.approx([100 + 300j, 300 + 120j], abs=2)


def test_a_tree_that_is_too_large_folds_round_the_current_bag_and_a_click_opens_a_fold(user, tmp_path):
    (tmp_path / "path.txt").write_text("".join(f"v{i} v{i + 1} 0.4\n" for i in range(80)))
    user.open(tmp_path / "path.txt")
    user.settle()
    view = user.window.docks.tree.view
    for _ in range(60):
        user.step()
        layout, bag = user.stage.bags.layout, user.stage.top.current_bag()
        assert (
            bag not in layout.hidden
            and view.zoom >= 0.7
            and view.box_of(view.rect().adjusted(-1, -1, 1, 1)).contains(layout.extent)
        )
        assert sorted(bag for fold in layout.folds for bag in fold.bags) == sorted(layout.hidden) != []
    fold = layout.folds[-1]
    user.click(fold.box.center, view=view)
    assert fold.bags[0] not in user.stage.bags.layout.hidden
    user.command("fit-tree")
    assert not user.stage.bags.layout.hidden
