"""Putting the report together, and the warnings that go on the screen."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

from generator.layouts import Layouts
from generator.storage.publishing import unwritable
from generator.storage.record import Record
from grader.copying import FLAG_BELOW, Flag
from grader.report import phrases
from grader.report.agreement import Doubt, doubts
from grader.report.gathering import Gathering, gathered
from grader.report.statistics import (
    distribution,
    item_results,
    mistakes,
    reliability,
    topic_results,
)
from grader.results import Script, Verdict
from question_bank.errors import counted

MOST_MISTAKES = 12
MOST_FLAGS_ON_SCREEN = 5


@cache
def _layouts() -> Layouts:
    layouts = Layouts("report", autoescape=True)
    filters = (phrases.fixed, phrases.marks, phrases.percent, phrases.odds, phrases.who, counted)
    layouts.environment.filters |= {each.__name__: each for each in filters}
    return layouts


def _warnings(found: Sequence[Doubt], flags: Sequence[Flag], file: str) -> list[str]:
    warnings = [
        f"Check the key of {doubt.answers.name}: {doubt.agreeing:,} of the {doubt.answered:,} who "
        f"answered {doubt.what}."
        for doubt in found
    ]
    warnings += (
        f"Possible copying: wrong answers of {phrases.who(flag.student)} fit the paper of "
        f"{phrases.who(flag.source)} on {len(flag.evidence)} questions. No mark was changed; "
        f"{file} has the evidence."
        for flag in flags[:MOST_FLAGS_ON_SCREEN]
    )
    if rest := flags[MOST_FLAGS_ON_SCREEN:]:
        warnings.append(f"Possible copying: {file} lists {counted(len(rest), 'more student')}.")
    return warnings


def write_report(
    record: Record,
    scripts: Sequence[Script],
    flags: Sequence[Flag],
    path: Path,
    gathering: Gathering | None = None,
) -> list[str]:
    """Returns a sentence for each key in doubt and each suspicion of copying.

    With their `gathering`, the scripts are not read again.
    """
    exam = record.exam
    gathering = gathering or gathered(exam, scripts)
    parts = gathering.parts
    found = doubts(parts)
    values = {
        "settings": exam.settings,
        "titles": {id_: each.question.title for id_, each in exam.questions.items()},
        "scripts": len(scripts),
        "absent": len(record.students()) - len(scripts),
        "waiting": sum(each.verdicts[Verdict.REVIEW] for each in parts if not each.is_void),
        "has_optional": any(each.is_optional for each in parts),
        "totals": distribution(gathering.totals),
        "items": item_results(gathering),
        "topics": topic_results(parts),
        "mistakes": mistakes(parts)[:MOST_MISTAKES],
        "reliability": reliability(gathering),
        "doubts": found,
        "flags": flags,
        "flag_one_in": round(1 / FLAG_BELOW),
    }
    page = _layouts().render("report.html.j2", values)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(page, encoding="utf-8", errors="replace", newline="\n")
    except OSError as error:
        raise unwritable(error, path) from None
    return _warnings(found, flags, path.name)
