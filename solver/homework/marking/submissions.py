"""The files that were handed in, from folders and zip files. Nothing is unpacked to the disk."""

import calendar
import io
import os
import re
import stat
import time
import zipfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO, NamedTuple

from solver.core.errors import InputError, quoted
from solver.core.limits import Limits
from solver.formats.disk import read_bytes
from solver.homework.marking import gradescope
from solver.homework.marking.stamps import stamps
from solver.homework.people import Person

_MB = 2**20
_MOST_DOCUMENT_MB = 1  # four times the largest task
_MOST_INNER_ZIP_MB = 100  # which is held in memory
# Files and unpacked megabytes of a zip, a zip in it, and one in that. Each has a tenth, so that none uses up its host.
_ALLOWANCES = ((20_000, 1000), (2000, 100), (200, 10))
_MOST_LIST_MB = 50  # of Gradescope's list of senders, which holds its test results too
_MOST_IN_FOLDER = 50_000

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_OTHER_ARCHIVES = (".rar", ".7z", ".tar", ".gz", ".tgz", ".bz2", ".xz")
_OFFICE = {"[Content_Types].xml", "mimetype"}  # such documents are zip files too
_LITTER = re.compile(r"(^|/)(__MACOSX(/|$)|\._[^/]*$|\.DS_Store$|Thumbs\.db$|desktop\.ini$)", re.IGNORECASE)
_FORMAT = re.compile(rb'"format"\s*:\s*"wimp( key)?"')
_UTF8_NAME = 0x800  # among a member's flags
_ENCRYPTED = 0x1


class Upload(NamedTuple):
    """With neither `data` nor a `fault`, it is a file of another kind."""

    path: str  # within what was handed in, with slashes; a zip counts as a folder
    time: float  # when it was handed in, if the course system says so; else when the file was changed
    data: bytes | None = None  # of what is, or once was, a Wimp document
    fault: str = ""  # why something that may hold an answer cannot be read
    senders: tuple[Person, ...] = ()  # if the course system lists them apart from the path


class _Entry(NamedTuple):
    path: str
    time: float
    size: int
    open: Callable[[], IO[bytes]]
    fault: str = ""
    senders: tuple[Person, ...] = ()


@dataclass
class _Allowance:
    most_files: int
    most_mb: int
    files: int = 0
    size: int = 0


class _Spent(Exception):
    def __init__(self, allowance: _Allowance) -> None:
        super().__init__(f"it is past the limit of {allowance.most_files:,} files or {allowance.most_mb:,} MB unpacked")
        self.allowance = allowance


def uploads(path: Path, limits: Limits) -> Iterator[Upload]:
    """`path` is a folder, a zip or one file. Only a fault in that itself is an error."""
    try:
        if path.is_dir():
            for entry in _with_senders(list(_folder(path)), []):
                yield from _uploads(entry, [], limits)
            return
        with path.open("rb") as file:
            if file.read(4).startswith(_ZIP) or path.suffix.lower() == ".zip":
                yield from _unzipped(file, "", [], limits)
                return
        data = read_bytes(path)
        [upload] = _uploads(_Entry(path.name, 0, len(data), partial(io.BytesIO, data)), [], limits)
        if upload.data is None:
            raise InputError(upload.fault or "this is neither a folder, a zip file nor a Wimp document")
        yield upload
    except OSError as error:
        raise InputError(f"{path}: {_unreadable(error)}") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _folder(root: Path) -> Iterator[_Entry]:
    waiting, count = sorted(root.iterdir(), reverse=True), 0
    while waiting:
        path, count = waiting.pop(), count + 1
        if count > _MOST_IN_FOLDER:
            raise InputError(f"the folder is past the limit of {_MOST_IN_FOLDER:,} files")
        entry = _Entry(path.relative_to(root).as_posix(), 0, 0, partial(_open_file, path))
        try:
            status = path.lstat()
            if stat.S_ISDIR(status.st_mode):
                waiting += sorted(path.iterdir(), reverse=True)
                continue
            entry = entry._replace(time=status.st_mtime, size=status.st_size, fault=_irregular(status.st_mode))
        except OSError as error:
            entry = entry._replace(fault=_unreadable(error))
        yield entry


def _with_senders(entries: list[_Entry], hosts: list[_Allowance]) -> Iterator[_Entry]:
    """As Gradescope lists them. A list inside a submission is the student's, and does not count."""
    sent: dict[str, gradescope.Submission] = {}

    def submission(path: str) -> gradescope.Submission | None:
        ends = (found.start() for found in re.finditer("/|$", path))
        return next((sent[path[:end]] for end in ends if path[:end] in sent), None)

    lists = [entry for entry in entries if entry.path.rpartition("/")[2] == gradescope.LIST and not entry.fault]
    for entry in sorted(lists, key=lambda entry: entry.path.count("/")):
        if not submission(entry.path) and not any(stamp.sure for stamp in stamps(entry.path)):
            with suppress(InputError):  # the senders are then unknown
                listed = gradescope.submissions(_read(entry, _MOST_LIST_MB * _MB, hosts))
                sent |= {entry.path.removesuffix(gradescope.LIST) + name: each for name, each in listed.items()}
    for entry in entries:
        found = submission(entry.path) if sent else None
        yield entry._replace(time=found.time or entry.time, senders=found.people) if found else entry


def _handed_in(entry: _Entry) -> float:
    named = () if entry.senders else stamps(entry.path)
    return next((stamp.time for stamp in named if stamp.time is not None), entry.time)


def _open_file(path: Path) -> IO[bytes]:
    return path.open("rb")


def _irregular(mode: int) -> str:
    if stat.S_ISLNK(mode):
        return "it is a link, and links are not followed"
    return "it is not an ordinary file" if stat.S_IFMT(mode) not in (0, stat.S_IFREG) else ""


def _unreadable(error: OSError) -> str:
    return f"it cannot be read ({(error.strerror or str(error)).lower()})"


def _uploads(entry: _Entry, hosts: list[_Allowance], limits: Limits) -> Iterator[Upload]:
    """`hosts` are those of the zips that it lies in."""
    limits.check()
    _spend(hosts, files=1)
    if _LITTER.search(entry.path):
        return
    upload = Upload(entry.path, _handed_in(entry), senders=entry.senders)
    suffix = os.path.splitext(entry.path)[1].lower()  # noqa: PTH122 (no path)
    try:
        if entry.fault:
            raise InputError(entry.fault)
        if suffix in _OTHER_ARCHIVES:
            yield upload._replace(fault="only zip files are looked into; unpack this one")
        elif _read(entry, 4, hosts).startswith(_ZIP) or suffix == ".zip":
            suffix = ".zip"
            yield from _inner_zip(entry, hosts, limits)
        elif entry.size <= _MOST_DOCUMENT_MB * _MB:
            data = _read(entry, _MOST_DOCUMENT_MB * _MB, hosts)
            found = _FORMAT.search(data.replace(b"\0", b""))  # UTF-16 too
            yield upload._replace(data=data) if suffix == ".wimp" or (found and not found[1]) else upload
        else:
            raise InputError(f"it is past the limit of {_MOST_DOCUMENT_MB} MB")
    except InputError as error:
        yield upload._replace(fault=str(error)) if suffix in (".wimp", ".zip", "") else upload


def _read(entry: _Entry, most: int, hosts: list[_Allowance]) -> bytes:
    _spend(hosts, size=min(most, entry.size))
    try:
        with entry.open() as file:
            return file.read(min(most, entry.size + 1))  # one more, so that a zip's checksum is reached
    except OSError as error:
        raise InputError(_unreadable(error)) from None
    except Exception as error:  # zipfile passes on whatever its parts raise
        raise InputError(f"it is damaged in the zip file ({quoted(error, 60)})") from None


def _spend(hosts: list[_Allowance], files: int = 0, size: int = 0) -> None:
    for host in reversed(hosts):
        host.files, host.size = host.files + files, host.size + size
        if host.files > host.most_files or host.size > host.most_mb * _MB:
            raise _Spent(host)


def _inner_zip(entry: _Entry, hosts: list[_Allowance], limits: Limits) -> Iterator[Upload]:
    if len(hosts) == len(_ALLOWANCES):
        raise InputError(f"zip files are read only {len(_ALLOWANCES)} deep")
    most_files, most_mb = _ALLOWANCES[len(hosts)]
    if hosts and entry.size > min(most_mb, _MOST_INNER_ZIP_MB) * _MB:
        raise InputError(f"it is past the limit of {min(most_mb, _MOST_INNER_ZIP_MB)} MB for a zip in a zip")
    data = _read(entry, entry.size, hosts) if hosts else None
    if data and data.count(b"PK\x01\x02") > 2 * most_files:  # before a record is made for each
        raise InputError(f"it is past the limit of {most_files:,} files")
    with entry.open() if data is None else io.BytesIO(data) as file:
        empty = True
        for upload in _unzipped(file, f"{entry.path}/", hosts, limits):
            empty = False
            yield upload._replace(time=entry.time, senders=entry.senders) if entry.senders else upload
        if empty:
            yield Upload(entry.path, _handed_in(entry), senders=entry.senders)


def _unzipped(file: IO[bytes], prefix: str, hosts: list[_Allowance], limits: Limits) -> Iterator[Upload]:
    own = _Allowance(*_ALLOWANCES[len(hosts)])
    with _opened(file) as archive:
        if prefix and not _OFFICE.isdisjoint(archive.namelist()):
            return
        try:
            members = (member for member in archive.infolist() if not member.filename.endswith(("/", "\\")))
            for entry in _with_senders([_member(archive, member, prefix) for member in members], [*hosts, own]):
                yield from _uploads(entry, [*hosts, own], limits)
        except _Spent as spent:
            if spent.allowance is not own:
                raise
            raise InputError(str(spent)) from None


def _opened(file: IO[bytes]) -> zipfile.ZipFile:
    try:
        try:
            return zipfile.ZipFile(file)
        except UnicodeDecodeError:
            file.seek(0)
            return zipfile.ZipFile(io.BytesIO(_without_false_flags(file.read(_MOST_INNER_ZIP_MB * _MB))))
    except Exception as error:
        raise InputError(f"the zip file is damaged or cut short ({quoted(error, 60)})") from None


def _without_false_flags(data: bytes) -> bytearray:
    """One name that is said to be UTF-8, and is not, makes zipfile refuse them all."""
    mended = bytearray(data)
    for sign, flags_at, length_at, name_at in (b"PK\x03\x04", 6, 26, 30), (b"PK\x01\x02", 8, 28, 46):
        for start in (found.start() for found in re.finditer(sign, data)):
            length = int.from_bytes(data[start + length_at : start + length_at + 2], "little")
            try:
                data[start + name_at : start + name_at + length].decode()
            except UnicodeDecodeError:
                mended[start + flags_at + 1] &= ~(_UTF8_NAME >> 8)
    return mended


def _member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, prefix: str) -> _Entry:
    name, when, fault = member.filename, 0.0, _irregular(member.external_attr >> 16)
    if not member.flag_bits & _UTF8_NAME:
        with suppress(UnicodeError):  # macOS writes UTF-8 without saying so
            name = name.encode("cp437").decode()
    with suppress(ValueError, OverflowError):
        when = calendar.timegm(member.date_time) - time.localtime().tm_gmtoff
    if member.flag_bits & _ENCRYPTED:
        fault = "it is locked with a password"
    elif member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # the others unpack without a bound
        fault = "it is packed by an unusual method; unpack the zip file first"
    return _Entry(prefix + name.replace("\\", "/"), when, member.file_size, partial(archive.open, member), fault)
