"""XML for GraphML and GEXF. It is parsed with expat itself, since ElementTree forgets the lines that errors name."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from xml.parsers import expat

from solver.core.errors import fault, quoted
from solver.drawings.size import check_size
from solver.formats.counts import check_count, foresee
from solver.formats.draft import MAX_NESTING, whole
from solver.formats.options import ReadOptions

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'


@dataclass(slots=True)
class Element:
    tag: str  # in lower case and without a prefix, as are the attributes' names
    attributes: dict[str, str]
    line: int
    children: list["Element"]
    text: str = ""

    def below(self, *tags: str) -> Iterator["Element"]:
        stack = self.children[::-1]
        while stack:
            element = stack.pop()
            if element.tag in tags:
                yield element
            stack += reversed(element.children)

    def need(self, name: str) -> str:
        if name not in self.attributes:
            raise fault(self.line, f"<{self.tag}> lacks its {name}")
        return self.attributes[name]

    def parts(self, *tags: str) -> list["Element"]:
        """The children, of which each must have one of these tags."""
        if self.text:
            raise fault(self.line, f"the text {quoted(self.text)} is out of place in this <{self.tag}>")
        for child in self.children:
            if child.tag == "hyperedge":
                raise fault(child.line, "a hyperedge has no meaning here; replace it with edges")
            if child.tag not in tags:
                raise fault(child.line, f"{quoted(f'<{child.tag}>')} is out of place in <{self.tag}>")
        return self.children

    def check_count(self, attribute: str, tag: str, options: ReadOptions) -> None:
        """Of the children with this tag. Some programs count those of nested graphs too."""
        if attribute in self.attributes:
            announced = whole(self.attributes[attribute], self.line)
            if announced != sum(child.tag == tag for child in self.children):
                check_count(announced, sum(1 for _ in self.below(tag)), f"{tag}s", self.line, options)


@lru_cache(maxsize=1024)
def _plain(name: str) -> str:
    return name.rpartition(":")[2].lower()


def parse(text: str) -> Element:
    _foresee(text)
    body = text.lstrip()
    skipped = text.count("\n", 0, len(text) - len(body))
    parser, stack = expat.ParserCreate("utf-8"), [Element("", {}, 0, [])]
    parser.buffer_text = parser.ordered_attributes = True
    texts: list[list[str]] = [[]]
    counts = {"node": 0, "edge": 0}

    def start(tag: str, pairs: list[str]) -> None:
        attributes = dict(zip(map(_plain, pairs[::2]), pairs[1::2]))
        element = Element(_plain(tag), attributes, parser.CurrentLineNumber + skipped, [])
        if len(stack) > MAX_NESTING:
            raise fault(element.line, f"the XML is nested past the limit of {MAX_NESTING} levels")
        if element.tag in counts:
            counts[element.tag] += 1
            check_size(counts["node"], counts["edge"], element.line)
        stack[-1].children.append(element)
        stack.append(element)
        texts.append([])

    def end(_: str) -> None:
        stack.pop().text = "".join(texts.pop()).strip()

    def refuse_entity(*_: object) -> None:
        line = parser.CurrentLineNumber + skipped
        raise fault(line, "the XML declares or uses entities of its own, which are not expanded")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = lambda part: texts[-1].append(part)
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
    data = body.encode("utf-8", "replace")
    try:
        parser.Parse(data, True)
    except expat.ExpatError as error:
        rest = data[parser.ErrorByteIndex :][:200].decode("utf-8", "replace").partition("\n")[0]
        cause = f"this is not valid XML {f'at {quoted(rest)}' if rest else 'where it ends'}"
        raise fault(error.lineno + skipped, f"{cause}: {expat.ErrorString(error.code)}") from None
    return stack[0].children[0]


def _foresee(text: str) -> None:
    nodes, edges = (sum(text.count(f"<{tag}{gap}") for gap in " \n") for tag in ("node", "edge"))
    foresee(nodes, edges)
    foresee(0, 0, text.count('Arrows source="none" target="none"'))
    if re.search(r'(edgedefault|defaultedgetype)="undirected"', text) and text.count("<graph ") == 1:
        foresee(0, 0, edges - text.count('="true"') - text.count('="directed"'))


def tag(name: str, attributes: dict[str, str], content: str = "") -> str:
    written = "".join(f' {key}="{escape(value)}"' for key, value in attributes.items())
    return f"<{name}{written}>{content}</{name}>" if content else f"<{name}{written}/>"


def escape(text: str) -> str:
    return html.escape(text).replace("\n", "&#10;").replace("\t", "&#9;")
