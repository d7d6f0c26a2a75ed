"""A batch of papers and their answers, to marked scripts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from generator.exams.exam import Exam, Paper, PaperItem, PaperQuestion, PartKey
from generator.question_view import key_figures
from generator.roster import Student
from grader.decisions import Decision, overruled
from grader.judging.judgement import Answer, Judgement
from grader.judging.numbers import quantity_text
from grader.judging.option_parts import is_single_choice
from grader.judging.question import judge_question
from grader.results import MarkedItem, Script, Verdict
from grader.scoring import NO_MARKS, in_hundredths, score

NO_ANSWER = Answer()


@dataclass(frozen=True)
class Sitting:
    """`answers` is by item. One that is left out is blank."""

    student: Student
    paper: Paper
    answers: Mapping[str, Answer]


def expected_text(item: PaperItem) -> str:
    key = item.draw.key
    if isinstance(key, str):
        return key if item.part.kind == "formula" else key.replace(",", ", ")
    return quantity_text(key, item.part.unit, key_figures(key, item.draw.tolerance))


@dataclass(frozen=True)
class Marker:
    """`decisions` is by student id and item."""

    exam: Exam
    void: frozenset[PartKey]
    decisions: Mapping[tuple[str, str], Decision]

    def _marked(
        self, sitting: Sitting, asked: PaperQuestion, judgements: Sequence[Judgement]
    ) -> list[MarkedItem]:
        settings, marked = self.exam.settings, []
        negative = settings.section[asked.setting.section].negative
        for index, (item, judgement) in enumerate(zip(asked.items, judgements, strict=True)):
            typed = sitting.answers.get(item.label, NO_ANSWER).text
            is_void = (asked.question.id, index) in self.void
            decision = self.decisions.get((sitting.student.id, item.label))
            ruling = decision.ruling if decision else ""
            if decision and ruling:
                judgement = overruled(
                    judgement, decision, typed, item.marks, settings.follow_through
                )
            share, reason = judgement.share, judgement.reason
            # A mark that the teacher typed, even 0, is the mark.
            is_wrong = judgement.verdict is Verdict.WRONG and ruling in ("", "wrong")
            if is_void:
                reason = f"This item is void, so it counts for nobody. {reason}"
            elif negative and is_wrong and is_single_choice(item.part, item.draw):
                share, reason = -negative, f"{reason} A wrong choice loses marks."
            earned = in_hundredths(share * item.marks)
            marked.append(
                MarkedItem(
                    *(item.label, asked.question.id, index, typed, expected_text(item)),
                    *(judgement.verdict, reason),
                    maximum=in_hundredths(item.marks),
                    earned=earned,
                    marks=NO_MARKS if is_void else earned,
                    void=is_void,
                    value=judgement.value,
                    mistake=judgement.mistake,
                    decided=bool(ruling) and judgement.verdict is not Verdict.REVIEW,
                )
            )
        return marked

    def mark(self, sittings: Sequence[Sitting]) -> list[Script]:
        """Those who have the same question under the same number are judged together."""
        groups: dict[tuple[int, str], list[int]] = {}
        for row, sitting in enumerate(sittings):
            for asked in sitting.paper.questions:
                groups.setdefault((asked.number, asked.question.id), []).append(row)
        marked: list[list[list[MarkedItem]]] = [[] for _ in sittings]
        for (number, id_), rows in sorted(groups.items()):
            setting, own = self.exam.questions[id_], [sittings[row] for row in rows]
            labels, questions = setting.labels(number), [s.paper.questions[number - 1] for s in own]
            answers = [[s.answers.get(label, NO_ANSWER) for label in labels] for s in own]
            variants = [each.variant for each in questions]
            judged = judge_question(setting, labels, variants, answers, self.exam.settings)
            for row, items in zip(rows, map(self._marked, own, questions, judged), strict=True):
                marked[row].append(items)
        pairs = zip(sittings, marked, strict=True)
        return [score(self.exam, each.student, each.paper, own) for each, own in pairs]
