"""Marking the critical vertices and arcs, and shrinking a graph until nothing else is left."""

from __future__ import annotations

from typing import TYPE_CHECKING

from solver.core.words import counted, vertices
from wimp_gui.model.document import edits
from wimp_gui.model.document.sketch import Pair
from wimp_gui.model.notices import Buttons, Notice
from wimp_gui.model.view.modes.critical import CriticalParts
from wimp_gui.model.view.overlay import Right
from wimp_gui.model.workspace import Workspace
from wimp_gui.work import questions

if TYPE_CHECKING:
    from solver.questions.critical import Critical


class WhatMatters:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace

    def allowed(self) -> bool:
        workspace = self._workspace
        return bool(workspace.sketch.vertices) and workspace.allows(Right.SOLVER) and workspace.allows(Right.OPTIMUM)

    def mark(self) -> None:
        workspace = self._workspace
        workspace.runner.stop()
        workspace.ask(
            "Looking for what is critical…", questions.critical, workspace.sketch.drawing(), on_done=self._show
        )

    def shrink(self) -> None:
        workspace = self._workspace
        if self.allowed():
            workspace.runner.stop()
            workspace.ask("Shrinking…", questions.shrink, workspace.sketch.drawing(), on_done=self._keep)

    def _show(self, found: Critical) -> None:
        if not self.allowed():  # the answers were held back meanwhile
            return
        workspace, (keys, arcs) = self._workspace, self._parts(found)
        workspace.stage.push(CriticalParts(keys, arcs))
        parts = f"{vertices(len(keys))} and {counted(len(found.arcs), 'arc')}"
        text = f"Critical: {parts}. Without any one of them, χw falls below {found.chi}."
        if not keys:
            text = f"Nothing is critical: without any one vertex or arc, χw is still {found.chi}."
        whole = len(keys) == len(workspace.sketch.vertices) and len(arcs) == len(workspace.sketch.arcs)
        buttons: Buttons = {} if whole else {"Shrink": self.shrink}
        workspace.notices.post("tool", Notice(text, buttons, on_close=workspace.withdraw))

    def _keep(self, found: Critical) -> None:
        if not self.allowed():
            return
        workspace, sketch, (keys, arcs) = self._workspace, self._workspace.sketch, self._parts(found)
        spare, lines = sketch.vertices.keys() - keys, {sketch.line_of(pair) for pair in sketch.arcs.keys() - arcs}
        text = f"Nothing can go: without any one vertex or arc, χw falls below {found.chi}."
        if spare or lines:
            workspace.document.edit("Shrink", edits.delete(sketch, spare, lines))
            parts = f"{vertices(len(spare))} and {counted(len(lines), 'arc')}"
            text = f"Removed {parts}. χw is still {found.chi}, and nothing more can go."
        workspace.notices.post("tool", Notice(text))

    def _parts(self, found: Critical) -> tuple[set[int], set[Pair]]:
        sketch, key = self._workspace.sketch, self._workspace.sketch.key_of
        arcs = {pair for u, v in found.arcs for pair in sketch.arcs_of((key[u], key[v]))}
        return {key[name] for name in found.vertices}, arcs
