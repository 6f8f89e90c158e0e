"""Valid calls of any entry in the catalogue, by the rules of recipes.py, with no array longer than it must be."""

import hashlib
import importlib
import math
import re
from functools import cache
from pathlib import Path

import numpy as np
from codegen.source import split_list
from trust import recipes
from trust.foreign import DTYPES, SOURCE, invoke

import pyshim
from pyshim import _catalogue

for _path in sorted(Path(__file__).with_name("rules").glob("*.py")):
    importlib.import_module(f"trust.rules.{_path.stem}")

_ENTRIES = {entry.name: entry for entry in SOURCE.entries}
#: All but IMSL's generic procedures, which have no symbol of their own, and NAG's names for LAPACK, which
#: promises nothing for NaN or a damaged IPIV; tests/companions/test_lapack.py has those.
ROUTINES = {name: r for name, r in _catalogue.routines().items() if not r.needs_module and r.interface != "lapack"}
#: What an output holds before the call.
_UNSET = 12345
_MOST_ELEMENTS = 2**23


class TooLargeError(Exception):
    """The arguments call for an array that a test should not make."""


def original(name):
    """The routine of which this is the twin in another precision, or else itself."""
    return name[:-1] + "f" if re.fullmatch(r"g05\w\we", name) else _ENTRIES[name].written.name


@cache
def tags(name, verb):
    """What follows the argument's name in each of an entry's `python:` tags with this verb."""
    source = _ENTRIES.get(name) if name in _ENTRIES and "skip" not in _ENTRIES[name].tags("python") else None
    source = source or _ENTRIES.get(original(name)) or _ENTRIES[name]
    found = (re.fullmatch(rf"{verb} (\w+) ?=? ?(.*)", tag) for tag in source.tags("python"))
    return {match[1]: match[2] for match in found if match}


@cache
def _compiled(text):
    text = re.sub(r"^([-\w]+):([^:]+)$", r"(\2) - (\1) + 1", text)
    text = re.sub(r"\b(ns|m|maxm)\((\d)\)", r"int(\1[\2 - 1])", text)
    return compile(re.sub(r"(?<!/)/(?!/)", "//", text), text, "eval")


class Call:
    """The arguments of one call, as attributes. Each is worked out when it is first needed, from the case number."""

    def __init__(self, name, case, /, **given):
        self.routine, self.case, self.given = ROUTINES[name], case, given
        self.arguments = {argument.name: argument for argument in self.routine.arguments}
        self.rules = recipes.rules_for(original(name))

    def __getattr__(self, name):
        if name not in self.arguments and name not in self.rules:
            raise AttributeError(f"{self.routine.name} has no {name}")
        argument = self.arguments.get(name)
        value = self.given[name] if name in self.given else self._by_rule(name)
        vars(self)[name] = value = self._shaped(argument, value) if argument and argument.dimensions else value
        return value

    def __getitem__(self, name):
        """The names in an extent or a tag."""
        if name.startswith("_"):
            return getattr(pyshim, name)
        if name not in self.arguments:
            raise KeyError(name)
        return getattr(self, name)

    def __str__(self):
        scalars = [a.name for a in self.routine.arguments if not a.dimensions and a.name in vars(self)]
        return f"{self.routine.name} case {self.case} ({', '.join(f'{name}={self[name]}' for name in scalars)})"

    def pick(self, label, choices):
        return choices[
            int.from_bytes(hashlib.blake2s(f"{label} {self.case}".encode(), digest_size=4).digest()) % len(choices)
        ]

    def _by_rule(self, name):
        argument = self.arguments.get(name)
        if name in self.rules:
            rule = self.rules[name]
        elif name.startswith(("ld", "sd")) and name in tags(self.routine.name, "let"):
            return max(eval(_compiled(tags(self.routine.name, "let")[name]), {}, self), 1)
        elif argument.intent == "out" or any(name in tags(self.routine.name, verb) for verb in ("new", "work")):
            return _UNSET
        else:
            rule = recipes.common_rule(argument)
        assert rule is not None, f"tests/trust/recipes.py has no rule for {name} of {self.routine.name}"
        while isinstance(rule, tuple) or (callable(rule) and not (argument and argument.type == "callback")):
            rule = self.pick(f"{name}{len(rule)}", rule) if isinstance(rule, tuple) else rule(self)
        return self._least(name) if rule is recipes.LEAST else _UNSET if rule is recipes.UNSET else rule

    def _least(self, name):
        """The least length that the routine accepts. Every probe has an array of just that length."""

        def accepts(length):
            return not self.but(**{name: length}).run().ifail

        refused, accepted = 0, 16
        while not accepts(accepted):
            refused, accepted = accepted, 4 * accepted
            assert accepted <= _MOST_ELEMENTS, self.but(**{name: refused}).run().message
        while accepted - refused > 1:
            middle = (refused + accepted) // 2
            refused, accepted = (refused, middle) if accepts(middle) else (middle, accepted)
        return accepted

    def _shaped(self, argument, content):
        """A matrix keeps its rows and columns; other content is repeated or cut to fit."""
        extents = list(argument.dimensions)
        content = np.asarray(content)
        if "*" in extents:
            if argument.name in recipes.SELF_DESCRIBING and argument.name not in tags(self.routine.name, "new"):
                return content
            stated = self.rules.get(f"{argument.name}_shape")
            for verb in ("need", "new", "work"):
                stated = stated or tags(self.routine.name, verb).get(argument.name)
            assert stated, f"tests/trust/recipes.py has no {argument.name}_shape for {self.routine.name}"
            extents = split_list(stated[1:-1])
        extents = [int(eval(_compiled(extent), {}, self)) for extent in extents]
        shape = [max(extent, 0) for extent in extents]
        if math.prod(shape) > _MOST_ELEMENTS or min(extents) < -(2**31):
            raise TooLargeError
        with np.errstate(over="ignore", invalid="ignore"):
            content = content.astype(DTYPES[argument.type])
        if content.ndim != 2 or len(shape) != 2:
            flat = np.full(math.prod(shape), content) if not content.ndim else content.ravel("F")
            return np.resize(flat, math.prod(shape)).reshape(shape, order="F")
        matrix = np.zeros(shape, content.dtype, order="F")
        matrix[: content.shape[0], : content.shape[1]] = content[: shape[0], : shape[1]]
        return matrix

    @property
    def values(self):
        return {name: getattr(self, name) for name in self.arguments}

    def but(self, **changes):
        """The same case with these arguments, and all that depends on them, changed."""
        return Call(self.routine.name, self.case, **self.given | changes)

    def altered(self, **changes):
        """The same values, except these. The arrays are cut or lengthened to suit."""
        return Call(self.routine.name, self.case, **self.values | changes)

    def with_array(self, name, array):
        """The same values, and this array just as it is."""
        call = Call(self.routine.name, self.case)
        vars(call).update(self.values | {name: array})
        return call

    def earlier(self, name=None, **changes):
        """The arguments as a call that sets something up leaves them. It is of this routine, unless one is named."""
        if name and re.fullmatch(r"g05\w\we", self.routine.name):
            name = name[:-1] + "e"
        elif name and self.routine.twin_of and _ENTRIES[name].double:
            name = _ENTRIES[name].double.name
        call = Call(name, self.case, **changes) if name else self.but(**changes)
        return {key: value if value.ndim else value.item() for key, value in call.run().values.items()}

    def run(self):
        if self.routine.name == "rnisd":
            Call("rnopt", 0, iopt=1).run()
        return invoke(self.routine, self.values, at_end=self.case % 4 != 3)
