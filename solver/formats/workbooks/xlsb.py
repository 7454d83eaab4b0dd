"""Turns into text those cells of an .xlsb workbook whose meaning calamine would lose. The records are [MS-XLSB]'s."""

import re
import struct
from collections.abc import Iterator, Mapping
from zipfile import ZipFile

from solver.formats.workbooks.values import BUILT_IN, ERROR, ERROR_CODES, UNFILLED, shown, telling

_FILLED_ROW = re.compile(rb"\x00(?:\x19.{25}|\x11.{17})[\x02-\x0b]", re.DOTALL)  # a row's record, and then a cell's

_ROW, _PACKED, _TEXT, _FORMAT, _STYLE, _MERGED, _CELL_STYLES = 0, 2, 6, 44, 47, 176, 617
_CELLS, _FLOATS, _ERRORS = range(1, 12), (5, 9), (3, 11)
_SHORT = range(12, 19)  # the first seven kinds of cell again, without the column: it is the next


def filled_rows(name: str, piece: bytes) -> int:
    """At least."""
    return len(_FILLED_ROW.findall(piece)) if "worksheets/" in name else 0


def spelled_out(archive: ZipFile) -> Iterator[tuple[str, bytes]]:
    """The parts that change."""
    merged: list[bytes] = []
    formats = _formats(archive.read("xl/styles.bin")) if "xl/styles.bin" in archive.NameToInfo else {}
    for name in archive.NameToInfo:
        if re.fullmatch(r"xl/worksheets/(?!binaryIndex)[^/]+\.bin", name):
            yield name, _mended(archive.read(name), formats, merged)
    if merged:
        yield UNFILLED, b""


def _records(part: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(part):
        kind, size = part[at], part[at + 1]
        if kind | size < 128:
            at += 2
        else:
            kind, at = _number(part, at)
            size, at = _number(part, at)
        yield kind, part[at : (at := at + size)]


def _number(part: bytes, at: int) -> tuple[int, int]:
    """Of up to four bytes, with seven bits in each; and where it ends."""
    length = 1 + [byte < 128 for byte in part[at : at + 4]].index(True)
    return sum((byte & 127) << 7 * i for i, byte in enumerate(part[at : at + length])), at + length


def _bytes_of(number: int) -> bytes:
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + _bytes_of(number >> 7)


def _formats(part: bytes) -> dict[bytes, str]:
    """Those that bear on a number's meaning, by the three bytes of the style's number."""
    codes, used = dict(BUILT_IN), list[int]()
    for kind, body in _records(part):
        if kind == _FORMAT:
            codes[int.from_bytes(body[:2], "little")] = body[6:].decode("utf-16-le", "replace")
        elif kind == _CELL_STYLES:  # those before it were named styles
            used.clear()
        elif kind == _STYLE:
            used.append(int.from_bytes(body[2:4], "little"))
    return {index.to_bytes(3, "little"): codes[key] for index, key in enumerate(used) if telling(codes.get(key, ""))}


def _mended(part: bytes, formats: Mapping[bytes, str], merged: list[bytes]) -> bytes:
    out, row, column, numbers = bytearray(), b"", -1, set[bytes]()
    for kind, body in _records(part):
        if kind in _SHORT:
            kind, body = kind - _SHORT[0] + 1, struct.pack("<i", column + 1) + body
        if kind == _ROW:
            row, column = body[:4], -1
        elif kind == _MERGED:  # its first and last row, then column; calamine does not tell of it
            if body[:4] != body[4:8] or body[:4] + body[8:12] in numbers:
                merged.append(body)
        elif kind in _CELLS:
            column = int.from_bytes(body[:4], "little")
            if kind == _PACKED or kind in _FLOATS:
                numbers.add(row + body[:4])
            if (kind in _ERRORS or body[4:7] in formats) and (text := _text(kind, body, formats)):
                kind, body = _TEXT, body[:8] + struct.pack("<I", len(text)) + text.encode("utf-16-le")
        out += _bytes_of(kind) + _bytes_of(len(body)) + body
    return bytes(out)


def _text(kind: int, body: bytes, formats: Mapping[bytes, str]) -> str:
    if kind in _ERRORS:
        return ERROR_CODES.get(body[8], "#N/A") + ERROR
    if kind in _FLOATS:
        return shown(struct.unpack_from("<d", body, 8)[0], formats[body[4:7]])
    if kind == _PACKED:  # an integer or the top of a float, as bit 1 says; in hundredths, if bit 0 is set
        (bits,) = struct.unpack_from("<i", body, 8)
        number = bits >> 2 if bits & 2 else struct.unpack("<d", struct.pack("<Ii", 0, bits & ~3))[0]
        return shown(number / (100 if bits & 1 else 1), formats[body[4:7]])
    return ""
