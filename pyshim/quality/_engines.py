"""What the tests need to know about an engine."""

from pyshim import Generator, _state


def engine_names() -> list[str]:
    """Return the names that `Generator` accepts."""
    return list(_state.ENGINES)


def congruence(rng: Generator) -> tuple[int, int, int] | None:
    """Return (a, c, m) if each uniform is one step of x = (a x + c) mod m, and otherwise None."""
    if rng.engine == "basic":
        # The multiplier is read from its four 15-bit limbs, since leap-frog replaces it by a power.
        return sum(int(limb) << 15 * k for k, limb in enumerate(rng.state[8:12])) % 2**59, 0, 2**59
    return None


def resolution(rng: Generator) -> int:
    """Return the number of equal steps in which the uniforms divide the unit interval, or at least 2^32."""
    return 2**32
