"""`scripts/bundle SYSTEM` builds that system's download into dist/, and fetches what it needs for that."""

import argparse
import shutil
import subprocess
import sys

from scripts.bundling import unix, windows
from scripts.bundling.systems import BUILD, DIST, HOST, VERSION, say

BUILDERS = {"windows": windows.build, "linux": unix.build_linux, "macos": unix.build_macos}


def main(words: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="scripts/bundle", description=__doc__)
    parser.add_argument("system", choices=BUILDERS)
    system = parser.parse_args(words).system
    if system != HOST.name and (system, HOST.name) != ("windows", "linux"):
        parser.error(f"the bundle for {system} cannot be built on {HOST.name}")
    shutil.rmtree(BUILD / system, ignore_errors=True)
    (folder := BUILD / system / f"Wimp-{VERSION}").mkdir(parents=True)
    DIST.mkdir(exist_ok=True)
    try:
        made = BUILDERS[system](folder)
    except (subprocess.CalledProcessError, OSError) as error:
        say(f"the build failed: {error}")
        return 1
    for file in made:
        print(f"{file}: {file.stat().st_size / 1e6:.0f} MB" if file.is_file() else file)
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
