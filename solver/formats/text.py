"""From a file's bytes to text, whatever saved it, and from there to lines or tokens."""

import codecs
import io
import re
from collections.abc import Iterator

from solver.core.errors import InputError, quoted

MOST_TITLE_LINES = 30  # above a table, or any other format

Token = tuple[str, str, int]  # the name of the group that matched, its text, and its line

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"\s*<\?xml[^>]{0,100}encoding\s*=\s*[\"']([\w.-]{1,30})")
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
_FENCE = re.compile(r"^```\w*[ \t]*$", re.MULTILINE)  # around text that was copied from Markdown


def decode(data: bytes, notes: list[str], encoding: str | None = None) -> str:
    """The text with plain line ends and no byte-order mark. A guessed code page is noted."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    name = marked or encoding or _unmarked_utf16(data) or _declared(data)
    try:
        text = data.decode(name or "utf-8")
    except (LookupError, TypeError):
        raise InputError(f"the encoding '{name}' is unknown; save the file as UTF-8") from None
    except UnicodeError as error:
        text = _decode_code_page(data, name, getattr(error, "start", 0), notes)
    if found := _BINARY.search(text):
        line = text.count("\n", 0, found.start()) + 1
        raise InputError(f"line {line}: this is not text (it holds the control character {ord(found[0])})")
    text = re.sub(r"\r\r?\n|\r", "\n", text).lstrip("\ufeff").rstrip("\x1a")
    return _FENCE.sub("", text) if text.lstrip().startswith("```") else text


def _decode_code_page(data: bytes, name: str | None, start: int, notes: list[str]) -> str:
    line = data.count(b"\n", 0, start) + 1
    if name:
        raise InputError(f"line {line}: the text is not valid {name}; save the file as UTF-8")
    try:
        lenient = data.decode("utf-8", "replace")
        if len(lenient) - len(lenient.encode("ascii", "ignore")) > 2 * lenient.count("\ufffd"):
            raise InputError(f"line {line}: the text is UTF-8 but for a stray byte; mend that, or name its --encoding")
        text = data.decode("cp1252")
    except UnicodeDecodeError:
        raise InputError(f"line {line}: the text is not UTF-8; save it as UTF-8, or name its --encoding") from None
    notes.append(
        f"Line {line} is not UTF-8, so the file was read as Windows-1252; if names look wrong, use --encoding."
    )
    return text


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[0:2000:2], data[1:2000:2]
    if odd.count(0) > len(odd) // 2 > even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) // 2 > odd.count(0) else None


def _declared(data: bytes) -> str | None:
    found = _DECLARED.match(data)
    name = found[1].decode().lower() if found else "utf"
    return None if name.startswith("utf") else name


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Those that are not blank."""
    return ((line, content.rstrip("\n")) for line, content in enumerate(io.StringIO(text), 1) if not content.isspace())


def tokens(pattern: re.Pattern[str], text: str) -> Iterator[Token]:
    """Split all of the text by a pattern of named groups. The group `skip` is left out."""
    line, position = 1, 0
    while position < len(text):
        found = pattern.match(text, position)
        if not found:
            rest = text[position : position + 50]
            raise InputError(f"line {line}: {quoted(rest)} is out of place, or is never closed")
        if found.lastgroup != "skip":
            yield found.lastgroup or "", found[0], line
        line, position = line + found[0].count("\n"), found.end()
