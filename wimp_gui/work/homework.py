"""Writing an assignment with its PDFs, for the command line and for the window."""

from pathlib import Path

from solver.core.limits import Limits
from solver.homework.folder import SOLUTIONS, TASKS, check_folder, handout_pdf, write_folder
from solver.homework.key import Assignment
from solver.homework.plan import Progress
from wimp_gui.picture.export.formats import needing_qt


def write_assignment(
    folder: Path, assignment: Assignment, limits: Limits, progress: Progress, replace: bool = False
) -> list[str]:
    """Nothing is written until all is ready, so a cancelled job leaves no trace. Returns notes."""
    check_folder(folder, replace)
    with needing_qt(folder / TASKS):
        from wimp_gui.picture.export.sheets import printed, printing_notes
    tasks, solutions, handouts = printed(assignment, limits, progress)
    pdfs = {TASKS: tasks, SOLUTIONS: solutions, **dict(zip(map(handout_pdf, assignment.sheets), handouts, strict=True))}
    limits.check()
    return [*printing_notes(assignment), *write_folder(folder, assignment, pdfs, replace)]
