import pytest

from grader.errors import InputError
from grader.files.atomic import write_atomically
from grader.files.text import decode, read_text

WESTERN = "id,name,answer\r\n007,Stüdént Twö,–5Pa²/2EI × ½\r\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_text_is_the_same_however_it_was_saved(encoding):
    assert decode(WESTERN.encode(encoding), "answers.csv") == WESTERN


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1251", "Иванов Сергей\n2,Петрова Мария\n3,Смирнов Алексей"),
        ("cp1253", "Γιώργος Παπαδόπουλος\n2,Μαρία"),
    ],
)
def test_other_windows_code_pages(encoding, names):
    text = f"id,name\n1,{names}\n"
    assert decode(text.encode(encoding), "roster.csv") == text


def test_a_binary_file_is_refused_by_name():
    with pytest.raises(InputError, match=r"photo\.png.*not a text file"):
        decode(b"PNG\r\n\x00\x00\x00\rIHDR" + b"picture" * 20, "photo.png")


def test_size_limit_and_missing_file(tmp_path):
    (tmp_path / "big.csv").write_bytes(b"x" * 1_000_001)
    with pytest.raises(InputError, match="limit of 1 MB"):
        read_text(tmp_path / "big.csv", 1_000_000)
    with pytest.raises(InputError, match=r"none\.csv: there is no such file"):
        read_text(tmp_path / "none.csv")


def test_an_interrupted_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    write_atomically(tmp_path / "marks.csv", "old")
    monkeypatch.setattr("pathlib.Path.replace", interrupt)
    with pytest.raises(KeyboardInterrupt):
        write_atomically(tmp_path / "marks.csv", "new")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]
