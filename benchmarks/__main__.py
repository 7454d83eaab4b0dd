"""`python -m benchmarks [PART ...]` prints Markdown tables."""

import argparse
from importlib import import_module

PARTS = {
    "solvers": "solvers.race",
    "hard": "hard.race",
    "wireless": "wireless.race",
    "agreement": "hard.agreement",
    "growth": "solvers.growth",
    "treewidth": "solvers.widths",
    "reading": "reading.run",
    "limits": "limits.run",
    "homework": "homework.run",
    "sweep": "sweep.run",
    "window": "window.run",
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    parts = parser.parse_args().parts or list(PARTS)
    if not PARTS.keys() >= set(parts):
        parser.error(f"the parts are {', '.join(PARTS)}")
    for part in parts:
        module, function = PARTS[part].split(".")
        print(f"\n## {part}\n")
        getattr(import_module(f"benchmarks.{module}"), function)()
