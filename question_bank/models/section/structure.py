"""A solved section, as questions, figures and `solve` see it."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from question_bank.models.base import Assumptions, Query, Working
from question_bank.models.section import results
from question_bank.models.section.spec import SectionSpec
from question_bank.models.section.working.sheet import Sheet, fair_sheet
from question_bank.models.section.working.stages import stages_for
from question_bank.numbers import NO_BREAK_SPACE, TO_SUPERSCRIPT, number_text
from question_bank.prose import Block, Line, Table, Words, parse_line
from question_bank.solver.section.properties import Section, solve_section
from question_bank.units import Unit

_AT_A_LEVEL = {"Q": 3, "width_above": 1, "width_below": 1}
_SUMMARY = (
    ("Area", "area", 2),
    ("Centroid, x", "centroid_x", 1),
    ("Centroid, y", "centroid_y", 1),
    ("Second moment Ixx", "Ixx", 4),
    ("Second moment Iyy", "Iyy", 4),
    ("Product of inertia Ixy", "Ixy", 4),
    ("Major principal moment I1", "I1", 4),
    ("Minor principal moment I2", "I2", 4),
    ("Axis of I1, anticlockwise from x", "principal_angle", 0),
    ("Section modulus, top", "Z_top", 3),
    ("Section modulus, bottom", "Z_bottom", 3),
    ("Section modulus, left", "Z_left", 3),
    ("Section modulus, right", "Z_right", 3),
    ("Radius of gyration about x", "k_x", 1),
    ("Radius of gyration about y", "k_y", 1),
    ("Least radius of gyration", "k_min", 1),
    ("Level y of greatest shear stress", "peak_shear_level", 1),
)


@dataclass(frozen=True)
class SolvedSection:
    spec: SectionSpec
    section: Section

    @property
    def unit(self) -> Unit:
        """The length unit of the first shape, in which working and figures are printed."""
        return self.spec.shapes[0].unit

    @cached_property
    def _sheet(self) -> Sheet:
        return fair_sheet(self.section, self.unit)

    def _true(self, function: str, *levels: float) -> float:
        return self.result(Query(function, levels), Assumptions())

    def result(self, query: Query, assumed: Assumptions) -> float:
        return results.result(self.section, query, assumed)

    def working(self, query: Query) -> tuple[Working, ...]:
        results.check_query(query)
        if not all(math.isfinite(float(level)) for level in query.arguments):
            return ()
        return stages_for(self._sheet, query)

    def report(self) -> dict[str, Any]:
        values = {name: self._true(name) for name in results.FUNCTIONS if name not in _AT_A_LEVEL}
        return {
            "area": values.pop("area"),
            "centroid": [values.pop(name) for name in results.CENTROIDS],
            **{name: None if math.isnan(value) else value for name, value in values.items()},
            "probes": [
                {"at": level.si, **{name: self._true(name, level.si) for name in _AT_A_LEVEL}}
                for level in self.spec.probe
            ],
        }

    def _printed(self, value: float, power: int) -> Line:
        """`power` is that of the length unit, or 0 for an angle."""
        if math.isnan(value):
            return (Words("none"),)
        if not power:
            return (Words(f"{number_text(math.degrees(value))}°"),)
        unit = f"{self.unit}{str(power).translate(TO_SUPERSCRIPT) if power > 1 else ''}"
        return (Words(f"{number_text(value / self.unit.factor**power)}{NO_BREAK_SPACE}{unit}"),)

    def summary(self) -> tuple[Block, ...]:
        properties = Table(
            (parse_line("Property"), parse_line("Value")),
            tuple(
                (parse_line(words), self._printed(self._true(name), power))
                for words, name, power in _SUMMARY
            ),
        )
        probes = tuple(
            (
                self._printed(level.si, 1),
                *(self._printed(self._true(name, level.si), n) for name, n in _AT_A_LEVEL.items()),
            )
            for level in self.spec.probe
        )
        header = tuple(map(parse_line, ("Level y", "Q", "Width above", "Width below")))
        return (properties, Table(header, probes)) if probes else (properties,)


def solve(spec: SectionSpec) -> SolvedSection:
    return SolvedSection(spec, solve_section(spec.parts()))
