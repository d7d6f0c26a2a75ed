import re
from dataclasses import replace
from itertools import count

import pytest

from generator.roster import Student
from grader.copying import Flag, Match, QuestionEvidence
from grader.report import write_report
from grader.report.phrases import odds
from grader.results import Verdict
from question_bank.errors import InputError
from question_bank.variant import PartDraw
from tests.grader.class_exam import class_record
from tests.grader.made_up_scripts import BLANK, script_of, wrong

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture(scope="module")
def record(tmp_path_factory):
    with class_record(tmp_path_factory.mktemp("class"), 20) as record:
        yield record


def warnings_for(record, tmp_path, place, answer, students=14):
    """The first `students` give `answer(item)` at this question and part."""
    seen = count()

    def changes(question, index, item):
        return answer(item) if (question, index) == place and next(seen) < students else {}

    scripts = [script_of(paper, changes) for paper in record.papers()]
    return write_report(record, scripts, [], tmp_path / "report.html")


def letter(item, option):
    return "ABCD"[item.draw.order.index(option)]


@pytest.mark.parametrize(
    ("place", "answer", "words"),
    [
        (("shaft", 1), lambda i: wrong(float(f"{i.draw.key * 2:.4g}")), "about 2 times their key"),
        (("rod", 0), lambda i: wrong(-i.draw.key), "opposite sign"),
        (("joint", 1), lambda i: wrong(i.draw.key - 1), "about 1 less than their key"),
        (("shaft", 2), lambda i: wrong(0.0), "gave zero"),
        (("rod", 1), lambda i: wrong(mistake="Use π d²."), "same mistake (“Use π d²”)"),
        (("concepts", 0), lambda i: wrong(typed=f"({letter(i, 2).lower()})"), "chose “Lead”"),
        (
            ("concepts", 1),
            lambda i: wrong(typed=f"{letter(i, 3)}, {letter(i, 0)}"),
            "chose “Strain” and “Stiffness”",
        ),
        (
            ("concepts", 2),
            lambda i: wrong(typed=" ".join(letter(i, option) for option in (1, 0, 2))),
            "chose the order “Pa”, “N”, “J”",
        ),
        (("energy", 0), lambda i: wrong(typed="P^2 L/(A E)"), "wrote P^2L/(AE)"),
    ],
)
def test_a_class_that_agrees_against_the_key_is_reported(record, tmp_path, place, answer, words):
    (warning,) = warnings_for(record, tmp_path, place, answer)
    assert "14 of the 20" in warning
    assert words in warning
    assert words in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_numeric_choice_is_compared_by_the_number_of_the_option(record, tmp_path):
    def script(paper, size):
        asked = paper.questions[8]
        draw = PartDraw(key="B", numbers=(size / 2, size, 3 * size, 7 * size))
        asked = replace(asked, variant=replace(asked.variant, parts=(draw,)))
        return script_of(replace(paper, questions=(asked,)), lambda *_: wrong(typed="c."))

    scripts = [script(paper, 10.0 + at) for at, paper in enumerate(record.papers())]
    (warning,) = write_report(record, scripts, [], tmp_path / "report.html")
    assert "20 of the 20 who answered gave about 3 times their key" in warning


def test_no_warning_without_a_majority_that_agrees(record, tmp_path):
    def warnings(answer, students):
        return warnings_for(record, tmp_path, ("shaft", 1), answer, students)

    factors = count(2)
    assert warnings(lambda i: wrong(i.draw.key * 2), 10) == []
    assert warnings(lambda i: wrong(i.draw.key * next(factors)), 20) == []
    assert warnings(lambda i: wrong(i.draw.key * 2, verdict=Verdict.FOLLOW_THROUGH), 20) == []
    assert warnings(lambda i: wrong(i.draw.key * 2, void=True), 20) == []


@pytest.mark.parametrize("students", [0, 1, 2, 20])
@pytest.mark.parametrize("fields", [{}, BLANK, {"void": True}, wrong(verdict=Verdict.REVIEW)])
def test_tiny_and_uniform_classes(record, tmp_path, students, fields):
    scripts = [script_of(paper, lambda *_: fields) for paper in list(record.papers())[:students]]
    assert write_report(record, scripts, [], tmp_path / "report.html") == []
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert not re.search(r"\b(nan|inf|None)\b", page)
    assert ("alpha cannot be worked out" if students else "nothing to report") in page


def test_flags_are_shown_and_typed_text_stays_text(record, tmp_path):
    evidence = QuestionEvidence("rod", (Match("1a", "<script>", "1 MPa", "2 MPa"),), 1)
    flag = Flag(Student("7", "<b>&"), Student("8"), True, (evidence,) * 3, 5, 19, 1 / 2345)
    scripts = [script_of(paper) for paper in record.papers()]
    warnings = write_report(record, scripts, [flag] * 7, tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "<b>& (7) fit the paper of 8 on 3 questions" in warnings[0]
    assert warnings[5:] == ["Possible copying: report.html lists 2 more students."]
    assert all(text in page for text in ("&lt;script&gt;", "&lt;b&gt;&amp;", "1 in 2,300"))
    assert not re.search(r'<script|<b>|src=|url\(|href="[^#]', page)


def test_a_file_that_cannot_be_written(record, tmp_path):
    with pytest.raises(InputError, match="cannot be written"):
        write_report(record, [], [], tmp_path)


@pytest.mark.parametrize(
    ("chance", "words"),
    [
        (0.005, "at most 1 in 200"),
        (1 / 1999, "at most 1 in 1,900"),
        (0, "less than 1 in a million"),
    ],
)
def test_odds_are_never_overstated(chance, words):
    assert odds(chance) == words
