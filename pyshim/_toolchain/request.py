"""What the user asks to have built: files and flags, checked and made independent of the working folder."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from pyshim._library import Library
from pyshim._source.bounds import can_include
from pyshim._source.files import CPP_SUFFIXES, FIXED_SUFFIXES, FREE_SUFFIXES, is_c, is_fortran

_TAKES_A_VALUE = {"-I": "-I", "-L": "-L", "-D": "-D", "-U": "-U", "-l": "-l", "-Xlinker": "-Wl,"}
_CHOOSES_THE_OUTPUT = re.compile(r"-[cSE]|-[oJ].*")
_LINKABLE = re.compile(r".*\.(?:o|a|dylib|so(?:\.\d+)*)", re.S)


@dataclass
class Request:
    """Sources, objects and flags. Every path is absolute, so none can be mistaken for an option."""

    fortran: list[Path] = field(default_factory=list)
    c: list[Path] = field(default_factory=list)
    linkable: list[Path] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)
    library: Library = field(default_factory=Library)
    own_flags: dict[Path, list[str]] = field(default_factory=dict)  # of single sources, such as a notebook's cells

    @classmethod
    def of(cls, files: Iterable[str | os.PathLike[str]], words: Iterable[str], *, integer_8: bool) -> "Request":
        """Sort out `files`, and the `words` of a compiler's command line, which may name more files."""
        request = cls()
        for file in files:
            request._add_file(Path(file))
        remaining = iter(words)
        for word in remaining:
            if word in _TAKES_A_VALUE:
                value = next(remaining, None)
                if value is None:
                    raise ValueError(f"the flag {word} needs a value")
                request._add_flag(_TAKES_A_VALUE[word] + value)
            elif word.startswith("-"):
                request._add_flag(word)
            else:
                request._add_file(Path(word))
        if not request.fortran and not request.c:
            raise ValueError("no Fortran or C source was given")
        request.library = Library(integer_8 or "-fdefault-integer-8" in request.flags)
        return request

    def _add_flag(self, flag: str) -> None:
        if _CHOOSES_THE_OUTPUT.fullmatch(flag):
            raise ValueError(
                f"the flag {flag} cannot be used, since build products go to the cache; "
                "to keep them, call the compiler yourself: gfortran model.f $(pyshim config --libs)"
            )
        self.flags.append(f"{flag[:2]}{Path(flag[2:]).absolute()}" if flag.startswith(("-I", "-L")) else flag)

    def _add_file(self, path: Path) -> None:
        can_include(path)
        path.open("rb").close()  # the system's own words for a missing file or a folder
        if is_fortran(path):
            group = self.fortran
        elif is_c(path):
            group = self.c
        elif _LINKABLE.fullmatch(path.name):
            group = self.linkable
        else:
            suffixes = " ".join(sorted(FIXED_SUFFIXES | FREE_SUFFIXES))
            raise ValueError(f"{path}: the suffix is not that of Fortran ({suffixes}), C, C++, an object or a library")
        if not any(path.samefile(other) for other in group):
            group.append(path.absolute())

    @property
    def has_cpp(self) -> bool:
        """Whether some of `c` is C++."""
        return any(path.suffix in CPP_SUFFIXES for path in self.c)

    def folders(self, option: str) -> list[Path]:
        """Return the folders given with ``-I`` or ``-L``."""
        flags = [*self.flags, *(flag for own in self.own_flags.values() for flag in own)]
        return [Path(flag[2:]) for flag in dict.fromkeys(flags) if flag.startswith(option)]
