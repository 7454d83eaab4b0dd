"""A proof as a file: text, a LaTeX document or JSON."""

import json
import textwrap
from pathlib import Path

from solver.core.errors import InputError
from solver.core.graph import Graph
from solver.formats import latex
from solver.formats.disk import write_atomically
from solver.proofs.forms import Proof
from solver.proofs.json_form import as_json
from solver.proofs.words import Line, proof_lines

KINDS = {".txt": "Text", ".tex": "LaTeX", ".json": "JSON"}

_DEEPEST_INDENT = 10  # deeper cases would leave no room on the line; their numbers still tell them apart
_PREAMBLE = r"""\documentclass{article}
% The first argument is how many cases the line lies within.
\newcommand\proofstep[3]{\par\smallskip{\raggedright\leftskip=#1em\noindent\textbf{#2}#3\par}}
\newcommand\proofreason[2]{{\raggedright\leftskip=#1em\advance\leftskip 1em\noindent\small#2\par}}
\newcommand\prooftext[1]{\par\medskip{\raggedright\noindent#1\par}}"""


def as_text(graph: Graph, colors: int, proof: Proof) -> str:
    def written(line: Line) -> str:
        indent = "  " * min(line.depth, _DEEPEST_INDENT)
        bullet = "  - " if line.kind == "reason" else ""
        return f"{indent}{bullet}{_label_before_text(line)}{line.text}\n"

    return "".join(map(written, proof_lines(graph, colors, proof)))


def as_latex(graph: Graph, colors: int, proof: Proof) -> str:
    """A whole document, which needs no package."""
    body = "\n".join(map(_latex_line, proof_lines(graph, colors, proof)))
    head = [_PREAMBLE, latex.CHARACTER_MACRO] if r"\wimpchar" in body else [_PREAMBLE]
    return "\n".join([*head, r"\begin{document}", body, "\\end{document}\n"])


def _label_before_text(line: Line) -> str:
    return f"{line.label} " if line.label else ""


def _latex_line(line: Line) -> str:
    text, depth = latex.prose(line.text), min(line.depth, _DEEPEST_INDENT)
    source = {
        "claim": rf"\prooftext{{\textbf{{Claim.}} {text}}}",
        "text": rf"\prooftext{{{text}}}",
        "step": rf"\proofstep{{{depth}}}{{{_label_before_text(line)}}}{{{text}}}",
        "reason": rf"\proofreason{{{depth}}}{{{text}}}",
    }[line.kind]
    return textwrap.fill(source, 100, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False)


def check_name(path: Path) -> None:
    if path.suffix.lower() not in KINDS:
        raise InputError(f"{path}: a proof is written as {', '.join(KINDS)}, and the name ends in none of these")


def write_proof(path: Path, graph: Graph, colors: int, proof: Proof) -> list[str]:
    """In the form that the extension names. Returns notes."""
    check_name(path)
    suffix = path.suffix.lower()
    if suffix == ".json":
        text = json.dumps({"colors": colors, "proof": as_json(graph, proof)}, ensure_ascii=False) + "\n"
    else:
        text = (as_latex if suffix == ".tex" else as_text)(graph, colors, proof)
    write_atomically(path, text.encode("utf-8", "backslashreplace"))
    if suffix == ".tex" and latex.CHARACTER_MACRO in text:
        return ["pdflatex lacks some letters of the names, and shows their code points instead."]
    return []
