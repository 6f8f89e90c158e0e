"""IMSL's rejection samplers and order statistics."""

from trust.recipes import COUNTS, PYTHON_ARGUMENTS, bounds, rules, smaller

rules("rnnoa rnlnl rngam rnchi rnfdf rnbet rnstt", nr=COUNTS)
rules("rngam", a=(0.3, 0.5, 1.0, 1.5, 7.0))
rules("rnchi rnstt", df=(0.3, 1.0, 5.0, 6.0))
rules("rnfdf", dfn=(0.1, 4.0, 5.0), dfd=(0.1, 4.0, 5.0))
rules("rnuno rnnos", ifirst=(1, 3), ilast=lambda v: v.ifirst + 4, n=(lambda v: v.ilast, 40))
bounds("rnlnl rngam rnchi rnfdf", lambda v: (2.0**-1022, float("inf")))
bounds("rnbet rnuno", lambda v: (2.0**-1022, 1 - 2**-53))
smaller("rnuno rnnos", ifirst=None, ilast=None)

_PYTHON = {"gamma": {"a": 2.5}, "beta": {"pin": 2.5, "qin": 3.0}, "lognormal": {"mean": 0.5, "std": 1.0}}
_PYTHON |= {"f": {"dfn": 3.0, "dfd": 5.0}, "chi_squared": {"df": 3.0}, "student_t": {"df": 3.0}}
_PYTHON |= {f"order_{law}": {"ifirst": 2, "ilast": 4, "n": 6} for law in ("uniform", "normal")}
PYTHON_ARGUMENTS.update({f"random_{name}": arguments for name, arguments in _PYTHON.items()})
