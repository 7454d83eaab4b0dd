"""Sweeps against the ordinary solver, the published counts, and themselves after a kill."""

import json
import math
import random
import shutil
import subprocess
import sys
import time
from collections import Counter
from fractions import Fraction
from itertools import combinations, permutations, product
from pathlib import Path

import networkx as nx
import pytest
from paths import MAIN

from solver.core.errors import InputError
from solver.core.limits import LimitReached, Limits
from solver.formats import read_file
from solver.formats.listings.graph6 import encoded
from solver.sweeps import classes, counting, instances, shards
from solver.sweeps.counting import SKIPPED, Caps
from solver.sweeps.expressions import Expression
from solver.sweeps.instances import NAMES, Facts, Instance, lines_of
from solver.sweeps.question import Question
from solver.sweeps.running import Source, sweep
from solver.sweeps.table import caps_for

HALF = Fraction(1, 2)
CONJECTURE = "--weights", "1/2,1", "--where", "heavy_degree <= 1", "--claim", "chi <= 2"
EAGER_TO_SAVE = """
import runpy, sys, solver.sweeps.running as running
running._SECONDS_BETWEEN_SAVES, sys.argv = 0, sys.argv[1:]
runpy.run_path(sys.argv[0], run_name="__main__")
"""


def swept(text, **asked):
    return sweep(Source("lines", lines=text.encode().splitlines(True)), Question(**asked), Limits())


@pytest.fixture(scope="module", autouse=True)
def compiled():
    counting.await_kernel(Limits())


@pytest.mark.parametrize(
    ("name", "total"),
    [
        ("graphs", 288266),
        ("connected", 273193),
        ("subcubic", 8095),
        ("cubic", 4681),
        ("tournaments", 198948),
        ("digraphs", 9846),
    ],
)
def test_the_catalogues_have_the_published_sizes(name, total):
    kind = classes.CLASSES[name]
    tally = sweep(Source(name, range(1, kind.shipped + 1)), Question(tally="n"), Limits()).totals.tally
    assert (
        tally == {str(n): kind.count(n) for n in range(1, kind.shipped + 1) if kind.count(n)} and tally.total() == total
    )


@pytest.mark.parametrize("seed", range(40))
def test_the_kernel_agrees_with_the_ordinary_solver_on_every_weighting(seed):
    rng = random.Random(seed)
    weights = rng.sample([Fraction(1), HALF, Fraction(1, 3), Fraction(2, 3), Fraction(3, 10)], 1 + seed % 3)
    n, directed = rng.randint(1, 11 if len(weights) == 1 else 4), seed % 2
    pairs = list((permutations if directed else combinations)(range(n), 2))
    code = encoded(n, rng.sample(pairs, min(len(pairs), {1: rng.randint(0, 70), 2: 7, 3: 4}[len(weights)])), directed)
    where = rng.choice(
        [
            "True",
            "heavy_degree <= 1",
            "W < 3 and chi > 1",
            "not heavy_degree >= max_degree",
            "heavy_degree == 2 or W > n",
        ]
    )
    value = " + ".join(f"{1000**i} * min({name}, 999)" for i, name in enumerate(NAMES[seed // 2 % 2 :: 2]))
    question = Question(weights, where, tally=value)
    every = [Facts(Instance(code, each), None) for each in product(weights, repeat=len(lines_of(code)[1]))]
    expected = Counter(str(question.asked(facts)) for facts in every if question.where(facts))
    assert swept(code, weights=weights, where=where, tally=value).totals.tally == expected


def test_the_kernel_finds_the_published_planar_graphs_and_the_widths_and_girths_of_large_ones():
    planar = sweep(Source("connected", range(5, 9)), Question(where="planar", tally="n"), Limits()).totals.tally
    assert planar == {"5": 20, "6": 99, "7": 646, "8": 5974}  # A003094
    graphs = nx.grid_2d_graph(4, 8), nx.dodecahedral_graph(), nx.heawood_graph(), nx.path_graph(32), nx.cycle_graph(33)
    text = b"".join(nx.to_sparse6_bytes(nx.convert_node_labels_to_integers(each)) for each in graphs).decode()
    tally = swept(text, tally="100 * planar + 10 * treewidth + min(girth, 9)").totals.tally
    assert tally == dict.fromkeys(["144", "165", "56", "119", "129"], 1)


@pytest.mark.parametrize(
    ("where", "caps"),
    [
        ("not planar and chi > 2", SKIPPED),
        ("n > 6 or girth > 3", SKIPPED),
        ("n > 6 or chi > 3", Caps()),
        ("not 2 * heavy_degree >= n", Caps(most_heavy=2)),
        ("n > 6 or 1 < W / n <= 2", Caps(least_total=13, most_total=24)),
        ("floor(sqrt(W)) == 2", Caps(least_total=8, most_total=17)),
    ],
)
def test_the_condition_rules_out_weightings_before_they_are_made(where, caps):
    assert caps_for(Question([HALF], where, tally="chi"), ("n", 6), ("girth", 3), ("planar", True)) == caps


def test_a_condition_on_the_graph_skips_all_of_its_weightings():
    cliques = "".join(nx.to_graph6_bytes(nx.complete_graph(n)).decode() for n in (3, 11, 20, 33))
    totals = swept(cliques, weights=[HALF, Fraction(1)], where="max_degree < 3", tally="chi").totals
    assert (totals.graphs, totals.tally) == (4, {"2": 7, "3": 1})


def test_a_class_that_comes_out_short_gives_no_totals(monkeypatch):
    monkeypatch.setattr(classes, "part_of", lambda *_: iter([b"Bw\n"]))
    with pytest.raises(InputError, match="the class has 2"):
        sweep(Source("connected", range(3, 4)), Question(tally="chi"), Limits())


def test_the_conjecture_fails_on_five_vertices(wimp, tmp_path):
    status, out, _ = wimp("sweep", "subcubic", "--vertices", "3..7", *CONJECTURE, "-o", tmp_path, "--json")
    drawings = [read_file(tmp_path / path).drawing for path in json.loads(out)["examples"]]
    sizes = [len(drawing.vertices) for drawing in drawings]
    assert status == 1 and sizes[0] == 5 and sizes == sorted(sizes) and len(sizes) == json.loads(out)["found"]
    assert all(max(each.colors()) == 3 and all(v.at is not None for v in each.vertices.values()) for each in drawings)
    assert "another sweep" in wimp("sweep", "cubic", "--vertices", "4", *CONJECTURE, "-o", tmp_path)[2]


def test_other_values_come_from_the_graph_and_the_papers_bounds_hold():
    petersen, tree = (nx.to_graph6_bytes(each).decode() for each in (nx.petersen_graph(), nx.path_graph(4)))
    assert swept(petersen + tree, tally="girth").totals.tally == {"5": 1, "inf": 1}
    assert swept(petersen + tree, where="not planar", tally="treewidth").totals.tally == {"4": 1}
    claim = "bound_chromatic <= chi <= min(bound_total_weight, bound_subcubic)"
    totals = sweep(Source("connected", range(2, 5)), Question([HALF, Fraction(1)], claim=claim), Limits()).totals
    assert (totals.found, totals.instances) == (0, 2 + 4 + 8 + 8 + 8 + 16 + 16 + 32 + 64)


def test_sparse6_large_graphs_comments_and_line_ends_are_read():
    lines = nx.to_sparse6_bytes(nx.cycle_graph(5)), b"\n# odd and even\n", nx.to_graph6_bytes(nx.cycle_graph(40))
    totals = swept(b"".join(lines).decode().replace("\n", "\r\n").rstrip(), tally="chi").totals
    assert (totals.graphs, totals.tally) == (2, {"3": 1, "2": 1})


@pytest.mark.parametrize("bad", ["D]", "D]w?", "D]x", "a b", "é", "&"])
def test_a_bad_line_is_named(bad):
    with pytest.raises(InputError, match="line 4: "):
        swept(f"D]w\n\nD]w\n{bad}\nD]w\n", tally="chi")


def test_what_runs_out_of_time_is_undecided_and_does_not_hold(monkeypatch, tmp_path):
    def too_slow(*_):
        raise LimitReached("time")

    monkeypatch.setattr(counting, "_MOST_STEPS", 5)
    assert swept("D~{\nA_\n", tally="chi").totals.tally == {"5": 1, "2": 1}  # K5 is left to the ordinary solver
    monkeypatch.setattr(instances, "run_task", too_slow)
    outcome = swept("D~{\nA_\n", claim="chi <= 2")
    assert (outcome.complete, outcome.totals.instances, outcome.totals.hard[0].code) == (False, 1, "D~{")
    assert not swept("D~{\nA_\n", claim="bound_chromatic <= 2").complete
    source = Source("lines", lines=[b"D~{\n"])
    assert not sweep(source, Question(claim="chi <= 2", seconds=1), Limits(), tmp_path).complete
    monkeypatch.undo()
    assert sweep(source, Question(claim="chi <= 2", seconds=2), Limits(), tmp_path).totals.found == 1
    assert [path.name for path in tmp_path.glob("*.wimp")] == ["example-001.wimp"]


def test_a_sweep_that_is_stopped_does_not_wait_for_the_ordinary_solver():
    calls = list(range(20))
    hard = nx.to_graph6_bytes(nx.gnp_random_graph(150, 0.5, seed=1), header=False)
    with pytest.raises(IndexError):
        shards.run_shard(shards.Shard(text=hard), Question(tally="chi", seconds=60), calls.pop)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0.1 + 0.2 == 0.3", True),
        ("1/3 * n", 1),
        ("sqrt(2) * sqrt(2) == 2", True),
        ("ceil(sqrt(8) * sqrt(2))", 4),
        ("2 ** n % 5", 3),
        ("n / girth + 1/3", Fraction(1, 3)),
        ("floor(girth / 2) > n and girth // 2 > n and sqrt(girth) > n", True),
    ],
)
def test_expressions_are_exact(text, value):
    assert Expression(text, NAMES)(lambda name: math.inf if name == "girth" else 3) == value


@pytest.mark.parametrize("claim", ["girth % 2 == 0", "girth - girth == 0", "0 * girth < 1"])
def test_what_infinity_leaves_open_is_neither_true_nor_false(claim):
    with pytest.raises(InputError, match=r"no value.*infinity"):
        swept("Bg", claim=claim)


@pytest.mark.parametrize(
    ("text", "column"),
    [("chi <= dleta", 7), ("chi = 2", 4), ("n.real", 0), ("1 + open('x')", 4), ("n ^ 2", 2), ("n < 'a'", 4)],
)
def test_a_mistake_is_shown_in_place_with_the_names(text, column):
    with pytest.raises(InputError, match="heavy_degree") as refusal:
        Expression(text, NAMES)
    assert str(refusal.value).splitlines()[1:3] == [f"  {text}", f"  {' ' * column}^"]


def test_what_cannot_be_done_is_said_beforehand(wimp, monkeypatch):
    assert "hopeless" in wimp("sweep", "graphs", "--vertices", "1..14", "--tally", "chi")[2]
    assert "hopeless" in wimp("sweep", "graphs", "--vertices", "9", "--weights", "1/3,1/2,1", "--tally", "chi")[2]
    assert "divides by zero" in wimp("sweep", "graphs", "--vertices", "2", "--tally", "1 / arcs")[2]
    monkeypatch.setattr(shutil, "which", lambda program: None)
    assert "install nauty" in wimp("sweep", "cubic", "--vertices", "18", "--tally", "chi")[2]


@pytest.mark.skipif(not (shutil.which("geng") or shutil.which("nauty-geng")), reason="nauty is not installed")
def test_beyond_the_catalogue_nauty_makes_the_graphs():
    assert sweep(Source("subcubic", range(12, 13)), Question(tally="n"), Limits()).totals.tally == {"12": 19430}


def test_a_killed_sweep_goes_on_to_the_same_result(tmp_path):
    """Its pipe stays open, so it cannot end before the kill."""
    filler = b"Bw\n" * 99  # so that each shard has one cubic graph
    text = b"".join(line + filler for n in (8, 10) for line in next(classes.part_of("cubic", n, 0, 1)).splitlines(True))
    asked, broken = (*CONJECTURE, "--jobs", "1", "--json", "-o"), tmp_path / "broken"
    command = [sys.executable, "-c", EAGER_TO_SAVE, MAIN, "sweep", "-", *asked, broken]
    with subprocess.Popen(command, stdin=subprocess.PIPE, bufsize=0, cwd=Path(MAIN).parent) as child:
        child.stdin.write(text)
        while not (broken / "sweep.json").exists() and child.poll() is None:
            time.sleep(0.01)
        child.kill()

    def piped(lines, folder):
        return sweep(Source("-", lines=lines.splitlines(True)), question, Limits(), folder)

    question = Question([HALF, Fraction(1)], "heavy_degree <= 1", "chi <= 2")
    resumed, whole = piped(text, broken), piped(text, tmp_path / "whole")
    assert "Went on after" in resumed.notes[0] and resumed.totals == whole.totals and whole.totals.found == 7
    assert [path.read_bytes() for path in resumed.paths] == [path.read_bytes() for path in whole.paths]
    with pytest.raises(InputError, match="other graphs"):
        piped(text[::-1], broken)
