import time

import pytest

from solver.portfolio.compiled.library import LIBRARY


@pytest.fixture(scope="session")
def machine_code():
    while not LIBRARY.kernels:
        assert not LIBRARY.why_unavailable
        LIBRARY.fetch()
        time.sleep(0.1)
    return LIBRARY.kernels


@pytest.fixture
def run_plain(monkeypatch):
    """From its call on, the kernels run as they do while their machine code is on its way."""

    def switch():
        monkeypatch.setattr(LIBRARY, "kernels", {})
        monkeypatch.setattr(LIBRARY, "_plain_seconds", 0)
        monkeypatch.setattr(LIBRARY, "note_plain_run", lambda seconds: None)

    return switch


@pytest.fixture(params=["compiled", "plain"])
def either_path(request, machine_code, run_plain):
    if request.param == "plain":
        run_plain()
