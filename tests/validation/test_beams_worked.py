"""Standard beam problems, in kN and m. The expected figures were worked from first principles."""

import pytest

from tests.question_bank.models.beam.tables import (
    ask,
    beam,
    couple,
    point,
    simple,
    spread,
    spread_couple,
    stretch,
    support,
)

WALL = [support("fixed", 0)]
# Stand-ins for the symbols of the problems that are set in algebra.
L, P, W, M, A, K, EI = 3.7, 11.0, 4.3, 9.0, 1.3, 850.0, 6100.0
TIMBER_I = 0.14 * 0.24**3 / 12
SIZED_I = 0.20397 * 0.33684**3 / 12
HEATED = EI * 1.5e-5 * (72 - 36) / 0.25
PONTOONS = [support("spring", x, stiffness="80 kN/m") for x in (0, 5, 10)]
SPRING = support("spring", L / 2, stiffness=f"{K} kN/m")
STOP = support("roller", 5, settlement="6 mm")


def along(function, values):
    return {(function, x): value for x, value in values.items()}


def reactions(*values):
    return along("reaction", dict(zip("ABC", values, strict=False)))


def peak(function, value, at):
    return {(function,): value, (f"{function}_at",): at}


def contraflexure(*places):
    ends = {("first_contraflexure",): places[0], ("last_contraflexure",): places[-1]}
    return ends | {("contraflexure_count",): len(places)}


# fmt: off
PROBLEMS = {
    "cantilever, tip load and part UDL": (
        (20, [support("fixed", 20)], [point(0.5, 0), spread(5, 20, 0.03)]),
        reactions(0.95) | along("shear_left", {5: -0.5, 20: -0.95})
        | along("moment", {5: -2.5, 20: -13.375}),
    ),
    "cantilever, four loads and a UDL": (
        (5, [support("fixed", 5)],
         [point(2, 0), point(2, 1), point(3, 2), point(1, 4), spread(1, 3, 2)]),
        reactions(12) | along("shear_right", {0: -2, 1: -4, 2: -9, 3: -11, 4: -12})
        | along("shear_left", {2: -6}) | along("moment", {1: -2, 2: -7, 3: -17, 4: -28, 5: -40}),
    ),
    "cantilever, triangle and upward tip force": (
        (12, WALL, [point(-1, 12), spread(0, 12, 0.36, 0)]),
        reactions(1.16) | along("shear", {0: 1.16, 12: -1}) | along("moment", {0: 3.36})
        | peak("max_sagging", 5.4433, 3.8350),
    ),
    "double overhang, triangle": (
        (10, simple(2, 8), [point(20, 0), point(20, 10), spread(2, 8, 0, 100)]),
        reactions(120, 220) | along("shear_right", {0: -20, 2: 100, 8: 20})
        | along("shear_left", {8: -200}) | along("moment", {2: -40, 8: -40})
        | peak("max_sagging", 190.94, 5.4641) | contraflexure(2.4018, 7.7890),
    ),
    "double overhang, UDLs": (
        (6.7, simple(1.5, 5.2),
         [spread(0, 1.5, 4), point(3, 2.5), point(7, 3.7), spread(5.2, 6.7, 2)]),
        reactions(11.635, 7.3649) | along("shear_left", {1.5: -6})
        | along("shear_right", {1.5: 5.6351, 2.5: 2.6351, 3.7: -4.3649, 5.2: 3})
        | along("moment", {1.5: -4.5, 2.5: 1.1351, 3.7: 4.2973, 5.2: -2.25})
        | peak("max_sagging", 4.2973, 3.7) | contraflexure(2.2986, 4.6845),
    ),
    "inclined loads": (
        (4, simple(0, 4), [point(0.1, 1, angle="60 deg"), point(0.2, 2, angle="45 deg"),
                           point(0.3, 3, angle="30 deg")]),
        reactions(0.17316, 0.20486) | {("horizontal_reaction", "A"): -0.45123}
        | along("shear", {0.5: 0.17316, 1.5: 0.086560, 2.5: -0.054861, 3.5: -0.20486})
        | along("moment", {1: 0.17316, 2: 0.25972, 3: 0.20486})
        | along("thrust", {1.5: 0.40123, 2.5: 0.25981}),
    ),
    "a level and then falling moment diagram": (
        (5, simple(3, 5), [couple(200, 0), couple(-100, 5)]),
        along("moment", {1: 200, 3: 200, 5: 100}) | along("shear", {1: 0, 4: -50}),
    ),
    "two wheels at their worst position": (
        (24, simple(0, 24), [point(3, 10.75), point(3, 15.75)]), {("max_moment",): 28.891},
    ),
    "distributed couple": (
        (L, simple(0, L), [spread_couple(0, L, M)]), reactions(-M, M) | {("moment", L / 2): 0},
    ),
    "simple span, mixed loads": (
        (6, simple(0, 6), [point(8, 1), point(2, 5), spread(2, 4, 4)]),
        reactions(11, 7) | along("shear_right", {0: 11, 1: 3, 4: -5, 5: -7})
        | along("moment", {1: 11, 2: 14, 4: 12, 5: 7}) | peak("max_sagging", 15.125, 2.75),
    ),
    "overhang, tip load": (
        (7, simple(0, 5), [spread(0, 5, 2), point(5.5, 2), point(2, 7)]),
        reactions(7.5, 10) | along("shear_right", {0: 7.5, 2: -2, 5: 2})
        | along("shear_left", {2: 3.5, 5: -8}) | along("moment", {1: 6.5, 2: 11, 5: -4})
        | peak("max_sagging", 11, 2) | contraflexure(4.4641),
    ),
    "overhang, two UDLs": (
        (15, simple(0, 12.5),
         [spread(0, 5, 10), spread(12.5, 15, 10), point(80, 5), point(40, 7.5)]),
        reactions(101.5, 93.5) | along("shear_left", {5: 51.5})
        | along("shear_right", {5: -28.5, 7.5: -68.5, 12.5: 25})
        | along("moment", {5: 382.5, 7.5: 311.25, 12.5: -31.25})
        | peak("max_sagging", 382.5, 5) | contraflexure(12.044),
    ),
    "cantilever, tip load": (
        (L, WALL, [point(P, L)], EI),
        {("shear", 1): P, ("moment", 0): -P * L, ("deflection", L): -P * L**3 / (3 * EI)},
    ),
    "cantilever, inner load": (
        (L, WALL, [point(P, A)], EI),
        {("slope", L): -P * A**2 / (2 * EI), ("deflection", L): -P * A**2 * (3 * L - A) / (6 * EI)},
    ),
    "cantilever, couple that levels the tip": (
        (2, [support("fixed", 2)], [point(9, 0), couple(12, 0)]), {("deflection", 0): 0},
    ),
    "cantilever, UDL": (
        (L, [support("fixed", L)], [spread(0, L, W)], EI),
        {("slope", 0): W * L**3 / (6 * EI), ("max_deflection",): -W * L**4 / (8 * EI),
         ("deflection", A): -W * (A - L) ** 2 * (3 * L**2 + 2 * L * A + A**2) / (24 * EI)},
    ),
    "simple span, central load": (
        (L, simple(0, L), [point(P, L / 2)], EI),
        peak("max_deflection", -P * L**3 / (48 * EI), L / 2)
        | {("slope", 0): -P * L**2 / (16 * EI),
           ("deflection", A): P * A * (4 * A**2 - 3 * L**2) / (48 * EI)},
    ),
    "half-span UDL": (
        (L, simple(0, L), [spread(0, L / 2, W)], EI),
        reactions(3 * W * L / 8, W * L / 8) | {("deflection", L / 2): -5 * W * L**4 / (768 * EI)},
    ),
    "central part UDL": (
        (11, simple(0, 11), [spread(4, 7, 2)], 1),
        {("deflection", 5.5): -160.61, ("slope", 11): 44.25},
    ),
    "two loads, EI times deflection": (
        (10, simple(0, 10), [point(150, 2.6), point(65, 5.5)], 1),
        along("deflection", {2.6: -2776.0, 5.5: -3462.2}) | peak("max_deflection", -3565.6, 4.7215),
    ),
    "two loads": (
        (6, simple(0, 6), [point(48, 1), point(40, 3)], 17000),
        along("deflection", {1: -9.0196e-3, 3: -16.706e-3})
        | peak("max_deflection", -16.746e-3, 2.8718),
    ),
    "UDL, force and couple": (
        (8, simple(0, 8), [spread(0, 8, 8), point(80, 5), couple(60, 5)], 95800),
        reactions(54.5, 89.5) | peak("max_deflection", -11.579e-3, 4.3098),
    ),
    "end couple and a load on a support": (
        (25, simple(0, 25),
         [couple(0.1, 0), spread(0, 10, 0.01), point(0.02, 10), point(0.03, 25)], 16600),
        reactions(0.088, 0.062) | {("deflection", 12.5): -1.6566e-3},
    ),
    "load for a stated deflection": (
        (4, simple(0, 4), [point(7.2576, 2)], 6e6 * TIMBER_I), {("max_deflection",): -0.01},
    ),
    "stress and deflection limits together": (
        (4.8, simple(0, 4.8), [spread(0, 4.8, 45 / 4.8)], 10.5e6 * SIZED_I),
        {("max_moment",): 27, ("max_deflection",): -9.5e-3},
    ),
    "curvature of a heated beam": (
        (3, simple(0, 3), [couple(HEATED, 0), couple(-HEATED, 3)], EI),
        {("deflection", 1.5): -2.43e-3, ("slope", 3): HEATED * 3 / (2 * EI)},
    ),
    "three pontoons": ((10, PONTOONS, [point(48, 5)], 10000), reactions(14.4, 19.2, 14.4)),
    "spring under midspan": (
        (L, [*simple(0, L), SPRING], [point(P, L / 2)], EI),
        {("deflection", L / 2): -P * L**3 / (48 * EI + K * L**3),
         ("reaction", "B"): P * K * L**3 / (48 * EI + K * L**3)},
    ),
    "tip that clears its stop": (
        (5, WALL, [spread(0, 5, 10)], 781250), reactions(50) | {("deflection", 5): -1e-3},
    ),
    "tip on its stop": ((5, [*WALL, STOP], [spread(0, 5, 100)], 781250), reactions(425, 75)),
    "propped with an overhang": (
        (1, [*WALL, support("roller", 0.75)], [point(10, 1)], None),
        reactions(-5, 15) | {("moment", 0): 1.25} | contraflexure(0.25),
    ),
}
# fmt: on
UNSCALED = ("_at", "contraflexure", "count", "slope", "deflection")


@pytest.mark.parametrize("name", PROBLEMS)
def test_problem(name):
    arguments, expected = PROBLEMS[name]
    structure = beam(*arguments)
    for (function, *where), value in expected.items():
        scale = 1 if function.endswith(UNSCALED) else 1e3
        found = ask(structure, function, *where) / scale
        assert found == pytest.approx(value, rel=6e-5, abs=0), (function, where)


def test_cantilever_with_a_rigid_root():
    structure = beam(2 * L, WALL, [point(P, 2 * L)], EI, segments=[stretch(0, L, rigid=True)])
    assert ask(structure, "deflection", 2 * L) == pytest.approx(-P * L**3 / (3 * EI))
    assert ask(structure, "max_moment") == pytest.approx(2e3 * L * P)


def test_stepped_cantilever_with_two_couples():
    root = stretch(0, L / 2, EI=f"{2 * EI} kN*m^2")
    structure = beam(L, WALL, [couple(M, L / 2), couple(M, L)], EI, segments=[root])
    assert ask(structure, "deflection", L) == pytest.approx(-M * L**2 / (2 * EI))
