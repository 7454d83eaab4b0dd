"""The words by which files say whether an arc goes one way or both. Gephi and spreadsheets translate them."""

import unicodedata
from functools import lru_cache

from solver.formats.draft import Draft
from solver.formats.options import ReadOptions

_BOTH_WAYS = """undirected, nondirected, not directed, undirectional, mutual, both, both ways, bidirectional,
    bidirected, two-way, symmetric, reciprocal, ungerichtet, beidseitig, non dirigé, non dirigée, non orienté,
    non orientée, no dirigido, no dirigida, não dirigido, não dirigida, não direcionado, não direcionada,
    non orientato, non diretto, indiretto, ongericht, oriktad, urettet, suuntaamaton, óstefndur,
    nieskierowana, nieskierowany, neorientovaný, neorientovaná, nesměrované, irányítatlan, neorientat, yönsüz,
    неориентированное, неориентированный, ненаправленное, ненаправленный, неорієнтоване, μη κατευθυνόμενη,
    无向, 无向的, 無向, 무방향, 비방향, غير موجه"""
_ONE_WAY = """directed, directional, unidirectional, one-way, forward, gerichtet, dirigé, dirigée, orienté, orientée,
    dirigido, dirigida, direcionado, direcionada, orientato, diretto, gericht, riktad, rettet, suunnattu, stefndur,
    skierowana, skierowany, orientovaný, orientovaná, směrované, irányított, orientat, yönlü, ориентированное,
    ориентированный, направленное, направленный, орієнтоване, κατευθυνόμενη, 有向, 有向的, 방향, موجه"""
_SIGNS = dict.fromkeys(("<->", "<-->", "<=>", "↔", "--"), True) | dict.fromkeys(("->", "-->", "=>", "→"), False)


def bare(word: str) -> str:
    """Without case, accents and gaps."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", word.casefold())))


_WORDS = {bare(word): words is _BOTH_WAYS for words in (_BOTH_WAYS, _ONE_WAY) for word in words.split(",")}


@lru_cache(maxsize=256)
def is_undirected(word: str) -> bool | None:
    """None if the word says nothing of a direction."""
    return _SIGNS.get(word.strip(), _WORDS.get(bare(word[:40])))


def settle_direction(draft: Draft, options: ReadOptions) -> None:
    """For arcs that might be meant as edges. If each has its opposite, that is what they are."""
    if mirrored(draft):
        draft.arcs = [arc._replace(drawn_undirected=True) for arc in draft.arcs]
    elif not options.undirected:
        draft.choices.add("undirected")
        draft.notes.append("Nothing says whether the graph is directed. It is, unless you use --undirected.")


def mirrored(draft: Draft) -> bool:
    pairs = {arc[:2] for arc in draft.arcs}
    return all((v, u) in pairs for u, v in pairs)
