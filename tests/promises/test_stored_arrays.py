"""STATE, R, IREF, RCOMM and saved seeds, as earlier releases wrote them, still give the results that they gave."""

import contextlib
import json

import numpy as np
import pytest
from promises.pins import FOLDER, pinned
from trust import recipes
from trust.calls import ROUTINES, Call, tags
from trust.foreign import invoke

from pyshim import G05Error, Generator, _state, g05
from pyshim._catalogue import routines

#: They take the system's entropy or clock, redirect messages, or give nothing back.
UNREPEATABLE = ("g05ccf", "g05cce", "g05kcf", "g05kgf", "x04aaf", "x04abf")
UNREPEATABLE += ("erset", "iwkin", "umach", "wrirn", "wrrrn", "dwrrrn", "x05baf")
#: The signs of their vectors are those of the system's LAPACK.
UNREPEATABLE += ("f02eaf", "f02ebf", "f02faf", "f02wef")


def can_be_recorded(routine):
    beyond_json = any(argument.type in ("callback", "complex") for argument in routine.arguments)
    return not (routine.name in UNREPEATABLE or routine.name not in ROUTINES or beyond_json)


def results_of(name, arguments):
    """What a call gives after a fixed seeding of the hidden streams. Layouts may move on, so they are left out."""
    for setter, values in [("g05zaf", "O"), ("g05cbf", 7), ("rnopt", 1), ("rnset", 7)]:
        invoke(routines()[setter], {routines()[setter].arguments[0].name: values})
    routine = routines()[name]
    arguments = {key: np.array(value).T if isinstance(value, list) else value for key, value in arguments.items()}
    outcome = invoke(routine, arguments)
    outputs = {"result", *(a.name for a in routine.arguments if a.intent != "in")}
    outputs -= {*recipes.KEPT, *tags(name, "work")} - ({"r"} if routine.vendor == "imsl" else set())
    return {key: value.T.tolist() for key, value in outcome.values.items() if key in outputs}


def record_calls(name):
    """The smallest call in each MODE."""
    smallest = {}
    for case in range(40):
        arguments = {key: np.asarray(value).T.tolist() for key, value in Call(name, case).values.items()}
        if arguments.get("n", 2) >= 2:
            mode = arguments.get("mode")
            smallest[mode] = min(smallest.get(mode, arguments), arguments, key=lambda values: len(str(values)))
    return json.dumps([[arguments, results_of(name, arguments)] for arguments in smallest.values()])


def test_every_entry_repeats_its_recorded_calls():
    names = [name for name, routine in routines().items() if can_be_recorded(routine)]
    for name, calls in pinned("calls.txt.gz", names, record_calls).items():
        assert json.loads(calls), name
        for arguments, expected in json.loads(calls):
            results = results_of(name, arguments)
            # What passes through the system's libraries may round to a neighbouring single.
            routine = routines()[name]
            is_rounded = not routine.stream and "single" in (routine.returns, *(a.type for a in routine.arguments))
            close = {"rtol": 1e-6, "atol": 1e-7} if is_rounded else {"rtol": 1e-9, "atol": 1e-13}
            for key, value in expected.items():
                np.testing.assert_allclose(results[key], value, **close, err_msg=f"{key} of {name}")


def record_state(key):
    engine, history = key.split()
    rng = Generator(43, engine)
    rng.random(1001)
    if history == "leapfrogged":
        with contextlib.suppress(G05Error):
            g05.g05khf(3, 2, rng.state)
    return json.dumps([rng.state.tolist(), g05.g05saf(700, rng.state)[::77].tolist()])


@pytest.mark.filterwarnings("ignore::pyshim.G05Warning")
def test_a_stored_state_of_every_engine_goes_on():
    keys = [f"{engine} used" for engine in _state.ENGINES] + [f"{e} leapfrogged" for e in _state.MAIN_ENGINES]
    for key, stored in pinned("states.txt.gz", keys, record_state).items():
        words, uniforms = json.loads(stored)
        assert g05.g05saf(700, np.array(words, np.int32))[::77].tolist() == uniforms, key


@pytest.mark.parametrize(("name", "tolerance"), [("g05hdf", 1e-12), ("g05hde", 1e-5)])
def test_a_series_from_before_the_correction_of_its_normals_goes_on(name, tolerance):
    """The first release stored REF after these terms. What follows must obey the model from there."""
    stored = json.loads((FOLDER / "released_ref.json").read_text())[name]
    phi, theta, mean = np.array([[0.5, 0.25], [0, -0.375]]), np.array([[0.25, 0], [0.375, 0.125]]), np.array([5, 9])
    n, ref = 20, np.array(stored["ref"])
    sizes = {"k": 2, "ip": 1, "iq": 1, "lpar": 10, "ik": 2, "n": n, "lref": ref.size, "liwork": 1}
    unread = {"mean": "Z", "par": np.zeros(10), "qq": np.zeros((2, 2)), "w": np.zeros((2, n)), "iwork": np.zeros(1)}
    g05.g05zaf("O")
    g05.g05cbf(7)
    normals = np.array([g05.g05ddf(0, 1) for _ in range(2 * n)]).reshape(n, 2)
    g05.g05cbf(7)
    outcome = invoke(routines()[name], {"mode": "C", "ref": ref, "ifail": 1, **sizes, **unread})
    assert outcome.ifail == 0
    w = np.vstack([stored["last_terms"], outcome.values["w"].T]) - mean
    shocks = w[1:] - w[:-1] @ phi.T
    for t in range(1, len(shocks)):
        shocks[t] += theta @ shocks[t - 1]
    root = np.linalg.lstsq(normals, shocks[-n:], rcond=None)[0]
    np.testing.assert_allclose(normals @ root, shocks[-n:], atol=tolerance)
    np.testing.assert_allclose(root.T @ root, [[3, 1], [1, 2]], atol=tolerance)
