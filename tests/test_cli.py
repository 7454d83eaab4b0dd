import json
import subprocess
import sys
from pathlib import Path

import oracle
import pytest

from wimp_gui import launch, system
from wimp_gui.assets import examples

VALID, OVERLOADED, PRISM, PETERSEN = examples()[:4]
MAIN = Path(__file__).parent.parent / "main.py"


@pytest.mark.parametrize("algorithm", ["indegree", "precision"])
def test_solve_answers_counts_and_saves(wimp, tmp_path, algorithm):
    status, out, _ = wimp("solve", OVERLOADED, "--algorithm", algorithm, "--count", "--json", "-o", tmp_path / "o.wimp")
    answer = json.loads(out)
    assert (status, answer["status"], answer["lower"], answer["upper"], answer["count"]) == (0, "optimal", 2, 2, 14)
    assert oracle.is_valid(oracle.digraph(oracle.FIGURE_1), answer["coloring"])
    assert wimp("check", tmp_path / "o.wimp")[0] == 0


def test_too_few_colors_is_a_no(wimp):
    status, out, _ = wimp("solve", PETERSEN, "--colors", 2, "--json")
    assert (status, json.loads(out)["status"]) == (1, "infeasible")


def test_check_judges_each_file_even_past_a_bad_one(wimp):
    status, out, err = wimp("check", VALID, "missing.wimp", OVERLOADED, "--json")
    good, _, bad = map(json.loads, out.splitlines())
    assert status == 2 and "missing.wimp" in err and good["valid"]
    assert (bad["valid"], bad["violations"], bad["loads"]["c"], bad["loads"]["a"]) == (False, ["c"], "1", "9/10")


@pytest.mark.parametrize(
    "words", [["solve"], ["solve", PRISM, "--colors", "0"], ["solve", PRISM, "--time-limit", "x"], ["slove"]]
)
def test_bad_usage_exits_with_2(wimp, words):
    status, out, err = wimp(*words)
    assert (status, out) == (2, "") and "error" in err


def test_the_verbs_do_not_load_qt():
    program = "import sys; from wimp_gui.cli import main; main(sys.argv[1:]); sys.exit('PySide6' in sys.modules)"
    assert subprocess.call([sys.executable, "-c", program, "solve", PRISM], cwd=MAIN.parent) == 0


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere there is always a display")
def test_without_a_display_or_a_library_it_says_what_to_do(monkeypatch):
    done = subprocess.run([sys.executable, MAIN], env={"PATH": ""}, capture_output=True, text=True)
    assert done.returncode == 2 and "no display" in done.stderr and "wimp solve" in done.stderr
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    monkeypatch.setenv("DISPLAY", ":0")
    monkeypatch.setitem(system.FOR_X11, "libnowhere.so.4", "libnowhere4")
    assert "apt-get install libnowhere4" in launch.obstacle()
