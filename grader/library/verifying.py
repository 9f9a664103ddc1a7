"""Verifying many problem files, on several cores where there are enough of them to repay it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from grader.errors import InputError
from grader.files.resources import BANK_FOLDER
from grader.library.finding import bank_files, load_problem, open_problem, problem_files
from grader.problems.keys import NoSingleKeyError
from grader.problems.problem import Problem
from grader.problems.verification.checks import PartCheck, verify_problem
from grader.processes import map_with_workers, usable_cores

_FILES_PER_PROCESS = 60
"""A process takes about as long to start as this many problems take to verify."""

_PROOFS_PER_PROCESS = 10


@dataclass(frozen=True)
class FileCheck:
    parts: tuple[PartCheck, ...] = ()
    error: str = ""
    """Why the file could not be read or solved."""


def files_named(names: Sequence[str]) -> list[Path]:
    """The files behind bank ids, file names and folders; with no names, the whole bank."""
    bank = bank_files()
    files = [] if names else problem_files(BANK_FOLDER)
    for name in names:
        if name not in bank and not Path(name).exists():
            open_problem(name)  # raises, with the nearest id or the missing file
        found = [bank[name]] if name in bank else problem_files(Path(name))
        if not found:
            raise InputError(f"{name}: there are no problem files (.yaml) in this folder.")
        files += found
    return list({file.resolve(): file for file in files}.values())


def verify_files(
    files: Sequence[Path], processes: int | None = None, prove: bool = False
) -> Iterator[FileCheck]:
    """Verifies each file, in order. One that cannot be read does not stop the others."""
    share = _PROOFS_PER_PROCESS if prove else _FILES_PER_PROCESS
    processes = processes or min(usable_cores(), len(files) // share)
    job = partial(_verify_file, prove=prove)
    return map_with_workers(job, files, processes - 1) if processes > 1 else map(job, files)


def _verify_file(file: Path, prove: bool) -> FileCheck:
    try:
        problem = load_problem(file)
        checks = verify_problem(problem)
        return FileCheck(tuple(_with_proofs(problem, checks) if prove else checks))
    except InputError as error:
        return FileCheck(error=str(error))


def _with_proofs(problem: Problem, checks: Sequence[PartCheck]) -> Iterator[PartCheck]:
    from grader.problems.proof.proving import Proof, prove_problem

    try:
        proofs = prove_problem(problem)
    except NoSingleKeyError:
        proofs = {check.part: Proof(None, "a part of this problem has no key") for check in checks}
    for check in checks:
        proof = proofs[check.part] if check.solvers else Proof(None, "it asks nothing of a beam")
        yield replace(check, proved=proof.proved, proof_detail=proof.detail)
