"""What all the methods of Generator share: NumPy's signatures, size, out, dtype and broadcasting."""

import inspect
import re
import sys

import numpy as np
import pytest
from support.fortran import execute, run_python

from pyshim import G05Error, Generator, g05

CONTINUOUS = {
    "beta": (2.0, 3.0),
    "cauchy": (1.0, 2.0),
    "chisquare": (3.0,),
    "exponential": (2.0,),
    "f": (3.0, 5.0),
    "gamma": (2.5, 2.0),
    "gumbel": (1.0, 2.0),
    "laplace": (1.0, 2.0),
    "logistic": (1.0, 2.0),
    "lognormal": (1.0, 0.5),
    "noncentral_chisquare": (3.0, 2.0),
    "noncentral_f": (3.0, 5.0, 2.0),
    "normal": (1.0, 2.0),
    "pareto": (3.0,),
    "power": (3.0,),
    "random": (),
    "rayleigh": (2.0,),
    "standard_cauchy": (),
    "standard_exponential": (),
    "standard_gamma": (0.5,),
    "standard_normal": (),
    "standard_t": (4.0,),
    "triangular": (1.0, 3.0, 7.0),
    "uniform": (1.0, 3.0),
    "vonmises": (1.0, 2.0),
    "wald": (1.0, 2.0),
    "weibull": (1.5,),
    "zipf": (2.0,),
}
REAL = [name for name in CONTINUOUS if name != "zipf"]
WITH_PARAMETERS = [name for name, parameters in CONTINUOUS.items() if parameters]


def draw(name, *parameters, **options):
    return getattr(Generator(7), name)(*(parameters or CONTINUOUS[name]), **options)


@pytest.mark.parametrize("name", [name for name in dir(np.random.Generator) if not name.startswith("_")])
def test_every_method_and_parameter_of_numpy_is_there(name):
    ours, theirs = getattr(Generator, name), getattr(np.random.Generator, name)
    assert ours is not theirs
    assert ours.__doc__
    if not callable(theirs) or not hasattr(theirs, "__code__"):  # An old NumPy's methods have no signatures.
        return
    ours = inspect.signature(ours).parameters
    for place, parameter in enumerate(inspect.signature(theirs).parameters.values()):
        # `method` chooses among NumPy's algorithms, and ours are others. An invalid covariance is an error here.
        assert ours[parameter.name].default == parameter.default or parameter.name in ("method", "check_valid")
        if parameter.kind is not parameter.KEYWORD_ONLY:
            assert list(ours)[place] == parameter.name
            assert ours[parameter.name].kind is parameter.POSITIONAL_OR_KEYWORD


@pytest.mark.parametrize("name", CONTINUOUS)
@pytest.mark.parametrize("size", [None, (), 0, 3, np.int8(3), (2, 0), [2, 3]])
def test_results_have_numpys_type_and_shape(name, size):
    ours = draw(name, size=size)
    theirs = getattr(np.random.default_rng(0), name.replace("cauchy", "normal"))(*CONTINUOUS[name], size=size)
    assert (type(ours), np.shape(ours), np.result_type(ours)) == (
        type(theirs),
        np.shape(theirs),
        np.result_type(theirs),
    )


@pytest.mark.parametrize("name", REAL)
def test_float32_and_any_out_get_the_same_values(name):
    n = 70_000
    expected = draw(name, size=n)
    narrow = draw(name, size=n, dtype=np.float32)
    assert narrow.dtype == np.float32
    np.testing.assert_allclose(narrow, expected, rtol=2**-23)
    for out in (np.empty(n), np.empty(2 * n)[::2], np.empty((7, n // 7), order="F")):
        assert draw(name, out=out) is out
        np.testing.assert_array_equal(out.ravel(), expected)


def test_float32_never_reaches_the_open_end():
    assert Generator(1).uniform(1.0, 1 + 2**-22, 1000, dtype=np.float32).max() == np.float32(1 + 2**-23)


@pytest.mark.parametrize("name", WITH_PARAMETERS)
@pytest.mark.parametrize("n", [5, 600])
def test_array_parameters_give_the_values_of_one_call_each(name, n):
    for varied in range(len(CONTINUOUS[name])):
        parameters = list(CONTINUOUS[name])
        parameters[varied] *= np.linspace(0.6, 1.4, n)
        method = getattr(Generator(7), name)
        expected = [method(*each[:-1]) for each in np.broadcast(*parameters, np.zeros((2, n)))]
        np.testing.assert_array_equal(draw(name, *parameters, size=(2, n)), np.reshape(expected, (2, n)))


@pytest.mark.parametrize("name", ["gamma", "normal", "uniform", "wald"])
def test_a_column_of_parameters_gives_the_values_of_one_call_a_row(name):
    method, column = getattr(Generator(7), name), np.array([[0.5], [0.5], [2.0]])
    expected = [method(first, 3.0, size=500) for first in column[:, 0]]
    np.testing.assert_array_equal(draw(name, column, 3.0, size=(3, 500)), expected)


def test_an_interval_of_neighbouring_doubles_keeps_its_open_end():
    low = np.linspace(1, 2, 1000)
    np.testing.assert_array_equal(draw("uniform", low, np.nextafter(low, 3)), low)


@pytest.mark.parametrize("dtype", [np.int64, np.uint64, "i1", int, bool, np.bool_])
def test_one_integer_has_numpys_type(dtype):
    assert type(Generator(1).integers(2, dtype=dtype)) is type(np.random.default_rng(1).integers(2, dtype=dtype))


def test_a_dirichlet_weight_may_be_zero():
    x = Generator(1).dirichlet([2.0, 0.0, 3.0], (4, 5))
    np.testing.assert_array_equal(x, np.insert(Generator(1).dirichlet([2.0, 3.0], (4, 5)), 1, 0, axis=-1))
    with pytest.raises(G05Error, match="not all 0"):
        Generator(1).dirichlet([0, 0])


def test_out_may_be_a_parameter():
    loc = np.arange(1000.0)
    expected = draw("normal", loc, 1.0)
    np.testing.assert_array_equal(draw("normal", loc, 1.0, out=loc), expected)


@pytest.mark.parametrize("name", WITH_PARAMETERS)
@pytest.mark.parametrize("n", [1, 1000])
def test_a_bad_parameter_is_named_and_leaves_the_state(name, n):
    rng = Generator(1)
    method = getattr(rng, name)
    for place, label in zip(range(len(CONTINUOUS[name])), inspect.signature(method).parameters, strict=False):
        for bad in (np.nan, np.inf, -np.inf):
            parameters = list(CONTINUOUS[name])
            parameters[place] = bad if n == 1 else [parameters[place]] * n + [bad]
            with pytest.raises(G05Error, match=rf"\b{label} = "):
                method(*parameters)
    np.testing.assert_array_equal(rng.state, Generator(1).state)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"size": -1}, "must not be negative"),
        ({"size": 2.5}, "size = 2.5"),
        ({"size": (2, "3")}, "must be an integer"),
        ({"loc": [1, 2], "size": 3}, "do not broadcast"),
        ({"loc": "0"}, "must be real"),
        ({"loc": 1j}, "must be real"),
        ({"dtype": int}, "float64 or float32"),
        ({"out": np.empty(3), "size": 4}, "out has shape"),
        ({"out": np.empty(3, np.int64)}, "float64 or float32"),
        ({"out": np.broadcast_to(0.0, 3)}, "writeable"),
        ({"out": [0.0]}, "writeable array"),
    ],
)
def test_a_bad_request_is_refused(options, message):
    with pytest.raises(G05Error, match=message):
        Generator(1).normal(**options)


def test_out_may_not_be_the_state():
    rng = Generator(1)
    with pytest.raises(G05Error, match="overlaps"):
        rng.random(out=rng.state[:16].view(float))


@pytest.mark.parametrize("size", [2**62, (2**40, 2**40), 2**70])
def test_an_impossible_size_is_a_memory_error(size):
    with pytest.raises(MemoryError):
        Generator(1).random(size)


@pytest.mark.parametrize("size", [None, 5000])
@pytest.mark.parametrize(("place", "word"), [(0, 10**9), (1, 0), (2, 77)])
def test_a_state_damaged_later_is_refused(place, word, size):
    rng = Generator(1)
    rng.state[place] = word
    with pytest.raises(G05Error, match="corrupt"):
        rng.normal(size=size)
    assert repr(rng) == "<Generator with a corrupt state>"


def test_methods_and_routines_take_turns_on_one_array():
    state = g05.g05kff(1, 1, [1762543])
    rng = Generator.from_state(state)
    values = [rng.random(), *g05.g05saf(2, state), *rng.random(2)]
    assert np.round(values, 4).tolist() == [0.6364, 0.1065, 0.7460, 0.7983, 0.1046]  # The example of G05SAF's manual.


def test_the_import_loads_nothing_heavy(tmp_path):
    loaded = run_python(
        tmp_path, "import sys, pyshim; pyshim.Generator(1).normal(); print(*sys.modules)"
    ).stdout.split()
    assert not {"scipy", "dask", "matplotlib", "IPython", "pyshim.rand"} & set(loaded)


def test_without_the_extras_help_works_and_each_is_named(tmp_path):
    code = """
        import pydoc, sys
        sys.modules.update(dict.fromkeys(["scipy", "dask", "IPython", "matplotlib"]))
        import pyshim
        assert "save_state" in pydoc.plain(pydoc.render_doc(pyshim))
        for use in (lambda: pyshim.qmc, pyshim.dask.Generator, lambda: pyshim.load_ipython_extension(None)):
            try:
                use()
            except ImportError as error:
                print(error)
    """
    assert re.findall(r"\[(\w+)\]", run_python(tmp_path, code).stdout) == ["scipy", "dask", "notebook"]


def test_a_long_permutation_has_every_position():
    np.testing.assert_array_equal(np.sort(Generator(1).permutation(200_001)), np.arange(200_001))


@pytest.mark.skipif(np.lib.NumpyVersion(np.__version__) < "2.2.0", reason="np.floating needs an argument there")
def test_the_types_tell_scalars_from_arrays(tmp_path):
    (tmp_path / "use.py").write_text(
        """
from typing import assert_type
import numpy as np
from numpy.typing import NDArray
import pyshim

rng = pyshim.Generator(1).spawn(1)[0]
assert_type(rng.random(), float)
assert_type(rng.normal(1, scale=2.0), float)
assert_type(rng.integers(1, 7), np.integer)
assert_type(rng.discrete([0.5, 0.5]), int)
assert_type(rng.bernoulli(), bool)
assert_type(rng.random(3), NDArray[np.floating])
assert_type(rng.normal([1.0, 2.0]), NDArray[np.floating])
assert_type(rng.gamma(2.0, out=np.empty(3)), NDArray[np.floating])
assert_type(rng.poisson(2.0, size=(2, 3)), NDArray[np.integer])
assert_type(rng.bit_generator, pyshim.BitGenerator)
theirs: np.random.Generator = rng
pyshim.Generatr  # type: ignore[attr-defined]
assert_type(pyshim.rand.dist_exp(3, 1.0, pyshim.rand.init_repeat(1, [5])), NDArray[np.float64])
assert_type(pyshim.Generator.from_state(pyshim.load_state("a.npy")), pyshim.Generator)
rng.normal(mean=1.0)  # type: ignore[call-overload]
"""
    )
    (tmp_path / "mypy.ini").write_text("[mypy]\nstrict = True\n[mypy-scipy.*,IPython.*]\nfollow_imports = skip\n")
    execute(sys.executable, "-m", "mypy", "--cache-dir", "/dev/null", "use.py", cwd=tmp_path)


def _each_cases():
    source = np.random.default_rng(5)

    def spread(low, high, specials=()):
        values = np.exp(source.uniform(np.log(low), np.log(high), 3000))
        if specials:
            values[source.integers(0, 3000, 100)] = source.choice(specials, 100)
        return values

    good, bad = (spread(1, 3000).astype(int) - 1 for _ in range(2))
    return [
        ("gamma", spread(1, 30), 2.5),
        ("gamma", spread(1e-3, 1e9, [1.0]), spread(1e-9, 1e9)),
        ("gamma", spread(0.2, 5)[:60], spread(1, 2)[:50, None]),
        ("beta", spread(1, 1e14, [2.0]), spread(1, 1e3, [2.0])),
        ("beta", spread(0.01, 3, [0.5, 0.7, 1.0]), spread(0.2, 3, [0.5, 0.7, 1.0])),
        ("negative_binomial", spread(1e-3, 1e5), spread(0.01, 1, [1.0])),
        ("hypergeometric", good, bad, source.integers(0, good + bad + 1)),
        ("hypergeometric", good * 10**11, bad * 10**11 + 200, spread(1, 200).astype(int)),
    ]


@pytest.mark.parametrize("engine", ["philox", "basic", "mt19937"])
@pytest.mark.parametrize("case", _each_cases(), ids=lambda case: case[0])
def test_long_arrays_of_shapes_give_the_values_of_one_call_for_each(case, engine):
    name, *parameters = case
    rng, twin = Generator(3, engine), Generator(3, engine)
    found = getattr(rng, name)(*parameters)
    assert found.ravel().tolist() == [getattr(twin, name)(*each) for each in np.broadcast(*parameters)]
    assert np.array_equal(rng.state, twin.state)
