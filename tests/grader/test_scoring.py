import pytest

from grader.scoring import exam_maximum, floor_adjustment
from tests.grader.exams import CHOICE, ESSAY, SHAFT, exam_of, scripts_of


@pytest.mark.parametrize(
    ("counting", "cells", "void", "marks", "maximum"),
    [
        ("best", ("1", "4", "3"), (), [0, 4, 3], 8),
        ("first", ("1", "4", "3"), (), [1, 4, 0], 8),
        ("first", ("", "0", "3"), (), [0, 0, 3], 8),
        ("best", ("", "", "3"), (), [0, 0, 3], 8),
        # One who chose the void question is marked on the other; one who did not, on both.
        ("best", ("1", "3", ""), ("1",), [0, 3, 0], 4),
        ("best", ("", "3", "2"), ("1",), [0, 3, 2], 8),
        ("best", ("", "3", ""), ("1",), [0, 3, 0], 8),
        ("first", ("4", "3", "2"), ("1",), [0, 3, 2], 8),
        ("best", ("", "", "2"), ("1", "2"), [0, 0, 2], 4),
    ],
)
def test_two_of_three(counting, cells, void, marks, maximum):
    exam = exam_of(ESSAY, ESSAY, ESSAY, section=f'attempt = 2\ncounting = "{counting}"')
    (script,) = scripts_of(exam, cells, void=void)
    assert [item.marks for item in script.items] == marks
    assert (script.total, script.maximum) == (sum(marks), maximum)


def test_an_uncounted_answer_keeps_its_verdict_and_says_why():
    (script,) = scripts_of(exam_of(ESSAY, ESSAY, section="attempt = 1"), ("3", "4"))
    first = script.items[0]
    assert (first.verdict, first.earned, first.counted) == ("partial", 3, False)
    assert "only the best 1" in first.reason


def test_a_blank_question_does_not_displace_a_negative_mark():
    section = "attempt = 1\nnegative = 0.25"
    exam = exam_of(CHOICE, CHOICE, settings="lowest_total = -9", section=section)
    assert float(scripts_of(exam, ("", "B"))[0].total) == -0.25


def test_the_floor_is_an_adjustment_of_its_own():
    (script,) = scripts_of(exam_of(CHOICE, CHOICE, section="negative = 0.25"), ("B", "C"))
    assert (script.total, floor_adjustment(script)) == (0, 0.5)


def test_a_void_item_leaves_total_and_maximum():
    exam = exam_of(SHAFT)
    (script,) = scripts_of(exam, ("7.96", "46.6", "9"), void=["1b"])
    assert (
        script.total,
        script.maximum,
        exam_maximum(exam, frozenset(exam.parts_by_item["1b"])),
    ) == (2, 4, 4)
