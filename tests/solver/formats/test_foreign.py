"""What is recognised and not read is refused by its name, and what only resembles it is read."""

import pytest

from solver.core.errors import InputError
from solver.formats import read_data

FOREIGN = {
    "Mermaid": [
        "```mermaid\nflowchart LR\n  x --> y\n```",
        "---\ntitle: Masts\n---\ngraph LR;\nx-->y;",
        "graph TB; x-->y",
        "graph\n x --> y",
        "stateDiagram-v2\n[*] --> x",
        "x --- y\ny --- z",
        "1 --- 2\n2 --- 3",
        "x -->|0.5| y",
        "x[North] --> y",
        "x --> y((South))",
        "x -.-> y",
        "x --> y & z",
    ],
    "TikZ": [
        "\\documentclass{standalone}\n\\begin{document}\n\\begin{tikzpicture}",
        "% a path\n  \\draw[->] (x) to (y);",
        "\\node at (0,0) (x) {};",
        "\\Vertex[x=1]{A}\n\\Edge(A)(B)",
        "\\graph { x -> y };",
    ],
    "pandas": ["    u   v\n0   1   2\n..  ..  ..\n99  7   8\n\n[100 rows x 2 columns]"],
    "R or MATLAB": ["# A tibble: 1 × 2\n  from to\n  <chr> <chr>\n1 x y"],
    "R's code": ["m <- matrix(c(0, 1, 1, 0), 2)"],
    "networkx's summary": ["DiGraph with 3 nodes and 2 edges"],
    "PlantUML": ["@startuml\nx -> y\n@enduml"],
    "SIF": ["x pp y\ny pp z w\n", "lone\nmast 1\tinteracts with\tmast 2\n"],
    "COST 259": ["# a scenario\nFORMAT {\n TYPE SCENARIO;\n}", "CELL_RELATIONS {\n 7 8 { DA 0.1; }\n}"],
    "igraph": [
        "IGRAPH 3f0c2aa UN-- 3 2 -- \n+ attr: name (v/c)\n+ edges from 3f0c2aa (vertex names):\n[1] x--y y--z",
        "IGRAPH D-W- 3 2 --\n+ attr: weight (e)\n+ edges:\n0->1 1->2",
        "## + 2/2 edges from 3f0c2aa:\n## [1] 1--2 2--3",
        " [1]  1-- 2  2--10",
    ],
}


@pytest.mark.parametrize(("name", "text"), [(name, text) for name, texts in FOREIGN.items() for text in texts])
def test_a_foreign_text_is_named_with_a_way_out(name, text):
    with pytest.raises(InputError, match=f"{name}.*does not read; (write|save|open|export|list)"):
        read_data(text.encode())


def test_sif_with_relations_of_its_own_is_known_by_its_suffix():
    with pytest.raises(InputError, match="SIF"):
        read_data(b"x likes y\n", ".sif")


@pytest.mark.parametrize("text", ["x --> y 0.5", "x --> y(0.5)", "x pp 0.5", "graph TD {x -- y [dir=forward]}"])
def test_what_only_resembles_them_is_read(text):
    assert len(read_data(text.encode()).drawing.arcs) == 1
