"""`pyshim scan` on a million lines of Fortran 77, against the compiler's own syntax check."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from harness import heading

FILES, UNITS, LOOPS = 200, 100, 9
PEER_FILES = 10

LOOP = """\
C     Relax, and report the outliers.
      DO {label} I = 2, N
         A{unit}(I) = 0.5D0*(A{unit}(I-1) + W(1))
     &      + SQRT(X)/{label}.0D0
   {label} IF (A{unit}(I) .GT. 3) CALL REPORT('LARGE', I)
"""
UNIT = """\
      SUBROUTINE S{unit}(A{unit}, N, X)
      IMPLICIT DOUBLE PRECISION (A-H, O-Z)
      DIMENSION A{unit}(N), W(3)
      W(1) = G05DDF(X*{unit}, 1.0D0)
{loops}      END
"""


def unit_text(unit: int) -> str:
    """Fifty lines with one call. No two units are alike, so that no cache flatters the scan."""
    return UNIT.format(unit=unit, loops="".join(LOOP.format(unit=unit, label=10 + loop) for loop in range(LOOPS)))


def seconds(*command: str | Path) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True, cwd=tempfile.gettempdir())
    return time.perf_counter() - start


def run() -> None:
    heading("Scanning a code base")
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"part{file}.f") for file in range(FILES)]
        for file, path in enumerate(paths):
            path.write_text("".join(unit_text(file * UNITS + unit) for unit in range(UNITS)))
        Path(folder, "report.f").write_text("      SUBROUTINE REPORT(A, I)\n      END\n")
        ours = seconds(sys.executable, "-m", "pyshim", "scan", folder)
        peer = seconds("gfortran", "-fsyntax-only", "-std=legacy", *paths[:PEER_FILES]) * FILES / PEER_FILES
    lines = FILES * UNITS * unit_text(0).count("\n")
    print(f"{f'{lines:,} lines':44}{ours:10.2f} s {peer / ours:7.2f}x gfortran -fsyntax-only (from {PEER_FILES} files)")
