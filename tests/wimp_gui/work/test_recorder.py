"""Turning steps into frames."""

import pickle

from solver.core.steps import Attempt, Distribute, Reject, Reuse, Try
from solver.decomposition.tree import Decomposition
from wimp_gui.model.run.history import MOST_FRAMES, History
from wimp_gui.work.recorder import Recorder, Request


def test_many_steps_keep_memory_bounded():
    history = History()
    recorder = Recorder(Decomposition([range(3)], []), history.extend, lambda wait: Request(steps=5000))
    step = Try(0, 1)
    for _ in range(300_000):
        recorder(step, [1, 2, 0])
    recorder.finish()
    assert history.frames[-1].number == 300_000 and len(history.frames) == MOST_FRAMES
    assert len(pickle.dumps((history, vars(recorder) | {"_receive": None}))) < 2_000_000


def test_work_and_savings_start_afresh_with_each_number_of_colors():
    history = History()
    recorder = Recorder(Decomposition([(0, 1), (1,)], [(0, 1)]), history.extend, lambda wait: Request(steps=9))
    sums = Distribute(0, 1, (), (), (), pairs=6, visited=4, kept=2, followed=(), paid=())
    for step in Attempt(-1, 1), Reject(0, 1, 1), Reuse(1, (1,), (1,), True, 7), sums, Attempt(-1, 2), Try(0, 1):
        recorder(step, [1, 1])
    recorder.finish()
    assert [(frame.work, frame.saved) for frame in history.frames] == [(0, 0), (1, 0), (1, 7), (5, 7), (0, 0), (1, 0)]
    assert history.frames[-1].states_visited() == [6, 0]
