"""IMSL's state, errors and printing, its basic variates, and its tables."""

import numpy as np
from trust.recipes import COUNTS, UNSET, bounds, rules, shares, smaller

_IMSL_DRAWS = "rnun rnnor rnexp rnund rngda rngdt rngct"
rules(_IMSL_DRAWS, nr=COUNTS)
rules("rnopt", iopt=tuple(range(1, 10)))
rules("rnset rnisd", iseed=123457, iseed1=123457)
rules("rnin32 rnin64", len=(1, 4, 700), key=[291, 564])
rules("rnses", table=(-1.0, lambda v: np.arange(1, 129) / 129))
rules("rnsef", iarray=lambda v: _imsl_table(v, 7, "rngef")["iarray"])
rules("rnse32", mtable=lambda v: _imsl_table(v, 8, "rnge32")["mtable"])
rules("rnse64", mtable=lambda v: _imsl_table(v, 9, "rnge64")["mtable"])
rules("rngda rngds rngcs", iopt=(0, 1))
rules("rngda rngds rngdt", imin=(-3, 1), nmass=(1, 3, 40))
rules("rngda", probs=lambda v: shares(v.nmass))
rules("rngda", **{key: lambda v, key=key: v.earlier(iopt=0)[key] if v.iopt else UNSET for key in ("iwk", "wk")})
rules("rngds", prf=lambda k: 0.25 * (1 <= k <= 4), nndx=(1, 2, 12), lcumpr=lambda v: v.nndx + max(v.nmass, 4))
rules("rngds", cumpr=lambda v: np.arange(1, v.nmass + 1) / v.nmass, **{"del": 1e-4})
rules("rngdt", cumpr=lambda v: v.earlier("rngds", iopt=1, nmass=v.nmass)["cumpr"])
rules("rngcs rngct", ndata=(4, 30), ldtabl=lambda v: v.ndata)
rules("rngcs", cdf=lambda x: x * x, table=lambda v: np.linspace(0, 1, v.ndata)[:, None] ** [1, 2])
rules("rngct", table=lambda v: v.earlier("rngcs", iopt=1, ndata=v.ndata)["table"])
bounds("rnun rnunf", lambda v: (np.finfo(np.float32).tiny, 1 - 2**-53))
bounds("rnund rnper", lambda v: (1, v.k))
bounds("rngda rngdt", lambda v: (v.imin, v.imin + v.nmass - 1))
smaller("rngcs", ndata=2**14)

rules("erset", iersvr=(0, 3), ipact=2, isact=(-1, 2))
rules("umach", n=(1, 3), nunit=0)
rules("iwkin n1rty", nsu=5000, iopt=1)
rules("wrrrn wrirn", title="A", itring=(0, 1, -2), a=[1.5, -2e5], mat=[1, -20])
rules("wrrrn", nra=(1, 3), nca=(1, 20), lda=lambda v: v.nra)
rules("wrirn", nrmat=(1, 3), ncmat=(1, 20), ldmat=lambda v: v.nrmat)
smaller("wrrrn wrirn", nca=300, ncmat=300)
smaller("umach", n=None)


def _imsl_table(v, option, getter):
    for name, arguments in [("rnopt", {"iopt": option}), ("rnset", {}), ("rnun", {})]:
        v.earlier(name, **arguments)
    return v.earlier(getter)
