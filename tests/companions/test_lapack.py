"""NAG's names for LAPACK and the BLAS, at both integer widths, against SciPy's own copy of those libraries."""

import ctypes

import numpy as np
import pytest
from codegen.lapack import ROUTINES
from codegen.lapack_entries import OFFERED
from scipy.linalg import cython_blas, cython_lapack
from support import fortran

from pyshim._library import Library

BY_NAME = {routine.name: routine for routine in ROUTINES}
LETTERS = {"balanc": "B", "compz": "I", "diag": "N", "equed": "N", "fact": "E", "job": "S", "jobu": "A", "jobvt": "A"}
LETTERS |= {"norm": "1", "range": "I", "sense": "B", "side": "L", "sort": "S", "uplo": "u", "vect": "Q"}
LETTERS |= {"trans": "T", "transa": "N", "transb": "t"}
INTEGERS = {"il": 2, "iu": 3, "ilo": 1, "itype": 1, "incx": 2, "incy": 3, "lwork": 4000, "liwork": 4000}
INTEGERS |= {"ipiv": [1, 3, 3, 4], "jpvt": [0, 0, 1, 0]}
SPECIAL = {"dgesdd": {"jobz": "A"}, "dsysvx": {"fact": "N"}, "dgelsy": {"rcond": 1e-9}}
SPECIAL |= {"dgelss": {"rcond": 1e-9}, "dgelsd": {"rcond": 1e-9}}
_REAL = ctypes.POINTER(ctypes.c_double)
SELECT = ctypes.CFUNCTYPE(ctypes.c_int64, _REAL, _REAL)(lambda real, _: real[0] < 10)

each_width = pytest.mark.parametrize("integer", [np.int32, np.int64])


def scipys(name):
    """The C signature of a routine, and its address."""
    capsule = (cython_lapack.__pyx_capi__ | cython_blas.__pyx_capi__)[name]
    api, py = ctypes.pythonapi, ctypes.py_object
    signature = ctypes.PYFUNCTYPE(ctypes.c_char_p, py)(("PyCapsule_GetName", api))(capsule)
    pointer = ctypes.PYFUNCTYPE(ctypes.c_void_p, py, ctypes.c_char_p)(("PyCapsule_GetPointer", api))
    return signature.decode(), pointer(capsule, signature)


def arguments(routine, integer, **given):
    """A legal call of order 4, with leading dimensions of 5."""
    rng, values = np.random.default_rng(1), {}
    given = SPECIAL.get(routine.name, {}) | given
    for a in routine.arguments:
        if a.type == "char":
            value = np.array((given.get(a.name) or LETTERS.get(a.name, "V")).encode())
        elif a.type == "real":
            value = rng.uniform(0.1, 1, 4000 if a.dimensions else ())
            if a.dimensions:
                value[[0, 2, 5, 9] if a.name in ("ap", "afp") else [0, 6, 12, 18]] += [5, 8, 12, 17]
            value = np.array(given.get(a.name, value))
        elif a.type == "callback":
            continue
        else:
            value = given.get(a.name, INTEGERS.get(a.name, 5 if a.name.startswith("ld") else 4))
            value = np.array(np.resize(value, 4000) if a.dimensions else value, integer)
        values[a.name] = value
    return values


def call(routine, address, values, integer):
    passed = [SELECT if a.type == "callback" else values[a.name].ctypes.data for a in routine.arguments]
    lengths = [1 for a in routine.arguments if a.type == "char"]
    result = routine.result and np.ctypeslib.as_ctypes_type(float if routine.result.type == "real" else integer)
    return ctypes.CFUNCTYPE(result, *[ctypes.c_void_p] * len(passed + lengths))(address)(*passed, *lengths)


def ours(routine, values, integer):
    """The function's value, and the code and message of the failure, if any."""
    library = ctypes.CDLL(str(Library(integer is np.int64).path))
    name, message = ctypes.c_char_p(), ctypes.c_char_p()
    library.g05py_soften_failures(True)
    result = call(routine, ctypes.cast(library[f"{routine.nag_name}_"], ctypes.c_void_p).value, values, integer)
    code = library.g05py_last_failure(ctypes.byref(name), ctypes.byref(message))
    text = message.value.decode() if code else ""
    library.g05py_soften_failures(False)
    return result, code, text


def test_the_table_has_scipys_argument_types():
    endings = {"int": "int *", "logical": "int *", "char": "char *", "real": "_d *", "callback": "select2 *"}
    for routine in ROUTINES:
        types = scipys(routine.name)[0].partition("(")[2].removesuffix(")").split(", ")
        for argument, type_ in zip(routine.arguments, types, strict=True):
            assert type_.endswith(endings[argument.type]), (routine.name, argument.name)


@each_width
def test_every_routine_agrees_with_scipy_and_keeps_its_inputs(integer):
    for routine in OFFERED:
        before, found, expected = (arguments(routine, kind) for kind in (integer, integer, np.int32))
        result, code, message = ours(routine, found, integer)
        assert (code, found.get("info", 0)) == (0, 0), (routine.name, message)
        assert result == pytest.approx(call(routine, scipys(routine.name)[1], expected, np.int32))
        for a in (a for a in routine.arguments if a.name in found and not a.name.endswith("work")):
            if a.intent == "in" or a.type != "real":
                wanted = before if a.intent == "in" else expected
                np.testing.assert_array_equal(found[a.name], wanted[a.name], f"{routine.name} {a.name}")
            else:
                np.testing.assert_allclose(found[a.name], expected[a.name], 1e-9, 1e-11, err_msg=routine.name)


@each_width
def test_each_illegal_argument_is_named_and_nothing_changes(integer):
    for routine in OFFERED:
        if not (routine.has_info or routine.rules):
            continue
        for place, a in enumerate(routine.arguments, 1):
            if a.intent != "in" or a.dimensions or a.type not in ("int", "char"):
                continue
            bad = "?" if a.type == "char" else 0 if a.name.startswith(("inc", "ld")) else -2
            before, values = (arguments(routine, integer, **{a.name: bad}) for _ in range(2))
            _, code, message = ours(routine, values, integer)
            assert code == values.get("info", code) == -place, (routine.name, a.name, message)
            assert f"{routine.name.upper()}, argument {place}, {a.name.upper()} = {bad!r}" in message
            for name in values.keys() & {"a", "ap", "b", "c", "x", "y", "ipiv"}:
                np.testing.assert_array_equal(values[name], before[name])


def test_an_integer_beyond_32_bits_is_refused_unless_it_is_the_work_space():
    routine = BY_NAME["dgetri"]
    assert "LDA = 4294967301, is too large" in ours(routine, arguments(routine, np.int64, lda=2**32 + 5), np.int64)[2]
    assert ours(routine, arguments(routine, np.int64, lwork=2**32), np.int64)[1] == 0


@each_width
@pytest.mark.parametrize("name", ["dsyevd", "dsyevr", "dgelsd"])
def test_a_query_gives_the_length_of_iwork(name, integer):
    routine = BY_NAME[name]
    found, expected = (arguments(routine, kind, lwork=-1) for kind in (integer, np.int32))
    ours(routine, found, integer)
    call(routine, scipys(name)[1], expected, np.int32)
    assert found["iwork"][0] > 4
    np.testing.assert_array_equal(found["iwork"], expected["iwork"])


def test_a_singular_matrix_only_sets_info():
    routine = BY_NAME["dgetrf"]
    values = arguments(routine, np.int32, a=np.ones(20))
    assert (ours(routine, values, np.int32)[1], values["info"]) == (0, 2)


MODULE_USER = """
    use nag_library, only: nag_wp, f06eaf, f08fdf, nagf_lapack_dgetrf, nagf_lapackeig_dgees
    real(nag_wp) :: a(2, 2), wr(2), wi(2), z(2, 2), work(99)
    integer :: ipiv(2), isuppz(4), iwork(99), sdim
    logical :: bwork(2)
    logical, external :: large
    a = reshape([2, 1, 1, 2], [2, 2])
    call f08fdf("V", "A", "Upper", 2, a, 2, 0d0, 0d0, 0, 0, 0d0, m, wr, z, 2, isuppz, work, 99, iwork, 99, info)
    print *, wr, f06eaf(2, wr, 1, wr, 1)
    a = reshape([1, 0, 5, 7], [2, 2])
    call nagf_lapackeig_dgees("V", "S", large, 2, a, 2, sdim, wr, wi, z, 2, work, 99, bwork, info)
    print *, wr, sdim
    call nagf_lapack_dgetrf(2, 2, a, 1, ipiv, info)
    print *, 0
    end
    logical function large(wr, wi)
    double precision :: wr, wi
    large = wr > 2
    end
"""


@pytest.mark.parametrize("library", [Library(), Library(integer_8=True)], ids=["32", "64"])
def test_a_program_that_traps_uses_the_module_and_stops_at_an_illegal_argument(library, tmp_path):
    flags = [*library.compile_flags, "-ffpe-trap=invalid,zero,overflow"]
    done = fortran.run(tmp_path, MODULE_USER, *flags, library=library.name, check=False)
    numbers = [word for line in done.stdout.splitlines() if "**" not in line for word in line.split()]
    assert list(map(float, numbers)) == pytest.approx([1, 3, 10, 7, 1, 1])
    assert done.returncode == 1
    assert "DGETRF, argument 4, LDA = 1, is illegal" in done.stderr
