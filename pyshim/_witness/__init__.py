"""The witness: a Fortran 77 program that records what a vendor's library draws, and the check of its record."""
