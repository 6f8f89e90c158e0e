"""Where the installed package keeps the library and its interfaces."""

from pathlib import Path

from pyshim import _core

_BUILT = Path(_core.__file__).resolve().parent / "_built"
LIBRARY_DIR = _BUILT / "lib"
INCLUDE_DIR = _BUILT / "include"
CATALOGUE = _BUILT / "routines.json"
