"""A loaded PROGRAM, as Python calls it."""

import contextlib
import ctypes
import os
import sys
import tempfile
from collections.abc import Iterator, Sequence
from functools import partial

from pyshim._toolchain.loaded import Handle, Member
from pyshim._toolchain.runtime import StoppedError, lock
from pyshim._toolchain.static_data import StaticData

Input = str | bytes | os.PathLike[str] | None


@contextlib.contextmanager
def input_file(given: Input) -> Iterator[str | None]:
    """Yield the name of a file that holds a program's input: that of a path, or a new one for text."""
    if given is None:
        yield None
    elif isinstance(given, os.PathLike):
        open(given, "rb").close()  # the system's own words for a missing file
        yield os.fspath(given)
    elif isinstance(given, str | bytes):
        text = given.encode() if isinstance(given, str) else given
        with tempfile.NamedTemporaryFile(prefix="input-") as file:
            file.write(text + b"\n" * (text[-1:] not in b"\n"))
            file.flush()
            yield file.name
    else:
        raise TypeError(f"input must be text, bytes or a pathlib.Path, not {type(given).__name__}")


class MainProgram(Member):
    """Run the main program, to its END or a STOP, and close its files.

    Its COMMON blocks and modules keep their values, from before the run and for afterwards.

    Parameters
    ----------
    input : str, bytes or pathlib.Path, optional
        The text that it reads from unit 5, or the file that holds that. By default it reads Python's own input.
    args : list of str, optional
        What GETARG gives it.
    fresh : bool, optional
        First put the initial data back into all the code's variables, as a new process would have them.

    Raises
    ------
    RuntimeError
        If it stops with a status other than 0.
    """

    def __init__(self, handle: Handle, name: str, data: StaticData, guard: ctypes.PyDLL) -> None:
        super().__init__(handle)
        self.__name__ = name
        self._data = data
        ours = ctypes.CDLL(str(data.code.build.request.library.path))
        self._run = partial(guard.guard_run, data.code.library.main, ours.g05py_set_trap)

    def __call__(
        self, input: Input = None, *, args: Sequence[str | os.PathLike[str]] = (), fresh: bool = False
    ) -> None:
        if isinstance(args, str):
            raise TypeError(f"args must be a list of words, not {args!r}")
        words = [os.fsencode(word) for word in (self.__name__, *args)]
        owner, listed = self._handle.code.owner, (ctypes.c_char_p * (len(words) + 1))(*words)
        with lock(), input_file(input) as path:
            if fresh:
                self._data.restart()
                owner.close_units(goes_on=False)
            try:
                owner.enter(partial(self._run, len(words), listed, path and os.fsencode(path)), {})
            except StoppedError as stop:
                if stop.status:
                    raise
                if stop.statement.startswith("STOP "):
                    print(stop.statement, file=sys.stderr)
            finally:
                owner.close_units(goes_on=False)

    def _summary(self) -> list[str]:
        other = f", or {self.__name__}(...)" * (self.__name__ != self._handle.route[-1])
        return [f"{self._handle.route[-1]}(input=None, *, args=(), fresh=False){other}: the main program"]

    def __repr__(self) -> str:
        return f"<Fortran program {self.__name__}(input=None, *, args=(), fresh=False)>"
