"""Questions and exams that many tests start from."""

import csv
import os
import shutil

import pytest
from pypdf import PdfReader

from question_bank.bank import Source
from question_bank.chain import cases_of
from question_bank.loading.question import load_question
from question_bank.settings import read_settings
from question_bank.variant import values_for_seed

SHAFT = """
title = "Drive tube"
text = '''
A drive tube is {{ L }} long, {{ D }} outside and {{ d }} inside.
It delivers {{ P }} at {{ N }}. Its modulus $G$ is {{ G }}.
'''
require = ["d >= 0.4 * D", "d <= 0.75 * D"]

[given]
D = { from = 60, to = 160, step = 5, unit = "mm" }
d = { from = 25, to = 120, step = 5, unit = "mm" }
L = { from = 1.5, to = 4, step = 0.25, unit = "m" }
P = { from = 40, to = 400, step = 10, unit = "kW" }
N = { from = 120, to = 900, step = 30, unit = "rpm" }
G = { one_of = [78, 80, 82], unit = "GPa" }

[[step]]
name = "T"
say = "The torque"
formula = "P / (2 * pi * N)"
unit = "kN*m"
slips = [{ formula = "P / N", say = "A turn is $2 \\\\pi$ radians." }]

[[step]]
name = "J"
formula = "pi * (D^4 - d^4) / 32"
unit = "mm^4"
slips = [{ formula = "pi * (D^4 - d^4) / 64", say = "That is half of $J$." }]

[[step]]
name = "tau"
formula = "T * D / (2 * J)"
unit = "MPa"
within = [20, 90]

[[step]]
name = "theta"
formula = "T * L / (G * J)"
unit = "deg"

[[part]]
ask = "What is the torque?"
answer = "T"
marks = 2

[[part]]
ask = "What is the peak shear stress?"
answer = "tau"
marks = 3

[[part]]
ask = "How far does it twist?"
answer = "theta"
marks = 2
tolerance = "1.5%"

[[example]]
given = { D = "100 mm", d = "60 mm", L = "2 m", P = "200 kW", N = "240 rpm", G = "80 GPa" }
expect = { T = "7.9577 kN*m", tau = "46.563 MPa", theta = "1.3339 deg" }
"""

EXAM = """
title = "Class test"
seed = "first"
banks = ["."]

[[section]]
questions = ["shaft"]
"""


def load(text, question_id="sample"):
    return load_question(Source(question_id, text, f"{question_id}.toml"))


def edited(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


def one_step(formula, given, unit="", step="", part="", text=None):
    """A question that prints every given and asks for the one step `y`."""
    names = [line.split("=")[0].strip().split(".")[0] for line in given.strip().splitlines()]
    text = " ".join(f"{{{{ {name} }}}}" for name in names) if text is None else text
    return f"""
title = "Sample"
text = '''{text}'''
[given]
{given}
[[step]]
name = "y"
formula = '{formula}'
unit = "{unit}"
{step}
[[part]]
ask = "Find it."
answer = "y"
marks = 1
{part}
"""


def worked_with(question, seed=1, **settings):
    given, _ = values_for_seed(question, seed, read_settings(question, settings))
    return cases_of(question, [given])


def write_exam(folder, exam=EXAM, **questions):
    for name, text in (questions or {"shaft": SHAFT}).items():
        (folder / f"{name}.toml").write_text(text, encoding="utf-8")
    (folder / "exam.toml").write_text(exam, encoding="utf-8")
    return folder / "exam.toml"


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def need(program):
    """Its path. Without it a test is skipped, except in CI."""
    if path := shutil.which(program):
        return path
    return (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{program} is not installed")
