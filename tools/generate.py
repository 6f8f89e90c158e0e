"""The steps that meson.build runs: ``python tools/generate.py STEP ARGUMENTS...``."""

from __future__ import annotations

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from codegen import (
    bodies,
    c_library,
    headers,
    hot_unit,
    kernels,
    lapack,
    lapack_entries,
    modules,
    named,
    signatures,
    single,
    stubs,
    symbols,
    tables,
)
from codegen.catalogue import catalogue
from codegen.interfaces import PYTHON_MODULES, TABLE
from codegen.library import Library, written_modules
from codegen.source import ROOT, files, write_if_changed
from codegen.wrappers import Wrapper, python_module

#: Compiled once for both integer widths, before the kernels.
COMMON = ("g05_kinds", "g05_block_size")


def _sources(library: Library) -> dict[str, list[Path]]:
    fortran, hot = files("fortran", "legacy_api", "bindings"), hot_unit.members()
    elsewhere = {*hot, *written_modules(), *(entry.path for entry in library.entries)}
    includes = files("fortran", "legacy_api", pattern="*.inc")
    apart = {*c_library.written_sources(), *files("legacy_api/packaging", pattern="*.c")}
    return {
        "hot": hot,
        "kernels": [path for path in fortran if kernels.is_kernel(path)],
        "plain": [p for p in fortran if p not in elsewhere and not kernels.is_kernel(p) and p.stem not in COMMON],
        "c": [path for path in files("fortran", "legacy_api", pattern="*.c") if path not in apart],
        "c_library": c_library.written_sources(),
        "include_folders": sorted({path.parent for path in includes}),
        "read": [TABLE, lapack.TABLE, *files("legacy_api", "bindings"), *files("legacy_api/c", pattern="*.*")],
        "tools": files("tools", pattern="*.py"),
        "package": [
            path
            for path in files("pyshim", pattern="*.*")
            if path.name not in ("meson.build", "_core.c", "_bits.c") and "__pycache__" not in path.parts
        ],
    }


def _compiled(library: Library) -> dict[str, str]:
    """What is compiled for each width of the default integer."""
    paths = sorted({entry.path for entry in library.entries} - {*hot_unit.members(), lapack.TABLE})
    return {bodies.compiled_name(path): bodies.compiled_text(path) for path in paths} | {
        "single_entries.f90": "\n".join(map(single.source, library.narrowed)),
        "lapack_entries.f90": lapack_entries.source(),
        "g05_error_styles.f90": modules.error_styles(library),
    }


def _headers(library: Library) -> dict[str, str]:
    names = {entry.interface.header for entry in library.exported}
    return {name: headers.c_header(name, library) for name in sorted(filter(None, names))} | c_library.headers(library)


def _python(library: Library) -> dict[str, str]:
    sources = {}
    for row in PYTHON_MODULES:
        entries = [entry for entry in library.wrapped if entry.interface.python == row.name]
        wrappers = (Wrapper(entry, library) for entry in entries)
        sources[f"{row.name}.py"] = python_module(row.summary, {w.name: w.source() for w in wrappers})
        if row.named:
            sources[f"{row.named}.py"] = python_module(row.summary, named.functions(entries, library))
    return sources


def _signatures(library: Library) -> dict[str, str]:
    """An extension module for each interface."""
    groups = {f"_raw_{entry.interface.name}": entry.interface for entry in library.wrapped}
    return {
        f"{name}.pyf": signatures.signature_file(name, [entry for entry in library.wrapped if entry.interface is row])
        for name, row in sorted(groups.items())
    }


#: The files that the build derives from the entries, in groups that it treats alike.
DERIVED: dict[str, Callable[[Library], dict[str, str]]] = {
    "compiled": _compiled,
    "jumps": symbols.jumps,
    "lapack_calls": lambda _: {"lapack_calls.c": lapack.calls(), "lapack_table.c": lapack.linked_routines()},
    "plain_names": symbols.plain_names,
    "wide_plain_names": symbols.wide_plain_names,
    "symbol_lists": lambda library: {
        "exports.map": symbols.export_list(library),
        "replaceable.list": symbols.replaceable_list(library),
        "windows.map": symbols.windows_export_list(library),
    },
    "module_sources": modules.sources,
    "headers": _headers,
    "wide_headers": lambda library: c_library.wide_headers(list(_headers(library))),
    "c_entries": c_library.sources,
    "link_headers": lambda _: modules.link_headers(),
    "python": _python,
    "signatures": _signatures,
    "catalogue": lambda library: {"routines.json": catalogue(library)},
    "samplers": lambda library: {"samplers.h": headers.sampler_table(library)},
}


def list_files() -> None:
    """Print a line for each group of files: its name and its members, between tabs."""
    library = Library.read()
    groups = {name: [p.relative_to(ROOT).as_posix() for p in paths] for name, paths in _sources(library).items()}
    groups |= {name: list(derive(library)) for name, derive in DERIVED.items()}
    for name, source in modules.sources(library).items():
        groups[name] = [f"{module}.mod" for module in modules.public_modules(source)]
    for name, members in groups.items():
        print(name, *members, sep="\t")


def write_derived(group: str, folder: str) -> None:
    for name, text in DERIVED[group](Library.read()).items():
        write_if_changed(Path(folder, name), text)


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
    write_if_changed(Path(folder, "g05_ziggurat_table.f90"), tables.ziggurat_table())
    write_if_changed(Path(folder, "g05_lapack.f90"), lapack.engine_module())


def compile_modules(source: str, *words: str) -> None:
    """``SOURCE MODULE_FILE... -- COMPILER...``. A compiler reads the modules that lie beside a source before its own,
    so each integer width gets a copy of the source in an empty folder."""
    end = words.index("--")
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([*words[end + 1 :], "-fsyntax-only", shutil.copy(source, folder)], cwd=folder, check=True)
        for output in map(Path, words[:end]):
            shutil.copy(Path(folder, output.name), output)


STEPS: dict[str, Callable[..., None]] = {
    "list": list_files,
    "kernel": copy_kernel,
    "hot": join_hot_unit,
    "tables": write_tables,
    "derive": write_derived,
    "modules": compile_modules,
    "stub": lambda output: write_if_changed(Path(output), stubs.generator_stub()),
    "f2py": lambda source, folder: signatures.run_f2py(Path(source), Path(folder)),
}

if __name__ == "__main__":
    STEPS[sys.argv[1]](*sys.argv[2:])
