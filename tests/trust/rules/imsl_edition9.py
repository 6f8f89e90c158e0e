"""The GG routines of IMSL's edition 9."""

import numpy as np
from trust.recipes import COUNTS, PYTHON_ARGUMENTS, bounds, rules

_ALL = "ggubs ggubfs ggnml ggnqf ggnpm ggexn ggud ggper ggpos ggamr gguw"
rules(_ALL, dseed=(1.0, 123457.0, 2.0**31 - 2), nr=COUNTS)
rules("ggpos", rlam=(0.5, 20.0, 1e6))
rules("gguw", iopt=(0, 1))
bounds("ggubs ggubfs gguw", lambda _: (np.finfo(np.float32).tiny, 1 - 2**-24))
bounds("ggexn ggamr", lambda _: (np.finfo(np.float32).tiny, np.inf))
bounds("ggud ggper", lambda v: (1, v.k))
bounds("ggpos", lambda _: (0, 2**31 - 2))

_VALUES = {"dseed": 123457.0, "nr": 6, "xm": 2.5, "a": 2.5, "k": 4, "rlam": 2.5}
_PARAMETERS = dict.fromkeys(["ggubs", "ggnml", "ggnpm", "gguw"], "nr") | {"ggubfs": "", "ggnqf": "", "ggper": "k"}
_PARAMETERS |= {"ggexn": "xm nr", "ggamr": "a nr", "ggud": "k nr", "ggpos": "rlam nr"}
PYTHON_ARGUMENTS |= {
    name: {key: _VALUES[key] for key in ["dseed", *keys.split()]} for name, keys in _PARAMETERS.items()
}
