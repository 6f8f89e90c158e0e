"""Stationary Gaussian random fields in one and two dimensions, and fractional Brownian motion."""

from pyshim.fields._embedding import Approximation, ApproximationWarning
from pyshim.fields._field import FractionalBrownianMotion, GaussianField
from pyshim.fields._variogram import Variogram

__all__ = ["Approximation", "ApproximationWarning", "FractionalBrownianMotion", "GaussianField", "Variogram"]
