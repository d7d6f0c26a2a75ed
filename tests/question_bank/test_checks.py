import pytest

import examsmith
from tests.samples import SHAFT, edited, one_step

X = "x = { from = 1, to = 2000, step = 1 }"


@pytest.fixture
def check(tmp_path):
    def run(source, draws=60):
        (tmp_path / "q.toml").write_text(source, encoding="utf-8")
        return examsmith.check(tmp_path / "q.toml", draws=draws)[0]

    return run


def faults(result):
    return [finding for finding in result.findings if finding.is_fault]


def test_a_sound_question_passes_without_advice(check):
    assert check(SHAFT).findings == ()


LABELS = """
[figure]
kind = "drawing"
items = [{ type = "line", from = [0, 0], to = [1, 0], label = "{{ y }}" }]
"""


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (edited(SHAFT, "46.563 MPa", "46.9 MPa"), "example 1: tau comes to 46.56"),
        (edited(SHAFT, "[20, 90]", "[9000, 9001]"), "fails most is step tau within [9000, 9001]"),
        (edited(SHAFT, '"P / N"', '"1.01 * T"'), "fails most is the slip '1.01 * T'"),
        (one_step("2 * x", "x = { one_of = [1, 2, 3] }"), "only 3 distinct variants"),
        (one_step("x * (pi - 3.13)", X), "a careful student"),
        (one_step("2 * x", X, step='equals = "x + 1000"'), "by `equals`"),
        (one_step("x / 2", X, part='kind = "integer"'), "not a whole number"),
        (one_step("x", X, text=r"{{ x }} $\nosuch$"), r"\nosuch is not known"),
        (one_step("x", X, step=r"slips = [{formula = '2*x', say = '$\nosuch$'}]"), "feedback"),
        (one_step("2 * x", X, part=LABELS), "shows the answer"),
    ],
)
def test_each_kind_of_fault_is_found(check, source, message):
    result = check(source)
    assert not result.passed
    assert message in faults(result)[0].message


def test_equals_sees_through_earlier_steps_as_a_formula_does(check):
    step = '[[step]]\nname = "z"\nformula = "4 * x"\nequals = "at(y, x, 2 * x)"'
    assert check(one_step("2 * x", X, step=step)).passed


def test_the_named_seed_reproduces_a_failed_draw(check, tmp_path):
    fault = faults(check(one_step("sqrt(x - 200)", X, step="within = [0, 100]")))[0]
    assert "y has no value" in fault.message
    with pytest.raises(examsmith.InputError, match="y has no value"):
        examsmith.show(tmp_path / "q.toml", seed=fault.seed)


def test_a_requirement_that_avoids_the_failure_makes_it_no_fault(check):
    assert check('require = ["x > 200"]' + one_step("sqrt(x - 200)", X)).passed


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (one_step("x", X, text="Nothing"), "x, which is never printed"),
        (one_step("-x", X), "states no convention"),
        (one_step("1e6 + x", X), "nearly the same y"),
    ],
)
def test_advice(check, source, message):
    result = check(source, draws=100)
    assert result.passed
    assert any(message in finding.message for finding in result.findings)
