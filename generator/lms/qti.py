"""A QTI 1.2 package for Canvas: a group for each part, of items that each stand alone.

Canvas gives full marks for every numeric condition it imports, so only right values are written.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from io import BytesIO
from xml.etree.ElementTree import Element
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from markupsafe import Markup

from generator.exams.exam import Exam, PaperItem
from generator.lms.content import PROSE, Pictures, accepted_numbers, child, decimal_text, xml_bytes
from generator.pdf.typesetter import Typesetter
from generator.question_view import PartView, QuestionView
from question_bank.plain_text import line_text
from question_bank.senses import convention
from question_bank.streams import stable_hash

_QTI = "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
_MANIFEST = "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
_CANVAS = "http://canvas.instructure.com/xsd/cccv1p0"
_META_TYPE = "associatedcontent/imscc_xmlv1p1/learning-application-resource"
_FINEST = 1e-3
"""Canvas keeps four decimals, so a finer tolerance is asked for in thousandths or millionths."""
_TYPES = {
    "number": "numerical_question",
    "choice": "multiple_choice_question",
    "multiple": "multiple_answers_question",
    "matching": "matching_question",
}


def _material(parent: Element, html: object, kind: str = "html") -> None:
    child(parent, "material/mattext", html, texttype=f"text/{kind}")


def _scoring(processing: Element, score: float = 100, action: str = "Set") -> Element:
    condition = child(
        processing, "respcondition", **{"continue": "No" if action == "Set" else "Yes"}
    )
    tests = child(condition, "conditionvar")
    child(condition, "setvar", f"{score:.4g}", action=action, varname="SCORE")
    return tests


def _power_needed(key: float, tolerance: float) -> int:
    finest = min(tolerance or math.inf, abs(key) or math.inf, 1)
    return max(0, 3 * math.ceil(math.log10(_FINEST / finest) / 3))


@dataclass(frozen=True)
class _Item:
    view: QuestionView
    index: int
    pictures: Pictures

    @property
    def _asked(self) -> PaperItem:
        return self.view.asked.items[self.index]

    @property
    def _part(self) -> PartView:
        return self.view.parts[self.index]

    @property
    def kind(self) -> str:
        """A numeric choice is asked as a number, as its wrong options are the slips' values."""
        return "number" if self._asked.part.is_numeric else self._part.kind

    def _text(self) -> Markup:
        html = self.pictures.stem(self.view)
        # A part may speak of the ones before it, so they are shown, though not asked.
        pairs = zip(self.view.asked.items[: self.index], self.view.parts, strict=False)
        earlier = [
            self.pictures.ask(part, lists_options=False) for i, part in pairs if i.part.answer
        ]
        if earlier:
            html += Markup("<p><em>Work these out first:</em></p>") + Markup().join(earlier)
            html += Markup("<p><em>Then answer this:</em></p>")
        return html + self.pictures.ask(self._part, lists_options=self.kind == "matching")

    def _number(self, presentation: Element, processing: Element) -> None:
        right, part = accepted_numbers(self.view, self._asked), self._asked.part
        power = _power_needed(*right[0])
        unit = " ".join(filter(None, (f"10^−{power}" * bool(power), str(part.unit))))
        unit = f" in units of {unit}" if power else f" in {unit}" * bool(unit)
        rule = f" ({convention(part)})" if convention(part) else ""
        _material(
            presentation,
            self._text() + Markup("<p>Give a number alone{}{}.</p>").format(unit, rule),
        )
        response = child(presentation, "response_str", ident="response1", rcardinality="Single")
        child(child(response, "render_fib", fibtype="Decimal"), "response_label", ident="answer1")
        for value, tolerance in right:
            tests = _scoring(processing)
            for tag, bound in (("vargte", value - tolerance), ("varlte", value + tolerance)):
                child(tests, tag, decimal_text(bound * 10**power), respident="response1")

    def _choice(self, presentation: Element, processing: Element) -> None:
        _material(presentation, self._text())
        is_multiple, key = self.kind == "multiple", str(self._asked.draw.key).split(",")
        cardinality = "Multiple" if is_multiple else "Single"
        response = child(presentation, "response_lid", ident="response1", rcardinality=cardinality)
        choices, tests = child(response, "render_choice"), _scoring(processing)
        tests = child(tests, "and") if is_multiple else tests
        for option in self._part.options:
            ident = f"option{option.letter}"
            html = Markup("({}) {}").format(option.letter, PROSE.line(option.line))
            _material(
                child(choices, "response_label", ident=ident),
                html + self.pictures.html(option.figure),
            )
            if is_multiple or option.letter in key:
                test = "varequal" if option.letter in key else "not/varequal"
                child(tests, test, ident, respident="response1")

    def _matching(self, presentation: Element, processing: Element) -> None:
        _material(presentation, self._text())
        pairs = str(self._asked.draw.key).split(",")
        for number, (prompt, pair) in enumerate(zip(self._part.prompts, pairs, strict=True), 1):
            response = child(presentation, "response_lid", ident=f"response{number}")
            _material(response, line_text(prompt), "plain")
            choices = child(response, "render_choice")
            for letter in (option.letter for option in self._part.options):
                _material(
                    child(choices, "response_label", ident=f"option{letter}"), letter, "plain"
                )
            tests = _scoring(processing, 100 / len(pairs), "Add")
            child(tests, "varequal", f"option{pair[-1]}", respident=f"response{number}")

    def _essay(self, presentation: Element, processing: Element) -> None:
        _material(presentation, self._text())
        response = child(presentation, "response_str", ident="response1", rcardinality="Single")
        child(response, "render_fib/response_label", ident="answer1")

    def write(self, group: Element, ident: str, title: str) -> None:
        item = child(group, "item", ident=ident, title=title)
        metadata = child(item, "itemmetadata/qtimetadata")
        points = decimal_text(self._part.marks)
        kind = _TYPES.get(self.kind, "essay_question")
        for label, entry in (("question_type", kind), ("points_possible", points)):
            field = child(metadata, "qtimetadatafield")
            child(field, "fieldlabel", label)
            child(field, "fieldentry", entry)
        presentation, processing = child(item, "presentation"), child(item, "resprocessing")
        score = {"maxvalue": "100", "minvalue": "0", "varname": "SCORE", "vartype": "Decimal"}
        child(processing, "outcomes/decvar", **score)
        always = child(processing, "respcondition", **{"continue": "Yes"})
        child(always, "conditionvar/other")
        child(always, "displayfeedback", feedbacktype="Response", linkrefid="general_fb")
        writers = {"number": self._number, "matching": self._matching}
        other = self._choice if self._part.options else self._essay
        writers.get(self.kind, other)(presentation, processing)
        feedback = child(child(item, "itemfeedback", ident="general_fb"), "flow_mat")
        _material(feedback, self.pictures.solution(self.view))


def _add_groups(
    root: Element, views: Sequence[QuestionView], pictures: Pictures, quiz: str
) -> None:
    for index, part in enumerate(views[0].parts):
        ident, title = f"{quiz}_{part.label}", f"{part.label} {views[0].title}"
        group = child(root, "section", ident=ident, title=title)
        selection = child(group, "selection_ordering/selection")
        child(selection, "selection_number", 1)
        child(selection, "selection_extension/points_per_item", decimal_text(part.marks))
        for number, view in enumerate(views, 1):
            _Item(view, index, pictures).write(group, f"{ident}_{number}", f"{title} ({number})")


def _losses(views: Sequence[QuestionView]) -> Iterator[str]:
    question = views[0].asked.question
    kinds = {part.kind for part in question.parts}
    if kinds & {"formula", "written"}:
        yield f"{question.id}: formulas and written work are essay questions, for you to mark."
    if "numeric_choice" in kinds:
        yield f"{question.id}: numbers are asked for directly, not as choices."
    if any(part.kind == "multiple" for view in views for part in view.parts):
        yield f"{question.id}: Canvas gives part marks where several options are right."


def _manifest(quiz: str, pictures: Iterable[str]) -> Element:
    manifest = Element("manifest", identifier=f"{quiz}_manifest", xmlns=_MANIFEST)
    metadata = child(manifest, "metadata")
    child(metadata, "schema", "IMS Content")
    child(metadata, "schemaversion", "1.1.3")
    child(manifest, "organizations")
    resources = child(manifest, "resources")
    own = child(resources, "resource", identifier=quiz, type="imsqti_xmlv1p2")
    child(own, "file", href=f"{quiz}/{quiz}.xml")
    child(own, "dependency", identifierref=f"{quiz}_meta")
    others = [(f"{quiz}_meta", _META_TYPE, f"{quiz}/assessment_meta.xml")]
    others += [(name.removesuffix(".png"), "webcontent", f"images/{name}") for name in pictures]
    for ident, kind, href in others:
        child(
            child(resources, "resource", identifier=ident, type=kind, href=href), "file", href=href
        )
    return manifest


def _settings(quiz: str, title: str, points: Decimal) -> Element:
    settings = Element("quiz", identifier=quiz, xmlns=_CANVAS)
    values = {
        "title": title,
        "description": "",
        "shuffle_answers": "false",
        "quiz_type": "assignment",
    }
    for tag, value in {**values, "points_possible": decimal_text(points)}.items():
        child(settings, tag, value)
    return settings


def qti_package(
    exam: Exam, variants: Iterable[Sequence[QuestionView]], typesetter: Typesetter
) -> tuple[bytes, list[str]]:
    title = exam.settings.title
    quiz = f"examsmith_{stable_hash(title):016x}"
    pictures = Pictures(typesetter, "%24IMS-CC-FILEBASE%24/images")
    document = Element("questestinterop", xmlns=_QTI)
    root = child(
        child(document, "assessment", ident=quiz, title=title), "section", ident="root_section"
    )
    notices = [
        "Canvas has no multi-part numeric questions, so each part is drawn with values of its own. "
        "It has no follow-through, slip feedback, part credit or typed units."
    ]
    if any(section.negative for section in exam.settings.section):
        notices.append("Canvas has no negative marks.")
    for views in variants:
        _add_groups(root, views, pictures, quiz)
        notices += _losses(views)
    points = sum((each.total for each in exam.questions.values()), Decimal(0))
    files = {
        "imsmanifest.xml": xml_bytes(_manifest(quiz, pictures.files)),
        f"{quiz}/assessment_meta.xml": xml_bytes(_settings(quiz, title, points)),
        f"{quiz}/{quiz}.xml": xml_bytes(document),
        **{f"images/{name}": content for name, content in pictures.files.items()},
    }
    package = BytesIO()
    with ZipFile(package, "w") as archive:
        for name, content in files.items():
            archive.writestr(ZipInfo(name), content, ZIP_DEFLATED)
    return package.getvalue(), notices
