"""The user's sources, from preprocessing to object files."""

import os
import re
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from pyshim._library import Library, run_path
from pyshim._limits import SOURCE_BYTES, LimitError
from pyshim._paths import INCLUDE_DIR
from pyshim._source.bounds import check_headers, source_bytes, source_text
from pyshim._source.dialect import Dialect
from pyshim._source.files import decode, is_fixed_form, plain_bytes
from pyshim._source.scopes import Project, Scope
from pyshim._source.statements import Source, read_source
from pyshim._source.units import add_source, modules_first, used_modules
from pyshim._toolchain import inputs
from pyshim._toolchain.cache import digest
from pyshim._toolchain.compiler import BuildError, call, find_compiler
from pyshim._toolchain.modules import ARCHIVE, rebuilt_modules
from pyshim._toolchain.request import Request

_HAS_DIRECTIVES = re.compile(rb"^#\s*[a-z]", re.M)
# Macros and includes can multiply without end, so the preprocessor's output and memory are capped.
_BOUNDED = f'ulimit -c 0; ulimit -f {SOURCE_BYTES // 512}; ulimit -v 2097152 2>&-; "$@" >expanded'
#: The flags that change kinds.
KINDS = re.compile(r"-f(?:default|real|integer)-[\w-]+")
_ENTERS_A_FILE = re.compile(rb'^# 1 "((?:[^"\\\n]|\\.)*)" 1( 3)?', re.M)  # 3 marks a system header
_FRONT_END = re.compile(r"^ (/\S+)", re.M)
_LIBRARY_PATH = re.compile(r"^LIBRARY_PATH=(.*)", re.M)


class Build:
    """A request whose sources have been read. The compiler works on copies, in a folder of the cache."""

    def __init__(self, request: Request) -> None:
        # One driver does all, so that the flags mean the same for every file. Only C alone needs no Fortran compiler.
        self.compiler = find_compiler("Fortran" if request.fortran else "C++" if request.has_cpp else "C")
        self.flags = list(request.flags)
        if request.fortran and self.compiler.has_wide_integers(self.flags):
            request = replace(request, library=Library(integer_8=True))
        elif request.fortran and request.library.integer_8:
            self.flags.append(self.compiler.wide_integers_flag)
        self.request = request
        self._plan = self.compiler.plan(self.flags)
        self.project = Project(self._dialect(self.flags))
        self.inputs: set[Path] = set()  # what `compile` and `link` have read or looked for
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
        self.scopes = {source.path: add_source(self.project, source) for source in kept}
        self._sources = modules_first(kept)

    def _dialect(self, flags: list[str]) -> Dialect:
        return Dialect.from_flags([*self.compiler.command, *KINDS.findall(self._plan), *flags])

    def _flags_of(self, path: Path) -> list[str]:
        return [*self.flags, *self.request.own_flags.get(path, ())]

    @property
    def program(self) -> Scope | None:
        """The main program. If a link is allowed several, the first is the one that runs."""
        return next((scope for scope in self.project.scopes if scope.kind == "program"), None)

    def users_files(self) -> set[Path]:
        """Return the sources, and what they include from outside the system's folders and ours."""
        texts = (*self._texts.values(), *self._c_texts.values())
        marked = (_unescaped(name) for text in texts for name, system in _ENTERS_A_FILE.findall(text) if not system)
        included = {*marked, *(path for source in self._sources for path in source.included)}
        own = {path for path in included if path.is_absolute() and not path.is_relative_to(INCLUDE_DIR)}
        return {*self.request.fortran, *self.request.c, *own}

    def copy_name(self, path: Path) -> str:
        """Return the name under which the compiler sees a source, less the suffix."""
        return f"source{self.request.fortran.index(path)}"

    def object_name(self, path: Path) -> str:
        """Return the name of a source's object file."""
        stem = re.sub(r"\W", "_", path.stem[:40], flags=re.A)
        return f"{stem}.{[*self.request.fortran, *self.request.c].index(path)}.o"

    def _read(self, path: Path) -> Source:
        flags = self._flags_of(path)
        text, dialect = plain_bytes(source_bytes(path)), self._dialect(flags)
        decoded = source_text(path)
        if dialect.fixed_form is None:
            dialect = replace(dialect, fixed_form=is_fixed_form(decoded, path.suffix))
        wants_cpp = path.suffix.isupper() or path.suffix == ".fpp" or "-cpp" in flags or _HAS_DIRECTIVES.search(text)
        # The line marker makes messages name the user's file and not the copy.
        name = re.sub(rb'["\\]', rb"\\\g<0>", os.fsencode(path)).replace(b"\n", b"?")
        text = b'# 1 "%b"\n%b\n' % (name, text)
        if wants_cpp and "-nocpp" not in flags:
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
            command = [*self.compiler.command, "-E", f"-I{path.parent}", *self._flags_of(path), self._library_include]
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
        """Return a digest of what is known before the build. The cache watches `inputs` for the rest."""
        texts = [(self._texts[source.path], self._flags_for(source)) for source in self._sources]
        c_texts = [(text, self._flags_of(path)) for path, text in self._c_texts.items()]
        request, search = self.request, [os.environ.get(name) for name in ("LIBRARY_PATH", "LD_RUN_PATH")]
        linked = (request.fortran, request.linkable, request.library.path, search)
        return digest(self.compiler, self._plan, self.flags, texts, c_texts, linked, *more)

    def _expected_inputs(self, source: Source) -> Iterator[Path]:
        """Yield what our own reading says that a source needs, which is all that we have for other compilers."""
        yield from source.included
        for folder in (source.path.parent, *self.request.folders("-I"), self.request.library.include_dir):
            yield from (folder / f"{name}.mod" for name in used_modules(source) - self.project.modules.keys())

    def _flags_for(self, source: Source) -> list[str]:
        given = self._flags_of(source.path)
        flags = self.compiler.lenient_flags(fixed_form=source.fixed_form)
        if source.needs_long_lines:
            flags.append(self.compiler.long_lines_flag)
        if not any(re.match(r"-W(?!l,)", flag) for flag in given):
            flags.append("-w")
        # "." holds the modules of this build, which must win over stale ones beside the source.
        return [*flags, "-I.", f"-I{source.path.parent}", *(flag for flag in given if flag != "-cpp")]

    def compile(self, folder: Path, *extra_flags: str) -> list[str]:
        """Compile into `folder`. Return the arguments that link the objects with libg05 there."""
        rebuilt = self._rebuilt_modules()
        includes = [*([f"-I{rebuilt}"] if rebuilt else []), self._library_include]
        jobs = [(path, str(path), ["-O2", "-w", *self._flags_of(path), *_language(path)]) for path in self._c_texts]
        for source in self._sources:
            name = f"{self.copy_name(source.path)}{'.f' if source.fixed_form else '.f90'}"
            (folder / name).write_bytes(self._texts[source.path])
            self._originals[name] = source.path
            self.inputs.update(self._expected_inputs(source))
            jobs.append((source.path, name, self._flags_for(source)))
        for path, name, flags in jobs:
            self._originals[self.object_name(path)] = path
            command = [*self.compiler.command, *flags, *extra_flags, *includes]
            compiling = [*command, "-c", name, "-o", self.object_name(path)]
            call(compiling, folder, f"{path} does not compile", show_warnings=True, originals=self._originals)
            self.inputs.update(inputs.named_in(command))
            if self.compiler.is_gnu and path in self.scopes:
                self.inputs.update(inputs.of_compiler(command, folder, name))
        self.inputs.update(map(Path, _FRONT_END.findall(self._plan)))
        objects = [
            *map(self.object_name, (*self._c_texts, *self.scopes)),
            *([str(rebuilt / ARCHIVE)] if rebuilt else []),
        ]
        run_paths = [flag for path in self.request.folders("-L") for flag in run_path(path)]
        ours = [*self.request.library.plain_lapack, *self.request.library.link_flags, *self.compiler.link_flags]
        ours += ["-lstdc++"] * bool(self.request.fortran and self.request.has_cpp)
        return [*objects, *map(str, self.request.linkable), *self.flags, *run_paths, *ours]

    def link(self, command: Sequence[str | Path], folder: Path, failure: str) -> None:
        """Run a command that links what `compile` has left in `folder`."""
        trace = call([*command, inputs.TRACE], folder, failure, originals=self._originals)
        searched = os.pathsep.join([os.environ.get("LIBRARY_PATH", ""), *_LIBRARY_PATH.findall(self._plan)])
        folders = [*self.request.folders("-L"), *filter(Path.is_absolute, map(Path, searched.split(os.pathsep)))]
        self.inputs.update(inputs.of_linker(trace, folders), self.request.linkable, [self.request.library.path])

    def _rebuilt_modules(self) -> Path | None:
        used = {name for source in self._sources for name in used_modules(source)} - self.project.modules.keys()
        if not used & self.request.library.module_sources().keys():
            return None
        return rebuilt_modules(self.compiler, self.request.library)


def _language(path: Path) -> list[str]:
    """Return the flags for C, which a C++ driver would take for C++. Old C defines its globals in headers."""
    return ["-fcommon", "-x", "c"] if path.suffix == ".c" else []


def _marked_files(text: bytes) -> set[Path]:
    """Return the files that the preprocessor has put into `text`."""
    return {_unescaped(name).resolve() for name, _ in _ENTERS_A_FILE.findall(text)}


def _unescaped(name: bytes) -> Path:
    return Path(os.fsdecode(re.sub(rb"\\(.)", lambda found: found[1].replace(b"n", b"\n"), name)))


def _not_included(parts: dict[Path, set[Path]]) -> set[Path]:
    """Return the files that are no part of another: ``*.f`` also names those. A circle is left to the compiler."""
    real = {path: path.resolve() for path in parts}
    return {
        path
        for path in parts
        if not any(real[path] in included and real[other] not in parts[path] for other, included in parts.items())
    }
