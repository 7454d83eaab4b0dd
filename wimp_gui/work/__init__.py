"""Everything slow. Each worker has a thread, which hands its jobs to a child process or else runs them itself."""

from typing import TYPE_CHECKING

from wimp_gui.deferred import Deferred

if not TYPE_CHECKING:  # the jobs bring in most of the solver
    exporting, jobs, questions = (Deferred(f"{__name__}.{name}") for name in ("exporting", "jobs", "questions"))
    phasing = Deferred(f"{__name__}.phasing")
