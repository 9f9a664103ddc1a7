import pytest

from grader.errors import InputError
from grader.files.documents import Document


def test_scalars_stay_as_typed():
    document = Document.parse(
        "a: 007\nb: no\nc: 1e3\nd: 2026-01-02\ne:\nf: ''\ng: !!python/name:os.getcwd x", "f"
    )
    assert document.data == {
        "a": "007",
        "b": "no",
        "c": "1e3",
        "d": "2026-01-02",
        "e": None,
        "f": "",
        "g": "x",
    }


def test_every_value_has_its_line_and_a_missing_one_takes_its_parent_s():
    document = Document.parse("# note\nlist:\n  - one\n  - {two: 2}\n", "f.yaml")
    assert document.where(("list", 1, "two")) == "f.yaml, line 4"
    assert document.where(("list", 7)) == "f.yaml, line 2"


def test_an_anchor_can_be_reused():
    assert Document.parse("a: &same [1, 2]\nb: *same", "f").data["b"] == ["1", "2"]


REPEATED = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}, *a{n}]\n" for n in range(30))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a: 1\nb: 2\na: 3", "line 3: 'a' is already on line 1"),
        ("a:\n\t- 1", "line 2: .* not tabs"),
        ("a: 1\nb: {c: 1\nd: 2", "line 2: .* Close each bracket"),
        ("a: 1\ntitle: Week 2: beams", "line 2: .* in quotes"),
        ("a: 1\n---\nb: 2", "line 2: a second document"),
        ("a: 1\nb: \x07", "line 2: there is a control character"),
        ("a: " + "[" * 50 + "]" * 50, "nested or repeated"),
        (REPEATED, "nested or repeated"),
    ],
    ids=range(8),
)
def test_broken_yaml_is_explained(text, message):
    with pytest.raises(InputError, match=message):
        Document.parse(text, "f.yaml")
