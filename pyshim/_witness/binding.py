"""Match calls in the notation with the catalogue's argument lists: which variable goes where, and what it holds."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from pyshim._catalogue import IGNORE_THEIR_ARGUMENT, Argument, Routine, routines
from pyshim._witness.notation import Call

QUIET_RETURN = 1
_READERS: dict[str, Callable[[str], float]] = {"int": int, "long": int, "logical": ["F", "T"].index}


@dataclass(frozen=True, eq=False)
class Variable:
    """A scalar or an array with its first values. A string holds the codes of its characters."""

    name: str
    type: str
    is_array: bool
    values: tuple[float, ...]


class Step(NamedTuple):
    """A call with its actual arguments, of which a `str` names a callback."""

    routine: Routine
    times: int
    actuals: tuple[Variable | str, ...]
    #: The variables that get their first values just before it.
    new: tuple[Variable, ...]

    def argument(self, name: str) -> Variable | None:
        """Return the variable that is passed under this name."""
        pairs = zip(self.routine.arguments, self.actuals, strict=True)
        return next((actual for dummy, actual in pairs if dummy.name == name and isinstance(actual, Variable)), None)


def bind(call: Call, scope: dict[str, Variable]) -> Step:
    """Bind a call. `scope` has the variables of the calls before it, and gains this one's."""
    if call.routine not in routines():
        raise ValueError(f"there is no routine {call.routine}")
    routine = routines()[call.routine]
    names = {argument.name for argument in routine.arguments}
    strangers = call.given.keys() - names | call.printed.keys() - names - {routine.returns and "result"}
    if strangers:
        raise ValueError(f"it has no argument {min(strangers)}")
    earlier = set(scope.values())
    actuals = tuple(_actual(routine, argument, call.given.get(argument.name), scope) for argument in routine.arguments)
    new = dict.fromkeys(actual for actual in actuals if isinstance(actual, Variable) and actual not in earlier)
    return Step(routine, call.times or 1, actuals, tuple(new))


def _actual(routine: Routine, dummy: Argument, words: list[str] | None, scope: dict[str, Variable]) -> Variable | str:
    name = dummy.name
    if dummy.type == "callback":
        if not words:
            raise ValueError(f"{name} names no procedure")
        return words[0]
    if routine.name in IGNORE_THEIR_ARGUMENT:
        return _new(dummy, ["0"])
    if words and words[0].startswith("@"):
        if words[0][1:] not in scope:
            raise ValueError(f"{words[0][1:]} has no value")
        scope[name] = scope[words[0][1:]]
    elif words is not None:
        scope[name] = _new(dummy, words)
    elif name == "ifail":
        scope[name] = _new(dummy, [str(QUIET_RETURN)])
    elif dummy.intent == "out" and not dummy.dimensions:
        scope[name] = Variable(name, dummy.type, False, (0,))
    if name not in scope:
        raise ValueError(f"{name} has no value")
    if scope[name].type != dummy.type:
        raise ValueError(f"{name} holds another type")
    return scope[name]


def _new(dummy: Argument, words: list[str]) -> Variable:
    if dummy.type == "char":
        return Variable(dummy.name, "char", False, tuple(" ".join(words).encode()))
    if not dummy.dimensions and len(words) != 1:
        raise ValueError(f"{dummy.name} is a scalar")
    values: list[float] = []
    for word, run in groupby(words):
        values += [_READERS.get(dummy.type, float)(word)] * len(list(run))
    return Variable(dummy.name, dummy.type, bool(dummy.dimensions), tuple(values))
