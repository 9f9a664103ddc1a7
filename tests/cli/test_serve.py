import json
import re
import socket
import subprocess
import sys
from http.client import HTTPConnection

from tests.course.helpers import write_assignment
from tests.helpers import run_grader


def test_it_serves_on_loopback_and_warns_that_keys_are_open(tmp_path):
    command = [
        sys.executable,
        "-m",
        "grader",
        "serve",
        str(write_assignment(tmp_path, "reveal: key")),
        "--port",
        "0",
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as server:
        try:
            assert "can ask for the keys" in server.stdout.readline()
            port = re.search(r"The assignment is at http://127\.0\.0\.1:(\d+)/", server.stdout.readline())[1]
            connection = HTTPConnection("127.0.0.1", int(port), timeout=30)
            connection.request("GET", "/api/problems")
            assert [problem["id"] for problem in json.load(connection.getresponse())] == ["tip", "prop"]
            connection.close()
        finally:
            server.terminate()


def test_a_taken_port_is_explained():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = run_grader("serve", "--port", port)
    assert result.exit_code == 2
    assert f"Port {port} is already in use" in result.output
