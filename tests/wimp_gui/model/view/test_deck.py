"""A run as slides, from the command line and from the window."""

import json
import re

import pytest
from paths import VALID
from pypdf import PdfReader

from solver.algorithms.task import Task
from solver.core.limits import Limits
from solver.core.steps import Reuse, Store, Try
from solver.decomposition.treewidth import narrowed
from solver.formats import read_file
from solver.solving.result import run_task
from wimp_gui.assets import examples
from wimp_gui.model.view import deck

STRIP = next(path for path in examples() if "strip" in path.stem)


def texts(path, first=None):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages[:first]]


def steps_of(path, algorithm):
    graph, seen = read_file(path).drawing.graph(), []
    tree = narrowed(graph, Limits()).centered()
    run_task(Task(graph, decomposition=tree, observer=lambda step, _: seen.append(step)), algorithm)
    return seen


def test_the_key_steps_are_pages_of_real_text(wimp, tmp_path):
    status, out, _ = wimp("slides", STRIP, "-o", tmp_path / "run.pdf", "--json")
    pages, steps = texts(tmp_path / "run.pdf", 20), steps_of(STRIP, "indegree")[:40]  # reading them all is slow
    assert status == 0 and json.loads(out)["pages"] == len(PdfReader(tmp_path / "run.pdf").pages)
    shown = {int(re.search(r"step (\d+)", page)[1]): page for page in pages}
    for number, step in enumerate(steps, 1):
        if isinstance(step, Store | Reuse):
            assert f"of bag {step.bag + 1}:" in shown[number] and ("Reused:" in shown[number]) == isinstance(
                step, Reuse
            )
        assert not (isinstance(step, Try) and number in shown)
    assert "Done: a valid coloring with 2 colors" in PdfReader(tmp_path / "run.pdf").pages[-1].extract_text().replace(
        "\t", " "
    )
    assert not any(page.images for page in PdfReader(tmp_path / "run.pdf").pages[:5])


@pytest.mark.parametrize("algorithm", ["precision", "search"])
def test_detail_has_a_page_for_every_step(wimp, tmp_path, algorithm):
    assert wimp("slides", VALID, "--detail", "--algorithm", algorithm, "-o", tmp_path / "run.pdf")[0] == 0
    assert len(PdfReader(tmp_path / "run.pdf").pages) == len(steps_of(VALID, algorithm)) + 1


def test_too_few_colors_end_in_a_no(wimp, tmp_path):
    assert wimp("slides", VALID, "--colors", 1, "-o", tmp_path / "run.pdf")[0] == 0
    assert "no valid coloring with 1 color" in texts(tmp_path / "run.pdf")[-1]


@pytest.mark.parametrize(("limit", "named"), [("MOST_PAGES", "20 pages"), ("MOST_STEPS", "20 steps")])
def test_a_long_run_is_refused_and_writes_nothing(wimp, tmp_path, monkeypatch, limit, named):
    monkeypatch.setattr(deck, limit, 20)
    status, _, err = wimp("slides", STRIP, "-o", tmp_path / "run.pdf")
    assert status == 2 and named in err and not list(tmp_path.iterdir())


def test_the_window_exports_the_chosen_algorithm(user, tmp_path):
    user.example("valid")
    user.use("precision")
    user.export("slides", tmp_path / "run.pdf")
    assert "Algorithm 2" in texts(tmp_path / "run.pdf", 1)[0]
