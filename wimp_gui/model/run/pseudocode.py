"""Each playable algorithm as it is implemented, in words, and the line at which each kind of step happens."""

from solver.core import steps

# A line is the kinds of step that stop at it, then its text.
_FRAME = """
Attempt|for ℓ = 1, 2, …: do ℓ colors suffice?
lower|  if Color(root) fails: χw > ℓ
ReadBack upper|  else: read the colors back, and stop
|
Enter|Color(bag):
Reuse|  if its table knows the shared colors: answer
"""
_RECOLORING = """
Start|give every vertex color 1
|while a vertex has more than {} of its color:
Move|  {}
|  (so fewer edges have one color at both ends)
upper|no vertex is overloaded: stop
"""
_LISTINGS = {
    "indegree": _FRAME
    + """Try|  color the bag and its in-neighbors, one by one:
Reject|    reject a color that makes a load reach 1
solved|    if Color succeeds on each child: store yes
failed|  no coloring is left: store no
""",
    "precision": _FRAME
    + """Try|  color the bag, charging arcs within one color:
Reject|    reject a color that uses up a budget
|    for each child: its needs ← Color(child)
Distribute|      Distribute: add them; keep the sums that fit
solved|  store the least spends on the shared vertices
failed|  or, if there are none, store no
""",
    "search": """
Attempt|do ℓ colors suffice? At first there is no limit
|  take the vertex with the fewest colors left
Try|  give it the next of them, at most one unused
DeadEnd|  if a vertex has no color left: go back
|  now and then start over, troublemakers first
upper|yes: keep the coloring; ask for one color fewer
lower|no, or a clique needs as many: stop
""",
    "max-degree": _RECOLORING.format("d neighbors", "move it to the color where it has fewest"),
    "subcubic": _RECOLORING.format("one neighbor", "flip it to the other color"),
}


def listing(algorithm: str) -> list[str]:
    return [line.partition("|")[2] for line in _LISTINGS[algorithm].strip("\n").split("\n")]


def line_of(algorithm: str, step: steps.Step, undecided: bool = False) -> int:
    """If `undecided`, a line that does not tell how the step ends."""
    kind = step.side if isinstance(step, steps.Bound) else type(step).__name__
    if isinstance(step, steps.Store):
        kind = "solved" if step.solvable else "failed"
    if undecided:
        kind = {"Reject": "Try", "Reuse": "Enter", "solved": "Enter", "failed": "Enter"}.get(kind, kind)
    lines = _LISTINGS[algorithm].strip("\n").split("\n")
    return next(i for i, line in enumerate(lines) if kind in line.partition("|")[0].split())
