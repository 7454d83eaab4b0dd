"""Starts Wimp from a checkout: `python main.py [FILE]`, or `python main.py VERB ...`."""

import os
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

if __name__ == "__main__":
    if find_spec("PySide6") is None and not os.environ.get("WIMP_BOOTSTRAPPED"):
        # This Python lacks the packages: go through the checkout's own environment, making it if need be.
        bootstrap = Path(__file__).resolve().parent / "scripts" / "bootstrap.py"
        sys.exit(subprocess.call([sys.executable, str(bootstrap), "start", *sys.argv[1:]]))

    from wimp_gui.cli import main

    sys.exit(main())
