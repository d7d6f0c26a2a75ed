"""How far each exam of a workspace has got."""

from dataclasses import dataclass, replace

from generator.editing.outline import title_of
from generator.editing.workspace import Workspace
from grader.desk.answer_set import answer_sources
from question_bank.errors import InputError


@dataclass(frozen=True)
class Stage:
    """`marked` counts scripts. A `problem` kept the rest from being found out."""

    name: str
    title: str
    papers: int = 0
    has_answers: bool = False
    marked: int = 0
    problem: str = ""


def stage_of(workspace: Workspace, name: str) -> Stage:
    stage = Stage(name, name)
    try:
        files = workspace.exam(name)
        stage = Stage(name, title_of(files))
        if not files.is_built:
            return stage
        with files.record() as record:
            (marked,) = record.connection.execute("SELECT count(*) FROM results").fetchone()
            has_answers = bool(answer_sources(files, record))
            return Stage(name, stage.title, len(record.covers()), has_answers, marked)
    except InputError as error:
        return replace(stage, problem=str(error))
