import pytest

from question_bank.bank import Bank
from question_bank.errors import InputError
from question_bank.plain_text import blocks_text
from question_bank.toml_file import read_source
from tests.samples import SHAFT, edited, load, one_step, worked_with


def test_the_chain_gives_the_separately_worked_values():
    cases = worked_with(load(SHAFT), D=100, d="6 cm", L=2, P=200, N="4 Hz", G=80)
    assert cases.values["T"][0] == pytest.approx(7957.7, rel=1e-4)
    assert cases.values["tau"][0] == pytest.approx(46.563e6, rel=1e-4)
    assert cases.printable(0)["theta"].value == pytest.approx(1.3339, rel=1e-4)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("title =", "titel =", "unknown key 'titel'. Did you mean 'title'"),
        ("within", "witin", r"step 3 \(tau\): unknown key 'witin'. Did you mean 'within'"),
        ('unit = "MPa"', 'unit = "MPq"', r"step 3 \(tau\), unit: 'MPq' is not a known unit"),
        ('unit = "MPa"', 'unit = "kN"', r"step 3 \(tau\), formula: .* N/m², but the unit is kN"),
        ('unit = "MPa"', "", "no unit is stated"),
        ("T * D / (2 * J)", "T * D / (2 * theta)", "'theta' is not a given or an earlier step"),
        ("T * D / (2 * J)", "T * D / (2 * J", "brackets do not match"),
        ("from = 60, to = 160", "from = 160, to = 60", "given, D: 'from' .* Swap them"),
        ("step = 5,", "step = 0,", "given, D: 'step' must be above 0"),
        ("step = 5,", "step = 1e-9,", "given, D: the range has over"),
        ("from = 60,", 'from = "60 mm",', "given, D, from: expected a number"),
        ("from = 60,", "from = nan,", "given, D, from: expected a number"),
        ("one_of = [78, 80, 82]", "one_of = []", "given, G, one_of: give at least 1"),
        ("one_of = [78, 80, 82]", "one_of = [78], value = 3", "exactly one of"),
        ("[20, 90]", "[90, 20]", r"step 3 \(tau\), within: write \[lowest, highest\]"),
        ('answer = "tau"', 'answer = "taus"', "part 2, answer: .* Did you mean 'tau'"),
        ("marks = 3", "marks = -3", "part 2, marks: marks must be"),
        ("marks = 3", "", "part 2: 'marks' is missing"),
        ('"1.5%"', '"1.5 percent"', "part 3, tolerance: write a percentage"),
        ("{{ L }}", "{{ l }}", "text: .* Did you mean 'L'"),
        ("{{ L }}", "{{ tau }}", "text: .*tau.* is not a given"),
        ("{{ L }}", "{{ L ", "broken placeholder"),
        ("{{ L }}", "{{ L.__class__ }}", "text can hold only"),
        ("{{ L }}", "{{ 9**9**9 }}", "text can hold only"),
        ("{{ L }}", "{% for a in L %}{% endfor %}", "text can hold only"),
        ("$G$", "$G", "never closed"),
        ('"d >= 0.4 * D"', '"0.4 * D"', "require 1: .* is not a condition"),
        ('name = "J"', 'name = "D"', "'D' is defined twice"),
        ('"P / N"', '"P * N"', r"step 1 \(T\), slips 1: the formula gives"),
        ('D = "100 mm"', 'D = "100 kN"', "example 1, given, D: .* wrong unit"),
        ('"Drive tube"', "“Drive tube”", "line 2.*straight quotes"),
        ('"Drive tube"', "[" * 5000 + "]" * 5000, "nested more than"),
    ],
)
def test_a_wrong_file_gets_one_message_with_its_place(old, new, message):
    with pytest.raises(InputError, match=rf"^sample\.toml: .*{message}") as caught:
        load(edited(SHAFT, old, new))
    assert "\n" not in str(caught.value)


def test_a_range_holds_exactly_the_round_numbers():
    question = load(one_step("x", "x = { from = 0.1, to = 0.75, step = 0.1 }"))
    assert list(question.axes[0].columns["x"]) == [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]


def test_a_row_sets_its_columns_together():
    rows = '[{ name = "steel", E = "200 GPa" }, { name = "brass", E = "1e5 MPa" }]'
    question = load(one_step("E", f"metal.one_of = {rows}", "GPa"))
    drawn = {tuple(worked_with(question, seed).given_at(0).values()) for seed in range(20)}
    assert drawn == {("steel", 200), ("brass", 100)}
    assert worked_with(question, metal="brass").values["y"][0] == 100e9


@pytest.mark.parametrize(("rounding", "printed"), [("", 33.33), (", round = 5", 35)])
def test_the_key_comes_from_a_derived_given_as_printed(rounding, printed):
    given = f'D = "100 mm"\nd = {{ formula = "D / 3", unit = "mm"{rounding} }}'
    cases = worked_with(load(one_step("3 * d", given, "mm")))
    assert cases.given_at(0)["d"] == printed
    assert cases.values["y"][0] == pytest.approx(3 * printed / 1000)


def test_text_prints_quantities_as_an_engineer_would():
    given = 'E = "200000 N/mm^2"\nM = "-0.3 kN*m"\nmetal = { one_of = ["steel"] }'
    text = (
        r"{{ metal | capitalize }}: {{ E }}, $M = {{ M | abs }}${% if M < 0 %} hogging{% endif %}"
    )
    question = load(one_step("E", given, "MPa", text=text))
    blocks = question.text.blocks(worked_with(question).printable(0))
    assert blocks_text(blocks) == "Steel: 2 × 10⁵ N/mm², M = 0.3 kN·m hogging"


def test_temperatures_on_two_scales_are_refused():
    with pytest.raises(InputError, match="one scale"):
        load(one_step("b - a", 'a = "20 degC"\nb = "300 K"', "K"))


def test_a_field_such_as_2_times_L_is_a_formula_and_not_litres():
    cases = worked_with(load(one_step("L", 'L = "3 m"', "m")))
    assert cases.resolver(0).quantity("2*L", None).si == 6


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_files_saved_by_windows_editors(tmp_path, encoding):
    text = edited(SHAFT, "Drive tube", "Drive tube, 20 °C")
    (tmp_path / "q.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert read_source(tmp_path / "q.toml") == text


def test_a_teachers_question_comes_before_the_built_in_one(tmp_path):
    (tmp_path / "thermal").mkdir()
    (tmp_path / "thermal" / "restrained-bar.toml").write_text(SHAFT)
    (tmp_path / "exam.toml").write_text('title = "Not a question"')
    bank = Bank([tmp_path])
    assert bank.source("thermal/restrained-bar").text == SHAFT
    assert "exam" not in [entry.id for entry in bank.entries]


def test_an_unknown_id_gets_a_suggestion():
    with pytest.raises(InputError, match="Did you mean 'thermal/restrained-bar'"):
        Bank().source("restrained-bar")
