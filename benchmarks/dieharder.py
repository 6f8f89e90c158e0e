"""Run dieharder on the engines, and print the table of docs/quality.md.

Every engine takes a test before any takes the next, cheap tests first, so a run that is cut short still gives a full
table. Each report is kept in the output folder, and a second run goes on where the first stopped.
"""

import argparse
import shutil
import subprocess
import sys
import time
from pathlib import Path

ENGINES = ["philox", "mt19937", "mrg32k3a", "wichmann_hill_2", "acorn", "wichmann_hill_1", "basic", "randu"]
# The tests that dieharder rates "Good", roughly by cost, with the tuple size of those that need one.
TESTS = [
    "0", "8", "15", "100", "10", "11", "12", "204", "4", "9", "3", "202 -n 5", "205", "206", "101", "1", "16", "209",
    "13", "102", "201 -n 3", "200 -n 2", "207", "208", "203 -n 1", "2", "17",
]  # fmt: skip
GRADES = ["PASSED", "WEAK", "FAILED"]


def run(engine: str, test: str, seconds: float) -> str:
    """Return dieharder's report on one engine in one test."""
    stream = [sys.executable, "-m", "pyshim", "stream", engine]
    with subprocess.Popen(stream, stdout=subprocess.PIPE) as source:
        battery = ["dieharder", "-g", "200", "-d", *test.split()]
        report = subprocess.run(
            battery, stdin=source.stdout, capture_output=True, text=True, check=True, timeout=seconds
        ).stdout
    if source.returncode or not outcomes(report):
        sys.exit(f"test {test} gave no result for {engine}")
    return report


def outcomes(report: str) -> list[tuple[str, float, str]]:
    """Return the name, p-value and grade on each line of results."""
    rows = [[cell.strip() for cell in line.split("|")] for line in report.splitlines()]
    return [(row[0], float(row[4]), row[5]) for row in rows if row[-1] in GRADES]


def cell(report: str) -> str:
    """Show the p-value that is nearest to 0 or 1, with its grade unless it passed."""
    _, p, grade = min(outcomes(report), key=lambda outcome: min(outcome[1], 1 - outcome[1]))
    return {"PASSED": f"{p:.3f}", "WEAK": f"{p:.4f} weak", "FAILED": "**fail**"}[grade]


def report_path(folder: Path, engine: str, test: str) -> Path:
    """Name the file that keeps one report."""
    return folder / f"{engine}-{test.replace(' ', '')}.txt"


def print_table(folder: Path, engines: list[str]) -> None:
    """Print a row for each test that every engine has taken."""
    print("| `-d` | Test | " + " | ".join(f"`{engine}`" for engine in engines) + " |")
    print("| --- " * (len(engines) + 2) + "|")
    for test in sorted(TESTS, key=lambda test: int(test.split()[0])):
        paths = [report_path(folder, engine, test) for engine in engines]
        if all(path.exists() for path in paths):
            reports = [path.read_text() for path in paths]
            first = outcomes(reports[0])
            name = first[0][0] + (f" ({len(first)})" if len(first) > 1 else "")
            print(f"| {test} | {name} | " + " | ".join(map(cell, reports)) + " |")


def main() -> None:
    """Run the tests that are still to do, for as long as is allowed."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("engines", nargs="*", default=ENGINES)
    parser.add_argument("--minutes", type=float, default=60, help="stop after this long; 0 only prints the table")
    parser.add_argument("--output", type=Path, default=Path("build/dieharder"), help="the folder for the reports")
    options = parser.parse_args()
    if not shutil.which("dieharder"):
        sys.exit("dieharder is not installed; on Debian: apt-get install dieharder")
    options.output.mkdir(parents=True, exist_ok=True)
    deadline = time.monotonic() + 60 * options.minutes
    for test, engine in ((test, engine) for test in TESTS for engine in options.engines):
        path = report_path(options.output, engine, test)
        if (left := deadline - time.monotonic()) <= 0:
            break
        if not path.exists():
            try:
                path.write_text(report := run(engine, test, left))
            except subprocess.TimeoutExpired:
                break
            print(f"-d {test} {engine}: {cell(report)}", file=sys.stderr)
    print_table(options.output, options.engines)


if __name__ == "__main__":
    main()
