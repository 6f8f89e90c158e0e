"""Reading the user's Fortran, for ``pyshim scan``, ``pyshim run`` and `pyshim.load`.

Bytes become lines (`files`), lines become statements (`statements`), and statements are sorted into scopes (`units`).
Declarations and calls are parsed (`grammar`) only when a scope is asked about a name (`scopes`, `values`).
"""
