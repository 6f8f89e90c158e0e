"""The functions of `pyshim.imsl` that are written by hand, a module for each family."""
