"""Every symbol, argument list, Python signature and command-line flag that was offered is still there."""

import argparse
import importlib
import inspect
import re
import subprocess
from inspect import Parameter

import pytest
from promises.pins import assert_unchanged, pinned

import pyshim
from pyshim import cli
from pyshim._catalogue import c_functions_by_any_name, routines
from pyshim._paths import INCLUDE_DIR, LIBRARY_DIR


@pytest.mark.parametrize("library", ["libg05.so", "libg05_i8.so"])
def test_the_exported_symbols(library):
    """Those of bindings/ serve the Python package alone, except those that the shipped IMSL modules call."""
    listing = subprocess.check_output(["nm", "-D", "--defined-only", LIBRARY_DIR / library], text=True)
    symbols = {line.split()[-1]: line.split()[-2] for line in listing.splitlines()}
    # Each compiler adds its own for the derived types in a module.
    private = re.compile(r"g05py_(?!imsl_)|\w+_MOD___")
    # With 64-bit integers, LAPACK's plain names are in an archive of their own.
    if library == "libg05_i8.so":
        listing = subprocess.check_output(["nm", "-g", "--defined-only", LIBRARY_DIR / "libg05_lapack_i8.a"], text=True)
        symbols |= {name: kind for kind, name in re.findall(r"^\w+ (\w) (\w+)$", listing, re.MULTILINE)}
    assert_unchanged("symbols.txt", {name: kind for name, kind in symbols.items() if not private.match(name)})


def test_the_fortran_argument_lists():
    def described(routine):
        arguments = (f"{a.type} {a.name}{'[]' * len(a.dimensions)}" for a in routine.arguments)
        return f"{routine.returns or 'call'} {routine.long_name or routine.name}({', '.join(arguments)})"

    assert_unchanged("argument_lists.txt", {name: described(routine) for name, routine in routines().items()})


def test_the_c_prototypes_and_their_names():
    lists = {name: re.sub(r"\s+", " ", each.prototype) for name, each in c_functions_by_any_name().items()}
    assert_unchanged("c_prototypes.txt", lists)


def test_the_values_of_the_c_constants():
    """Compiled programs hold them."""
    headers = "".join(path.read_text() for path in INCLUDE_DIR.glob("*.h"))
    values = dict(re.findall(r"\b((?:Nag|N[EW]|IMSLS?)_\w+)(?: =)? (-?\d+)\b", headers))
    assert {"Nag_RowMajor", "NE_INT", "IMSLS_RETURN_USER", "IMSL_RETURN_USER"} <= values.keys()
    assert_unchanged("c_constants.txt", values)


def public(name, thing):
    """A name, and the public names within it."""
    yield name, thing
    if inspect.ismodule(thing):
        members = [key for key in dir(thing) if not key.startswith("_")] if thing is pyshim else thing.__all__
        for key in members:
            yield from public(f"{name}.{key}", getattr(thing, key))
    elif inspect.isclass(thing):
        ours = [base for base in thing.__mro__ if base.__module__.startswith("pyshim")]
        for key in {key for base in ours for key in vars(base) if not key.startswith("_")}:
            yield f"{name}.{key}", getattr(thing, key)


def parameters(thing):
    """Each as text: a star if it is keyword-only, its name, and its default."""
    try:
        found = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return []
    words = []
    for p in found:
        default = getattr(p.default, "__name__", None) or repr(p.default).split(" at 0x")[0]
        mark = {Parameter.KEYWORD_ONLY: "*", Parameter.VAR_POSITIONAL: "...", Parameter.VAR_KEYWORD: "*..."}
        words.append(mark.get(p.kind, "") + p.name + ("" if p.default is p.empty else f"={default}"))
    return words


def serves(now, promised):
    """Whether every call that suited the promised parameters suits these. A new one must be optional, and last."""
    positional = [word for word in promised if not word.startswith("*")]
    added = set(now) - set(promised)
    return now[: len(positional)] == positional and set(promised) <= set(now) and all("=" in w for w in added)


@pytest.mark.parametrize(
    ("now", "ok"),
    [("a b=1 c=2 *k=3 *j=4", True), ("a c=2 b=1 *k=3", False), ("a b=2 *k=3", False), ("a b=1 *k=3 *j", False)],
)
def test_a_break_is_told_from_an_addition(now, ok):
    assert serves(now.split(), ["a", "b=1", "*k=3"]) is ok


def test_the_python_signatures():
    current = {name: parameters(thing) for name, thing in public("pyshim", pyshim)}
    for name, promised in pinned("signatures.txt", current, lambda key: "; ".join(current[key]) or "-").items():
        assert name in current
        assert serves(current[name], [] if promised == "-" else promised.split("; ")), (name, current[name], promised)


def test_the_command_line():
    flags = {}
    for command in cli._COMMANDS:
        parser = argparse.ArgumentParser(add_help=False)
        importlib.import_module(f"pyshim.cli.{command}").add_arguments(parser)
        for action in parser._actions:
            flags |= {f"{command} {flag}": "switch" if action.nargs == 0 else "value" for flag in action.option_strings}
    assert_unchanged("flags.txt", flags)
