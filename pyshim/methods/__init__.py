"""The textbook methods of sampling, on arrays and with a `Generator` on any engine."""

from pyshim.methods._composition import composition
from pyshim.methods._empirical import Empirical
from pyshim.methods._inversion import antithetic, inversion
from pyshim.methods._rejection import EnvelopeError, rejection
from pyshim.methods._tables import AliasTable, GuideTable
from pyshim.methods._textbook import bernoulli, binomial_by_sum, box_muller, poisson_by_product, polar

__all__ = [
    "AliasTable",
    "Empirical",
    "EnvelopeError",
    "GuideTable",
    "antithetic",
    "bernoulli",
    "binomial_by_sum",
    "box_muller",
    "composition",
    "inversion",
    "poisson_by_product",
    "polar",
    "rejection",
]
