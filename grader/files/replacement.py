"""Replacing several files of a folder as one change, and leaving the rest of the folder alone.

The new files are written in a hidden draft folder. Renaming that folder commits the change; moving its
contents into place takes a few more renames, which the next command completes if this one is killed.
"""

import json
import os
import shutil
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

from grader.errors import InputError

_DRAFT = ".grader-draft-"
_COMMITTED = ".grader-committed"
_PLAN = "plan.json"


@contextmanager
def replacing(folder: Path, outdated: Collection[str]) -> Iterator[Path]:
    """Yields the folder to write in. `outdated` names the files in subfolders that the change removes."""
    folder.mkdir(parents=True, exist_ok=True)
    finish_replacement(folder)
    _remove_other_drafts(folder)
    draft = folder / f"{_DRAFT}{os.urandom(4).hex()}"
    try:
        (draft / "new").mkdir(parents=True)
        (draft / _PLAN).touch()
        yield draft / "new"
        if not (draft / _PLAN).exists():
            raise InputError(f"{folder}: another run is writing here. Wait for it to finish, and try again.")
        (draft / _PLAN).write_text(json.dumps(_plan(draft / "new", folder, set(outdated))), encoding="utf-8")
        draft.rename(folder / _COMMITTED)
        finish_replacement(folder)
    except KeyboardInterrupt:
        finish_replacement(folder)
        raise
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def finish_replacement(folder: Path) -> None:
    """Moves a committed change into place, if there is one. It can be interrupted and run again."""
    committed = folder / _COMMITTED
    if not committed.is_dir():
        return
    if (committed / _PLAN).exists():
        plan = json.loads((committed / _PLAN).read_text(encoding="utf-8"))
        for new in sorted((committed / "new").iterdir(), key=Path.is_file):
            if new.is_file():
                new.replace(folder / new.name)
            elif new.name in plan:
                _merge_folder(new, folder / new.name, set(plan[new.name]))
            else:
                _swap_folder(new, folder / new.name, committed / f"old-{new.name}")
        (committed / _PLAN).unlink()
    shutil.rmtree(committed, ignore_errors=True)


def _plan(new: Path, folder: Path, outdated: set[str]) -> dict[str, list[str]]:
    """The subfolders that also hold the user's own files, each with the names to delete from it."""
    plan = {}
    for made in new.iterdir():
        target = folder / made.name
        if made.is_file() and target.exists():
            # Windows cannot replace a file that Excel has open: find that out while nothing has changed.
            target.open("r+b").close()
        elif target.exists():
            present = {path.name for path in target.iterdir()}
            ours = {name for name in present if f"{made.name}/{name}" in outdated}
            if ours != present or target.is_symlink():
                plan[made.name] = sorted(ours - {path.name for path in made.iterdir()})
    return plan


def _swap_folder(new: Path, target: Path, discard: Path) -> None:
    if target.exists():
        target.rename(discard)
    new.rename(target)


def _merge_folder(new: Path, target: Path, stale: set[str]) -> None:
    for path in list(target.iterdir()):
        if path.name in stale:
            path.unlink()
    for path in list(new.iterdir()):
        shutil.move(path, target / path.name)


def _remove_other_drafts(folder: Path) -> None:
    """Deletes drafts left by killed runs. A run that is still going misses its plan file, and gives up."""
    for draft in folder.glob(f"{_DRAFT}*"):
        (draft / _PLAN).unlink(missing_ok=True)
        shutil.rmtree(draft, ignore_errors=True)
