"""The sorts, and the statistics of a sample."""

import numpy as np
from trust.recipes import COUNTS, rules, smaller


def _scattered(count):
    return np.arange(count) * 37 % 101 - 40


_SECTIONS = "m01caf m01cbf m01daf m01dbf m01eaf m01ebf m01zaf"
rules(_SECTIONS, m2=COUNTS, m1=lambda v: (1, (v.m2 + 1) // 2), order=tuple("AD"))
rules(_SECTIONS, **dict.fromkeys(["rv", "iv"], lambda v: _scattered(v.m2)))
rules(_SECTIONS, **dict.fromkeys(["irank", "iperm"], lambda v: v.m1 + v.m2 - np.arange(1, v.m2 + 1)))
rules("svrgn svrgp svign svigp", **dict.fromkeys(["ra", "ia", "iperm"], lambda v: _scattered(v.n)))
# These pass on a NaN or an infinity in the data. An output that starts as NaN need not end finite.
rules("svrgn svrgp ordst", rb=np.nan, os=np.nan)

rules("g01aaf", n=COUNTS[1:], x=lambda v: _scattered(v.n), iwt=(0, 1), wt=[1.0, 2.5, 0.0])
rules("g01amf", rv=lambda v: _scattered(v.n), nq=(1, 5), q=lambda v: np.linspace(0, 1, v.nq))
rules("eqtil ordst acf", nobs=(7, 33, 1025), x=lambda v: _scattered(v.nobs))
rules("eqtil", nqprop=(1, 5), qprop=[0.5, 0.01, 0.99])
rules("ordst", nos=(1, 7), iopt=(0, 1, 2), ios=[3, 1, 7], ios_shape="(nos * (iopt == 0))")
rules("acf", iprint=0, iseopt=(0, 1, 2), imean=(0, 1), maxlag=(1, 6))
rules("uvsta", ido=(0, 1), nrow=(7, 33), nvar=(1, 3), ldx=lambda v: v.nrow, ifrq=(0, 1), iwt=lambda v: (0, v.nvar + 1))
rules("uvsta", x=np.arange(1, 12), x_shape="(ldx, nvar + (ifrq > 0) + (iwt > 0))", mopt=(0, 1), iprint=0, ldstat=15)
rules("uvsta", conprm=(0.0, 95.0), conprv=(0.0, 90.0), nrmiss=0)
smaller("ordst", nos=None)
smaller("acf", maxlag=None)
smaller("uvsta", nvar=1000)
