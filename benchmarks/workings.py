"""Measure the line-by-line check on labelled workings, and on the bank's generated solutions.

    python -m benchmarks.workings [PROBLEMS [SPOILED [SEED]]]

It scores the workings that the checker was never changed to suit. Then it draws PROBLEMS problems (24 by
default, or all if there are fewer), checks each solution, and spoils SPOILED of its lines (2 by default).
"""

import random
import sys
import time
from collections import Counter

from grader.library.finding import Library
from grader.marking.working.check import check_working
from tests.marking.working.helpers import DATA, cases_in, checked, generated, spoiled, with_line


def score_unseen() -> bool:
    count = Counter[str]()
    for case in cases_in(DATA / "unseen"):
        working, slip = checked(case["problem"], *case["lines"]), case["first_wrong"]
        equations = [line for line in working.lines if "=" in line.text]
        count.update(workings=1, slips=bool(slip), found=bool(slip) and working.first_wrong == slip)
        count.update(accused=0 < (working.first_wrong or 0) < (slip or sys.maxsize))
        count.update(equations=len(equations), judged=sum(line.status != "unchecked" for line in equations))
        if working.first_wrong != slip:
            print(f"missed ({working.first_wrong} for {slip}): {case['problem']}")
    print(f"{count['workings']} labelled workings, {count['accused']} with a true line called wrong")
    print(f"{count['found']} of {count['slips']} slips found at their own line")
    print(f"{count['judged']} of {count['equations']} equations judged")
    return not count["accused"] and count["found"] >= 0.95 * count["slips"]


def sweep(problems: int = 24, spoils: int = 2, seed: int = 1) -> bool:
    library, count, seconds = Library(), Counter[str](), []
    ids = library.ids()
    for problem in map(library.get, random.Random(seed).sample(ids, min(problems, len(ids)))):
        for method, lines in generated(problem).items():
            started = time.process_time()
            working = check_working(problem, "\n".join(lines))
            seconds.append((time.process_time() - started) * 30 / max(len(lines), 30))
            count.update(solutions=1, lines=len(lines), accused=bool(working.first_wrong))
            count.update(judged=sum(line.status != "unchecked" for line in working.lines))
            if working.first_wrong:
                print(f"accused: {problem.id} {method}: {lines[working.first_wrong - 1][:200]}")
                continue
            changes = [(index, change) for index, line in enumerate(lines) if (change := spoiled(line))]
            draw = random.Random(f"{problem.id} {seed}")
            for index, change in draw.sample(changes, min(spoils, len(changes))):
                started = time.process_time()
                found = check_working(problem, with_line(lines, index, change)).first_wrong
                seconds.append((time.process_time() - started) * 30 / max(len(lines), 30))
                count.update(spoiled=1, found=found == index + 1, elsewhere=found not in (None, index + 1))
                if found != index + 1:
                    print(f"missed ({found} for {index + 1}): {problem.id} {method}: {change[:200]}")
    seconds.sort()
    print(f"{count['solutions']} solutions, {count['accused']} with a line called wrong")
    print(f"{count['judged']} of {count['lines']} lines judged")
    print(f"{count['found']} of {count['spoiled']} spoiled lines found; {count['elsewhere']} put elsewhere")
    middle, most = seconds[len(seconds) // 2], seconds[len(seconds) * 99 // 100]
    print(
        f"Seconds for up to 30 lines: median {middle:.2f}, 99% within {most:.2f}, longest {seconds[-1]:.2f}"
    )
    return not count["accused"] and count["found"] >= 0.95 * count["spoiled"]


if __name__ == "__main__":
    sys.exit(not all([score_unseen(), sweep(*map(int, sys.argv[1:]))]))
