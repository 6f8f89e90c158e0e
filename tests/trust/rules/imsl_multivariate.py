"""IMSL's random vectors and matrices, and its Cholesky factor."""

import numpy as np
from trust.recipes import COUNTS, PYTHON_ARGUMENTS, UNSET, covariance, rules, shares, smaller

rules("rnmvn rnsph rndat", nr=COUNTS, ldr=lambda v: v.nr, ldz=lambda v: v.nr)
rules("rnmvn", k=(1, 2, 9), ldrsig=lambda v: v.k)
rules("rnsph", k=(2, 3, 4, 9))
rules("rndat", ido=(0, 1, 2, 3), nsamp=(1, 7, 150), ldx=lambda v: v.nsamp, nn=lambda v: (1, min(5, v.nsamp), v.nsamp))
rules("rndat", x=[0.3, -1.0, 2.5, 7.0, 0.1, 0.1, 4.0, -2.0, 3.0, 1.5, 9.0])
rules("chfac", n=(1, 3, 43, 44), lda=lambda v: v.n, ldr=lambda v: v.n, a=lambda v: covariance(v.n), tol=1e-5, r=UNSET)
rules("rncor", n=(2, 3, 20), iopt=(0, 1, 2), lda=lambda v: v.n, ldcor=lambda v: v.n, ev=lambda v: v.n * shares(v.n))
rules("rncor", a=lambda v: v.earlier(iopt=0, n=v.n)["a"] if v.iopt == 2 else 0.0, cor=0.0)
smaller("chfac rncor", n=100)

PYTHON_ARGUMENTS["cholesky_factor"] = {"a": covariance(3), "tol": 1e-9}
PYTHON_ARGUMENTS["random_normal_multivariate"] = {"n_vectors": 5, "length": 3, "covariances": covariance(3)}
PYTHON_ARGUMENTS["random_orthogonal_matrix"] = {"n": 2, "eigenvalues": [0.5, 1.5], "a_matrix": np.eye(2)}
PYTHON_ARGUMENTS["random_mvar_from_data"] = {"ndim": 3, "nsamp": 3, "x": covariance(3), "nn": 2}
