import subprocess
import sys

from paths import MAIN

SLOW_TO_LOAD = (
    "networkx",
    "numpy",
    "psutil",
    "pyqtgraph",
    "solver.drawings.generators",
    "solver.formats",
    "solver.sweeps",
    "wimp_gui.picture.export",
    "wimp_gui.work.jobs",
)


def test_the_start_loads_nothing_that_can_wait():
    code = "import sys, wimp_gui.app; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=MAIN.parent, text=True).split()
    assert "wimp_gui.window" in loaded and not set(loaded) & set(SLOW_TO_LOAD)
