"""Compiling the user's Fortran against libg05: as a program (`program`), or as a Python module (`loader`)."""
