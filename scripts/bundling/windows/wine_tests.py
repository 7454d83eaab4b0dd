"""The test suite under Wine: from the checkout, with the bundle's Python and versions, but whole packages."""

import shutil
from pathlib import Path

from scripts.bundling import conda, runtime
from scripts.bundling.systems import BUILD, PROJECT, PYTHON, WINDOWS
from scripts.bundling.windows.wine import Wine

# A new prefix has no fonts. One family only, since offscreen Qt takes the first by name in place of Segoe UI.
_FONTS = [Path(f"/usr/share/fonts/truetype/dejavu/DejaVuSans{style}.ttf") for style in ("", "-Bold", "-Oblique")]
# A plugin of pytest. Wine 8 aborts in CopyFile2, which Python can do without. Asked for the processor time of another
# process, it gives that of the one who asks, so that a workbook's reader seems to be over its limit from the start.
_GAPS = """
import _winapi, os, time
import psutil

del _winapi.CopyFile2
_cpu_times = psutil.Process.cpu_times

def _age_of_others(process):
    times = _cpu_times(process)
    if process.pid == os.getpid():
        return times
    return times._replace(user=time.time() - process.create_time(), system=0.0)

psutil.Process.cpu_times = _age_of_others
"""


def run(words: list[str]) -> int:
    """Run pytest with these arguments, and give its exit status."""
    python = BUILD / "wine-python"
    if not python.exists():
        conda.install(WINDOWS, [f"python={PYTHON}"], python)
        wanted = [*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["dev"], "colorama"]
        runtime.install_wheels(WINDOWS, python / WINDOWS.site, wanted)
    (python / WINDOWS.site / "wine_gaps.py").write_text(_GAPS)
    Wine.adapt(python)
    prefix = BUILD / "wine-tests"
    wine = Wine(prefix)
    try:
        wine.set_up()
        for font in _FONTS:
            shutil.copy(font, prefix / "drive_c" / "windows" / "Fonts")
        wine.environment |= {"WINEPATH": f"Z:{python / 'Library' / 'bin'}", "WIMP_BOOTSTRAPPED": "1"}
        with wine.start(python / "python.exe", "-m", "pytest", "-p", "wine_gaps", *words) as tests:
            assert tests.stdout
            for line in tests.stdout:
                print(line.decode(errors="replace").rstrip(), flush=True)
    finally:
        wine.stop()
    return tests.returncode
