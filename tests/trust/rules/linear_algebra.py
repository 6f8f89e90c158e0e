"""The companions for linear algebra."""

import numpy as np
from trust.recipes import covariance, rules, smaller


def _general(rows, columns):
    return 4 * np.eye(rows, columns) + np.sin(np.arange(rows * columns) ** 2.0).reshape(rows, columns)


def _same_as(name):
    return lambda v: v[name]


_DEFINITE = "f01adf f02faf f03abf linds lfcds lftds lchrg evlsf evcsf"
_GENERAL = "f02eaf f02ebf f03aaf f04aef f04atf linrg linrt lftrg lsarg"
_SQUARE = f"{_DEFINITE} {_GENERAL} lfsds lfdds lfdrg"
_LEADING = ["lda", "ldb", "ldc", "ldaa", "ldbb", "ldz", "ldvr", "ldvi", "ldainv", "ldfact", "ldevec"]
rules(_SQUARE, n=(1, 2, 5, 17, 70), ipath=(1, 2), **dict.fromkeys(_LEADING, _same_as("n")))
rules(_DEFINITE, a=lambda v: covariance(v.n))
rules(_GENERAL, a=lambda v: _general(v.n, v.n))
rules("lfsds lfdds lfdrg", fact=lambda v: covariance(v.n))
rules("lfdrg", ipvt=_same_as("n"))
rules("lchrg", pivot=(0, 1), ipvt=[0, -1, 0, 1])
rules("f01adf", lda=lambda v: v.n + 1)
rules("f02faf f02eaf f02ebf", job=tuple("NV"), uplo=tuple("UL"), lwork=1)
rules("f02eaf", z_shape="(ldz, n * (job in 'Vv'))")
rules("f02ebf", vr_shape="(ldvr, n * (job in 'Vv'))", vi_shape="(ldvi, n * (job in 'Vv'))")
smaller(f"{_SQUARE} f02wef", n=150)
smaller("f04aef f02wef", m=150, ncolb=150)

rules("f02wef", m=(1, 4, 20), n=(1, 4, 19), ncolb=(0, 2), wantq=(0, 1), wantp=(0, 1), a=lambda v: _general(v.m, v.n))
rules("f02wef", **dict.fromkeys(["lda", "ldb", "ldq"], _same_as("m")), ldpt=_same_as("n"), work_shape="(1)")
rules("f02wef", q_shape="(ldq, m * wantq * (m < n))", pt_shape="(ldpt, n * wantq * wantp * (m >= n))")

_PRODUCTS = "mrrrr mxtyf mxytf mxtxf murrv trnrr blinf"
rules(_PRODUCTS, nra=(1, 3, 20), nca=(1, 2, 19), lda=_same_as("nra"), ldb=_same_as("nrb"), ldc=_same_as("nrc"))
rules("mrrrr", nrb=_same_as("nca"), ncb=(1, 4), nrc=_same_as("nra"), ncc=_same_as("ncb"))
rules("mxtyf", nrb=_same_as("nra"), ncb=(1, 4), nrc=_same_as("nca"), ncc=_same_as("ncb"))
rules("mxytf", nrb=(1, 4), ncb=_same_as("nca"), nrc=_same_as("nra"), ncc=_same_as("nrb"))
rules("mxtxf", nb=_same_as("nca"), ldb=_same_as("nca"))
rules("trnrr", nrb=_same_as("nca"), ncb=_same_as("nra"))
rules("murrv", ipath=(1, 2), nx=lambda v: (v.nca, v.nra)[v.ipath - 1], ny=lambda v: (v.nra, v.nca)[v.ipath - 1])
smaller(_PRODUCTS, **dict.fromkeys(["nrb", "ncb", "nrc", "ncc", "nb", "ny"]))
smaller("mxtxf", nca=300)
