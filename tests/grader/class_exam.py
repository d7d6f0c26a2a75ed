"""An exam with every kind of part, and its record, made without typesetting anything."""

from contextlib import contextmanager

from generator.building.drawing import deal
from generator.building.reissue import load_exam
from generator.roster import Student
from generator.storage.record import RECORD_NAME, Cover, open_record


def numeric(title, topic, given, steps, extra=""):
    """Givens are (name, from, to, step, unit). Steps are (name, formula, unit, more), all asked."""
    text = ", ".join(f"{{{{ {name} }}}}" for name, *_ in given)
    lines = [f'title = "{title}"', f'topic = "{topic}"', f'text = "Given {text}."', "[given]"]
    lines += [
        f'{n} = {{ from = {a}, to = {b}, step = {s}, unit = "{u}" }}' for n, a, b, s, u in given
    ]
    for name, formula, unit, slip, *_ in steps:
        lines += ["[[step]]", f'name = "{name}"', f'formula = "{formula}"', f'unit = "{unit}"']
        lines += [f"slips = [{{ formula = '{slip[0]}', say = '{slip[1]}' }}]"] if slip else []
    for name, _, _, _, *more in steps:
        lines += ["[[part]]", f'ask = "Find {name}."', f'answer = "{name}"', "marks = 2", *more]
    return "\n".join([*lines, extra])


LOAD, SPAN = ("P", 20, 90, 2, "kN"), ("L", 2, 6, 0.25, "m")
DIAMETER, MODULUS = ("d", 30, 70, 2, "mm"), ("E", 190, 210, 5, "GPa")
CONCEPTS = """
title = "Material behaviour"
topic = "materials"
text = "Answer each part."
[[part]]
kind = "choice"
ask = "Which is brittle?"
marks = 1
options = [
  { text = "Cast iron", right = true }, { text = "Copper" }, { text = "Lead" }, { text = "Gold" },
]
[[part]]
kind = "multiple"
ask = "Which have no unit?"
marks = 2
options = [
  { text = "Strain", right = true }, { text = "Poisson's ratio", right = true },
  { text = "Stress" }, { text = "Stiffness" },
]
[[part]]
kind = "matching"
ask = "Match them."
marks = 3
options = [
  { prompt = "Force", text = "N" }, { prompt = "Stress", text = "Pa" },
  { prompt = "Work", text = "J" },
]
[[part]]
kind = "written"
ask = "Sketch the curve of mild steel."
marks = 2.75
explain = "A straight line, a plateau, hardening and necking."
"""
QUESTIONS = {
    "rod": numeric(
        "Rod under axial load",
        "stress-and-strain",
        [LOAD, SPAN, DIAMETER, MODULUS],
        [
            ("sigma", "-4*P/(pi*d^2)", "MPa", ("-P/(pi*d^2)", r"The area is $\pi d^2/4$."),
             'positive = "tensile"'),
            ("delta", "abs(sigma)*L/E", "mm", None),
        ],
    ),
    "shaft": numeric(
        "Solid shaft",
        "torsion",
        [("W", 20, 80, 2, "kW"), ("N", 300, 900, 30, "rpm"), ("d", 50, 90, 2, "mm"),
         SPAN, ("G", 78, 82, 2, "GPa")],
        [
            ("T", "W/(2*pi*N)", "kN*m", ("W/N", "The speed was not turned into rad/s.")),
            ("tau", "16*T/(pi*d^3)", "MPa", ("32*T/(pi*d^3)", "That is $I$, not $J$.")),
            ("theta", "2*tau*L/(G*d)", "deg", None),
        ],
    ),
    "cantilever": numeric(
        "Cantilever",
        "bending",
        [LOAD, SPAN, ("h", 300, 500, 10, "mm"), ("b", 100, 200, 10, "mm")],
        [
            ("M", "-P*L", "kN*m", None, 'positive = "sagging"'),
            ("sigma", "6*abs(M)/(b*h^2)", "MPa", ("12*abs(M)/(b*h^2)", "$y$ is half the depth.")),
        ],
    ),
    "boiler": numeric(
        "Boiler shell",
        "pressure-vessels",
        [("p", 1, 3, 0.1, "MPa"), ("d", 800, 1600, 50, "mm"), ("t", 10, 20, 1, "mm")],
        [
            ("sigma_h", "p*d/(2*t)", "MPa", ("p*d/(4*t)", "That is the longitudinal stress.")),
            ("sigma_l", "sigma_h/2", "MPa", None),
        ],
    ),
    "joint": numeric(
        "Bolted joint",
        "stress-and-strain",
        [("P", 200, 600, 10, "kN"), ("d", 12, 24, 2, "mm"), ("tau", 80, 140, 5, "MPa")],
        [("F", "tau*pi*d^2/4", "kN", None), ("n", "ceil(P/F)", "", None, 'kind = "integer"')],
    ),
    "strut": numeric(
        "Pinned strut",
        "columns",
        [SPAN, DIAMETER, MODULUS],
        [
            ("I", "pi*d^4/64", "mm^4", ("pi*d^4/32", "That is $J$, not $I$.")),
            ("P_cr", "pi^2*E*I/L^2", "kN", None),
        ],
    ),
    "concepts": CONCEPTS,
    "energy": numeric(
        "Strain energy",
        "energy",
        [LOAD, SPAN, MODULUS, ("A", 400, 900, 50, "mm^2")],
        [("U", "P^2*L/(2*A*E)", "J", None, 'kind = "formula"')],
    ),
    "spring": numeric(
        "Helical spring",
        "springs",
        [("F", 100, 400, 10, "N"), ("D", 60, 120, 5, "mm"), ("d", 8, 14, 1, "mm")],
        [("tau", "8*F*D/(pi*d^3)", "MPa", None)],
    ),
    "beam": numeric(
        "Simply supported beam",
        "bending",
        [("w", 5, 30, 1, "kN/m"), SPAN, LOAD],
        [
            ("R", "(w*L + P)/2", "kN", None),
            ("M", "R*L/2 - w*L^2/8", "kN*m", ("R*L/2", "The distributed load was left out.")),
        ],
    ),
    "rail": numeric(
        "Heated rail",
        "stress-and-strain",
        [("T", 20, 60, 1, "degC"), SPAN, MODULUS, ("alpha", 11e-6, 13e-6, 5e-7, "1/degC")],
        [("delta", "alpha*T*L", "mm", None), ("sigma", "E*delta/L", "MPa", None)],
    ),
    "plate": numeric(
        "Plane stress",
        "principal-stresses",
        [("s", 40, 120, 5, "MPa"), ("t", 20, 60, 2, "MPa")],
        [("R", "sqrt(s^2/4 + t^2)", "MPa", None), ("sigma_1", "s/2 + R", "MPa", None)],
    ),
}  # fmt: skip
EVERY_KIND = """
title = "Solid Mechanics: class test"
[[section]]
questions = [
  "rod", "shaft", "cantilever", "boiler", "joint", "strut", "concepts", "energy",
  { id = "spring", as = "choice" },
]
[[section]]
attempt = 2
questions = ["beam", "rail", "plate"]
"""
NUMERIC = """
title = "Ten numeric questions"
[[section]]
questions = [
  "rod", "shaft", "cantilever", "boiler", "joint", "strut", "spring", "beam", "rail", "plate",
]
"""


def write_exam(folder, text=EVERY_KIND):
    (folder / "bank").mkdir()
    for name, source in QUESTIONS.items():
        (folder / "bank" / f"{name}.toml").write_text(source, encoding="utf-8")
    path = folder / "exam.toml"
    path.write_text(f'banks = ["bank"]\n{text}', encoding="utf-8")
    return path


@contextmanager
def class_record(folder, count, text=EVERY_KIND):
    """Students 00101, 00102 and so on."""
    exam = load_exam(write_exam(folder, text))
    ids = [f"{101 + place:05}" for place in range(count)]
    with open_record(folder / RECORD_NAME, create=True) as record:
        record.set_exam(exam)
        record.set_students([Student(id_) for id_ in ids])
        record.set_covers([Cover(id_, "", id_) for id_ in ids])
        for number, (name, each) in enumerate(exam.questions.items(), 1):
            dealt = deal(each.question, exam.seed, dict(enumerate(ids)), {})
            record.set_draws(name, {ids[at]: (number, v) for at, v in dealt.variants.items()})
        yield record
