"""The options by which ``check`` and ``stream`` set up an engine."""

import argparse
import re
from decimal import Decimal
from typing import Any

from pyshim import Generator

DEFAULT_SEED = 123457

_POWER = re.compile(r"(\d{1,4})(?:\*\*|\^)(\d{1,3})([-+]\d+)?")
_SCIENTIFIC = re.compile(r"\d+(\.\d*)?[eE]\+?\d{1,2}")


def integer(word: str) -> int:
    """Read 1000000, 1_000_000, 0xF4240, 1e6, 10**6 or 2^31-1."""
    word = word.replace(" ", "")
    if power := _POWER.fullmatch(word):
        return int(int(power[1]) ** int(power[2]) + int(power[3] or 0))
    if _SCIENTIFIC.fullmatch(word) and (value := Decimal(word)) == int(value):
        return int(value)
    try:
        return int(word, 16 if word.lower().startswith("0x") else 10)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{word!r} is not an integer such as 1000, 1e6 or 2**31-1") from None


def positive_integer(word: str) -> int:
    """Read an `integer` of at least 1."""
    if (value := integer(word)) < 1:
        raise argparse.ArgumentTypeError(f"must be at least 1, not {value}")
    return value


def _integers(word: str) -> int | tuple[int, ...]:
    values = tuple(integer(part) for part in word.split(","))
    return values if len(values) > 1 else values[0]


def _setting(word: str) -> tuple[str, Any]:
    name, equals, value = word.partition("=")
    if not equals or not name.isidentifier():
        raise argparse.ArgumentTypeError(f"{word!r} is not NAME=VALUE")
    return name, value if value.isidentifier() else _integers(value)


def add_engine_arguments(parser: argparse._ActionsContainer) -> None:
    """Declare ``--seed`` and ``--set``."""
    parser.add_argument("--seed", type=_integers, help=f"an integer, or several with commas (default: {DEFAULT_SEED})")
    parser.add_argument(
        "--set",
        type=_setting,
        action="append",
        metavar="NAME=VALUE",
        help="a parameter of the engine, as pyshim.Generator takes it; may be repeated",
    )


def make_generator(engine: str, options: argparse.Namespace) -> Generator:
    """Return the generator that the options describe."""
    try:
        return Generator(
            DEFAULT_SEED if options.seed is None else options.seed, engine=engine, **dict(options.set or [])
        )
    except TypeError as error:
        raise ValueError(str(error)) from None
