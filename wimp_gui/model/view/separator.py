"""A tree edge, shown on the graph and said in words as the separator that it is."""

from collections.abc import Set

from wimp_gui.picture.painting.marks import LegendEntry, Marks, Sign
from wimp_gui.picture.painting.tree_figure import TreeLayout

_MOST_NAMES = 8  # as many as are taken in at a glance


def separator_marks(layout: TreeLayout, child: int) -> Marks:
    shared, below, above = (frozenset(layout.keys[v] for v in side) for side in layout.tree.separation(child))
    signs = {Sign.GIVEN: shared, Sign.INSIDE: below, Sign.OUTSIDE: above}
    meanings = {
        Sign.GIVEN: "separator: no arc gets round it",
        Sign.INSIDE: f"bag {child + 1}'s side",
        Sign.OUTSIDE: f"bag {layout.tree.parent[child] + 1}'s side",
    }
    return Marks(signs, [LegendEntry(sign, meanings[sign]) for sign, keys in signs.items() if keys])


def describe_separator(layout: TreeLayout, child: int) -> str:
    def named(numbers: Set[int]) -> str:
        names = [layout.names[v] for v in sorted(numbers)]
        if len(names) > _MOST_NAMES + 1:
            return f"{', '.join(names[:_MOST_NAMES])} and {len(names) - _MOST_NAMES:,} more"
        return ", ".join(names) or "nothing"

    shared, below, above = layout.tree.separation(child)
    sharing = f"Bags {layout.tree.parent[child] + 1} and {child + 1} share {named(shared)}"
    if not below or not above:
        return f"{sharing}. One side of this edge holds no other vertex."
    return f"{sharing}: a separator.\nNo arc joins one side ({named(below)}) to the other ({named(above)})."
