"""The ways people spell units, reduced to standard symbols and their powers."""

import re
import unicodedata
from fractions import Fraction
from itertools import islice, product

Atoms = tuple[tuple[str, Fraction], ...]
"""A unit as symbols with powers: N/mm² is (("N", 1), ("mm", -2))."""

MAX_UNIT_LENGTH = 60
MAX_READINGS = 16

# Where two symbols differ only in case, the likelier in mechanics comes first.
_SPELLINGS = {
    "N": "newton newtons",
    "kN": "kilonewton kilonewtons",
    "MN": "meganewton meganewtons",
    "mN": "",
    "GN": "",
    "kgf": "",
    "lbf": "lb lbs pound pounds",
    "lb": "lbm",
    "kip": "kips",
    "m": "metre metres meter meters",
    "mm": "millimetre millimetres millimeter millimeters",
    "cm": "centimetre centimetres centimeter centimeters",
    "km": "",
    "µm": "um micron microns micrometre micrometres micrometer micrometers",
    "nm": "",
    "in": "inch inches",
    "ft": "foot feet",
    "Pa": "pascal pascals",
    "kPa": "kilopascal kilopascals",
    "MPa": "megapascal megapascals",
    "GPa": "gigapascal gigapascals",
    "bar": "bars",
    "psi": "",
    "ksi": "",
    "J": "joule joules",
    "kJ": "kilojoule kilojoules",
    "MJ": "",
    "mJ": "",
    "W": "watt watts",
    "kW": "kilowatt kilowatts",
    "MW": "",
    "mW": "",
    "hp": "horsepower",
    "kg": "kgs kilogram kilograms",
    "s": "sec secs second seconds",
    "min": "mins minute minutes",
    "Hz": "hertz",
    "rpm": "",
    "rps": "",
    "rev": "revs revolution revolutions turn turns",
    "rad": "rads radian radians",
    "mrad": "",
    "deg": "° degs degree degrees",
    "degC": "°c celsius centigrade",
    "degF": "°f fahrenheit",
    "K": "kelvin",
    "%": "percent",
    "microstrain": "microstrains µε µe ue µstrain ustrain",
    "L": "litre litres liter liters",
    "mL": "cc",
}
COMMON_SYMBOLS = frozenset(_SPELLINGS)
BY_LOWER_CASE: dict[str, list[str]] = {}
for _symbol, _others in _SPELLINGS.items():
    for _spelling in (_symbol.lower(), *_others.split()):
        BY_LOWER_CASE.setdefault(_spelling, []).append(_symbol)

_FORCES = ("N", "kN", "MN", "kgf", "lbf", "kip")
_LENGTHS = ("m", "mm", "cm", "in", "ft")
LENGTH_WORDS = "|".join(word for unit in _LENGTHS for word in (unit, *_SPELLINGS[unit].split()))
JOINED = {
    written: pair
    for force, length in product(_FORCES, _LENGTHS)
    for word in {force, force.replace("lbf", "lb")}
    for written, pair in (
        ((word + length).lower(), (force, length)),
        *([((length + word).lower(), (length, force))] if length in ("in", "ft") else []),
    )
}
TOKEN = re.compile(
    r"(?P<word>[^\W\d_]+|°[CcFf]?|%|\))"
    r"(?:\s*\^\s*(?P<raised>[-+]?\d(?:\.\d)?|\(-?\d(?:\.\d|/[1-9])?\))|(?P<attached>-?\d))?"
    r"|(?P<mark>[(/])|[\s*·⋅×.\-]+|(?<![\w^])1(?=\s*/)"
)


def _tidied(text: str) -> str:
    text = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda match: "^" + match[0], text.replace("º", "°"))
    text = unicodedata.normalize("NFKC", text).replace("μ", "µ").replace("**", "^")
    text = re.sub("[−–‑‐]", "-", text)
    text = re.sub(r"(?i)\br\.\s?p\.\s?m\b", "rpm", text)
    text = re.sub(
        r"(?i)(?:°|\bdeg(?:rees?)?)\s*([CF])(?:elsius|entigrade|ahrenheit)?\b", r"deg\1", text
    )
    text = re.sub(r"(?i)(?:°|\bdeg(?:rees?)?)\s*K(?:elvin)?\b", "K", text)
    text = re.sub(r"(?i)\b(kilo|mega|giga|milli|micro|µ)[ -](?=[a-z]{4})", r"\1", text)
    text = re.sub(r"(?i)\bper cent\b", "%", re.sub(r"\^\{(-?\d)\}", r"^\1", text))
    for before, after, power in (("square|sq", "squared|sq", 2), ("cubic|cu", "cubed", 3)):
        text = re.sub(rf"(?i)\b(?:{before})[. ]*({LENGTH_WORDS})\b", rf"\1^{power}", text)
        text = re.sub(rf"(?i)(?<=[a-z]) (?:{after})\b", f"^{power}", text)
    return re.sub(r"(?i)\bper\b", "/", text).replace("delta_deg", "deg").strip()


def _words_and_powers(text: str) -> list[tuple[str, Fraction, int]] | None:
    """Each word with its own power and the power of its position (−1 below the line)."""
    groups: list[tuple[int, list[tuple[str, Fraction, int]]]] = [(1, [])]
    sign, position = 1, 0
    while position < len(text):
        token = TOKEN.match(text, position)
        if token is None:
            return None
        position = token.end()
        power = Fraction((token["raised"] or token["attached"] or "1").strip("()"))
        if token["mark"] == "/":
            sign = -1
        elif token["mark"] == "(":
            groups.append((sign, []))
            sign = 1
        elif token["word"] == ")":
            if len(groups) == 1 or power.denominator != 1:
                return None
            outer, inner = groups.pop()
            groups[-1][1].extend((word, own, at * outer * int(power)) for word, own, at in inner)
        elif token["word"]:
            groups[-1][1].append((token["word"], power, sign))
            sign = 1
    return groups[0][1] if len(groups) == 1 and sign == 1 else None


def _word_readings(word: str, power: Fraction, outer: int) -> list[Atoms]:
    symbols = sorted(BY_LOWER_CASE.get(word.lower(), []), key=lambda symbol: symbol != word)
    if word == "lb":
        symbols = ["lbf", "lb"]
    readings: list[Atoms] = [((symbol, power * outer),) for symbol in symbols]
    if pair := JOINED.get(word.lower()):
        joined = ((pair[0], Fraction(outer)), (pair[1], power * outer))
        readings.insert(len(readings) if word in _SPELLINGS else 0, joined)
    return readings or [((word, power * outer),)]


def spellings(text: str) -> list[Atoms]:
    """What `text` may stand for, likeliest first: `nm` is a nanometre, or else N·m."""
    if len(text) > MAX_UNIT_LENGTH:
        return []
    tidy = _tidied(text)
    readings: list[Atoms] = []
    # People often mean W/(m·K) by W/m·K.
    for form in dict.fromkeys((tidy, re.sub(r"^([^/()]*)/([^/()]+)$", r"\1/(\2)", tidy))):
        words = _words_and_powers(form)
        if words is None or (tidy and not words):
            break
        choices = product(*(_word_readings(*word) for word in words))
        readings += (sum(choice, ()) for choice in islice(choices, MAX_READINGS))
    return list(dict.fromkeys(readings))
