"""A solved truss, as questions, figures and `solve` see it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from question_bank.errors import InputError, did_you_mean
from question_bank.models.arithmetic import table
from question_bank.models.base import Assumptions, Query, Signature, Working
from question_bank.models.truss.energy_working import (
    deflection_blocks,
    energy_blocks,
    redundant_blocks,
    released_forces,
    with_unit_load,
)
from question_bank.models.truss.notation import Notation, notation_for
from question_bank.models.truss.spec import TrussSpec, members_cut, truss_from
from question_bank.models.truss.statics_working import CONVENTION, length_blocks, stage_blocks
from question_bank.prose import Block, paragraph
from question_bank.solver.truss.method import Stage, follow, plan, sections, stages_for
from question_bank.solver.truss.parts import Restraint, Truss
from question_bank.solver.truss.solution import TrussSolution, solve_truss

FUNCTIONS = {
    "reaction_x": Signature("kN", ("name",)),
    "reaction_y": Signature("kN", ("name",)),
    "force": Signature("kN", ("name", "name")),
    "member_length": Signature("m", ("name", "name")),
    "deflection_x": Signature("mm", ("name",)),
    "deflection_y": Signature("mm", ("name",)),
    "strain_energy": Signature("J"),
}
_BY_STATICS = ("force", "reaction_x", "reaction_y")


@dataclass(frozen=True)
class SolvedTruss:
    """Reactions and deflections are positive to the right and upward; tension is positive."""

    spec: TrussSpec
    truss: Truss
    solution: TrussSolution
    cut: tuple[int, ...]

    @cached_property
    def notation(self) -> Notation:
        return notation_for(self.spec, self.truss)

    @cached_property
    def _plan(self) -> tuple[Stage, ...]:
        return plan(self.truss, self.cut)

    @cached_property
    def _plan_from_far_end(self) -> tuple[Stage, ...]:
        return plan(self.truss, self.cut, from_far_end=True)

    def _member(self, query: Query) -> int:
        return self.truss.member_between(*map(str, query.arguments))

    def _joint_and_axis(self, query: Query) -> tuple[str, int]:
        joint = str(query.arguments[0])
        self.truss.check_joint(joint)
        return joint, int(query.function.endswith("y"))

    def _unknown(self, query: Query) -> int | None:
        """None for the direction in which a roller is free."""
        if query.function == "force":
            return self._member(query)
        wanted, restraints = Restraint(*self._joint_and_axis(query)), self.truss.restraints
        if wanted in restraints:
            return len(self.truss.members) + restraints.index(wanted)
        held = dict.fromkeys(restraint.joint for restraint in restraints)
        if wanted.joint not in held:
            raise InputError(f"there is no support at {wanted.joint}.{did_you_mean('', held)}")
        return None

    def _check(self, query: Query) -> None:
        if query.function not in FUNCTIONS:
            advice = did_you_mean(query.function, FUNCTIONS)
            raise InputError(f"a truss has no result '{query.function}'.{advice}")
        if query.function not in (*_BY_STATICS, "member_length") and not self.truss.has_rigidity:
            raise InputError(f"{query.function} needs the members' EA. Add EA to the model.")

    def _unknowns(self, assumed: Assumptions) -> tuple[float, ...]:
        given = {
            unknown: value
            for query, value in assumed.values.items()
            if query.function in _BY_STATICS and (unknown := self._unknown(query)) is not None
        }
        if not given:
            return self.solution.unknowns
        stages = self._plan_from_far_end if assumed.route else self._plan
        return tuple(follow(stages, self.solution.unknowns, given))

    def _lengths(self, assumed: Assumptions) -> list[float]:
        lengths = list(self.truss.lengths)
        for query, value in assumed.values.items():
            if query.function == "member_length":
                lengths[self._member(query)] = value
        return lengths

    def result(self, query: Query, assumed: Assumptions) -> float:
        self._check(query)
        if query in assumed.values:
            return assumed.values[query]
        if query.function in _BY_STATICS:
            unknown = self._unknown(query)
            return 0.0 if unknown is None else self._unknowns(assumed)[unknown]
        if query.function == "member_length":
            return self._lengths(assumed)[self._member(query)]
        forces = self._unknowns(assumed)
        members = zip(self.truss.members, self._lengths(assumed), forces, strict=False)
        stretches = [force * length / (member.rigidity or 1.0) for member, length, force in members]
        if query.function == "strain_energy":
            return sum(force * each for force, each in zip(forces, stretches, strict=False)) / 2
        joint, axis = self._joint_and_axis(query)
        if self.solution.deflections and not assumed.values:
            return self.solution.deflections[joint][axis]
        virtual = released_forces(with_unit_load(self.truss, joint, axis))
        return sum(f * stretch for f, stretch in zip(virtual, stretches, strict=False))

    def _statics(self, wanted: list[int]) -> list[Working]:
        working: list[Working] = []
        for stage in stages_for(self._plan, wanted):
            if stage.kind not in ("whole", "idle") and all(w.key != "truss:signs" for w in working):
                working.append(Working("truss:signs", (CONVENTION,)))
            describe = redundant_blocks if stage.kind == "redundants" else stage_blocks
            key = f"truss:{stage.kind}:{','.join(map(str, stage.finds))}"
            working.append(Working(key, describe(stage, self.solution.unknowns, self.notation)))
        return working

    def working(self, query: Query) -> tuple[Working, ...]:
        self._check(query)
        values, members = self.solution.unknowns, range(len(self.truss.members))
        if query.function == "member_length":
            index = self._member(query)
            return (Working(f"truss:length:{index}", length_blocks(index, self.notation)),)
        if query.function == "strain_energy":
            energy = Working("truss:energy", energy_blocks(values, self.notation))
            return (*self._statics(list(members)), energy)
        if query.function in _BY_STATICS:
            if (unknown := self._unknown(query)) is not None:
                return tuple(self._statics([unknown]))
            joint = query.arguments[0]
            reason = f"The roller at {joint} gives no reaction in the direction in which it rolls."
            return (Working(f"truss:roller:{joint}", (paragraph(reason),)),)
        joint, axis = self._joint_and_axis(query)
        key = f"truss:deflection:{joint}:{axis}"
        if Restraint(joint, axis) in self.truss.restraints:
            return (Working(key, (paragraph(f"The support stops {joint} moving that way."),)),)
        virtual = released_forces(with_unit_load(self.truss, joint, axis))
        needed = self._statics([index for index in members if virtual[index]])
        return (*needed, Working(key, deflection_blocks(joint, axis, values, self.notation)))

    @property
    def reactions(self) -> dict[str, list[float]]:
        """The x and y reaction at each supported joint."""
        reactions: dict[str, list[float]] = {}
        for restraint, value in zip(self.truss.restraints, self.solution.reactions, strict=True):
            reactions.setdefault(restraint.joint, [0.0, 0.0])[restraint.axis] = value
        return reactions

    def report(self) -> dict[str, Any]:
        moved = self.solution.deflections
        return {
            "forces": list(self.solution.forces),
            "members": [[member.start, member.end] for member in self.truss.members],
            "lengths": list(self.truss.lengths),
            "reactions": [{"joint": j, "x": x, "y": y} for j, (x, y) in self.reactions.items()],
            "deflections": moved and {joint: list(both) for joint, both in moved.items()},
            "strain_energy": moved and self.result(Query("strain_energy"), Assumptions()),
            "redundancy": self.solution.redundancy,
        }

    def summary(self) -> tuple[Block, ...]:
        notation, solution = self.notation, self.solution
        force, length, movement = notation.force, notation.length, notation.movement
        members = enumerate(
            zip(self.truss.members, self.truss.lengths, solution.forces, strict=True)
        )
        blocks: list[Block] = [
            paragraph("Reactions, positive to the right and upward:"),
            table(
                ("Joint", f"Horizontal ({force})", f"Vertical ({force})"),
                ((j, x / force.factor, y / force.factor) for j, (x, y) in self.reactions.items()),
            ),
            paragraph("Member forces, tension positive:"),
            table(
                ("Member", f"Length ({length})", f"Force ({force})", "Sense"),
                (
                    (
                        member.name,
                        size / length.factor,
                        pull / force.factor,
                        notation.sense(i, pull),
                    )
                    for i, (member, size, pull) in members
                ),
            ),
        ]
        if solution.deflections:
            moved = solution.deflections.items()
            rows = ((j, x / movement.factor, y / movement.factor) for j, (x, y) in moved)
            blocks.append(paragraph("Deflections, positive to the right and upward:"))
            blocks.append(
                table(("Joint", f"Horizontal ({movement})", f"Vertical ({movement})"), rows)
            )
        elif solution.redundancy:
            blocks.append(
                paragraph("The truss is redundant. All members are taken to have one EA.")
            )
        return tuple(blocks)


def solve(spec: TrussSpec) -> SolvedTruss:
    truss = truss_from(spec)
    solution = solve_truss(truss)
    cut = members_cut(truss, spec.cut)
    if cut:
        sections(truss, cut)  # Refuses a cut that cannot be used, before any working is wanted.
    return SolvedTruss(spec, truss, solution, cut)
