import pytest

from grader.errors import InputError
from grader.files.atomic import write_atomically
from grader.files.text import decode, encoding_notices, read_text

WESTERN = "id,name,answer\r\n007,Stüdént Twö,–5Pa²/2EI × ½\r\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_text_is_the_same_however_it_was_saved(encoding):
    assert decode(WESTERN.encode(encoding), "answers.csv") == WESTERN


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", "José Muñoz,2×½,Pa–wL,O’Rourke"),
        ("cp1252", "Guðrún Þórsdóttir"),
        ("mac_roman", "Stüdént Twö"),
        ("mac_roman", "López"),
        ("mac_roman", "–14.8 mm"),
        ("cp1250", "Michał Wałęsa"),
        ("cp1251", "Олег Ким"),
        ("cp1253", "Μαρία Παπά"),
        ("cp1254", "Ayşe Yılmaz"),
        ("cp1255", "דוד כהן"),
        ("cp1256", "محمد علي"),
        ("gbk", "张伟,王芳"),
        ("cp949", "김민수"),
        ("cp932", "山田太郎"),
    ],
)
def test_a_name_or_two_tell_the_code_page(encoding, names):
    text = f"id,name\n1,{names}\n"
    assert decode(text.encode(encoding), "roster.csv") == text


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize(
    ("utf8", "western"), [("−14.8 mm", "José Muñoz"), ("López", "–3"), ("张伟,Иван", "é")]
)
def test_western_bytes_in_a_utf8_file_spoil_nothing(mark, utf8, western):
    assert decode(f"{mark}{utf8},".encode() + western.encode("cp1252"), "answers.csv") == f"{utf8},{western}"


def test_only_a_guessed_encoding_is_reported_and_with_words_to_check():
    (notice,) = encoding_notices("1,Ayşe Yılmaz".encode("cp1254"), "class.csv")
    assert "class.csv" in notice and "Turkish text (Ayşe, Yılmaz)" in notice
    assert not encoding_notices("Ayşe".encode(), "class.csv") + encoding_notices("Ayşe".encode("utf-16"), "")


def test_a_stray_nul_damages_only_its_own_cell():
    assert decode(b"id,answer\n1,3\x004\n2\x00,5\n\x00", "answers.csv") == "id,answer\n1,3\ufffd4\n2,5\n"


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
