"""The tables that describe a bar and a shaft, in a model file, a question or a figure."""

from typing import Self

from pydantic import model_validator

from question_bank.fields import Area, Force, Items, Length, Moment, Spec, Stress, Text, Worded
from question_bank.solver.bar import AnyShape, Bar, Fixing, Flat, Load, Round, Section, Segment
from question_bank.units import Quantity

_SHAPES = (
    {"area"},
    {"diameter"},
    {"diameter", "bore"},
    {"diameter", "end_diameter"},
    {"width", "thickness"},
    {"width", "end_width", "thickness"},
)


class BarSegmentSpec(Spec):
    """A taper runs from `diameter` or `width` at the left to `end_…` at the right."""

    length: Length
    diameter: Length | None = None
    end_diameter: Length | None = None
    bore: Length | None = None
    width: Length | None = None
    end_width: Length | None = None
    thickness: Length | None = None
    area: Area | None = None
    E: Stress | None = None
    label: Text | None = None

    @model_validator(mode="after")
    def _has_one_shape(self) -> Self:
        if self.model_fields_set - {"length", "E", "label"} not in _SHAPES:
            raise ValueError(
                "give one of: area; diameter, with bore or end_diameter if wanted; or width and "
                "thickness, with end_width if wanted."
            )
        return self

    @property
    def modulus(self) -> Quantity | None:
        return self.E

    @property
    def section(self) -> Section:
        if self.diameter:
            end = self.end_diameter or self.diameter
            return Round(self.diameter.si, end.si, self.bore.si if self.bore else 0.0)
        if self.width and self.thickness:
            return Flat(self.width.si, (self.end_width or self.width).si, self.thickness.si)
        return AnyShape(self.area.si if self.area else 0.0)


class ShaftSegmentSpec(Spec):
    length: Length
    diameter: Length
    bore: Length | None = None
    G: Stress | None = None
    label: Text | None = None

    @property
    def modulus(self) -> Quantity | None:
        return self.G

    @property
    def section(self) -> Section:
        return Round(self.diameter.si, self.diameter.si, self.bore.si if self.bore else 0.0)


class ForceSpec(Spec):
    at: Length
    value: Force
    label: Text | None = None


class TorqueSpec(Spec):
    at: Length
    value: Moment
    label: Text | None = None


class BarSpec(Spec):
    segments: Items[BarSegmentSpec]
    loads: Items[ForceSpec] = ()
    fixed: Worded[Fixing] = "left"
    E: Stress | None = None


class ShaftSpec(Spec):
    segments: Items[ShaftSegmentSpec]
    loads: Items[TorqueSpec] = ()
    fixed: Worded[Fixing] = "left"
    G: Stress | None = None


def bar_from(spec: BarSpec | ShaftSpec) -> Bar:
    overall = spec.G if isinstance(spec, ShaftSpec) else spec.E
    segments = []
    for segment in spec.segments:
        modulus = segment.modulus or overall
        segments.append(
            Segment(segment.length.si, segment.section, modulus.si if modulus else None)
        )
    loads = tuple(Load(load.at.si, load.value.si) for load in spec.loads)
    return Bar(tuple(segments), loads, spec.fixed, in_torsion=isinstance(spec, ShaftSpec))
