"""Workers' children, forked from a server that has done their imports. Those take half of a short test's time.

The children run the product's own `child.main`, behind real pipes.
The tests of the workers and of the installed program start them as the product does.
"""

import multiprocessing
import os
import subprocess
import sys

AVAILABLE = sys.platform == "linux"
_PYTHON = sys.executable

if AVAILABLE:
    _CONTEXT = multiprocessing.get_context("forkserver")
    _CONTEXT.set_forkserver_preload([f"wimp_gui.work.{name}" for name in ("child", "jobs", "questions")] + [__name__])


def _serve(source, output, environment):
    from wimp_gui.work import child

    os.environ.clear()
    os.environ.update(environment)
    for descriptor, pipe in enumerate((source, output)):
        os.dup2(pipe.fileno(), descriptor)
        pipe.close()
    child.main()


class ForkedChild:
    """As much of `subprocess.Popen` as a worker uses."""

    def __init__(self, *_, **__):
        if sys.executable != _PYTHON:  # a test forbids children
            raise PermissionError(sys.executable)
        (source, to_child), (from_child, output) = _CONTEXT.Pipe(duplex=False), _CONTEXT.Pipe(duplex=False)
        with source, output, to_child, from_child:
            self._process = _CONTEXT.Process(target=_serve, args=(source, output, dict(os.environ)), daemon=True)
            self._process.start()
            self.stdin = os.fdopen(os.dup(to_child.fileno()), "wb")
            self.stdout = os.fdopen(os.dup(from_child.fileno()), "rb")
        self.pid = self._process.pid

    def kill(self):
        self._process.kill()

    def wait(self, seconds):
        self._process.join(seconds)
        if self._process.exitcode is None:
            raise subprocess.TimeoutExpired("the child", seconds)
