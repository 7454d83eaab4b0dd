"""Each vertex with its neighbors: `1: 2 3` from House of Graphs and nauty's showg, `a b c` or `a;b;c` from others."""

import itertools
import re
from collections.abc import Iterable, Iterator

from solver.core.errors import InputError, fault, quoted
from solver.drawings.size import check_size
from solver.formats.counts import chosen_graph, note_other_graphs
from solver.formats.directions import mirrored, settle_direction
from solver.formats.draft import Draft, DraftArc, whole
from solver.formats.options import ASSUMPTIONS, ReadOptions
from solver.formats.rules import is_number, is_whole
from solver.formats.tables.cells import check_length
from solver.formats.text import numbered_lines

Lines = list[tuple[int, str]]

_SHOWG = re.compile(r"^Graph\s\d+,\sorder\s(\d+)\.[ \t]*$", re.MULTILINE | re.IGNORECASE)
_NETWORKX = re.compile(r"#.*\n# GMT .*\n#")
_PLANTRI = re.compile(r"\s*+(\d\d?) ((?>(?:[a-~]++,)+)[a-~]++)[ \t]*+$", re.MULTILINE)
_NAME = r"""(?:"[^"]*+"|'[^']*+'|\(\d++(?>(?:, ?\d++)+)\)|[^\s,;:="'()\[\]{}<>|][^END,;:="()\[\]{}<>|]*+)"""
_HEAD = re.compile(r"\s*+(" + _NAME.replace("END", r"\s") + r")\s*+:(?=\s|[\d ,;]*+$)(.*)")
_ENTRY = r"[\s,;]*+(?:(NAME)(?:\s*+\(([^(),]++)\)|[:=]([\d./]++))?(?=[\s,;]|$)|(\S.*))"
_SPACED, _PARTED = (re.compile(_ENTRY.replace("NAME", _NAME.replace("END", end))) for end in (r"\s", r"\t"))
_OTHER = r"[<>→]|--|: .*: "  # arrows; or several names that hold a colon
_SAMPLE = 60  # lines


def recognizes(text: str) -> bool:
    if _NETWORKX.match(text) or _rotations(text):
        return True
    lines = [content for _, content in itertools.islice(numbered_lines(text), _SAMPLE) if content.lstrip()[0] != "#"]
    heads = [found for content in lines if (found := _HEAD.fullmatch(content)) and not re.search(_OTHER, content)]
    return len(heads) >= max(2, len(lines) - 3, len(lines) // 2 + 1) or len(heads) == len(lines) == 1


def read(text: str, options: ReadOptions) -> Draft:
    draft = Draft()
    if titles := list(_SHOWG.finditer(text)):
        _showg(draft, text, titles, options)
    elif _rotations(text):
        _plantri(draft, text, options)
    else:
        _lists(draft, _uncommented(draft, text, options), options)
    if not draft.vertices:
        raise InputError("there is no graph in it: it is empty")
    settle_direction(draft, options)
    return draft


def check_name(word: str, line: int) -> str:
    """A number with a fractional part is a weight or a position that has strayed among the names."""
    if not word.isdigit() and is_number(word) and not is_whole(word):
        raise fault(line, f"{quoted(word)} stands where a vertex should; if it is a name, put it in quotes")
    return word


def _uncommented(draft: Draft, text: str, options: ReadOptions) -> Lines:
    check_length(text)
    lines = [(line, re.sub(r"(^|\s)#(\s.*|$)", "", content).strip()) for line, content in numbered_lines(text)]
    lines = [(line, content) for line, content in lines[bool(_NETWORKX.match(text)) :] if content]
    if hashed := next((line for line, content in lines if re.search(r"(^|\s)#", content)), None):
        meanings = {"comment": "it begins a comment", "name": ASSUMPTIONS["name"]}
        if options.presume(draft, hashed, "a # may begin a comment or a name", meanings) == "comment":
            return [(line, kept) for line, content in lines if (kept := re.sub(r"(^|\s)#.*", "", content))]
    return lines


def _lists(draft: Draft, lines: Lines, options: ReadOptions) -> None:
    colons = any(_HEAD.fullmatch(content) for _, content in lines[:_SAMPLE])
    plain = (re.sub(r"""\([^()]*\)|"[^"]*\"""", "", content).rstrip(";") for _, content in lines)
    entry = _PARTED if any(re.search("," if colons else r"[,;\t]", content) for content in plain) else _SPACED
    rows: list[tuple[int, str, str]] = []
    for line, content in lines:
        if found := _HEAD.fullmatch(content) if colons else entry.match(content):
            if not colons and (found[2] or found[3] or found[4]):
                raise fault(line, f"{quoted(content)} does not start with a vertex")
            rows.append((line, _unquoted(found[1], line), found[2] if colons else content[found.end() :]))
        elif rows or not colons:
            raise fault(line, f"{quoted(content)} is not a vertex with its neighbors, like a: b c")
        else:
            draft.skip_title(content, line)
    if colons and len(rows) > 1 and re.match(r"[^\W\d]{4}", rows[0][1]) and rows[-1][1].isdigit():
        if lines[0][1].startswith(rows[0][1]) and not any(rows[0][1] in rest for _, _, rest in rows):
            raise fault(rows[0][0], f"{quoted(rows[0][1])} may be a title or a vertex; delete the line, or quote it")
    # House of Graphs leaves a blank line between its graphs.
    starts = [i for i in range(1, len(rows)) if rows[i][1] == rows[0][1] == "1" and rows[i][0] > rows[i - 1][0] + 1]
    cuts = [0, *starts * colons, len(rows)]
    chosen = chosen_graph(len(cuts) - 1, options)
    _join(draft, rows[cuts[chosen] : cuts[chosen + 1]], entry, colons)
    if cuts[2:] and not mirrored(draft):
        raise fault(rows[cuts[1]][0], "a second list for the vertex '1' starts here; join the two, or keep one graph")
    note_other_graphs(draft, len(cuts) - 1, options)


def _join(draft: Draft, rows: list[tuple[int, str, str]], entry: re.Pattern[str], colons: bool) -> None:
    for line, name, _ in rows:
        draft.mention(name, line)
    worded = colons and not any(map(str.isdigit, draft.vertices))
    if worded and all(rest.strip(" \t;").isdigit() for _, _, rest in rows):
        worded = False
        draft.notes.append("Each line was read as an arc, though its number may be a color or a degree.")
    for line, source, rest in rows:
        rest = rest.strip().rstrip(";, \t")
        for name, weight, other, stray in entry.findall(rest[1:-1] if rest[:1] + rest[-1:] in ("[]", "{}") else rest):
            words = name.split() if colons and name[:1] not in "'\"(" else []
            joined = words[1:] and (is_number(words[-1]) or all(word in draft.vertices for word in words))
            if stray or joined or (worded and name.isdigit()):
                advice = "put a name in quotes, and a weight like a: b(0.5), c(1)"
                raise fault(line, f"{quoted(stray or name)} is not clearly one neighbor; {advice}")
            if name != "-":
                draft.mention(target := _unquoted(name, line), line)
                draft.add(DraftArc(source, target, weight or other or None, line))


def _unquoted(name: str, line: int) -> str:
    return name[1:-1] if name[0] in "'\"" else check_name(name.strip(), line)


def _rotations(text: str) -> dict[str, str]:
    """If the text starts with plantri's ASCII code, such as `3 bc,ac,ab`: the neighbors of a, b, c and so on."""
    if not (found := _PLANTRI.match(text)) or found[2].count(",") + 1 != int(found[1]):
        return {}
    lists = {chr(i): each for i, each in enumerate(found[2].split(","), ord("a"))}
    return lists if all(u in lists.get(v, "") for u in lists for v in set(lists[u])) else {}


def _plantri(draft: Draft, text: str, options: ReadOptions) -> None:
    check_length(text)
    lines = [each for each in numbered_lines(text) if " written to " not in each[1]]  # its closing report
    line, code = lines[chosen_graph(len(lines), options)]
    if odd := next((each for each in [(line, code), *lines[:_SAMPLE], lines[-1]] if not _rotations(each[1])), None):
        raise fault(odd[0], f"{quoted(odd[1])} is not plantri's code for a graph, as the first line is")
    _join(draft, [(line, u, " ".join(f"'{v}'" for v in each)) for u, each in _rotations(code).items()], _SPACED, False)
    note_other_graphs(draft, len(lines), options)


def _showg(draft: Draft, text: str, titles: list[re.Match[str]], options: ReadOptions) -> None:
    """Its lists, or what -a, -A or -e prints."""
    if before := next(numbered_lines(text[: titles[0].start()]), None):
        raise fault(before[0], f"{quoted(before[1])} is not part of what showg prints")
    title, *later = titles[chosen_graph(len(titles), options) :]
    top = text.count("\n", 0, title.start()) + 1
    lines = list(numbered_lines("\n" * (top - 1) + text[title.end() : later[0].start() if later else None]))
    order = whole(title[1], top)
    check_size(order, 0, top)
    if lines and ":" in lines[0][1]:
        _lists(draft, list(_unwrapped(lines)), ReadOptions())
    else:
        rows = [content.replace(" ", "") for _, content in lines]
        square = len(rows) == order and all(len(row) == order and not row.strip("01") for row in rows)
        for v in range(order):
            draft.mention(str(v), top)
        for arc in _ones(lines) if square else _pairs(lines, order, top):
            draft.add(arc)
    if len(draft.vertices) != order:
        raise fault(top, f"the order is {order:,}, and the lists have {len(draft.vertices):,} vertices")
    rank = {name: i for i, name in enumerate(draft.vertices)}
    if draft.arcs and not options.undirected and all(rank[arc.source] < rank[arc.target] for arc in draft.arcs):
        meanings = {"undirected": "they are edges", "directed": "they are arcs"}
        if options.choose(top, "showg prints each pair once, for edges as for arcs", meanings) == "undirected":
            draft.arcs += [arc._replace(source=arc.target, target=arc.source) for arc in draft.arcs]
    note_other_graphs(draft, len(titles), options)


def _unwrapped(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """A list goes on to its semicolon."""
    parts: list[str] = []
    for line, content in lines:
        parts.append(content)
        if content.rstrip().endswith(";"):
            yield line - len(parts) + 1, " ".join(parts)
            parts = []
    if parts:
        raise fault(line, "the list is cut short: it has no closing ';'")


def _ones(lines: Lines) -> Iterator[DraftArc]:
    for u, (line, content) in enumerate(lines):
        yield from (
            DraftArc(str(u), str(one.start()), None, line) for one in re.finditer("1", content.replace(" ", ""))
        )


def _pairs(lines: Lines, order: int, top: int) -> list[DraftArc]:
    words = [(word, line) for line, content in lines for word in content.split()]
    if len(words) % 2 or [word for word, _ in words[:2]] != [str(order), str(len(words) // 2 - 1)]:
        raise fault(top, f"what follows is neither a matrix of {order:,} rows nor all the edges that showg -e counts")
    return [DraftArc(u, v, None, line) for (u, line), (v, _) in zip(words[2::2], words[3::2])]
