"""Interpolation, Fourier transforms and Gauss rules."""

import numpy as np
from trust.recipes import COUNTS, rules, smaller

rules("e01bef e01bff e01bgf", n=COUNTS[1:], x=lambda v: np.arange(v.n), f=[0.0, 1.0, 5.0, 2.0])
rules("e01bff e01bgf", px=lambda v: np.linspace(0, v.n - 1, v.m))
rules("csdec csint", ndata=(2, 3, 4, 33), xdata=lambda v: -np.arange(v.ndata), fdata=[0.0, 1.0, 5.0, 2.0])
rules("csdec", ileft=(0, 1, 2), iright=(0, 1, 2))
rules("csval csder", ideriv=(0, 1, 3, 4), nintv=(1, 2, 33), **{"break": lambda v: np.arange(v.nintv)})

rules("c06fuf", init=tuple("ISR"))

rules("gqrul", n=(2, 7, 33), iweigh=tuple(range(1, 8)), nfix=(0, 1, 2))
rules("gqrul", qxfix=lambda v: {4: [-9, 9], 6: [0, 150], 7: [-120, 120]}.get(v.iweigh, [-1, 1]))
smaller("gqrul", n=None, nfix=None)
