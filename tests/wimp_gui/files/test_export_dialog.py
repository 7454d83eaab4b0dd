"""The one dialog for all exports."""

from PySide6.QtGui import QGuiApplication

from wimp_gui.widgets.dialogs.export_dialog import ExportDialog


def offered(box):
    return [box.itemData(i) for i in range(box.count())]


def test_each_subject_and_form_has_a_preview_and_text_is_previewed_as_it_is_saved(user, tmp_path):
    user.example("directed-triangle")
    user.press("Y")
    user.settle()
    user.command("export")
    dialog, previews = user.dialog(ExportDialog), {}
    assert offered(dialog.subject) == ["figure", "tree", "graph", "slides"]
    for i, subject in enumerate(offered(dialog.subject)):
        dialog.subject.setCurrentIndex(i)
        for j, form in enumerate(offered(dialog.form)):
            dialog.form.setCurrentIndex(j)
            user.wait(lambda: "Making" not in dialog.notes.text())
            previews[subject, form] = dialog.text.toPlainText()
            assert bool(previews[subject, form]) == dialog.picture.pixmap().isNull(), (subject, form)
    dialog.reject()
    user.focus()
    user.export("graph", tmp_path / "g.dot", ".dot")
    assert previews["graph", ".dot"] == (tmp_path / "g.dot").read_text("utf-8")


def test_code_is_copied_and_a_task_offers_nothing_that_gives_it_away(user):
    user.example("valid")
    user.command("task-color")
    user.command("export-graph")
    dialog = user.dialog(ExportDialog)
    assert offered(dialog.subject) == ["figure", "graph"]
    dialog.form.setCurrentIndex(dialog.form.findData("networkx"))
    user.push("Copy", dialog)
    user.settle()
    assert "DiGraph" in QGuiApplication.clipboard().text()
