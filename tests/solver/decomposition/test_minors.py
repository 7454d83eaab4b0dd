from itertools import combinations

import networkx as nx
from oracle import inner, random_digraph

from solver.core.limits import Limits
from solver.decomposition.minors import clique, dense_minor, short_cycle
from solver.decomposition.treewidth import narrowest


def test_what_is_found_is_there_and_never_claims_too_much():
    minors = 0
    for seed in range(120):
        graph = inner(random_digraph(seed, most=10, least=4))
        plain = nx.from_dict_of_lists(dict(enumerate(graph.neighbors)))
        width = narrowest(graph, Limits()).tree.width
        assert dense_minor(graph, width + 1, Limits()) is None
        if groups := dense_minor(graph, width, Limits()):
            minors += 1
            assert sum(map(len, groups)) == len(set().union(*groups))
            for group in groups:
                assert nx.is_connected(plain.subgraph(group))
                assert sum(nx.cut_size(plain, group, other) > 0 for other in groups if other != group) >= width
        joined = clique(graph, width + 1, Limits())
        assert bool(joined) == (max(map(len, nx.find_cliques(plain))) > width)
        assert all(plain.has_edge(*pair) for pair in combinations(joined or (), 2))
        cycle = short_cycle(graph)
        assert nx.is_path(plain, [*cycle, cycle[0]]) if width > 1 else cycle is None
    assert minors > 100
