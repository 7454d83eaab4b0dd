"""The classes of graphs: from the catalogues that come with Wimp, and beyond those from nauty's generators."""

import lzma
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import ExitStack
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from solver.core.errors import InputError

CATALOGUES = Path(__file__).with_name("catalogues")
_BLOCK = 500_000  # bytes of a generator's output at a time
_HOW_TO_GET = (
    "install nauty, with `apt install nauty`, `brew install nauty` or `conda install -c conda-forge nauty`; "
    "on Windows run it in WSL, and give Wimp its output as a file"
)


class GraphClass(NamedTuple):
    title: str
    commands: str  # of nauty, with | between them; {part} is like 3/8
    shipped: int  # the most vertices in the catalogue
    counts: tuple[int, ...]  # on 1, 2, ... vertices, from the OEIS
    density: float = 0  # the share of pairs that are joined; without it, there are 3/2 lines for each vertex

    def count(self, n: int) -> int:
        """Beyond the table it is a low guess."""
        known = [count for count in self.counts if count]
        return self.counts[n - 1] if n <= len(self.counts) else known[-1] * 3 ** (n - len(self.counts))

    def usual_lines(self, n: int) -> float:
        return self.density * n * (n - 1) / 2 or 1.5 * n


CLASSES = {
    "graphs": GraphClass(  # A000088
        "all graphs", "geng -q {n} {part}", 9,
        (1, 2, 4, 11, 34, 156, 1044, 12346, 274668, 12005168, 1018997864, 165091172592, 50502031367952), 0.5),
    "connected": GraphClass(  # A001349
        "connected graphs", "geng -qc {n} {part}", 9,
        (1, 1, 2, 6, 21, 112, 853, 11117, 261080, 11716571, 1006700565, 164059830476, 50335907869219), 0.5),
    "subcubic": GraphClass(  # A112410
        "connected subcubic graphs", "geng -qc -D3 {n} {part}", 11,
        (1, 1, 2, 6, 10, 29, 64, 194, 531, 1733, 5524, 19430, 69322, 262044, 1016740)),
    "cubic": GraphClass(  # A002851
        "connected cubic graphs", "geng -qc -d3 -D3 {n} {part}", 16,
        (0, 0, 0, 1, 0, 2, 0, 5, 0, 19, 0, 85, 0, 509, 0, 4060, 0, 41301, 0, 510489, 0, 7319447, 0, 117940535)),
    "tournaments": GraphClass(  # A000568
        "tournaments", "gentourng -qz {n} {part}", 9,
        (1, 1, 2, 4, 12, 56, 456, 6880, 191536, 9733056, 903753248, 154108311168, 48542114686912), 1),
    "digraphs": GraphClass(  # A000273
        "all digraphs", "geng -q {n} {part} | directg -q", 5,
        (1, 3, 16, 218, 9608, 1540944, 882033440, 1793359192848, 13027956824399552), 1),
}  # fmt: skip


def catalogue_file(name: str, n: int) -> Path:
    return CATALOGUES / f"{name}-{n}.xz"


def is_empty(name: str, n: int) -> bool:
    return name == "cubic" and (n % 2 == 1 or n < 4)


def part_of(name: str, n: int, part: int, parts: int) -> Iterator[bytes]:
    """Whole lines of graph6 or digraph6. The parts of one class together hold each graph once."""
    if n > CLASSES[name].shipped:
        return generated(name, n, part, parts)
    lines = _catalogue(name, n)
    return iter([b"".join(lines[len(lines) * part // parts : len(lines) * (part + 1) // parts])])


@lru_cache(maxsize=2)
def _catalogue(name: str, n: int) -> list[bytes]:
    return lzma.decompress(catalogue_file(name, n).read_bytes()).splitlines(keepends=True)


def commands(name: str, n: int, part: int = 0, parts: int = 1) -> list[list[str]]:
    """Raises InputError if nauty is missing. Debian puts `nauty-` before its programs' names."""
    found = []
    for command in CLASSES[name].commands.format(n=n, part=f"{part}/{parts}").split("|"):
        program, *words = command.split()
        if not (path := shutil.which(program) or shutil.which(f"nauty-{program}")):
            shipped = f"Wimp has {CLASSES[name].title} up to {CLASSES[name].shipped} vertices"
            raise InputError(f"{shipped}, and for more it needs the program {program}: {_HOW_TO_GET}")
        found.append([path, *words])
    return found


def generated(name: str, n: int, part: int = 0, parts: int = 1) -> Iterator[bytes]:
    with ExitStack() as running:
        children: list[subprocess.Popen[bytes]] = []
        for command in commands(name, n, part, parts):
            source, flags = (
                children[-1].stdout if children else subprocess.DEVNULL,
                getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
            child = subprocess.Popen(
                command, stdin=source, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, creationflags=flags
            )
            children.append(running.enter_context(child))
            running.callback(child.kill)
        output = children[-1].stdout
        assert output
        while block := output.read(_BLOCK) + output.readline():
            if not block.endswith(b"\n"):
                break
            yield block.replace(b"\r", b"")
        if block or any(child.wait() for child in reversed(children)):
            raise InputError(f"nauty ended before it had made the {CLASSES[name].title} on {n} vertices")
