"""The questions of a handout: which one is open, which have an answer, and turning to another."""

from solver.core.errors import InputError
from solver.decomposition.own import check
from solver.drawings.drawing import Drawing
from wimp_gui.deferred import formats
from wimp_gui.model.document.document import Document
from wimp_gui.model.document.sketch import check_window_size
from wimp_gui.model.notices import Notices


class Questionnaire:
    def __init__(self, document: Document, notices: Notices) -> None:
        self._document, self._notices = document, notices
        self.reset()

    def reset(self) -> None:
        """The other questions change only when the whole drawing does."""
        self.current, self.count = 0, 1
        self._answered: list[bool] = []
        if self._document.sketch.about.extra:
            from solver.homework import questions  # late, for a quick start

            drawing = Drawing({}, {}, self._document.sketch.about)
            self.current, self.count = questions.position(drawing)
            self._answered = [data is not None and _holds_answer(data) for data in questions.documents(drawing)]

    def is_answered(self, index: int) -> bool:
        """It says that there is an answer, and nothing of its worth."""
        return _has_answer(self._document.sketch.drawing()) if index == self.current else self._answered[index]

    def turn_to(self, index: int) -> None:
        from solver.homework.questions import joined, parted

        if index == self.current or not 0 <= index < self.count:
            return
        try:
            wanted = joined(parted(self._document.sketch.drawing()), index)
            check_window_size(len(wanted.vertices), len(wanted.arcs))
        except InputError as error:
            self._notices.complain("file", InputError(f"this file is damaged, so ask for a new copy: {error}"))
        else:
            self._document.exchange(f"Go to question {index + 1}", wanted)


def _holds_answer(data: bytes) -> bool:
    from solver.formats.options import ReadOptions

    try:
        return _has_answer(formats.read_data(data, options=ReadOptions("wimp")).drawing)
    except InputError:
        return False


def _has_answer(drawing: Drawing) -> bool:
    """A color on every vertex, a bag for every vertex, or a row with its answer."""
    exercise = drawing.about.exercise
    if exercise is None:
        return False
    if exercise.kind == "table":
        return any(row.possible is not None for row in exercise.rows)
    if exercise.kind == "color":
        return all(drawing.colors())
    graph = drawing.graph()
    own = drawing.decomposition and check(drawing.decomposition, graph, graph.names)
    if not own:
        return False
    return len(own.order or {v for bag in own.tree.bags for v in bag}) == len(graph)
