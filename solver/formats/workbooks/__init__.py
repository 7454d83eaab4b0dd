"""The sheets of .xlsx, .xlsm, .xlsb, .ods and .xls workbooks, as rows of text; for graphs and for rosters.

Calamine gives 50% as 0.5, 007 as 7, and an error or a formula without a value as a blank. So in a zipped workbook such
cells are first turned into text, by `xlsx`, `xlsb` or `ods`; `values` then reads it.
"""

import io
import marshal
import zipfile
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from subprocess import PIPE
from types import ModuleType
from typing import NamedTuple

import psutil

from solver.core.children import start_python
from solver.core.errors import InputError, fault, quoted
from solver.drawings.size import MAX_VERTICES
from solver.formats.tables.cells import Row
from solver.formats.workbooks import ods, values, xlsb, xlsx

MAX_ROWS = 1_000_000  # of a sheet, that are not blank
MAX_UNPACKED_MB = 200
MAX_XLS_MB = 20

_MB = 2**20
_LARGE = 20 * _MB  # unpacked: so much takes about two seconds to read
_TOP_ROWS = MAX_VERTICES + 5000  # enough to show too many vertices, where each row brings one
_KINDS = {"xl/workbook.xml": xlsx, "xl/workbook.bin": xlsb, "content.xml": ods}
_DAMAGED = "the workbook is damaged or cut short"
# What the reading process may take: enough for the widest span, and for each megabyte several times what was measured.
_BYTES, _BYTES_PER_BYTE = 700 * _MB, 30
_SECONDS, _SECONDS_PER_MB = 20, 3
_WATCH_SECONDS = 0.02


class Sheet(NamedTuple):
    name: str
    visible: bool
    rows: list[Row]  # of one length, and none blank
    merged: int = 0  # the first row with a merged cell that was repeated, if any
    unfilled: bool = False  # the workbook has merged cells that could not be repeated


def read_sheets(
    data: bytes,
    most_rows: int = MAX_ROWS,
    most_mb: int = MAX_UNPACKED_MB,
    foresee: Callable[[list[Sheet]], object] | None = None,
) -> list[Sheet]:
    """Those that have cells. Of a large .xlsx, `foresee` is first shown their tops, and may refuse it."""
    size, unfilled = len(data), False
    if not data.startswith(values.OLD_OFFICE):
        with _opened(data) as archive:
            kind, size = _looked_over(archive, most_rows, most_mb)
            top = foresee and kind is xlsx and size > _LARGE and _copy(archive, xlsx.tops(archive, _TOP_ROWS))
        if foresee and top:
            foresee(read_sheets(top))
        with _opened(data) as archive:
            changes = dict(kind.spelled_out(archive))
            unfilled = changes.pop(values.UNFILLED, None) is not None
            data = _copy(archive, changes.items()) or data
    elif size > MAX_XLS_MB * _MB:
        raise InputError(f"the workbook is past the limit of {MAX_XLS_MB} MB for .xls; save it as .xlsx")
    found = _read_apart(data, size, most_rows)
    if isinstance(found, str):
        raise InputError(found)
    return [Sheet(name, visible, _squared(rows), merged, unfilled) for name, visible, rows, merged in found if rows]


def check_names(names: Iterable[str], rows: list[Row]) -> None:
    """Refuse a name that came from a cell without a value."""
    for name in names:
        if values.ERROR in name or values.UNCOMPUTED in name:
            cells = ((row.line, cell) for row in rows for cell in row.cells)
            line, cell = next(((line, cell) for line, cell in cells if _valueless(cell) and cell in name), (0, ""))
            if cell:
                raise fault(line, f"a name is missing: its cell has {quoted(cell, 60)}")


def _valueless(cell: str) -> bool:
    return cell.endswith((values.ERROR, values.UNCOMPUTED))


def _squared(rows: list[tuple[int, list[str]]]) -> list[Row]:
    width = max(len(cells) for _, cells in rows)
    return [Row(line, cells if len(cells) == width else cells + [""] * (width - len(cells))) for line, cells in rows]


@contextmanager
def _opened(data: bytes) -> Iterator[zipfile.ZipFile]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            yield archive
    except InputError:
        raise
    except Exception:  # zipfile passes on whatever its decompressors raise
        raise InputError(_DAMAGED) from None


def _looked_over(archive: zipfile.ZipFile, most_rows: int, most_mb: int) -> tuple[ModuleType, int]:
    """The kind of workbook, and its size when unpacked. It is read piece by piece, in little memory."""
    size = sum(member.file_size for member in archive.infolist())
    if size > most_mb * _MB:
        raise InputError(f"unpacked, the workbook is past the limit of {most_mb} MB")
    kind = next(kind for name, kind in _KINDS.items() if name in archive.NameToInfo)
    for name in archive.NameToInfo:
        rows, rest = 0, b""
        with archive.open(name) as part:
            while piece := part.read(_MB):
                piece = rest + piece
                if b"<!ENTITY" in piece and name.endswith(".xml"):
                    raise InputError("the workbook declares XML entities, which are not read")
                if (rows := rows + kind.filled_rows(name, piece) - kind.filled_rows(name, rest)) > most_rows:
                    raise InputError(values.too_long(most_rows))
                rest = piece[-1000:]  # for a match across two pieces
    return kind, size


def _copy(archive: zipfile.ZipFile, changes: Iterable[tuple[str, bytes]]) -> bytes | None:
    """With these parts changed, if there are any."""
    if not (changed := dict(changes)):
        return None
    with zipfile.ZipFile(out := io.BytesIO(), "w") as copy:
        for name in archive.NameToInfo:
            copy.writestr(name, changed.pop(name) if name in changed else archive.read(name))
    return out.getvalue()


def _read_apart(data: bytes, size: int, most_rows: int) -> values.Found | str:
    most_bytes, most_seconds = _BYTES + _BYTES_PER_BYTE * size, _SECONDS + _SECONDS_PER_MB * size // _MB
    try:
        child = start_python(values.__file__, most_rows, most_bytes, most_seconds, stdin=PIPE, stdout=PIPE, stderr=PIPE)
    except OSError:  # no process may be started here
        return values.read(data, most_rows)
    with child, ThreadPoolExecutor(1) as pool:
        try:
            talk = pool.submit(child.communicate, data)
            while not wait([talk], _WATCH_SECONDS).done:
                memory, seconds = _spent(child.pid)
                if memory > most_bytes or seconds > most_seconds:
                    return values.TOO_WIDE if memory > most_bytes else _DAMAGED
        finally:
            child.kill()
    answer, complaint = talk.result()
    if child.returncode == 0:
        found: values.Found | str = marshal.loads(answer)
        return found
    if b"memory" in complaint.lower():
        return values.TOO_WIDE
    last = complaint.decode(errors="replace").strip().rpartition("\n")[2]
    return f"the workbook could not be read ({quoted(last, 80)})" if last else _DAMAGED


def _spent(pid: int) -> tuple[int, float]:
    """The bytes and processor seconds that a process and its descendants have taken together.

    On Windows the reader is either that process or, in a virtual environment, a child of it; so is the console's host.
    """
    processes, memory, seconds = [], 0, 0.0
    with suppress(psutil.Error):
        processes.append(psutil.Process(pid))
        if psutil.WINDOWS:  # elsewhere there are none, and looking reads the whole table of processes
            processes += processes[0].children(recursive=True)
    for process in processes:
        with suppress(psutil.Error):
            memory += process.memory_info().rss
            seconds += process.cpu_times().user
    return memory, seconds
