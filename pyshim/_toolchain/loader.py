"""`pyshim.load`."""

import os
import shlex
from collections.abc import Sequence
from typing import Any

from pyshim._toolchain.build import Build
from pyshim._toolchain.code import load_build
from pyshim._toolchain.request import Request

StrPath = str | os.PathLike[str]


def load(
    *sources: StrPath | Sequence[StrPath], flags: str | Sequence[str] = (), integer_8: bool = False, fresh: bool = False
) -> Any:
    """Compile Fortran against libg05, and return its program, procedures, modules and COMMON blocks as attributes.

    The code shares the hidden streams, such as G05CAF's, with Python. An array that a procedure may change is changed
    in place, and is refused if it would have to be copied. A scalar that it changes is returned. Lengths that follow
    from an array's shape may be left out.

    Parameters
    ----------
    *sources : path or list of paths
        Fortran files in any order, and any C files, objects and libraries that they need.
    flags : str or list of str, optional
        More flags for the compiler and the linker, such as ``"-fcheck=bounds -llapack"``.
    integer_8 : bool, optional
        Compile with 64-bit default integers, against the library for those, which has hidden streams of its own.
    fresh : bool, optional
        Give a new instance, with the initial data and no open units. Otherwise unchanged sources give the same code
        again, with its variables as they were left.

    Returns
    -------
    object
        Its attributes have Fortran's names, and `help` lists them. It pickles, and so do they. A call raises
        `G05Error` on a hard failure in libg05, and `RuntimeError` on STOP or on an error of the Fortran run time.

    Raises
    ------
    BuildError
        With the compiler's message, if the sources do not compile or link.

    Examples
    --------
    >>> model = pyshim.load("model.f")  # doctest: +SKIP
    >>> model.step(rng.state)  # doctest: +SKIP
    """
    files = [file for source in sources for file in ([source] if isinstance(source, str | os.PathLike) else source)]
    words = shlex.split(flags) if isinstance(flags, str) else flags
    request = Request.of(files, words, integer_8=integer_8)
    if not request.fortran:
        raise ValueError("no Fortran source was given")
    return load_build(Build(request), fresh=fresh).root
