"""`grader host` as a real process on loopback: killed under load, out of disk, and two on one database."""

import json
import os
import re
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from itertools import count

import psutil
import pytest
import requests

from tests.helpers import run_grader, write_files
from tests.hosting.fixtures import empty_database
from tests.hosting.helpers import RIGHT, TIP

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="It signals and limits processes.")
STUDENTS = 6
TRIES = 10_000


class Host:
    def __init__(self, process):
        self.process = process
        self.address = re.search(r"http://[\d.:]+", process.stdout.readline())[0]

    def call(self, method, path, token="", **options):
        with requests.Session() as session:
            session.trust_env = False
            headers = {"Authorization": f"Bearer {token}"}
            return session.request(method, self.address + path, headers=headers, timeout=60, **options)

    def hand_in(self, token, number, answer=None):
        """A wrong answer that differs with the number."""
        answer = answer or f"-wL^4/({100 + number}EI)"
        body = {"problem": TIP[0], "part": TIP[1], "answer": answer, "request_id": str(number)}
        return self.call("POST", "/api/assignments/1/answers", token, json=body)

    def tries_used(self, token):
        return (
            TRIES
            - self.call("GET", "/api/assignments/1", token).json()["problems"][0]["parts"][0]["tries_left"]
        )

    def kill(self):
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()


@contextmanager
def hosting(folder, *options):
    command = [
        sys.executable,
        "-m",
        "grader",
        "host",
        "--port",
        "0",
        "--data",
        folder,
        "--workers",
        "1",
        *options,
    ]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, **pipes, text=True, start_new_session=True) as process:
        host = Host(process)
        try:
            yield host
        finally:
            host.kill()


def imported(folder):
    roster = "student_id,name\n" + "".join(f"s{n},Student {n}\n" for n in range(STUDENTS))
    text = (
        f"title: A\nroster: roster.csv\ntries: {TRIES}\nproblems: [{{id: quiz-01, parts: [deflection_B]}}]\n"
    )
    write_files(folder, {"a.yaml": text, "roster.csv": roster})
    made = json.loads(
        run_grader("admin", "import", folder / "a.yaml", "--data", folder / "site", "--json").stdout
    )
    assert (made["assignment"], [one["id"] for one in made["students"]][:2]) == (1, ["s0", "s1"])
    assert made["instructor"]["token"] and made["students"][0]["link"].startswith("http://127.0.0.1")
    return [one["token"] for one in made["students"]]


def test_no_acknowledged_answer_is_lost_to_a_kill_and_a_backup_under_load_restores(tmp_path):
    tokens, busy = imported(tmp_path), threading.Barrier(STUDENTS + 1, timeout=120)

    def keep_handing_in(token):
        with suppress(requests.RequestException):
            for number in count():
                if number == 5:
                    busy.wait()
                assert host.hand_in(token, number).json()["tries_left"] == TRIES - number - 1
        return number

    with hosting(tmp_path / "site", "--workers", "2") as host, ThreadPoolExecutor(STUDENTS) as pool:
        running = pool.map(keep_handing_in, tokens)
        try:
            busy.wait()
            assert (
                run_grader("admin", "backup", tmp_path / "backup", "--data", tmp_path / "site").exit_code == 0
            )
        finally:
            host.kill()
        acknowledged = list(running)
    with hosting(tmp_path / "site") as host:
        for token, number in zip(tokens, acknowledged, strict=True):
            assert host.tries_used(token) in (number, number + 1)
            # The one whose reply never came is sent again, and counts once.
            assert host.hand_in(token, number).json()["tries_left"] == TRIES - number - 1
    assert run_grader("admin", "restore", tmp_path / "backup", "--data", tmp_path / "new").exit_code == 0
    with hosting(tmp_path / "new") as host:
        for token, number in zip(tokens, acknowledged, strict=True):
            assert 5 <= host.tries_used(token) <= number + 1


def test_with_a_full_disk_nothing_is_acknowledged_and_afterwards_all_goes_on(tmp_path):
    token = imported(tmp_path)[0]
    with hosting(tmp_path / "site") as host:
        assert host.hand_in(token, 0).ok
        (worker,) = psutil.Process(host.process.pid).children()
        room = (tmp_path / "site" / "site.sqlite3-wal").stat().st_size + 100_000
        worker.rlimit(psutil.RLIMIT_FSIZE, (room, psutil.RLIM_INFINITY))
        replies = [host.hand_in(token, number) for number in range(1, 15)]
        assert {one.status_code for one in replies} == {200, 503}
        assert "not saved" in replies[-1].json()["error"]
        assert 503 in [host.call("GET", "/health").status_code for _ in range(20)]
        assert host.tries_used(token) == 1 + sum(one.ok for one in replies)
        worker.rlimit(psutil.RLIMIT_FSIZE, (psutil.RLIM_INFINITY, psutil.RLIM_INFINITY))
        assert host.call("GET", "/health").ok
        assert host.hand_in(token, 14, RIGHT).json()["verdict"] == "correct"


def test_two_servers_share_one_postgresql_database_and_nothing_else(tmp_path, monkeypatch):
    with empty_database("postgresql", tmp_path) as url, ExitStack() as stack:
        monkeypatch.setenv("GRADER_DATABASE_URL", url.render_as_string(hide_password=False))
        tokens = imported(tmp_path)
        hosts = [stack.enter_context(hosting(tmp_path / "site")) for _ in range(2)]
        with ThreadPoolExecutor(8) as pool:
            replies = pool.map(lambda n: hosts[n % 2].hand_in(tokens[0], n // 2).json(), range(20))
            assert sorted(TRIES - one["tries_left"] for one in replies) == sorted([*range(1, 11)] * 2)
        cookies = hosts[0].call("GET", f"/in/{tokens[1]}", allow_redirects=False).cookies
        assert "Student 1" in hosts[1].call("GET", "/assignments/1", cookies=cookies).text
    assert not (tmp_path / "site").exists()


def test_mistakes_in_the_commands_are_explained(tmp_path, monkeypatch):
    assert "no site here" in run_grader("admin", "backup", tmp_path / "b", "--data", tmp_path / "typo").output
    assert "no path" in run_grader("host", "--url", "https://example.edu/beams", "--data", tmp_path).output
    monkeypatch.setenv("GRADER_DATABASE_URL", f"postgresql://me:hidden@/beams?host={tmp_path}")
    refused = run_grader("admin", "backup", tmp_path / "b")
    assert (refused.exit_code, "cannot be opened" in refused.output, "hidden" in refused.output) == (
        2,
        True,
        False,
    )
