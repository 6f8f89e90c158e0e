"""Make calls that are written for NAG's Fortran routines through its C functions, in a sanitized program."""

import os
import re
import struct
import subprocess
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pyshim._catalogue import routines
from pyshim._witness.binding import Variable, bind
from support import c
from support.nag_prototypes import ENUMS, MEMBERS, PROTOTYPES, members

ORDERS = ("Nag_ColMajor", "Nag_RowMajor")
CODES = """NE_NOERROR NE_ALLOC_FAIL NE_ARRAY_SIZE NE_BAD_PARAM NE_INITIALIZATION NE_INT NE_INT_2 NE_INTERNAL_ERROR
NE_INVALID_STATE NE_POS_DEF NE_PREV_CALL NE_REAL NE_REAL_2 NE_REAL_ARRAY NE_REF_VEC""".split()  # noqa: SIM905
NO_MEMBER = -7
#: What lies between the rows or the columns of a matrix.
GAP = -777
_CALLBACKS = {"Line": "stable_on_a_line", "Plane": "stable_on_a_plane"}
_TWINS = [name[:-1] + "f" for name in PROTOTYPES if name not in ("g05zmc", "g05zqc")]
_FUNCTIONS = [*PROTOTYPES, *_TWINS]


def _c_call(name):
    def actual(i, parameter):
        if parameter.kind in _CALLBACKS:
            return f"a[{i}] ? {_CALLBACKS[parameter.kind]} : NULL"
        if parameter.kind == "Comm":
            return f"holding(a[{i}])"
        return f"a[{i}]" if parameter.is_pointer else f"*({parameter.type} *)a[{i}]"

    return f"{name}({', '.join(actual(*pair) for pair in enumerate(PROTOTYPES[name].parameters))}, fail)"


def _fortran_call(name):
    arguments = routines()[name].arguments
    actuals = [f"a[{i}]" for i in range(len(arguments))] + ["1" for a in arguments if a.type == "char"]
    return f"{name}_({', '.join(actuals)})"


def build_server(folder, wide):
    calls = [*map(_c_call, PROTOTYPES), *map(_fortran_call, _TWINS)]
    cases = "".join(f"case {number}: {call}; break;\n" for number, call in enumerate(calls))
    (folder / "nag_calls.inc").write_text(
        f"static const int32_t constants[] = {{sizeof(Nag_Boolean), {', '.join(MEMBERS + CODES)}}};\n"
        f"static void call(int function, void **a, NagError *fail) {{ switch (function) {{\n{cases}}} }}\n"
    )
    source = Path(__file__).parents[1] / "c/nag_server.c"
    return c.build(folder, source, f"-I{folder}", *c.WARNINGS, wide=wide, sanitized=True)


class Answer(NamedTuple):
    code: str | int
    message: str
    arguments: dict


class Server:
    """A running nag_server.c. Leaving it checks that it ended well, and so that nothing leaked."""

    def __init__(self, program, wide):
        self.integer = np.int64 if wide else np.int32
        options = {"ASAN_OPTIONS": "detect_leaks=1:allocator_may_return_null=1", "OPENBLAS_NUM_THREADS": "1"}
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        self._process = subprocess.Popen([program], env=os.environ | options, **pipes)
        size, *values = np.frombuffer(self._read(4 * (1 + len(MEMBERS + CODES)), "the start"), np.int32).tolist()
        self.boolean = np.dtype(f"i{size}")
        self.values = dict(zip(MEMBERS + CODES, values, strict=True))

    def __enter__(self):
        return self

    def __exit__(self, failure, *_):
        _, complaints = self._process.communicate(timeout=60)
        assert failure or (self._process.returncode, complaints.decode()) == (0, "")

    def _read(self, size, what):
        data = self._process.stdout.read(size)
        assert len(data) == size, f"The program ended in {what}:\n{self._process.stderr.read().decode()}"
        return data

    def call(self, name, arguments):
        """The arguments are arrays or None, by name and in order. They stay as they are."""
        request = [struct.pack("ii", _FUNCTIONS.index(name), len(arguments))]
        for array in arguments.values():
            request += [struct.pack("i", -1)] if array is None else [struct.pack("i", array.nbytes), array.tobytes()]
        self._process.stdin.write(b"".join(request))
        self._process.stdin.flush()
        code, message = struct.unpack("i512s", self._read(516, name))
        after = {
            key: array if array is None else np.frombuffer(self._read(array.nbytes, name), array.dtype)
            for key, array in arguments.items()
        }
        code = next((known for known in CODES if self.values[known] == code), code)
        return Answer(code, message.partition(b"\0")[0].decode(), after)


class Matrix(NamedTuple):
    """`transposed` says that the Fortran routine holds it by rows."""

    rows: int
    columns: int
    transposed: bool = False


def _matrices(name, v):
    """The arguments that C stores in its own way, from the values `v` of the Fortran scalars."""
    match name[3:5]:
        case "se":
            return {"x": Matrix(v["n"], v["m"])}
        case "tg":
            return {"x": Matrix(v["n"], v["k"])}
        case "rc" | "rd" | "ry" | "rz":
            return {"c": Matrix(v["m"], v["m"]), "x": Matrix(v["n"], v["m"])}
        case "re" | "rf" | "rg":
            return {"x": Matrix(v["n"], 2, v["sorder"] == 2)}
        case "rh" | "rj" | "rk":
            return {"x": Matrix(v["n"], v["m"], v["sorder"] == 2)}
        case "pj":
            return {"var": Matrix(v["k"], v["k"]), "x": Matrix(v["k"], v["n"])}
        case "px":
            return {"a": Matrix(v["m"], v["n"])}
        case "py":
            return {"c": Matrix(v["n"], v["n"])}
        case "pz":
            return {"x": Matrix(v["nrow"], v["ncol"])}
        case "yj" | "yk":
            return {"quas": Matrix(v["n"], v.get("idim", 1))}
        case "ym":
            return {"quas": Matrix(v["n"], v.get("idim", 1), v["rcord"] == 1)}
        case "yp" | "yq" | "yr":
            return {"quas": Matrix(v["n"], v["ldim"] - v["fdim"] + 1, v["sorder"] == 2)}
        case "xb" | "xd":
            steps, by_rows = v["ntimes"] + 1, v["rcord"] == 1
            return {
                "z": Matrix(v["npaths"], v["d"] * (steps - v["a"]), by_rows),
                "b": Matrix(v["npaths"], v["d"] * steps, by_rows),
            }
    return {}


def _places(matrix, stride, by_rows):
    i, j = np.indices((max(matrix.rows, 0), max(matrix.columns, 0)))
    return i * stride + j if by_rows else j * stride + i


_FORTRAN_NAMES = {"sortorder": "order", "comm": "ruser", "corr": "icorr", "parity": "even"}
_ABSENT = {
    "g05nec": lambda v: {"ipop": v["pop"] == ord("D")},
    "g05nfc": lambda v: {"ipop": v["lipop"] == 0},
    **dict.fromkeys(("g05pvc", "g05pwc"), lambda v: {"y": v["usey"] == 0, "w": v["usew"] == 0}),
}


class Caller:
    """A program's variables, held as Fortran holds them. With an `order` its calls go through C.

    `gap` is by how much the strides of C exceed their least values.
    """

    def __init__(self, server, order=None, gap=0):
        self.server, self.order, self.gap = server, order, gap
        self._scope, self._arrays = {}, {}

    def __getitem__(self, name):
        return self._arrays[self._scope[name]]

    def prepare(self, call):
        """Return the name of the function and its arguments."""
        step = bind(call, self._scope)
        types = {"real": np.float64, "char": np.uint8}
        for variable in step.new:
            self._arrays[variable] = np.array(variable.values, types.get(variable.type, self.server.integer))
        if self.order:
            return self._in_c(call.routine[:-1] + "c")
        pairs = zip(step.routine.arguments, step.actuals, strict=True)
        return call.routine, {a.name: self._arrays[actual] for a, actual in pairs if isinstance(actual, Variable)}

    def make(self, call):
        name, arguments = self.prepare(call)
        answer = self.server.call(name, arguments)
        inputs = {a.name for a in routines()[call.routine].arguments if a.intent == "in"}
        for key, after in answer.arguments.items():
            if key in inputs and after is not None:
                assert after.tobytes() == arguments[key].tobytes(), f"{name} changed {key}"
            elif self.order and key in self._moves:
                in_fortran, in_c = self._moves[key]
                assert (np.delete(after, in_c.ravel()) == GAP).all(), f"{name} wrote in the gaps of {key}"
                np.put(self[key], in_fortran, after[in_c], mode="clip")
            elif key in self._scope and after is not None and (not self.order or key in self._pointers):
                self[key][:] = after
        return answer

    def _in_c(self, name):
        parameters = PROTOTYPES[name].parameters
        v = {key: self[key][0].item() for key, variable in self._scope.items() if not variable.is_array}
        by_rows = self.order == "Nag_RowMajor" or parameters[0].name != "order"
        given = {key: None for key, absent in _ABSENT.get(name, lambda _: {})(v).items() if absent}
        self._moves, self._pointers = {}, {p.name for p in parameters if p.is_pointer}
        for key, matrix in _matrices(name, v).items():
            length, count = (matrix.columns, matrix.rows) if by_rows else (matrix.rows, matrix.columns)
            stride = max(length, 1) + self.gap
            leading = v["n"] if name in ("g05yjc", "g05ykc") else v[f"ld{key}"]
            in_fortran, in_c = _places(matrix, leading, matrix.transposed), _places(matrix, stride, by_rows)
            given[key] = np.full(stride * max(count, 1), GAP, self[key].dtype)
            given[key][in_c] = np.take(self[key], in_fortran, mode="clip")
            given |= {"pdv" if key == "var" else f"pd{key}": np.array([stride], self.server.integer)}
            given |= {f"sd{key}": np.array([count], self.server.integer)}
            self._moves[key] = in_fortran, in_c
        return name, {p.name: given[p.name] if p.name in given else self._actual(name, p) for p in parameters}

    def _actual(self, name, parameter):
        if parameter.kind in _CALLBACKS:
            return np.zeros(1)
        if parameter.name == "order":
            return np.array([self.server.values[self.order]], np.int32)
        renamed = _FORTRAN_NAMES | {"cov": "icov1" if name == "g05znc" else "icov2"}
        value = self[renamed.get(parameter.name, re.sub("^pd", "ld", parameter.name))]
        if parameter.kind == "Boolean":
            return value.astype(self.server.boolean)
        if parameter.kind not in ENUMS:
            return value.copy()
        known = members(parameter.kind) | ({3: "Nag_ReGenerateFromReference"} if name == "g05pjc" else {})
        return np.array([self.server.values.get(known.get(value[0]), NO_MEMBER)], np.int32)
