"""The names, numbers and attributes that terms stand for."""

import re
from collections.abc import Sequence
from typing import Any

from solver.core.weights import parse_number
from solver.formats.exact_json import Number
from solver.formats.listings.adjacency import check_name
from solver.formats.literals.syntax import RULES, Term
from solver.formats.rules import is_number

NOTHING = ("None", "null", "Null")
TRUTHS = {"True": True, "true": True, "False": False, "false": False}

_SCALAR = re.compile(r"(u?int|float)\d*\(|(str_|bool_?|Decimal|Integer|Fraction|Rational)[(\[]")
_WOLFRAM_NUMBER = re.compile(r"([-\d.]+)(?:`[\d.`]*)?(?:\*\^(-?\d+))?")


def unknown(call: Term) -> Exception:
    return call.refused("is a call that Wimp does not know, and nothing is evaluated; print its value, and paste that")


def is_scalar(term: Term) -> bool:
    return term.plain or (term.kind == "call" and bool(_SCALAR.fullmatch(term.text)))


def scalar(term: Term) -> str:
    """A number or a word, spelled as the rules know it."""
    if term.kind == "word" and ("`" in term.text or "*" in term.text):
        if found := _WOLFRAM_NUMBER.fullmatch(term.text):
            return f"{found[1]}e{found[2]}" if found[2] else found[1]
    if term.plain:
        return term.text
    if is_scalar(term) and 0 < len(term.parts) <= 1 + term.text.startswith(("Fraction", "Rational")):
        return "/".join(map(scalar, term.parts))
    raise unknown(term) if term.kind == "call" else term.refused("stands where a number should")


def name(term: Term) -> str:
    """A tuple or a set is one name. An array of floats turns the vertex 2 into `2.`."""
    if term.kind == "text" or (term.kind == "word" and term.text.isdigit()):
        return term.text
    if term.kind == "list" and term.parts and term.text != "[":
        inside = ", ".join(scalar(part) if is_scalar(part) else name(part) for part in term.parts)
        return f"({inside})" if term.text == "(" else f"{{{inside}}}"
    if term.kind in ("list", "pair") or term.text in NOTHING:
        raise term.refused("stands where a vertex should")
    word = scalar(term)
    if term.text == "str_(":
        return word
    if is_number(check_name(word, term.line)):
        return str(parse_number(word))
    if re.search(r"[*+^]", word):
        raise term.refused("is not evaluated; if it is a name, put it in quotes")
    return word


def items(term: Term) -> Sequence[Term]:
    if term.kind != "list":
        raise (
            unknown(term) if term.kind == "call" and not is_scalar(term) else term.refused("stands where a list should")
        )
    return term.parts


def is_mapping(term: Term) -> bool:
    return (
        term.kind == "list"
        and bool(term.parts)
        and all(part.text in (":", *RULES) and part.kind == "pair" for part in term.parts)
    )


def attributes(pairs: Sequence[Term]) -> dict[str, str]:
    """Of a vertex or an edge. What is neither a number nor a word is a style, unless it is called the weight."""
    found: dict[str, str] = {}
    for pair in pairs:
        if pair.kind != "pair":
            raise pair.refused("stands where an attribute should, like 'weight': 0.5")
        key, value = scalar(pair.parts[0]).lower().replace("edgeweight", "weight"), pair.parts[1]
        if (is_scalar(value) or key == "weight") and found.setdefault(key, scalar(value)) != scalar(value):
            raise pair.refused("is given twice")
    return found


def as_json(term: Term) -> Any:
    if is_mapping(term) or (term.kind == "list" and term.text == "{" and not term.parts):
        return {scalar(pair.parts[0]): as_json(pair.parts[1]) for pair in term.parts}
    if term.kind == "list":
        return [as_json(part) for part in term.parts]
    word = scalar(term)
    if term.kind == "text":
        return word
    return None if word in NOTHING else TRUTHS.get(word, Number(word) if is_number(word) else word)
