"""Commands: where graphs come from, and the reductions."""

from functools import partial

from PySide6.QtWidgets import QWidget

from solver.drawings import reductions
from solver.drawings.drawing import Drawing
from wimp_gui.commands.table import Command
from wimp_gui.files.document_files import DocumentFiles
from wimp_gui.model.document import edits
from wimp_gui.model.document.sketch import check_window_size
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.bars.note_bar import NoteDialog
from wimp_gui.widgets.canvas.prompts import Prompts


def commands(workspace: Workspace, files: DocumentFiles, prompts: Prompts, parent: QWidget) -> list[Command]:
    def gallery() -> None:
        from wimp_gui.widgets.dialogs.gallery import Gallery  # late, for a quick start

        Gallery(parent, workspace.stage.theme, files.open_example).open()

    def generate(family: str) -> None:
        from wimp_gui.widgets.dialogs.generator_dialog import GeneratorDialog

        files.importer.cancel()
        dialog = GeneratorDialog(parent, files.importer.worker, workspace.stage.theme, family)
        dialog.accepted.connect(lambda: files.start_from(dialog.drawing, dialog.drawing.about.title))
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

    defective = partial(prompts.number, "Same-colored neighbors allowed?", 0, make_defective)
    return [
        Command("gallery", "&Gallery…", gallery, ["Ctrl+G"], "gallery"),
        Command("generate", "G&enerate…", partial(generate, "k-tree"), ["Ctrl+Shift+G"]),
        Command("named-graph", "Named Graph, such as Petersen's…", partial(generate, "named")),
        Command("partition", "&Partition Graph from Numbers…", partial(generate, "partition")),
        Command("defective", "Make d-&Defective…", defective, enabled=drawn, alters=True),
        Command("zero-arcs", "Complete with &Zero Arcs", complete, enabled=drawn, alters=True),
        Command("about-graph", "T&itle and Note…", lambda: NoteDialog(parent, workspace).open(), ["Ctrl+I"], "note"),
    ]
