"""The stack of overlays: its order, what each mode allows, and what ends it."""

from wimp_gui.model.view.overlay import Event, Level, Overlay, Right


def modes(user):
    return [type(overlay).__name__ for overlay in user.stage.stack[1:]]


def test_modes_stack_by_level_whatever_the_order_in_which_they_begin(user):
    user.example("petersen")
    user.command("projector")
    user.command("build-tree")
    assert modes(user) == ["Building", "Projecting"]
    user.step()
    assert modes(user) == ["Running", "Projecting"]
    user.command("why")
    user.settle()
    assert modes(user) == ["Argument", "Projecting"]
    user.press("Esc", "Esc")
    assert modes(user) == []


def test_a_task_withholds_and_leaving_it_gives_back(user):
    user.example("petersen")
    everything = {right for right in Right if user.workspace.allows(right)}
    user.command("task-decompose")
    assert modes(user) == ["DecompositionTask", "Building"]
    assert everything - set(filter(user.workspace.allows, Right)) == {Right.EDIT, Right.SOLVER, Right.TREEWIDTH}
    user.press("Esc")
    assert modes(user) == ["DecompositionTask", "Building"]
    user.press("Ctrl+Z")
    assert modes(user) == [] and set(filter(user.workspace.allows, Right)) == everything


def test_a_new_mode_needs_only_its_own_class(user):
    class AllInOneColor(Overlay):
        level, rights, ended_by = Level.ANSWER, {Right.EDIT: False}, {Event.ESCAPE}

        def colors(self):
            return dict.fromkeys(user.sketch.vertices, 1)

    user.example("valid")
    user.stage.push(AllInOneColor())
    assert "overloaded" in user.verdict and not user.window.commands["add-vertex"].isEnabled()
    user.press("Esc")
    assert user.verdict.startswith("Valid") and user.window.commands["add-vertex"].isEnabled()
