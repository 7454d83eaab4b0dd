"""Fits a decomposition into a view without cropping it: as it is, turned sideways, or with its far bags folded."""

from copy import copy

from solver.decomposition.tree import Decomposition
from wimp_gui.picture.geometry import Box
from wimp_gui.picture.painting.tree_figure import EXPORTED_CHIP_ROOM, Fold, TreeLayout

_WORTH_TURNING = 1.15  # a tree reads best from the top, so a slight gain is no reason
_MOST_BAGS_WHOLE = 120  # more can be read in no panel, and laying them out would slow a resize


def zoom_to_fit(layout: TreeLayout, room: Box) -> float:
    return min(room.width / layout.extent.width, room.height / layout.extent.height)


def best_way(layout: TreeLayout, room: Box, enough_zoom: float) -> TreeLayout:
    """Downward, unless that is too small and sideways is clearly larger."""
    down, sideways = (layout.turned(), layout) if layout.sideways else (layout, layout.turned())
    small = zoom_to_fit(down, room) < enough_zoom
    return sideways if small and zoom_to_fit(sideways, room) > _WORTH_TURNING * zoom_to_fit(down, room) else down


def fitted(whole: TreeLayout, room: Box, least_zoom: float, enough_zoom: float, focus: int) -> TreeLayout:
    """All bags if they can be read; otherwise as many as can, of those nearest to the bag in `focus`."""
    if len(whole.boxes) <= _MOST_BAGS_WHOLE:
        best = best_way(whole, room, enough_zoom)
        if zoom_to_fit(best, room) >= least_zoom:
            return best
    nearest = _by_distance(whole.tree, focus)
    best, fitting, too_many = _folded(whole, nearest, 1, room, enough_zoom), 1, min(len(nearest), _MOST_BAGS_WHOLE)
    while too_many - fitting > 1:
        count = (fitting + too_many) // 2
        layout = _folded(whole, nearest, count, room, enough_zoom)
        if zoom_to_fit(layout, room) >= least_zoom:
            best, fitting = layout, count
        else:
            too_many = count
    return best


def _by_distance(tree: Decomposition, focus: int) -> dict[int, int]:
    """Each bag, with its neighbor on the way to the focus. The other pieces of a forest hang from the focus."""
    toward, order = {focus: focus}, [focus]
    for start in focus, *tree.tops:
        if start not in toward:
            toward[start], order = focus, [start]
        for bag in order:
            for other in tree.parent[bag], *tree.children[bag]:
                if other >= 0 and other not in toward:
                    toward[other] = bag
                    order.append(other)
        order = []
    return toward


def _folded(whole: TreeLayout, toward: dict[int, int], count: int, room: Box, enough_zoom: float) -> TreeLayout:
    """The nearest bags, and beside each a fold for what lies above it and one for what lies below."""
    tree, shown = whole.tree, sorted(list(toward)[:count])
    node = {bag: i for i, bag in enumerate(shown)}
    folds: dict[tuple[int, bool], int] = {}
    inside: list[list[int]] = []
    for bag, nearer in list(toward.items())[count:]:
        if node[nearer] >= count:
            node[bag] = node[nearer]
        else:
            node[bag] = folds.setdefault((nearer, tree.parent[nearer] == bag), count + len(folds))
        if node[bag] - count == len(inside):
            inside.append([])
        inside[node[bag] - count].append(bag)
    members = sorted({v for bag in shown for v in tree.bags[bag]})
    number = {v: i for i, v in enumerate(members)}
    bags = [*([number[v] for v in tree.bags[bag]] for bag in shown), *([len(members) + i] for i in range(len(inside)))]
    edges = [(node[tree.parent[bag]], node[bag]) for bag in shown if tree.parent[bag] >= 0]
    edges += [(node[nearer], fold) for (nearer, above), fold in folds.items() if not above]
    names = [*(whole.names[v] for v in members), *(f"+{len(each)}" for each in inside)]
    small = TreeLayout(Decomposition(bags, edges, node[tree.root]), (), names, EXPORTED_CHIP_ROOM)
    small, layout = best_way(small, room, enough_zoom), copy(whole)
    layout.sideways, layout.extent = small.sideways, small.extent
    layout.boxes = [small.boxes[node[bag]] for bag in range(len(tree.bags))]
    layout.grids = [small.grids[node[bag]] for bag in range(len(tree.bags))]
    layout.folds = [Fold(small.boxes[count + i], each) for i, each in enumerate(inside)]
    layout.hidden = {bag for each in inside for bag in each}
    return layout
