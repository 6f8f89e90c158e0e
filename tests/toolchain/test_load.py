"""`pyshim.load`."""

import contextlib
import inspect
import io
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import pyshim
from pyshim import g05

HERE = Path(__file__).parent


@pytest.fixture(scope="module")
def model(cache_dir):
    return pyshim.load(HERE / "old_model.f", [HERE / "new_model.f90"], flags="-fcheck=all,no-array-temps")


def uniforms(seed, n):
    """The basic generator, in exact arithmetic."""
    return [1 - (2 * seed + 1) * 13 ** (13 * (i + 2)) % 2**59 / 2**59 for i in range(n)]


def generator():
    return pyshim.Generator(42, engine="basic")


def test_a_state_without_intent_advances_in_place(model):
    rng, expected = generator(), uniforms(42, 4)
    assert model.step(rng.state) == pytest.approx(sum(expected[:3]), abs=1e-15)
    assert rng.random() == pytest.approx(expected[3], abs=1e-15)


def test_a_state_may_be_longer_than_declared_but_not_shorter(model):
    rng, twin = (pyshim.Generator(1, engine="mt19937") for _ in range(2))
    x = np.empty(5)
    model.fill(rng.state, x)
    assert x.tolist() == twin.random(5).tolist()
    with pytest.raises(ValueError, match="state has 16 elements, but is declared with 17"):
        model.fill(rng.state[:16], x)


def read_only(state):
    state.flags.writeable = False
    return state


@pytest.mark.parametrize(
    "spoil", [list, lambda s: s.astype(np.int64), lambda s: s.astype(">i4"), lambda s: s.repeat(2)[::2], read_only]
)
def test_an_array_that_would_be_copied_is_refused_with_the_cure(model, spoil):
    with pytest.raises((TypeError, ValueError), match=r"state is changed in place.*dtype='int32'"):
        model.step(spoil(generator().state.copy()))


def test_a_matrix_is_changed_in_place_only_in_fortran_order(model):
    a = np.ones((2, 3), np.float32, order="F")
    model.double(a)
    assert (a == 2).all()
    with pytest.raises(ValueError, match="order='F'"):
        model.double(np.ones((2, 3), np.float32))


def test_an_array_that_is_only_read_is_converted_without_loss(model):
    assert model.isum([1, -2, 3]) == 6
    with pytest.raises(ValueError, match="k holds 4294967296"):
        model.isum([2**32])
    with pytest.raises(TypeError, match="k must hold int32"):
        model.isum([1.5])


def test_fortrans_own_argument_list_works_too(model):
    x = np.empty(2)
    model.FILL(2, generator().state, x)
    assert x == pytest.approx(uniforms(42, 2), abs=1e-15)
    assert model.step(generator().state, 0.0) == model.step(generator().state)
    assert model.isum([1, 2], 2) == model.isum(k=[1, 2], len=2) == 3
    assert str(inspect.signature(model.fill)) == "(state, x, *, n=None)"
    with pytest.raises(TypeError, match="lacks the argument 'x'"):
        model.fill(generator().state)


def test_changed_scalars_are_returned(model):
    assert model.bump(1, lambda_=2) == 3
    assert model.reset() is None
    assert model.parse("12", word="    ") == (12, b"0012")
    assert model.parse(" ", word="    ")[0] == -1
    assert model.direct(2.0) == -2
    g05.g05cbf(0)
    assert model.pick() == pytest.approx(1 - uniforms(0, 1)[0], abs=1e-15)


@pytest.mark.parametrize(
    ("value", "message"), [(1.5, "an integer"), (2**31, "does not fit"), ([1, 2], "single number")]
)
def test_scalars_are_not_truncated(model, value, message):
    with pytest.raises((TypeError, ValueError), match=f"kount .*{message}"):
        model.bump(value, 1)


def test_the_hidden_stream_and_common_blocks_are_shared(model):
    g05.g05cbf(0)
    model.tally.ndraws = 10
    drawn = [model.draw(), g05.g05caf(), model.draw()]
    assert drawn == pytest.approx([1 - u for u in uniforms(0, 3)], abs=1e-15)
    assert model.tally.ndraws == 12


def test_modules_keep_their_kinds_and_variables(model):
    walk, rng, expected = model.walk, generator(), uniforms(42, 3)
    walk.drift = 2.0
    assert walk.advance(rng.state, 1.0) == pytest.approx(3 + expected[0], abs=1e-15)
    assert walk.path == pytest.approx([3 + expected[0]], abs=1e-15)
    assert walk.draws(2, rng.state) == pytest.approx(expected[1:], abs=1e-15)
    assert walk.total([[0.1, 5], [0.2, 5]]) == 0.1 + 0.2
    assert walk.scaled(0.1 + 2j, True) == -0.1 - 2j
    assert walk.big(2**60) == 2**60 + 1
    assert walk.apply(lambda t: t / 3, 1.0) == 1 / 3
    with pytest.raises(AttributeError, match="no variable 'drfit'"):
        walk.drfit = 1


def test_what_cannot_be_wrapped_says_why(model):
    for holder, name, reason in [
        (model.walk, "hold", "derived type"),
        (model.walk, "maybe", "OPTIONAL"),
        (model, "jump", "alternate returns"),
        (model.walk, "hidden", "has no 'hidden'"),
    ]:
        with pytest.raises(AttributeError, match=reason):
            getattr(holder, name)


def printed_by(function, *arguments):
    with contextlib.redirect_stdout(io.StringIO()) as output:
        function(*arguments)
    return output.getvalue()


def test_output_reaches_a_replaced_stdout(model):
    assert printed_by(model.say, 20_000).splitlines() == [f"LINE{i:7}" for i in range(1, 20_001)]


def test_a_hard_failure_raises_even_inside_a_print_statement(model):
    for _ in range(40):
        with pytest.raises(pyshim.G05Error, match="GENID") as caught:
            model.die(1)
    assert (caught.value.routine, caught.value.ifail) == ("g05kff", 1)
    assert printed_by(model.say, 1) == "LINE      1\n"


@pytest.mark.parametrize(
    ("how", "message"),
    [
        (2, "STOP$"),
        (3, "STOP NO CONVERGENCE"),
        (4, "ERROR STOP 4"),
        (5, r"EXIT\(5\)"),
        (6, r"old_model\.f.*absent\.dat"),
        (7, "Bad integer"),
        (8, "out of bounds"),
    ],
)
def test_stops_and_run_time_errors_raise(model, how, message):
    with pytest.raises(RuntimeError, match=message):
        model.die(how)
    assert model.die(0) is None


def test_a_callback_gets_fortrans_list_and_fills_its_arrays(model):
    def slope(n, y, d):
        d[:] = n * y

    y = np.array([1.0, 2.0])
    model.euler(slope, y)
    assert y.tolist() == [3, 6]


def test_callbacks_nest_and_may_raise(model):
    assert model.twice(lambda x: x * x, 0.1) == 0.1**2 + 0.2**2
    with pytest.raises(ZeroDivisionError):
        model.show(lambda x: 1 / 0)
    with pytest.raises(pyshim.G05Error):
        model.twice(lambda x: model.bad(), 1.0)
    with pytest.raises(pyshim.G05Error):
        model.after(lambda: (model.reset(), g05.g05caf()))
    assert printed_by(model.show, lambda x: 2.5).split() == ["VALUE", "2.50000000"]


def test_default_kinds_follow_the_flags_and_odd_names_load(write):
    write(
        "-my 'wide' model.F",
        """
        FUNCTION FIRST(ISEED)
        INTEGER STATE(17)
        L = 17
        IFAIL = 0
        CALL G05KFF(1, 1, ISEED, 1, STATE, L, IFAIL)
        CALL G05SAF(1, STATE, FIRST, IFAIL)
        END
        FUNCTION NEXT(N)
        NEXT = N + STEP
        END
        """,
    )
    wide = pyshim.load("-my 'wide' model.F", flags=["-fdefault-real-8", "-DSTEP=1"], integer_8=True)
    assert wide.first(42) == pytest.approx(uniforms(42, 1)[0], abs=1e-15)
    assert wide.next(2**40) == 2**40 + 1


def test_a_source_with_nothing_to_wrap_loads(write):
    assert dir(pyshim.load(write("empty.f", ""))) == []


def test_build_failures_name_the_cause(write):
    with pytest.raises(pyshim.BuildError, match=r"bad\.f:2:"):
        pyshim.load(write("bad.f", "SUBROUTINE S\nX = = 1\nEND"))
    with pytest.raises(pyshim.BuildError, match=r"E04UCF is called, but.*NAG"):
        pyshim.load(write("lacking.f", "SUBROUTINE S\nCALL E04UCF\nEND"))


def test_order_of_output_ctrl_c_and_the_limit_of_parallel_regions(write):
    write(
        "team.f90",
        """
        subroutine chatter(pid)
            integer :: pid
            print "(a)", "second"
            call kill(pid, 2)
            do
                write (*, "(a)", advance="no") ""
            end do
        end
        subroutine team
            !$omp parallel num_threads(2)
            !$omp master
            stop 3
            !$omp end master
            !$omp end parallel
        end
        """,
    )
    script = """if True:
        import os, signal, pyshim
        signal.signal(signal.SIGINT, signal.default_int_handler)
        model = pyshim.load("team.f90", flags="-fopenmp")
        print("first")
        try:
            model.chatter(os.getpid())
        except KeyboardInterrupt:
            print("third")
        model.team()
    """
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=300)
    assert (done.stdout.split(), done.stderr.strip(), done.returncode) == (["first", "second", "third"], "STOP 3", 3)


def test_all_missing_routines_are_named_with_their_cures(write):
    with pytest.raises(pyshim.BuildError) as caught:
        pyshim.load(write("lacking.f", "SUBROUTINE S\nCALL READIN\nCALL DGGSVD3\nCALL PLOTIT\nEND"))
    lines = str(caught.value).splitlines()
    assert [line.split()[0] for line in lines] == ["DGGSVD3", "PLOTIT", "READIN"]
    assert "-llapack" in lines[0]


AWKWARD = """
    subroutine apply(f, x)
        double precision, external :: f
        double precision, intent(inout) :: x(:)
        double precision item
        item = x(1)
        x(1) = f(item)
    end
    subroutine words(given, kept, codes)
        character(4), intent(in) :: given(2)
        character(3) :: kept(2)
        integer, intent(out) :: codes(14)
        codes = transfer(given(1) // given(2) // kept(1) // kept(2), [0_1])
        kept(1) = "x"
    end
    function dot(n, x, y, a)
        real x(n), y(n), a(2, 3)
        dot = sum(x * y) + a(1, 1)
    end
    function evaluate(f, x)
        external f
        real table(2)
        y = -1
        do i = 1, 1
            call f(x, y, table, i)
        end do
        evaluate = y + 100 * table(2)
    end
    function declared(f)
        interface
            subroutine f(out, in, flag)
                real, intent(out) :: out
                real, intent(in) :: in
                integer, intent(inout) :: flag
            end
        end interface
        x = 2
        iflag = 7
        call f(y, x, iflag)
        declared = y + 10 * x + 100 * iflag
    end
    subroutine attempt(k)
        integer, intent(in) :: k
        logical is_open
        real, allocatable :: a(:, :), b(:, :), c(:, :)
        allocate (a(40, 50), b(60, 40), source=1.0)
        if (k == 1) pause "mesh"
        if (k == 2) flush (77)
        if (k == 3) inquire (unit=2 - k, opened=is_open)
        if (k == 4) c = matmul(a, b)
        if (k == 5) c = spread(a(:, 1), k, 2)
        if (k == 6) call abort
        if (k == 7) print *, noisy()
        if (allocated(c)) print *, c(1, 1)
    end
    function noisy()
        print *, 1
        noisy = 1
    end
"""


@pytest.fixture(scope="module")
def awkward(cache_dir, tmp_path_factory):
    path = tmp_path_factory.mktemp("awkward") / "awkward.f90"
    path.write_text(AWKWARD)
    return pyshim.load(path)


def test_a_routine_whose_wrapper_fails_is_left_out_alone(awkward):
    with pytest.raises(AttributeError, match="apply is not wrapped, because its wrapper does not build"):
        _ = awkward.apply
    assert "apply is left out" in awkward.__doc__


def test_arrays_of_text_are_padded_with_blanks(awkward):
    kept = np.array([b"a", b"bc"], "S3")
    assert bytes(awkward.words(["UP", "DOWNS"], kept).tolist()) == b"UP  DOWNa  bc "
    assert kept.tolist() == [b"x  ", b"bc "]
    with pytest.raises(TypeError, match="dtype='S3'"):
        awkward.words(["UP", "DOWN"], np.array([b"a", b"b"]))


def test_a_wrong_shape_names_its_argument(awkward):
    with pytest.raises(ValueError, match=r"y has shape \(3,\), but is y\(n\), with n = 2 by the shape of x"):
        awkward.dot([1, 2], [1, 2, 3], np.ones((2, 3)))
    with pytest.raises(ValueError, match=r"a has shape \(3, 2\), but is a\(2, 3\)"):
        awkward.dot([1], [1], np.ones((3, 2)))


def test_a_callbacks_outputs_arrive(awkward):
    def in_place(x, y, table):
        y[...], table[:] = x * x, 2

    assert awkward.evaluate(in_place, 3) == 209
    assert awkward.evaluate(lambda x: (x * x, [0, 2]), 3) == 209
    assert awkward.declared(lambda _, x: x + 1) == 723
    assert awkward.declared(lambda _, x, flag: (x + 1, flag + 1)) == 823
    with pytest.raises(ValueError, match=r"gave shape \(3,\) for table"):
        awkward.evaluate(lambda x: [1, 2, 3], 3)
    with pytest.warns(pyshim.G05Warning, match="does not fit its outputs"):
        awkward.declared(lambda: (1, 2, 3))


@pytest.mark.parametrize(
    ("how", "message"),
    list(enumerate(["PAUSE mesh", "FLUSH", "Inquire", "MATMUL", "spread", "ABORT", "recursive I/O"], 1)),
)
def test_every_error_of_the_run_time_raises_again_and_again(awkward, how, message):
    for _ in range(3):
        with pytest.raises(RuntimeError, match=message):
            awkward.attempt(how)
    assert awkward.attempt(0) is None


def test_ofast_leaves_the_process_its_subnormal_numbers(write):
    assert pyshim.load(write("half.f90", "function half(x)\nhalf = x / 2\nend"), flags="-Ofast").half(3) == 1.5
    assert sys.float_info.min / 2 * 2 == sys.float_info.min
