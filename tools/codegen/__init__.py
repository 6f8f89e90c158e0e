"""What the build derives from the Fortran source. Run as ``python tools/generate.py``."""
