import io
import shutil
import subprocess
from xml.etree import ElementTree

import pypdf
import pytest
import typst

from generator.figures import primitives as p
from generator.figures.layout import lay_out
from generator.figures.metrics import ACCENTS, UPRIGHT_WIDTHS
from generator.figures.svg import scene_svg
from generator.figures.tikz import scene_tikz
from tests.generator.figures.contact_sheet import quoted
from tests.generator.figures.samples.drawing import DRAWINGS, samples

AWKWARD = r'</text> & "q" 100% #1 a_b \input{x} ~^'
SVG = "{http://www.w3.org/2000/svg}"


def labelled(*texts, alt=""):
    labels = [p.Label((0, -row), text) for row, text in enumerate(texts)]
    return lay_out(p.Drawing(p.Panel(labels, height=6 * len(texts)), alt))


def test_svg_keeps_text_as_text():
    root = ElementTree.fromstring(scene_svg(labelled(AWKWARD, alt=AWKWARD)))
    assert (root.get("role"), root.get("aria-label")) == ("img", AWKWARD)
    assert root.findtext(f"{SVG}title") == AWKWARD
    assert ["".join(text.itertext()) for text in root.iter(f"{SVG}text")] == [AWKWARD]
    assert not any("id" in element.attrib for element in root.iter())


def test_up_in_the_model_is_up_on_the_page():
    scene = labelled("top", "bottom")
    top, bottom = ElementTree.fromstring(scene_svg(scene)).iter(f"{SVG}text")
    assert float(top.get("y")) < float(bottom.get("y"))


def test_typst_prints_the_svg_at_its_size_in_the_papers_typeface():
    scene = labelled("⌀80 mm", r"$\tau_{xy}$")
    source = "#set page(width: auto, height: auto, margin: 0pt)\n"
    source += f'#image(bytes({quoted(scene_svg(scene))}), format: "svg")'
    pdf = typst.compile(source.encode(), ignore_system_fonts=True)
    [page] = pypdf.PdfReader(io.BytesIO(pdf)).pages
    assert float(page.mediabox.width) / 72 * 25.4 == pytest.approx(scene.width, abs=0.02)
    assert "⌀80 mm" in page.extract_text()
    assert b"LibertinusSerif-Italic" in pdf


def test_tikz_is_ascii_with_no_commands_from_labels():
    tikz = scene_tikz(labelled(AWKWARD, "µ × 10⁻⁴ é"))
    assert tikz.isascii()
    assert r"\input" not in tikz
    assert r"100\%" in tikz


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_pdflatex_compiles_every_character_and_primitive(tmp_path):
    characters = [c.replace("$", r"\$") for c in UPRIGHT_WIDTHS] + [
        f"a{accent}" for accent in ACCENTS
    ]
    rows = ["".join(characters[at : at + 40]) for at in range(0, len(characters), 40)]
    maths = r"$\bar{\sigma}_1^2 \ne \hat{x} F' \frac{a}{b} \dot{\theta}$ **bold**"
    scenes = [labelled(*rows, maths, "Load 20 kN"), *samples(len(DRAWINGS))["drawing"]]
    body = "\n\n".join(map(scene_tikz, scenes))
    source = (
        rf"\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}{body}\end{{document}}"
    )
    (tmp_path / "figures.tex").write_text(source, encoding="ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "figures.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, run.stdout[-1500:]
    assert "Missing character" not in (tmp_path / "figures.log").read_text(errors="replace")
    assert "Load 20 kN" in pypdf.PdfReader(tmp_path / "figures.pdf").pages[0].extract_text()
