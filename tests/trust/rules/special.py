"""Special functions and constants."""

import numpy as np
from trust.recipes import bounds, rules

rules("s17def", fnu=(0.0, 0.5, 70.0), z=(0.3 + 0.4j, -40.0, 90 - 60j), scal=tuple("US"))
rules("erfi", x=(-0.9, 0.0, 0.3))
rules("amach", i=(1, 2))  # 6 to 8 ask for NaN and the infinities
rules("imach", i=(1, 5, 12))
rules("const", name=("PI", "Planck"))
bounds("s15abf s15acf anordf anorpr", lambda v: (0, 1))
bounds("s15aef erf s17aef s17aff", lambda v: (-1, 1))
bounds("s15adf erfc", lambda v: (0, 2))
bounds("s18aef", lambda v: (1, np.inf))
