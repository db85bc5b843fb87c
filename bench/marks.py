"""Grades stand-ins for students on the staged assignment, and measures the marks and the named mistakes.

Each stand-in is habits/mygrep.c with one to three habits. A habit whose name starts with odd- is in no table
of rxcheck's, so no mistake should be named for it.
"""

import argparse
import csv
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import yaml

BENCH = Path(__file__).resolve().parent
SOURCE = BENCH / "habits/mygrep.c"
MOST_STARTS = 1500
# Linked into each stand-in, so that its starts can be counted.
COUNTER = """#include <stdio.h>
__attribute__((constructor)) static void count(void) {
  FILE *log = fopen(LOG, "a");
  fputc('.', log);
  fclose(log);
}
"""

Habits = tuple[str, ...]
Example = tuple[str, str, bool]


def compile_into(folder: Path, habits: Habits, log: Path) -> None:
    folder.mkdir(parents=True)
    subprocess.run(["cc", f'-DHABITS="{",".join(habits)}"', f'-DLOG="{log}"', SOURCE, "-x", "c",
                    "-", "-o", folder / "mygrep"], input=COUNTER, text=True, check=True)


def examples_in(path: Path) -> list[Example]:
    return [(case["pattern"], subject, key == "match") for case in yaml.safe_load(path.read_text())["cases"]
            for key in ("match", "no-match") for subject in case.get(key, [])]


def passes(program: Path, example: Example) -> bool:
    pattern, subject, matches = example
    try:
        run = subprocess.run([program, "-E", pattern], input=subject + "\n", text=True, capture_output=True,
                             timeout=1)
    except subprocess.TimeoutExpired:
        return False
    return run.returncode == (0 if matches else 1)


def ranks(values: list[float]) -> list[float]:
    return [sum(other < value for other in values) + values.count(value) / 2 for value in values]


def students(habits: list[str], options: argparse.Namespace) -> list[Habits]:
    rng = random.Random(options.seed)
    listed = [habit for habit in habits if not habit.startswith("odd-")]
    mixed = [rng.sample(listed, 2) for _ in range(options.pairs)]
    mixed += [rng.sample(habits, rng.choice([2, 3])) for _ in range(options.mixed)]
    return sorted({(), *((habit,) for habit in habits), *(tuple(sorted(some)) for some in mixed)})


def time_a_class(options: argparse.Namespace, everyone: list[Habits], work: Path) -> None:
    """As an instructor would grade it: from source, in the sandbox, with the assignment as it is."""
    for number in range(options.class_size):
        folder = work / "class" / str(number)
        folder.mkdir(parents=True)
        habits = ",".join(everyone[number % len(everyone)])
        (folder / "mygrep.c").write_text(f'#define HABITS "{habits}"\n' + SOURCE.read_text())
    start = time.monotonic()
    subprocess.run([options.rxcheck, "grade", options.course / "assignment.yaml", work / "class", "--out",
                    work / "class-out", "--jobs=2"], check=True, capture_output=True)
    print(f"a class of {options.class_size} with two jobs: {time.monotonic() - start:.0f} s")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rxcheck")
    parser.add_argument("--course", type=Path, default=BENCH.parent / "examples/staged-grep")
    parser.add_argument("--pairs", type=int, default=40, help="of habits that rxcheck has in its table")
    parser.add_argument("--mixed", type=int, default=20, help="with two or three habits of any kind")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--class-size", type=int, help="only time a class of this size")
    parser.add_argument("--verbose", action="store_true")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        work = Path(temporary)
        compile_into(work / "plain", (), work / "plain.log")
        known = subprocess.check_output([work / "plain/mygrep", "--list"], text=True).split()
        everyone = students(known, options)
        if options.class_size:
            time_a_class(options, everyone, work)
            return 0
        names = {habits: "+".join(habits) or "right" for habits in everyone}
        for habits, name in names.items():
            compile_into(work / "in" / name, habits, work / f"{name}.log")
        shutil.copytree(options.course / "cases", work / "cases")
        assignment = yaml.safe_load((options.course / "assignment.yaml").read_text())
        # The counter writes outside the submission.
        assignment["sandbox"] = "off"
        assignment["target"]["cmd"] = "./mygrep -E {pattern}"
        (work / "a.yaml").write_text(yaml.safe_dump(assignment))
        subprocess.run([options.rxcheck, "grade", work / "a.yaml", work / "in", "--out", work / "out"],
                       check=True, capture_output=True)
        starts = [(work / f"{name}.log").stat().st_size for name in names.values()]
        with (work / "out/grades.csv").open() as file:
            rows = {row["submission"]: row for row in csv.DictReader(file)}

        marks, shares, undeserved, misnamed = [], [], 0, 0
        named_in_full: dict[int, list[bool]] = {1: [], 2: []}
        for habits, name in names.items():
            results = {item["name"]: [passes(work / "in" / name / "mygrep", example)
                                      for example in examples_in(work / item["examples"])]
                       for item in assignment["rubric"]}
            undeserved += sum(float(rows[name][item["name"]]) == item["points"]
                              for item in assignment["rubric"] if not all(results[item["name"]]))
            marks.append(float(rows[name]["score"]))
            shares.append(statistics.mean(right for item in results.values() for right in item))
            report = yaml.safe_load((work / "out" / name / "report.yaml").read_text())
            findings = report["targets"][0]["findings"]
            named = {finding["mistake"] for finding in findings if "mistake" in finding}
            misnamed += not named <= set(habits)
            is_listed = len(habits) in named_in_full and not any(habit.startswith("odd-") for habit in habits)
            if is_listed:
                named_in_full[len(habits)].append(named == set(habits))
            if options.verbose or not named <= set(habits) or (is_listed and named != set(habits)):
                print(f"{marks[-1]:6.2f} {shares[-1]:.2f} {name}  ->  {', '.join(sorted(named)) or 'none'}")

    correlation = statistics.correlation(ranks(marks), ranks(shares))
    singles, pairs = named_in_full[1], named_in_full[2]
    print(f"{len(marks)} stand-ins; rank correlation with the share of examples passed: {correlation:.3f}")
    print(f"items with full marks and a failing example: {undeserved}")
    print(f"named in full: {sum(singles)} of {len(singles)} singles, {sum(pairs)} of {len(pairs)} pairs")
    print(f"stand-ins with a wrong mistake named: {misnamed}")
    print(f"process starts: {min(starts)} to {max(starts)}")
    is_met = (correlation >= 0.9 and undeserved == misnamed == 0 and sum(singles) >= 0.9 * len(singles)
              and sum(pairs) >= 0.7 * len(pairs) and max(starts) <= MOST_STARTS)
    return 0 if is_met else 1


if __name__ == "__main__":
    sys.exit(main())
