"""Valid arguments for every entry of libg05.

A rule is a value, a tuple of rules to choose from, or a function of the call, whose attributes are its other arguments.
An array is repeated or cut to its declared extents, or to those of its `python:` tag or of a rule NAME_shape.
A routine's twin in another precision follows the same rules. The files in rules/ add to those here.
"""

import math
import warnings
from functools import cache

import numpy as np

from pyshim import Generator, _layouts, _state

#: The least length that the routine accepts.
LEAST = object()
#: Whatever the memory held.
UNSET = object()
#: Arrays that hold their own length.
SELF_DESCRIBING = ("state", "iref", "rcomm")
#: Arrays that a program keeps between calls, and so can damage.
KEPT = ("state", "r", "iref", "rcomm", "iseed", "ref", "rvec", "rwsav", "lam")
KEPT += ("iwk", "wk", "cumpr", "table", "iarray", "mtable")

COUNTS = (1, 2, 7, 33, 1025)
_RULES = {}


@cache
def _states():
    with warnings.catch_warnings(action="ignore"):
        classic = [Generator(7, engine).state for engine in _state.ENGINES if engine not in _state.MAIN_ENGINES]
    main = [Generator(7, engine).state for engine in _state.MAIN_ENGINES]
    return main, classic


def main_state(v):
    return v.pick("engine", _states()[0])


def any_state(v):
    short_twister = v.earlier("g05kff", genid=3, lstate=633)["state"]
    return v.pick("engine", [*_states()[0], short_twister, *(v.pick(i, _states()[1]) for i in range(4))])


def all_states():
    return [*_states()[0], *_states()[1]]


def covariance(order):
    return np.eye(order) + 0.25 if order <= 2000 else np.ones(1)


def shares(count):
    weights = 1.0 + np.arange(count) % 3
    return weights / weights.sum()


def record(name, *drawing_modes, setting_mode=0):
    """Set up by an earlier call in the modes that need it, and otherwise unset."""
    return lambda v: v.earlier(mode=setting_mode, **lengths(v))[name] if v.mode in drawing_modes else UNSET


def lengths(v):
    return {name: v[name] for name in ("lr", "nr", "lref") if name in v.arguments}


def made_by(makers, name, **arguments):
    """The argument of this name, as one of these routines leaves it."""
    return lambda v: v.earlier(v.pick("maker", makers.split()), **arguments)[name]


def rules(names, **by_argument):
    for name in names.split():
        _RULES.setdefault(name, {}).update(by_argument)


def rules_for(name):
    return _RULES.get(name, {})


def common_rule(argument):
    if argument.dimensions:
        return _ARRAYS.get(argument.name, 0.5 if argument.type in ("real", "single") else None)
    return _SCALARS.get(argument.name, (0.3, 1.0, 2.5) if argument.type in ("real", "single") else None)


_SCALARS = {
    **dict.fromkeys(["lr", "nr", "lref", "lstate", "liref"], LEAST),
    **dict.fromkeys(["n", "num", "npaths"], COUNTS),
    **dict.fromkeys(["m", "k", "np", "nmix", "nrow", "ncol", "d", "s"], (2, 3, 9)),
    **dict.fromkeys(["df", "df1", "df2"], (3, 4, 50)),
    **dict.fromkeys(["sorder", "rcord", "sordx", "otype", "norm"], (1, 2)),
    **dict.fromkeys(["usey", "usew", "pad", "even", "fcall", "lnorm", "lp"], (0, 1)),
    **dict.fromkeys(["ip", "iq", "na"], (0, 1, 3)),
    **dict.fromkeys(["ifail", "liwork", "liw"], 1),
    "mode": (0, 1, 2),
    "p": (0.02, 0.5, 0.9),
    "igen": (0, 0, 1, 273),
    "idim": (1, 2, 9, 40),
    "iskip": (0, 1000),
    "eps": 1e-5,
}
_ARRAYS = {
    "state": any_state,
    "iseed": [1234, 2345, 3456, 4567],
    "r": record("r", 1),
    **dict.fromkeys(["ipop", "indx", "index", "ia"], lambda v: np.arange(1, v.n + 1)),
}

# Seeding, saving and splitting.
rules("g05kff g05kgf", genid=(1, 2, 3, 4, 5, 6, 101, 103, 108, 122, 125), subid=(1, 10), lseed=1, seed=[1762543])
rules("g05khf", state=lambda v: _states()[0][v.pick("engine", [0, 1, 2, 3, 5, 6])], n=(1, 5), k=lambda v: (1, v.n))
rules("g05kjf g05kkf", state=main_state, n=(0, 1, 70))
rules("g05cbf", i=(0, 1762543))
rules("g05cff g05cgf", ni=9, nx=4)
rules("g05cgf", ia=made_by("g05cff", "ia"), xa=made_by("g05cff", "xa"))
rules("g05zaf", cgen=("O", "W"))
rules("x04aaf x04abf", iflag=0, nerr=0, nadv=0)

# Quantiles.
rules("g01faf g01fbf", tail=tuple("LUSC"))
rules("g01fef g01fff", tol=0.0)

# Continuous distributions.
rules("g05daf g05faf g05lgf g05sqf", a=(-1.0, 0.5), b=(0.5, 7.0))
rules("g05spf g05lhf", xmin=-1.0, xmed=(-1.0, 0.0, 2.0), xmax=2.0)
rules("g05sgf g05lqf", wgt=lambda v: shares(v.nmix))
rules("g05sef", a=(1e-3, 0.5, [1.0, 4.0]))

# Discrete distributions.
rules("g05taf g05tcf g05tdf g05tef g05tff g05tgf g05thf g05tjf", mode=(0, 1, 1, 2, 3))
rules("g05mbf g05mcf g05mdf g05mjf g05mkf g05mlf g05mrf", mode=(0, 1, 1, 2, 3))
rules("g05taf g05mjf g05thf g05mcf g05tgf g05mrf", m=(1, 20, 600))
rules("g05tff g05mdf", a=(0.1, 0.95))
rules("g05tjf g05mkf g05ecf g05drf", **dict.fromkeys(["lambda", "t", "alamda"], (0.5, 20.0, 700.0)))
rules("g05tkf g05mef", m=COUNTS, vlamda=[0.5, 7.0, 20.0, 90.0, 1e6])
rules("g05tef g05mlf", ns=(0, 50), np=(50, 120), m=(1, 40))
rules("g05eff", l=(0, 50), n=(50, 120), m=(1, 40))
rules("g05tgf g05mrf", p=lambda v: shares(v.k))
rules("g05tdf g05mzf", ip1=(-4, 1), itype=(1, 2), p=lambda v: shares(v.np) if v.itype == 1 else shares(v.np).cumsum())
rules("g05exf", p=lambda v: shares(v.np).cumsum() if v.lp else shares(v.np))
rules("g05tlf g05maf", a=(-5, 3), b=(3, 2**31 - 1))
rules("g05dyf g05ebf", m=(-5, 3), n=(3, 40))
_VECTOR_MAKERS = "g05ebf g05ecf g05edf g05eef g05eff g05exf"
rules("g05eyf", r=made_by(_VECTOR_MAKERS, "r"), nr=made_by(_VECTOR_MAKERS, "nr"))

# Sampling.
rules("g05ndf g05nbf g05ejf g05nef", m=lambda v: (1, (v.n + 1) // 2, v.n))
rules("g05nef", order=tuple("ADU"), pop=tuple("DS"))
rules("g05nff", rtype=(1, 2, 3), m=COUNTS, nrs=(1, 3), lipop=lambda v: (0, v.n), wt=[1.0, 0.0, 3.0])
rules("g05pvf g05pwf", n=(40, 1025), ldx=lambda v: v.n if v.sordx == 1 else v.m)
rules("g05pvf", fold=lambda v: (1, v.k))
rules("g05pwf", nt=lambda v: (1, v.n // 2, v.n))

# Vectors, copulas and matrices.
rules("g05rcf g05rdf g05ryf g05rzf g05lxf g05lyf g05raf g05rbf", ldc=lambda v: v.m, c=lambda v: covariance(v.m))
rules("g05rzf", mode=(0, 1, 2, 3, 4), r=record("r", 1, 3))
rules("g05lxf g05lyf g05raf g05rbf g05lzf", r=record("r", 2, setting_mode=1))
rules("g05lzf g05eaf", n=(1, 3, 9), ldc=lambda v: v.n, ic=lambda v: v.n, c=lambda v: covariance(v.n))
rules("g05ezf", **{name: made_by("g05eaf", name) for name in ("n", "r", "nr")})
rules("g05rkf", theta=(1.0, 2.5))
rules("g05pxf g05qaf g05gaf", side=tuple("LR"), init=tuple("IN"), n=(2, 3, 40), lda=lambda v: v.m)
rules("g05pyf g05qbf g05gbf", n=(1, 3, 30), d=lambda v: v.n * shares(v.n))
rules("g05pzf g05qdf", totr=lambda v: 5 * v.ncol, totc=lambda v: 5 * v.nrow)

# Time series.
_GARCH = "g05pdf g05pef g05pff g05pgf g05hkf g05hlf g05hmf g05hnf"
rules(_GARCH, dist=tuple("NT"), iq=(1, 3), gamma=0.05, theta=lambda v: 0.5 / (2 * v.iq + v.ip))
rules(_GARCH, r=lambda v: UNSET if v.fcall else v.earlier(fcall=1, lr=v.lr)["r"])
rules(_GARCH, rvec=lambda v: UNSET if v.fcall else v.earlier(fcall=1)["rvec"])
rules(_GARCH, rwsav=lambda v: UNSET if v.fcall else v.earlier(fcall=1)["rwsav"])
rules("g05phf g05paf", phi=lambda v: 0.5 / max(v.ip, 1), theta=lambda v: 0.5 / max(v.iq, 1))
rules("g05egf", nb=(1, 3), a=lambda v: 0.5 / max(v.na, 1))
rules("g05ewf", r=made_by("g05egf", "r"), nr=made_by("g05egf", "nr"))
_VARMA = "g05pjf g05pcf g05hdf"
rules(_VARMA, k=(1, 2, 7), n=(1, 7, 300), **dict.fromkeys(["ldvar", "ldv", "ik"], lambda v: v.k))
rules(_VARMA, **dict.fromkeys(["var", "qq"], lambda v: covariance(v.k)))
rules(
    _VARMA, **dict.fromkeys(["phi", "theta", "par"], lambda v: np.array([1, -0.3, 0.5]) / (2 * v.k * (v.ip + v.iq + 1)))
)
rules("g05pjf g05pcf", mode=(0, 1, 2, 3), r=record("r", 1, 3))
rules("g05hdf", mode=tuple("SRC"), mean=tuple("MZ"), ref=record("ref", "R", "C", setting_mode="S"))
rules("g05hdf", lpar=lambda v: v.k * v.k * (v.ip + v.iq) + v.k * (v.mean == "M"))
rules("g05pmf", itype=(1, 2, 3, 4, 5), p=(2, 12), param=0.3, init=[100.0, 0.1, 1.0], var=(0.0, 0.01), en=(0, 5))
rules("g05pmf", r=record("r", 1, 2), n=(1, 7, 100))

# The bridge.
rules("g05xaf g05xcf g05xef", t0=0.0, tend=2.0, ntimes=(1, 2, 7, 100))
rules("g05xaf g05xcf", times=lambda v: np.arange(v.ntimes, 0, -1) / v.ntimes)
rules("g05xef", bgord=(1, 2, 3, 4), intime=lambda v: np.arange(1, v.ntimes + 1) / v.ntimes)
rules("g05xef", nmove=lambda v: (0, 1, v.ntimes), move=lambda v: np.arange(v.nmove, 0, -1))
rules("g05xbf", rcomm=made_by("g05xaf", "rcomm"))
rules("g05xdf", rcomm=made_by("g05xcf", "rcomm"))
rules("g05xbf g05xdf", a=(0, 1), npaths=(1, 7, 70), d=(1, 3), ldc=lambda v: v.d, c=lambda v: covariance(v.d))
rules("g05xbf g05xdf", ldz=lambda v: v.d * (_layouts.rcomm_times(v.rcomm) - v.a) if v.rcord == 1 else v.npaths)

# Quasi-random sequences.
rules("g05ylf", genid=(1, 2, 3, 4))
rules("g05ynf", genid=(1, 2, 3), stype=(0, 1, 2, 3), nsdigi=(0, 10))
rules("g05yjf g05ykf g05ymf", iref=made_by("g05ylf g05ynf", "iref"))
_BY_DIMENSION = "g05ypf g05yqf g05yrf"
rules(_BY_DIMENSION, iref=made_by("g05ynf", "iref", idim=9, liref=33 * 9 + 7), fdim=(1, 4), ldim=(4, 9))
rules("g05ycf", iref_shape="(7)")
rules("g05yef g05ygf", iref_shape="(32 * max(idim, 0) + 7)")
rules("g05ydf", iref=made_by("g05ycf", "iref"))
rules("g05yff", iref=made_by("g05yef", "iref"))
rules("g05yhf", iref=made_by("g05ygf", "iref"))
rules("g05yaf g05ybf", seq=tuple("FNS"), iref=lambda v: UNSET if v.fcall else v.earlier(fcall=1)["iref"])
rules("g05ybf", idim=(2, 40))

# Random fields.
_PARAMETER_COUNTS = {1: 2, 2: 2, 3: 1, 4: 1, 5: 1, 6: 0, 7: 1, 8: 2, 9: 1, 10: 2, 11: 3, 12: 4, 13: 1, 14: 2}
_SET_UPS = "g05zmf g05znf g05zqf g05zrf"
rules(_SET_UPS, xmin=-1.0, xmax=1.0, ymin=0.0, ymax=1.0, icorr=(0, 1, 2), params=0.6)
rules("g05zmf g05znf", ns=(1, 2, 9, 40), maxm=lambda v: (1 << max(2 * v.ns - 3, 0).bit_length(), 4 * v.ns + 100))
rules("g05zqf g05zrf", ns=([1, 1], [1, 5], [5, 3]), maxm=lambda v: (6 * v.ns, [27, 27] if v.ns.max() < 9 else 6 * v.ns))
rules("g05zmf", cov1=lambda x: math.exp(-x * x))
rules("g05zqf", cov2=lambda x, y: math.exp(-abs(x) - abs(y)))
rules("g05znf", icov1=tuple(_PARAMETER_COUNTS), np=lambda v: _PARAMETER_COUNTS[v.icov1])
rules("g05zrf", icov2=tuple(range(1, 13)), np=lambda v: _PARAMETER_COUNTS[v.icov2] + {6: 0, 11: 2}.get(v.icov2, 1))
rules("g05zpf g05zsf g05ztf", rho=(0.5, 1.0), s=(1, 2, 3), h=0.3)
rules("g05zpf g05ztf", ns=(1, 2, 9, 68), m=lambda v: (max(2 * (v.ns - 1), 1), 4 * v.ns))
rules("g05zsf", ns=([1, 1], [1, 5], [68, 3]), m=lambda v: (np.maximum(2 * (v.ns - 1), 1), 4 * v.ns))

_BOUNDS = {
    "g05caf g05kaf g05saf g05dlf g05fef g05lef g05sbf": lambda v: (0, 1),
    "g05daf g05faf g05lgf g05sqf g05tlf g05maf": lambda v: sorted([v.a, v.b]),
    "g05spf g05lhf": lambda v: (v.xmin, v.xmax),
    "g05srf g05lpf g05fsf": lambda v: (-math.pi, math.pi),
    "g05dyf": lambda v: sorted([v.m, v.n]),
    "g05taf g05mjf": lambda v: (0, v.m),
    "g05tef g05mlf": lambda v: (max(0, v.ns + v.m - v.np), min(v.ns, v.m)),
    "g05tdf g05mzf": lambda v: (v.ip1, v.ip1 + v.np - 1),
    "g05tff g05mdf": lambda v: (1, 2**31),
    "g05tcf g05mbf g05thf g05mcf g05tjf g05mkf g05tkf g05mef g05drf": lambda v: (0, 2**31),
    "g05sdf g05sff g05sgf g05shf g05sjf g05smf g05ssf g05lcf g05ldf g05lff g05ljf g05lkf g05lmf": lambda v: (0, np.inf),
}
#: The least and the greatest value that a routine may give.
RANGES = {name: bounds for names, bounds in _BOUNDS.items() for name in names.split()}

#: Sizes that no declared extent names, and extents that are not free to grow.
OTHER_SIZES = {"n", "m", "npaths", "nrs", "p", "idim", "ip", "iq", "ndata", "nmass"}
NOT_SIZES = {"ni", "nx", "ic", "ik", "maxm"}
_LARGE = 2**17 + 1
SMALLER = {
    # Orders of matrices and of models, whose cost is quadratic or cubic.
    "g05rcf g05rdf g05ryf g05rzf g05lxf g05lyf g05raf g05rbf": {"m": 400},
    "g05lzf g05eaf g05pyf g05qbf g05gbf": {"n": 300},
    "g05pxf g05qaf g05gaf": {"m": 300, "n": 300},
    "g05xbf g05xdf": {"d": 400},
    "g05phf g05paf g05egf": dict.fromkeys(["ip", "iq", "na", "nb"], 3000),
    _VARMA: {"k": 60, "ip": 30, "iq": 30},
    "g05hkf g05hlf g05hmf g05hnf": {"ip": 5, "iq": 5},
    "g05ylf g05ynf g05yef": {"idim": 318},
    "g05ygf": {"idim": 318},
    "g05ycf g05yaf g05ybf": {"idim": 40},
    "g05zmf": {"ns": 2**14},
    "g05zqf g05zrf g05zsf": {"ns": [100, 100], "m": None},
    # Fixed by another argument, or by the routine that sets up.
    "g05ezf": {"n": None},
    "g05xef": {"nmove": None},
    "g05znf g05zrf": {"np": None},
    "g05zpf g05ztf g05ndf g05nbf g05ejf g05nef g05tef g05mlf": {"m": None},
    "g05eff": {"m": None, "n": None},
    "g05kkf g05khf": {"n": None},
}

#: For python_calls.py: the arguments of a function that its rules by name do not suit.
PYTHON_ARGUMENTS = {}


def bounds(names, least_and_greatest):
    RANGES.update(dict.fromkeys(names.split(), least_and_greatest))


def smaller(names, **sizes):
    """How large each size may be made, where that is less than usual. None leaves it alone."""
    SMALLER[names] = SMALLER.get(names, {}) | sizes


def enlarged(call, name, size):
    """The changes to a call that make one of its sizes large. They are empty if it cannot be."""
    value = next((sizes[size] for names, sizes in SMALLER.items() if name in names.split() and size in sizes), _LARGE)
    if value is None or (size == "nr" and name.startswith("g05")):
        return {}
    changes = {other: 3 for other in ("n", "num", "npaths") if other in call.arguments and name not in "g05pvf g05pwf"}
    changes |= {length: 2**21 for length in lengths(call) if name.startswith("g05") and size not in ("n", "num")}
    changes |= {"genid": 1} if "genid" in call.arguments else {}
    return changes | {size: value}
