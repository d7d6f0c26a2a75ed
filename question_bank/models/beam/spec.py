"""A beam as it is written in a file."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from question_bank.fields import (
    Angle,
    Force,
    ForcePerLength,
    Items,
    Length,
    Moment,
    Rigidity,
    Spec,
    Text,
    Worded,
)
from question_bank.solver.beam import (
    Beam,
    Couple,
    DistributedCouple,
    DistributedLoad,
    Load,
    PointLoad,
    Segment,
    Support,
)
from question_bank.solver.beam.parts import SupportType
from question_bank.units import Quantity


class SupportSpec(Spec):
    at: Length
    type: Worded[SupportType]
    name: Text | None = None
    stiffness: ForcePerLength | None = None
    settlement: Length | None = None
    label: Text | None = None


class PointSpec(Spec):
    name: Text
    at: Length


class _Labelled(Spec):
    label: Text | None = None


class _Stretch(_Labelled):
    """Reaches to the end of the beam on a side that is not given."""

    left: Length | None = Field(None, alias="from")
    right: Length | None = Field(None, alias="to")


class PointLoadSpec(_Labelled):
    type: Literal["point"]
    at: Length
    value: Force
    angle: Angle | None = None
    angle_label: Text | None = None


class CoupleSpec(_Labelled):
    type: Literal["couple"]
    at: Length
    value: Moment


class DistributedSpec(_Stretch):
    type: Literal["distributed"]
    value: ForcePerLength | None = None
    start: ForcePerLength | None = None
    end: ForcePerLength | None = None

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        given = (self.value is not None, self.start is not None, self.end is not None)
        if given not in ((True, False, False), (False, True, True)):
            raise ValueError("give either 'value', or both 'start' and 'end'.")
        return self

    @property
    def intensities(self) -> tuple[Quantity, Quantity]:
        given = [quantity for quantity in (self.start, self.value, self.end) if quantity]
        return given[0], given[-1]


class DistributedCoupleSpec(_Stretch):
    type: Literal["distributed-couple"]
    value: Force


LoadSpec = PointLoadSpec | CoupleSpec | DistributedSpec | DistributedCoupleSpec


class SegmentSpec(_Stretch):
    rigidity: Rigidity | None = Field(None, alias="EI")
    rigid: Literal[True] | None = None

    @model_validator(mode="after")
    def _has_rigidity(self) -> Self:
        if (self.rigidity is None) == (self.rigid is None):
            raise ValueError("give either 'EI', or rigid = true.")
        return self


class BeamSpec(Spec):
    length: Length
    rigidity: Rigidity | None = Field(None, alias="EI")
    segments: Items[SegmentSpec] = ()
    supports: Items[SupportSpec]
    hinges: Items[Length] = ()
    loads: Items[Annotated[LoadSpec, Field(discriminator="type")]] = ()
    points: Items[PointSpec] = ()
    probe: Items[Length] = ()


def to_beam(spec: BeamSpec, newtons: float = 1.0, metres: float = 1.0) -> Beam:
    """The solver's beam, in units of so many newtons and metres. Items keep their order."""
    length = spec.length.si / metres

    def stretch(item: _Stretch) -> tuple[float, float]:
        left = item.left.si / metres if item.left else 0.0
        return left, item.right.si / metres if item.right else length

    def load(item: LoadSpec) -> Load:
        if isinstance(item, PointLoadSpec):
            angle = item.angle.si if item.angle else math.pi / 2
            return PointLoad(item.at.si / metres, item.value.si / newtons, angle)
        if isinstance(item, CoupleSpec):
            return Couple(item.at.si / metres, item.value.si / (newtons * metres))
        if isinstance(item, DistributedCoupleSpec):
            return DistributedCouple(*stretch(item), item.value.si / newtons)
        start, end = (value.si * metres / newtons for value in item.intensities)
        return DistributedLoad(*stretch(item), start, end)

    def support(item: SupportSpec) -> Support:
        stiffness = item.stiffness.si * metres / newtons if item.stiffness else math.inf
        settlement = item.settlement.si / metres if item.settlement else 0.0
        return Support(item.at.si / metres, item.type, stiffness, settlement)

    def rigidity(quantity: Quantity) -> float:
        return quantity.si / (newtons * metres**2)

    def segment(item: SegmentSpec) -> Segment:
        return Segment(*stretch(item), rigidity(item.rigidity) if item.rigidity else math.inf)

    return Beam(
        length,
        tuple(map(support, spec.supports)),
        tuple(map(load, spec.loads)),
        tuple(hinge.si / metres for hinge in spec.hinges),
        rigidity(spec.rigidity) if spec.rigidity else None,
        tuple(map(segment, spec.segments)),
    )
