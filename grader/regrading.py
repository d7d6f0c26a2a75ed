"""Correcting keys and voiding items on papers that have been issued. Grade again afterwards."""

import shutil
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from string import ascii_lowercase

from pydantic import TypeAdapter, ValidationError

from generator.building.printing import Printer, typesetter_for
from generator.building.reissue import bank_of, is_superseded
from generator.building.sheets import KEYS_NAME, key_cell, write_keys
from generator.exams.exam import Exam, PaperQuestion, PartKey, assemble
from generator.pdf.typesetter import Typesetter
from generator.progress import Progress
from generator.proofs import typeset_once
from generator.storage.amendments import rekeyed
from generator.storage.publishing import locked, publishing, write_whole
from generator.storage.record import RECORD_NAME, Record, open_record
from grader.answer_files.item_labels import ItemLabels
from grader.corrections import check_fit
from question_bank.bank import Bank, Source
from question_bank.errors import InputError, counted, did_you_mean, shortened
from question_bank.question import Tolerance
from question_bank.question_file import ToleranceField
from question_bank.toml_file import read_source
from question_bank.units import try_quantity

Correction = str | Path | tuple[str, str | Path]
"""An edited file; a question, whose file is in the bank; or both, as a pair or as `ID=FILE`."""


def _find_question(exam: Exam, name: str) -> str | None:
    """By its id, or its number on the paper."""
    fixed = ((number, slot[0]) for number, slot in enumerate(exam.slots, 1) if len(slot) == 1)
    numbered = {f"{q}{number}": id_ for number, id_ in fixed for q in ("", "q", "Q")}
    name = name.strip().replace("\\", "/")
    return name if name in exam.questions else numbered.get(name)


def _question_id(exam: Exam, name: str) -> str:
    if found := _find_question(exam, name):
        return found
    advice = did_you_mean(name, exam.questions) or " Give its number on the paper."
    raise InputError(f"the exam has no question '{shortened(name)}'.{advice}")


def _parts_named(exam: Exam, name: str) -> list[PartKey]:
    """One part, as 3b or as ID:b, or all those of a question."""
    question, _, letter = name.strip().rpartition(":")
    if id_ := _find_question(exam, question or name):
        letters = ascii_lowercase[: len(exam.questions[id_].marks)]
        if keys := [(id_, i) for i, own in enumerate(letters) if not question or own == letter]:
            return keys
    labels = ItemLabels(exam.items)
    if len(name.strip()) <= 8 and (item := labels.find(name) or labels.find(f"{name}a")):
        if len(keys := list(exam.parts_by_item[item])) > 1:
            raise InputError(
                f"{name} is not the same on every paper. Name the question by its id, as in "
                f"keys.csv, or one part like {exam.name_of(keys[0])}."
            )
        return keys
    advice = did_you_mean(name, [*exam.items, *exam.questions]) or " Name it as the paper does."
    raise InputError(f"the exam has no item or question '{shortened(name)}'.{advice}")


def _bank(record: Record) -> Bank:
    try:
        return bank_of(record.exam.settings, record.exam_path())
    except InputError:
        problem = "the bank is no longer where it was at the last build. Name the corrected file."
        raise InputError(problem) from None


def _owner_of(exam: Exam, path: Path) -> str:
    """The question whose id ends as the file's path does, for the most folders."""

    def shared(id_: str) -> int:
        own, file = id_.split("/"), path.resolve().with_suffix("").parts
        return sum(tuple(own[-count:]) == file[-count:] for count in range(1, len(own) + 1))

    most = max(map(shared, exam.questions))
    owners = [id_ for id_ in exam.questions if shared(id_) == most]
    if len(owners) > 1 or not most:
        problem = f"it is not clear which question this corrects. Write it as 1={path.name}, say."
        raise InputError(problem, file=path)
    return owners[0]


def _corrected_source(record: Record, correction: Correction) -> Source:
    exam = record.exam
    if isinstance(correction, str):
        if id_ := _find_question(exam, correction):
            return _bank(record).source(id_)
        name, _, file = correction.partition("=")
        is_pair = file and not Path(correction).is_file()
        if not is_pair and not correction.endswith(".toml") and not Path(correction).is_file():
            _question_id(exam, correction)
        correction = (name, file) if is_pair else Path(correction)
    if isinstance(correction, Path):
        return Source(_owner_of(exam, correction), read_source(correction), str(correction))
    id_, path = _question_id(exam, correction[0]), Path(correction[1])
    return Source(id_, read_source(path), str(path))


def _edited_in_bank(record: Record) -> Iterator[Source]:
    bank, superseded = _bank(record), record.superseded()
    for id_, recorded in record.exam.sources.items():
        current = bank.source(id_) if id_ in bank else recorded
        is_old = is_superseded(current.text, recorded.text, superseded.get(id_, ()))
        if not current.is_built_in and current.text != recorded.text and not is_old:
            yield current


def _correct(record: Record, source: Source, setter: Typesetter) -> None:
    exam = record.exam
    sources = {**exam.sources, source.id: source}
    corrected = assemble(exam.source, exam.settings, exam.selection, sources).questions[source.id]
    variants = [variant for _, variant in record.draws_of(source.id).values()]
    check_fit(exam.questions[source.id].question, corrected.question, variants)
    typeset_once(corrected.question, rekeyed(corrected.question, variants[:1])[0], setter)
    record.supersede(source.id, source.text)


def _tolerance(exam: Exam, key: PartKey, text: str) -> Tolerance:
    part, item = exam.part(key), exam.name_of(key)
    if not part.is_numeric or part.whole:
        raise InputError(f"{item} is not marked with a tolerance. Name a numeric part.")
    written: str | float = text
    if "%" not in text and (quantity := try_quantity(text)):
        written = quantity.to(part.unit).value if quantity.unit.atoms else quantity.value
    with suppress(ValidationError):
        tolerance: Tolerance = TypeAdapter(ToleranceField).validate_python(written)
        return tolerance
    problem = (
        f"'{shortened(text)}' is not a tolerance for {item}. Write 2%, or a number in its unit."
    )
    raise InputError(problem)


def _amend_tolerances(record: Record, tolerances: Mapping[str, str]) -> Iterator[str]:
    exam, amended = record.exam, dict(record.tolerances())
    for name, text in tolerances.items():
        for key in _parts_named(exam, name):
            amended[key] = _tolerance(exam, key, str(text).strip())
            yield f"The tolerance of {exam.name_of(key)} is now {str(text).strip()}."
    record.set_tolerances(amended)


def _rekey(record: Record, question_id: str) -> str:
    setting, draws = record.exam.questions[question_id], record.draws_of(question_id)
    variants = rekeyed(setting.question, [variant for _, variant in draws.values()])
    changed: dict[str, None] = {}
    papers = 0
    for (paper, (number, old)), new in zip(draws.items(), variants, strict=True):
        before, after = (PaperQuestion(number, setting, each).items for each in (old, new))
        for item in (i for i in after if i.part.kind == "numeric_choice" and not i.draw.key):
            raise InputError(
                f"on the paper of {paper}, no option of {item.label} would be right. Void that "
                "item instead, or decide it in the review list."
            )
        labels = [a.label for a, b in zip(after, before, strict=True) if key_cell(a) != key_cell(b)]
        changed |= dict.fromkeys(labels)
        papers += bool(labels)
        draws[paper] = (number, replace(new, given=old.given))
    record.set_draws(question_id, draws)
    if not papers:
        return "No key changed."
    return f"The key to {', '.join(sorted(changed))} changed on {counted(papers, 'paper')}."


def _amend_void(record: Record, void: Sequence[str], restore: Sequence[str]) -> Iterator[str]:
    exam, before = record.exam, record.void_parts()
    voided, restored = (
        {i for n in names for i in _parts_named(exam, n)} for names in (void, restore)
    )
    if both := voided & restored:
        raise InputError(f"{exam.name_of(min(both))} is both voided and restored. Choose one.")
    if (before | voided) - restored == {
        key for keys in exam.parts_by_item.values() for key in keys
    }:
        raise InputError("that would void the whole exam. Leave at least one item.")
    record.set_void_parts((before | voided) - restored)
    for key in sorted(voided):
        yield f"{exam.name_of(key)} is void: it is left out of every total and maximum."
    for key in sorted(restored):
        yield f"{exam.name_of(key)} {'counts again' if key in before else 'was not void'}."


def _sources(record: Record, questions: Sequence[Correction]) -> list[Source]:
    sources = [_corrected_source(record, each) for each in questions]
    if len({source.id for source in sources}) < len(sources):
        raise InputError("a question is corrected twice. Name one file for each.")
    return sources


def amend_exam(
    folder: Path,
    *,
    questions: Sequence[Correction] = (),
    tolerances: Mapping[str, str] | None = None,
    void: Sequence[str] = (),
    restore: Sequence[str] = (),
    progress: Progress | None = None,
) -> tuple[str, ...]:
    """Amend the record, all or nothing, and say what was done.

    Given nothing to do, it takes every question that has been edited in the teacher's bank.
    """
    with locked(folder):
        with open_record(folder / RECORD_NAME) as record:
            typesetter = typesetter_for(record)
            sources = _sources(record, questions)
            if not (questions or tolerances or void or restore):
                sources = list(_edited_in_bank(record))
                if not sources:
                    return ("No question in the bank has been edited, so nothing was amended.",)
        with publishing(folder) as staging, typesetter as setter:
            path = shutil.copyfile(folder / RECORD_NAME, staging.path(RECORD_NAME))
            with open_record(path) as record:
                notices = _amend(record, sources, tolerances or {}, setter)
                if notices:
                    printer = Printer(record, staging, setter, progress)
                    write_keys(record, staging.path(KEYS_NAME))
                    printer.key()
                    if (folder / "solutions").is_dir():
                        printer.solutions(record.covers())
                notices += _amend_void(record, void, restore)
    return tuple(notices)


def _amend(
    record: Record, sources: Sequence[Source], tolerances: Mapping[str, str], setter: Typesetter
) -> list[str]:
    edited = [each for each in sources if each.text != record.exam.sources[each.id].text]
    notices = [f"{each.file} is the same as recorded." for each in sources if each not in edited]
    for source in edited:
        _correct(record, source, setter)
    notices += _amend_tolerances(record, tolerances)
    corrected = {source.id for source in edited}
    loosened = {id_ for name in tolerances for id_, _ in _parts_named(record.exam, name)}
    for id_ in record.exam.questions:
        if id_ in corrected | loosened:
            outcome = _rekey(record, id_)
            notices += [f"Question {id_} was corrected. {outcome}"] * (id_ in corrected)
    return notices


def extract_question(folder: Path, question: str, target: Path) -> Path:
    """Write a question's recorded source to edit: to a `.toml` file, or into a folder."""
    with locked(folder), open_record(folder / RECORD_NAME) as record:
        source = record.exam.sources[_question_id(record.exam, question)]
    path = target if target.suffix == ".toml" else target / f"{source.id.split('/')[-1]}.toml"
    if path.exists() and read_source(path) != source.text:
        raise InputError("already exists. Move it, or choose another name.", file=path)
    write_whole(path, source.text.encode())
    return path
