"""`pyshim run` and `pyshim.load`, for an environment that holds only the package and its dependencies."""

import subprocess
import sys
import tempfile
from pathlib import Path

import pyshim
from pyshim import g05

FIRST_DRAW = 13**26 % 2**59 / 2**59
# The library's messages reach a unit that the program opened only if both use one Fortran runtime.
PROGRAM = """
use nag_library, only: nag_wp, g05caf, g05cbf, g05ehf, x04aaf
integer :: unit = 20, ifail = -1, index(1)
open (unit, file="messages.txt")
call x04aaf(1, unit)
call g05ehf(index, 0, ifail)
call g05cbf(0)
print *, g05caf(0.0_nag_wp)
end
"""

g05.g05cbf(0)
assert g05.g05caf() == FIRST_DRAW

with tempfile.TemporaryDirectory() as folder:
    Path(folder, "main.f90").write_text(PROGRAM)
    for options in ([], ["--integer-8"]):
        printed = subprocess.check_output([sys.executable, "-m", "pyshim", "run", *options, "main.f90"], cwd=folder)
        assert float(printed) == FIRST_DRAW
        assert "N = 0" in Path(folder, "messages.txt").read_text()
        Path(folder, "messages.txt").unlink()
    Path(folder, "draw.f90").write_text("real(8) function draw()\nreal(8) g05caf\ndraw = g05caf(0d0)\nend\n")
    g05.g05cbf(0)
    assert pyshim.load(Path(folder, "draw.f90")).draw() == FIRST_DRAW
    # FTELL knows the unit only if all of the loaded code uses one runtime, whatever was loaded before it.
    source = "integer function at()\nopen (9, status='scratch')\nwrite (9, '(a)') 'abc'\nat = ftell(9)\nend\n"
    Path(folder, "at.f90").write_text(source)
    assert pyshim.load(Path(folder, "at.f90")).at() == 4

print("Fortran programs link against the package, and Python loads Fortran.")
