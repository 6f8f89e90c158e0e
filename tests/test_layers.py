"""Each part of the source uses only the layers under it, and the engine holds nothing of the interfaces."""

import ast
import re
from collections import defaultdict
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

from pyshim import _core
from pyshim._catalogue import routines_by_any_name

ROOT = Path(__file__).parents[1]
#: The installed package also has the modules that the build writes.
PACKAGE = Path(_core.__file__).parent

#: Each may use those before it.
COMMON = [
    "fortran/base",
    "fortran/math",
    "fortran/generators",
    "fortran/distributions",
    "fortran/distributions/continuous",
    "fortran/distributions/discrete",
    "fortran/sampling",
    "fortran/multivariate",
    "fortran/timeseries",
    "fortran/quasi",
    "fortran/bridge",
    "fortran/fields",
    "legacy_api/runtime",
    "legacy_api/checks",
]
#: Each may use all of COMMON, and the folders named here.
ON_TOP = {
    "legacy_api/nag": [],
    "legacy_api/nag/mark19": ["legacy_api/nag"],
    "legacy_api/nag/mark20": ["legacy_api/nag"],
    "legacy_api/nag/mark25": ["legacy_api/nag"],
    "legacy_api/nag/companions": ["legacy_api/nag"],
    "legacy_api/imsl": [],
    "legacy_api/imsl/state": ["legacy_api/imsl"],
    "legacy_api/imsl/random": ["legacy_api/imsl", "legacy_api/imsl/state"],
    "legacy_api/imsl/edition9": ["legacy_api/imsl", "legacy_api/imsl/state"],
    "legacy_api/imsl/companions": ["legacy_api/imsl", "legacy_api/imsl/state"],
    "legacy_api/imsl/companions/math": ["legacy_api/imsl", "legacy_api/imsl/state", "legacy_api/imsl/companions"],
    "legacy_api/imsl/companions/stat": ["legacy_api/imsl", "legacy_api/imsl/state", "legacy_api/imsl/companions"],
    "legacy_api/packaging/lapack": [],
    "legacy_api/c": [],
    "legacy_api/c/nag": ["legacy_api/c"],
    "legacy_api/c/imsl": ["legacy_api/c"],
    "bindings": [],
}
PART_OF = {"fortran/generators/classic": "fortran/generators", "legacy_api/c/nag/include": "legacy_api/c/nag"}
MAY_USE = {layer: COMMON[: i + 1] for i, layer in enumerate(COMMON)}
MAY_USE |= {layer: [*COMMON, *others, layer] for layer, others in ON_TOP.items()}
#: Users compile these with other compilers, which cannot read the library's modules.
_WRITTEN_MODULES = ["legacy_api/imsl/random/modules", "legacy_api/imsl/companions/math/modules"]
MAY_USE |= {layer: _WRITTEN_MODULES[: i + 1] for i, layer in enumerate(_WRITTEN_MODULES)}

_STRING = r""""[^"\n]*"|'[^'\n]*'"""
_DEFINED = re.compile(r"^(?:module|submodule ?\(.*\)) ?(\w+)$", re.MULTILINE)
_USED = re.compile(r"""^(?:use\b(?:.*::)? ?|submodule ?\( ?|#? ?include ?["'](?:.*/)?)([\w.]+)""", re.MULTILINE)
_FORTRAN_IO = re.compile(
    r"(?:^|\) ?)(?:\d+ )?"
    r"((?:error ?)?stop|print|read|write|open|close|inquire|flush|rewind|backspace|end ?file|call (?:exit|abort))\b"
    r"(?! ?(?:\([^=]*\) ?)?=)",  # not an assignment to a variable of that name
    re.MULTILINE,
)
#: IMSL has routines of these names, but Fortran and C had them too.
_WORDS_OF_THE_LANGUAGES = {"const", "erf", "erfc", "gamma"}
_C_IO = re.compile(r"\b(f?printf|f?puts|putchar|perror|f?open|f?read|f?write|_?exit|abort) ?\(")


def _code(path):
    """The text in lower case, without comments, with a statement a line and single blanks."""
    comment = r"/\*(?s:.*?)\*/|//.*" if path.suffix in (".c", ".h") else "!.*"
    text = re.sub(f"({_STRING})|{comment}", lambda found: found[1] or "", path.read_text().lower())
    return "\n".join(" ".join(line.split()) for line in re.split("[\n;]", re.sub(r"&\s*\n\s*&?", "", text)))


def _sources(root, *folders):
    paths = sorted(path for folder in folders for path in (root / folder).rglob("*"))
    suffixes = (".f90", ".f", ".inc", ".c", ".h")
    return {path.relative_to(root): _code(path) for path in paths if path.suffix.lower() in suffixes}


def _layer(path):
    folder = path.parent.as_posix()
    return PART_OF.get(folder, folder)


def misplaced_uses(root):
    sources = _sources(root, "fortran", "legacy_api", "bindings")
    homes = {name: path for path, code in sources.items() for name in [path.name.lower(), *_DEFINED.findall(code)]}
    for path, code in sources.items():
        if _layer(path) not in MAY_USE:
            yield f"{path}: the order of layers does not know its folder"
            continue
        for name in sorted(homes.keys() & _USED.findall(code)):
            if _layer(homes[name]) not in MAY_USE[_layer(path)]:
                yield f"{path} uses {homes[name]}"


def foreign_matter(root):
    for path, code in _sources(root, "fortran").items():
        if path.name == "system.c":  # only /proc tells of a fork before the library was loaded
            code = re.sub(r'open\("/proc/|read\(file, line', '("', code)
        statements = _C_IO if path.suffix in (".c", ".h") else _FORTRAN_IO
        words = {word.rstrip("_") for word in re.findall(r"\w+", code)} - _WORDS_OF_THE_LANGUAGES
        for found in [*statements.findall(re.sub(_STRING, "''", code)), *words & {*routines_by_any_name(), "ifail"}]:
            yield f"{path} has {found}"


def restated_block_sizes(root):
    sources = _sources(root, "fortran")
    size = int(re.search(r"block_size = (\d+)", sources[Path("fortran/base/g05_block_size.f90")])[1])
    spellings = "|".join(rf"{n}|2(?:_i\d)? ?\*\* ?{n.bit_length() - 1}" for n in (size, size // 2))
    for path, code in sources.items():
        if path.name.endswith(("_kernels.f90", ".inc")):
            for found in re.findall(rf"(?<![\w.])({spellings})(?:_i\d)?(?![\w.])", code):
                yield f"{path} has {found}"


def _run_time_nodes(node):
    yield node
    for_types = isinstance(node, ast.If) and ast.unparse(node.test) in ("TYPE_CHECKING", "typing.TYPE_CHECKING")
    for child in node.orelse if for_types else ast.iter_child_nodes(node):
        yield from _run_time_nodes(child)


def _imported(node, package):
    """The dotted names that a statement asks for, as tuples. They may end in an attribute."""
    if isinstance(node, ast.Import):
        return [tuple(alias.name.split(".")) for alias in node.names]
    if not isinstance(node, ast.ImportFrom):
        return []
    start = package[: len(package) + 1 - node.level] if node.level else ()
    return [(*start, *filter(None, (node.module or "").split(".")), alias.name) for alias in node.names]


def _imports(folder):
    """Pairs of a module and one that it imports, at any depth of its code."""
    paths = {path.relative_to(folder.parent).with_suffix("").parts: path for path in folder.rglob("*.py")}
    trees = {parts: ast.parse(path.read_text()) for parts, path in paths.items()}
    modules = {parts[:-1] if parts[-1] == "__init__" else parts: parts for parts in trees}
    # The top module loads its names on first use, from where it tells a type checker that they are.
    top = (folder.name,)
    lazy = {(*top, name[-1]): name for node in ast.walk(trees[modules[top]]) for name in _imported(node, top)}
    for module, parts in modules.items():
        for node in _run_time_nodes(trees[parts]):
            for name in _imported(node, parts[:-1]):
                name = name if name in modules else lazy.get(name, name)
                target = name if name in modules else name[:-1]
                # What else comes straight from the top is a compiled module, which imports none of ours.
                if target in modules and target != module and (target != top or name == top):
                    yield module, target


def import_circles(folder):
    modules, siblings = defaultdict(set), defaultdict(set)
    for user, used in _imports(folder):
        modules[user].add(used)
        parting = next((i for i, (a, b) in enumerate(zip(user, used, strict=False), 1) if a != b), None)
        if parting:
            siblings[user[:parting]].add(used[:parting])
    for graph in (modules, siblings):
        try:
            TopologicalSorter(graph).prepare()
        except CycleError as error:
            yield " <- ".join(".".join(name) for name in error.args[1])


def test_the_package_has_no_import_circle():
    assert list(import_circles(PACKAGE)) == []


@pytest.mark.parametrize("check", [misplaced_uses, foreign_matter, restated_block_sizes])
def test_the_fortran_keeps_to_its_layers(check):
    assert list(check(ROOT)) == []


def plant(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text + "\n")
    return root


@pytest.mark.parametrize(
    ("files", "circular"),
    [
        ({"a.py": "import p.b", "b.py": "from p import a"}, True),
        ({"a.py": "from . import b", "b.py": "def f():\n from .a import g"}, True),
        ({"a.py": "import p.s.x", "s/__init__.py": "", "s/x.py": "", "s/y.py": "from ..a import f"}, True),
        ({"s/__init__.py": "from p.s.x import f", "s/x.py": "from p.s import g"}, True),
        (
            {"__init__.py": "if TYPE_CHECKING:\n from p.a import A", "a.py": "import p.b", "b.py": "from p import A"},
            True,
        ),
        ({"a.py": "import p.b", "b.py": "if TYPE_CHECKING:\n pass\nelse:\n import p.a"}, True),
        ({"a.py": "import p.b", "b.py": "if TYPE_CHECKING:\n import p.a"}, False),
        ({"s/__init__.py": "from p.s.x import f", "s/x.py": "from p.s import y", "s/y.py": ""}, False),
    ],
)
def test_a_circle_is_found(tmp_path, files, circular):
    assert any(import_circles(plant(tmp_path / "p", {"__init__.py": ""} | files))) == circular


@pytest.mark.parametrize(
    "statement",
    [
        "use m",
        "USE :: M, only: f",
        "use, non_intrinsic :: &\n & m",
        "submodule (m) s",
        'include "m.inc"',
        "use k; use m",
    ],
)
def test_each_kind_of_use_is_found(tmp_path, statement):
    files = {"fortran/math/m.f90": "module m ! why", "fortran/math/m.inc": "", "fortran/base/a.f90": statement}
    (fault,) = misplaced_uses(plant(tmp_path, files))
    assert fault.startswith("fortran/base/a.f90 uses fortran/math/m.")


@pytest.mark.parametrize(
    ("one", "other", "other_may_use_one"),
    [
        ("fortran/generators/classic", "fortran/distributions", True),
        ("fortran/distributions/continuous", "fortran/distributions/discrete", True),
        ("fortran/fields", "legacy_api/runtime", True),
        ("legacy_api/checks", "legacy_api/nag/mark25", True),
        ("legacy_api/nag", "legacy_api/nag/mark19", True),
        ("legacy_api/imsl/state", "legacy_api/imsl/edition9", True),
        ("legacy_api/nag/mark19", "legacy_api/nag/mark25", False),
        ("legacy_api/imsl/random", "legacy_api/imsl/companions", False),
        ("legacy_api/imsl/random", "legacy_api/nag", False),
        ("bindings", "legacy_api/imsl/state", False),
    ],
)
def test_a_use_against_the_order_is_found(tmp_path, one, other, other_may_use_one):
    plant(tmp_path, {f"{one}/a.f90": "module a\nuse b", f"{other}/b.f90": "module b\nuse a"})
    expected = {f"{one}/a.f90 uses {other}/b.f90"}
    expected |= set() if other_may_use_one else {f"{other}/b.f90 uses {one}/a.f90"}
    assert set(misplaced_uses(tmp_path)) == expected


@pytest.mark.parametrize("folder", ["fortran", "fortran/support", "fortran/math/extra", "legacy_api/nag/mark99"])
def test_an_unknown_folder_is_found(tmp_path, folder):
    (fault,) = misplaced_uses(plant(tmp_path, {f"{folder}/a.f90": "module a"}))
    assert "does not know" in fault


@pytest.mark.parametrize(
    ("name", "text", "found"),
    [
        ("a.f90", "print *, x", "print"),
        ("a.f90", "if (n == 0) WRITE (unit=6, fmt=*) n", "write"),
        ("a.f90", "x = 1; read (5, *) (y(i), i = 1, n)", "read"),
        ("a.inc", "if (bad) &\n error stop 'why!'", "error stop"),
        ("a.f90", "10 stop", "stop"),
        ("a.f90", "call G05SAF(n, state, x, status)", "g05saf"),
        ("a.f90", "name = 'rnun'", "rnun"),
        ("a.c", 'fprintf(stderr, "x");', "fprintf"),
        ("a.c", "/* exit(1), as\n g05saf does */", None),
        ("a.f90", "stopped = 1 ! stop, as G05SAF does\nopen(i) = .true.\ntext = ') print'", None),
    ],
)
def test_foreign_matter_is_found(tmp_path, name, text, found):
    faults = list(foreign_matter(plant(tmp_path, {f"fortran/math/{name}": text})))
    assert faults == ([f"fortran/math/{name} has {found}"] if found else [])


@pytest.mark.parametrize(
    ("extent", "restated"), [("64", True), ("32_i8", True), ("2**6", True), ("block_size", False), ("640", False)]
)
def test_a_restated_block_size_is_found(tmp_path, extent, restated):
    files = {"fortran/base/g05_block_size.f90": "block_size = 64", "fortran/math/a_kernels.f90": f"real x({extent})"}
    assert any(restated_block_sizes(plant(tmp_path, files))) == restated
