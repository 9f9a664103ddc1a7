"""Answer sheets saved by word processors. The markup is written from each format's specification."""

from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import Workbook

from grader.course.scoring.grading import mark_class
from grader.files.tables.reader import first_table
from grader.files.word_processors.office_xml import office_text
from grader.files.word_processors.rtf import rtf_text
from grader.lms.intake.collect import collect_files
from tests.lms.helpers import quiz, zip_of

A, B = "[quiz-02.deflection_A] ", "[quiz-03.deflection_B] "


def docx(*paragraphs):
    body = "".join(f"<w:p>{one}</w:p>" for one in paragraphs)
    xml = f'<w:document xmlns:w="urn:w" xmlns:m="urn:m"><w:body>{body}</w:body></w:document>'
    return zip_of({"word/document.xml": xml})


def run(text, style=""):
    style = f'<w:vertAlign w:val="{style}"/>' if style.endswith("script") else style
    return f"<w:r><w:rPr>{style}</w:rPr><w:t>{text}</w:t></w:r>"


def math(tag, text):
    return f"<m:{tag}><m:r><m:t>{text}</m:t></m:r></m:{tag}>"


FIRST = run(A) + run("3 mm", "<w:strike/>") + run("-1.48×10") + run("1", "superscript") + run(" mm")
TYPED = run(f"{B}-11w") + run("0", "subscript") + run("L") + run("4", "superscript") + run("/(120EI)")
EQUATION = (
    f"<m:oMath><m:r><m:t>-</m:t></m:r><m:f><m:fPr/><m:num><m:r><m:t>11</m:t></m:r><m:sSub>{math('e', 'w')}"
    f"{math('sub', '0')}</m:sSub><m:sSup>{math('e', 'L')}{math('sup', '4')}</m:sSup></m:num>"
    f"{math('den', '120EI')}</m:f></m:oMath>"
)
RTF = (
    r"{\rtf1\ansi\ansicpg1252{\fonttbl{\f0 Calibri;}}{\*\generator Riched20;}\uc1\pard Student id: 7\par "
    rf"{A}{{\strike 3 mm}}\u8722?1.48\'d710\super 1\nosupersub  mm\line"
    rf" {B}-11w{{\sub 0}}L{{\super 4}}/(120EI)\par}}"
)
ODT = (
    '<d xmlns:t="urn:t"><style t:name="T1"><text-properties t:text-position="super 58%"/></style><body>'
    f'<t:p>Student id:<t:s/>7</t:p><t:p>{A}-14.8 mm<t:line-break/>{B}-11w0 L<t:span t:style-name="T1">4'
    "</t:span>/(120EI)</t:p></body></d>"
)


def marked(folder, name, data):
    assignment = quiz(folder)
    collected = collect_files([(f"Ana_1_assignsubmission_file_{name}", data)], assignment)
    (student,) = mark_class(assignment, collected).students
    return student.id, [one.verdict for one in student.answers]


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("a.docx", docx(run("Student ") + run("id: 7"), FIRST, TYPED)),
        ("a.docx", docx(run("Student id: 7"), FIRST, run(B) + EQUATION)),
        ("a.rtf", RTF.encode()),
        ("a.txt", RTF.encode()),
        ("a.odt", zip_of({"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": ODT})),
    ],
    ids=["docx", "equation", "rtf", "rtf named txt", "odt"],
)
def test_powers_subscripts_and_equations_are_kept(tmp_path, name, data):
    assert marked(tmp_path, name, data) == ("7", ["correct", "correct"])


@pytest.mark.parametrize(
    "data",
    [
        docx(FIRST, run(B) + "<w:r><w:drawing/></w:r>"),
        rf"{{\rtf1 {A}-14.8 mm\par {B}{{\*\shppict{{\pict 89504e}}}}\par}}".encode(),
    ],
    ids=["docx", "rtf"],
)
def test_a_picture_is_not_taken_for_a_blank(tmp_path, data):
    assert marked(tmp_path, "a.doc", data)[1] == ["correct", "unreadable"]


def test_a_damaged_document_awaits_review(tmp_path):
    assert marked(tmp_path, "a.docx", zip_of({"word/document.xml": "<w"}))[1] == ["unreadable"] * 2


@pytest.mark.parametrize(
    "power",
    [r"\up6 4\up0 ", r"\super \up0 4\nosupersub \up0 ", r"{\up6 4}", r"\up6 4\plain "],
    ids=["raised", "textedit", "group", "plain"],
)
def test_raised_text_ends_where_it_is_put_back(power):
    assert rtf_text(rf"{{\rtf1 wL{power}/8EI\par next}}".encode()) == "wL^4 /8EI\nnext"


def test_the_lines_of_a_displayed_equation_stay_apart():
    first = "<m:oMath><m:r><m:t>V=5</m:t></m:r><m:r><w:rPr/><w:br/></m:r></m:oMath>"
    data = docx(f"<m:oMathPara>{first}{math('oMath', 'M=3')}</m:oMathPara>")
    assert office_text(data, "a.docx").splitlines() == ["V=5", "M=3"]


def ods_row(cells):
    style = '<style name="T1"><text-properties text-position="super 58%"/></style>'
    content = f"<d>{style}<body><table><table-row>{cells}</table-row></table></body></d>"
    data = zip_of({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content})
    return first_table(data, "a.ods").rows[0]


def test_a_spreadsheet_cell_keeps_its_powers_spaces_and_lines():
    cell = '<table-cell><p>2×10<span style-name="T1">3</span>mm<s c="3"/>up</p><p>b</p></table-cell>'
    assert ods_row(cell).cells == ["2×10^3 mm   up\nb"]


def test_each_of_a_run_of_equal_dates_is_damaged():
    cell = '<table-cell value-type="date" date-value="2026-03-04" number-columns-repeated="2"/>'
    assert list(ods_row(cell).damage) == [0, 1]


def test_a_workbook_cell_keeps_its_powers():
    main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml"
    book, saved = Workbook(), BytesIO()
    book.save(saved)
    files = {name: ZipFile(saved).read(name).decode() for name in ZipFile(saved).namelist()}
    files["[Content_Types].xml"] = files["[Content_Types].xml"].replace(
        "</Types>",
        f'<Override PartName="/xl/sharedStrings.xml" ContentType="{kind}.sharedStrings+xml"/></Types>',
    )
    files["xl/sharedStrings.xml"] = (
        f"<sst {main}><si><r><rPr><strike/></rPr><t>5</t></r><r><t>2×10</t></r>"
        '<r><rPr><vertAlign val="superscript"/></rPr><t>3</t></r>'
        '<r><rPr><b/><strike val="false"/></rPr><t>mm</t></r></si><si><t>plain</t></si><si><t/></si></sst>'
    )
    cells = "".join(f'<c t="s"><v>{index}</v></c>' for index in range(3))
    files["xl/worksheets/sheet1.xml"] = (
        f"<worksheet {main}><sheetData><row>{cells}</row></sheetData></worksheet>"
    )
    assert first_table(zip_of(files), "a.xlsx").rows[0].cells == ["2×10^3 mm", "plain", ""]
