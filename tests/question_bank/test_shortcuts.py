"""Each shortcut taken for a quick start gives what the long way gives."""

import tomllib

from question_bank import units
from question_bank.bank import BUILT_IN, Bank, Entry


def test_the_listing_is_that_of_the_whole_files():
    whole = {
        Entry.of(f"{path.parent.name}/{path.stem}", tomllib.loads(path.read_text(encoding="utf-8")))
        for path in BUILT_IN.glob("*/*.toml")
    }
    assert set(Bank().entries) == whole


def test_the_usual_units_are_as_in_pint():
    symbols = [symbol for factors in units._USUAL.values() for symbol in factors]
    assert list(map(units._measure, symbols)) == list(map(units._in_pint, symbols))
