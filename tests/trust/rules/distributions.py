"""The distribution functions of both vendors, and IMSL's quantiles."""

import numpy as np
from trust.recipes import bounds, rules

rules("g01eaf g01ebf", tail=tuple("LUSC"))
rules("g01ecf g01edf g01eff", tail=tuple("LU"))
rules("g01eef betdf", x=(0.0, 0.3, 1.0))
rules("bnrdf", rho=(-1.0, -0.4, 0.9, 1.0))
rules("bindf", k=(0, 3), n=(3, 5000), pin=(0.0, 0.3, 1.0))
bounds("g01eaf g01ebf g01ecf g01edf g01eef g01eff s14baf", lambda v: (0, 1))
bounds("tdf chidf fdf betdf betin gamdf bnrdf bindf poidf", lambda v: (0, 1))
bounds("tpr chiin fin gamin", lambda v: (0, np.inf))
