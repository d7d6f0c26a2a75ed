"""Which exam a build prints: the file as it stands, or what the folder has already issued."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from generator.building.changes import exam_changes, question_changes
from generator.exams.exam import Exam, assemble
from generator.exams.file import ExamFile, parse_exam
from generator.exams.selection import select
from question_bank.bank import Bank, Source
from question_bank.errors import InputError, located
from question_bank.toml_file import read_source


@dataclass(frozen=True)
class Edition:
    """`changes` would alter issued papers, and `exam` is then the file's own, drawn afresh."""

    exam: Exam
    changes: tuple[str, ...] = ()


def bank_of(settings: ExamFile, path: Path) -> Bank:
    folders = [path.parent / folder.replace("\\", "/") for folder in settings.banks]
    for folder in folders:
        if not folder.is_dir():
            problem = f"the folder '{folder}' does not exist. Create it, or correct its name."
            raise InputError(problem, file=path, place="banks")
    return Bank(folders)


def load_exam(path: Path) -> Exam:
    source = read_source(path)
    settings = parse_exam(source, path)
    with located(file=path):
        bank = bank_of(settings, path)
        selection = select(settings, bank)
        sources = {id_: bank.source(id_) for ids in selection for id_ in ids}
        return assemble(source, settings, selection, sources)


def is_superseded(text: str, recorded: str, earlier: Sequence[str]) -> bool:
    """Whether `text` is a question as it stood before a correction, perhaps reworded."""
    if not earlier or text == recorded:
        return False
    is_alike = any(not question_changes(each, text) for each in earlier)
    return text in earlier or (is_alike and bool(question_changes(recorded, text)))


def _current_sources(
    issued: Exam, bank: Bank, superseded: Mapping[str, Sequence[str]]
) -> Iterator[Source]:
    """Neither an upgrade of a built-in question nor a file that missed a correction counts."""
    for recorded in issued.sources.values():
        current = bank.source(recorded.id) if recorded.id in bank else None
        is_upgrade = current and current.is_built_in and recorded.is_built_in
        earlier = superseded.get(recorded.id, ())
        if current is None or is_upgrade or is_superseded(current.text, recorded.text, earlier):
            yield recorded
        else:
            yield current


def next_edition(path: Path, issued: Exam, superseded: Mapping[str, Sequence[str]]) -> Edition:
    source = read_source(path)
    settings = parse_exam(source, path)
    if changes := list(exam_changes(issued.settings, settings)):
        return Edition(load_exam(path), tuple(changes))
    with located(file=path):
        bank = bank_of(settings, path)
        sources = {each.id: each for each in _current_sources(issued, bank, superseded)}
        exam = assemble(source, settings, issued.selection, sources)
    for id_, current in sources.items():
        changed = question_changes(issued.sources[id_].text, current.text)
        changes += [f"{', '.join(changed)} (question {id_})"] if changed else []
    return Edition(exam, tuple(changes))
