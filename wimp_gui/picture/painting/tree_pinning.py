"""The layout of a decomposition that is being built: each bag stays where it first appeared."""

import itertools
from collections.abc import Iterator, Sequence

from wimp_gui.picture.geometry import Box, Curve, unit
from wimp_gui.picture.painting.tree_figure import EXPORTED_CHIP_ROOM, TreeLayout

_GAP = 20.0  # between bags: room for a number, a remove button and a bit of edge
_STEP = 10.0  # between the places that are tried
_BOWS = (0, 20, -20, 45, -45, 70, -70)  # the heights that an edge may be bent to


class PinnedLayout(TreeLayout):
    def __init__(self, tidy: TreeLayout, earlier: TreeLayout | None, wishes: Sequence[complex], room: Box) -> None:
        """A bag that is not in the `earlier` layout goes as near to its wish as is free: within the room, if it can."""
        super().__init__(tidy.tree, tidy.keys, tidy.names, EXPORTED_CHIP_ROOM, bool(earlier and earlier.sideways))
        places = _earlier_places(self, earlier) if earlier else {}
        boxes: dict[int, Box] = {}
        kept = {bag for bag, old in places.items() if _same_size(old, self.boxes[bag])}
        for bag in sorted(range(len(self.boxes)), key=lambda bag: (bag not in kept, bag not in places)):
            size, wish = self.boxes[bag], places[bag].center if bag in places else wishes[bag]
            joined = [boxes[other] for other in (self.tree.parent[bag], *self.tree.children[bag]) if other in boxes]
            if joined and bag not in places:  # just beside them, on the side where it is wished
                middle = Box.union(joined).center
                wish = middle + _GAP * unit(wish - middle)
            boxes[bag] = places[bag] if bag in kept else _free_place(wish, size, list(boxes.values()), room)
        self.boxes = [boxes[bag] for bag in range(len(boxes))]
        self.extent = Box.union(self.boxes).grown(14)

    def edge_curve(self, child: int) -> Curve:
        """From border to border, with the least bend that leaves most of it in sight."""
        ends = self.boxes[child], self.boxes[self.tree.parent[child]]
        others = [box.grown(3) for box in self.boxes if box not in ends]
        start, end = ends[0].nearest(ends[1].center), ends[1].nearest(ends[0].center)

        def hidden(curve: Curve) -> int:
            points = [curve.at(i / 16) for i in range(17)]
            return sum(any(box.holds(at) for box in others) or not self.extent.holds(at) for at in points)

        return min((Curve.bent(start, end, bow / max(abs(end - start), 1)) for bow in _BOWS), key=hidden)


def _same_size(a: Box, b: Box) -> bool:
    return abs(a.width - b.width) + abs(a.height - b.height) < 0.01


def _earlier_places(layout: TreeLayout, earlier: TreeLayout) -> dict[int, Box]:
    """Bags are known by their positions, which shift when one is removed or comes back."""
    new, old = ([each.keys_in(bag) for bag in range(len(each.boxes))] for each in (layout, earlier))
    first = next((i for i, (a, b) in enumerate(zip(new, old)) if a != b), min(len(new), len(old)))
    shift = len(new) - len(old)
    pairs = [(bag, bag) for bag in range(first)]
    pairs += [(bag, bag - shift) for bag in range(first + max(0, shift), len(new))]
    return {bag: earlier.boxes[before] for bag, before in pairs if before not in earlier.hidden}


def _free_place(wish: complex, size: Box, taken: Sequence[Box], room: Box) -> Box:
    apart = [box.grown(_GAP) for box in taken]
    rings = int(max(room.width, room.height) / _STEP)
    free = (
        (ring, box)
        for ring in itertools.count()
        for box in (Box.around(wish + offset, size.width, size.height) for offset in _ring(ring))
        if not any(map(box.meets, apart))
    )
    nearest = None
    for ring, box in free:
        nearest = nearest or box
        if room.contains(box):
            return box
        if ring > rings:
            break
    assert nearest
    return nearest


def _ring(ring: int) -> Iterator[complex]:
    """The offsets on a square round the origin, the nearest first."""
    for along in sorted(range(-ring, ring + 1), key=abs):
        for offset in complex(along, ring), complex(ring, along), complex(along, -ring), complex(-ring, along):
            yield offset * _STEP
