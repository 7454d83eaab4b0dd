"""Names that differ in ways that nobody can see. One vertex that is read as two makes χw too small."""

import re
import unicodedata
from collections.abc import Callable, Hashable, Iterable
from decimal import Decimal

from solver.core.errors import quoted
from solver.core.words import listed
from solver.formats.draft import Draft
from solver.formats.options import ReadOptions

_BLANKS = re.compile(
    r"[\u034f\u115f\u1160\u180b-\u180d\u3164\ufe00-\ufe0f\uffa0]"
)  # Unicode calls them marks or letters
_NUMBER = re.compile(r"[-+]?(?!0\d)(\d{1,40}(\.\d{0,40})?|\.\d{1,40})(e[-+]?\d{1,3})?", re.ASCII)  # 007 is a name
_FORMS = ("<wide>", "<narrow>", "<compat>", "<noBreak>")  # unlike a raised or a circled digit, these mean the same
_AS_LATIN = str.maketrans("АВЕКМНОРСТХаеорсхΑΒΕΖΗΙΚΜΝΟΡΤΥΧο‐–—−’", "ABEKMHOPCTXaeopcxABEZHIKMNOPTYXo----'")


def as_seen(name: str) -> str:
    """With plain spaces, without what is invisible, and in one Unicode form."""
    if not name.isascii():
        name = unicodedata.normalize("NFC", "".join(map(_as_seen, _BLANKS.sub("", name))))
    return " ".join(name.split())


def _as_seen(character: str) -> str:
    if unicodedata.category(character) == "Cf":
        return ""
    same = unicodedata.decomposition(character).startswith(_FORMS)
    return unicodedata.normalize("NFKC", character) if same else character


def settle(draft: Draft, options: ReadOptions) -> None:
    """Make one vertex of names that look the same, and point out those that look nearly so."""
    if (groups := _groups(draft.vertices, as_seen)) and "distinct" not in options.assume:
        _join(draft, groups, options)
    if similar := _groups(draft.vertices, _roughly):
        draft.notes.append(
            f"These names differ only in case or look alike, and are different vertices: {_described(similar)}."
        )


def _roughly(name: str) -> str | Decimal:
    name = as_seen(name).translate(_AS_LATIN).casefold().rstrip(".,;")
    return Decimal(name) if _NUMBER.fullmatch(name) else name


def _join(draft: Draft, groups: list[list[str]], options: ReadOptions) -> None:
    kept = {name: min(group, key=lambda each: each != as_seen(each)) for group in groups for name in group}
    if "same" not in options.assume:  # an arc between two of them, or a place for each, shows that they are two
        apart = {kept[u] for u, v, *_ in draft.arcs if u != v and u in kept and kept[u] == kept.get(v)}
        apart |= {kept[group[0]] for group in groups if all(draft.vertices[name].at is not None for name in group)}
        groups = [group for group in groups if kept[group[0]] not in apart]
    if not groups:
        return
    place, names = f"the names {_described(groups[:1])}", _described(groups)
    cause = "they differ only by invisible characters, kinds of space or Unicode form"
    meanings = {"same": f"{names} are one name", "distinct": "they are different vertices"}
    if any(len(set(group) - draft.undeclared) > 1 for group in groups):
        meanings = {"distinct": f"{names} are different vertices", "same": "they are one name"}
    if options.presume(draft, place, cause, meanings) == "distinct":
        return
    new, vertices = {name: kept[name] for group in groups for name in group}, draft.vertices
    draft.vertices = {}
    for name, vertex in vertices.items():
        name = new.get(name, name)
        if name not in draft.vertices or vertex.at is not None or vertex.color:
            draft.vertices[name] = vertex._replace(name=name)
    draft.lone = [new.get(name, name) for name in draft.lone]
    draft.arcs = [
        arc._replace(source=new.get(arc.source, arc.source), target=new.get(arc.target, arc.target))
        for arc in draft.arcs
    ]


def _groups(names: Iterable[str], key: Callable[[str], Hashable]) -> list[list[str]]:
    groups: dict[Hashable, list[str]] = {}
    for name in names:
        groups.setdefault(key(name), []).append(name)
    return [group for group in groups.values() if len(group) > 1]


def _described(groups: list[list[str]]) -> str:
    more = f"; and {len(groups) - 3:,} more" if len(groups) > 3 else ""
    return "; ".join(listed([*map(quoted, group)], 3) for group in groups[:3]) + more
