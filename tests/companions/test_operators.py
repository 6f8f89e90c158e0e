"""LINEAR_OPERATORS, LIN_SOL_GEN and LIN_SOL_SELF, from Fortran programs that trap floating-point exceptions."""

import itertools

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support.fortran import build, run

FLAGS = ("-ffpe-trap=invalid,zero,overflow", "-ffree-line-length-none")
RNG = np.random.default_rng(14)
#: Eighths are exact in either precision.
SHAPES = {"q": (3, 3), "w": (2, 3), "t": (5, 3), "h": (3, 5), "v": (3,), "u": (5,), "c": (3, 3, 2), "e": (3, 3, 2)}
ARRAYS = {name: RNG.integers(-40, 40, shape) / 8 for name, shape in SHAPES.items()}
ARRAYS["z"] = np.arange(1.0, 10).reshape(3, 3)  # singular, and yet no pivot need be 0
ARRAYS["p"] = ARRAYS["t"].T @ ARRAYS["t"]
ARRAYS["r"] = np.stack([ARRAYS["p"], ARRAYS["p"] + np.eye(3)], axis=-1)
Q, P, H = (ARRAYS[name] for name in "qph")


def pinv(a):
    return np.linalg.pinv(a, 1e-12)


BINARY = {
    "x": (np.matmul, "wh qv vh ce vv"),
    "tx": (lambda a, b: a.T @ b, "hq tu ut ce vv"),
    "xt": (lambda a, b: np.outer(a, b) if a.ndim + b.ndim == 2 else a @ b.T, "wt tv vt ce vu"),
    "ix": (lambda a, b: pinv(a) @ b, "qh hq zq tu hv ce"),
    "xi": (lambda a, b: a @ pinv(b), "wq wt wz vt uh ce"),
}
UNARY = {
    ".t.": (np.transpose, "wc"),
    ".i.": (pinv, "qwtzc"),
    "chol": (lambda a: np.linalg.cholesky(a).T, "pr"),
    "cond": (np.linalg.cond, "qtwc"),
    "diag": (np.diag, "v"),
    "diagonals": (np.diag, "wtc"),
}


def program(module, statements):
    """Each array is declared as sNAME and dNAME."""
    lines = [f"use {name}" for name in module.split()] + ["implicit none"]
    for (name, a), (letter, kind) in itertools.product(ARRAYS.items(), [("s", 4), ("d", 8)]):
        extents = str(list(a.shape))[1:-1]
        lines.append(f"real({kind}) :: {letter}{name}({extents}) = reshape({a.ravel('F').tolist()}, [{extents}])")
    return "\n".join([*lines, *statements, "end"])


def show(expression):
    return f"associate (y => ({expression}))\nprint *, kind(y), shape(y)\nprint *, real(y, 8)\nend associate"


def check(folder, module, cases, before=()):
    """A case is any statements, an expression, its kind and its value."""
    statements = [f"{first}\n{show(expression)}" for first, expression, _, _ in cases]
    lines = run(folder, program(module, [*before, *statements]), *FLAGS).stdout.splitlines()
    for (first, expression, kind, expected), form, values in zip(cases, lines[::2], lines[1::2], strict=True):
        assert list(map(int, form.split())) == [kind, *np.shape(expected)], expression
        bound = (2e-7 if kind == 4 else 1e-13) * np.abs(expected).max(initial=0)
        assert_allclose(np.array(values.split(), float), np.ravel(expected, "F"), 0, bound, err_msg=first + expression)


def by_slices(function, *names):
    arrays = [ARRAYS[name] for name in names]
    if arrays[0].ndim < 3:
        return function(*arrays)
    return np.stack([function(*(a[..., k] for a in arrays)) for k in range(2)], axis=-1)


def test_binary_operators_agree_with_numpy_for_every_kind_and_rank(tmp_path):
    cases = [
        ("", f"{left}{a} .{name}. {right}{b}", 4 if left + right == "ss" else 8, by_slices(function, a, b))
        for name, (function, pairs) in BINARY.items()
        for (a, b), left, right in itertools.product(pairs.split(), "sd", "sd")
    ]
    check(tmp_path, "linear_operators", cases)


def test_functions_and_unary_operators_agree_with_numpy(tmp_path):
    cases = [
        ("", f"{name}({letter}{a})", kind, by_slices(function, a))
        for name, (function, names) in UNARY.items()
        for a, (letter, kind) in itertools.product(names, [("s", 4), ("d", 8)])
    ]
    units = np.array([1, 2.0**-80, 2.0**90])
    cases += [
        ("", "eye(3)", 4, np.eye(3)),
        ("", "eye(0_8)", 4, np.eye(0)),
        ("", "diag(dw)", 8, np.stack([np.diag(column) for column in ARRAYS["w"].T], axis=-1)),
        ("", "dt(::2, 3:1:-1) .x. dv", 8, ARRAYS["t"][::2, ::-1] @ ARRAYS["v"]),
        ("", "dw(:, :0) .x. dh(:0, :)", 8, np.zeros((2, 5))),
        ("", ".i. dw(:, :0)", 8, np.zeros((0, 2))),
        ("", ".i. (0 * dw)", 8, np.zeros((3, 2))),
        ("", "cond(0 * sq)", 4, np.finfo(np.float32).max),
        ("", "cond(diag([1d0, 0d0]))", 8, np.finfo(float).max),
        # Singular only to single precision.
        ("", "nint(1000 * (.i. (sz / 7))) + 0.0", 4, np.round(7000 * pinv(ARRAYS["z"]))),
        ("dv = 2d0**[0, -80, 90]", "diag(dv) .x. .i. (dq .x. diag(dv))", 8, np.linalg.inv(Q)),
        ("", "diag(dv) .ix. [1d0, 1d0, 1d0]", 8, 1 / units),
        ("dp(3, 1) = transfer(-1_8, 1d0)", "chol(dp)", 8, np.linalg.cholesky(P).T),
        ("dq = dq .x. dq", "dq", 8, Q @ Q),
    ]
    check(tmp_path, "imsl_libraries", cases)


@pytest.mark.parametrize(("s", "kind"), [("s", 4), ("d", 8)])
def test_the_solvers_and_their_options(tmp_path, s, kind):
    declared = [f"real({kind}) :: a(3, 3), x(3, 5), inverse(3, 3), det(2)", "integer :: pivots(4)"]

    def gen(*options, routine="lin_sol_gen", rest="", value=0):
        listed = ", ".join(f"{s}_options({s}_{routine}_{option}, {value})" for option in options)
        return f"call {routine}(a, {s}h, x, pivots=pivots, iopt=[{s}_options(0, 0), {listed}]{rest})"

    self = {"routine": "lin_sol_self"}
    indefinite, corner = np.triu(Q) + np.triu(Q, 1).T, np.zeros((3, 5))
    corner[:2, :1] = np.linalg.solve(Q[:2, :2], H[:2, :1])
    sign, logarithm = np.linalg.slogdet(Q)
    exact = np.array([[1, 2, 0], [4, 0, 1], [0, 0, -2]])  # so that its factors are, in single precision too
    cases = [
        (f"a = {s}q; call lin_sol_gen(a, {s}h, x)", "x", np.linalg.solve(Q, H)),
        ("call lin_sol_gen(a, x(:, :0), x(:, :0), ainv=inverse, det=det)", "inverse", np.linalg.inv(Q)),
        ("", "det", [2 * sign, logarithm / np.log(2)]),
        (f"x = 0; call {s}_lin_sol_gen(a, {s}h, x, nrows=2, nrhs=1)", "x", corner),
        (f"x = {s}h; call lin_sol_self(a, x, x)", "x", np.linalg.solve(indefinite, H)),
        ("", "a", Q),
        (f"a = reshape({exact.ravel('F').tolist()}, [3, 3]); {gen('save_lu')}", "x", np.linalg.solve(exact, H)),
        (f"x = 0; {gen('save_lu', 'solve_a')}", "x", np.linalg.solve(exact, H)),
        (gen("solve_adj"), "x", np.linalg.solve(exact.T, H)),
        (
            f"a = 1 + eye(3); a(3, 3) = 3; {gen('use_cholesky', 'save_factors', **self)}\n"
            f"x = 0; {gen('solve_a', **self)}",
            "anint(1000 * x)",
            np.round(1000 * np.linalg.solve(1 + np.diag([1, 1, 2]), H)),
        ),
        (f"a = diag([1., 0., 2.]); {gen('set_small', 'no_sing_mess', value=0.25)}", "x", H / [[1], [0.25], [2]]),
        (gen("no_sing_mess", rest=", det=det"), "det(1)", 0),
    ]
    check(tmp_path, "linear_operators", [(first, shown, kind, value) for first, shown, value in cases], declared)


NAN = "transfer(-1_8, 1d0)"
FAULTS = [
    ("dw .x. dw", "TERMINAL ERROR 12 from LINEAR_OPERATORS.  In A .x. B, A has the shape (2, 3) and B (2, 3)."),
    ("sv .tx. du", "In A .tx. B, A has the shape (3) and B (5)."),
    ("dt .ix. dv", "In A .ix. B, A has the shape (5, 3) and B (3)."),
    ("dv .xi. dh", "In A .xi. B, A has the shape (3) and B (3, 5)."),
    ("dc .xt. de(:, :, :1)", "A has the shape (3, 3, 2) and B (3, 3, 1)."),
    ("chol(dw)", "In CHOL(A), A has the shape (2, 3). Constraint: A is square."),
    ("chol(-sr)", "FATAL    ERROR 1 from LINEAR_OPERATORS.  In CHOL(A), slice 1, A is not positive definite."),
    ("cond(dw(:0, :))", "A has the shape (0, 3)."),
    ("dq .x. de(:, :, 2)", "In A .x. B, B(3, 1) = NaN."),
    (".i. de", "In .i. A, A(3, 1, 2) = NaN."),
    ("(1e30 * sv) .tx. (1e30 * sv)", "A .tx. B overflows."),
]
REFUSALS = [
    ("dq, dw, dh", "TERMINAL ERROR 12 from LIN_SOL_GEN.  On entry, B has the shape (2, 3)."),
    ("dt, dt, dh", "A has the shape (5, 3). Constraint: the other arguments call for at least (5, 5)."),
    ("dq, dh, dh, nrhs=6", "B has the shape (3, 5)."),
    ("dq, dt(:3, :), dh(:, :2)", "X has the shape (3, 2)."),
    ("dq, dq, dh, nrows=-1", "NROWS = -1"),
    ("dq, dq, dh, det=dv(:1)", "DET has the shape (1)."),
    ("dq, dq, dh, ainv=dw", "AINV has the shape (2, 3)."),
    ("dq, de(:, :, 2), dh", "B(3, 1) = NaN."),
    ("dz, dq, dh", "FATAL    ERROR 2 from LIN_SOL_GEN.  A is singular: pivot 2"),
    ("dq, dq, dh, iopt=[d_options(9, 0)]", "IOPT(1) has the number 9."),
    ("dq, dq, dh, iopt=[d_options(3, 0)]", "PIVOTS is absent."),
    ("dq, dq, dh, pivots=k, iopt=[d_options(3, 0)]", "PIVOTS(2) = 7."),
]


def test_bad_input_is_named_and_gives_nan_or_changes_nothing(tmp_path):
    statements = ["integer :: k(3) = [1, 7, 3]", "call erset(0, 1, 0)", f"de(3, 1, 2) = {NAN}; dz = 1"]
    statements += [f"print *, all(isnan([{expression}]))" for expression, _ in FAULTS]
    statements += [f"call lin_sol_gen({given})\nprint *, all(dh == sh) .and. iercd() > 0" for given, _ in REFUSALS]
    statements += ["dq = dq .x. dq", "print *, iercd() == 0", "print *, size(eye(-2)) == 0"]
    statements += ["print *, size(eye(2**30)) == 0", "dz = diag([1d0, 1d0, 1d-20]); call lin_sol_self(dz, dq, dp)"]
    done = run(tmp_path, program("imsl_libraries", statements), *FLAGS)
    expected = [message for _, message in FAULTS + REFUSALS]
    expected += ["N = -2", "could not be allocated", "WARNING  ERROR 1 from LIN_SOL_SELF.  A is too ill-conditioned"]
    # The sanitized build notes a refused allocation itself.
    lines = [line for line in done.stderr.splitlines() if "AddressSanitizer failed to allocate" not in line]
    for message, line in zip(expected, lines, strict=True):
        assert message in line
    assert done.stdout.split() == ["T"] * len(expected)


def test_a_failure_stops_the_program(tmp_path):
    done = run(tmp_path, program("operation_x", ["print *, dw .x. dw"]), *FLAGS, check=False)
    assert (done.returncode, done.stdout) == (1, "")
    assert "(2, 3) and B (2, 3)" in done.stderr


def test_the_parts_and_the_old_umbrellas_offer_them(tmp_path):
    offered = {f"operation_{name}": f"operator(.{name}.)" for name in [*BINARY, "t", "i"]}
    names = ["eye", "diag", "diagonals", "chol", "cond", "lin_sol_gen", "lin_sol_self", "rand"]
    offered |= {f"{name}_int": name for name in names}
    offered |= dict.fromkeys(["imsl", "imslf90", "linear_operators"], ", ".join(offered.values()))
    build(tmp_path, "".join(f"use {module}, only: {name}\n" for module, name in offered.items()) + "end", *FLAGS)


def test_rand_gen_and_the_solvers_share_their_option_types(tmp_path):
    source = """
        use lin_sol_gen_int
        use rand_gen_int
        use error_option_packet
        real :: a(32, 32), b(32, 32), x(32, 32), y(32**2)
        type(s_options) :: iopt(1) = s_options(s_lin_sol_gen_scan_for_nan, 0.0)
        call rand_gen(y); a = reshape(y, [32, 32])
        call rand_gen(y); b = reshape(y, [32, 32])
        call lin_sol_gen(a, b, x, iopt=iopt)
        print *, maxval(abs(b - matmul(a, x))) / maxval(abs(x))
        end"""
    assert float(run(tmp_path, source, *FLAGS).stdout) < 1e-5
