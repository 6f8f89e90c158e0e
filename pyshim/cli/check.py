"""Test an engine, or a file of an old program's uniforms.

examples:
  pyshim check randu --plot randu.png
  pyshim check mt19937 -n 1e8
  pyshim check lcg --set a=69069 --set c=1 --set m=2**32
  pyshim check values.txt
  ./old_program | pyshim check - --column 2 --modulus 2**31

The exit status is 1 if a test fails, 2 if the tests could not be run, and otherwise 0.
"""

import argparse
import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack
from typing import IO, Any

import numpy as np

from pyshim import quality
from pyshim._optional import require
from pyshim._printable import one_line
from pyshim._state import ENGINES
from pyshim.cli._engine_options import add_engine_arguments, make_generator, positive_integer
from pyshim.quality._files import Reader
from pyshim.quality._plots import FIGURE_SIZE
from pyshim.quality._sample import CHUNK, LONG_RUN, Sample, Source, Values

_FILE_OPTIONS = ("column", "skip", "modulus", "dtype", "records")
_ENGINE_OPTIONS = ("seed", "set")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    parser.add_argument("source", metavar="ENGINE|FILE", help="an engine's name, a file, or - for standard input")
    parser.add_argument("-n", type=positive_integer, help="values to test (default: 1e6, or the whole file)")
    parser.add_argument(
        "--plot",
        nargs="?",
        const="",
        metavar="IMAGE",
        help="draw the first 60000 values into IMAGE (default: NAME-check.png, after the engine or file)",
    )
    add_engine_arguments(parser.add_argument_group("for an engine"))
    files = parser.add_argument_group("for a file: text, .npy or binary")
    files.add_argument("--column", type=positive_integer, metavar="K", help="take only the Kth cell of each row")
    files.add_argument("--skip", type=positive_integer, metavar="LINES", help="pass over the first lines")
    files.add_argument("--modulus", type=positive_integer, metavar="M", help="the values are integers from 0 to M")
    files.add_argument("--dtype", type=_binary_type, help="the NumPy type of binary values: f8, f4, u4, '>f8', ...")
    files.add_argument("--records", action="store_true", default=None, help="Fortran's unformatted sequential form")


def execute(options: argparse.Namespace) -> int:
    """Run the tests, print the report and draw the pictures."""
    require("scipy.special", "scipy")
    name = options.source
    if options.plot is not None:
        figure = require("matplotlib.figure", "plot").Figure(figsize=FIGURE_SIZE, layout="constrained")
        image = _image_path(options, figure)
    with ExitStack() as stack:
        source: Source
        if name in ENGINES:
            _refuse(options, _FILE_OPTIONS, f"a file, and {name} is an engine (write ./{name} for a file of that name)")
            source = make_generator(name, options)
        elif name == "-" or os.path.exists(name):
            _refuse(options, _ENGINE_OPTIONS, f"an engine, and {name} is a file")
            source = _read(options, stack.enter_context(tempfile.TemporaryFile()))
        else:
            raise ValueError(f"{name} is neither a file nor an engine; the engines are {', '.join(ENGINES)}")
        report = quality.check(source, options.n)
    print(report)
    if options.plot is not None:
        quality.plot(report.head, figure=figure).suptitle(one_line(name), parse_math=False)
        figure.savefig(image, dpi=130)
        print(f"wrote {one_line(image)}", file=sys.stderr)
    return int(report.verdict == "fail")


def _binary_type(word: str) -> np.dtype[Any]:
    dtype = np.dtype(word)
    if dtype.kind not in "fiu":
        raise argparse.ArgumentTypeError(f"{word} is not a type of real number")
    return dtype


def _refuse(options: argparse.Namespace, names: tuple[str, ...], purpose: str) -> None:
    for name in names:
        if getattr(options, name) is not None:
            raise ValueError(f"--{name} is for {purpose}")


def _image_path(options: argparse.Namespace, figure: Any) -> str:
    """Choose the image's name, and find what is wrong with it before a long run and not after."""
    stem = "stdin" if options.source == "-" else os.path.splitext(os.path.basename(options.source))[0]
    image: str = options.plot or f"{stem}-check.png"
    if os.path.splitext(image)[1][1:].lower() not in figure.canvas.get_supported_filetypes():
        raise ValueError(f"--plot {image}: the name must end in an image format, such as .png, .pdf or .svg")
    if not os.path.isdir(os.path.dirname(image) or "."):
        raise ValueError(f"--plot {image}: there is no such directory")
    return image


def _read(options: argparse.Namespace, spool: IO[bytes]) -> Sample:
    """Copy the values to a temporary file, since the tests size their cells by the count, and a pipe is read once."""
    if options.records and options.dtype is None:
        raise ValueError("--records needs --dtype")
    if options.dtype is not None:
        _refuse(options, ("column", "skip"), "text, and --dtype for binary values")
    reader = Reader(options.column, options.modulus, options.dtype, bool(options.records), options.skip or 0)
    name = "standard input" if options.source == "-" else options.source
    count = 0
    with open(0 if options.source == "-" else options.source, "rb") as file:
        try:
            for values in reader.read(file):
                wanted = values if options.n is None else values[: options.n - count]
                spool.write(wanted.tobytes())
                if (count + wanted.size) // LONG_RUN > count // LONG_RUN:
                    print(f"read {count + wanted.size:,} values", file=sys.stderr)
                count += wanted.size
                if count == options.n:
                    break
        except ValueError as error:
            raise ValueError(f"{name}: {error}") from None
    for note in reader.notes:
        print(one_line(f"{name}: {note}"), file=sys.stderr)
    if options.n is not None and count < options.n:
        raise ValueError(f"-n is {options.n}, but {name} holds only {count} values")
    return Sample(count, _replay(spool))


def _replay(spool: IO[bytes]) -> Iterator[Values]:
    spool.seek(0)
    while block := spool.read(8 * CHUNK):
        yield np.frombuffer(block)
