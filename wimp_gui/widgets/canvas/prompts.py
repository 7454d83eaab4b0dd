"""The questions that are asked in place on the canvas: a weight, a name, a color, the end of an arc."""

from collections.abc import Callable

from solver.core.errors import InputError, quoted
from solver.core.weights import parse_whole
from solver.drawings.drawing import MAX_COLOR
from wimp_gui.model.document import edits, weights
from wimp_gui.model.document.sketch import Pair, Patch
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.geometry import Box
from wimp_gui.widgets.canvas.inline_editor import InlineEditor, Question
from wimp_gui.widgets.viewport import Viewport


class Prompts:
    def __init__(self, canvas: Viewport, workspace: Workspace) -> None:
        self._canvas, self._workspace = canvas, workspace
        self.editor = InlineEditor(canvas, workspace.notices)
        self._anchor = 0j
        canvas.moved.connect(self._view_moved)
        workspace.edited.connect(self._overtaken)
        workspace.replaced.connect(self._overtaken)

    def connect(self, source: int, target: int, first: Patch | None = None, select: bool = False) -> None:
        """Draw an arc, after the patch that makes its target if there is one, and ask for its weight."""
        workspace, pair, gesture = self._workspace, (source, target), object()
        document, selection = workspace.document, workspace.selection
        selected, new = (selection.vertices, selection.lines), pair not in workspace.sketch.arcs

        def end(escaped: bool) -> None:
            if escaped:
                document.abandon(gesture)
                selection.set(*selected)
            else:
                document.finish(gesture)

        if new:
            edge = workspace.draws_edges and (target, source) not in workspace.sketch.arcs
            line = edits.add_line(workspace.sketch, pair, weights.typed(workspace.sketch, workspace.last_weight), edge)
            document.hold(gesture)
            document.edit("Add edge" if edge else "Add arc", (first or Patch()).then(line), gesture)
        if select:  # so that the keys for arcs act on this one
            selection.set((), [pair])
        self.weight([workspace.sketch.line_of(pair)], gesture, end if new else None)

    def weight(self, lines: list[Pair], gesture: object = None, end: Callable[[bool], None] | None = None) -> None:
        workspace = self._workspace
        if not workspace.may_alter():
            return

        def take(text: str) -> None:
            weight = weights.typed(workspace.sketch, text)
            workspace.document.edit("Set weight", edits.set_weight(workspace.sketch, lines, weight), gesture)
            if not workspace.document.rehearsing:
                workspace.last_weight = weights.as_typed(weight)

        shown = weights.as_typed(workspace.sketch.arcs[lines[0]])
        question = Question("Weight", take, shown, numeric=True, only_edits=True, end=end)
        self._ask(question, workspace.stage.shapes.lines[lines[0]].label.center)

    def name(self, key: int) -> None:
        if not self._workspace.may_alter():
            return
        sketch, edit = self._workspace.sketch, self._workspace.document.edit

        def take(text: str) -> None:
            edit("Rename", edits.rename(sketch, key, text))

        self._ask(Question("Name", take, sketch.name(key), only_edits=True), sketch.at(key))

    def color(self, keys: list[int]) -> None:
        sketch, edit = self._workspace.sketch, self._workspace.document.edit

        def take(text: str) -> None:
            edit("Color", edits.paint(sketch, dict.fromkeys(keys, edits.parse_color(text))))

        self._ask(Question("Color number", take, numeric=True, only_edits=True), sketch.at(keys[0]))

    def number(self, what: str, least: int, use: Callable[[int], None]) -> None:
        self._ask(Question(what, lambda text: use(parse_whole(text, least, MAX_COLOR))), self._canvas.center)

    def text(self, what: str, take: Callable[[str], None]) -> None:
        self._ask(Question(what, take), self._canvas.center)

    def target(self, source: int) -> None:
        def take(text: str) -> None:
            if (key := self._named(text)) == source:
                raise InputError("an arc joins two different vertices")
            self.connect(source, key)

        self._ask(Question("Arc to which vertex?", take), self._workspace.sketch.at(source) + 48j)

    def find(self) -> None:
        def take(text: str) -> None:
            key = self._named(text)
            self._workspace.selection.set([key])
            self._canvas.reveal(self._workspace.stage.shapes.boxes[key])

        self._ask(Question("Go to which vertex?", take), self._canvas.center)

    def _named(self, text: str) -> int:
        key_of = self._workspace.sketch.key_of
        key = key_of.get(text, key_of.get(text.strip()))
        if key is None:
            raise InputError(f"there is no vertex {quoted(text.strip())}")
        return key

    def _ask(self, question: Question, at: complex) -> None:
        self._anchor = at
        self._canvas.reveal(Box.around(at, 2, 2))
        self.editor.ask(question, self._canvas.to_pixel(at))

    def _view_moved(self) -> None:
        if self.editor.asking:
            self.editor.follow(self._canvas.to_pixel(self._anchor))

    def _overtaken(self, change: object = None) -> None:
        """What the open question is about may be gone."""
        if self.editor.asking and getattr(change, "structural", True):
            self.editor.cancel()
