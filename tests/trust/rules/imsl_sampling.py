"""IMSL's samples and processes."""

import math

import numpy as np
from trust.recipes import COUNTS, PYTHON_ARGUMENTS, bounds, rules, smaller

from pyshim import imsl

rules("rnsri", nsamp=COUNTS, npop=lambda v: (v.nsamp, v.nsamp + 1, 2 * v.nsamp, 50 * v.nsamp))
rules("rnsrs", ido=(0, 1, 2), nsamp=(1, 7, 100), nrow=lambda v: (v.nsamp, 3 * v.nsamp), nvar=(1, 3), npop=(0, 500))
# Rows are copied as they are, missing values too, so SAMP need not be finite.
rules("rnsrs", ldpop=lambda v: v.nrow, ldsamp=lambda v: v.nsamp, index=1, samp=math.nan)
rules("rnarm", nw=COUNTS, npar=(0, 1, 3), npma=(0, 2), iadist=(0, 1), par=lambda v: 0.5 / max(v.npar, 1))
rules("rnarm", lagar=[1, 4, 2], lagma=[3, 1])
# Equal bounds never ask for the rate. When extreme ones do, NaN ends what could be millions of calls into Python.
rules("rnnpp", timbeg=(0.0, 1.0), timend=20.0, themin=2.0, themax=2.0, ftheta=lambda _: math.nan, neub=COUNTS)
bounds("rnsri", lambda v: (1, v.npop))
smaller("rnarm", npar=300, npma=300)
smaller("rnsrs", nvar=300)

PYTHON_ARGUMENTS |= {
    "random_sample_indices": {"nsamp": 3, "npop": 9},
    "random_sample": {"population": np.arange(12.0).reshape(6, 2), "nsamp": 3},
    "random_arma": {"n_observations": 6, "ar": [0.4, 0.2], "ma": [0.5]},
    "random_npp": {"tbegin": 0.0, "tend": 3.0, "ftheta": lambda _: math.nan, "theta_min": 2, "theta_max": 2, "neub": 6},
    "faure_sequence_init": {"ndim": 3, "base": 5, "skip": 10},
    "faure_next_point": {"state": imsl.faure_sequence_init(3)},
    "faure_sequence_free": {"state": imsl.faure_sequence_init(3)},
}
