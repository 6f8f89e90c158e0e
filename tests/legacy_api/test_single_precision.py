"""Each G05xxE routine gives what its G05xxF routine does, rounded. Both are called as Fortran calls them."""

import ctypes

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from pyshim import g05
from pyshim._catalogue import routines
from pyshim._library import Library

LIBRARY = ctypes.CDLL(str(Library().path))
ROOM, UNTOUCHED = 3000, -77
MATRIX = [4, 1, 1, 3]
#: An argument has the value that its step gives, or else the one that the last step left, or else this one, or 2.
USUAL = {
    **dict.fromkeys(["nr", "lr", "lref", "liwork", "lpar", "liw"], ROOM),
    **{"ifail": 1, "igen": 5, "iseed": [1, 2, 3, 4], "b": 3, "p": 0.25, "df": 5, "eps": 2**-10, "ip": 1, "iq": 1},
    **{"c": MATRIX, "xmu": [1, 2], "d": [0.5, 1.5], "side": "R", "init": "I", "index": [1, 2], "iskip": 0},
    **{"dist": "T", "theta": [0.5, 0.125, 0.25, 0.125], "gamma": 0.125, "fcall": 1, "mean": "Z", "ni": 9, "nx": 4},
}
DRAW = [("ey", {})] * 20
PLAIN = """
    ca cb da db dc dd de df dg dh dj dk dl dm dp dr dy dz eh fa fb fd fe ff fs ga gb
    hk hl hm hn ka kb ke la lb lc ld le lf lg lj lk ll lm ln lp ma na qa qb
"""
SCRIPTS = [
    *([(name, {})] for name in PLAIN.split()),
    [("cf", {}), ("ca", {}), ("cg", {})],
    [("za", {"cgen": "W"}), ("ca", {}), ("za", {"cgen": "O"})],
    [("ea", {"a": [1, 2]}), ("ez", {})],
    [("eb", {"m": 2**24 + 1, "n": 2**24 + 9}), *DRAW],
    [("ec", {"t": 2.75}), *DRAW],
    [("ed", {"n": 2**24 + 1}), *DRAW],
    [("ee", {}), *DRAW],
    [("ef", {"l": 100, "m": 50, "n": 1000}), *DRAW],
    [("ex", {"p": [0.25, 0.75], "lp": 0, "ip": 2**24 + 1}), *DRAW],
    [("eg", {"a": [0.5, 0.25], "b": [1, 2]}), ("ew", {}), ("ew", {})],
    [("ej", {"ia": [5, 6], "m": 1})],
    [("hd", {"mode": "S", "iq": 0, "par": [0.5, 0, 0.25, 0.5], "qq": MATRIX}), ("hd", {"mode": "C"})],
    [("hk", {}), ("hk", {"fcall": 0})],
    [("lh", {"xmin": 0, "xmax": 3})],
    [("lq", {"a": [1, 2], "wgt": [0.25, 0.75]})],
    *([(name, {"mode": 1}), (name, {"mode": 2})] for name in ["lx", "ly", "lz", "ra", "rb"]),
    *([(name, {"mode": 0, "a": 0.5}), (name, {"mode": 1})] for name in ["mb", "mc", "md", "mj", "mk"]),
    [("me", {"vlamda": [1, 50]})],
    [("ml", {"mode": 0, "ns": 20, "np": 50, "m": 30}), ("ml", {"mode": 1})],
    *([(name, {"mode": 0, "p": [0.25, 0.75], "itype": 1}), (name, {"mode": 1})] for name in ["mr", "mz"]),
    [("nb", {"ipop": [5, 6], "m": 1})],
    [("pa", {"mode": 0, "phi": 0.5}), ("pa", {"mode": 1})],
    [("pc", {"mode": 0, "xmean": [1, 2], "phi": [0.5, 0, 0.25, 0.5], "var": MATRIX}), ("pc", {"mode": 1})],
    [("qd", {"mode": 0, "totr": [30, 20], "totc": [25, 25]}), ("qd", {"mode": 1})],
    [("ya", {"seq": "S"}), ("ya", {"fcall": 0})],
    [("yb", {"seq": "S", "lnorm": 0, "mean": [1, 2], "std": [1, 2]}), ("yb", {"fcall": 0})],
    *([(start, {}), (points, {})] for start, points in [("yc", "yd"), ("ye", "yf"), ("yg", "yh")]),
]
TYPES = {"int": np.int32, "logical": np.int32, "real": np.float64, "single": np.float32}
#: Their layout is private.
RECORDS = ("r", "ref", "rvec")


def replay(script, letter):
    """Yield the name and the value of each result."""
    g05.g05cbf(7)
    values = {}
    for stem, given in script:
        routine, passed, lengths = routines()[f"g05{stem}{letter}"], [], []
        for name, kind, intent, _ in routine.arguments:
            value = given.get(name, values.get(name, [] if intent == "out" else USUAL.get(name, 2)))
            if kind == "char":
                values[name] = value
                passed.append(value.encode())
                lengths.append(ctypes.c_size_t(1))
            else:
                values[name] = np.full(ROOM, UNTOUCHED, TYPES[kind])
                values[name][: np.size(value)] = value
                passed.append(values[name].ctypes)
        function = LIBRARY[routine.name + "_"]
        function.restype = routine.returns and np.ctypeslib.as_ctypes_type(TYPES[routine.returns])
        result = function(*passed, *lengths)
        assert values.pop("ifail", [0])[0] == 0, routine.name
        yield "result", np.array(result or 0)
        yield from ((a.name, values[a.name]) for a in routine.arguments if a.name in values and a.type != "char")
    yield "next draw", np.array(g05.g05caf())


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script[0][0])
def test_the_results_are_the_double_precision_ones_rounded(script):
    for (name, single), (_, double) in zip(list(replay(script, "e")), list(replay(script, "f")), strict=True):
        if double.dtype.kind == "i":
            assert_array_equal(single, double, name)
        elif name not in RECORDS:
            assert_allclose(single, double, rtol=2e-6, atol=1e-6, err_msg=name)


def test_only_the_seedings_from_entropy_have_no_script():
    singles = {name[3:5] for name in routines() if name.startswith("g05") and name.endswith("e")}
    assert singles - {stem for script in SCRIPTS for stem, _ in script} == {"cc", "kc"}


def test_a_uniform_is_never_rounded_to_one():
    before = (2**59 - 1) * pow(13**13, -1, 2**59) % 2**59
    digits = [before >> shift & 4095 for shift in (48, 36, 24, 12, 0)]
    g05.g05cgf([sum(digits), *digits, 0, 0, 0], [sum(digits) / 4096 + 256, 256, 1, -1])
    g05cae = LIBRARY["g05cae_"]
    g05cae.restype = ctypes.c_float
    assert g05cae(None) == 1 - 2**-24
