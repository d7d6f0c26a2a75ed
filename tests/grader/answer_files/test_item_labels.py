import pytest

from grader.answer_files.item_labels import ItemLabels, is_companion

LABELS = ItemLabels(["1a", "1b", "4", "10a", "10b"])
HEADERS = {
    "1a": [
        *("1a", "Q1A", "1(a)", "1a. Your answer", "1a (kN·m)", "Question 1 part a", "q1_a", "1.a"),
        *("Q.1 (a)", "1 A", "1-a", "Answer to Q1a", "01a", "1a)", "3. Q1(a)", "4. 1a", "1a [m]"),
    ],
    "10b": ["10b", "Q10 (B): the stress"],
    "4": ["4", "4a", "Q4", "4 (m)", "4 (N)", "4 (kN)", "4. A beam sags", "4 MPa", "4. 2 m beam"],
    None: ["1", "1c", "4b", "4(b)", "1. A beam sags", "4th year", "4.1", "41", "Name", "", "1ab"],
}


@pytest.mark.parametrize(
    ("header", "item"), [(header, item) for item in HEADERS for header in HEADERS[item]]
)
def test_headers(header, item):
    assert LABELS.find(header) == item


def test_companions():
    about = ["1a [Score]", "1a. Stress [Feedback]", "Points - 1a", "1a marks", "Right answer 4"]
    answers = ["1a (2 marks)", "1a. Point of contraflexure", "4. Working stress", "Answer 4"]
    assert [header for header in about + answers if is_companion(header)] == about
