"""The teacher's key.pdf."""

import re

import examsmith
from generator.building import printing
from tests.samples import pages

EXAM = """
title = "Test"
[[section]]
questions = ["deflection/derive-cantilever", "axial/uniform-bar"]
[[section]]
as = "written"
questions = ["axial/derive-taper"]
"""


def test_each_batch_names_its_papers_and_formulas_follow_the_columns(tmp_path, monkeypatch):
    monkeypatch.setattr(printing, "_KEY_BATCH", 2)
    (tmp_path / "exam.toml").write_text(EXAM, "utf-8")
    examsmith.build(tmp_path / "exam.toml", count=3, out=tmp_path / "out")
    first, last = pages(tmp_path / "out" / "key.pdf")
    assert "S001 to S002." in first
    assert "S003. Keep" in last
    assert re.findall(r"\b[123]a", last) == ["2a", "3a", "1a"]
    assert "by the rubric" in last
