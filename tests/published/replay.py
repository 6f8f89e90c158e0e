"""Replay cases against a build of the library, through the Fortran ABI. It prints a line for each case."""

import argparse
import ctypes
import os
import subprocess
import sys
from pathlib import Path

from published import cases, steps
from trust import isolation

MATCHES = "matches"


def _verdict(library, integer_bits, case):
    """A child process makes the calls, so the hidden states of this one stay as they were loaded."""

    def check(_name):
        steps.run(library, integer_bits, case, isolation.step)

    return " ".join(" ".join(isolation.faults(check, [case.name])).split()) or MATCHES


def verdicts(library, integer_bits=32, files=cases.FILES):
    """MATCHES or what went wrong, by case. A new interpreter replays them, as the caller may have drawn already."""
    command = [sys.executable, "-P", "-m", "published.replay", f"--integer-bits={integer_bits}", library, *files]
    path = os.pathsep.join(filter(None, [str(Path(__file__).parents[1]), os.environ.get("PYTHONPATH")]))
    done = subprocess.run(command, env=os.environ | {"PYTHONPATH": path}, capture_output=True, text=True)
    found = dict(line.split("\t") for line in done.stdout.splitlines() if line.count("\t") == 1)
    assert found.keys() == cases.read(files).keys(), done.stdout + done.stderr
    return found


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", type=Path, help="a shared library")
    parser.add_argument("files", nargs="*", default=cases.FILES, help="files of cases (default: all)")
    parser.add_argument("--integer-bits", type=int, choices=(32, 64), default=32, help="of its default INTEGER")
    options = parser.parse_args()
    library = ctypes.CDLL(str(options.library.resolve()))
    surprises = 0
    for case in cases.read(options.files).values():
        verdict = _verdict(library, options.integer_bits, case)
        print(case.name, verdict, sep="\t", flush=True)
        surprises += (verdict == MATCHES) == bool(case.unreproduced)
    return 1 if surprises else 0


if __name__ == "__main__":
    sys.exit(main())
