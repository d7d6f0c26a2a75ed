"""Small questions with fixed values, so that every expected figure can be worked on paper."""

import csv
from decimal import Decimal

from generator.building.build import build_exam
from generator.exams.exam import Paper, PaperQuestion, assemble
from generator.exams.file import parse_exam
from generator.roster import Student, numbered_roster
from generator.storage.record import open_record
from grader.judging.judgement import Answer
from grader.marking import Marker, Sitting
from question_bank.bank import Source
from question_bank.chain import cases_of
from question_bank.variant import values_for_seed, variants_of

# T = 7.9577 kN·m, J = 8.5451e6 mm⁴, tau = 46.563 MPa, theta = 1.3339°.
SHAFT = """
title = "Shaft"
text = "A shaft {{ L }} long, {{ D }} outside and {{ d }} inside, carries {{ P }} at {{ N }}."
given = { D = "100 mm", d = "60 mm", L = "2 m", P = "200 kW", N = "240 rpm", G = "80 GPa" }
[[step]]
name = "T"
formula = "P / (2 * pi * N)"
unit = "kN*m"
slips = [{ formula = "P / N", say = 'At {{ N }}, use $\\omega = 2\\pi N$.' }]
[[step]]
name = "J"
formula = "pi * (D^4 - d^4) / 32"
unit = "mm^4"
slips = [{ formula = "pi * (D^4 - d^4) / 64", say = "That is $I$, not $J$.", credit = 0.5 }]
[[step]]
name = "tau"
formula = "T * D / (2 * J)"
unit = "MPa"
[[step]]
name = "theta"
formula = "T * L / (G * J)"
unit = "deg"
[[part]]
ask = "Find the torque."
answer = "T"
marks = 2
[[part]]
ask = "Find the stress."
answer = "tau"
marks = 3
[[part]]
ask = "Find the twist."
answer = "theta"
marks = 2
"""

# The area of a plate, and the force that a pressure of 2 kPa puts on it.
PLATE = """
title = "Plate"
text = "A plate {{ a }} by {{ b }} is under {{ p }}."
[given]
a = { from = 3, to = 60, step = 1, unit = "m" }
b = { from = 3, to = 60, step = 1, unit = "m" }
p = "2 kPa"
[[step]]
name = "A"
formula = "a * b"
unit = "m^2"
[[step]]
name = "F"
formula = "p * A"
unit = "kN"
[[part]]
ask = "Find the area."
answer = "A"
marks = 2
[[part]]
ask = "Find the force."
answer = "F"
marks = 3
"""

ESSAY = """
title = "Essay"
text = "Consider a tie."
part = [{ kind = "written", ask = "Sketch it.", marks = 4 }]
"""

CHOICE = """
title = "Choice"
text = "Choose."
[[part]]
kind = "choice"
ask = "Which is a unit of stress?"
marks = 1
shuffle = false
options = [
  { text = "pascal", right = true },
  { text = "newton", say = 'That is a force: $\\sigma = \\frac{P}{A}$.' },
  { text = "joule" },
]
"""


def chain(steps, parts, given='x = "1 m"'):
    """A question from (name, formula, unit) steps and the TOML keys of each part."""
    tables = (f'{{ name = "{n}", formula = "{f}", unit = "{u}" }}' for n, f, u in steps)
    asked = (f'{{ ask = "Find it.", marks = 2, {keys} }}' for keys in parts)
    return (
        f'title = "Chain"\ntext = "Work it out."\ngiven = {{ {given} }}\n'
        f"step = [{', '.join(tables)}]\npart = [{', '.join(asked)}]\n"
    )


def exam_text(ids, settings="", section=""):
    return f'title = "Test"\n{settings}\n[[section]]\nquestions = {list(ids)}\n{section}\n'


def exam_of(*questions, settings="", section=""):
    sources = {f"q{at}": Source(f"q{at}", text, f"q{at}") for at, text in enumerate(questions, 1)}
    text = exam_text(sources, settings, section)
    return assemble(text, parse_exam(text, "exam"), tuple((id_,) for id_ in sources), sources)


def paper_of(exam):
    asked = []
    for number, setting in enumerate(exam.questions.values(), 1):
        given, _ = values_for_seed(setting.question, 1, {})
        variant = variants_of(cases_of(setting.question, [given]), [7])[0]
        asked.append(PaperQuestion(number, setting, variant))
    return Paper("S1", "", "S1", tuple(asked))


def scripts_of(exam, *rows, void=()):
    """Each row has a cell for each item, and all sit the same paper."""
    paper = paper_of(exam)
    answers = ([c if isinstance(c, Answer) else Answer(c) for c in row] for row in rows)
    sittings = [
        Sitting(Student("S1"), paper, dict(zip(exam.items, a, strict=True))) for a in answers
    ]
    void_parts = frozenset(key for item in void for key in exam.parts_by_item[item])
    return Marker(exam, void_parts, {}).mark(sittings)


def marked(question, *cells, settings="", section=""):
    return scripts_of(exam_of(question, settings=settings, section=section), cells)[0].items


def outcomes(items):
    return [(item.verdict.value, float(item.marks)) for item in items]


def build(folder, questions, roster=4, settings="", section="", **options):
    """`questions` is by id. One that is None is left as it stands in the bank."""
    (folder / "bank").mkdir(exist_ok=True)
    for id_, text in questions.items():
        if text:
            (folder / "bank" / f"{id_}.toml").write_text(text, encoding="utf-8")
    path = folder / "exam.toml"
    path.write_text(exam_text(questions, f'banks = ["bank"]\n{settings}', section))
    roster = numbered_roster(roster) if isinstance(roster, int) else roster
    build_exam(path, roster, folder / "built", **options)
    return folder / "built"


def read_rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def write_rows(path, rows, delimiter=",", encoding="utf-8"):
    with path.open("w", encoding=encoding, newline="", errors="replace") as file:
        writer = csv.DictWriter(file, list(rows[0]), delimiter=delimiter)
        writer.writeheader()
        writer.writerows(rows)
    return path


def plate_sides(built):
    """By student: the a and b that were issued."""
    with open_record(built / "record.sqlite") as record:
        draws = record.draws_of("plate")
    return {id_: (each.given["a"], each.given["b"]) for id_, (_, each) in draws.items()}


def adds_up(row):
    return sum(map(Decimal, list(row.values())[4:])) == Decimal(row["total"])
