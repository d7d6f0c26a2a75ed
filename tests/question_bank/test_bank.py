"""The built-in bank. `make check-bank` checks it at 1,000 draws a question; this uses a few."""

import fnmatch

import pytest

import examsmith
from question_bank.bank import Bank
from question_bank.courses import courses
from question_bank.loading.question import load_question

BANK = Bank()
UNITS = [unit for course in courses().values() for unit in course.units]
DRAWS = 6


@pytest.mark.parametrize("topic", BANK.topics)
def test_every_question_passes_with_no_advice(topic):
    checks = examsmith.check(topic, draws=DRAWS)
    assert {each.question: list(map(str, each.findings)) for each in checks if each.findings} == {}


def test_every_question_is_fit_for_its_kind():
    for entry in BANK.entries:
        source = BANK.source(entry.id)
        question = load_question(source)
        assert "\nlevel = " in source.text and "\nminutes = " in source.text, entry.id
        if entry.kind == "concept":
            items = question.parts[0].items
            assert len(items) >= 8 and all(item.explain for item in items), entry.id
        else:
            assert question.slips and "from the printed page alone" in source.text, entry.id


def test_every_question_has_a_course():
    assert [each.id for each in BANK.entries if not any(each.id in unit for unit in UNITS)] == []


def test_no_unit_is_empty_and_none_names_a_question_that_is_not_there():
    ids = [entry.id for entry in BANK.entries]
    for unit in UNITS:
        assert any(each in unit for each in ids), unit.title
        for pattern in (*unit.questions, *unit.excepted):
            assert fnmatch.filter(ids, pattern), pattern
