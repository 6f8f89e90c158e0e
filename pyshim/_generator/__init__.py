"""The Generator class, put together from one class of methods for each family."""

from pyshim._generator.beyond_g05 import BeyondG05Methods
from pyshim._generator.bit_generator import BitGenerator
from pyshim._generator.continuous import ContinuousMethods
from pyshim._generator.discrete import DiscreteMethods
from pyshim._generator.multivariate import MultivariateMethods
from pyshim._generator.raw import RawMethods
from pyshim._generator.sampling import SamplingMethods
from pyshim._generator.splitting import SplittingMethods


class Generator(
    BeyondG05Methods,
    ContinuousMethods,
    MultivariateMethods,
    DiscreteMethods,
    SamplingMethods,
    RawMethods,
    SplittingMethods,
):
    """Random variates from a STATE array that Fortran can share. It is a `numpy.random.Generator`, with more methods.

    Parameters
    ----------
    seed : int, sequence of ints, SeedSequence, pyshim.BitGenerator or None
        An integer below 2**31 seeds as G05KFF does. Any other seed fills the whole state. None takes one from the
        system, which ``bit_generator.seed_seq.entropy`` then tells. A bit generator's state is shared.
    engine : str
        "philox", or one of the vendor's: "basic", "wichmann_hill_1", "mt19937", "wichmann_hill_2", "acorn",
        "mrg32k3a"; or a classic one, such as "minstd", or "lcg" with its parameters as further keywords.
    subid : int, optional
        G05KFF's SUBID. It is 1 by default, except for "acorn", where it is 0: order 10, modulo 2**60.

    Notes
    -----
    The methods share three arguments. `size` is the shape of the result; without it that is the parameters' broadcast
    shape, and scalars give a scalar. `out` is an array to fill. `dtype` may be float32, which rounds the same values.

    Examples
    --------
    >>> Generator(1762543, engine="basic").random(3).round(4)
    array([0.6364, 0.1065, 0.746 ])
    """

    __module__ = "pyshim"


BitGenerator._generator_type = Generator
