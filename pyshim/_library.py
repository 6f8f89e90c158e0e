"""Where the installed libg05 is, and the flags that a build needs for it."""

import re
from dataclasses import dataclass
from pathlib import Path

from pyshim._paths import INCLUDE_DIR, LIBRARY_DIR

PKG_CONFIG_DIR = Path(LIBRARY_DIR, "pkgconfig")
CMAKE_DIR = Path(LIBRARY_DIR, "cmake", "g05")
_SUFFIX = next((suffix for suffix in (".dll", ".dylib") if Path(LIBRARY_DIR, f"libg05{suffix}").exists()), ".so")


def run_path(folder: Path) -> list[str]:
    """Return the flags that make a program look in `folder`. ``-Wl,`` would split its name at a comma."""
    if _SUFFIX == ".dll":  # which is found on PATH
        return []
    return ["-Xlinker", "-rpath", "-Xlinker", str(folder)] if "," in str(folder) else [f"-Wl,-rpath,{folder}"]


@dataclass(frozen=True)
class Library:
    """The library for 32-bit default integers, or its twin for 64-bit ones."""

    integer_8: bool = False

    @property
    def name(self) -> str:
        """What follows ``-l``."""
        return "g05_i8" if self.integer_8 else "g05"

    @property
    def path(self) -> Path:
        """The shared library."""
        return Path(LIBRARY_DIR, f"lib{self.name}{_SUFFIX}")

    @property
    def include_dir(self) -> Path:
        """The folder of the modules and the C headers."""
        return Path(INCLUDE_DIR, "integer8") if self.integer_8 else Path(INCLUDE_DIR)

    @property
    def compile_flags(self) -> list[str]:
        """Flags for compiling Fortran."""
        return [f"-I{self.include_dir}", *(["-fdefault-integer-8"] if self.integer_8 else [])]

    @property
    def c_flags(self) -> list[str]:
        """Flags for compiling C and C++. The headers in the folder of the 64-bit library choose that width."""
        return [f"-I{self.include_dir}"]

    @property
    def link_flags(self) -> list[str]:
        """Flags for linking. The program then finds the library with no LD_LIBRARY_PATH; C needs libm named."""
        return [f"-L{LIBRARY_DIR}", *run_path(LIBRARY_DIR), f"-l{self.name}", "-lm"]

    @property
    def plain_lapack(self) -> list[str]:
        """What goes before the library, so that DGETRF and the like take 64-bit integers or fail to link."""
        return [str(Path(LIBRARY_DIR, "libg05_lapack_i8.a"))] if self.integer_8 else []

    @property
    def static_link_flags(self) -> list[str]:
        """Flags that put a copy of the library into the program."""
        description = Path(PKG_CONFIG_DIR, f"{self.name}.pc").read_text()
        needed = description.partition("Libs.private:")[2].split()
        late_lapack = [f"-L{LIBRARY_DIR}", "-lg05_late_lapack"] * (_SUFFIX == ".so")
        return [*late_lapack, *self.plain_lapack, str(Path(LIBRARY_DIR, f"lib{self.name}.a")), *needed]

    @property
    def alias_dir(self) -> Path:
        """The folder in which ``-lnag``, ``-lnag_nag`` and ``-lnag_mkl`` mean this library."""
        if _SUFFIX != ".so":
            raise ValueError(f"the aliases are linker scripts, which this system lacks; write -l{self.name} for -lnag")
        return Path(LIBRARY_DIR, "nag_i8" if self.integer_8 else "nag")

    def module_sources(self) -> dict[str, Path]:
        """Return the source of each module that comes with the library."""
        paths = sorted(Path(INCLUDE_DIR).glob("*.f90"))
        found = {name: path for path in paths for name in re.findall(r"^module (\w+)$", path.read_text(), re.M)}
        return {name: path for name, path in found.items() if not name.startswith("g05_")}
