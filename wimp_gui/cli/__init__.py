"""The `wimp` command: with a verb it works in the terminal, and without one it opens the editor."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from wimp_gui.cli.status import BAD_INPUT, INTERRUPTED, PIPE_CLOSED

# Each verb is a module here with `configure(parser)` and `run(arguments)`, imported only when it is asked for.
VERBS = {
    "solve": "find the fewest colors, or decide whether K suffice",
    "check": "judge the coloring saved in each file",
    "decompose": "find a narrowest tree decomposition",
    "bounds": "list the paper's bounds for a graph",
    "threshold": "make the worst load with K colors as small as possible",
    "phases": "find the intervals of a parameter on which the fewest colors stay the same",
    "critical": "find the vertices and arcs whose removal saves a color",
    "sweep": "test a claim, or tally a value, on every small graph",
    "prove": "give an argument that K colors are too few",
    "verify": "check such a proof",
    "convert": "write a graph in another format, or as a picture",
    "generate": "make a graph of a family",
    "slides": "show a run of an algorithm as a PDF",
    "assign": "make a different task for each student, with the key",
    "mark": "judge the answers of a class against the key",
}


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            # Windows would write to a file or a pipe in its code page, which lacks χ and most people's names.
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace")
    if words and words[0] in VERBS:
        return _run_verb(words[0], words[1:])
    parser = _editor_parser()
    arguments, rest = parser.parse_known_args(words)
    file = arguments.file
    if file and not file.exists() and not file.suffix:
        parser.error(f"'{file}' is neither a file nor a verb; the verbs are {', '.join(VERBS)}")
    if rest:
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    if arguments.version:
        from solver.core.version import version

        print(f"wimp {version()}")
        return 0
    from wimp_gui.launch import launch

    return launch(file)


def _editor_parser() -> argparse.ArgumentParser:
    verbs = "\n".join(f"  {verb:11}{summary}" for verb, summary in VERBS.items())
    parser = argparse.ArgumentParser(
        prog="wimp",
        usage="wimp [FILE]\n       wimp VERB ...",
        description="Weighted improper coloring. Without a verb, opens the editor.",
        epilog=f"verbs (see wimp VERB --help):\n{verbs}\n\nexit status: 0 done, 1 the answer is no, 2 bad input",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a graph to open")
    parser.add_argument("--version", action="store_true", help="print the version")
    return parser


def _run_verb(verb: str, words: list[str]) -> int:
    from solver.core.errors import InputError
    from solver.core.limits import LimitReached

    module = import_module(f"wimp_gui.cli.{verb}")
    parser = argparse.ArgumentParser(prog=f"wimp {verb}", description=VERBS[verb], allow_abbrev=False)
    module.configure(parser)
    try:
        status = int(module.run(parser.parse_intermixed_args(words)))
        sys.stdout.flush()
    except InputError as error:
        print(f"wimp: {error}", file=sys.stderr)
        return BAD_INPUT
    except LimitReached as reached:  # in a verb that has no partial answer to give
        print(f"wimp: {verb} reached the {reached.limit} limit, and wrote nothing", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("wimp: interrupted", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:  # as in `wimp solve FILE | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED
    return status
