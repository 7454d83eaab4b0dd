"""What yEd and yEd Live keep in the data of GraphML: labels, boxes and arrows."""

import re

from solver.core.weights import parse_number
from solver.formats.attributed.xml_tree import Element
from solver.formats.rules import is_number

_STYLES = ("polylineedgestyle", "bezieredgestyle", "arcedgestyle")  # of yEd Live; their arrows default to none
_ENDS = ("target", "source")


def values(data: Element) -> list[tuple[str, str]]:
    labels = filter(None, (label.text for label in data.below("nodelabel", "edgelabel", "label.text")))
    found = [("label", label)] if (label := next(labels, "")) else []
    if box := next(data.below("geometry", "rectd"), None):
        for axis, side in ("x", "width"), ("y", "height"):
            corner, length = box.attributes.get(axis, ""), box.attributes.get(side, "0")
            if (
                is_number(corner)
                and is_number(length)
                and abs(middle := parse_number(corner) + parse_number(length) / 2) < 1e99
            ):
                found.append((axis, str(float(middle))))
    return found


def shared_parts(root: Element) -> dict[str, Element]:
    """yEd Live writes a style once, and refers to it by its key."""
    stores = (store for data in root.children if data.tag == "data" for store in data.below("shareddata"))
    return {part.attributes.get("key", ""): part for store in stores for part in store.children}


def arrows(data: Element, shared: dict[str, Element]) -> list[bool]:
    """Whether there is one at the head, and at the tail. Empty if this is not the data of an edge's look."""
    if both := next(data.below("arrows"), None):
        return [both.attributes.get(end, "none").lower() != "none" for end in _ENDS]
    style = data.children[0]
    style = shared.get(style.attributes.get("resourcekey", "none"), style)
    return [_has_arrow(style, f"{end}arrow", shared) for end in _ENDS] if style.tag in _STYLES else []


def _has_arrow(style: Element, name: str, shared: dict[str, Element]) -> bool:
    kind = style.attributes.get(name, "none")
    arrow = next((inner for part in style.children if part.tag.endswith(name) for inner in part.children), None)
    if reference := re.fullmatch(r"\{\w+:GraphMLReference (\w+)\}", kind):
        arrow = shared.get(reference[1])
    if arrow:
        kind = arrow.attributes.get("type") or arrow.attributes.get("member", "default")
    return not kind.lower().rstrip("}").endswith("none")
