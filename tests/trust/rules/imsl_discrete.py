"""IMSL's named discrete distributions, multinomial vectors and two-way tables."""

from trust.recipes import COUNTS, PYTHON_ARGUMENTS, bounds, rules, shares, smaller

rules("rnpoi rnbin rngeo rnhyp rnlgr rnnbn rnmtn", nr=COUNTS)
rules("rnpoi", theta=(0.5, 15.0, 3e6))
rules("rnbin rnmtn", n=(1, 20, 6000))
rules("rnhyp", n=(4, 60), m=(12, 70), l=(80, 200))
rules("rnlgr", a=(0.3, 0.99))
rules("rnnbn", rk=(0.5, 4.0, 60.0))
rules("rnmtn", p=lambda v: shares(v.k), ldir=lambda v: v.nr)
rules("rntab", ido=(0, 2), nrtot=lambda v: v.pick("cell", [1, 5]) * v.ncol, lditab=lambda v: v.nrow)
rules("rntab", nctot=lambda v: v.pick("cell", [1, 5]) * v.nrow)
bounds("rnbin rnhyp", lambda v: (0, v.n))
bounds("rngeo rnlgr", lambda v: (1, 2**31 - 1))
bounds("rnpoi rnnbn", lambda v: (0, 2**31 - 1))
smaller("rnhyp", n=None, m=None)

PYTHON_ARGUMENTS |= {
    "random_poisson": {"theta": 20.0},
    "random_binomial": {"n": 50, "p": 0.3},
    "random_geometric": {"p": 0.3},
    "random_hypergeometric": {"n": 4, "m": 12, "l": 20},
    "random_logarithmic": {"a": 0.3},
    "random_neg_binomial": {"rk": 4.0, "p": 0.3},
    "random_multinomial": {"n": 20, "p": [0.1, 0.3, 0.6]},
    "random_table_twoway": {"nrtot": [3, 5], "nctot": [2, 4, 2]},
}
