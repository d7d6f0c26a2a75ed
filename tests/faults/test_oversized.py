"""What is too large or too deep is refused, in a process with capped memory and CPU time."""

import pytest

import examsmith
from examsmith import InputError
from generator.layouts import Layouts
from generator.pdf import trial
from tests.samples import EXAM, SHAFT, edited, one_step, write_exam

X = "x = { from = 1, to = 9, step = 1 }"
SIX = "\n".join(X.replace("x", name, 1) for name in "abcdex")
AS_FORMULA = 'kind = "formula"'


def nested(pattern, depth, core="x"):
    for _ in range(depth):
        core = pattern.replace("@", core)
    return core


def chain(pattern, count, step="", part=""):
    """Each step is `pattern` of the one before."""
    steps = (
        f'[[step]]\nname = "s{at + 1}"\nformula = "{pattern.replace("@", f"s{at}")}"\n{step}\n'
        for at in range(count)
    )
    question = one_step(f"s{count}", X.replace("x", "s0", 1), part=part)
    return edited(question, "[[step]]", "".join(steps) + "[[step]]")


def with_text(text):
    return one_step("x", X, text=text)


REFUSED = {
    "long file": SHAFT + "#" * 600_000,
    "deep lists": "a = " + "[" * 100_000 + "]" * 100_000,
    "deep tables": "a = " + "{a=" * 50_000 + "1" + "}" * 50_000,
    "dotted key": "a." * 200_000 + "a = 1",
    "dotted key in a line": "a = {" + "a." * 200_000 + "a = 1}",
    "dotted key in quotes": '"a b".' * 80_000 + "a = 1",
    "long number": "a = " + "9" * 400_000,
    "long formula": one_step("x+" * 5000 + "x", X),
    "brackets": one_step(nested("(@)", 900), X),
    "minus signs": one_step("-" * 1900 + "x", X),
    "tower": one_step("9^9^9^9 * x", X),
    "tower as a formula": one_step("x + 1 / 9^9^9^9", X, part=AS_FORMULA),
    "tower by substitution": one_step("x + 1 / at(9^t, t, 999999999)", X, part=AS_FORMULA),
    "integrals": one_step(nested("integral(@, x, 0, 1)", 9), X),
    "derivatives": one_step(nested("derivative(@, x)", 25, "exp(x)"), X),
    "repeated squares": one_step(nested("at(t*t, t, @)", 40, "9") + "*x", X, part=AS_FORMULA),
    "doubling steps": chain("(@ + @) / 2", 60, part=AS_FORMULA),
    "doubling hidden steps": chain("(@ + @) / 2", 60, step="hidden = true"),
    "deep steps": chain(nested("abs(@)", 50, "@"), 5, part=AS_FORMULA),
    "deep hidden steps": chain(nested("abs(@)", 50, "@"), 5, step="hidden = true"),
    "many steps": chain("@", 1000),
    "fine range": one_step("x", "x = { from = 1, to = 1e15, step = 1e-9 }"),
    "long unit": one_step("x", X, unit="m*" * 5000 + "m"),
    "unit power": one_step("x", X, unit="m^999999999"),
    "long text": with_text("word " * 5000),
    "text loop": with_text("{% for a in x %}{% endfor %}"),
    "text power": with_text("{{ 9 ** 999999999 }}"),
    "text repeat": with_text("{{ 'a' * 9999999999 }}"),
    "text conditions": with_text(nested("{% if x %}@{% endif %}", 800)),
    "roots in text": with_text("$" + nested(r"\sqrt{@}", 40) + "$"),
    "roots with no braces": with_text("$" + nested(r"\sqrt\frac{1}{1+@}", 40) + "$"),
    "roots in a formula": one_step(nested("sqrt(@)", 40), X),
    "deep braces": with_text("$" + nested("{@}", 5000) + "$"),
    "deep maths": with_text("$" + nested(r"\hat{@}", 2000) + "$"),
}
ENDURED = {
    "high power of a sum": one_step("(a+b+c+d+e+x)^24 + a", SIX, part=AS_FORMULA),
    "product of sums": one_step(
        "*".join(f"(a+{n}*b+c+d+e+x)^6" for n in range(2, 8)) + "+1", SIX, part=AS_FORMULA
    ),
    "spaces": with_text("a" + " " * 19_000 + "b" + "*" * 900),
    "blank lines": "\n" * 200_000 + " " * 200_000 + "\n" + SHAFT,
}


@pytest.mark.parametrize("name", [*REFUSED, *ENDURED])
def test_a_question(victim, tmp_path, name):
    (tmp_path / "q.toml").write_text((REFUSED | ENDURED)[name], encoding="utf-8")
    ending = victim.run(tmp_path, "show q.toml --out q.pdf")
    assert ending.status == (2 if name in REFUSED else 0), ending.errors[-500:]
    assert len(ending.errors) < 400 and ("q.toml" in ending.errors) == (name in REFUSED)


def test_an_endless_file_is_not_read_to_its_end(victim, tmp_path):
    with (tmp_path / "huge.toml").open("wb") as file:
        file.truncate(3_000_000_000)
    for command in ("solve huge.toml", "build huge.toml --count 1 --out exam"):
        assert "is over 500 kB" in victim.run(tmp_path, command).errors


def with_layout(folder, text, name="typst/paper.typ.j2"):
    path = folder / "templates" / name
    path.parent.mkdir(parents=True)
    path.write_text(text, encoding="utf-8")
    return write_exam(folder, EXAM)


def repeated(assignment, start):
    return (
        f"{{% set n = namespace(v={start}) %}}{{% for _ in range(99) %}}{assignment}{{% endfor %}}"
    )


LAYOUTS = [
    nested("{% for _ in range(99999) %}@{% endfor %}", 3, ""),
    "{% for _ in range(99999) %}" + "x" * 99_999 + "{% endfor %}",
    "{% for _ in range(10 ** 12) %}{% endfor %}",
    '{% include "paper.typ.j2" %}',
    "{% macro m(n) %}{{ n and (m(n - 1), m(n - 1), [0] * 99) | length }}{% endmacro %}{{ m(40) }}",
    *("{{ 9 ** (9 ** 9) }}", "{{ 'a' * 10 ** 10 }}", "{{ [1] * 10 ** 10 }}"),
    *("{{ 'a' | center(10 ** 10) }}", "{{ 'a'.ljust(10 ** 10) }}"),
    *("{{ '%9999999999d' % 1 }}", "{{ '{:{}}'.format(1, 10 ** 10) }}"),
    "{{ ('a' * 99999) | replace('a', 'a' * 99999) }}",
    repeated("{% set n.v = n.v ~ n.v %}", "'ab'"),
    repeated("{% set n.v = n.v * n.v %}", "9"),
    repeated("{% set n.v = [n.v, n.v] %}", "1") + "{{ n.v | string }}",
    nested("{% if 1 %}@{% endif %}", 500),
    "x" * 600_000,
    *("{{ 1 / 0 }}", "{{ 1 + 'a' }}", "{{ paper.__class__.__mro__ }}"),
    '{% include "../../exam.toml" %}',
    # A local package is never fetched, so these could not reach a network even if let through.
    *('#import "@local/any:1.0.0": *', '#{ include "@" + "local/any:1.0.0" }'),
]


@pytest.mark.parametrize("layout", LAYOUTS, ids=lambda text: text[-40:])
def test_a_layout(victim, tmp_path, layout):
    with_layout(tmp_path, layout)
    ending = victim.run(tmp_path, "build exam.toml --count 1 --out exam")
    assert ending.status == 2 and "paper.typ.j2: " in ending.errors, ending.errors[-500:]
    assert len(ending.errors) < 400 and "()" not in ending.errors


@pytest.mark.parametrize(
    ("layout", "seconds", "message"),
    [
        ("#for a in range(99999) { for b in range(99999) {} }", 1, "Look for a loop"),
        ("#range(99999999999).len()", 20, "too much memory"),
        ("#let f() = f()\n#f()", 20, "cannot be typeset"),
    ],
)
def test_typst_code_that_would_not_end(tmp_path, monkeypatch, layout, seconds, message):
    monkeypatch.setattr(trial, "MAX_SECONDS", seconds)
    monkeypatch.setattr(trial, "MAX_MEMORY_BYTES", 300_000_000)
    with pytest.raises(InputError, match=message):
        examsmith.build(with_layout(tmp_path, layout), count=1, out=tmp_path / "exam")


def test_copies_of_the_built_in_layouts_pass_the_limits_and_print_the_same(tmp_path):
    exam, options = write_exam(tmp_path), {"count": 1, "solutions": True, "formats": "latex,html"}
    plain = examsmith.build(exam, out=tmp_path / "plain", **options)
    examsmith.init(tmp_path, templates=True)
    own = examsmith.build(exam, out=tmp_path / "own", **options)
    names = [name for name in plain.files if name.endswith((".pdf", ".tex", ".html"))]
    assert len(names) == 8
    for name in names:
        assert (own.folder / name).read_bytes() == (plain.folder / name).read_bytes()


def test_metering_leaves_a_layouts_meaning_alone(tmp_path):
    layout = (
        "{% macro m() %}<{{ caller() }}>{% endmacro %}{% call m() %}a{% endcall %}"
        "{% filter upper | trim %} b {% endfilter %}{% set c | upper %}c{% endset %}{{ c }}"
        "{% for k, v in {'d': 2 ** 3}.items() %}{{ k * 2 }}{{ '%02d' % v }}{% endfor %}"
        "{{ '{:>3}'.format('e') }}{{ [1, 2] | map('string') | join('-') }}"
    )
    with_layout(tmp_path, layout, "html/own.j2")
    assert Layouts("html", tmp_path / "templates").render("own.j2", {}) == "<a>BCdd08  e1-2"
