import itertools
import json
import random
import shutil
import subprocess
from fractions import Fraction

import networkx as nx
import oracle
import pytest
from paths import PETERSEN, PRISM

from solver.core.errors import InputError
from solver.core.limits import Limits
from solver.formats import read_file
from solver.proofs import export
from solver.proofs.check import fault_in
from solver.proofs.find import find_proof
from solver.proofs.forms import Cases, Prices
from solver.proofs.json_form import MOST_LEVELS, as_json, read_claim
from solver.proofs.steps import steps_of
from solver.proofs.words import price_sentence, why_none


def complete(names, weight):
    return oracle.inner(oracle.digraph([(u, v, weight) for u, v in itertools.permutations(names, 2)]))


def dearest_class(graph, prices):
    classes = (c for size in range(len(graph) + 1) for c in itertools.combinations(graph, size))
    valid = (c for c in classes if oracle.is_valid(graph.subgraph(c), dict.fromkeys(c, 1)))
    return max(sum(prices.get(v, 0) for v in c) for c in valid)


def mutated(node, rng, order):
    """One node gets another vertex, or one of its cases is closed, dropped or doubled."""
    cases, c = list(node.cases), rng.randrange(len(node.cases))
    if cases[c] and rng.random() < 0.7:
        cases[c] = mutated(cases[c], rng, order)
    elif rng.random() < 0.5:
        return node._replace(vertex=rng.randrange(order))
    else:
        cases[c : c + 1] = rng.choice([[None], [], [cases[c]] * 2])
    return node._replace(cases=tuple(cases))


@pytest.mark.parametrize("seed", range(25))
def test_a_proof_is_found_exactly_when_the_colors_are_too_few(seed):
    graph = oracle.random_digraph(seed, most=6)
    inner, chi = oracle.inner(graph), oracle.chi(graph)
    assert find_proof(inner, chi, Limits()).outcome == "suffice"
    proof = find_proof(inner, chi - 1, Limits()).proof
    if isinstance(proof, Prices):
        assert dearest_class(graph, proof.prices) <= proof.limit
        assert sum(proof.prices.values()) > (chi - 1) * proof.limit
    assert fault_in(inner, chi - 1, proof) is None and fault_in(inner, chi, proof)
    assert read_claim(json.dumps(as_json(inner, proof)).encode(), inner).proof == proof
    assert export.as_text(inner, chi - 1, proof).startswith(f"{chi - 1} color")


@pytest.mark.parametrize("seed", range(40))
def test_the_checker_knows_the_dearest_class(seed):
    graph, rng = oracle.random_digraph(seed), random.Random(seed)
    prices = {v: rng.randint(v == 0, 5) for v in graph}
    most = dearest_class(graph, prices)
    assert fault_in(oracle.inner(graph), 0, Prices(prices, most)) is None
    assert "one color can hold" in fault_in(oracle.inner(graph), 0, Prices(prices, most - 1))


@pytest.mark.parametrize(("path", "size"), [(PRISM, 5), (PETERSEN, 16)])
def test_a_tree_is_short_and_no_mutant_of_it_proves_a_false_claim(path, size):
    drawing, rng = read_file(path).drawing, random.Random(0)
    graph, tree = drawing.graph(), find_proof(drawing.graph(), 2, Limits()).proof
    assert tree.size <= size
    for step in steps_of(graph, tree):
        named = {graph.names[v]: color for v, color in step.coloring.items()}
        for overload in step.overloads:
            loads = oracle.loads(oracle.of_drawing(drawing), named | {graph.names[overload.tried]: overload.color})
            assert loads[graph.names[overload.vertex]] == overload.load >= 1

    lighter = oracle.of_drawing(drawing)
    colorings = oracle.partitions(lighter, 2)
    while not any(oracle.is_valid(lighter, coloring) for coloring in colorings):
        lighter.remove_edges_from(rng.sample(sorted(lighter.edges), 3))
    for _ in range(500):
        mutant = mutated(tree, rng, len(graph))
        assert fault_in(oracle.inner(lighter), 2, mutant) and fault_in(graph, 3, mutant)


def test_a_large_complete_graph_has_a_proof_of_one_sentence():
    graph = complete(range(60), Fraction(1, 10))
    proof = Prices(dict.fromkeys(range(60), 1), 10)
    limits = Limits()
    assert fault_in(graph, 5, proof, limits.spend) is None and limits.work < 10**6
    said = "No color can hold more than 10 of these 60 vertices, so 5 colors cover at most 50."
    assert price_sentence(proof, 5) == said


@pytest.mark.parametrize(
    ("graph", "weight", "limit"),
    [(nx.cycle_graph(61), 1, 30), (nx.complete_multipartite_graph(*[2] * 30), Fraction(1, 10), 11)],
)
def test_large_classes_are_checked_with_little_work(graph, weight, limit):
    nx.set_edge_attributes(graph, weight, "weight")
    limits = Limits()
    assert fault_in(oracle.inner(graph), 2, Prices(dict.fromkeys(graph, 1), limit), limits.spend) is None
    assert limits.work < 10**6


def test_it_is_said_when_there_is_no_proof():
    found = find_proof(oracle.inner(nx.cycle_graph(1001)), 2, Limits(), range(1001))
    assert (found.proof, found.outcome) == (None, "too long") and "2,000 nodes" in why_none(found)
    assert "time limit" in why_none(find_proof(oracle.inner(nx.cycle_graph(1001)), 2, Limits(0)))


def nested(levels):
    return '{"kind": "cases", "tree": ' + '{"vertex": "a", "cases": [' * levels + "null" + "]}" * levels + "}"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("[]", "a JSON object"),
        ('{"colors": 2, "proof": null}', "holds no proof"),
        ('{"kind": "cases", "tree": {"vertex": "a", ', "line 1, column 43: the file is cut short"),
        ('{"kind": "cases", "tree": {"vertex": "a", "cases": [7]}}', "under colors 1 must be an object"),
        ('{"kind": "cases", "tree": {"vertex": "z", "cases": []}}', "at the root: the graph has no vertex 'z'"),
        ('{"kind": "prices", "prices": {"a": 1}}', "no 'limit'"),
        ('{"kind": "prices", "prices": {"a": -1}, "limit": 1}', "the price of 'a' is '-1'"),
        ('{"kind": "prices", "prices": {"a": true}, "limit": 1}', "the price of 'a' must be a number"),
        ('{"kind": "prices", "prices": {"a": 1, "a": 2}, "limit": 1}', "two values"),
        ('{"kind": "prices", "prices": {}, "limit": 1e999999999}', "'limit' is"),
        pytest.param('{"kind": "prices", "prices": {}, "limit": ' + "9" * 5000 + "}", "1,000 digits", id="long"),
        pytest.param(nested(MOST_LEVELS + 1), "nested past the limit", id="deep"),
    ],
)
def test_a_damaged_proof_is_refused_with_its_place(text, said):
    with pytest.raises(InputError, match=said):
        read_claim(text.encode(), complete("ab", 1))


def test_the_deepest_tree_that_is_read_is_judged():
    graph = complete("ab", 1)
    assert "'a' has a color already" in fault_in(graph, *read_claim(nested(MOST_LEVELS).encode(), graph))


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize("form", ["prices", "cases"])
def test_latex_compiles_with_awkward_names(tmp_path, form):
    names = [r"\end{document}", "50% $_#&^~{", "Þór χ 漢 😀", "a\n\n\x1b<|>\"'`[--", "\ud800"]
    graph, tree = complete(names, Fraction(1, 4)), None
    for v in range(5):
        tree = Cases(v, (tree,))
    proof = tree if form == "cases" else Prices({0: 2, 1: 2, 2: 2, 3: 2, 4: 1}, 8)
    assert export.write_proof(tmp_path / "p.tex", graph, 1, proof)
    done = subprocess.run(["pdflatex", "-interaction=batchmode", "p.tex"], cwd=tmp_path, capture_output=True)
    assert done.returncode == 0 and (tmp_path / "p.pdf").exists()
    export.write_proof(tmp_path / "p.json", graph, 1, proof)
    assert read_claim((tmp_path / "p.json").read_bytes(), graph) == (1, proof)
