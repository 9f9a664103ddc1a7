import re

import pytest

from grader.files.safe_text import file_stem, safe_cell


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        ("=1+1", "'=1+1"),
        ("  @SUM(A1)", "'  @SUM(A1)"),
        ("-2+3", "'-2+3"),
        ("\t1", "'\t1"),
        ("Al;=1+1", "Al; =1+1"),
        ("O'Neil-Roy", "O'Neil-Roy"),
        ("007", "007"),
    ],
)
def test_safe_cell(text, cell):
    assert safe_cell(text) == cell


def test_file_stems_are_safe_and_distinct_where_case_is_ignored():
    ids = ["007", "ab", "AB", "../ab", "/ab", "a\\b", "C:ab", "..", "", "con", "NUL.txt", "ab.", "李", "王"]
    ids += ["x" * 300, "x" * 301, "ab\n", "\ud800", file_stem("AB")]
    stems = [file_stem(one) for one in ids]
    assert len({stem.casefold() for stem in stems}) == len(ids)
    assert all(re.fullmatch(r"\w[\w-]{0,59}", stem, re.ASCII) and stem != "con" for stem in stems)
    assert stems[:2] == ["007", "ab"]
