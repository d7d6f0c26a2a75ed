import pytest

from grader.reading.cell import Unreadable
from grader.reading.choices import read_choices, read_matching

OPTIONS = ("It doubles", "It halves, roughly", "12.5\u00a0kN", r"$\sigma$ is zero.")


@pytest.mark.parametrize(
    ("chosen", "texts"),
    [
        ({1}, "b|B|(B)|B.|b)|[b]|option b|Option (B)|Ans: B|The answer is b|Ｂ|'b| b "),
        ({1}, "it halves, roughly|B) It halves, roughly|(b) it halves, roughly."),
        ({2}, "12.5 kN|C. 12.5 kN|c - 12.5 kN|C (12.5 kN)"),
        ({0, 2}, "a, c|AC|ca|a and c|A & C|(a)(c)|a;c|A+C|both A and C|It doubles;12.5 kN;"),
        ({0, 1}, "It doubles, It halves, roughly"),
    ],
)
def test_choices(chosen, texts):
    for text in texts.split("|"):
        assert read_choices(text, 4, OPTIONS) == chosen, text


@pytest.mark.parametrize(
    "text", ["e", "a or b", "a/b", "2", "not b", "b?", "aa", "A-C", "A) 12.5 kN", "a guess", ""]
)
def test_unreadable_choices(text):
    assert isinstance(read_choices(text, 4, OPTIONS), Unreadable)


def test_letters_beat_options_that_are_themselves_letters():
    assert read_choices("A", 3, ("C", "A", "B")) == {0}
    assert read_choices("A, B", 3, ("C", "A", "B")) == {0, 1}
    assert isinstance(read_choices("AB", 3, ("BC", "AB", "CA")), Unreadable)


def test_options_without_text_are_chosen_by_letter():
    assert read_choices("c", 4, ()) == {2}


@pytest.mark.parametrize(
    ("matches", "texts"),
    [
        ((2, 0, 1), "1-C, 2-A, 3-B|1C 2A 3B|1c2a3b|C A B|CAB|c,a,b|C-A-B|1→c; 2→a; 3→b"),
        (
            (2, 0, 1),
            "3=B 1=C 2=A|1. C\n2. A\n3. B|(1, C) (2, A) (3, B)|A2 B3 C1|1->(c) 2->(a) 3->(b)",
        ),
        ((2, None, 1), "1-C, 3-B|C - B|C ? B|1C 2? 3B|1-C, 2-, 3-B"),
        ((3, 3, 0), "DDA"),
    ],
)
def test_matching(matches, texts):
    for text in texts.split("|"):
        assert read_matching(text, 3, 4) == matches, text


@pytest.mark.parametrize(
    "text", ["CA", "CABD", "1-E", "4-A", "1A 1B", "1-A or B", "312", "1AB", ""]
)
def test_unreadable_matching(text):
    assert isinstance(read_matching(text, 3, 4), Unreadable)
