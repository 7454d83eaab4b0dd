"""Remakes the catalogues of small graphs in solver/sweeps/catalogues. It needs nauty, by McKay and Piperno."""

import lzma
import sys

from solver.sweeps import classes


def main() -> None:
    for name, kind in classes.CLASSES.items():
        for n in range(1, kind.shipped + 1):
            if not classes.is_empty(name, n):
                text = b"".join(classes.generated(name, n))
                if (count := text.count(b"\n")) != kind.count(n):
                    sys.exit(f"nauty made {count:,} {kind.title} on {n} vertices, not {kind.count(n):,}")
                classes.catalogue_file(name, n).write_bytes(lzma.compress(text))


if __name__ == "__main__":
    main()
