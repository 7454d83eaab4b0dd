"""Projector mode."""


def test_the_projector_shows_little_and_steps_by_clicker(user):
    user.example("valid")
    user.press("F11")
    user.focus()
    window = user.window
    assert window.isFullScreen() and window.step_bar.sentence.font().pixelSize() >= 18
    for key, position in ("PgDown", 0), ("Right", 1), ("PgDown", 2), ("PgUp", 1), ("Left", 0):
        user.press(key)
        user.wait(lambda position=position: user.playback.position == position)
    assert not any(part.isVisible() for part in (window.toolbar, window.menuBar(), window.note_bar, window.palette_bar))
    user.press("Esc", "Shift+F5")
    assert not window.isFullScreen() and window.toolbar.isVisible() and window.docks.is_open("vertices")


def test_the_projector_draws_bolder_at_the_same_zoom(user):
    user.example("valid")

    def arc_ink():
        user.canvas.look(200 + 100j, 1)
        image, spot = user.canvas.grab().toImage(), user.pixel(60 + 200j)
        return sum(255 - image.pixelColor(spot.x(), spot.y() + dy).lightness() for dy in range(-6, 7))

    plain = arc_ink()
    user.press("F11")
    assert arc_ink() > 1.4 * plain > 0


def test_the_table_is_projected_at_once_and_tab_goes_round_the_other_pages_in_large_type(user):
    user.example("strip")
    user.press("F11")
    user.focus()
    docks = user.window.docks
    user.step()
    user.press("Ctrl+U")
    table = docks.widget("table").rows
    user.wait(lambda: table.isVisible() and table.table.lines and docks.tree.isVisible())
    assert table.heading.font().pixelSize() >= 18
    for page in "steps", "code", "plots", "table":
        user.press("Tab")
        user.wait(docks.widget(page).isVisible)
    user.press("Shift+F5")
    for page in "bounds", "precision", "compare":
        user.press("Tab")
        user.wait(lambda page=page: docks.widget(page).answer and docks.widget(page).status.isVisible())
        assert docks.widget(page).status.font().pixelSize() >= 18 and not docks.tree.isVisible()


def test_on_a_large_graph_the_projector_follows_the_current_bag(user, tmp_path):
    (tmp_path / "path.txt").write_text("".join(f"v{i} v{i + 1} 0.5\n" for i in range(60)))
    user.open(tmp_path / "path.txt")
    user.settle()
    user.press("F11")
    user.focus()
    for _ in range(25):
        user.step()
        if seen := user.step_view.seen:
            view = user.canvas.box_of(user.canvas.rect())
            assert user.canvas.zoom >= 0.75 and all(view.holds(user.sketch.at(key)) for key in seen)


def test_the_current_bag_stays_in_view_when_the_tree_gets_another_size(user):
    user.example("ladder")
    user.window.workspace.runner.algorithm = "precision"
    user.step()
    user.press("Ctrl+U")
    user.wait(lambda: user.window.step_bar.sentence.text().startswith("Reused"))
    view = user.window.docks.tree.view
    for key in "F11", "Tab":
        user.press(key)
        user.focus()
        user.wait(lambda: view.box_of(view.rect()).contains(user.stage.bags.layout.boxes[user.stage.top.current_bag()]))
