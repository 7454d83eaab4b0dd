"""Release 046c4a8 wrote the keys, the answers and the marks in `homework/`. Never write them anew."""

import json
from pathlib import Path

import pytest

from solver.core.limits import Limits
from solver.homework.key import read_key
from solver.homework.marking import mark_class, table


@pytest.mark.parametrize("kind", ["color", "decompose", "table"])
def test_homework_of_the_release_is_marked_as_it_was(kind):
    folder = Path(__file__).with_name("homework") / kind
    before = [json.loads(line) for line in (folder / "marks.jsonl").read_text("utf-8").splitlines()]
    now = map(table.record, mark_class(folder / "answers", read_key(folder), Limits()))
    assert [{key: new[key] for key in old} for old, new in zip(before, now, strict=True)] == before
