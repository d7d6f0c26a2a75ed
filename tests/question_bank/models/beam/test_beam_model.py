import json
import math

import pytest

from question_bank.errors import InputError
from tests.question_bank.models.beam.tables import (
    ask,
    beam,
    couple,
    point,
    simple,
    solved,
    spread,
    stretch,
    support,
    table,
)
from tests.question_bank.models.markup import blocks_text

OVERHANG = table(
    8, simple(0, 6), [point(12, 8), couple(10, 2), spread(0, 6, 8, 14)], probe=["2 m", "8 m"]
)


def test_report():
    report = json.loads(json.dumps(solved(OVERHANG).report(), allow_nan=False))
    forces = [(item["at"], item["force"]) for item in report["reactions"]]
    assert forces == [(0, pytest.approx(146e3 / 6)), (6, pytest.approx(322e3 / 6))]
    at_couple, at_tip = report["probes"]
    assert at_couple["moment"] == pytest.approx(124e3 / 3)
    assert at_couple["moment_left"] == pytest.approx(94e3 / 3)
    assert (at_tip["shear"], at_tip["moment"]) == (pytest.approx(12e3), 0)
    assert report["max_hogging"] == {"value": pytest.approx(-24e3), "at": 6}
    assert report["max_sagging"]["at"] == pytest.approx(-8 + math.sqrt(64 + 146 / 3))
    assert len(report["contraflexure"]) == 1


def test_summary_is_in_the_authors_units():
    data = {
        "length": "400 mm",
        "supports": [{"type": "fixed", "at": 0}],
        "loads": [{"type": "distributed", "value": "2 N/mm"}],
    }
    text = blocks_text(solved(data).summary())
    assert "Upward force (N)" in text
    assert "A | 0 | 800 | −1.6 × 10⁵" in text


def test_without_rigidity_there_is_statics_but_no_deflection():
    structure = beam(6, simple(0, 6), [spread(0, 6, 4)], None, probe=["3 m"])
    assert structure.report()["probes"][0]["deflection"] is None
    assert ask(structure, "max_deflection_at") == pytest.approx(3)
    with pytest.raises(InputError, match="Add 'EI'"):
        ask(structure, "deflection", 3)


def test_supports_are_lettered_from_the_left_around_named_points():
    supports = [support("roller", 6), support("pin", 1)]
    structure = beam(6, supports, [point(10, 2)], points=[{"name": "A", "at": "0 m"}])
    assert ask(structure, "reaction", "B") == pytest.approx(8e3)
    assert [item["name"] for item in structure.report()["reactions"]] == ["C", "B"]
    with pytest.raises(InputError, match="no support 'A'"):
        ask(structure, "reaction", "A")


def test_what_does_not_exist_is_nan():
    structure = beam(6, simple(0, 6), [point(10, 2)])
    assert math.isnan(ask(structure, "max_hogging"))
    assert math.isnan(ask(structure, "first_contraflexure"))
    assert math.isnan(ask(structure, "moment", 6.5))
    assert ask(structure, "contraflexure_count") == 0


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"probe": ["9 m"]}, "probe 1: 9.m is off the beam"),
        ({"points": [{"name": "$x}", "at": "1 m"}]}, "cannot name a point"),
        ({"points": [{"name": "P", "at": "1 m"}, {"name": "P", "at": "2 m"}]}, "Rename"),
        ({"loads": [stretch(0, 1, type="distributed", start="1 kN/m")]}, "both 'start' and 'end'"),
        ({"loads": [point(1, 1) | {"type": "pont"}]}, "Did you mean 'point'"),
        ({"loads": [point(1, 1) | {"value": "2 kN/m"}]}, "loads 1, value: .* wrong unit"),
        ({"segments": [stretch(0, 1)]}, "give either 'EI'"),
    ],
)
def test_bad_tables_are_explained(changes, message):
    with pytest.raises(InputError, match=message):
        solved(OVERHANG | changes)
