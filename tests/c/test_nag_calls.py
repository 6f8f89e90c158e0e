"""Every function of NAG's C interface, under the sanitizers: the published results, the Fortran twin, and bad input."""

import re

import numpy as np
import pytest
from published import cases
from support.nag_calls import NO_MEMBER, ORDERS, Caller, Server, build_server
from support.nag_prototypes import ENUMS, PROTOTYPES

from pyshim._catalogue import routines
from pyshim._witness.notation import parse
from pyshim._witness.table import recipes

TWINS = {name[:-1] + "f": name for name in PROTOTYPES}
CASES = [case for case in cases.read().values() if any(call.routine in TWINS for call in case.calls)]
RECIPES = {name: recipe for name, recipe in recipes().items() if name in TWINS}
SEEDING = parse("g05kff genid=3 subid=1 seed=1762543 lseed=1 state=1260*0 lstate=1260")
#: A good use of each function: it is the last of these calls.
GOOD = {TWINS[call.routine]: case.calls[: i + 1] for case in CASES for i, call in reversed(list(enumerate(case.calls)))}
GOOD["g05kfc"] = SEEDING
GOOD["g05kgc"] = parse("g05kgf genid=1 subid=1 state=17*0 lstate=17")
GOOD["g05pwc"] = SEEDING + parse("g05pwf nt=2 n=3 m=2 sordx=1 x=1 2 3 4 5 6 ldx=3 usey=1 y=1 2 3 usew=1 w=1 2 3")
GOOD["g05phc"] = SEEDING + parse(
    "g05phf mode=2 n=5 xmean=0 ip=1 phi=0.4 iq=1 theta=0.2 avar=1 r=20*0 lr=20 x=5*0",
)
GOOD["g05pjc"] = SEEDING + RECIPES["g05pjf"].branches["arma"]
GOOD["g05xec"] = parse("g05xef bgord=3 t0=0 tend=4 ntimes=3 intime=1 2 3 nmove=1 move=2 times=3*0")
GOOD["g05pmc"] = SEEDING + parse("g05pmf mode=0 n=2 itype=1 p=0 param=0.3 init=1 var=0 r=13*0 e=1 2 en=2 x=2*0")
GOOD["g05tcc"] = SEEDING + parse("g05tcf mode=2 n=5 p=0.5 r=200*0 lr=200 x=5*0")
GOOD["g05tfc"] = SEEDING + parse("g05tff mode=2 n=5 a=0.5 r=200*0 lr=200 x=5*0")
GOOD["g05thc"] = SEEDING + parse("g05thf mode=2 n=5 m=3 p=0.5 r=300*0 lr=300 x=5*0")
GOOD["g05tac"] = SEEDING + parse("g05taf mode=2 n=5 m=3 p=0.5 r=200*0 lr=200 x=5*0")


@pytest.fixture(scope="module", params=[False, True], ids=["32", "64"])
def program(request, tmp_path_factory):
    return build_server(tmp_path_factory.mktemp("server"), request.param), request.param


@pytest.fixture
def server(program):
    with Server(*program) as running:
        yield running


def test_every_routine_from_mark_22_has_a_function_and_a_good_use():
    modern = {name for name, routine in routines().items() if routine.interface == routines()["g05saf"].interface}
    assert {name for name in modern if not name.startswith(("g05ya", "g05yb"))} == TWINS.keys()
    assert GOOD.keys() == PROTOTYPES.keys()


@pytest.mark.parametrize("order", ORDERS)
def test_the_published_cases(server, order):
    for case in CASES:
        caller, wrong = Caller(server, order), []
        for call in case.calls:
            outputs = {name: [] for name in call.printed}
            for _ in range(call.times or 1):
                _after(caller, [call])
                for name, values in outputs.items():
                    values += caller[name].tolist()
            for name, words in call.printed.items():
                values = outputs[name][: len(words)]
                wrong += [(name, *pair) for pair in zip(values, words, strict=True) if not cases.prints_as(*pair)]
        assert bool(wrong) == bool(case.unreproduced), (case.name, wrong)


def _after(caller, calls):
    for call in calls:
        answer = caller.make(call)
        assert answer.code == "NE_NOERROR", answer.message
    return caller


@pytest.mark.parametrize("order", ORDERS)
def test_every_branch_gives_the_numbers_and_the_state_of_its_fortran_twin(server, order):
    for name, recipe in RECIPES.items():
        for label, calls in recipe.branches.items():
            fortran, in_c = Caller(server), Caller(server, order, gap=3)
            for call in SEEDING + calls:
                fortran.make(call)
                answer = in_c.make(call)
                assert (answer.code == "NE_NOERROR") == (fortran["ifail"][0] == 0), (name, label, answer.message)
            # LAPACK's rounding depends on where a matrix lies.
            allowed = 1e-13 if name in ("g05pxf", "g05pyf") else 0
            for output in (*recipe.watch, "state"):
                difference = abs(in_c[output] - fortran[output]).max()
                assert difference <= allowed, (name, label, output)


#: Sizes at which C takes another path: past a block of LOGICALs, of rows, and of a covariance kept on the stack.
_UPPER = " ".join(str(0.5 ** (j - i) if i <= j else 9) for j in range(20) for i in range(20))
LARGER = [
    "g05tbf n=2500 p=0.3 x=2500*F",
    f"g05rzf mode=2 n=700 m=20 xmu=20*1 c={_UPPER} ldc=20 r=421*0 lr=421 x=14000*0 ldx=700",
    "g05ryf mode=2 n=5000 df=5 m=2 xmu=1 2 c=2 0 1 2 ldc=2 r=9*0 lr=9 x=10000*0 ldx=5000",
    "g05rcf mode=2 n=5000 df=5 m=2 c=2 0 1 2 ldc=2 r=9*0 lr=9 x=10000*0 ldx=5000",
    "g05sef n=5000 m=3 a=0.5 1 4 x=15000*0 ldx=5000",
    "g05tgf mode=2 n=5000 m=9 k=3 p=0.2 0.3 0.5 r=99*0 lr=99 x=15000*0 ldx=5000",
    "g05pjf mode=2 n=3000 k=2 xmean=5 9 ip=1 phi=0.8 0.07 0 0.58 iq=0 theta=0 var=3 0.6 0 5 ldvar=2 r=52*0 lr=52"
    " x=6000*0 ldx=2",
]


@pytest.mark.parametrize("order", ORDERS)
def test_larger_results_are_those_of_fortran_too(server, order):
    for text in LARGER:
        fortran, in_c = Caller(server), Caller(server, order, gap=1)
        for caller in fortran, in_c:
            _after(caller, SEEDING + parse(text))
        assert fortran["ifail"][0] == 0, text[:6]
        assert np.array_equal(in_c["x"], fortran["x"]), text[:6]
        assert np.array_equal(in_c["state"], fortran["state"]), text[:6]


def test_a_state_passes_between_c_and_fortran(server):
    draw = parse("g05saf n=700 x=700*0")
    whole = _after(Caller(server), SEEDING + parse("g05saf n=2100 x=2100*0"))
    mixed, parts = _after(Caller(server, ORDERS[0]), SEEDING), []
    for mixed.order in (None, ORDERS[0], None):
        parts += _after(mixed, draw)["x"].tolist()
    assert parts == whole["x"].tolist()


def _refusal(server, name, arguments):
    answer = server.call(name, arguments)
    assert answer.code != "NE_NOERROR", name
    for kept in arguments.keys() & {"state", "iref"}:
        assert np.array_equal(answer.arguments[kept], arguments[kept]), (name, kept, answer.message)
    return answer


def _names(message, argument):
    return re.search(rf"\b{argument}\b", message) is not None


#: C has no such argument, or the tests choose its value.
NOT_IN_C = re.compile(r"ld(?!im|isampl).*|sdx|sorder|rcord|pop|lipop|usey|usew")
KINDS = {
    "n<0": "NE_INT",
    "df<1": "NE_INT",
    "a<=0": "NE_REAL NE_REAL_ARRAY",
    "var<0": "NE_REAL",
    "xmed<xmin": "NE_REAL_2",
    "m>n": "NE_INT_2",
    "wgt<0": "NE_REAL_ARRAY",
    "mode": "NE_BAD_PARAM",
    "state": "NE_INVALID_STATE",
    "unset-iref": "NE_INITIALIZATION",
    "other-r": "NE_PREV_CALL",
    "unset-r": "NE_REF_VEC",
    "indefinite": "NE_POS_DEF",
}


@pytest.mark.parametrize("order", ORDERS)
def test_what_fortran_refuses_gets_a_code_of_its_kind(server, order):
    for name, recipe in RECIPES.items():
        for label, (*before, bad) in recipe.refusals.items():
            if NOT_IN_C.fullmatch(label) or (name, label) == ("g05kff", "lstate"):
                continue
            answer = _refusal(server, *_after(Caller(server, order), SEEDING + before).prepare(bad))
            assert label not in KINDS or answer.code in KINDS[label].split(), (name, label, answer[:2])
            assert answer.code != "NE_INT_ARRAY" or re.search(r"\[|sums", answer.message), (name, answer.message)
            assert not re.search(r"G05\w\wF|g05\w\wf|IFAIL|\bLD(?!IM)|SORDER", answer.message), (name, answer.message)


def _good_uses(server, order):
    for *before, last in GOOD.values():
        name, arguments = _after(Caller(server, order), before).prepare(last)
        assert server.call(name, arguments).code == "NE_NOERROR", name
        for parameter in PROTOTYPES[name].parameters:
            yield name, arguments, parameter


OPTIONAL = {"g05nec": "ipop", "g05nfc": "ipop", "g05pvc": "y w", "g05pwc": "y w", "g05zmc": "comm", "g05zqc": "comm"}


@pytest.mark.parametrize("order", ORDERS)
def test_a_null_pointer_is_refused_by_name(server, order):
    for name, arguments, parameter in _good_uses(server, order):
        is_pointer = parameter.is_pointer or parameter.kind in ("Line", "Plane")
        if not is_pointer or parameter.name in OPTIONAL.get(name, "").split():
            continue
        if parameter.name in ("term", "diff") and arguments["a"][0] == 0:
            continue
        answer = _refusal(server, name, arguments | {parameter.name: None})
        assert answer.code == "NE_BAD_PARAM", (name, parameter.name, answer.message)
        assert _names(answer.message, parameter.name), (name, answer.message)


@pytest.mark.parametrize(
    ("calls", "unused"),
    [
        ("g05taf mode=3 n=5 m=9 p=0.5 r=0 lr=0 x=5*0", "r"),
        ("g05tjf mode=3 n=5 lambda=2 r=0 lr=1 x=5*0", "r"),
        ("g05tjf mode=0 n=5 lambda=2 r=99*0 lr=99 x=5*0", "x"),
        ("g05saf n=0 x=0", "x"),
        ("g05phf mode=2 n=5 xmean=0 ip=1 phi=0.4 iq=0 theta=0 avar=1 r=20*0 lr=20 x=5*0", "theta"),
        ("g05pmf mode=0 n=2 itype=1 p=0 param=0.3 init=1 var=1 r=13*0 e=0 en=0 x=2*0", "e"),
        ("g05xef bgord=3 t0=0 tend=4 ntimes=3 intime=1 2 3 nmove=0 move=0 times=3*0", "move"),
    ],
)
def test_an_array_that_is_not_used_may_be_null(server, calls, unused):
    name, arguments = _after(Caller(server, ORDERS[0]), SEEDING).prepare(*parse(calls))
    with_it, without = server.call(name, arguments), server.call(name, arguments | {unused: None})
    assert (with_it.code, without.code) == ("NE_NOERROR", "NE_NOERROR"), without.message
    assert all(np.array_equal(with_it.arguments[key], without.arguments[key]) for key in arguments.keys() - {unused})


def test_in_every_branch_a_null_array_is_refused_or_makes_no_difference(server):
    for recipe in RECIPES.values():
        for label, calls in recipe.branches.items():
            caller = _after(Caller(server, ORDERS[1]), SEEDING)
            for call in calls:
                name, arguments = caller.prepare(call)
                usual = caller.make(call)
                for array in {p.name for p in PROTOTYPES[name].parameters if p.is_pointer}:
                    answer = server.call(name, arguments | {array: None})
                    if "null" in answer.message or array in OPTIONAL.get(name, "").split():
                        continue
                    assert answer.code == usual.code, (name, label, array, answer.message)
                    for key, value in (answer.arguments | {array: arguments[array]}).items():
                        assert value is None or value.tobytes() == usual.arguments[key].tobytes(), (name, array, key)


def test_a_failed_allocation_is_reported(server):
    *before, last = GOOD["g05rzc"]
    name, arguments = _after(Caller(server, "Nag_RowMajor"), before).prepare(last)
    vast = dict.fromkeys(("m", "pdc", "pdx", "lr"), np.array([2**31 - 1], server.integer))
    assert _refusal(server, name, arguments | vast).code == "NE_ALLOC_FAIL"


def test_a_value_outside_its_enum_is_refused_by_name(server):
    for name, arguments, parameter in _good_uses(server, ORDERS[0]):
        if parameter.kind not in ENUMS or parameter.kind == "Boolean":
            continue
        stranger = "Nag_Basic" if parameter.kind != "BaseRNG" else "Nag_RowMajor"
        # A program that passes Fortran's 1 or 2 must not get some member by chance.
        for value in (NO_MEMBER, 1, 2, server.values[stranger], 2**31 - 1, -(2**31)):
            answer = _refusal(server, name, arguments | {parameter.name: np.array([value], np.int32)})
            assert answer.code == "NE_BAD_PARAM", (name, parameter.name, value, answer.message)
            assert re.search(rf"\b{parameter.name} = ({value}|{stranger})\b", answer.message), (name, answer.message)


@pytest.mark.parametrize("order", ORDERS)
def test_a_short_stride_is_refused_by_name(server, order):
    for name, arguments, parameter in _good_uses(server, order):
        if not parameter.name.startswith(("pd", "sd")):
            continue
        for value in (arguments[parameter.name][0] - 1, 0, -1, np.iinfo(server.integer).min):
            answer = _refusal(server, name, arguments | {parameter.name: np.array([value], server.integer)})
            assert answer.code in ("NE_INT", "NE_INT_2", "NE_ARRAY_SIZE"), (name, parameter.name, answer[:2])
            assert re.search(rf"\b{parameter.name} = {value}\b", answer.message), (name, answer.message)


@pytest.mark.parametrize(("genid", "length"), [(1, 17), (2, 21), (3, 1260), (4, 29), (6, 61)])
def test_the_length_query_needs_no_state(server, genid, length):
    for text in (f"g05kff genid={genid} subid=1 seed=1 lseed=1", f"g05kgf genid={genid} subid=1"):
        name, arguments = Caller(server, ORDERS[0]).prepare(*parse(f"{text} state=0 lstate=-1"))
        answer = server.call(name, arguments | {"state": None})
        assert (answer.code, answer.arguments["lstate"][0]) == ("NE_NOERROR", length)
        short = {"state": np.zeros(16, server.integer), "lstate": np.array([16], server.integer)}
        assert _names(_refusal(server, name, arguments | short).message, "lstate")
