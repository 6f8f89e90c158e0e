"""New states, and parallel streams."""

from numpy.typing import ArrayLike

from pyshim import Generator, _arguments, g05
from pyshim.rand._calls import HERE, Comm, fronts, state


@fronts("g05kff")
def init_repeat(genid: int, seed: ArrayLike, subid: int = 0) -> Comm:
    """A `statecomm` from seeds. Its ``"state"`` is the STATE array, which Fortran and `Generator` can share."""
    return {"state": g05.g05kff(genid, subid, seed)}


@fronts("g05kgf")
def init_nonrepeat(genid: int, subid: int = 0) -> Comm:
    """A `statecomm` from the system's entropy."""
    return {"state": g05.g05kgf(genid, subid)}


@fronts("g05khf")
def init_leapfrog(n: int, k: int, statecomm: Comm) -> None:
    """Turn the stream into number `k` of `n` interleaved ones."""
    g05.g05khf(n, k, state(statecomm))


@fronts("g05kjf")
def init_skipahead(n: int, statecomm: Comm) -> None:
    """Skip `n` uniforms, however many."""
    if _arguments.whole_number(HERE, "n", n) < 2**31:
        g05.g05kjf(n, state(statecomm))
    else:
        g05.g05kjf(0, state(statecomm))  # so that any refusal is this routine's
        Generator.from_state(state(statecomm)).advance(n)


@fronts("g05kkf")
def init_skipahead_power2(n: int, statecomm: Comm) -> None:
    """Skip ``2**n`` uniforms."""
    g05.g05kkf(n, state(statecomm))
