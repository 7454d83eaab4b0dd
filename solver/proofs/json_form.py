"""A proof as JSON, with the graph's own names. Reading checks its shape and size; `check` judges what it says."""

from typing import Any, NamedTuple

from solver.core.errors import InputError, quoted
from solver.core.graph import Graph
from solver.formats import exact_json
from solver.formats.text import decode
from solver.proofs.forms import Cases, Prices, Proof

MOST_BYTES = 10 * 2**20  # about 200,000 nodes, which are read and checked in a few seconds
MOST_LEVELS = 300  # each is two of JSON, and Python's reader gives up near 1,000
MOST_DIGITS = 1000  # of a price; Python does not print a sum of more than 4,300

_KINDS: dict[type, str] = {str: "text", list: "a list", dict: "an object in braces", bool: "true or false"}


class Claim(NamedTuple):
    colors: int  # as stated; where the file has the proof alone, the most that it could refute
    proof: Proof


class UnfitProof(InputError):
    """It has the shape of a proof, but a name or a number in it rules it out."""


def as_json(graph: Graph, proof: Proof) -> dict[str, Any]:
    if isinstance(proof, Prices):
        prices = {str(graph.names[v]): price for v, price in proof.prices.items()}
        return {"kind": "prices", "prices": prices, "limit": proof.limit}

    def written(node: Cases) -> dict[str, Any]:
        return {"vertex": str(graph.names[node.vertex]), "cases": [case and written(case) for case in node.cases]}

    return {"kind": "cases", "tree": written(proof)}


def read_claim(data: bytes, graph: Graph) -> Claim:
    """From `{"colors": K, "proof": …}`, or from the proof alone."""
    if len(data) > MOST_BYTES:
        raise InputError(f"a proof has a limit of {MOST_BYTES // 2**20} MB")
    text = decode(data, [])
    if not text.lstrip().startswith("{"):
        raise InputError("line 1: a proof is a JSON object, such as `wimp prove -o proof.json` writes")
    whole = exact_json.loads(text, 2 * MOST_LEVELS + 2)
    inner = whole.get("proof", whole)
    if inner is None:
        raise InputError("'proof' is null: the file holds no proof")
    number = {str(name): v for v, name in enumerate(graph.names)}
    kind = _field(inner, "kind", str, "the proof")
    if kind not in ("prices", "cases"):
        raise InputError(f"'kind' is {quoted(kind)}, and must be 'prices' or 'cases'")
    proof = _prices(inner, number) if kind == "prices" else _cases(_field(inner, "tree", dict, "the proof"), number, ())
    return Claim(_whole(whole["colors"], "'colors'") if "colors" in whole else _most_refuted(proof), proof)


def _most_refuted(proof: Proof) -> int:
    if isinstance(proof, Prices):
        return max(1, (sum(proof.prices.values()) - 1) // max(1, proof.limit))
    return max(len(node.cases) for node in proof.nodes())


def _prices(holder: dict[str, Any], number: dict[str, int]) -> Prices:
    prices = {
        _vertex(name, number, "in 'prices'"): _whole(price, f"the price of {quoted(name)}")
        for name, price in _field(holder, "prices", dict, "the proof").items()
    }
    return Prices(prices, _whole(_field(holder, "limit", object, "the proof"), "'limit'"))


class _Place(tuple[int, ...]):
    """The cases that lead to a node. It is put in words only for a fault."""

    def __str__(self) -> str:
        shown = [*self[:4], "…", *self[-4:]] if len(self) > 9 else self
        return f"the node under colors {', '.join(map(str, shown))}" if self else "the root"


def _cases(node: object, number: dict[str, int], path: tuple[int, ...]) -> Cases:
    place = _Place(path)
    name, cases = _field(node, "vertex", str, place), _field(node, "cases", list, place)
    v = number[name] if name in number else _vertex(name, number, f"at {place}")
    below: list[Cases | None] = []
    for color, case in enumerate(cases, 1):
        below.append(None if case is None else _cases(case, number, (*path, color)))
    return Cases(v, tuple(below))


def _field(holder: object, key: str, kind: type, place: object) -> Any:
    if not isinstance(holder, dict):
        raise InputError(f"{place} must be an object in braces, not {_shown(holder)}")
    if key not in holder:
        raise InputError(f"{place} has no '{key}'")
    if not isinstance(holder[key], kind):
        raise InputError(f"'{key}' of {place} must be {_KINDS[kind]}, not {_shown(holder[key])}")
    return holder[key]


def _vertex(name: str, number: dict[str, int], place: str) -> int:
    if name not in number:
        raise UnfitProof(f"{place}: the graph has no vertex {quoted(name)}")
    return number[name]


def _whole(value: object, place: str) -> int:
    if not isinstance(value, exact_json.Number):
        raise InputError(f"{place} must be a number, not {_shown(value)}")
    if len(value) > MOST_DIGITS:
        raise InputError(f"{place} is past the limit of {MOST_DIGITS:,} digits")
    if not (body := value.removesuffix(".0")).isdigit():
        raise UnfitProof(f"{place} is {quoted(value)}, and must be a whole number from 0 up, in digits")
    return int(body)


def _shown(value: object) -> str:
    if isinstance(value, str):
        return quoted(value) if isinstance(value, exact_json.Number) else f"the text {quoted(value)}"
    return _KINDS.get(type(value), "null")
