"""Time contenders in turn within one run, and print the ratios."""

from __future__ import annotations

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping

Work = Callable[[], object]


def best_times(contenders: Mapping[str, Work], seconds: float = 0.15) -> dict[str, float]:
    """The least time of each. They take turns, so that a busy spell of the machine hits all alike."""
    best = dict.fromkeys(contenders, float("inf"))
    end = time.perf_counter() + seconds
    rounds = 0
    while rounds < 3 or time.perf_counter() < end:
        for name, work in contenders.items():
            start = time.perf_counter()
            work()
            best[name] = min(best[name], time.perf_counter() - start)
        rounds += 1
    return best


def heading(text: str) -> None:
    print(f"\n{text}\n{'-' * len(text)}", flush=True)


def compare(
    label: str, ours: Work, peers: Mapping[str, Work], values: float = 1, seconds: float = 0.15
) -> dict[str, float]:
    """Print our time a value and how many times as fast as each peer we are; return those ratios, and "ns"."""
    times = best_times({"ns": ours, **peers}, seconds)
    ratios = {name: times[name] / times["ns"] for name in peers}
    nanoseconds = times["ns"] / values * 1e9
    print(f"{label:44}{nanoseconds:10.2f} ns", *(f"{r:7.2f}x {name}" for name, r in ratios.items()), flush=True)
    return ratios | {"ns": nanoseconds}


def peak_memory(setup: str, work: str) -> int:
    """The bytes by which some code raises the peak resident size of a new interpreter (Linux)."""
    peak = "int(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    code = f"{setup}\n_before = {peak}\n{work}\nprint({peak} - _before)"
    done = subprocess.run([sys.executable, "-c", code], cwd=tempfile.gettempdir(), capture_output=True, check=True)
    return 1024 * int(done.stdout.split()[-1])
