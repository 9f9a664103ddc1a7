import subprocess
import sys
from collections import OrderedDict
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from grader.files.resources import BANK_FOLDER
from grader.library.finding import open_problem
from grader.problems import cache
from grader.problems.keys import keys_for


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("GRADER_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(cache, "_memory", OrderedDict())
    return tmp_path / "cache"


def from_a_new_process(value):
    cache._memory.clear()
    return cache.cached("keys", "problem", lambda: value)


def entries(folder):
    return [file for file in folder.rglob("*") if file.is_file()]


def test_an_entry_is_computed_once(folder):
    assert from_a_new_process({"key": 1}) == {"key": 1}
    assert from_a_new_process({"key": 2}) == {"key": 1}


@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[:-2], lambda data: data.replace(b",1]", b",7]"), lambda _: b"\xff"],
)
def test_a_damaged_entry_is_computed_again(folder, damage):
    from_a_new_process({"key": 1})
    (entry,) = entries(folder)
    entry.write_bytes(damage(entry.read_bytes()))
    assert from_a_new_process({"key": 2}) == {"key": 2}
    assert from_a_new_process({"key": 3}) == {"key": 2}


def test_a_folder_that_cannot_be_written_is_done_without(folder):
    folder.write_text("a file in the folder's place stops even the superuser")
    assert from_a_new_process({"key": 1}) == {"key": 1}


def test_the_oldest_entries_make_room_and_other_files_are_left_alone(folder, monkeypatch):
    monkeypatch.setattr(cache, "_ENTRIES_PER_FOLDER", 1)
    monkeypatch.setattr(cache, "_TRIMMING_ENDING", "")
    for prefix in range(256):
        (folder / f"{prefix:02x}").mkdir(parents=True)
        (folder / f"{prefix:02x}" / "notes.txt").touch()
    for number in range(600):
        cache.cached("keys", str(number), lambda: 0)
    assert len(list(folder.rglob("notes.txt"))) == 256
    assert 200 < len(entries(folder)) - 256 <= 256


def test_a_change_to_the_solver_is_not_served_old_keys(folder, monkeypatch):
    from_a_new_process({"key": 1})
    monkeypatch.setattr(cache, "_code_version", lambda: "changed")
    assert from_a_new_process({"key": 2}) == {"key": 2}


def test_a_change_to_the_file_is_not_served_old_keys(folder, tmp_path):
    file, text = tmp_path / "mine.yaml", (BANK_FOLDER / "quiz" / "quiz-03.yaml").read_text("utf-8")
    for load, key in (("[0, w0]", "-11*w0*L^4/(120*EI)"), ("w0", "-w0*L^4/(8*EI)")):
        file.write_text(text.replace("[0, w0]", load).split("  - id: choice")[0], "utf-8")
        assert keys_for(open_problem(file))["deflection_B"].text == key


def test_processes_that_write_at_once_agree_and_later_ones_need_no_solver(folder):
    program = (
        "import sys, grader; print(grader.check('quiz-01', 'deflection_B', '-wL^4/12EI').verdict, "
        "any(name in sys.modules for name in ('sympy', 'flint')))"
    )

    def run(_):
        return subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout.split()

    with ThreadPoolExecutor(2) as pool:
        assert [verdict for verdict, _ in pool.map(run, range(2))] == ["correct", "correct"]
    assert run(None) == ["correct", "False"]
    assert not list(folder.rglob("*.part"))


@pytest.mark.parametrize(("seconds", "stored"), [(0.001, 0), (1.0, 1)])
def test_a_class_being_marked_stores_only_its_slow_results(folder, monkeypatch, seconds, stored):
    monkeypatch.setattr(cache.time, "thread_time", iter([0.0, seconds]).__next__)
    with cache.storing_only_slow_results():
        assert from_a_new_process({"key": 1}) == {"key": 1}
    assert len(entries(folder)) == stored


def test_a_students_result_is_stored_and_found_again_only_if_it_is_slow(folder, monkeypatch):
    monkeypatch.setattr(cache, "_quick", set())
    monkeypatch.setattr(cache.time, "thread_time", iter([0, 0.001, 0, 1, 0, 1]).__next__)
    for student in ("quick", "first slow one", "next slow one"):
        assert cache.stored_if_slow("key", student, partial(str, student), "problem") == student
    assert len(entries(folder)) == 1
    assert cache.stored_if_slow("key", "next slow one", str, "problem") == "next slow one"
