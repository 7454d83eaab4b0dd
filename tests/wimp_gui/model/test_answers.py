"""The live answer, the tools and the panels that ask the solver."""

import oracle


def graph_of(user):
    return oracle.of_drawing(user.sketch.drawing())


def test_chi_follows_edits_and_one_click_applies_it(user):
    user.example("triangle")
    chi = user.window.verdict_bar.chi
    assert chi.text() == "χw = 1"
    user.press("Ctrl+A", "W")
    user.enter("1")
    assert chi.text() == "χw = …"
    user.wait(lambda: chi.text() == "χw = 3")
    user.push("Color It")
    assert user.verdict == "Valid, 3 colors, optimal" and user.window.docks.tree.width_label.text() == "treewidth 2"
    user.press("Ctrl+Z")
    assert user.verdict == "3 vertices uncolored"


def test_completing_keeps_the_users_colors_or_says_why_not(user):
    user.example("overloaded")
    user.press("M")
    user.wait(lambda: "cannot be done: 'c' is overloaded" in user.notices)
    user.press("Shift+C")
    user.paint(a=7, b=4, c=2)
    user.press("M")
    user.wait(lambda: "cannot be done with 2" in user.notices)
    assert user.verdict == "Valid, 3 colors, not optimal" and [user.colors()[v] for v in "abc"] == [7, 4, 2]


def test_best_with_k_colors(user):
    user.example("petersen")
    user.press("K")
    user.enter("2")
    user.wait(lambda: "worst load is 1, and no coloring does better" in user.notices)
    assert max(oracle.loads(graph_of(user), user.colors()).values()) == 1


def test_counting_and_browsing_leave_the_document_alone_until_one_is_kept(user):
    user.example("overloaded")
    user.command("count-precision")
    user.wait(lambda: "14 optimal colorings, or 7" in user.notices and "number 1 of 7" in user.notices)
    seen = set()
    for _ in range(7):
        assert user.verdict == "Preview: Valid, 2 colors, optimal" and not user.document.modified
        seen.add(tuple(user.stage.loads.color.values()))
        user.press(".")
    user.push("Keep")
    assert len(seen) == 7 and oracle.is_valid(graph_of(user), user.colors())


def test_the_bounds_precision_and_compare_panels_follow_the_graph(user):
    user.example("tournament")
    bounds = user.panel("bounds")
    user.wait(lambda: bounds.answer)
    assert "⌊2 · 2 + 1⌋ = 5" in dict(bounds.table.rows)["max-indegree"] and "Treewidth 4" in bounds.status.text()
    user.example("valid")
    user.wait(lambda: "⌊2 · 1.3 + 1⌋ = 3" in dict(bounds.table.rows)["max-indegree"])
    precision = user.panel("precision")
    precision.bits.setValue(0)
    user.wait(lambda: [row[1] for row in precision.table.rows] == ["proves", "χw ≥ 1", "χw ≤ 3"])
    compare = user.panel("compare")
    user.wait(lambda: compare.answer)
    rows = {row[0]: row[1:] for row in compare.table.rows}
    assert rows["χw"] == ("2", "2") and rows["worst-case states"] == (f"{5 * 27**2:,}", f"{5 * 27 * 2**12:,}")


def test_the_root_can_be_picked_and_a_td_file_loaded(user, tmp_path):
    user.example("valid")
    user.click(user.stage.bags.layout.boxes[2].center, view=user.window.docks.tree.view)
    user.command("root")
    user.step()
    user.step()
    assert user.playback.frame.step.bag == user.stage.bags.layout.tree.root == 2
    user.choosing(path := tmp_path / "t.td")
    path.write_text("s td 1 4 5\nb 1 1 2 3 4\n")
    user.command("load-tree")
    user.wait(lambda: "every vertex must be in a bag, and 'e'" in user.notices)
    path.write_text("s td 1 5 5\nb 1 1 2 3 4 5\n")
    user.command("load-tree")
    user.wait(lambda: user.window.docks.tree.width_label.text() == "width 4, treewidth 2")
