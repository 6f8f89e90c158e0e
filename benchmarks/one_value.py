"""One value a call, as nearly every old program draws, against GSL's fastest method on its Twister.

Both are called from a C program that is linked in the usual way, and run with no setting for threads.
"""

from __future__ import annotations

import os
import statistics
import subprocess
import tempfile
from pathlib import Path

from harness import heading

from pyshim._library import Library


def measure(program: Path, *words: str) -> None:
    environment = {name: value for name, value in os.environ.items() if not name.endswith("_NUM_THREADS")}
    printed = subprocess.run([program, *words], env=environment, capture_output=True, text=True, check=True).stdout
    ratios = []
    for label, ours, theirs in (line.split("\t") for line in printed.splitlines()):
        ratios.append(float(theirs) / float(ours))
        print(f"{label:44}{float(ours):10.2f} ns {ratios[-1]:7.2f}x GSL")
    print(f"geometric mean {statistics.geometric_mean(ratios):.2f}x, least {min(ratios):.2f}x")


def run() -> None:
    with tempfile.TemporaryDirectory() as folder:
        program, ours = Path(folder, "one_value"), Library()
        source = Path(__file__).with_suffix(".c")
        peers = ["-lgsl", "-lgslcblas", "-pthread"]
        subprocess.run(["cc", "-O2", *ours.c_flags, source, *peers, *ours.link_flags, "-o", program], check=True)
        heading("One value a call")
        measure(program)
        heading("The same in a process with a second thread, such as Python's")
        measure(program, "threads")
