"""The look of a paper, and its LaTeX and HTML forms."""

import re
import subprocess
from html.parser import HTMLParser

import pytest
from pypdf import PdfReader

import examsmith
from examsmith import InputError
from generator.latex.markup import maths_latex
from generator.pdf.typesetter import typesetter
from question_bank.bank import Bank
from tests.samples import EXAM, SHAFT, edited, need, pages

NAME = r"O'Né & 5% a_b #1 $2 \input{x} ~^ <script>"


def build(folder, top="", name="Ann", exam=EXAM, **options):
    (folder / "roster.csv").write_text(f"student_id,name\nA1,{name}\n", encoding="utf-8")
    (folder / "exam.toml").write_text(top + exam, encoding="utf-8")
    (folder / "shaft.toml").write_text(SHAFT, encoding="utf-8")
    roster = folder / "roster.csv"
    return examsmith.build(folder / "exam.toml", roster=roster, out=folder / "out", **options)


def pdflatex(source):
    command = [need("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "-jobname=tex"]
    done = subprocess.run([*command, source.name], cwd=source.parent, capture_output=True)
    log = done.stdout.decode(errors="replace")
    assert done.returncode == 0, log[-1500:]
    assert not re.search(r"Overfull \\hbox \((\d{3}|[4-9]\d)\.", log), "a line runs off the page"
    return " ".join(pages(source.parent / "tex.pdf"))


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data.replace("\u00a0", " ")


def values(text):
    return re.findall(
        r"is ([\d.]+) ?m long, (\d+) ?mm outside and (\d+) ?mm", " ".join(text.split())
    )


def test_every_format_has_the_same_values_and_keeps_names_as_text(tmp_path):
    papers = build(tmp_path, name=NAME, formats="latex,html").folder / "papers"
    html, tex = Page(papers / "A1.html"), pdflatex(papers / "A1.tex")
    assert values(pages(papers / "A1.pdf")[0]) == values(html.text) == values(tex) != []
    assert NAME in html.text
    assert "".join(NAME.split()[1:-2]) in "".join(tex.split())
    tags = [tag for tag, _ in html.tags]
    assert "math" in tags and "script" not in tags
    assert not [attributes for _, attributes in html.tags if {"src", "href"} & attributes.keys()]


@pytest.mark.parametrize("topic", Bank().topics)
def test_pdflatex_compiles_every_question_with_its_solution(tmp_path, topic):
    need("pdflatex")
    exam = examsmith.list_questions(topic=topic)
    picks = f'[{{ topic = "{topic}", count = {len(exam)} }}]'
    options = {"formats": "latex,html", "solutions": True}
    out = build(tmp_path, exam=edited(EXAM, '["shaft"]', picks), **options).folder
    assert pdflatex(out / "solutions/A1.tex").count("Solution") == len(exam)


def test_latex_reports_a_script_that_it_cannot_print(tmp_path):
    built = build(tmp_path, name="Иван", formats="latex")
    assert "pdflatex cannot print" in built.notices[0]
    assert "Class test" in pdflatex(built.folder / "papers/A1.tex")


@pytest.mark.parametrize("latex", [r"\input{x}", r"\write18{x}", "^^5cinput"])
def test_maths_cannot_run_latex_commands(latex):
    with pytest.raises(InputError, match="not maths"):
        maths_latex(latex)


def test_logo_letter_working_space_and_answer_sheet(tmp_path):
    with typesetter() as setter:
        (tmp_path / "crest.png").write_bytes(setter.picture("#set page(width: 9mm, height: 9mm)"))
    top = 'logo = "crest.png"\npaper = "Letter"\nworking_space = 10\nanswer_sheet = true\n'
    paper = build(tmp_path, top + "date = 2027-03-05\n").folder / "papers/A1.pdf"
    first, text = PdfReader(paper).pages[0], pages(paper)
    assert (first.mediabox.width, first.mediabox.height, len(first.images)) == (612, 792, 1)
    assert "5 March 2027" in text[0] and "Working" in text[0]
    assert len(text) == 3 and re.search("Answer sheet.*A1.*1a kN·m 1b MPa 1c degrees", text[2])


def test_a_teachers_template_overrides_the_built_in_one(tmp_path):
    build(tmp_path)
    examsmith.init(tmp_path, templates=True)
    template = tmp_path / "templates/typst/paper.typ.j2"
    template.write_text(template.read_text("utf-8") + "\nGood luck, #{{ paper.name }}", "utf-8")
    assert "Good luck, Ann" in pages(build(tmp_path).folder / "papers/A1.pdf")[0]
    template.write_text("{% if %}")
    with pytest.raises(InputError, match=r"paper\.typ\.j2: line 1"):
        build(tmp_path)
