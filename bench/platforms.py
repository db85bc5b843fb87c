"""Usage: platforms.py RXCHECK. A made-up class of 200, from each platform's download to its upload.

The upload must be right, and the same for any number of jobs and after a kill and a resume.
"""

import csv
import io
import re
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

import yaml

FIRST = ["Zoë", "Jean-Luc", "李", "Mary Ann", "D'Arcy", "=Al", 'Jo "JJ"', "Åsa", "محمد", "Sam"]
LAST = ["O'Hara", "Ngô", "van der Berg", "Smith, Jr.", "王", "Łukasz", "A_1_B", "<b>", "Doe", "DOE"]
NAMES = [(FIRST[number % 10], LAST[number // 10 % 10]) for number in range(200)]
WORK = [('grep -E -e "$1"\n', "10"), ('grep -E -e "$(echo "$1" | tr + "*")"\n', "7.5"), ("cat\n", "0")]
ASSIGNMENT = ("format: 1\ntitle: HW 1\ncases: 1\ntarget: {cmd: 'sh main.sh {pattern}'}\n"
              "rubric: {Search: 7.5, Many: 2.5}\n")
Export = tuple[dict[str, str], list[list[str]]]


def canvas() -> Export:
    files, rows = {}, [["Student", "ID", "Section", "HW 1 (7)"]]
    for number, (first, last) in enumerate(NAMES):
        name = re.sub(r"\W", "", re.sub(r"_(\d+)_", r"\1", last + first)).lower()
        late, again = "_LATE" * (number % 7 == 0), "-1" * (number % 5 == 0)
        files[f"{name}{late}_{100 + number}_{5000 + number}_main{again}.sh"] = WORK[number % 3][0]
        rows.append([f"{last}, {first}", str(100 + number), "A", ""])
    return files, rows


def moodle() -> Export:
    files, rows = {}, [["Identifier", "Full name", "Last modified (grade)", "Grade"]]
    for number, (first, last) in enumerate(NAMES):
        name = re.sub(r"[<>\"']", "", f"{first} {last}").replace("_", " ")
        files[f"{name}_{100 + number}_assignsubmission_file/main.sh"] = WORK[number % 3][0]
        rows.append([f"Participant {100 + number}", f"{first} {last}", "-", ""])
    return files, rows


def gradescope() -> Export:
    files, rows, metadata = {}, [["Name", "SID", "Email", "Total Score"]], {}
    for number, (first, last) in enumerate(NAMES):
        files[f"assignment_1_export/submission_{number}/main.sh"] = WORK[number % 3][0]
        rows.append([f"{first} {last}", f"{number + 1:05}", f"s{number}@example.edu", ""])
        metadata[f"submission_{number}"] = {":submitters": [dict(zip((":name", ":sid", ":email"), rows[-1]))]}
    files["assignment_1_export/submission_metadata.yml"] = yaml.safe_dump(metadata)
    return files, rows


def as_csv(rows: list[list[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode("utf-8-sig")


def check(rxcheck: str, platform: str, export: Export, folder: Path) -> bool:
    files, rows = export
    with zipfile.ZipFile(folder / "class.zip", "w") as archive:
        for path, text in files.items():
            archive.writestr(path, text)
    (folder / "a.yaml").write_text(ASSIGNMENT)
    (folder / "roster.csv").write_bytes(as_csv(rows))
    command = [rxcheck, "grade", "a.yaml", "class.zip", "--roster=roster.csv"]
    start = time.monotonic()
    subprocess.run([*command, "--out=whole", "--jobs=2"], cwd=folder, capture_output=True, check=True)
    seconds = time.monotonic() - start
    subprocess.run(["timeout", "--signal=KILL", str(seconds / 3), *command, "--out=resumed", "--jobs=1"],
                   cwd=folder, capture_output=True, check=False)
    subprocess.run([*command, "--out=resumed", "--jobs=5"], cwd=folder, capture_output=True, check=True)
    expected = as_csv(rows[:1] + [row[:-1] + [WORK[number % 3][1]] for number, row in enumerate(rows[1:])])
    is_right = (folder / "whole/upload.csv").read_bytes() == expected
    is_same = all((folder / "whole" / name).read_bytes() == (folder / "resumed" / name).read_bytes()
                  for name in ("upload.csv", "grades.csv"))
    print(f"{platform}: {seconds:.0f} s; the upload is right: {is_right}; the same after a kill: {is_same}")
    return is_right and is_same


def main(rxcheck: str) -> int:
    results = []
    for platform in (canvas, moodle, gradescope):
        with tempfile.TemporaryDirectory() as folder:
            results.append(check(str(Path(rxcheck).resolve()), platform.__name__, platform(), Path(folder)))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
