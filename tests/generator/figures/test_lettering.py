import json
import random

import pytest
import typst

from generator.figures.lettering import plain_text, spoken, typeset
from generator.figures.metrics import ITALIC_WIDTHS, UPRIGHT_ONLY, UPRIGHT_WIDTHS
from question_bank.errors import InputError
from question_bank.prose import embedded
from question_bank.symbols import GREEK, symbol_latex
from question_bank.units import parse_quantity


@pytest.mark.parametrize(
    ("markup", "plain"),
    [
        (r"$\sigma_{\mathrm{max}} = -5$ MPa", "σ_max = −5 MPa"),
        (r"$30^\circ$", "30°"),
        (r"$F'$ and $x^{\prime}$", "F′ and x′"),
        (r"$\bar{y}$", "ȳ"),
        (r"$2 \times 10^{-4}\,\text{N mm}$", "2 × 10^−4 N mm"),
        (r"$\frac{wL^2}{8}$", "wL^2/8"),
        (r"$\frac{a+b}{2c}$", "(a + b)/(2c)"),
        (r"$\frac{1}{2} x$", "(1/2)x"),
        (r"$\sqrt{a b}$", "√(ab)"),
        (r"$P\sin\theta$", "P sin θ"),
        (r"$R_1 - R_2$", "R_1 − R_2"),
        (r"50% & \$3 <b>", "50% & $3 <b>"),
        ("two\nlines", "two lines"),
    ],
)
def test_markup_reads_as_written(markup, plain):
    assert plain_text(markup) == plain


def test_only_variables_are_italic_and_scripts_are_shifted():
    [line] = typeset(r"$\Delta T_2^n$ K").lines
    styles = [(run.text, run.italic, (run.rise > 0) - (run.rise < 0)) for run in line]
    assert styles == [
        ("Δ", False, 0),
        ("T", True, 0),
        ("2", False, -1),
        ("n", True, 1),
        (" K", False, 0),
    ]


@pytest.mark.parametrize(
    "written", ["1.2e-5 /degC", "30 deg", "5 %", "2e8 mm^4", "-3 kN*m", "4 um"]
)
def test_a_quantity_reads_alike_in_words_and_in_maths(written):
    markup = embedded(parse_quantity(written))
    flat = str.maketrans("⁴⁵⁸⁻", "458−", "^ ")
    assert plain_text(markup).translate(flat) == plain_text(f"${markup}$").translate(flat)


def test_every_symbol_can_be_set():
    for name, letter in GREEK.items():
        assert (
            plain_text(f"${symbol_latex(name + '_1_max')}$") == f"{letter.replace('φ', 'ϕ')}_1,max"
        )
    assert plain_text(f"${symbol_latex('x_hat_prime')}$") == "x\u0302′"


@pytest.mark.parametrize(
    ("markup", "complaint"),
    [
        (r"$\input{x}$", r"uses \\input"),
        (r"$\sqrt[3]{x}$", r"uses \\sqrt"),
        ("$x_{1$", "braces"),
        ("$x}$", "braces"),
        ("$x^$", "ends too soon"),
        ("$" + "{" * 50 + "}" * 50 + "$", "nested"),
        ("भार", "cannot print"),
        ("a\x00", "cannot print"),
        ("x" * 500, "too long"),
    ],
)
def test_what_cannot_be_set_is_refused(markup, complaint):
    with pytest.raises(InputError, match=complaint):
        typeset(markup)


def test_random_maths_is_set_or_refused():
    chooser = random.Random(1)
    pieces = [*"x2_^{}' -=", r"\frac", r"\bar", r"\text", r"\sqrt", r"\left", r"\tau", "\\"]
    outcomes = set()
    for _ in range(1500):
        try:
            outcomes.add(typeset(f"${''.join(chooser.choices(pieces, k=5))}$").width >= 0)
        except InputError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}


def test_alternative_text_takes_anything():
    assert spoken("भार\x00 $\\tau_1$ $\\oint x$") == "भार τ_1 \\oint x"


@pytest.mark.parametrize("style", ["normal", "italic"])
def test_the_font_has_every_character_at_the_listed_width(tmp_path, style):
    widths = ITALIC_WIDTHS if style == "italic" else UPRIGHT_WIDTHS
    characters = [c for c in widths if style == "normal" or c not in UPRIGHT_ONLY]
    listed = ",".join(f'"\\u{{{ord(c):x}}}"' for c in [*characters, "क"])
    source = tmp_path / "widths.typ"
    source.write_text(
        f'#set text(font: "Libertinus Serif", size: 1pt, style: "{style}", fallback: false,'
        ' kerning: false, top-edge: "bounds", bottom-edge: "bounds")\n'
        f'#context [#metadata(({listed}).map(c => ((measure("|" + c + "|").width'
        ' - measure("||").width).pt(), measure(c).height.pt())))<sizes>]'
    )
    found = typst.query(str(source), "<sizes>", field="value", one=True, ignore_system_fonts=True)
    *sizes, missing_glyph = json.loads(found)
    for character, size in zip(characters, sizes, strict=True):
        assert size != missing_glyph, character
        assert size[0] == pytest.approx(widths[character], abs=0.011), character
