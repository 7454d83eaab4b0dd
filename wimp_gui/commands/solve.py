"""Commands: questions to the solver, and decompositions of one's own."""

from collections.abc import Callable
from functools import partial

from solver.solving.table import ALGORITHMS
from wimp_gui.commands import practice
from wimp_gui.commands.table import Command
from wimp_gui.files.document_files import DocumentFiles
from wimp_gui.model.answers import Answers
from wimp_gui.model.view.modes.proof import Argument
from wimp_gui.model.view.overlay import Right
from wimp_gui.model.what_matters import WhatMatters
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.canvas.prompts import Prompts


def commands(workspace: Workspace, files: DocumentFiles, prompts: Prompts) -> list[Command]:
    analysis, stage, answers = workspace.analysis, workspace.stage, Answers(workspace)

    def allowed() -> bool:
        return bool(workspace.sketch.vertices) and workspace.allows(Right.SOLVER)

    def answered() -> bool:
        return allowed() and analysis.best is not None

    def open_question() -> bool:
        return allowed() and not analysis.working and not analysis.settled

    def count(name: str) -> Command:
        return Command(
            f"count-{name}",
            f"Count Colorings with {ALGORITHMS[name].title.partition(':')[0]}",
            partial(answers.count, name),
            enabled=answered,
        )

    best_with = partial(prompts.number, "How many colors?", 1, answers.best_with)

    def browse(name: str, step: int, key: str) -> Command:
        return Command(
            f"{name}-coloring",
            f"&{name.capitalize()} Coloring or Case",
            lambda: answers.browse(step) if answers.browsing else stage.top.walk(step),
            [key],
            enabled=lambda: answers.browsing or ((argument := stage.find(Argument)) and argument.length),
        )

    matters = WhatMatters(workspace)
    proof = [
        Command("critical", "What Matters: Mark Critical Vertices and Arcs", matters.mark, enabled=matters.allowed),
        Command("shrink", "Shrink, Keeping χw", matters.shrink, enabled=matters.allowed, alters=True),
        Command("stop-proof", "&Stop Looking for a Proof", answers.stop_proving, enabled=lambda: answers.proving),
        Command(
            "select-reason", "Select the Proof's &Vertices", answers.select_reason, enabled=lambda: stage.find(Argument)
        ),
        Command("close-proof", "&Close the Proof", workspace.withdraw, enabled=lambda: stage.find(Argument)),
    ]
    browsing = browse("next", 1, "."), browse("previous", -1, ",")
    return [
        Command("apply", "Color &Optimally", workspace.paint_best, ["Ctrl+Return"], enabled=answered),
        Command("why", "&Why Not Fewer?", answers.why_not_fewer, ["Y"], enabled=answered),
        *proof,
        Command("complete", "&Complete My Coloring", answers.complete, ["M"], enabled=allowed),
        Command("best-with", "Best with &k Colors…", best_with, ["K"], enabled=allowed),
        *(count(name) for name in ALGORITHMS if ALGORITHMS[name].on_tree),
        *browsing,
        Command("search-longer", "&Search On, with No Time Limit", analysis.persist, enabled=open_question),
        Command("sweep", "Sweep Small &Graphs…", files.many.sweep, enabled=files.many.allowed),
        *_tree_commands(workspace, files),
        *practice.entries(workspace, answers),
    ]


def _tree_commands(workspace: Workspace, files: DocumentFiles) -> list[Command]:
    analysis, stage, builder, selection = workspace.analysis, workspace.stage, workspace.builder, workspace.selection

    def drawn() -> bool:
        return bool(workspace.sketch.vertices)

    def on_bag(name: str, text: str, act: Callable[[int], None], enabled: Callable[[], object]) -> Command:
        return Command(
            name, text, lambda: act(stage.bags.chosen or 0), enabled=lambda: stage.bags.chosen is not None and enabled()
        )

    def holding() -> bool:
        return builder.on and bool(selection.vertices)

    def eliminable() -> bool:
        return holding() and len(selection.vertices) == 1 and builder.may_eliminate(min(selection.vertices))

    return [
        Command(
            "build-tree",
            "Build Your Own &Decomposition",
            builder.toggle,
            enabled=lambda: drawn() and stage.top.allows(Right.BUILD),
            checked=lambda: builder.on,
        ),
        Command(
            "tree-from-wimps",
            "Start from &Wimp's Decomposition",
            builder.start_from_wimps,
            enabled=lambda: drawn() and analysis.narrowest and stage.top.allows(Right.TREEWIDTH),
        ),
        Command(
            "clear-tree",
            "Start the Decomposition &Over",
            builder.start_over,
            enabled=lambda: analysis.own and stage.top.allows(Right.BUILD),
        ),
        Command("load-tree", "&Load a .td File…", files.choose_and_load_tree, enabled=drawn, alters=True),
        Command(
            "own-tree",
            "Back to Wimp's Ow&n Decomposition",
            builder.back_to_wimps,
            enabled=lambda: (analysis.own or analysis.tree_chosen) and stage.top.allows(Right.TREEWIDTH),
        ),
        Command(
            "eliminate",
            "P&eel Off (Eliminate) the Selected Vertex",
            lambda: builder.eliminate(min(selection.vertices)),
            enabled=eliminable,
        ),
        Command(
            "put-in-bag",
            lambda: f"&Put the Selection into {'a New' if stage.bags.chosen is None else 'This'} Bag",
            lambda: builder.put(selection.vertices, stage.bags.chosen),
            enabled=holding,
        ),
        on_bag(
            "take-from-bag",
            "&Take the Selection out of This Bag",
            lambda bag: builder.take_out(selection.vertices, bag),
            holding,
        ),
        on_bag("remove-bag", "Re&move This Bag", builder.remove, lambda: builder.on),
        on_bag(
            "root",
            "Make This Bag the &Root",
            builder.reroot,
            lambda: stage.bags.own or (analysis.tree and workspace.allows(Right.EDIT)),
        ),
    ]
