"""The table that describes a truss, in a model file, a question or a figure."""

import re
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator

from question_bank.errors import located, shortened
from question_bank.fields import Force, Items, Length, Spec, Text, Worded
from question_bank.solver.truss.checks import MAX_JOINTS
from question_bank.solver.truss.parts import Load, Member, Restraint, Truss


def _two(what: str) -> BeforeValidator:
    def check(written: object) -> object:
        if not isinstance(written, list | tuple) or len(written) != 2:
            raise ValueError(f"expected {what}.")
        return written

    return BeforeValidator(check)


def _well_named(joints: object) -> object:
    if isinstance(joints, dict):
        if len(joints) > MAX_JOINTS:
            raise ValueError(f"give at most {MAX_JOINTS} here.")
        for name in joints:
            if not re.fullmatch("[A-Za-z0-9]{1,4}", str(name)):
                raise ValueError(
                    f"'{shortened(name)}' cannot name a joint. Use 1 to 4 letters or digits."
                )
    return joints


Ends = Annotated[tuple[Text, Text], _two('two joints, such as ["A", "B"]')]
Position = Annotated[tuple[Length, Length], _two('x and y, such as ["4 m", "3 m"]')]
Joints = Annotated[dict[str, Position], BeforeValidator(_well_named)]


class MemberSpec(Spec):
    joints: Ends
    EA: Force | None = None


class SupportSpec(Spec):
    joint: Text
    type: Worded[Literal["pin", "roller"]]
    reaction: Worded[Literal["vertical", "horizontal"]] = "vertical"

    @property
    def axes(self) -> tuple[int, ...]:
        return (0, 1) if self.type == "pin" else (int(self.reaction == "vertical"),)


class LoadSpec(Spec):
    joint: Text
    x: Force | None = None
    y: Force | None = None
    label: Text | None = None


def _has_a_component(load: LoadSpec) -> LoadSpec:
    if load.x is None and load.y is None:
        raise ValueError('give x, y or both, such as y = "-10 kN".')
    return load


def _as_table(written: object) -> object:
    return written if isinstance(written, dict) else {"joints": written}


Members = Items[Annotated[MemberSpec, BeforeValidator(_as_table)]]
Loads = Items[Annotated[LoadSpec, AfterValidator(_has_a_component)]]


class TrussSpec(Spec):
    """`cut` lists three members whose forces the working finds by the method of sections."""

    joints: Joints
    members: Members
    supports: Items[SupportSpec]
    loads: Loads = ()
    EA: Force | None = None
    cut: Members = ()


def truss_from(spec: TrussSpec) -> Truss:
    rigidities = (member.EA or spec.EA for member in spec.members)
    return Truss(
        {name: (x.si, y.si) for name, (x, y) in spec.joints.items()},
        tuple(
            Member(*member.joints, rigidity.si if rigidity else None)
            for member, rigidity in zip(spec.members, rigidities, strict=True)
        ),
        tuple(Restraint(support.joint, axis) for support in spec.supports for axis in support.axes),
        tuple(
            Load(load.joint, load.x.si if load.x else 0.0, load.y.si if load.y else 0.0)
            for load in spec.loads
        ),
    )


def members_cut(truss: Truss, cut: tuple[MemberSpec, ...]) -> tuple[int, ...]:
    with located(place="cut"):
        return tuple(truss.member_between(*member.joints) for member in cut)
