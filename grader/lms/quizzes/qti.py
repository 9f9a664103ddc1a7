"""An assignment as a QTI 1.2 zip, which Canvas imports as a quiz."""

from collections.abc import Iterable
from hashlib import sha256
from xml.etree.ElementTree import Element

from grader.course.assignment.assignment import Assignment
from grader.files.zips import zipped
from grader.lms.quizzes.questions import FIGURES, QuizQuestion, child, decimal_text, quiz_questions, xml_bytes
from grader.marking.kinds.kind import AcceptedRange

_RESPONSE = "response1"
_SETTINGS_RESOURCE = "associatedcontent/imscc_xmlv1p1/learning-application-resource"


def qti_zip(assignment: Assignment) -> bytes:
    questions = quiz_questions(assignment, "canvas")
    # Canvas replaces whatever it imported before under the same identifier.
    quiz = _identifier(assignment.title, *(question.tag for question in questions))
    images = {f"{quiz}/{name}": image for one in questions for name, image in one.figures.items()}
    return zipped(
        {
            "imsmanifest.xml": xml_bytes(_manifest(quiz, images)),
            f"{quiz}/{quiz}.xml": xml_bytes(_assessment(quiz, assignment.title, questions)),
            f"{quiz}/assessment_meta.xml": xml_bytes(_settings(quiz, assignment)),
            **images,
        }
    )


def _identifier(*names: str) -> str:
    return "g" + sha256("\n".join(names).encode()).hexdigest()[:32]


def _manifest(quiz: str, images: Iterable[str]) -> Element:
    root = Element(
        "manifest", identifier=f"{quiz}_manifest", xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
    )
    metadata = child(root, "metadata")
    child(metadata, "schema", "IMS Content")
    child(metadata, "schemaversion", "1.1.3")
    child(root, "organizations")
    resources = child(root, "resources")
    assessment = child(resources, "resource", identifier=quiz, type="imsqti_xmlv1p2")
    child(assessment, "file", href=f"{quiz}/{quiz}.xml")
    child(assessment, "dependency", identifierref=f"{quiz}_settings")
    others = [(f"{quiz}_settings", _SETTINGS_RESOURCE, f"{quiz}/assessment_meta.xml")]
    for identifier, kind, path in [*others, *((_identifier(path), "webcontent", path) for path in images)]:
        child(child(resources, "resource", identifier=identifier, type=kind, href=path), "file", href=path)
    return root


def _settings(quiz: str, assignment: Assignment) -> Element:
    root = Element("quiz", identifier=quiz, xmlns="http://canvas.instructure.com/xsd/cccv1p0")
    child(root, "title", assignment.title)
    child(root, "quiz_type", "assignment")
    child(root, "points_possible", decimal_text(assignment.possible))
    child(root, "shuffle_answers", "false")
    child(root, "show_correct_answers", "false")
    return root


def _assessment(quiz: str, title: str, questions: list[QuizQuestion]) -> Element:
    root = Element("questestinterop", xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2")
    section = child(child(root, "assessment", ident=quiz, title=title), "section", ident="root_section")
    for question in questions:
        item = child(section, "item", ident=_identifier(quiz, question.tag), title=question.tag)
        _add_metadata(item, question)
        presentation = child(item, "presentation")
        html = question.html.replace(FIGURES, f"%24IMS-CC-FILEBASE%24/{quiz}")
        child(presentation, "material/mattext", html, texttype="text/html")
        _add_response(presentation, question)
        _add_marking(child(item, "resprocessing"), question)
    return root


def _add_metadata(item: Element, question: QuizQuestion) -> None:
    kind = "numerical" if question.ranges else "multiple_choice" if question.options else "essay"
    metadata = child(item, "itemmetadata/qtimetadata")
    for label, entry in (
        ("question_type", f"{kind}_question"),
        ("points_possible", decimal_text(question.points)),
    ):
        field = child(metadata, "qtimetadatafield")
        child(field, "fieldlabel", label)
        child(field, "fieldentry", entry)


def _add_response(presentation: Element, question: QuizQuestion) -> None:
    if question.options:
        choices = child(
            child(presentation, "response_lid", ident=_RESPONSE, rcardinality="Single"), "render_choice"
        )
        for option in question.options:
            label = child(choices, "response_label", ident=_identifier(question.tag, option))
            child(label, "material/mattext", option, texttype="text/plain")
        return
    response = child(presentation, "response_str", ident=_RESPONSE, rcardinality="Single")
    box = child(response, "render_fib", fibtype="Decimal" if question.ranges else "String")
    child(box, "response_label", ident="answer1")


def _add_marking(processing: Element, question: QuizQuestion) -> None:
    child(processing, "outcomes/decvar", varname="SCORE", vartype="Decimal", minvalue="0", maxvalue="100")
    for accepted in question.ranges:
        _add_range(_full_marks_if(processing), accepted)
    if question.options:
        right = _identifier(question.tag, question.right_option)
        child(_full_marks_if(processing), "varequal", right, respident=_RESPONSE)
    elif not question.ranges:
        child(child(processing, "respcondition", **{"continue": "No"}), "conditionvar/other")


def _full_marks_if(processing: Element) -> Element:
    rule = child(processing, "respcondition", **{"continue": "No"})
    condition = child(rule, "conditionvar")
    child(rule, "setvar", "100", action="Set", varname="SCORE")
    return condition


def _add_range(condition: Element, accepted: AcceptedRange) -> None:
    either = child(condition, "or")
    child(either, "varequal", decimal_text(accepted.value), respident=_RESPONSE)
    both = child(either, "and")
    child(both, "vargte", decimal_text(accepted.value - accepted.margin), respident=_RESPONSE)
    child(both, "varlte", decimal_text(accepted.value + accepted.margin), respident=_RESPONSE)
