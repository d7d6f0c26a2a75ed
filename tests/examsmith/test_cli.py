import json
import sys

import pytest

from examsmith.cli import main
from tests.samples import SHAFT, edited, pages, rows


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "shaft.toml").write_text(SHAFT, encoding="utf-8")

    def command(*arguments, status=0):
        monkeypatch.setattr(sys, "argv", ["examsmith", *arguments])
        with pytest.raises(SystemExit) as stop:
            main()
        printed = capsys.readouterr()
        assert stop.value.code == status, printed.err
        return printed.err if status == 2 else printed.out

    return command


def test_the_demo_shows_every_verdict_and_says_what_to_open(run, tmp_path):
    assert "papers.pdf first" in run("demo", "sample")
    results = tmp_path / "sample/results"
    assert len(list((tmp_path / "sample/exam/papers").iterdir())) == 30
    details = rows(results / "details.csv")
    assert len({row["verdict"] for row in details}) == 6
    assert [row["total"] for row in rows(results / "marks.csv")].count("") == 1
    for name in ("report.html", "marks.xlsx", "review.csv", "moodle.csv", "canvas.csv", "feedback"):
        assert (results / name).exists()


def test_init_gives_a_folder_that_checks_and_builds_and_overwrites_nothing(run, tmp_path):
    run("init", "mine")
    assert "1 of 1 passed" in run("check", "mine/questions", "--draws", "20")
    said = run("build", "mine/exam.toml", "--roster", "mine/roster.csv", "--out", "mine/exam")
    assert "3 new papers. 20 marks" in said and "by level" in said
    (tmp_path / "mine/exam.toml").write_text("my work")
    assert "already exists" in run("init", "mine", status=2)
    assert (tmp_path / "mine/exam.toml").read_text() == "my work"


def test_list_as_json(run):
    listed = json.loads(run("list", "--json", "--topic", "thermal"))
    bar = next(entry for entry in listed if entry["id"] == "thermal/restrained-bar")
    assert (bar["topic"], bar["kind"], bar["marks"]) == ("thermal", "numeric", 5)


def test_show_takes_any_value(run, tmp_path):
    values = ("D=40 mm", "d=0", "L=200 cm", "P=200 kW", "N=240", "G=80 GPa")
    options = [word for value in values for word in ("--set", value)]
    shown = json.loads(run("show", "shaft.toml", "--json", "--out", "page.pdf", *options))
    assert shown["given"]["L"] == {"value": 2, "unit": "m"}
    assert shown["steps"]["tau"] == {"value": pytest.approx(633.257), "unit": "MPa"}
    assert "40 mm outside" in shown["text"] and len(shown["parts"]) == 3
    assert "would not be drawn" in shown["notices"][0]
    assert "633.3 MPa" in pages(tmp_path / "page.pdf")[0]


def test_solve_prints_and_draws(run, tmp_path):
    (tmp_path / "beam.toml").write_text(
        'kind = "beam"\nlength = "4 m"\nEI = "1000 kN*m^2"\n'
        'supports = [{ at = "0 m", type = "fixed" }]\n'
        'loads = [{ type = "point", at = "4 m", value = "3 kN" }]'
    )
    solved = json.loads(run("solve", "beam.toml", "--json", "--out", "beam.pdf"))
    assert solved["max_deflection"] == pytest.approx({"value": -3 * 4**3 / 3000, "at": 4})
    assert "12 kN·m" in pages(tmp_path / "beam.pdf")[0]


def test_check_exits_with_1_for_a_fault(run, tmp_path):
    (tmp_path / "shaft.toml").write_text(edited(SHAFT, "46.563", "48"), encoding="utf-8")
    assert "FAULT shaft" in run("check", "shaft.toml", "--draws", "5", status=1)


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("show thermal/restraind-bar", "Did you mean 'thermal/restrained-bar'?"),
        ("show shaft.toml --set Q=1", "'Q' is not a given"),
        ("show shaft.toml --set D=5kN", "D: 5 kN has the wrong unit"),
        ("show shaft.toml --set D", "Write it like"),
        ("show missing.toml", "missing.toml: there is no such file"),
        ("check thermel", "Did you mean 'thermal'?"),
        ("list --course gait", "Did you mean 'gate'?"),
        ("build shaft.toml --out out", "either --roster FILE or --count N"),
        ("build shaft.toml --out out --count 2 --format doc", "'doc' is not a format"),
        ("build shaft.toml --out shaft.toml --count 2", "cannot be written"),
        ("grade . answers.csv --out results", "no record.sqlite here"),
        ("solve shaft.toml", "'kind' is missing"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(run, command, message):
    said = run(*command.split(), status=2)
    assert message in " ".join(said.split()) and said.count("\n") == 1
