"""The verbs on a graph whose common denominator has thousands of digits."""

import json
from fractions import Fraction

import pytest

from solver.core import limits
from solver.drawings.drawing import Arc, Drawing, Vertex
from solver.formats import lp, write_file
from wimp_gui.cli import main

WEIGHTS = [Fraction(1, 10**40 + i) for i in range(300)]


@pytest.fixture
def file(tmp_path):
    """All has one color, and the arc from 'heavy' overloads the hub."""
    arcs = {(f"v{i}", "hub"): Arc(weight) for i, weight in enumerate(WEIGHTS)} | {("heavy", "hub"): Arc(Fraction(1))}
    path = tmp_path / "hub.wimp"
    write_file(path, Drawing({name: Vertex(name, color=1) for pair in arcs for name in pair}, arcs))
    return str(path)


def test_check_gives_its_verdict_when_the_time_is_up(file, capsys, monkeypatch):
    assert main(["check", file, "--json"]) == 1
    assert len(json.loads(capsys.readouterr().out)["loads"]["hub"]) > 20_000
    monkeypatch.setattr(limits, "_SECONDS_TO_FINISH", 0)
    assert main(["check", file, "--json", "--time-limit", "0"]) == 1
    printed = capsys.readouterr()
    answer = json.loads(printed.out)
    assert (answer["violations"], answer["loads"]["hub"], answer["loads"]["v0"]) == (["hub"], None, "0")
    assert "1 load not added up" in printed.err


def test_a_proof_is_found_and_verified(file, tmp_path):
    proof = str(tmp_path / "proof.json")
    assert main(["prove", file, "-o", proof]) == 0
    assert main(["verify", file, proof]) == 0
    assert main(["verify", file, proof, "--colors", "2"]) == 1


def test_an_integer_program_of_too_many_digits_is_refused(file, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(lp, "_MOST_DIGITS", 1_000_000)
    assert main(["convert", file, str(tmp_path / "hub.lp")]) == 2
    assert "limit of 1,000,000 digits" in capsys.readouterr().err
