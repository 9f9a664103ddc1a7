"""Every benchmark in turn, each in a process of its own and with a cache of its own."""

import os
import platform
import subprocess
import sys
import tempfile

BENCHMARKS = (
    "marking",
    "solving",
    "commands",
    "web_load",
    "rush",
    "staff_pages",
    "false_diagnoses",
    "blind_strategies",
    "class_size",
    "own_numbers",
)

print(
    f"Python {platform.python_version()} on {platform.system()} {platform.machine()}, {os.cpu_count()} cores"
)
failed = False
for name in BENCHMARKS:
    print(f"\n== {name}", flush=True)
    with tempfile.TemporaryDirectory() as cache:
        environment = {**os.environ, "GRADER_CACHE": cache}
        failed |= bool(
            subprocess.run([sys.executable, "-m", f"benchmarks.{name}"], env=environment).returncode
        )
sys.exit(failed)
