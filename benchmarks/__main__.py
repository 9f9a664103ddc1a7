"""Every benchmark in turn, each in a process of its own and with a cache of its own."""

import os
import platform
import subprocess
import sys
import tempfile
from pathlib import Path

BENCHMARKS = (
    "marking",
    "solving",
    "commands",
    "web_load",
    "rush",
    "rush --postgresql",
    "staff_pages",
    "false_diagnoses",
    "blind_strategies",
    "workings",
    "class_size",
    "own_numbers",
)

print(
    f"Python {platform.python_version()} on {platform.system()} {platform.machine()}, {os.cpu_count()} cores"
)
failed = False
for name in BENCHMARKS:
    print(f"\n== {name}", flush=True)
    command = [sys.executable, "-m", *f"benchmarks.{name}".split()]
    if "--postgresql" in command:
        if not Path("/usr/lib/postgresql").is_dir():
            print("Left out: Debian's PostgreSQL is not installed.")
            continue
        command = ["env", "FSYNC=on", ".ci/with-postgresql", *command]
    with tempfile.TemporaryDirectory() as cache:
        failed |= bool(subprocess.run(command, env={**os.environ, "GRADER_CACHE": cache}).returncode)
sys.exit(failed)
