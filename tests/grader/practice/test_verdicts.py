"""The page against the table of cases, and against `grade` on answers that nobody listed."""

import random

import pytest

import examsmith
from generator.exams.file import parse_exam
from grader.judging.judgement import Answer
from grader.judging.question import judge_question
from grader.practice.contents import from_exam, practice_views
from question_bank.chain import Departure, answers_to, reworked
from tests.browser import browser, opened  # noqa: F401
from tests.grader.practice.cases import NUMBERS, OPTIONS, ROD, WITH_SETTINGS
from tests.samples import write_exam

# Each answer goes through the page's own form. `judge` is asked only for what is not on show.
ANSWER_ALL = """async ([index, answers]) => {
  const pack = await unpack(index);
  return answers.map(([variant, at, typed]) => {
    new Try(index, pack, variant);
    const form = document.forms[at], letters = typed.split(",");
    form.querySelectorAll("[name=answer]").forEach((control, place) => {
      if (control.type === "text") control.value = typed;
      else if (control.options) control.value = (letters[place] ?? "").replace("?", "");
      else control.checked = letters.includes(control.value);
    });
    const given = new FormData(form).getAll("answer");
    const { share, mistake } = judge(given, pack.boxes[at], pack.markings[variant][at]);
    form.requestSubmit();
    const shown = form.querySelector(".verdict > div");
    const isSpent = form.classList.contains("settled");
    return { verdict: shown.className, text: shown.textContent, share, mistake, isSpent };
  });
}"""
UNNAMED = ("", "Sign error", "Power of ten", "Wrong kind of unit", "Degrees for radians")
SETTINGS = 'decimal = "comma"\nnear = { within = "5%", credit = 0.5 }'
TABLES = pytest.mark.parametrize(
    ("table", "settings"),
    [(NUMBERS | OPTIONS, ""), (WITH_SETTINGS, SETTINGS)],
    ids=["usual", "set"],
)


def exam_of(folder, sources, settings="", ids=(), section=""):
    questions = {f"q{at}": source for at, source in enumerate(sources)}
    text = f'title = "T"\nbanks = ["."]\n{settings}\n[[section]]\n{section}\n'
    return write_exam(folder, f"{text}questions = {[*questions, *ids]}", **questions)


def by_grade(exam, answers, variants=1):
    """`answers` has, for each question, a list of (variant, part, typed)."""
    settings = parse_exam(exam.read_text("utf-8"), exam)
    for setting, own in zip(from_exam(exam).questions, answers, strict=True):
        views, parts = practice_views(setting, variants), range(len(setting.marks))
        drawn = [views[variant].asked.variant for variant, _, _ in own]
        cells = [[Answer(typed if p == at else "") for p in parts] for _, at, typed in own]
        judged = judge_question(setting, setting.labels(1), drawn, cells, settings)
        yield from (row[at] for row, (_, at, _) in zip(judged, own, strict=True))


def by_page(chromium, exam, answers, variants=1):
    quiz = examsmith.practice(exam, out=exam.with_name("quiz.html"), variants=variants)
    with opened(chromium, quiz.file.as_uri()) as page:
        return [found for each in enumerate(answers) for found in page.evaluate(ANSWER_ALL, each)]


def rows_of(table):
    rows = [
        [
            (typed, *outcome.partition(":")[::2])
            for outcome in own
            for typed in own[outcome].split("|")
        ]
        for own in table.values()
    ]
    answers = [[(0, 0, typed) for typed, _, _ in own] for own in rows]
    return answers, [row for own in rows for row in own]


def as_shown(exam, answers):
    """With the small letters of a matching list turned into those on the page."""
    for setting, own in zip(from_exam(exam).questions, answers, strict=True):
        order = practice_views(setting, 1)[0].asked.variant.parts[0].order
        letters = {ord("a") + index: ord("A") + place for place, index in enumerate(order)}
        yield [(variant, at, typed.translate(letters)) for variant, at, typed in own]


def misjudged(rows, found):
    """`found` has a verdict, a share, a mistake and a reason for each row."""
    for (typed, wanted, detail), (verdict, share, mistake, reason) in zip(rows, found, strict=True):
        if wanted == "partial":
            fits = share == float(detail)
        else:
            fits = share == (wanted == "correct") and (mistake == detail or detail in reason)
            fits &= bool(detail) or not mistake
        if verdict != wanted or not fits:
            yield typed, wanted, detail, verdict, share, reason


@TABLES
def test_grade_judges_the_table(tmp_path, table, settings):
    answers, rows = rows_of(table)
    exam = exam_of(tmp_path, table, settings)
    judged = by_grade(exam, as_shown(exam, answers))
    found = [(each.verdict.value, each.share, each.mistake, each.reason) for each in judged]
    assert list(misjudged(rows, found)) == []


@TABLES
def test_the_page_judges_the_table(browser, tmp_path, table, settings):  # noqa: F811
    answers, rows = rows_of(table)
    exam = exam_of(tmp_path, table, settings)
    judged = by_page(browser, exam, as_shown(exam, answers))
    found = [(each["verdict"], each["share"], each["mistake"], each["text"]) for each in judged]
    assert list(misjudged(rows, found)) == []
    for each in judged:
        assert each["isSpent"] == (each["verdict"] not in ("review", "blank"))
        assert each["text"].startswith("I cannot read that") == (each["verdict"] == "review")


def disagreements(chromium, exam, answers, variants=1):
    typed = [each for own in answers for each in own]
    judged = by_grade(exam, answers, variants), by_page(chromium, exam, answers, variants)
    for answer, grade, page in zip(typed, *judged, strict=True):
        is_alike = (grade.verdict.value, float(grade.share)) == (page["verdict"], page["share"])
        mistake = grade.mistake if grade.mistake in UNNAMED else "Named slip"
        if not is_alike or mistake != page["mistake"]:
            yield answer, grade, page


def garbled(table, count, seed):
    """The table's answers, with pieces of others spliced in or added."""
    chance = random.Random(seed)
    answers, rows = rows_of(table)
    pieces = [typed for typed, _, _ in rows if len(typed) < 40]

    def one(typed):
        words, cut = chance.choice(pieces).split(" "), chance.randrange(len(typed) + 1)
        return chance.choice(
            [
                f"{typed} {words[-1]}",
                f"{words[0]} {typed}",
                typed[:cut] + typed[cut + 1 :],
                typed[:cut] + chance.choice(" .,-/()^e=x0") + typed[cut:],
                chance.choice([typed.upper(), typed.lower(), typed.replace(" ", "")]),
            ]
        )

    return [[(0, 0, one(chance.choice(own)[2])) for _ in range(count)] for own in answers]


def test_garbled_answers_are_judged_alike(browser, tmp_path):  # noqa: F811
    answers = garbled(NUMBERS, 25, seed=1)
    assert list(disagreements(browser, exam_of(tmp_path, NUMBERS), answers)) == []


def slipped_answers(setting, variants):
    """For each numeric part of each variant: its key, and what each slip makes of it."""
    cases = practice_views(setting, variants)[0].cases
    workings = [cases.values, *(reworked(cases, Departure(slip=s)) for s in cases.question.slips)]
    return [
        (row, at, f"{answers_to(part, values)[row]:.5e}")
        for at, part in enumerate(setting.question.parts)
        for values in workings
        for row in range(variants)
        if part.kind in ("number", "integer")
    ]


def test_slips_on_a_beam_are_judged_alike(browser, tmp_path):  # noqa: F811
    exam = exam_of(tmp_path, [], ids=["beams/single-overhang"])
    answers = [slipped_answers(setting, 2) for setting in from_exam(exam).questions]
    assert {"correct", "wrong"} <= {each.verdict.value for each in by_grade(exam, answers, 2)}
    assert list(disagreements(browser, exam, answers, 2)) == []


def test_a_number_set_as_a_choice_gets_its_slip_but_no_credit(browser, tmp_path):  # noqa: F811
    exam = exam_of(tmp_path, [ROD], section='as = "choice"')
    answers = [[(0, 0, letter) for letter in "ABCD"]]
    numbers = practice_views(from_exam(exam).questions[0], 1)[0].asked.variant.parts[0].numbers
    says = {31.8: "The diameter was used as the radius.", 400: "The area lacks its pi."}
    assert says.keys() & set(numbers)
    judged = zip(numbers, by_grade(exam, answers), by_page(browser, exam, answers), strict=True)
    for number, grade, page in judged:
        assert grade.share == page["share"] == (number == 127)
        for value, say in says.items():
            assert (say in grade.reason) == (say in page["text"]) == (number == value)
