import os
import subprocess
import sys

from grader.processes import map_in_batches

SHARED_OUT = """
import os
from grader import processes

def job(batch):
    return [(task, os.getpid()) for task in batch]

if __name__ == "__main__":
    processes._Batches.are_worth_workers = True
    tasks, workers = zip(*processes.map_in_batches(job, range(200), 2))
    print(tasks == tuple(range(200)), len(set(workers)))
"""


def test_batches_give_every_result_in_order():
    assert list(map_in_batches(lambda batch: [-task for task in batch], range(100), 1)) == [
        -task for task in range(100)
    ]


def test_batches_that_are_shared_with_a_worker_stay_in_order(tmp_path):
    (script := tmp_path / "shared_out.py").write_text(SHARED_OUT)
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    done = subprocess.run(
        [sys.executable, script], capture_output=True, text=True, env=environment, check=True
    )
    assert done.stdout.split() == ["True", "2"]
