"""Where things fit round the joints of a truss, and which dimensions fix its shape."""

from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise
from statistics import fmean

from generator.figures.geometry import XY, apart, bearing, bounds, step
from generator.figures.primitives import Arrow, Edge, Point
from question_bank.solver.truss.method import is_wall_mounted
from question_bank.solver.truss.parts import Truss

_SUPPORT_SPREAD = 42.0
_AMPLE = 40.0
_ALONG_MEMBER = 12.0
_SAME = 1e-6


class Surroundings:
    """The directions round each joint that are taken so far. Placing an item takes more."""

    def __init__(self, truss: Truss) -> None:
        self._truss = truss
        self._taken: dict[str, list[float]] = {joint: [] for joint in truss.joints}
        for member in truss.members:
            heading = bearing(truss.joints[member.start], truss.joints[member.end])
            self._taken[member.start].append(heading)
            self._taken[member.end].append(heading + 180)
        xs, ys = zip(*truss.joints.values(), strict=True)
        self._centre = fmean(xs), fmean(ys)

    def _clearance(self, joint: str, angle: float) -> float:
        return round(min(apart(angle, taken) for taken in self._taken[joint]), 6)

    def place_support(self, joint: str, axes: Sequence[int]) -> float:
        """The direction of the ground. A roller's ground lies square to its reaction."""
        walls = [180.0, 0.0] if self._truss.joints[joint][0] <= self._centre[0] else [0.0, 180.0]
        floors = [270.0, 90.0]
        if len(axes) == 1:
            options = floors if axes[0] else walls
        else:
            options = walls + floors if is_wall_mounted(self._truss) else floors + walls
        angle = max(options, key=lambda option: min(self._clearance(joint, option), 80))
        self._taken[joint] += [angle - _SUPPORT_SPREAD, angle, angle + _SUPPORT_SPREAD]
        return angle

    def place_force(self, joint: str, angle: float, label: str) -> Arrow:
        """An arrow that pulls or pushes the joint, whichever keeps it off the members."""
        at = self._truss.joints[joint]
        outward = bearing(self._centre, at)
        side = max(
            (angle, angle + 180),
            key=lambda way: (
                min(self._clearance(joint, way), _AMPLE),
                -round(apart(way, outward)),
            ),
        )
        aside = (0.0, 0.0)
        if self._clearance(joint, side) < _ALONG_MEMBER:
            # Both ways lie along members, so it stands just beside one.
            turn = min((90, -90), key=lambda turn: apart(side + turn, outward))
            aside = step(aside, side + turn, 2.2)
            self._taken[joint].append(side + turn / 2)
        self._taken[joint].append(side)
        return Arrow(Point(*at, *aside), angle, label, from_point=side == angle, gap=0.9, length=9)

    def widest_opening(self, joint: str) -> float:
        angles = sorted(angle % 360 for angle in self._taken[joint])
        outward = bearing(self._centre, self._truss.joints[joint])
        start, end = max(
            pairwise([*angles, angles[0] + 360]),
            key=lambda gap: min(gap[1] - gap[0], 110) - apart(sum(gap) / 2, outward) / 5,
        )
        return (start + end) / 2


def _distinct(points: Iterable[XY], axis: int, size: float, *, outermost: int) -> list[XY]:
    """One point for each coordinate along `axis`: the furthest across it, in the given sense."""
    kept: list[XY] = []
    for point in sorted(points, key=lambda point: point[axis]):
        if not kept or point[axis] - kept[-1][axis] > _SAME * size:
            kept.append(point)
        elif outermost * (point[1 - axis] - kept[-1][1 - axis]) > 0:
            kept[-1] = point
    return kept


def _has_member_below(truss: Truss, point: XY) -> bool:
    margin = _SAME * truss.size
    for member in truss.members:
        (x1, y1), (x2, y2) = sorted((truss.joints[member.start], truss.joints[member.end]))
        is_spanned = x1 + margin < point[0] < x2 - margin
        if is_spanned and y1 + (y2 - y1) * (point[0] - x1) / (x2 - x1) < point[1] - margin:
            return True
    return False


def horizontal_spans(truss: Truss) -> list[tuple[XY, XY, Edge]]:
    """A chain below the truss, then one above it for the joints that members hide from below."""
    lowest = _distinct(truss.joints.values(), 0, truss.size, outermost=-1)
    highest = _distinct(truss.joints.values(), 0, truss.size, outermost=1)
    hidden = [_has_member_below(truss, point) for point in lowest]
    below = [point for point, is_hidden in zip(lowest, hidden, strict=True) if not is_hidden]
    above = [point for point, is_hidden in zip(highest, hidden, strict=True) if is_hidden]
    chains: tuple[tuple[list[XY], Edge], ...] = ((below, "below"), ([highest[0], *above], "above"))
    return [(start, end, side) for chain, side in chains for start, end in pairwise(chain)]


def _is_on_rafter(truss: Truss, joint: str) -> bool:
    """Between two sloping members in line, where its place along the span fixes its height."""
    headings = [
        bearing(truss.joints[joint], truss.joints[end if start == joint else start])
        for start, end in ((member.start, member.end) for member in truss.members)
        if joint in (start, end)
    ]
    return any(
        apart(one, other + 180) < _SAME and _SAME < one % 90 < 90 - _SAME
        for one, other in combinations(headings, 2)
    )


def vertical_spans(truss: Truss) -> list[tuple[XY, XY, Edge]]:
    """A chain from the bottom up, on the side where its extension lines are shorter."""
    box = bounds(truss.joints.values())
    points = [at for joint, at in truss.joints.items() if not _is_on_rafter(truss, joint)]
    right, left = (_distinct(points, 1, truss.size, outermost=s) for s in (1, -1))
    reach_right, reach_left = (
        sum(box.right - x for x, _ in right),
        sum(x - box.left for x, _ in left),
    )
    if reach_left < reach_right - _SAME * truss.size:
        return [(start, end, "left") for start, end in pairwise(left)]
    return [(start, end, "right") for start, end in pairwise(right)]


def panel_size(truss: Truss, shortest_member: float) -> tuple[float, float]:
    """A box in which the shortest member is so many millimetres long, if the page allows."""
    box = bounds(truss.joints.values())
    scale = max(shortest_member / min(truss.lengths), 50 / truss.size)
    return min(max(box.width * scale, 1.0), 122.0), min(
        max(box.height * scale, 1.0), 1.75 * shortest_member
    )
