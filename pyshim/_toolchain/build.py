"""The user's sources, from preprocessing to object files."""

import os
import re
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from pyshim._limits import SOURCE_BYTES, LimitError
from pyshim._source.bounds import check_headers, source_bytes, source_text
from pyshim._source.dialect import Dialect
from pyshim._source.files import decode, is_fixed_form, plain_bytes
from pyshim._source.scopes import Project
from pyshim._source.statements import Source, read_source
from pyshim._source.units import add_source, modules_first, used_modules
from pyshim._toolchain.cache import cached, digest
from pyshim._toolchain.compiler import BuildError, call, find_compiler
from pyshim._toolchain.library import Library, run_path
from pyshim._toolchain.request import Request

_HAS_DIRECTIVES = re.compile(rb"^#\s*[a-z]", re.M)
# Macros and includes can multiply without end, so the preprocessor's output and memory are capped.
_BOUNDED = f'ulimit -c 0; ulimit -f {SOURCE_BYTES // 512}; ulimit -v 2097152 2>&-; "$@" >expanded'
_KINDS = re.compile(r"-f(?:default|real|integer)-[\w-]+")
_ENTERS_A_FILE = re.compile(rb'^# 1 "((?:[^"\\\n]|\\.)*)" 1', re.M)


class Build:
    """A request whose sources have been read. The compiler works on copies, in a folder of the cache."""

    def __init__(self, request: Request) -> None:
        # One driver does all, so that the flags mean the same for every file. Only C alone needs no Fortran compiler.
        self.compiler = find_compiler("Fortran" if request.fortran else "C++" if request.has_cpp else "C")
        self.flags = list(request.flags)
        if request.fortran and self.compiler.has_wide_integers(self.flags):
            request = replace(request, library=Library(integer_8=True))
        elif request.fortran:
            self.flags += [flag for flag in request.library.compile_flags if not flag.startswith("-I")]
        self.request = request
        self._plan = self.compiler.plan(self.flags)
        self.project = Project(Dialect.from_flags([*self.compiler.command, *_KINDS.findall(self._plan), *self.flags]))
        self._texts: dict[Path, bytes] = {}
        self._originals: dict[str, Path] = {}  # of the copies and the objects
        sources = {path: self._read(path) for path in request.fortran}
        self._c_texts = {path: self._preprocess(source_bytes(path), path, f"source{path.suffix}") for path in request.c}
        parts = {path: _marked_files(text) for path, text in (self._texts | self._c_texts).items()}
        for path, source in sources.items():
            parts[path] |= {included.resolve() for included in source.included}
        wholes = _not_included(parts)
        self._c_texts = {path: text for path, text in self._c_texts.items() if path in wholes}
        kept = [source for path, source in sources.items() if path in wholes]
        for source in kept:
            add_source(self.project, source)
        self._sources = modules_first(kept)

    def _read(self, path: Path) -> Source:
        text, dialect = plain_bytes(source_bytes(path)), self.project.dialect
        decoded = source_text(path)
        if dialect.fixed_form is None:
            dialect = replace(dialect, fixed_form=is_fixed_form(decoded, path.suffix))
        wants_cpp = (
            path.suffix.isupper() or path.suffix == ".fpp" or "-cpp" in self.flags or _HAS_DIRECTIVES.search(text)
        )
        # The line marker makes messages name the user's file and not the copy.
        name = re.sub(rb'["\\]', rb"\\\g<0>", os.fsencode(path)).replace(b"\n", b"?")
        text = b'# 1 "%b"\n%b\n' % (name, text)
        if wants_cpp and "-nocpp" not in self.flags:
            text = self._preprocess(text, path, "source.F" if dialect.fixed_form else "source.F90")
        self._texts[path] = text
        source = read_source(path, dialect, decode(text))
        for file, line, reason in source.cycles:
            raise LimitError(file, reason, line)
        return source

    def _preprocess(self, text: bytes, path: Path, name: str) -> bytes:
        check_headers(path, self.request.folders("-I"))
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, name).write_bytes(text)
            command = [*self.compiler.command, "-E", f"-I{path.parent}", *self.flags, self._library_include]
            # GCC goes on after "#include nested too deeply", which in a circle takes for ever.
            command += ["-Wfatal-errors"] * (self.compiler.is_gnu or path in self.request.c)
            output = Path(folder, "expanded")
            command = ["/bin/sh", "-c", _BOUNDED, "sh", *command, *_language(path), name]
            try:
                call(command, Path(folder), f"{path} cannot be preprocessed", originals={name: path})
            except BuildError:
                if output.stat().st_size < SOURCE_BYTES:
                    raise
                raise LimitError(path, f"it expands to more than {SOURCE_BYTES >> 20} MiB, the limit") from None
            return output.read_bytes()

    @property
    def _library_include(self) -> str:
        return f"-I{self.request.library.include_dir}"

    def key(self, *more: object) -> str:
        """Return a digest of all that the objects depend on."""
        texts = [(self._texts[source.path], self._flags_for(source)) for source in self._sources]
        c_texts = list(self._c_texts.values())
        included = [path.read_bytes() for source in self._sources for path in source.included]
        stamps = [(path, path.stat().st_mtime_ns, path.stat().st_size) for path in self._binaries() if path.exists()]
        return digest(self.compiler, self._plan, self.flags, texts, c_texts, included, stamps, *more)

    def _binaries(self) -> Iterator[Path]:
        """Yield the places of the libraries and compiled modules that the build may read."""
        request = self.request
        yield from (request.library.path, *request.linkable)
        for folder in request.folders("-L"):
            yield from (folder / f"lib{flag[2:]}.a" for flag in self.flags if flag.startswith("-l"))
        for source in self._sources:
            for folder in (source.path.parent, *request.folders("-I"), request.library.include_dir):
                yield from (
                    folder / f"{name}.mod" for name in sorted(used_modules(source) - self.project.modules.keys())
                )

    def _flags_for(self, source: Source) -> list[str]:
        flags = self.compiler.lenient_flags(fixed_form=source.fixed_form)
        if source.needs_long_lines:
            flags.append("-ffixed-line-length-none")
        if not any(re.match(r"-W(?!l,)", flag) for flag in self.flags):
            flags.append("-w")
        # "." holds the modules of this build, which must win over stale ones beside the source.
        return [*flags, "-I.", f"-I{source.path.parent}", *(flag for flag in self.flags if flag != "-cpp")]

    def compile(self, folder: Path, *extra_flags: str) -> list[str]:
        """Compile into `folder`. Return the arguments that link the objects with libg05 there."""
        rebuilt = self._rebuilt_modules()
        includes = [*([f"-I{rebuilt}"] if rebuilt else []), self._library_include]
        objects = [str(path) for path in sorted(rebuilt.glob("*.o"))] if rebuilt else []
        jobs = [(path, str(path), ["-O2", "-w", *self.flags, *_language(path)]) for path in self._c_texts]
        for number, source in enumerate(self._sources):
            name = f"source{number}{'.f' if source.fixed_form else '.f90'}"
            (folder / name).write_bytes(self._texts[source.path])
            self._originals[name] = source.path
            jobs.append((source.path, name, self._flags_for(source)))
        for number, (path, name, flags) in enumerate(jobs):
            stem = re.sub(r"\W", "_", path.stem[:40], flags=re.A)
            objects.append(f"{stem}.{number}.o")
            self._originals[objects[-1]] = path
            command = [*self.compiler.command, "-c", *flags, *extra_flags, *includes, name, "-o", objects[-1]]
            call(command, folder, f"{path} does not compile", show_warnings=True, originals=self._originals)
        run_paths = [flag for path in self.request.folders("-L") for flag in run_path(path)]
        ours = [*self.request.library.plain_lapack, *self.request.library.link_flags]
        ours += ["-lstdc++"] * bool(self.request.fortran and self.request.has_cpp)
        return [*objects, *map(str, self.request.linkable), *self.flags, *run_paths, *ours]

    def link(self, command: Sequence[str | Path], folder: Path, failure: str) -> None:
        """Run a command that links what `compile` has left in `folder`."""
        call(command, folder, failure, originals=self._originals)

    def _rebuilt_modules(self) -> Path | None:
        """Compile the library's module sources, if they are used and this compiler cannot read the shipped modules."""
        shipped = self.request.library.module_sources()
        used = {name for source in self._sources for name in used_modules(source)} - self.project.modules.keys()
        if not used & shipped.keys():
            return None
        paths = sorted(set(shipped.values()))
        command = [*self.compiler.command, "-c", "-fPIC", *self.request.library.compile_flags]

        def build(folder: Path) -> None:
            (folder / "probe.f90").write_text(f"use {min(used & shipped.keys())}\nend\n")
            try:
                call([*command, "-fsyntax-only", "probe.f90"], folder, "the shipped modules cannot be read")
            except BuildError:
                for source in modules_first([read_source(path, Dialect()) for path in paths]):
                    path = source.path
                    (folder / path.name).write_bytes(path.read_bytes())
                    call([*command, path.name], folder, f"{path} does not compile")

        return cached("modules", digest(self.compiler, command, [path.read_bytes() for path in paths]), build)


def _language(path: Path) -> list[str]:
    """Return the flags for C, which a C++ driver would take for C++. Old C defines its globals in headers."""
    return ["-fcommon", "-x", "c"] if path.suffix == ".c" else []


def _marked_files(text: bytes) -> set[Path]:
    """Return the files that the preprocessor has put into `text`."""
    return {Path(os.fsdecode(re.sub(rb"\\(.)", rb"\1", name))).resolve() for name in _ENTERS_A_FILE.findall(text)}


def _not_included(parts: dict[Path, set[Path]]) -> set[Path]:
    """Return the files that are no part of another: ``*.f`` also names those. A circle is left to the compiler."""
    real = {path: path.resolve() for path in parts}
    return {
        path
        for path in parts
        if not any(real[path] in included and real[other] not in parts[path] for other, included in parts.items())
    }
