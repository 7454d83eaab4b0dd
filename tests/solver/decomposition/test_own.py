import json
import random
from itertools import combinations

import networkx as nx
import pytest

from solver.core.graph import Graph
from solver.decomposition.own import OwnTree, as_own, check, eliminate, fill_edges
from solver.decomposition.tree import Rule
from solver.formats import read_data, wimp


def random_graph(rng):
    shape = nx.gnp_random_graph(rng.randint(1, 6), 0.4, rng.randrange(10**6))
    return shape, Graph.from_arcs(map(str, shape), [(str(u), str(v), 1) for u, v in shape.edges])


def test_the_check_agrees_with_the_definition_after_any_edits():
    rng, seen = random.Random(1), set()
    for _ in range(300):
        shape, graph = random_graph(rng)
        own = as_own(eliminate(graph, rng.sample(list(shape), len(shape))), list(shape))
        for _ in range(rng.randint(0, 3)):
            v, a, b = rng.choice(list(shape)), rng.randrange(len(own.bags)), rng.randrange(len(own.bags))
            edits = [own.with_vertices([v], a), own.with_vertices([v], None), own.without_vertices([v], a)]
            own = rng.choice([e for e in [*edits, own.without_bag(a), own.toggled(a, b) if a != b else own] if e.bags])
        tree = nx.empty_graph(len(own.bags))
        tree.add_edges_from(own.edges)
        homes = {v: {i for i, bag in enumerate(own.bags) if v in bag} for v in shape}
        split = any(home and not nx.is_connected(tree.subgraph(home)) for home in homes.values())
        broken = {
            Rule.VERTICES: not all(homes.values()),
            Rule.ARCS: any(homes[u] and homes[v] and not homes[u] & homes[v] for u, v in shape.edges),
            Rule.TREE: not nx.is_tree(tree),
            Rule.CONNECTED: nx.is_tree(tree) and split,
        }
        rules = {fault.rule for fault in check(own, graph, list(shape)).faults}
        assert rules == {rule for rule in Rule if broken[rule]}
        seen |= rules
    assert seen == set(Rule)


def test_an_elimination_makes_the_bags_and_fill_of_the_game_and_its_edges_separate():
    rng = random.Random(2)
    for _ in range(100):
        shape, graph = random_graph(rng)
        order, left, bags, fill = rng.sample(list(shape), len(shape)), shape.copy(), [], set()
        for v in order:
            bags.append(tuple(sorted([v, *left[v]])))
            fill |= {pair for pair in combinations(sorted(left[v]), 2) if not left.has_edge(*pair)}
            left.add_edges_from(combinations(list(left[v]), 2))
            left.remove_node(v)
            tree = eliminate(graph, order[: len(bags)])
            assert (tree.bags, fill_edges(graph, tree)) == (bags, fill)
        assert not tree.faults(graph)
        for child in tree.hanging():
            shared, below, above = tree.separation(child)
            assert shared == set(bags[child]) & set(bags[tree.parent[child]])
            assert shared | below | above == set(shape) and not list(nx.edge_boundary(shape, below, above))


def opened(entry):
    arcs = [{"from": u, "to": v, "weight": "1"} for u, v in ("ab", "bc")]
    document = {"format": "wimp", "version": 1, "vertices": [{"id": v} for v in "abc"], "arcs": arcs}
    return read_data(json.dumps(document | {"decomposition": entry}).encode(), ".wimp")


@pytest.mark.parametrize(
    "entry",
    [
        {"order": ["b", "a"]},
        {"bags": [["a", "b"], ["b", "c"]], "edges": [[1, 2]], "root": 2, "valid": True},
        {"bags": [["a"], []], "edges": [], "root": 1, "valid": False},
    ],
)
def test_it_is_saved_finished_or_not(entry):
    found = opened(entry)
    assert isinstance(found.drawing.decomposition, OwnTree) and not found.notes and not found.drawing.about.extra
    assert json.loads(wimp.write(found.drawing))["decomposition"] == entry


@pytest.mark.parametrize(
    ("entry", "why"),
    [
        ({"order": ["z"]}, "the order holds 'z'"),
        ({"order": ["a", "a"]}, "twice"),
        ({"bags": [["a", "b"], ["c"]], "edges": [[1, 2]], "valid": True}, "no bag holds both 'b' and 'c'"),
        ({"bags": [["a"]], "edges": [[1, 2]]}, "edge 1 names bag"),
        ({"bags": [["a"]], "edges": [[1, 1]]}, "does not join two"),
        ({"bags": [[["a"]]]}, "bag 1 holds"),
        ({"bags": 3}, "not a list"),
    ],
)
def test_one_that_does_not_fit_is_set_aside_and_not_lost(entry, why):
    found = opened(entry)
    assert found.drawing.decomposition is None and why in found.notes[0]
    saved = wimp.write(found.drawing)
    assert json.loads(saved)["decomposition set aside"] == entry and not read_data(saved.encode(), ".wimp").notes


def test_another_tools_key_of_that_name_is_left_alone():
    found = opened({"method": "nested"})
    assert not found.notes and json.loads(wimp.write(found.drawing))["decomposition"] == {"method": "nested"}
