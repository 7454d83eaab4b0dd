"""Arcs as people type them: `a -> b 1/3`, `a <- b`, and `a -- b` or `a <-> b` for an edge."""

import itertools
import re
from collections.abc import Iterator

from solver.core.errors import fault, quoted
from solver.drawings.size import check_size
from solver.formats.draft import Draft, DraftArc
from solver.formats.options import ReadOptions
from solver.formats.tables import names
from solver.formats.tables.foresight import check_lines
from solver.formats.text import numbered_lines

_ARROW = re.compile(r'"[^"]*+"|(<--?>|<=>|↔|--?>|=>|→|⟶|[–—]>|<--?|←|--|—|(?<=\s)[-–](?=\s))')
_REMARK = re.compile(r'"[^"]*+"|((?:^|\s)(?:#|//)(?:\s|$)|^\s*(?:#|//|%))')
_WEIGHT = re.compile(
    r"(?:[\s:=;]|,(?!\d)|(?<!\d),)[\s(\[]{0,4}+(?:(?:weight|w)\s*[=:]\s*)?"
    r"([-+−]?[.,]?\d[^\s()\[\]/]*(?:\s?/\s?\S+?)?(?:\s%)?)\s*[)\]]?$"
)
_BULLET = re.compile(r"^(?:[-*•]|\d{1,4}[.)]) (?=[\w\"])")
_INSIDE_ARROW = re.compile(r"([^-]++)--? ?[(\[]?([\d.,]++(?:/\d++|%)?)[)\]]? ?--?(>) ?([^>]++)")
_HYPHENED = re.compile(r"^(\w++)[-–](\w++)(?:[ :,;\t=]++([\d.,/%]++))?$")
_FIRST_WORD = re.compile(r'^"?([^\s":=,;(\[]*)')
_LONGEST_LINE = 2000


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Each statement, with its line; a line may hold several."""
    for line, content in numbered_lines(text):
        remark = next((found for found in _REMARK.finditer(content) if found[1]), None)
        content = content[: remark.start() if remark else None].strip().rstrip(";,")
        for statement in _statements(
            _BULLET.sub("", re.sub(r'("[^"]*+")|  +', lambda found: found[1] or " ", content))
        ):
            if statement := statement.strip():
                yield line, statement


def _statements(content: str) -> list[str]:
    for separator in ";", r",(?!\d)|(?<!\d),":
        parts = re.split(separator, content)
        if len(parts) > 1 and all(part.count('"') % 2 == 0 and _split(part)[1] for part in parts):
            return parts
        if len(parts) > 2 and all(_HYPHENED.match(part.strip()) for part in parts):  # two could be the ends of an arc
            return parts
    return [content]


def _split(content: str) -> tuple[list[str], list[str]]:
    """The parts between the arrows, and the arrows."""
    arrows = [found for found in _ARROW.finditer(content) if found[1]]
    arrows = [found for found in arrows if found[1] not in "-–"] or arrows
    cuts = [0, *(at for found in arrows for at in found.span()), len(content)]
    return [content[a:b].strip() for a, b in zip(cuts[::2], cuts[1::2])], [found[1] for found in arrows]


def recognizes(text: str) -> bool:
    """Most lines of more than a word have an arrow, and no delimiter before it."""
    sample = [_split(content[:_LONGEST_LINE]) for _, content in itertools.islice(_lines(text), 60)]
    arcs = sum(
        bool(arrows and parts[0])
        and not re.search(r"[,;\t|]", re.sub(r'"[^"]*"', "", parts[0]))
        and (
            arrows[0] not in "-–"
            or (
                len(arrows) == 1
                and len(parts[0].split()) == 1
                and len(parts[1].split()) <= 2
                and not re.search(r"[;\t]|,\D|,.*,", parts[1])
            )
        )
        for parts, arrows in sample
    )
    others = sum(not arrows and bool(re.search(r"[\s,;]", parts[0])) for parts, arrows in sample)
    return (arcs > 0 and arcs >= others) or _is_hyphened(text)


def _is_hyphened(text: str) -> bool:
    """Lines such as a-b or a-b 0.5, where the same words or sorts of words are on both sides, unlike in AP-1."""
    sample = [_HYPHENED.match(content) for _, content in itertools.islice(_lines(text), 60)]
    pairs = list(filter(None, sample))  # the first line may be a title
    left, right = {found[1] for found in pairs}, {found[2] for found in pairs}
    alike = len({end.isdigit() for end in left | right}) == 1 and not any((each[3] or "").isdigit() for each in pairs)
    stem = len(left) == 1 < len(right) and len(min(left)) > max(map(len, right))  # as in AP-A and AP-B
    return all(sample[1:]) and (not left.isdisjoint(right) or (all(sample) and alike and not stem))


def _name(text: str) -> str:
    return text[1:-1] if len(text) > 1 and text[0] == text[-1] == '"' else text


def _target_and_weight(text: str, sources: set[str], stems: set[str]) -> tuple[str, str | None]:
    """'Room 2' is a name, and not 'Room' with the weight 2, if some arc starts there or at 'Room 1'."""
    if text in sources or (text.startswith('"') and text.endswith('"')) or _stem(text) in stems:
        return text, None
    if (found := _WEIGHT.search(text)) and found.start():
        return text[: found.start()].rstrip(" \t:=,;"), found[1]
    first, *rest = text.split(None, 1) or [""]
    return (first, rest[0]) if rest and first in sources else (text, None)


def _stem(name: str) -> str | None:
    stem, _, number = name.rpartition(" ")
    return stem if stem and number.isdigit() else None


def _weighted_arrow(content: str) -> str:
    """a -0.5-> b, as a -> b 0.5. In AP-1 -> b the number belongs to the name."""
    found = None if re.match(r"[^-]*[^- ]-\d+(?: ?--?>|[.,]\d+ )", content) else _INSIDE_ARROW.fullmatch(content)
    return f"{found[1]} -{found[3]} {found[4]} {found[2]}" if found else content


def read(text: str, options: ReadOptions) -> Draft:
    draft, lines, sources = Draft(), [], set()
    hyphened, seen = _is_hyphened(text), set[str]()
    check_lines(text, r"\w++[-–]" if hyphened else r"[^\n]*?(?:->|<-|--|[→←↔])")
    for line, content in _lines(text):
        content = _HYPHENED.sub(r"\1 -- \2 \3", content) if hyphened else content
        if len(content) > _LONGEST_LINE:
            raise fault(line, f"the line is past the limit of {_LONGEST_LINE:,} characters")
        lines.append((line, *_split(_weighted_arrow(content))))
        sources.update(lines[-1][1][:-1])
        if lines[-1][2]:
            seen.update(_FIRST_WORD.findall(part)[0] for part in lines[-1][1])
            check_size(max(len(seen), len(sources) // 2), 0, line)  # a name may come with quotes and without
    stems = {stem for name in sources if (stem := _stem(name))} - sources
    for line, parts, arrows in lines:
        if arrows:
            parts[-1], weight = _target_and_weight(parts[-1], sources, stems)
            for name in parts:
                if _name(name) == name and re.search(r"[,;]|\s-?\d*[./]\d|^\d*[./]\d+$", name):
                    raise fault(
                        line, f"{quoted(name)} is not one name; write one arc like a -> b 0.5, or quote the name"
                    )
                if _name(name) == name and name and not options.format:
                    names.check([name], line)
                draft.mention(_name(name), line)
            for arrow, ends in zip(arrows, itertools.pairwise(map(_name, parts))):
                backward, forward = arrow[0] in "<←", arrow[-1] in ">→⟶"
                source, target = ends[::-1] if backward and not forward else ends
                draft.add(DraftArc(source, target, weight, line, backward == forward))
        elif parts[0] in sources or _name(parts[0]) != parts[0]:
            draft.mention(_name(parts[0]), line)
        elif len(parts[0].split()) == 1 and (draft.vertices or not parts[0].endswith(":")):
            names.check(parts * (not options.format), line)
            draft.mention(parts[0], line)
            draft.lone.append(parts[0])
        elif draft.vertices:
            raise fault(line, f"{quoted(parts[0])} is no arc; write it like a -> b 0.5, or a lone name in quotes")
        else:
            names.check_title(parts[0], line)
            draft.skip_title(parts[0], line)
    if not options.format:
        draft.undeclared -= {_name(part) for _, parts, _ in lines for part in parts if _name(part) != part}
        names.refuse_lists(draft)
    return draft
