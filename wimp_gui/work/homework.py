"""Writing an assignment with its PDFs, for the command line and for the window."""

from pathlib import Path

from solver.core.limits import Limits
from solver.homework.assigning import Progress
from solver.homework.folder import SOLUTIONS, TASKS, check_folder, write_folder
from solver.homework.key import Assignment
from wimp_gui.picture.export.formats import needing_qt


def write_assignment(
    folder: Path, assignment: Assignment, limits: Limits, progress: Progress, replace: bool = False
) -> list[str]:
    """Nothing is written until all is ready, so a cancelled job leaves no trace. Returns notes."""
    check_folder(folder, replace)
    with needing_qt(folder / TASKS):
        from wimp_gui.picture.export.sheets import printing_notes, solutions_pdf, tasks_pdf
    pdfs = {
        TASKS: tasks_pdf(assignment, limits, lambda done, total: progress(done, 2 * total)),
        SOLUTIONS: solutions_pdf(assignment, limits, lambda done, total: progress(total + done, 2 * total)),
    }
    limits.check()
    return [*printing_notes(assignment), *write_folder(folder, assignment, pdfs, replace)]
