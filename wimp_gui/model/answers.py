"""The questions that a user can put to the solver, and how their answers are shown."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from math import factorial
from typing import TYPE_CHECKING

from solver.core.errors import InputError
from solver.core.graph import Graph
from solver.core.weights import brief_weight
from solver.core.words import counted, magnitude
from solver.solving.result import Result
from solver.solving.table import ALGORITHMS
from wimp_gui.model.document import edits
from wimp_gui.model.notices import Buttons, Notice
from wimp_gui.model.view.modes.preview import Preview
from wimp_gui.model.view.modes.proof import Argument
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.geometry import shortened
from wimp_gui.work import questions

if TYPE_CHECKING:
    from solver.questions.completion import Completion
    from solver.questions.hints import Hint
    from solver.questions.obstacle import Obstacle
    from solver.questions.threshold import Threshold


class Answers:
    """An answer lasts as long as its notice, which any edit of the graph or its colors takes away."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._notice: Notice | None = None
        self._colorings: Sequence[list[int]] = ()
        self._position, self._heading = 0, ""
        self._hint: Hint | None = None

    @property
    def browsing(self) -> bool:
        return self._showing and bool(self._colorings)

    @property
    def proving(self) -> bool:
        argument = self._workspace.stage.find(Argument)
        return argument is not None and argument.finding is None

    def why_not_fewer(self) -> None:
        """The set of vertices is shown at once, and the proof when it has been found."""
        workspace, needed = self._workspace, self._workspace.analysis.lower

        def show(found: Obstacle) -> None:
            self._argue(needed, found)
            workspace.question_worker.submit(
                questions.proof, self._graph, needed - 1, found.vertices, on_done=self._show_proof, on_error=fail
            )

        def fail(error: InputError) -> None:
            self.stop_proving()
            workspace.notices.complain("tool", error)

        workspace.runner.stop()
        if needed > 1:
            workspace.ask("Looking for the reason…", questions.obstacle, self._graph, needed, on_done=show)
        else:
            workspace.withdraw()
            self._say("Even one vertex needs 1 color.")

    def stop_proving(self) -> None:
        if argument := self._workspace.stage.find(Argument):
            self._workspace.question_worker.cancel()
            self._show_proof(questions.Proved.given_up(argument.needed - 1))

    def select_reason(self) -> None:
        if argument := self._workspace.stage.find(Argument):
            self._workspace.withdraw()
            self._workspace.selection.set(argument.members)

    def _show_proof(self, proved: questions.Proved) -> None:
        workspace = self._workspace
        if waiting := workspace.stage.find(Argument):
            if proved.finding.proof:
                workspace.selection.set()
            self._argue(waiting.needed, waiting.obstacle, proved)

    def _argue(self, needed: int, found: Obstacle, proved: questions.Proved | None = None) -> None:
        workspace = self._workspace
        snapshot = workspace.document.snapshot()
        workspace.stage.push(Argument(snapshot, workspace.sketch, workspace.selection, needed, found, proved))

    def complete(self) -> None:
        workspace, analysis = self._workspace, self._workspace.analysis

        def show(found: Completion) -> None:
            self._paint("Complete the coloring", found.coloring)
            text = f"Finished with {counted(found.colors, 'color')}"
            text += (
                ", the fewest that your colors allow."
                if found.fewest
                else "; the time ran out before fewer were ruled out."
            )
            if found.fewest and analysis.best and analysis.best.upper < found.colors:
                text += f" It cannot be done with {analysis.best.upper}, though they suffice for the graph."
            self._say(text)

        workspace.ask("Completing…", questions.completion, self._graph, self._painted, analysis.lower, on_done=show)

    def best_with(self, colors: int) -> None:
        def show(found: Threshold) -> None:
            self._paint(f"Best with {counted(colors, 'color')}", list(found.coloring.values()))
            text = f"With {counted(colors, 'color')} the worst load is {brief_weight(found.load)}"
            if found.status == "optimal":
                self._say(f"{text}, and no coloring does better.")
            else:
                self._say(f"{text}. The time ran out; it cannot be below {brief_weight(found.lower)}.")

        self._workspace.ask("Lowering the worst load…", questions.threshold, self._graph, colors, on_done=show)

    def count(self, algorithm: str) -> None:
        workspace, chi, tree = self._workspace, self._workspace.analysis.chi, self._workspace.analysis.tree
        if chi is None or tree is None:
            raise InputError("the optimal colorings can be counted once χw is known")

        def show(result: Result) -> None:
            total = result.count or 0
            noun = "coloring" if total == 1 else "colorings"
            heading = (
                f"{ALGORITHMS[algorithm].title.partition(':')[0]} counts {magnitude(total)} optimal "
                f"{noun}, or {magnitude(total // factorial(chi))} up to renaming the colors."
            )
            browse = partial(self._start_browsing, heading, total // factorial(chi))
            workspace.ask(heading, questions.colorings, self._graph, chi, on_done=browse)

        workspace.runner.stop()
        arguments = self._graph, tree, algorithm, chi, workspace.preferences.memory_mb
        workspace.ask("Counting…", questions.count, *arguments, on_done=show)

    def browse(self, step: int) -> None:
        colorings, heading = self._colorings, self._heading
        position = self._position = (self._position + step) % len(colorings)
        self._workspace.stage.push(Preview(dict(zip(self._keys, colorings[position]))))
        buttons: Buttons = {
            "Previous": partial(self.browse, -1),
            "Next": partial(self.browse, 1),
            "Keep": partial(self._paint, "Color optimally", colorings[position]),
        }
        self._say(heading.replace("{}", f"{position + 1:,}"), buttons, colorings)

    def hint(self) -> None:
        """The first call says how things stand, and the second reveals a vertex."""

        def show(hint: Hint) -> None:
            if hint.vertex is None:
                self._say("Nothing is left to do: this coloring is optimal.")
                return
            verdict = "can still" if hint.on_track else "can no longer"
            self._say(
                f"Your coloring {verdict} be finished with the fewest colors.",
                {"Reveal One Vertex": self.hint},
                hint=hint,
            )

        workspace, hint = self._workspace, self._hint
        if self._showing and hint and hint.vertex is not None:
            key = self._keys[hint.vertex]
            workspace.document.edit("Take a hint", edits.paint(workspace.sketch, {key: hint.color}))
            workspace.selection.set([key])
            verb = "takes" if hint.on_track else "changes to"
            self._say(f"{shortened(workspace.sketch.name(key), 40)} {verb} color {hint.color}.")
        else:
            workspace.ask("Thinking…", questions.hint, self._graph, self._painted, on_done=show)

    @property
    def _graph(self) -> Graph:
        return self._workspace.document.snapshot().graph

    @property
    def _keys(self) -> list[int]:
        return self._workspace.document.snapshot().keys

    @property
    def _painted(self) -> list[int]:
        return [self._workspace.sketch.vertices[key].color for key in self._keys]

    @property
    def _showing(self) -> bool:
        return self._notice is not None and self._workspace.notices.current.get("tool") is self._notice

    def _start_browsing(self, heading: str, total: int, colorings: list[list[int]]) -> None:
        if not colorings:
            self._say(heading)
            return
        some = "" if total == len(colorings) else "the first "
        self._colorings, self._position = colorings, 0
        self._heading = f"{heading} This is number {{}} of {some}{len(colorings):,}."
        self.browse(0)

    def _paint(self, text: str, coloring: Sequence[int]) -> None:
        self._workspace.paint(text, dict(zip(self._graph.names, coloring)))

    def _say(
        self, text: str, buttons: Buttons | None = None, colorings: Sequence[list[int]] = (), hint: Hint | None = None
    ) -> None:
        self._colorings, self._hint = colorings, hint
        self._notice = Notice(text.strip(), buttons or {}, on_close=self._workspace.withdraw)
        self._workspace.notices.post("tool", self._notice)
