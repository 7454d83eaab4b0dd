"""Getting the machine code: from the cache, or from a process that compiles it while the work goes on."""

import os
import threading
from collections.abc import Callable
from functools import cached_property, partial
from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from subprocess import Popen

Kernels = dict[str, Callable[[int, int], int]]

_BUILD = "solver.portfolio.compiled.build"
# Seconds in plain kernels before the code is fetched. What is solved sooner is spared the 40 ms of loading it.
_PLAIN_SECONDS_BEFORE_LOADING = 0.005
_SECONDS_BETWEEN_LOOKS = 0.1
_LONGEST_AS_IF_COMPILED = 0.2  # seconds; any longer, and the other methods would be waiting for the compiler


class Library:
    """The compiled kernels of this process, once they are loaded."""

    def __init__(self) -> None:
        self.kernels: Kernels = {}
        self.complaint = ""  # for the user, once the lack of machine code has cost time
        self._plain_seconds = 0.0
        self._next_look = _PLAIN_SECONDS_BEFORE_LOADING
        self._builder: Popen[bytes] | None = None
        self._lock = threading.Lock()

    @cached_property
    def why_unavailable(self) -> str:
        """Why no machine code will come; empty if it may. Loading code that is already there takes no Numba."""
        from solver.portfolio.compiled import cache, shipped

        if shipped.library():
            return ""
        if os.environ.get("NUMBA_DISABLE_JIT", "0") not in ("", "0"):
            return "NUMBA_DISABLE_JIT is set"
        return "" if find_spec("numba") or cache.stored() else "Numba is not installed"

    @property
    def expected(self) -> bool:
        """Whether the code is there, or may still be counted on."""
        return bool(self.kernels) or (not self.why_unavailable and self._plain_seconds < _LONGEST_AS_IF_COMPILED)

    def note_plain_run(self, seconds: float) -> None:
        """Count time that a kernel took in plain Python. The first such run starts a build, if one is needed."""
        if not self._plain_seconds:
            self.warm(outlive=True)
        self._plain_seconds += seconds

    def fetch_if_due(self) -> None:
        """Once the plain runs have added up, fetch the code, or say why there is none."""
        if self._plain_seconds < self._next_look or self.complaint or self.kernels:
            return
        self._next_look = self._plain_seconds + _SECONDS_BETWEEN_LOOKS
        if not self.why_unavailable:
            self.fetch()
        if self.why_unavailable:
            import logging

            self.complaint = f"Hard graphs are solved more slowly here, because {self.why_unavailable}."
            logging.getLogger("solver").warning(self.complaint)

    def fetch(self) -> None:
        """Load the code if it is there, and otherwise see that it is being made. This never waits for a compiler."""
        from solver.portfolio.compiled import cache

        with self._lock:
            failed = self._builder is not None and self._builder.poll()
            if code := cache.stored():
                self._load(partial(_linked, code))
            elif failed:
                self.why_unavailable = f"Numba could not compile the search (`python -m {_BUILD}` shows why)"
            else:
                self._build(outlive=True)

    def warm(self, outlive: bool = False) -> None:
        """Load the code that came with an installed application; or have it made, if it is not in the cache."""
        from solver.portfolio.compiled import cache, shipped

        with self._lock:
            if not self.why_unavailable and (file := shipped.library()):  # it loads in a millisecond
                self._load(partial(shipped.loaded, file))
            elif not self.why_unavailable and not cache.stored():
                self._build(outlive)

    def _load(self, load: Callable[[], Kernels]) -> None:
        try:
            self.kernels = self.kernels or load()
        except (ImportError, OSError, RuntimeError, ValueError) as error:
            self.why_unavailable = f"the compiled search could not be loaded ({error})"

    def _build(self, outlive: bool) -> None:
        """Start a build, unless one is running. With `outlive` it survives this process, which may be short."""
        from solver.core.children import start_python
        from solver.portfolio.compiled import cache

        try:
            file = cache.writable_file()
        except OSError as error:
            advice = "set NUMBA_CACHE_DIR to a folder of your own"
            self.why_unavailable = f"the cache of compiled code cannot be written ({error}; {advice})"
            return
        if cache.being_built(file) or (self._builder and self._builder.poll() is None):
            return
        options = [] if outlive else [f"--with={os.getpid()}"]
        try:
            cache.build_marker(file).touch()
            # It works in the cache's folder, or Windows could not remove the caller's meanwhile.
            self._builder = start_python(_BUILD, f"--into={file.parent}", *options, cwd=file.parent)
        except OSError:
            self.why_unavailable = "no process could be started to compile the search"
        else:
            threading.Thread(target=self._builder.wait, daemon=True).start()  # so that it leaves no zombie


def _linked(code: bytes) -> Kernels:
    from solver.portfolio.compiled.link import linked  # it brings in LLVM

    return linked(code)


LIBRARY = Library()
