"""An exam as it is being put together. Unlike a build, it allows for unfinished sections."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from generator.building.drawing import deal
from generator.building.formats import Renderer
from generator.building.reissue import bank_of, next_edition
from generator.editing.workspace import ExamFiles, version_of
from generator.exams.coverage import marks_by_level, marks_by_unit
from generator.exams.exam import Exam, Paper, PaperQuestion, SetQuestion, assemble
from generator.exams.file import ExamFile
from generator.exams.look import look_of
from generator.exams.marks import marks_text
from generator.exams.selection import select
from generator.figure_keys import check_figure_keys
from generator.paper_view import paper_views
from generator.pdf.typesetter import typesetter
from question_bank.courses import courses
from question_bank.errors import InputError, counted
from question_bank.toml_file import parse_toml, read_source

Keys = Mapping[str, Any]
_SPECIMEN = "SPECIMEN"


@dataclass(frozen=True)
class PickOutline:
    """`written` has its keys as in the file. It has no `questions` if the exam cannot be loaded."""

    written: Keys
    number: int
    count: int
    questions: tuple[SetQuestion, ...] = ()


@dataclass(frozen=True)
class SectionOutline:
    written: Keys
    picks: tuple[PickOutline, ...]
    total: Decimal = Decimal(0)


@dataclass(frozen=True)
class Outline:
    """`problems` would stop a build. `changes` would alter papers that have been built."""

    version: str
    written: Keys
    sections: tuple[SectionOutline, ...] = ()
    exam: Exam | None = None
    problems: tuple[str, ...] = ()
    changes: tuple[str, ...] = ()
    is_reworded: bool = False

    @property
    def has_wrong_total(self) -> bool:
        total = self.written.get("total")
        is_set = isinstance(total, int | float)
        return self.exam is not None and is_set and Decimal(str(total)) != self.exam.total

    @property
    def coverage(self) -> dict[str, float]:
        """The marks set on each unit of the course, even those with none, or on each topic."""
        if self.exam is None:
            return {}
        course = courses().get(self.exam.settings.course or "")
        units = {f"{unit.number} ({unit.title})": 0.0 for unit in (course.units if course else ())}
        return units | marks_by_unit(self.exam)

    @property
    def levels(self) -> dict[int, float]:
        return marks_by_level(self.exam) if self.exam else {}


def _listed(value: object) -> list[Any]:
    return value if isinstance(value, list) else []


def _section_tables(data: Keys) -> list[Keys]:
    return [each for each in _listed(data.get("section")) if isinstance(each, dict)]


def draft_settings(data: Keys) -> ExamFile:
    """A stand-in fills each empty section, so that the other keys can be checked."""
    filled = [{**s, "questions": s.get("questions") or ["-"]} for s in _section_tables(data)]
    return ExamFile.read({**data, "section": filled or [{"questions": ["-"]}]})


def _written_sections(data: Keys) -> Iterator[SectionOutline]:
    number = 1
    for table in _section_tables(data):
        picks = []
        for pick in _listed(table.get("questions")):
            keys = pick if isinstance(pick, dict) else {"id": pick}
            count = keys["count"] if isinstance(keys.get("count"), int) else 1
            picks.append(PickOutline(keys, number, count))
            number += count
        yield SectionOutline(table, tuple(picks))


def _unfinished(sections: tuple[SectionOutline, ...]) -> Iterator[str]:
    if not any(section.picks for section in sections):
        yield "The exam has no questions yet. Add some from the bank."
        return
    for number, section in enumerate(sections, 1):
        name = section.written.get("title") or f"Section {number}"
        count, attempt = sum(pick.count for pick in section.picks), section.written.get("attempt")
        if not count:
            yield f"{name} has no questions. Add one, or remove the section."
        elif isinstance(attempt, int) and attempt > count:
            yield (
                f"{name} asks for {attempt} answers but has {counted(count, 'question')}. "
                "Add questions, or change its rules."
            )


def _finished_part(
    files: ExamFiles, source: str, settings: ExamFile, sections: tuple[SectionOutline, ...]
) -> Exam | None:
    tables = [
        table.model_copy(update={"attempt": min(table.attempt or count, count)})
        for table, section in zip(settings.section, sections, strict=False)
        if (count := sum(pick.count for pick in section.picks))
    ]
    if not tables:
        return None
    settings = settings.model_copy(update={"section": tables, "total": None})
    bank = bank_of(settings, files.exam)
    selection = select(settings, bank)
    sources = {id_: bank.source(id_) for ids in selection for id_ in ids}
    return assemble(source, settings, selection, sources)


def _with_exam(outline: Outline, exam: Exam) -> Outline:
    chosen, totals = iter(exam.selection), iter(exam.section_totals)

    def filled(pick: PickOutline) -> PickOutline:
        return replace(pick, questions=tuple(exam.questions[id_] for id_ in next(chosen)))

    sections = (
        SectionOutline(s.written, tuple(map(filled, s.picks)), next(totals)) if s.picks else s
        for s in outline.sections
    )
    return replace(outline, sections=tuple(sections), exam=exam)


def _against_issued(outline: Outline, files: ExamFiles) -> Outline:
    """Built papers keep the questions that were picked for them, whatever the bank now holds."""
    with files.record() as record:
        issued, superseded = record.exam, record.superseded()
    edition = next_edition(files.exam, issued, superseded)
    texts = [[source.text for source in each.sources.values()] for each in (edition.exam, issued)]
    is_reworded = edition.exam.settings != issued.settings or texts[0] != texts[1]
    outline = _with_exam(outline, edition.exam)
    return replace(outline, changes=edition.changes, is_reworded=is_reworded)


def outline_of(files: ExamFiles) -> Outline:
    outline = Outline("", {})
    try:
        source = read_source(files.exam)
        data = parse_toml(source)
        sections = tuple(_written_sections(data))
        outline = Outline(version_of(source), data, sections, None, tuple(_unfinished(sections)))
        settings = draft_settings(data)
        files.workspace.check_settings(settings, files.exam)
        if exam := _finished_part(files, source, settings, sections):
            outline = _with_exam(outline, exam)
            if outline.has_wrong_total:
                raise InputError(
                    f"The questions add up to {marks_text(exam.total)} marks, but the exam is "
                    f"meant to have {settings.total}."
                )
        return (
            _against_issued(outline, files) if files.is_built and not outline.problems else outline
        )
    except InputError as error:
        return replace(outline, problems=(*outline.problems, str(error)))


def title_of(files: ExamFiles) -> str:
    try:
        return str(parse_toml(read_source(files.exam)).get("title") or files.name)
    except InputError:
        return files.name


def ready_exam(files: ExamFiles) -> Exam:
    """The exam, if it is finished and uses nothing outside the workspace."""
    outline = outline_of(files)
    if outline.problems or outline.exam is None:
        raise InputError(" ".join(outline.problems))
    return outline.exam


def specimen_pdf(files: ExamFiles) -> bytes:
    """One paper as it will print, drawn for nobody on the roster."""
    exam, questions = ready_exam(files), []
    for number, id_ in enumerate(exam.layout(_SPECIMEN), 1):
        setting = exam.questions[id_]
        check_figure_keys(setting.question)
        dealt = deal(setting.question, f"specimen\0{exam.seed}", {0: _SPECIMEN}, {})
        questions.append(PaperQuestion(number, setting, dealt.variants[0]))
    (view,) = paper_views(exam, [Paper(_SPECIMEN, "", _SPECIMEN, tuple(questions))])
    with typesetter(look_of(exam.settings, files.exam), exam.settings.paper) as setter:
        return Renderer(setter).render(view, "pdf", worked=False)
