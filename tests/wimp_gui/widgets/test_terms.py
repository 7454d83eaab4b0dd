from PySide6.QtCore import QEvent, QPoint
from PySide6.QtGui import QHelpEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolTip

from wimp_gui.model.glossary import TERMS, mentions

MEANING = {term.name: term.meaning[:25].partition("'")[0] for term in TERMS}


def tip(label):
    QApplication.sendEvent(label, QHelpEvent(QEvent.Type.ToolTip, QPoint(2, 2), label.mapToGlobal(QPoint(2, 2))))
    QToolTip.hideText()
    return label.toolTip()


def test_only_whole_words_count_and_each_once():
    found = mentions("Bags, an arrow, a bag, the treewidth, a download, rows and a statement")
    assert [mention.term.name for mention in found] == ["bag", "treewidth", "row"]


def test_labels_explain_the_terms_that_they_show_now(user):
    user.example("strip")
    assert "<b>treewidth</b>" in tip(user.window.docks.tree.width_label)
    sentence = user.window.step_bar.sentence
    for _ in range(2):
        user.step()
    assert MEANING["bag"] in tip(sentence) and MEANING["load"] not in tip(sentence)
    for _ in range(3):
        user.step()
    assert MEANING["load"] in tip(sentence) and MEANING["bag"] not in tip(sentence)
    assert "<b>row</b>" in tip(user.panel("table").rows.heading)


def test_each_term_in_the_tour_has_its_own_tip(user):
    user.command("tour")
    QTest.qWait(10)
    question, tips = user.window.tour_bar.question, set()
    for x in range(0, question.width(), 5):
        QTest.mouseMove(question, QPoint(x, question.height() // 2))
        tips.add(question.toolTip())
    QToolTip.hideText()
    assert len(tips) == 2 and MEANING["load"] in max(tips)
