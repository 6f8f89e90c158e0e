"""The steps that meson.build runs: ``python tools/generate.py STEP ARGUMENTS...``."""

from __future__ import annotations

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from codegen import foreign, hot_unit, imsl, kernels, signatures, single, stubs, tables, wrappers
from codegen.source import ROOT, Library, files, write_if_changed

G05_SUMMARY = """The routines of libg05 under their own names.

Inputs come in the Fortran order, less the lengths of arrays and IFAIL, and outputs are returned. STATE and other
arrays that a routine updates change in place. A failure raises `pyshim.G05Error`.
"""
#: Compiled once for both integer widths, before the kernels.
COMMON = ("g05_kinds", "g05_block_size")


def list_files(group: str) -> None:
    """Print one group of sources, a line each."""
    fortran = files("fortran", "legacy_api", "bindings")
    hot = hot_unit.members()
    groups = {
        "hot": hot,
        "kernels": [path for path in fortran if kernels.is_kernel(path)],
        "plain": [p for p in fortran if p not in hot and not kernels.is_kernel(p) and p.stem not in COMMON],
        "entries": files("legacy_api", "bindings"),
        "c": files("fortran", "legacy_api", pattern="*.c"),
        "includes": files("fortran", "legacy_api", pattern="*.inc"),
        "include_folders": sorted({path.parent for path in files("fortran", "legacy_api", pattern="*.inc")}),
        "tools": files("tools", pattern="*.py"),
        "package": [
            path
            for path in files("pyshim", pattern="*.*")
            if path.name not in ("meson.build", "_core.c", "_bits.c") and "__pycache__" not in path.parts
        ],
    }
    print(*(path.relative_to(ROOT) for path in groups[group]), sep="\n")


def copy_kernel(source: str, folder: str, *levels: str) -> None:
    path = Path(source).resolve()
    for level in levels:
        write_if_changed(Path(folder, f"{path.stem}_{level}.f90"), kernels.copy_for(path, level))
    write_if_changed(Path(folder, f"{path.stem}.f90"), kernels.dispatcher(path, list(levels)))


def join_hot_unit(output: str, *levels: str) -> None:
    write_if_changed(Path(output), hot_unit.joined(list(levels)))


def write_tables(folder: str) -> None:
    write_if_changed(Path(folder, "g05_wichmann_hill_sets.f90"), tables.wichmann_hill_sets())
    write_if_changed(Path(folder, "g05_mrg32k3a_table.f90"), tables.mrg32k3a_table())


def write_interfaces(folder: str) -> None:
    library = Library.read()
    write_if_changed(Path(folder, "nag_library.f90"), foreign.fortran_module(library))
    write_if_changed(Path(folder, "g05.h"), foreign.c_header(library))
    write_if_changed(Path(folder, "exports.map"), foreign.export_list(library))
    write_if_changed(Path(folder, "single_entries.f90"), single.source(library))
    write_if_changed(Path(folder, "imsl_libraries.f90"), foreign.imsl_modules(library))


def compile_modules(source: str, *words: str) -> None:
    """``SOURCE MODULE_FILE... -- COMPILER...``. A compiler reads the modules that lie beside a source before its own,
    so each integer width gets a copy of the source in an empty folder."""
    end = words.index("--")
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([*words[end + 1 :], "-fsyntax-only", shutil.copy(source, folder)], cwd=folder, check=True)
        for output in map(Path, words[:end]):
            shutil.copy(Path(folder, output.name), output)


def write_python(folder: str, *families: str) -> None:
    library = Library.read()
    modules = {
        "g05.py": (G05_SUMMARY, [e for e in library.wrapped if e.family not in ("imsl", "bindings")]),
        "_imsl_routines.py": ("The IMSL entries of libg05.", [e for e in library.wrapped if e.family == "imsl"]),
        "_engine.py": ("The private entries of libg05.", [e for e in library.wrapped if e.family == "bindings"]),
    }
    for name, (summary, entries) in modules.items():
        write_if_changed(Path(folder, name), wrappers.python_module(summary, entries, library))
    write_if_changed(Path(folder, "routines.json"), foreign.catalogue(library))
    write_if_changed(Path(folder, "samplers.h"), foreign.sampler_table(library))
    for family in families:
        entries = [entry for entry in library.wrapped if entry.family == family]
        write_if_changed(Path(folder, f"_raw_{family}.pyf"), signatures.signature_file(f"_raw_{family}", entries))


STEPS: dict[str, Callable[..., None]] = {
    "list": list_files,
    "kernel": copy_kernel,
    "hot": join_hot_unit,
    "tables": write_tables,
    "interfaces": write_interfaces,
    "modules": compile_modules,
    "imsl_modules": lambda: print(*(f"{name}.mod" for name in imsl.module_names())),
    "python": write_python,
    "stub": lambda output: write_if_changed(Path(output), stubs.generator_stub()),
    "f2py": lambda source, folder: signatures.run_f2py(Path(source), Path(folder)),
}

if __name__ == "__main__":
    STEPS[sys.argv[1]](*sys.argv[2:])
