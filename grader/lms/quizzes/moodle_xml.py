"""An assignment as Moodle XML, for the question bank."""

from base64 import b64encode
from xml.etree.ElementTree import Element

from grader.course.assignment.assignment import Assignment
from grader.lms.quizzes.questions import FIGURES, QuizQuestion, child, decimal_text, quiz_questions, xml_bytes

_SETTINGS = {
    "numerical": {"unitgradingtype": "0", "unitpenalty": "0", "showunits": "3", "unitsleft": "0"},
    "multichoice": {"single": "true", "shuffleanswers": "false", "answernumbering": "none"},
    "essay": {
        "responseformat": "plain",
        "responserequired": "1",
        "attachments": "0",
    },
}


def moodle_xml(assignment: Assignment) -> bytes:
    quiz = Element("quiz")
    category = assignment.title.replace("/", "//")  # A single slash would start a subcategory.
    child(child(quiz, "question", type="category"), "category/text", f"$course$/top/{category}")
    questions = quiz_questions(assignment, "moodle")
    for number, question in enumerate(questions, 1):
        # The bank sorts by name.
        _add_question(quiz, question, f"{number:0{len(str(len(questions)))}} {question.tag}")
    return xml_bytes(quiz)


def _add_question(quiz: Element, question: QuizQuestion, name: str) -> None:
    kind = "numerical" if question.ranges else "multichoice" if question.options else "essay"
    element = child(quiz, "question", type=kind)
    child(element, "name/text", name)
    text = child(element, "questiontext", format="html")
    child(text, "text", question.html.replace(FIGURES, "@@PLUGINFILE@@"))
    for file, image in question.figures.items():
        child(text, "file", b64encode(image).decode(), name=file, path="/", encoding="base64")
    child(element, "defaultgrade", decimal_text(question.points))
    for setting, value in _SETTINGS[kind].items():
        child(element, setting, value)
    if kind == "essay":
        child(element, "responsefieldlines", str(question.lines))
    for accepted in question.ranges:
        answer = child(element, "answer", fraction="100")
        child(answer, "text", decimal_text(accepted.value))
        child(answer, "tolerance", decimal_text(accepted.margin))
    for option in question.options:
        child(
            child(element, "answer", fraction="100" if option == question.right_option else "0"),
            "text",
            option,
        )
