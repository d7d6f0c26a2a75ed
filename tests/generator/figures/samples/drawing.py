"""Seeded one-off drawings, written as a question's author would write them."""

# An inline table in TOML cannot be wrapped.
# ruff: noqa: E501

import random
import tomllib

from tests.generator.figures.drawn import scene_from

# Each <name> is replaced by one of the values in CHOICES.
CHOICES = {
    "a": (2, 2.5, 3, 4),
    "b": (4.5, 5, 6),
    "h": (1.5, 2, 2.5, 3),
    "P": (8, 12.5, 40, 150),
    "Q": (-60, -7.5, 15, 120),
    "angle": (20, 30, 45, 60, 70),
    "d": (30, 40, 60),
    "D": (80, 100, 150),
    "t": (6, 10, 20),
}
DRAWINGS = {
    "cables": """
points = { A = [0, "<h> m"], B = ["<b> m", "<h> m"], C = ["<a> m", 0] }
items = [
  { type = "line", points = ["A", "C", "B"], stroke = "thick" },
  { type = "support", kind = "pin", at = "A", angle = "up", label = "A" },
  { type = "support", kind = "pin", at = "B", angle = "up", label = "B" },
  { type = "arrow", from = "C", angle = "down", value = "<P> kN" },
  { type = "angle", at = "C", from = 180, to = { towards = "A" }, arms = "start", label = '$\\alpha$' },
  { type = "dot", at = "C", side = "below-right", hollow = true },
  { type = "dimension", from = "A", to = "C", side = "below" },
  { type = "dimension", from = "C", to = "B", side = "below" },
  { type = "dimension", from = "C", to = "B", side = "right" },
]""",
    "pole": """
points = { A = [0, 0], B = { distance = "<b> m", angle = <angle> }, C = { at = "B", distance = "5 m", angle = 170 } }
items = [
  { type = "bar", from = "A", to = "B" },
  { type = "line", from = "B", to = "C", label = "Rope" },
  { type = "support", kind = "fixed", at = "C", size = 7 },
  { type = "support", kind = "pin", at = "A", label = "A" },
  { type = "dot", at = "B", hollow = true },
  { type = "angle", at = "A", to = <angle>, arms = "start", radius = 12 },
  { type = "arrow", from = "B", angle = "down", value = "<P> kN", gap = 1 },
  { type = "dimension", from = "A", to = "B", direction = "aligned", side = "left" },
]""",
    "wires": """
points = { O = [0, 0, 0], A = [0, "<b> m", 0], B = ["<a> m", 0, "<h> m"], C = ["-<a> m", 0, "2 m"] }
items = [
  { type = "directions", at = ["5 m", "3 m", 0] },
  { type = "line", points = ["B", [0, 0, "<h> m"], "O", ["<a> m", 0, 0], "B"], stroke = "dashed" },
  { type = "line", from = "O", to = "A", stroke = "heavy" },
  { type = "line", points = ["B", "A", "C"] },
  { type = "arrow", from = "B", angle = { towards = "A" }, label = "$T_{AB}$" },
  { type = "dot", at = "A" }, { type = "dot", at = "B", side = "below" }, { type = "dot", at = "C", side = "left" },
  { type = "dimension", from = ["<a> m", 0, 0], to = "B" },
]""",
    "block": """
view = "oblique"
height = 32
items = [
  { type = "block", from = [0, 0, 0], to = ["<D> mm", "<d> mm", "50 mm"] },
  { type = "arrow", from = ["<D> mm", "15 mm", "25 mm"], angle = [1, 0, 0], value = "<Q> kN", length = 14 },
  { type = "arrow", from = ["40 mm", "<d> mm", "25 mm"], angle = [0, 1, 0], value = "<P> kN", length = 12 },
  { type = "dimension", from = [0, 0, "50 mm"], to = ["<D> mm", 0, "50 mm"] },
  { type = "dimension", from = [0, 0, "50 mm"], to = [0, "<d> mm", "50 mm"], side = "left" },
  { type = "dimension", from = ["<D> mm", 0, 0], to = ["<D> mm", 0, "50 mm"], side = "below" },
]""",
    "bent in plan": """
view = "isometric"
height = 30
points = { A = [0, 0, 0], B = ["<a> m", 0, 0], C = ["<a> m", 0, "<h> m"] }
items = [
  { type = "support", kind = "fixed", at = "A", angle = [-1, 0, 0], label = "A" },
  { type = "line", points = ["A", "B", "C"], stroke = "heavy" },
  { type = "arrow", from = "C", angle = "down", value = "<P> kN" },
  { type = "dimension", from = "A", to = "B" },
  { type = "dimension", from = "B", to = "C", side = "below" },
]""",
    "tensile test": """
items = [
  { type = "axes", x_label = '$\\varepsilon$', y_label = '$\\sigma$ (MPa)', y_ticks = ["250 MPa", { at = "420 MPa", label = '$\\sigma_u$' }] },
  { type = "curve", points = [[0, 0], [1, "250 MPa"], [1.3, "230 MPa"], [2, "232 MPa"]] },
  { type = "curve", points = [[2, "232 MPa"], [3.2, "360 MPa"], [<b>, "420 MPa"], [8, "340 MPa"]], smooth = true },
  { type = "dot", at = [1, "250 MPa"], label = "A", side = "above" },
  { type = "dot", at = [<b>, "420 MPa"], label = "B", side = "above" },
  { type = "label", at = [8, "340 MPa"], text = "Fracture", leader = true, side = "below" },
]""",
    "option": """
size = "small"
stretch = true
height = 30
items = [
  { type = "curve", formula = "x * (<b> - x)", from = 0, to = 6, fill = "vertical-hatch" },
  { type = "axes", x_label = "$x$", y_label = "$M$" },
]""",
    "tube": """
height = 34
items = [
  { type = "circle", at = [0, 0], radius = "100 mm", inner_radius = "<d> mm", fill = "hatch" },
  { type = "diameter", at = [0, 0], value = "200 mm", across = false },
  { type = "radius", at = [0, 0], value = "<d> mm", angle = 150 },
  { type = "couple", at = [0, 0], value = "<Q> kN*m", radius = 21, facing = "down" },
]""",
    "frame": """
points = { A = [0, 0], B = [0, "<h> m"], C = ["<b> m", "<h> m"], D = ["<a> m", "<h> m"] }
items = [
  { type = "line", points = ["A", "B", "C"], stroke = "heavy" },
  { type = "support", kind = "fixed", at = "A", angle = "down", label = "A" },
  { type = "load", from = { at = "B", shift = [0, 0.5] }, to = { at = "D", shift = [0, 0.5] }, label = "<t> kN/m" },
  { type = "load", from = "A", to = "B", angle = "right", heights = [8, 0], end_labels = ["$w_0$", ""] },
  { type = "spring", from = "C", to = ["<b> m", 0], label = "$k$" },
  { type = "ground", from = { at = ["<b> m", 0], shift = [-5, 0] }, to = { at = ["<b> m", 0], shift = [5, 0] } },
  { type = "arrow", from = "C", angle = "right", value = "<Q> kN" },
  { type = "dimension", from = "B", to = "D" },
  { type = "dimension", from = "D", to = "C" },
  { type = "dimension", from = "A", to = "B" },
]""",
    "section and stress": """
guides = [0, "<D> mm"]
height = 36
[[panels]]
title = "Section"
items = [
  { type = "rectangle", from = [0, 0], to = ["<d> mm", "<D> mm"], fill = "light" },
  { type = "rectangle", from = ["<d> mm", 0], to = ["-<t> mm", "-<t> mm"], fill = "dark" },
  { type = "dimension", from = [0, 0], to = [0, "<D> mm"], side = "left" },
  { type = "dimension", from = ["-<t> mm", 0], to = ["-<t> mm", "-<t> mm"], side = "left" },
  { type = "dimension", from = [0, "<D> mm"], to = ["<d> mm", "<D> mm"], side = "above" },
  { type = "dimension", from = [0, "<D> mm"], to = ["-<t> mm", 0], side = "above" },
]
[[panels]]
title = "Shear stress"
items = [
  { type = "curve", formula = ["y * (<D> [mm] - y)", "y"], variable = "y", from = 0, to = "<D> mm", fill = "horizontal-hatch" },
  { type = "line", from = [0, 0], to = [0, "<D> mm"] },
]
stretch = true""",
    "quadrant": """
height = 34
items = [
  { type = "sector", at = [0, 0], radius = "200 mm", inner_radius = "180 mm", from = 90, to = 180, fill = "grey" },
  { type = "support", kind = "fixed", at = ["-190 mm", 0], angle = "down" },
  { type = "radius", at = [0, 0], value = "180 mm", angle = 140, label = "$R$" },
  { type = "arrow", to = [0, "200 mm"], angle = "down", value = "<P> N" },
  { type = "arc", at = [0, 0], radius = { mm = 7 }, from = 90, to = 140, heads = "end", stroke = "thin", label = '$\\theta$' },
  { type = "line", from = [0, 0], to = [0, "180 mm"], stroke = "centre" },
]""",
}


def scene_of(source):
    return scene_from({"kind": "drawing", **tomllib.loads(source)})


def samples(count):
    chooser = random.Random(3)
    sources = list(DRAWINGS.values())
    scenes = []
    for index in range(count):
        source = sources[index % len(sources)]
        for name, values in CHOICES.items():
            source = source.replace(f"<{name}>", str(chooser.choice(values)))
        scenes.append(scene_of(source))
    return {"drawing": scenes}
