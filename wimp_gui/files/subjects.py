"""What there is to export."""

from wimp_gui.model.view.modes.proof import Argument
from wimp_gui.model.view.overlay import Right
from wimp_gui.model.workspace import Workspace

SUBJECTS = {
    "figure": "The figure, as it stands",
    "tree": "The tree decomposition",
    "graph": "The graph, as data",
    "proof": "The proof",
    "slides": "A run, as slides",
}
SOURCES = {
    "networkx": "for networkx",
    "sage": "for Sage",
    "mathematica": "for Mathematica",
    "latex": "as a LaTeX Matrix",
}


def exportable(workspace: Workspace) -> list[str]:
    stage, argument = workspace.stage, workspace.stage.find(Argument)
    lacking = {
        "tree": stage.bags.layout is None and not workspace.allows(Right.EDIT),
        "proof": not (argument and argument.proof),
        "slides": not workspace.allows(Right.SOLVER),
    }
    return [subject for subject in SUBJECTS if not lacking.get(subject)] if workspace.sketch.vertices else []
