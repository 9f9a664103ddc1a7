import csv
import io
from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from grader.course.students.identities import identity_in
from grader.course.submission import Identity
from grader.errors import InputError
from grader.files import zips as archive
from grader.files.tables import rows
from grader.files.tables.columns import identity_columns
from grader.files.tables.reader import parse_tables
from tests.lms.helpers import zip_of


def rows_of(content):
    (table,) = parse_tables(content.encode() if isinstance(content, str) else content, "t")
    return table.rows


def workbook_with(value, number_format="General"):
    book, data = Workbook(), io.BytesIO()
    book.active["A1"], book.active["A1"].number_format = value, number_format
    book.save(data)
    return data.getvalue()


@given(
    st.lists(st.text('ab1 ,;"\t|é', max_size=6), min_size=2, max_size=2),
    st.sampled_from(",;\t"),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from([csv.QUOTE_ALL, csv.QUOTE_MINIMAL]),
)
def test_reads_whatever_the_csv_module_writes(cells, delimiter, line_end, quoting):
    rows, text = [["student_id", "name", "x"], ["007", *cells]], io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=line_end, quoting=quoting).writerows(rows)
    assert [row.cells for row in rows_of(text.getvalue())] == rows


def test_lines_are_counted_through_empty_rows_and_cells_of_several_lines():
    rows = rows_of('id,a,b\n\n1,"x\r\ny\nz",2\n,,\n2,3,4')
    assert [(row.line, row.cells[1]) for row in rows] == [(1, "a"), (3, "x\r\ny\nz"), (7, "3")]


@pytest.mark.parametrize("later", ['0.58"', '"quoted"', "plain"])
def test_a_stray_quote_stays_in_its_cell(later):
    rows = rows_of(f'id,a,b\n1,"-14.8,x\n2,3,4\n3,{later},5\n')
    assert [row.cells[0] for row in rows] == ["id", "1", "2", "3"]
    assert rows[1].cells == ["1", '"-14.8', "x"]
    assert [list(row.damage) for row in rows] == [[], [1], [], []]


def test_commas_in_titles_and_answers_do_not_hide_semicolons():
    rows = rows_of("Beams, week 7, all\nMarked, at last, today\nid;a\n1;-14,8 or 1,2\n2;1,5 or 2,5\n")
    assert rows[-1].cells == ["2", "1,5 or 2,5"]


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [
        ("=-11*w0*L^4/(120*EI)", "General", "-11*w0*L^4/(120*EI)"),
        ("=-_xlfn.SQRT(2)", "General", "-SQRT(2)"),
        (-14.8, "0", "-14.8"),
        (0.1 + 0.2, "General", "0.3"),
        (1000001, "0.00E+00", "1000001"),
        (303, "0000000", "0000303"),
        (0.125, "0.0%", "12.5%"),
        (datetime(2026, 3, 4), "m/d", "3/4"),
        (datetime(2026, 4, 3), "d/m", "3/4"),
    ],
)
def test_a_workbook_cell_comes_back_as_typed(value, number_format, text):
    (row,) = rows_of(workbook_with(value, number_format))
    assert (row.cells, row.damage) == ([text], {})


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        ('t="e"><f>-w*L^4/EI</f><v>#NAME?</v>', "-w*L^4/EI"),
        ("><f>-M1/2</f><v>0</v>", "-M1/2"),
        ("><f>Other!B2</f><v>-14.8</v>", "-14.8"),
        ('t="str"><f>TRIM(C1)</f><v>3 kN</v>', "3 kN"),
    ],
)
def test_a_formula_gives_its_value_only_where_it_fetches_one(cell, text):
    book = archive.open_zip(workbook_with(1), "t")
    files = {name: book.read(name) for name in book.namelist()}
    sheet = "xl/worksheets/sheet1.xml"
    files[sheet] = files[sheet].replace(b't="n"><v>1</v>', cell.encode())
    assert rows_of(zip_of(files))[0].cells == [text]


def test_a_date_that_hides_what_was_typed_offers_the_readings():
    (row,) = rows_of(workbook_with(datetime(2026, 8, 14), "d-mmm"))
    assert "8/14, 14/8 or 14.8" in row.damage[0]


@pytest.mark.parametrize(
    ("module", "limit", "content", "words"),
    [
        (rows, "MOST_ROWS", "id,a\n" * 6, "5 rows"),
        (rows, "MOST_COLUMNS", "id,a,b,c,d,e,f", "5 columns"),
        (rows, "MOST_CELLS", "id,a\n1,2\n3,4", "5 cells"),
        (archive, "MOST_UNPACKED", zip_of({"a": "x" * 6}), "unpacks to more"),
        (archive, "MOST_ENTRIES", zip_of(dict.fromkeys("abcdef", "")), "5 files"),
    ],
    ids=["rows", "columns", "cells", "unpacked", "entries"],
)
def test_limits_are_stated(monkeypatch, module, limit, content, words):
    monkeypatch.setattr(module, limit, 5)
    with pytest.raises(InputError, match=words):
        rows_of(content)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"\xd0\xcf\x11\xe0" + bytes(50), "Save it as CSV"),
        (zip_of({"content.xml": ""}), "Save it as CSV"),
        (zip_of({"xl/workbook.xml": "<"}), "damaged"),
        (workbook_with(1)[:500], "incomplete"),
    ],
    ids=["old", "other", "broken", "cut"],
)
def test_files_that_cannot_be_read_say_what_to_do(data, words):
    with pytest.raises(InputError, match=words):
        rows_of(data)


@pytest.mark.parametrize(
    ("header", "cells", "student"),
    [
        (" Student ID |E-mail", '="007"|a@b.edu', Identity("007", email="a@b.edu")),
        ("What is your student ID?|Your name", "007|Ana", Identity("007", "Ana")),
        ("Student|ID|SIS User ID", "Díaz, Ana|101|007", Identity("007", "Ana Díaz", lms_id="101")),
        ("OrgDefinedId|Username", "#|#ana", Identity(login="ana")),
        ("Nachname|Vorname|Identifier", "Díaz|Ana|Participant 5", Identity(name="Ana Díaz", lms_id="5")),
        ("student", "s007", Identity("s007")),
        ("student", "Ana Díaz", Identity(name="Ana Díaz")),
    ],
)
def test_identity_columns(header, cells, student):
    assert identity_in(cells.split("|"), identity_columns(header.split("|"))) == student
