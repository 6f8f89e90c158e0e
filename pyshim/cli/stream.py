"""Write an engine's output to standard output, for an outside battery of tests.

example:
  pyshim stream mt19937 | dieharder -g 200 -a

Batteries expect 32-bit words in which every bit is random. A word is therefore the leading 32 bits of one uniform if
the engine has that many. If not, it joins the leading 16 bits of two uniforms, or the leading 8 of four, and so on,
with the first uniform highest. Words are in the machine's byte order.
"""

import argparse
import sys
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from pyshim import Generator, _state
from pyshim.cli._engine_options import add_engine_arguments, make_generator, positive_integer

_BLOCK = 2**14
_WIDTHS = (32, 16, 8, 4, 2, 1)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    parser.add_argument("engine", metavar="ENGINE", help="an engine's name")
    parser.add_argument("-n", type=positive_integer, help="words or values to write (default: until the reader leaves)")
    add_engine_arguments(parser)
    parser.add_argument("--bits", type=int, choices=_WIDTHS, help="bits to take from each uniform")
    parser.add_argument(
        "--format",
        choices=("words", "raw", "text"),
        default="words",
        help="32-bit words (default); the engine's own integers, in 64 bits each; or uniforms, one a line",
    )


def execute(options: argparse.Namespace) -> int:
    """Write until the count is reached or the reader closes the pipe."""
    if options.bits and options.format != "words":
        raise ValueError(f"--bits is for --format words, not {options.format}")
    rng = make_generator(options.engine, options)
    if options.format != "text" and sys.stdout.isatty():
        raise ValueError("the output is binary: send it to a pipe or a file, or give --format text")
    bits = options.bits or _state.leading_bits(rng.state)
    written = 0
    # A battery ends the stream by leaving, so that is success. Our own buffer leaves Python nothing to flush at exit.
    with suppress(BrokenPipeError), open(sys.stdout.fileno(), "wb", closefd=False) as output:
        while options.n is None or written < options.n:
            count = _BLOCK if options.n is None else min(_BLOCK, options.n - written)
            if options.format == "words":
                output.write(_words(rng, count, bits).data)
            elif options.format == "raw":
                output.write(rng.random_raw(count).astype(np.uint64).data)
            else:
                output.write("".join(f"{u!r}\n" for u in rng.random(count).tolist()).encode())
            written += count
    return 0


def _words(rng: Generator, count: int, bits: int) -> NDArray[np.uint32]:
    u = rng.random((count, 32 // bits))
    u *= 2.0**bits
    digits = u.astype(np.uint32)
    words = digits[:, 0]
    for column in digits.T[1:]:
        words = words << bits | column
    return np.asarray(words, dtype=np.uint32)
