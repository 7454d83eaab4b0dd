"""The words that head the columns of an edge list."""

import re

from solver.formats.rules import is_number
from solver.formats.tables.cells import Row

MOST_COLUMNS = 500
VERTEX = re.compile(r"(node|vertex|knoten)?(id|name|key|label|number)?|nodes|vertices|nom|nombre")
TRAIT = re.compile(
    r"label|name|title|x|y|pos[xy]|lat(itude)?|lon(g|gitude)?|lng|colou?r|group|class|category|cluster|community|"
    r"(in|out)?degree|size|description|type|role|age|gender|value|weight"
)
END = re.compile(
    rf"(neighbou?r|adjacent|parent|child|successor|predecessor|transmitter|follow(er|ee|ed)|friend)s?|{VERTEX.pattern}"
    r"|ap|user|person|source|target|from|to|sender|receiver"
)
BOOKKEEPING = {"", "id", "key", "index", "no", "nr", "row", "year", "time", "timeset", "edgeid", "unnamed0", "suid"}
TOTALS = {"total", "totals", "grandtotal", "sum", "all", "summe", "gesamt", "σ", "∑"}
_ROLES = {  # the likeliest first
    "source": "source from src sourcenode sourceid fromnode fromnodeid fromid tail origin start sender u node1 "
    "vertex1 nodea von quelle de origen origem sorgente bron źródło источник 源",
    "target": "target to dst dest destination targetnode targetid tonode tonodeid toid head end receiver v node2 "
    "vertex2 nodeb nach ziel vers cible destino alvo destinazione doel cel цель 目标",
    "weight": "weight weights edgeweight arcweight wt w gewicht poids peso waga вес 权重 重み",
    "label": "label",
    "color": "color colour",
    "x": "x",
    "y": "y",
}


def word(heading: str) -> str:
    return re.sub(r"\(.*\)|\[.*\]|[\W_]", "", heading[:80].lower())


def roles_of(row: Row) -> dict[str, int]:
    words = [word(cell) for cell in row.cells[:MOST_COLUMNS]]
    found = {role: next((name for name in names.split() if name in words), None) for role, names in _ROLES.items()}
    return {role: words.index(name) for role, name in found.items() if name}


def names_ends(row: Row) -> bool:
    return {"source", "target"} <= roles_of(row).keys() and not any(map(is_number, row.cells[:MOST_COLUMNS]))
