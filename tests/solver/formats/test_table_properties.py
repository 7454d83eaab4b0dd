"""What must not change the graph that a table gives: other names, another separator, letter case, padding, a title."""

import random
from fractions import Fraction

import pytest
from workbooks import workbook

from solver.core.errors import InputError
from solver.formats import read_data
from solver.formats.options import ReadOptions

NAMES = [
    list("abcdef"),
    list("012345"),
    ["Ann", "Bo", "Cy", "friend", "Ed", "Flo"],
    ["Kunde", "Laden", "Markt", "Platz", "Hafen", "Mühle"],
    [f"v{i}" for i in range(1, 7)],
    [f"AP-{i}" for i in range(1, 7)],
    ["東京", "Oslo", "x_2", "Q", "Łódź", "n7"],
]
HEADERS = [["source", "target", "weight"], ["From", "To", "W"], ["AP", "neighbor", "overlap"]]
TITLES = ["Exercise 3", "Survey, May 2024", "Interference in the north wing", "Campus network"]


def sample(rng):
    pairs = rng.sample([(u, v) for u in range(6) for v in range(6) if u != v], rng.randint(2, 9))
    weighted = rng.random() < 0.5
    return {pair: [rng.choice(["0.5", "0.25", "1"])] if weighted else [] for pair in pairs}


def table(arcs, names, kind, header):
    if kind == "matrix":
        cells = [[(arcs[u, v] or ["1"])[0] if (u, v) in arcs else "0" for v in range(6)] for u in range(6)]
        return [["", *names], *([name, *row] for name, row in zip(names, cells))]
    rows = [[names[u], names[v], *weight] for (u, v), weight in arcs.items()]
    return [header[: len(rows[0])], *rows] if kind == "header" else rows


def is_right(found, arcs, names):
    truth = {(names[u], names[v]): Fraction((weight or [1])[0]) for (u, v), weight in arcs.items()}
    return {pair: arc.weight for pair, arc in found.drawing.arcs.items()} == truth


def text_of(rows, separator=","):
    return "".join(separator.join(row) + "\n" for row in rows).encode()


@pytest.mark.parametrize("kind", ["bare", "header", "matrix"])
def test_renaming_the_vertices_never_changes_the_graph(kind):
    for seed in range(60):
        rng = random.Random(seed)
        arcs, header = sample(rng), rng.choice(HEADERS)
        for pool in NAMES[:1] + NAMES[2:]:  # numbers are no ordinary names: they may be counts or a matrix
            rows = table(arcs, names := rng.sample(pool, 6), kind, header)
            assert is_right(read_data(text_of(rows, rng.choice(",; \t"))), arcs, names), rows


@pytest.mark.parametrize("first", ["source,target", "start,end", "u,v", "parent,child", "id1,id2"])
def test_a_name_that_is_a_heading_may_cost_an_arc_but_a_note_says_so(first):
    found = read_data(f"{first}\nAnn,Bo\nBo,Cy\n".encode())
    assert len(found.drawing.arcs) == 2 and "header" in " ".join(found.notes)


@pytest.mark.parametrize("kind", ["bare", "header", "matrix"])
def test_separator_case_padding_and_title_cause_no_silent_misread(kind):
    right = 0
    for seed in range(150):
        rng = random.Random(seed)
        arcs, names = sample(rng), rng.sample(rng.choice(NAMES), 6)
        rows = table(arcs, names, kind, list(map(rng.choice([str, str.upper, str.lower]), rng.choice(HEADERS))))
        rows.insert(rng.randint(0, len(rows)), rng.choice([[], [""] * len(rows[0])]))
        rows[:0] = [[rng.choice(TITLES)]] if rng.random() < 0.5 else []
        data = workbook(rows) if seed % 30 == 0 else text_of(rows, rng.choice(",; \t"))
        try:
            found = read_data(data)
        except InputError:
            continue
        if is_right(found, arcs, names):
            right += 1
        else:
            assert any(
                is_right(read_data(data, "", ReadOptions().following(reading)), arcs, names)
                for doubt in found.doubts
                for reading in doubt.readings
            ), rows
    assert right > 140


@pytest.mark.parametrize("slip", ["CY", "Cy."])
def test_a_slip_in_a_name_makes_another_vertex_and_a_note(slip):
    found = read_data(f"Ann,Cy,0.5\n{slip},Bo,0.5\n".encode())
    assert len(found.drawing.vertices) == 4 and any("look alike" in note for note in found.notes)


@pytest.mark.parametrize("text", ["6\t6\t1\n3\t2\t5\t3\n", "Survey, May 2024\n1;2;3\n2;3\n3;1;2\n"])
def test_each_reading_on_offer_gives_what_it_says(text):
    with pytest.raises(InputError) as asked:
        read_data(text.encode())
    offered = [reading for reading in asked.value.readings if "neighbors" in reading.meaning]
    for reading in offered:
        found = read_data(text.encode(), options=ReadOptions().following(reading))
        assert ("6" in found.drawing.vertices) == ("part of the graph" in reading.meaning)
        assert set(found.drawing.vertices) <= set("12356") and "with its neighbors" in " ".join(found.notes)
    assert offered
