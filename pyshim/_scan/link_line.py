"""The shell command that builds the scanned sources."""

import os
import re
import shlex
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from pyshim._printable import one_line
from pyshim._scan.c_sources import CSource
from pyshim._scan.linkage import Linkage
from pyshim._scan.supplied import is_our_folder
from pyshim._source.dialect import Dialect
from pyshim._source.statements import Source
from pyshim._source.units import modules_first

SHARED_LIBRARY = "libprogram.so"

# The suffixes that gfortran knows. It preprocesses those in upper case, and .fpp.
_FIXED = (".f", ".for", ".ftn", ".fpp", ".F", ".FOR", ".FTN", ".FPP")
_FREE = (".f90", ".f95", ".f03", ".f08", ".F90", ".F95", ".F03", ".F08")
_EXTENSIONS = {
    "-fcray-pointer": re.compile(r"\npointer\([^\n=]*\n"),
    "-fdec": re.compile(r"\n(?:structure/|type\*|type\d+[,\n])|\)type\*"),
}


class _Job(NamedTuple):
    path: Path
    words: list[str]  # that name the file and its language
    form: tuple[str, ...] = ()  # flags that would spoil a file of another form


def link_line(sources: list[Source], c: list[CSource], linkage: Linkage, dialect: Dialect, flags: Sequence[str]) -> str:
    """Return one command, or several joined by ``&&`` if the files need different flags or hold several programs."""
    config = "pyshim config --integer-8" if dialect.integer == 8 else "pyshim config"
    has_cpp = any(source.is_cpp for source in c)
    # c++ would take a .c file for C++.
    driver = "gfortran" if sources else "c++" if all(source.is_cpp for source in c) else "cc"
    flags = [flag for flag in flags if sources or flag.startswith(("-I", "-D"))]
    compiler = [driver, *["-std=legacy"] * bool(sources), *map(_quoted, (*flags, *_flags(sources, dialect)))]
    folders = [folder for source in sources for folder in source.include_folders]
    if linkage.uses_our_modules or c or any(map(is_our_folder, folders)):
        compiler.append(f"$({config} {'--fflags' if sources else '--cflags'})")
    compiler += ["-fPIC"] * (not linkage.mains)
    libraries = [*["-lg05_lapack_i8"] * ("-lg05_lapack_i8" in linkage.libraries), f"$({config} --libs)"]
    libraries += ["-llapack", "-lblas"] * ("lapack" in linkage.libraries) + ["-lgomp"] * ("-lgomp" in linkage.libraries)
    libraries += ["-lstdc++"] * (has_cpp and driver != "c++")
    libraries += ["-shared", "-o", SHARED_LIBRARY] * (not linkage.mains)
    jobs = [_job(source, dialect) for source in modules_first(sources)]
    forms = {job.form for job in jobs} or {()}
    jobs += (_Job(source.path, [_named(source.path)]) for source in c)
    if len(forms) == 1 and len(linkage.mains) < 2:
        return " ".join([*compiler, *forms.pop(), *(word for job in jobs for word in job.words), *libraries])
    objects = dict(zip((job.path for job in jobs), _unique([job.path for job in jobs], ".o"), strict=True))
    commands = [[*compiler, "-c", *job.form, *job.words, "-o", objects[job.path]] for job in jobs]
    shared = [name for path, name in objects.items() if path not in linkage.mains]
    if len(linkage.mains) < 2:
        commands.append([driver, *objects.values(), *libraries])
    else:
        programs = zip(linkage.mains, _unique(linkage.mains, ".out"), strict=True)
        commands += ([driver, objects[main], *shared, *libraries, "-o", name] for main, name in programs)
    return " && ".join(map(" ".join, commands))


def _flags(sources: list[Source], dialect: Dialect) -> Iterator[str]:
    """Yield the flags that some file needs, and that do the others no harm."""
    if any(source.needs_long_lines and not source.fixed_form for source in sources):
        yield "-ffree-line-length-none"
    if any(source.has_debug_lines for source in sources):
        yield "-fd-lines-as-comments"
    text = "\n".join(["", *[statement.text for source in sources for statement in source.statements], ""])
    yield from (flag for flag, pattern in _EXTENSIONS.items() if pattern.search(text))
    if "$" in text and re.search(r"\w\$", text):
        yield "-fdollar-ok"
    folders = (folder for source in sources for folder in source.include_folders if folder != source.path.parent)
    unnamed = (folder for folder in folders if folder not in dialect.include_path and not is_our_folder(folder))
    yield from (f"-I{folder}" for folder in dict.fromkeys(unnamed))


def _job(source: Source, dialect: Dialect) -> _Job:
    suffix, words, form = source.path.suffix, [_named(source.path)], []
    is_preprocessed = suffix.isupper() or suffix == ".fpp"
    if suffix not in _FIXED + _FREE or (source.has_directives and not is_preprocessed):
        language = ("f77" if source.fixed_form else "f95") + "-cpp-input" * (source.has_directives or is_preprocessed)
        words = ["-x", language, *words, "-x", "none"]
    if dialect.fixed_form is None and suffix in (_FREE if source.fixed_form else _FIXED):
        form.append("-ffixed-form" if source.fixed_form else "-ffree-form")
    if source.fixed_form and source.needs_long_lines:
        form.append("-ffixed-line-length-none")
    return _Job(source.path, words, tuple(form))


def _named(path: Path) -> str:
    return _quoted(f"./{path}" if str(path).startswith(("-", "@")) else str(path))


def _quoted(word: str) -> str:
    """Quote a word for the shell, with no raw control character."""
    if one_line(word) == word:
        return shlex.quote(word)
    return "$'" + re.sub(rb"[^\w./-]", lambda byte: b"\\%03o" % byte[0][0], os.fsencode(word)).decode() + "'"


def _unique(paths: list[Path], suffix: str) -> Iterator[str]:
    """Name what each file is built into. Files in different folders may share a stem."""
    seen: set[str] = set()
    for number, path in enumerate(paths):
        yield _named(Path(f"{path.stem}{f'.{number}' * (path.stem in seen)}{suffix}"))
        seen.add(path.stem)
