"""The units that a beam's author used, in which its working and diagrams are written."""

from dataclasses import dataclass
from fractions import Fraction

from question_bank.models.beam.spec import BeamSpec, DistributedSpec, PointLoadSpec
from question_bank.units import Unit, parse_unit, unit_from_atoms


@dataclass(frozen=True)
class OwnUnits:
    force: Unit
    length: Unit

    def force_times_length(self, power: int) -> Unit:
        lengths = tuple((symbol, own * power) for symbol, own in self.length.atoms if power)
        return unit_from_atoms(self.force.atoms + lengths) or self.force

    @property
    def moment(self) -> Unit:
        return self.force_times_length(1)

    @property
    def deflection(self) -> Unit:
        smaller = {"m": "mm", "cm": "mm", "km": "m", "ft": "in"}.get(str(self.length))
        return parse_unit(smaller) if smaller else self.length

    def of(self, diagram: str) -> Unit:
        others = {"moment": self.moment, "slope": parse_unit("rad"), "deflection": self.deflection}
        return others.get(diagram, self.force)


def own_units(spec: BeamSpec) -> OwnUnits:
    """The unit of the length, and the force in the first load, with point loads taken first."""
    usual = parse_unit("kN")
    loads = sorted(spec.loads, key=lambda load: not isinstance(load, PointLoadSpec))
    for load in loads:
        for value in load.intensities if isinstance(load, DistributedSpec) else (load.value,):
            for symbol, _ in value.unit.atoms if value.value else ():
                unit = unit_from_atoms(((symbol, Fraction(1)),))
                if unit and unit.dimension == usual.dimension:
                    return OwnUnits(unit, spec.length.unit)
    return OwnUnits(usual, spec.length.unit)
