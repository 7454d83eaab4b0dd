"""Takes the tour of the first screen as a student does, and holds each of its claims against the algorithms."""

import re
from fractions import Fraction
from itertools import combinations

import networkx
import oracle
from driver import SHIFT
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QToolButton

from solver.core.steps import Distribute, Fate, Reject, Reuse, Store
from wimp_gui.model.tour.tour import Choose


class Student:
    def __init__(self, user):
        self.user, self.guide, self.bar = user, user.window.guide, user.window.tour_bar

    def arrive(self):
        self.user.wait(lambda: not self.guide.director.wanted)
        assert not self.guide.strayed and not self.user.notices

    def go_on(self, title):
        assert self.guide.solved
        self.user.push("Next", self.bar)
        self.arrive()
        assert self.bar.title.text().endswith(title) and not self.bar.reply.isVisible()
        self.fits()

    def fits(self):
        self.user.qtbot.wait(1)
        assert (self.user.window.width(), self.user.window.height()) == (1024, 600)
        assert self.user.canvas.height() >= 150
        for part in self.bar.text, self.bar.question, self.bar.reply:
            assert part.isHidden() or part.height() >= part.heightForWidth(part.width())
        for each in self.bar.findChildren(QToolButton):
            assert not each.isVisible() or each.visibleRegion().boundingRect() == each.rect()

    def choose(self, right):
        """Every other choice first."""
        task, before = self.guide.stop.task, self.user.playback.frame
        assert isinstance(task, Choose)
        for choice in task.choices:
            if choice.text != right:
                self.user.push(choice.text, self.bar)
                assert self.bar.reply.plain == choice.reason != "" and not self.guide.solved
                assert self.user.playback.frame is before
                self.fits()
        self.user.push(right, self.bar)
        self.is_right()

    def select(self, names):
        self.user.workspace.selection.set()
        for name in names:
            self.user.click(name, SHIFT)
        return self.check()

    def check(self):
        self.user.push("Check", self.bar)
        return self.bar.reply.plain

    def is_right(self):
        self.arrive()
        assert self.guide.solved and self.bar.reply.plain.startswith("Right")
        self.fits()

    def says(self, words):
        return words in f"{self.guide.stop.text} {self.guide.stop.answer}"

    @property
    def step(self):
        return self.user.playback.frame.step

    def named(self, vertices):
        return [self.user.document.snapshot().graph.names[v] for v in vertices]

    def colors(self, names, frame=None):
        color = dict(zip(self.user.playback.run.graph.names, (frame or self.user.playback.frame).coloring()))
        return [color[name] for name in names]

    def bag(self, number):
        return set(self.named(self.user.workspace.analysis.tree.bags[number - 1]))

    def amounts(self, vertices, spend):
        graph = self.user.playback.run.graph
        return {graph.names[v]: Fraction(x, graph.capacity[v]) for v, x in zip(vertices, spend) if x}


def test_the_whole_tour_with_its_mistakes(user):
    user.window.resize(1024, 600)
    student = Student(user)
    user.push("New here? Take the ten-minute tour")
    student.arrive()
    for part in loads, separators_and_bags, algorithm_1, algorithm_2, linear_time:
        part(user, student)
    user.push("Finish", student.bar)
    assert student.bar.isHidden() and len(user.sketch.vertices) == 14


def loads(user, student):
    graph = oracle.of_drawing(user.sketch.drawing())
    assert oracle.loads(graph, {**user.colors(), "a": 2})["c"] == 1
    student.choose("1, which is too much")
    assert user.names(user.stage.loads.overloaded) == ["c"]

    student.go_on("A valid coloring")
    assert "c is overloaded: from its own color it gets 0.3 from b and 0.7 from a, so its load is 1." in student.check()
    user.paint(c=0)
    assert "no color yet on c" in student.check()
    user.paint(c=2)
    assert "uses 3 colors" in student.check()
    user.paint(e=1)
    assert oracle.is_valid(graph, user.colors())
    student.check()
    student.is_right()


def separators_and_bags(user, student):
    student.go_on("Separators")  # with no question about the colors just given
    graph = networkx.Graph(list(user.sketch.drawing().arcs))
    assert student.says(f"{2 ** len(graph):,} colorings")
    assert "Nothing is selected" in student.check()
    assert "Leave a and n" in student.select("ab")
    path = re.search(r"The path (.*) goes round", student.select("eh"))[1].split(" – ")
    assert networkx.is_path(graph, path) and {"a", "n"} == {path[0], path[-1]} and not {"e", "h"} & {*path}
    assert "of 3 vertices" in student.select("efg")
    student.select("ef")
    student.is_right()

    student.go_on("Bags")
    assert (student.bag(1), student.bag(2)) == (set("fgh"), set("ghi")) and user.stage.bags.chosen == 1
    assert student.select("ghi").startswith("Not i.")
    assert student.select("g").startswith("1 vertex is missing.")
    student.select(student.bag(1) & student.bag(2))
    student.is_right()
    tree = user.workspace.analysis.tree
    assert user.stage.bags.cut == 1 and tree.width == 2

    student.go_on("Why bags separate")
    user.stage.bags.point_at_edge(None)  # as when the mouse leaves the tree
    user.wait(lambda: user.stage.bags.cut == 1)
    assert not networkx.has_path(graph.subgraph(set(graph) - set("gh")), "f", "i")
    assert not any({"f", "i"} <= set(student.named(bag)) for bag in tree.bags)
    student.choose("No: no bag holds both")


def algorithm_1(user, student):
    student.go_on("Algorithm 1 colors a bag")
    assert user.stage.bags.cut is None and student.step.bag == 1 and student.colors("ghij") == [1, 2, 1, 0]
    student.choose("i")
    assert isinstance(student.step, Reject) and student.colors("j") == [1]
    assert student.named([student.step.vertex, student.step.victim]) == ["j", "i"]

    student.go_on("A row")
    row, stored = student.step, user.playback.frame
    assert isinstance(row, Store) and row.bag == 1 and not row.solvable
    assert user.window.docks.widget("table").isVisible()
    assert student.select("defgh").startswith("Not d.")
    assert student.select("gh").startswith("2 vertices are missing.")
    student.select(student.named(row.vertices))
    student.is_right()

    student.go_on("Reusing a row")
    assert student.colors("efgh") == student.colors("efgh", stored)
    assert student.colors("d", stored) + student.colors("d") == [1, 2]
    student.choose("It says no at once")
    assert student.step == Reuse(1, row.vertices, row.key, False, 12) and student.says("saves 12 tries")

    student.go_on("Renaming colors")
    table = user.panel("table").rows
    user.wait(lambda: len(table.table.lines) == 3)
    assert [list(zip("efgh", [1, 2, 1, 2])), "no"] in [
        [list(line.cells[0]), line.cells[1]] for line in table.table.lines
    ]
    student.choose("No: the same vertices are alike")
    assert isinstance(student.step, Reuse) and student.colors("efgh") == [2, 1, 2, 1]
    assert dict(zip(student.named(student.step.vertices), student.step.key)) == dict(zip("efgh", [1, 2, 1, 2]))


def tags(user):
    return {user.sketch.name(key): tag for key, tag in user.stage.figure().marks.tags.items()}


def algorithm_2(user, student):
    student.go_on("Algorithm 2 keeps budgets")
    assert user.playback.run.budgeted and student.bag(student.step.bag + 1) == set("cde")
    student.choose("0.4")
    members = user.playback.run.tree.bags[student.step.bag]
    assert student.colors("cd") == [2, 2] and 1 - student.amounts(members, student.step.spent)["d"] == Fraction("0.4")

    student.go_on("Each call keeps its own count")
    assert tags(user)["d"] == "0.4 left"
    student.choose("1 again")
    assert student.step.bag + 1 == 13 and tags(user)["d"] == "1 left"

    student.go_on("What Algorithm 2 remembers")
    a, b, c = student.colors("abc")
    assert student.step.bag + 1 == 14 and a == c != b
    student.choose("It spends 0.4 at c")
    assert student.named(student.step.vertices) == ["b", "c"]
    assert [student.amounts(student.step.vertices, spend) for spend in student.step.spends] == [{"c": Fraction("0.4")}]

    student.go_on("Distribute")
    ways = [student.amounts(student.step.vertices, spend) for spend in student.step.spends]
    assert ways == [{"d": Fraction("0.7")}, {"c": Fraction("0.4")}]
    student.choose("Neither")
    assert not student.step.kept and tags(user)["d"] == "−0.3 left"

    student.go_on("Work out a budget")
    assert isinstance(student.step, Reuse) and student.step.bag + 1 == 9
    student.choose("0.1")
    assert tags(user)["g"] == "0.1 left"
    step, members = student.step, user.playback.run.tree.bags[0]
    assert isinstance(step, Distribute) and step.bag == 0
    assert [student.amounts(members, spend) for spend in step.before] == [dict.fromkeys("gh", Fraction("0.3"))]
    assert [(student.amounts(members, need), fate) for need, fate in zip(step.needs, step.fates[0])] == [
        ({"g": Fraction("0.6")}, Fate.KEPT),
        ({"h": Fraction("0.7")}, Fate.OVER_BUDGET),
    ]


def linear_time(user, student):
    student.go_on("Why the time is linear")
    run, frame = user.playback.run, user.playback.frame
    assert student.says(f"in {frame.work} tries") and student.says(f"{2 ** (2 * len(run.graph)):,}")
    assert oracle.is_valid(oracle.of_drawing(user.sketch.drawing()), dict(zip(run.graph.names, frame.coloring())))
    assert max(len(run.scope(bag).shared) for bag in run.tree.order) == 5 and max(frame.table_sizes()) <= 32
    stored = [each.step for each in run.history.frames if each.attempt == 2 and isinstance(each.step, Store)]
    assert stored and all((a.bag, a.key) != (b.bag, b.key) for a, b in combinations(stored, 2))
    student.choose("It about doubles")
    student.go_on("The price")
    student.choose("Larger bags")


def start(user):
    user.command("tour")
    return Student(user)


def test_unsaved_work_is_asked_about_before_the_tour_and_during_it(user):
    user.double_click(0j)
    with user.answering("Cancel"):
        student = start(user)
    assert student.bar.isHidden() and len(user.sketch.vertices) == 1 and user.document.modified
    with user.answering("Discard"):
        start(user)
    user.push("Skip", student.bar)
    user.click("e")
    user.press("Delete")
    assert "no longer the graph" in student.check()
    for text in "Skip", "Back", "Show Again":
        with user.answering("Cancel"):
            user.push(text, student.bar)
        assert student.guide.index == 1 and len(user.sketch.vertices) == 4 and user.document.modified
    with user.answering("Discard"):
        user.push("Show Again", student.bar)
    assert len(user.sketch.vertices) == 5 and not student.guide.strayed


def test_a_student_who_wanders_off_is_brought_back(user):
    student = start(user)
    for _ in range(5):
        user.push("Skip", student.bar)
    student.arrive()
    user.step()
    user.push("Show Again", student.bar)
    assert user.playback.frame.number == 18
    user.use("precision", speed=-1)
    user.press("F5")
    user.wait(lambda: user.playback.at_end)
    user.push("Show Again", student.bar)
    student.arrive()
    assert (user.playback.run.algorithm, user.playback.frame.number) == ("indegree", 18)
    assert not any(user.colors().values())


def test_the_keyboard_alone_answers(user):
    student = start(user)
    right = next(each for each in student.bar.findChildren(QToolButton) if each.text() == "1, which is too much")
    right.setFocus(Qt.FocusReason.TabFocusReason)
    user.press("Space", "Space")
    assert student.guide.index == 1


def test_at_the_projector_a_stop_brings_its_table_and_the_root_stays_in_view(user):
    student = start(user)
    user.command("projector")
    for _ in range(7):
        user.push("Skip", student.bar)
        student.arrive()
    tree = user.window.docks.tree.view
    user.wait(lambda: user.window.docks.widget("table").isVisible())
    user.wait(lambda: tree.rect().contains(user.pixel(user.stage.bags.layout.boxes[0].center, tree)))


def test_the_graph_keeps_its_place_and_size_from_stop_to_stop(user):
    student, views = start(user), {}
    for stop in student.guide.tour.stops:
        for scene in stop.scene, stop.then:
            student.guide.director.show(scene)
            user.wait(lambda: not student.guide.director.wanted)
            user.qtbot.wait(10)
            corner = user.canvas.mapTo(user.window, user.pixel(0j))
            views.setdefault(id(stop.drawing), set()).add((corner.x(), corner.y(), user.canvas.zoom))
        student.guide.move(1)
    assert all(len(seen) == 1 for seen in views.values()), views
