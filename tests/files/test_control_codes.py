from grader.files.safe_text import on_one_line, printable


def test_control_codes_are_made_visible():
    assert printable("a\x1b[2J\u202eb\n") == "a\ufffd[2J\ufffdb\n"


def test_control_codes_and_line_breaks_become_spaces():
    assert on_one_line("é\x1b[2J\u202eb\n") == "é [2J b "
