import contextlib
from itertools import count
from pathlib import Path

import pytest

from grader.errors import InputError
from grader.files.replacement import finish_replacement, replacing
from tests.helpers import write_files

OLD = {"results.json": "old", "reports/kept.html": "old", "reports/stale.html": "old"}
NEW = {"results.json": "new", "reports/kept.html": "new", "reports/added.html": "new"}


class Killed(BaseException):
    pass


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_text() for path in folder.rglob("*") if path.is_file()
    }


@pytest.mark.parametrize("failure", [KeyboardInterrupt, OSError])
def test_a_failure_while_writing_changes_nothing(tmp_path, failure):
    write_files(tmp_path, OLD)
    with pytest.raises(failure), replacing(tmp_path, OLD) as draft:
        write_files(draft, NEW)
        raise failure
    assert contents(tmp_path) == OLD


@pytest.mark.parametrize("own", [{"notes.txt": "mine"}, {"notes.txt": "mine", "reports/lab.pdf": "mine"}])
def test_a_run_killed_at_any_rename_ends_as_all_old_or_all_new(tmp_path, monkeypatch, own):
    outcomes = []
    for fatal_step in range(7):
        folder = tmp_path / str(fatal_step)
        write_files(folder, OLD | own)
        with monkeypatch.context() as patch, contextlib.suppress(Killed):
            kill_at(patch, fatal_step)
            with replacing(folder, OLD) as draft:
                write_files(draft, NEW)
        finish_replacement(folder)
        outcomes.append(contents(folder))
    assert outcomes == [OLD | own] + [NEW | own] * 6


def test_of_two_runs_at_once_the_later_wins_whole(tmp_path):
    with pytest.raises(InputError, match="another run"), replacing(tmp_path, []) as earlier:
        with replacing(tmp_path, []) as later:
            write_files(later, NEW)
        write_files(earlier, OLD)
    assert contents(tmp_path) == NEW


def kill_at(patch, fatal_step):
    steps = count()

    def mortal(move):
        def moving(source, target):
            if next(steps) == fatal_step:
                raise Killed
            return move(source, target)

        return moving

    for name in ("rename", "replace"):
        patch.setattr(Path, name, mortal(getattr(Path, name)))
