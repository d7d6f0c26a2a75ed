import pytest

from question_bank.plain_text import plain_text
from tests.grader.exams import CHOICE, ESSAY, SHAFT, exam_of, marked, outcomes, paper_of

BAR = """
title = "Bar"
text = "A round bar of diameter $d$ and length $L$ carries $P$."
given = { P = "10 kN", d = "20 mm", L = "2 m", E = "200 GPa" }
step = [
  { name = "A", formula = "pi*d^2/4", unit = "mm^2", slips = [
    { formula = "pi*d^2", say = "Radius." },
  ] },
  { name = "s", formula = "P / A", unit = "MPa" },
  { name = "e", formula = "s * L / E", unit = "mm" },
]
part = [
  { ask = "Stress?", kind = "formula", answer = "s", marks = 2 },
  { ask = "Extension?", kind = "formula", answer = "e", marks = 2 },
  { ask = "Its value?", answer = "e", marks = 2 },
]
"""


@pytest.mark.parametrize(
    ("cells", "verdicts"),
    [
        (("4P/(pi d^2)", "4PL/(pi d^2 E)", "0.3183"), "correct correct correct"),
        (("P/d^2", "PL/(E d^2)", "0.25"), "wrong follow_through follow_through"),
        (("P/d^2", "2PL/(E d^2)", "0.5"), "wrong wrong follow_through"),
        (("P/d^2", "", "0.25"), "wrong blank follow_through"),
        (("0", "0", "0"), "wrong wrong wrong"),
        (("1", "L/E", "1e-8"), "wrong wrong follow_through"),
        (("4P/(pi r^2)", "", ""), "review blank blank"),
        (("4/pi P/d^2", "", ""), "review blank blank"),
    ],
)
def test_formulas_follow_through(cells, verdicts):
    assert " ".join(item.verdict for item in marked(BAR, *cells)) == verdicts


def test_formula_slips_and_signs():
    items = marked(BAR, "P/(pi d^2)", "PL/(pi d^2 E)", "")
    assert (items[0].mistake, items[1].verdict) == ("Radius.", "follow_through")
    assert marked(BAR, "-4P/(pi d^2)", "", "")[0].mistake == "Sign error"


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("(a)", ("correct", 1)),
        ("pascal", ("correct", 1)),
        ("B.", ("wrong", -0.33)),
        ("A, B", ("wrong", -0.33)),
        ("", ("blank", 0)),
        ("Z", ("review", 0)),
    ],
)
def test_a_wrong_choice_loses_marks_and_a_blank_does_not(typed, expected):
    assert outcomes(marked(CHOICE, typed, section='negative = "1/3"')) == [expected]


def test_an_option_gives_its_feedback_as_plain_text():
    assert marked(CHOICE, "b")[0].reason.endswith("That is a force: σ = P/A.")


@pytest.mark.parametrize(("typed", "marks"), [("C A", 1), ("A", 0), ("ABC", 0)])
def test_multiple_choice_is_all_or_nothing_and_never_negative(typed, marks):
    question = CHOICE.replace('"choice"', '"multiple"').replace('"joule"', '"bar", right = true')
    assert marked(question, typed, section="negative = 0.5")[0].marks == marks


def test_matching_is_pro_rata():
    question = """
    title = "Match"
    text = "Match."
    [[part]]
    kind = "matching"
    ask = "Units?"
    marks = 2
    options = [
      { prompt = "stress", text = "Pa" }, { prompt = "force", text = "N" },
      { prompt = "work", text = "J" }, { text = "W" },
    ]
    """
    order = paper_of(exam_of(question)).questions[0].variant.parts[0].order
    a, b, c, spare = ("ABCD"[order.index(index)] for index in range(4))
    cells = (f"1{a},2{b},3{c}", f"1{a},2{b},3{spare}", f"1{a}", f"1{b},2{c},3{a}")
    assert [outcomes(marked(question, cell))[0] for cell in cells] == [
        *(("correct", 2), ("partial", 1.33), ("partial", 0.67), ("wrong", 0))
    ]


def test_a_numeric_choice_names_the_slip_behind_an_option():
    as_choice = 'as = "choice"'
    numbers = paper_of(exam_of(SHAFT, section=as_choice)).questions[0].variant.parts[1].numbers
    right, slip = ("ABCD"[numbers.index(value)] for value in (46.6, 93.1))
    assert marked(SHAFT, "", right, "", section=as_choice)[1].verdict == "correct"
    item = marked(SHAFT, "", slip, "", section=as_choice)[1]
    assert (item.verdict, item.marks, item.mistake) == ("wrong", 0, "That is I, not J.")


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        *(("4", ("correct", 4)), ("2,5", ("partial", 2.5)), ("3/4", ("partial", 3))),
        *(("0", ("wrong", 0)), ("", ("blank", 0))),
        *((text, ("review", 0)) for text in ("4.5", "-1", "3/5", "good", "1.234")),
    ],
)
def test_a_written_part_takes_the_teachers_mark(typed, expected):
    assert outcomes(marked(ESSAY, typed)) == [expected]


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        (r"Use $\frac{\pi d^4}{32}$, **not** $\tfrac12 d$", "Use (π d⁴)/32, not (1/2) d"),
        (r"$\sigma_{\max} = \sqrt{a^2 + b^2}$", "σ_max = √(a² + b²)"),
        (r"$\Delta T = 30^\circ\text{C}$ costs \$5", "Δ T = 30°C costs $5"),
        (r"$\varepsilon \times 10^{-6}$", "ε × 10⁻⁶"),
    ],
)
def test_maths_as_plain_text(markup, text):
    assert plain_text(markup) == text
