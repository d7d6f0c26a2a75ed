"""What fuzzing found, and files as people paste and save them."""

import pytest

import examsmith
from examsmith import InputError
from grader.reading.cell import Unreadable
from grader.reading.number import read_number
from question_bank.units import parse_unit
from tests.samples import SHAFT, edited, load


@pytest.mark.parametrize("character", "❷⓵፩")
def test_a_digit_that_is_not_a_numeral_is_not_a_unit(character):
    assert isinstance(read_number(f"0{character}", parse_unit("kN"), "point", {}), Unreadable)
    with pytest.raises(InputError, match="unit"):
        parse_unit(character)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (edited(SHAFT, "title = ", "title =\u00a0"), "line 2.*no-break"),
        (f"```toml{SHAFT}```", "Delete the lines of ```"),
        (edited(SHAFT, "marks = 2", 'marks = "2"'), "part 1, marks: .*no quotes"),
    ],
    ids=["no-break space", "code fence", "quoted number"],
)
def test_a_pasted_file_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        load(text)


def test_a_question_whose_extension_is_in_capitals_is_in_the_bank(tmp_path):
    (tmp_path / "tube.TOML").write_text(SHAFT, encoding="utf-8")
    assert examsmith.show("tube", banks=tmp_path).title == "Drive tube"
