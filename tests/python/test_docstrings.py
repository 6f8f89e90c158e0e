"""help() is enough: each method of Generator describes its parameters, and the examples print what they show."""

import doctest
import importlib
import inspect
import pkgutil
import re

import numpy as np
import pytest

import pyshim

METHODS = {name: method for name, method in inspect.getmembers(pyshim.Generator, callable) if name[0] != "_"}
MODULES = [each.name for each in pkgutil.iter_modules(pyshim.__path__, "pyshim.") if "._" not in each.name]


def with_examples():
    """The module and the docstring of each public name, and of each member of a class, that has an example."""
    for module in (pyshim, *map(importlib.import_module, MODULES)):
        public = {name: getattr(module, name) for name in getattr(module, "__all__", dir(module))}
        for name, owner in list(public.items()):
            if inspect.isclass(owner):
                public |= {f"{name}.{key}": member for key, member in inspect.getmembers(owner) if key[0] != "_"}
        for name, member in (public | {"__doc__": module}).items():
            if ">>>" in (text := inspect.getdoc(member) or ""):
                yield pytest.param(module, text, id=f"{module.__name__}.{name}")


@pytest.mark.parametrize("name", METHODS)
def test_a_method_describes_each_parameter_and_has_an_example(name):
    text = inspect.getdoc(METHODS[name])
    described = [each for names in re.findall(r"^([\w, ]+) : ", text, re.M) for each in names.split(", ")]
    assert described == [each for each in inspect.signature(METHODS[name]).parameters if each != "self"]
    assert f".{name}(" in text.partition("Examples\n")[2]


@pytest.mark.parametrize(("module", "text"), list(with_examples()))
def test_the_example_prints_what_it_shows(module, text, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {name: getattr(module, name) for name in module.__all__} | {"np": np, "pyshim": pyshim}
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, names, "example", None, 0))
    assert outcome.attempted
    assert not outcome.failed
