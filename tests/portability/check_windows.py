"""The Python package on Windows, or under wine: the published cases, `Generator`, checkpoints and `scan`."""

import _ctypes
import ctypes
import pickle
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

import pyshim
from pyshim import g05, imsl
from pyshim._library import Library

TESTS = Path(__file__).parents[1]
sys.path.insert(0, str(TESTS))
from published import cases, steps  # noqa: E402

assert g05.g05saf(3, g05.g05kff(1, 1, [1762543])).round(4).tolist() == [0.6364, 0.1065, 0.746]
imsl.random_seed_set(123457)
assert imsl.random_uniform_discrete(4, 6).tolist() == [6, 2, 5, 4]
orthogonal = g05.g05gaf("L", "I", np.zeros((5, 5)))
assert np.allclose(orthogonal @ orthogonal.T, np.eye(5))

rng = pyshim.Generator(1)
twin = pickle.loads(pickle.dumps(rng))
x = rng.normal(size=2_000_000)  # in threads
assert abs(x.std() - 1) < 0.003
assert x[-1] == twin.advance(x.size - 1).normal()
assert abs(rng.gamma(np.linspace(0.5, 5.5, 100_000)).mean() - 3) < 0.03
assert rng.integers(2**40, 2**41) >= 2**40
assert pyshim.Generator().random() != pyshim.Generator().random()
assert (g05.g05kgf(1, 1) != g05.g05kgf(1, 1)).any()
try:
    rng.gamma(-1.0)
except pyshim.G05Error as error:
    refusal = str(error)
assert "shape = -1" in refusal


def command(*words):
    line = [sys.executable, "-m", "pyshim", *map(str, words)]
    return subprocess.run(line, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False)


with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
    for suffix in (".npy", ".txt", ".unf"):
        pyshim.save_state(Path(folder, f"state{suffix}"), rng)
        assert (pyshim.load_state(Path(folder, f"state{suffix}")) == rng.state).all()

    for name, call in [("main_job", "G05CAF"), ("c/nag_portfolio.c", "portfolio")]:
        done = command("scan", TESTS.parent / "examples" / name)
        assert done.returncode == 0, done.stdout + done.stderr
        assert call in done.stdout
    done = command("run", TESTS.parent / "examples/main_job/shield.f")
    assert done.returncode == 2
    assert "on Windows" in done.stderr

    # Windows has no fork, but a copy of the DLL starts anew each time that it is loaded.
    ctypes.CDLL(str(next(Library().path.parent.glob("*openblas.dll"))))
    replayed = [case for case in cases.read().values() if not case.unreproduced]
    for bits in (32, 64):
        copy = shutil.copy(Library(bits == 64).path, Path(folder, f"copy{bits}.dll"))
        for case in replayed:
            library = ctypes.CDLL(str(copy))
            try:
                steps.run(library, bits, case)
            except AssertionError as error:
                sys.exit(f"{case.name} with {bits} bits: {error}")
            _ctypes.FreeLibrary(library._handle)

print(f"The package works, and both DLLs print all {len(replayed)} published cases.")
