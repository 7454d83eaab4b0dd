"""The kernels that come with an installed application. `scripts/try-bundle` loads the real library."""

import _ctypes
import shutil
from pathlib import Path

import pytest

from solver.portfolio.compiled import shipped
from solver.portfolio.compiled.library import Library


@pytest.fixture
def folder(tmp_path, monkeypatch):
    shutil.copytree(shipped._FOLDER.parent / "prices" / "kernels", tmp_path / "prices" / "kernels")
    (tmp_path / "compiled").mkdir()
    monkeypatch.setattr(shipped, "_FOLDER", tmp_path / "compiled")
    return tmp_path / "compiled"


def test_a_library_of_other_kernels_is_not_taken(folder):
    (file := folder / shipped.file_name()).touch()
    assert shipped.library() == file
    source = max((folder.parent / "prices" / "kernels").glob("*.py"))
    source.write_bytes(source.read_bytes() + b"\n")
    assert shipped.library() is None


def test_a_damaged_library_is_a_reason_and_no_crash(folder):
    (folder / shipped.file_name()).write_bytes(b"not a library")
    library = Library()
    library.warm()
    assert not library.kernels
    assert "could not be loaded" in library.why_unavailable


@pytest.mark.skipif(not hasattr(_ctypes, "__file__"), reason="this Python has no separate library at hand")
def test_a_library_that_lacks_a_kernel_is_refused():
    with pytest.raises(OSError, match="wimp_"):
        shipped.loaded(Path(_ctypes.__file__))
