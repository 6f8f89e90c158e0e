"""IMSL's Weibull, Cauchy, mixed exponential, extreme value, Rayleigh, stable, triangular and von Mises variates."""

import numpy as np
from trust.recipes import COUNTS, PYTHON_ARGUMENTS, bounds, rules

rules("rnwib rnchy rnext rnexv rnral rnsta rntri rnvms", nr=COUNTS)
rules("rnext", theta1=2.0, theta2=(1.0, 2.0), p=(0.0, 0.4, 1.0, 1.5, 2.0))
rules("rnsta", alpha=(0.01, 0.5, 1.0, 1.5, 2.0), bprime=(-1.0, 0.0, 0.5, 1.0))
bounds("rnwib rnext rnral", lambda v: (0, np.inf))
bounds("rntri", lambda v: (0, 1))
bounds("rnvms", lambda v: (-np.pi, np.pi))

PYTHON_ARGUMENTS["random_exponential_mix"] = {"theta1": 2.0, "theta2": 1.0, "p": 1.5}
PYTHON_ARGUMENTS["random_extreme_value"] = {"amu": 1.0, "beta": 2.0}
PYTHON_ARGUMENTS["random_rayleigh"] = {"alpha": 2.0}
PYTHON_ARGUMENTS["random_stable"] = {"alpha": 1.5, "bprime": 0.5}
PYTHON_ARGUMENTS["random_von_mises"] = {"c": 2.0}
