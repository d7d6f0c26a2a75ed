"""The one table of answers that both `grade` and the page must judge as written here.

By question, and then by verdict: the answers, between bars. A colon adds the mistake or the share.
"""

from tests.samples import one_step


def fixed(key, unit="", part="", step=""):
    return one_step("x", f'x = {{ value = {key}, unit = "{unit}" }}', unit, step, part)


def listed(kind, options):
    return f"""
title = "Options"
text = "Consider a bar."
[[part]]
kind = "{kind}"
ask = "Which?"
marks = 3
{"" if kind == "matching" else "shuffle = false"}
options = [{options}]
"""


# 40 kN on a 20 mm rod: 127.32 MPa. With the diameter as radius, 31.83; with no pi, 400.
ROD = one_step(
    "4 * P / (pi * d^2)",
    'P = "40 kN"\nd = "20 mm"',
    "MPa",
    step="""slips = [
      { formula = "P / (pi * d^2)", say = "The diameter was used as the radius.", credit = 0.25 },
      { formula = "4 * P / d^2", say = "The area lacks its pi." }]""",
)
# 100 sin 30° = 50, but 100 sin 30 = -98.80 and 100 sin 0.5236° = 0.9138.
COMPONENT = one_step("F * sin(a)", 'F = "100 N"\na = "30 deg"', "N")
TWO_METHODS = fixed(200, "kN", 'also = ["z"]') + (
    '[[step]]\nname = "z"\nformula = "1.1 * x"\nunit = "kN"\n'
)

NUMBERS = {
    fixed(12.5, "kN"): {
        "correct": "12.5| 12.50 kN |12.5KN|12500 N|12,500 N|12,5|1.25e1|1.25 x 10^4 N|1.25×10⁴ N"
        "|25/2|R = 12.5 kN|≈12.5|12.625|12.375|12 500 N|12'500 N|12·5|+12.5|1.25*10**4 N|12 1/2|12½"
        "|1.25X10^(4) N|Ans: 12.5|12.5 kN (approx)|12.5 [kN]|१२.५|１２．５|12.5 kilo newtons"
        "|0.0125 MN|12.5 kN (12500 N)|R = wL/2 = 5*5/2 = 12.5 kN|12.5 K.N.|1275 kg|2.81 kips"
        r"|$1.25\times10^{4}\,\text{N}$|\frac{25}{2}|12.5 kN up|4π|9√2 - 0.2|12.5 (3 s.f.)",
        "wrong": "12.63|12.37|0|7",
        "wrong:Power of ten": "12500|12.5 N|1.25|0.0125",
        "wrong:Wrong kind of unit": "12.5 kN/m|12.5 mm|12.5 MPa",
        "wrong:Sign error": "-12.5|minus 12.5",
        "blank": "|-|  |n/a|skipped|?",
        "review": "12.5 or 13|see sheet|kN|nan|9^9^9^9|12,500|12.500 N|12-13|>12|12.5 ± 0.1|12-May"
        "|12.5 bananas|25/0|1e999|1.2.3,4|A = 5, B = 12.5|12.5 constructor|1.25x10^(4 N|<b>12.5</b>"
        f"|{'1' * 501}|{'(' * 13}12.5{')' * 13}",
    },
    fixed(-45, "kN*m", 'positive = "sagging"'): {
        "correct": "−45|- 45 kN-m|-45 kNm|-45 kN.m|-45000 Nm|-45e6 Nmm|-4.5*10^7 N·mm|45 hogging"
        "|45 kNm (hog)|hogging 45|-45 hogging|Hogging moment = 45|-45 kJ",
        "wrong:Wrong kind of unit": "-45 kN",
        "wrong:Sign error": "45|45 sagging",
        "review": "-45 sagging|45 clockwise|45 hogging sagging|(45)|Ans:- 45",
    },
    fixed(120, "MPa"): {
        "correct": "120 N/mm2|120 N/mm²|120 Mpa|120 mpa|120 MN/m^2|0.12 GPa|12000 N/cm2|17.4 ksi"
        "|120 N per sq mm|120 N mm^-2|1200 bar|120 newtons per square millimetre|120 MPa tensile",
        "wrong:Power of ten": "120 kPa|120 N/m2",
    },
    fixed(-80, "MPa", 'positive = "tensile"'): {
        "correct": "80 C|80 MPa (C)|80 compressive|80 in compression|-80|80 MPa comp.",
        "wrong:Sign error": "80 T|80|80 MPa (tension)",
        "review": "+80 C|80 down",
    },
    fixed(-80, "MPa", 'sign = "magnitude"'): {"correct": "80|-80|80 C|80 T", "wrong": "-90"},
    fixed(4500000, "mm^4"): {
        "correct": "45,00,000|4,500,000|4.5E+06|450 cm4|4.5e-6 m^4|4.500.000|4.5 million|45 lakh",
        "wrong:Wrong kind of unit": "4.5e6 mm^3",
    },
    fixed(30, "deg"): {
        "correct": "30°|30 degrees|29° 55'|0.5236 rad|π/6 rad|29d 59m 30s|1800'",
        "wrong:Degrees for radians": "30 rad|0.5236",
        "wrong": "210",
    },
    fixed(30, "deg", "period = 180"): {"correct": "210|-150|389.9", "wrong": "120|211"},
    fixed(240, "rpm"): {
        "correct": "240 r.p.m.|4 Hz|25.13 rad/s|240 rev/min|4 rps",
        "wrong": "4 rad/s",
    },
    fixed(0.000032): {
        "correct": "3.2e-5|32 microstrain|0.0032%|32 µε|32µ|3.2e-5 mm/mm|0.000 032|1:31250",
        "wrong": "0",
        "review": "3.2e-5 rad",
    },
    fixed(0, "kN", "tolerance = 0.05"): {"correct": "0|-0.0|40 N|nil|zero", "wrong": "0.04 MN"},
    fixed(100, "mm", "tolerance = 0.01"): {
        "correct": "100.01|99.99|0.10001 m|10 cm|3.937 in",
        "wrong": "100.011",
    },
    fixed(5.5, "ft"): {"correct": "5 ft 6 in|5' 6\"|66 inches|1.676 m"},
    fixed(50, "degC"): {"correct": "50 °C|50 C|50°|50 K|90 °F", "review": "323.15 K|122 °F"},
    fixed(2, "kV"): {"correct": "2|2000 V|2 kV|2e6 mV", "wrong:Power of ten": "2 V"},
    fixed(1234, "N"): {"correct": "1,234|1234|1 234", "review": "1.234"},
    fixed(8, "", 'kind = "integer"'): {"correct": "8|8.0|8 bolts|16/2", "wrong": "8.01|7"},
    TWO_METHODS: {"correct": "200|220|221 kN", "wrong": "210", "review": "0.220 or 0.2"},
    COMPONENT: {"correct": "50", "wrong:Degrees for radians": "-98.8|0.9138"},
    ROD: {
        "correct": "127.3",
        "partial:0.25": "31.83|31.8 N/mm2",
        "wrong:The area lacks its pi.": "400|0.4 GPa",
        "review": "31,830",
    },
}

# Under decimal = "comma", and near = { within = "5%", credit = 0.5 }.
WITH_SETTINGS = {
    fixed(1234, "N"): {
        "correct": "1.234|1234,0|1,234 kN",
        "review": "1,234",
        "partial:0.5": "1290|1175",
        "wrong": "1300",
    },
    fixed(40, "", 'kind = "integer"'): {"wrong": "41"},
}

# A matching list is always shuffled, so a small letter names an option by its place in the file.
OPTIONS = {
    listed(
        "choice",
        '{ text = "Up", say = "Gravity pulls." }, { text = "Down", right = true },'
        '{ text = "Nowhere" }',
    ): {"correct": "B", "wrong:Gravity pulls.": "A", "wrong": "C", "blank": ""},
    listed(
        "multiple",
        '{ text = "Steel", right = true }, { text = "Glass" }, { text = "Brass", right = true }',
    ): {"correct": "A,C", "wrong": "A|B|A,B,C|B,C", "blank": ""},
    listed(
        "matching",
        '{ prompt = "Pull", text = "Tension" }, { prompt = "Push", text = "Compression" },'
        '{ prompt = "Twist", text = "Torsion" }, { prompt = "Sag", text = "Bending" },'
        '{ text = "None" }',
    ): {
        "correct": "a,b,c,d",
        "partial:0.5": "a,b,d,c|a,?,c,?",
        "partial:0.25": "a,a,a,a",
        "wrong": "b,a,e,e",
        "blank": "",
    },
}
