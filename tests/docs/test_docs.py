import re

import pytest
from paths import MAIN

import solver
from solver.formats import read_data
from solver.homework.recipe import read_recipe

PAGES = [MAIN.parent / "README.md", *sorted((MAIN.parent / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_work_and_the_links_lead_somewhere(page, tmp_path):
    text = page.read_text("utf-8")
    for language, block in re.findall(r"```(\w+)\n(.*?)```", text, re.DOTALL):
        if language == "python":
            exec(block, {})
        elif "wimp recipe" in block:
            (tmp_path / "recipe.json").write_text(block, "utf-8")
            assert read_recipe(tmp_path / "recipe.json").questions
        elif language in ("json", "text"):
            assert read_data(block.encode()).drawing.arcs
    assert all((page.parent / target).exists() for target in re.findall(r"\]\(([^)#]+)", text))


def test_all_that_the_library_exports_is_documented():
    text = (MAIN.parent / "docs" / "library.md").read_text("utf-8")
    assert all(re.search(rf"`{name}\b", text) for name in solver.__all__)
