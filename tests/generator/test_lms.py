"""Exports are read back, and each key is worked again from the numbers in the exported text."""

import html
import math
import re
from base64 import b64decode
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest
from moodle_xml_parser.parser import parse_file

import examsmith
from tests.samples import EXAM, SHAFT, edited, one_step, write_exam

STRAIN = one_step(
    "x / 1e7",
    "x = { from = 100, to = 900, step = 1 }",
    step="slips = [{ formula = '2 * y', say = 'Doubled }#~ <b>', credit = 0.24 }]",
    text="Strain {{ x }} {1:NUMERICAL:=3} <script>",
)
PICKS = '["shaft", "strain", "beams/single-overhang", "thermal/concepts", "axial/derive-taper"]'


def export(folder, to):
    exam = write_exam(folder, edited(EXAM, '["shaft"]', PICKS), shaft=SHAFT, strain=STRAIN)
    return examsmith.export(exam, to=to, variants=6, out=folder / "export")


def shaft_answers(text):
    pattern = r"is (\S+) m long, (\d+) mm outside and (\d+) mm.*?(\d+) kW at (\d+) rpm.*?(\d+) GPa"
    L, D, d, P, N, G = map(float, re.search(pattern, " ".join(text.split())).groups())
    torque, J = P * 1e6 * 30 / (math.pi * N), math.pi * (D**4 - d**4) / 32
    return [torque / 1e6, torque * D / 2 / J, math.degrees(torque * L / (G * J))]


@pytest.fixture(scope="module")
def moodle(tmp_path_factory):
    return export(tmp_path_factory.mktemp("moodle"), "moodle")


def test_an_outside_reader_finds_the_cloze_keys_and_tolerances(moodle):
    shafts = [each for each in parse_file(str(moodle.file))["cloze"] if "Drive tube" in each.name]
    assert len({each.text_pre_parse for each in shafts}) == 6
    for question in shafts:
        assert [gap.sub_grade for gap in question.gaps] == [2, 3, 2]
        expected = shaft_answers(question.text_pre_parse)
        for gap, key, share in zip(question.gaps, expected, (0.01, 0.01, 0.015), strict=True):
            right, *slips = gap.options
            assert list(map(float, right.answer.split(":"))) == pytest.approx([key, share * key])
            assert (right.score, slips[0].score) == (100, 0)
            assert slips[0].feedback == "A turn is 2 π radians."


def test_moodle_categories_figures_slips_and_losses(moodle):
    questions = list(ElementTree.parse(moodle.file).getroot())
    kinds = [each.get("type") for each in questions]
    assert kinds[::7] == ["category"] * 5
    assert kinds[1::7] == ["cloze", "numerical", "cloze", "cloze", "essay"]
    strain, beam = questions[8], questions[15]
    text = strain.findtext("questiontext/text")
    right, slip = strain.findall("answer")
    assert float(right.findtext("text")) == pytest.approx(int(re.search(r"\d{3}", text)[0]) / 1e7)
    assert "<script>" not in text and slip.get("fraction") == "25"
    assert html.unescape(slip.findtext("feedback/text")) == "Doubled }#~ <b>"
    for field in ("questiontext", "generalfeedback"):
        file = beam.find(f"{field}/file")
        assert f"@@PLUGINFILE@@/{file.get('name')}" in beam.findtext(f"{field}/text")
        assert b64decode(file.text).startswith(b"\x89PNG")
    assert any("axial/derive-taper is an essay" in notice for notice in moodle.notices)


def test_text_cannot_open_or_close_a_cloze_field(tmp_path):
    two_parts = STRAIN + '[[part]]\nask = "Again."\nanswer = "y"\nmarks = 0.5'
    exam = write_exam(tmp_path, shaft=two_parts)
    done = examsmith.export(exam, to="moodle", variants=1, out=tmp_path / "bank.xml")
    text = ElementTree.parse(done.file).getroot()[1].findtext("questiontext/text")
    fields = re.findall(r"\{(\d):NUMERICAL:(.*?)(?<!\\)\}", text)
    assert [(weight, len(field.split("~"))) for weight, field in fields] == [("2", 2), ("1", 2)]
    assert any("Set its mark to 1.5" in notice for notice in done.notices)


def test_canvas_items_stand_alone_and_hold_only_right_values(tmp_path):
    done = export(tmp_path, "qti")
    with ZipFile(done.file) as package:
        manifest = ElementTree.fromstring(package.read("imsmanifest.xml"))
        files = [each.get("href") for each in manifest.iterfind(".//{*}file")]
        assert {*files, "imsmanifest.xml"} == set(package.namelist())
        quiz = package.read(files[0]).decode()
    assert set(re.findall(r"images/figure-\w+\.png", quiz)) == set(files[2:])
    groups = ElementTree.fromstring(quiz).findall(".//{*}section/{*}section")
    assert [g.findtext(".//{*}points_per_item") for g in groups[:4]] == ["2", "3", "2", "1"]
    assert {len(group.findall("{*}item")) for group in groups} == {6}
    for index, group in enumerate(groups[:4]):
        for item in group.iterfind("{*}item"):
            text = item.findtext("{*}presentation//{*}mattext")
            if index < 3:
                key, share = shaft_answers(text)[index], (0.01, 0.01, 0.015)[index]
            else:
                assert "in units of 10^−6" in text
                key, share = int(re.search(r"\d{3}", text)[0]) / 10, 0.01
            bounds = [float(each.text) for each in item.iter() if re.search("var[gl]te$", each.tag)]
            assert bounds == pytest.approx([key * (1 - share), key * (1 + share)], rel=1e-5)
    assert "slip feedback" in done.notices[0]
