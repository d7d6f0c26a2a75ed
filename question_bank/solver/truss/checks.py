"""Refusing a truss whose layout or rigidities make no sense."""

from collections.abc import Sequence

from question_bank.errors import InputError
from question_bank.solver.truss.parts import Member, Truss

MAX_JOINTS = 100
LARGEST = 1e30


def check_layout(truss: Truss) -> None:
    """Refuse a truss that cannot even be drawn. It may still be a mechanism."""
    if not truss.members:
        raise InputError('there are none. Add some, such as ["A", "B"].', place="members")
    if len(truss.joints) > MAX_JOINTS:
        raise InputError(f"give at most {MAX_JOINTS} here.", place="joints")
    seen: set[frozenset[str]] = set()
    for number, member in enumerate(truss.members, 1):
        place = f"members {number}"
        truss.check_joint(member.start, place)
        truss.check_joint(member.end, place)
        if (ends := frozenset((member.start, member.end))) in seen:
            raise InputError(f"{member.name} is listed twice. Remove one.", place=place)
        seen.add(ends)
    if not all(abs(along) < LARGEST for at in truss.joints.values() for along in at):
        raise InputError("a coordinate is too large. Check its unit.", place="joints")
    for number, (member, length) in enumerate(zip(truss.members, truss.lengths, strict=True), 1):
        if length <= max(1e-9 * truss.size, 1 / LARGEST):
            problem = f"{member.name} has no length. Join two joints that are apart."
            raise InputError(problem, place=f"members {number}")
    for joint in truss.joints:
        if not any(joint in ends for ends in seen):
            raise InputError(f"no member reaches {joint}. Join it or remove it.", place="joints")
    for number, restraint in enumerate(truss.restraints):
        truss.check_joint(restraint.joint, "supports")
        if restraint in truss.restraints[:number]:
            problem = f"{restraint.joint} is held twice in one direction. Keep one support there."
            raise InputError(problem, place="supports")
    for number, load in enumerate(truss.loads, 1):
        truss.check_joint(load.joint, f"loads {number}")
        if not abs(load.x) + abs(load.y) < LARGEST:
            raise InputError("this load is too large. Check its unit.", place=f"loads {number}")


def check_rigidities(members: Sequence[Member]) -> None:
    if all(member.rigidity is None for member in members):
        return
    for number, member in enumerate(members, 1):
        if member.rigidity is None:
            problem = f"{member.name} has no EA. Give it one, or give an EA for the whole truss."
            raise InputError(problem, place=f"members {number}")
        if not 1 / LARGEST < member.rigidity < LARGEST:
            problem = f"the EA of {member.name} must be positive and of a real size. Correct it."
            raise InputError(problem, place=f"members {number}")
