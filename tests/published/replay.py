"""Replay cases against a build of the library, through the Fortran ABI. It prints a line for each case."""

import argparse
import ctypes
import os
import subprocess
import sys
from pathlib import Path

from published import callbacks, cases
from trust import isolation

from pyshim._catalogue import IGNORE_THEIR_ARGUMENT, routines

MATCHES = "matches"
_FENCE = b"\xa5" * 256
_QUIET_RETURN = 1


class _Variable:
    """A scalar or an array, between two fences that no routine may touch."""

    def __init__(self, c_type, values):
        array_type = c_type * len(values)
        self.c_type = c_type
        self._memory = bytearray(_FENCE + bytes(ctypes.sizeof(array_type)) + _FENCE)
        self.array = array_type.from_buffer(self._memory, len(_FENCE))
        self.array[:] = values

    def fences_stand(self):
        return self._memory.startswith(_FENCE) and self._memory.endswith(_FENCE)


class _Program:
    """The variables of one case, which keep their values from call to call."""

    def __init__(self, library, integer_bits):
        integer = {32: ctypes.c_int32, 64: ctypes.c_int64}[integer_bits]
        self._types = {"int": integer, "logical": integer, "real": ctypes.c_double, "single": ctypes.c_float}
        self._types["char"] = ctypes.c_ubyte
        self._library, self._variables = library, {}

    def _new(self, argument, words):
        if argument.type == "char":
            return _Variable(ctypes.c_ubyte, " ".join(words).encode())
        assert argument.dimensions or len(words) == 1, f"{argument.name} is a scalar"
        value_of = {"int": int, "logical": {"T": 1, "F": 0}.__getitem__}.get(argument.type, float)
        return _Variable(self._types[argument.type], [value_of(word) for word in words])

    def _actual(self, routine, argument, words):
        name, c_type = argument.name, self._types.get(argument.type)
        if argument.type == "callback":
            return getattr(callbacks, words[0])
        if routine.name in IGNORE_THEIR_ARGUMENT:
            return _Variable(c_type, [0]).array
        if words and words[0].startswith("@"):
            self._variables[name] = self._variables[words[0][1:]]
        elif words is not None:
            self._variables[name] = self._new(argument, words)
        elif name == "ifail" or (argument.intent == "out" and not argument.dimensions):
            self._variables[name] = _Variable(c_type, [0])
        assert name in self._variables, f"{name} has no value"
        assert self._variables[name].c_type is c_type, f"{name} holds another type"
        return self._variables[name].array

    def make(self, call):
        routine = routines()[call.routine]
        names = {argument.name for argument in routine.arguments}
        strangers = call.given.keys() - names | call.printed.keys() - names - {routine.returns and "result"}
        assert not strangers, f"it has no argument {min(strangers)}"
        actual = [self._actual(routine, a, call.given.get(a.name)) for a in routine.arguments]
        actual += [ctypes.c_size_t(len(self._variables[a.name].array)) for a in routine.arguments if a.type == "char"]
        function = self._library[routine.name + "_"]
        function.restype = self._types.get(routine.returns)
        ifail = self._variables["ifail"].array if "ifail" in names else [0]

        outputs = {name: [] for name in call.printed}
        for _ in range(call.times):
            if "ifail" in names:
                ifail[0] = int(call.given.get("ifail", [_QUIET_RETURN])[0])
            result = function(*actual)
            for name, variable in self._variables.items():
                assert variable.fences_stand(), f"it wrote outside {name}"
            assert ifail[0] == 0 or "ifail" in outputs, f"IFAIL = {ifail[0]}"
            for name, values in outputs.items():
                values += [result] if name == "result" else self._variables[name].array
        for name, values in outputs.items():
            _compare(name, values, call.printed[name])


def _compare(name, values, words):
    assert len(words) <= len(values), f"{name} has {len(values)} values, but {len(words)} are expected"
    for position, (value, word) in enumerate(zip(values, words, strict=False), 1):
        assert cases.prints_as(value, word), f"{name}({position}) = {value}, not {word}"


def _verdict(library, integer_bits, case):
    """A child process makes the calls, so the hidden states of this one stay as they were loaded."""

    def check(_name):
        program = _Program(library, integer_bits)
        for number, call in enumerate(case.calls, 1):
            isolation.step(f"call {number}, {call.routine}")
            program.make(call)

    return " ".join(" ".join(isolation.faults(check, [case.name])).split()) or MATCHES


def verdicts(library, integer_bits=32, files=cases.FILES):
    """MATCHES or what went wrong, by case. A new interpreter replays them, as the caller may have drawn already."""
    command = [sys.executable, "-P", "-m", "published.replay", f"--integer-bits={integer_bits}", library, *files]
    path = os.pathsep.join(filter(None, [str(Path(__file__).parents[1]), os.environ.get("PYTHONPATH")]))
    done = subprocess.run(command, env=os.environ | {"PYTHONPATH": path}, capture_output=True, text=True)
    found = dict(line.split("\t") for line in done.stdout.splitlines() if line.count("\t") == 1)
    assert found.keys() == cases.read(files).keys(), done.stdout + done.stderr
    return found


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", type=Path, help="a shared library")
    parser.add_argument("files", nargs="*", default=cases.FILES, help="files of cases (default: all)")
    parser.add_argument("--integer-bits", type=int, choices=(32, 64), default=32, help="of its default INTEGER")
    options = parser.parse_args()
    library = ctypes.CDLL(str(options.library.resolve()))
    surprises = 0
    for case in cases.read(options.files).values():
        verdict = _verdict(library, options.integer_bits, case)
        print(case.name, verdict, sep="\t", flush=True)
        surprises += (verdict == MATCHES) == bool(case.unreproduced)
    return 1 if surprises else 0


if __name__ == "__main__":
    sys.exit(main())
