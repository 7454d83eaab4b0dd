"""The sets that one color can hold, against enumeration."""

import random
from collections import Counter
from itertools import combinations

import oracle
import pytest

from solver.core.graph import Graph
from solver.proofs import full_sets as module
from solver.proofs.forms import Prices
from solver.proofs.full_sets import full_sets
from solver.proofs.words import full_sets_sentence


def case(seed):
    digraph, rng = oracle.random_digraph(seed, most=8), random.Random(seed)
    graph = Graph.from_arcs(digraph, digraph.edges(data="weight"))
    return digraph, graph, {v: rng.randint(0, 4) for v in range(len(graph))}


@pytest.mark.parametrize("seed", range(30))
def test_they_are_the_valid_sets_that_no_priced_vertex_can_join(seed):
    digraph, graph, prices = case(seed)
    priced = [v for v in prices if prices[v]]

    def valid(members):
        names = [graph.names[v] for v in members]
        return oracle.is_valid(digraph.subgraph(names), dict.fromkeys(names, 1))

    sets = [each for size in range(len(priced) + 1) for each in combinations(priced, size) if valid(each)]
    full = [each for each in sets if not any(valid((*each, v)) for v in priced if v not in each)]
    found = full_sets(graph, Prices(prices, 0))
    assert found.complete and found.counts == Counter(sum(prices[v] for v in each) for each in full)
    assert {each for examples in found.examples.values() for each in examples} <= set(full)


def test_a_list_that_is_cut_short_says_so(monkeypatch):
    monkeypatch.setattr(module, "_MOST_SETS", 12)
    graph = Graph.from_arcs(range(9), [(u, v, 0.5) for u in range(9) for v in range(9) if u != v])
    assert "too many sets" in full_sets_sentence(full_sets(graph, Prices(dict.fromkeys(range(9), 1), 2)))
