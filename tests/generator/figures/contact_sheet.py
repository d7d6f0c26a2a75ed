"""Sheets of sample figures: `python -m tests.generator.figures.contact_sheet DIR [KIND...]`."""

import argparse
import json
import pkgutil
from importlib import import_module
from pathlib import Path

import typst

from generator.figures.svg import scene_svg

SAMPLES = Path(__file__).parent / "samples"
SHEET_WIDTH = 320


def quoted(text):
    return json.dumps(text, ensure_ascii=False)


def sheet_png(scenes, ppi=110):
    """The scenes at natural size, numbered, with any faults in red."""
    cells = [
        f"#box(stroke: 0.2pt + luma(200), inset: 1.5mm, stack(spacing: 1mm, "
        f'image(bytes({quoted(scene_svg(scene))}), format: "svg"), '
        f"block(width: {scene.width:.1f}mm, text(7pt, red, "
        f"{quoted(' '.join((str(number), *scene.faults)))}))))"
        for number, scene in enumerate(scenes)
    ]
    source = f"#set page(width: {SHEET_WIDTH}mm, height: auto, margin: 4mm)\n" + "\n".join(cells)
    return typst.compile(source.encode(), format="png", ppi=ppi, ignore_system_fonts=True)


def sample_modules(wanted):
    """All the modules of samples, or only those that draw a wanted kind."""
    names = (module.name for module in pkgutil.iter_modules([str(SAMPLES)]))
    modules = (import_module(f"tests.generator.figures.samples.{name}") for name in names)
    return [module for module in modules if not wanted or module.samples(1).keys() & wanted]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("kinds", nargs="*")
    parser.add_argument("--count", type=int, default=20)
    parser.add_argument("--ppi", type=int, default=110)
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    for module in sample_modules(options.kinds):
        for kind, scenes in module.samples(options.count).items():
            if kind in options.kinds or not options.kinds:
                target = options.folder / f"{kind}.png"
                target.write_bytes(sheet_png(scenes, options.ppi))
                print(f"{target}: {sum(bool(scene.faults) for scene in scenes)} with faults")


if __name__ == "__main__":
    main()
