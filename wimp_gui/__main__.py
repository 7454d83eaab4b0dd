"""`python -m wimp_gui`, which is how the launchers of the installed application start it."""

import os
import sys
from pathlib import Path

from wimp_gui import windowless

if __name__ == "__main__":
    if sys.flags.isolated:  # as in a bundle, which must not take up the Qt of some other Python
        for name in "QT_PLUGIN_PATH", "QT_QPA_PLATFORM_PLUGIN_PATH", "QT_API", "PYQTGRAPH_QT_LIB":
            os.environ.pop(name, None)
        if (python := Path(sys.prefix, "python.exe")).exists():
            sys.executable = str(python)  # for the children; this process is Wimp.exe
    sys.exit(windowless.main())
