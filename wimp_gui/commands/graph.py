"""The Graph menu: where graphs come from, and the reductions."""

from functools import partial

from solver import reductions
from solver.drawing import Drawing
from wimp_gui.commands.table import Command, Desk, Menu
from wimp_gui.model import edits
from wimp_gui.picture.sketch import check_window_size
from wimp_gui.widgets.gallery import Gallery
from wimp_gui.widgets.generator_dialog import GeneratorDialog
from wimp_gui.widgets.note_bar import NoteDialog


def menu(desk: Desk) -> Menu:
    workspace, session = desk.workspace, desk.session

    def gallery() -> None:
        Gallery(desk.window, workspace.stage.theme, session.open_example).open()

    def generate(family: str) -> None:
        session.importer.cancel()
        dialog = GeneratorDialog(desk.window, session.importer.worker, workspace.stage.theme, family)
        dialog.accepted.connect(lambda: session.start_from(dialog.drawing, dialog.drawing.about.title))
        dialog.open()

    def become(text: str, drawing: Drawing) -> None:
        check_window_size(len(drawing.vertices), len(drawing.arcs))
        workspace.document.edit(text, edits.become(workspace.sketch, drawing))

    def make_defective(defect: int) -> None:
        become(f"Make {defect}-defective", reductions.defective(workspace.sketch.drawing(), defect))

    def complete() -> None:
        size = len(workspace.sketch.vertices)
        check_window_size(size, size * (size - 1))
        become("Complete with zero arcs", reductions.completed(workspace.sketch.drawing()))

    def drawn() -> object:
        return workspace.sketch.vertices

    defective = partial(desk.canvas.prompts.number, "Same-colored neighbors allowed?", 0, make_defective)
    return Menu(
        "&Graph",
        [
            Command("gallery", "&Gallery…", gallery, ["Ctrl+G"], "gallery"),
            Command("generate", "G&enerate…", partial(generate, "k-tree"), ["Ctrl+Shift+G"]),
            None,
            Command("partition", "&Partition Graph from Numbers…", partial(generate, "partition")),
            Command("defective", "Make d-&Defective…", defective, enabled=drawn),
            Command("zero-arcs", "Complete with &Zero Arcs", complete, enabled=drawn),
            None,
            Command(
                "about-graph", "&Title and Note…", lambda: NoteDialog(desk.window, workspace).open(), ["Ctrl+I"], "note"
            ),
        ],
    )
