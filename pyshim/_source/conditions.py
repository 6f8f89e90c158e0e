"""The integer expressions of ``#if``."""

import operator
import re
from collections.abc import Callable

_TOKEN = re.compile(r"\w+|&&|\|\||[<>=!]=|\S")
_NUMBER = re.compile(r"(0x[\da-f]{1,16}|\d{1,20})[ul]*", re.I)
_LEVELS: tuple[dict[str, Callable[[int, int], int]], ...] = (
    {"||": lambda a, b: bool(a or b)},
    {"&&": lambda a, b: bool(a and b)},
    {"|": operator.or_},
    {"^": operator.xor},
    {"&": operator.and_},
    {"==": operator.eq, "!=": operator.ne},
    {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge},
    {"+": operator.add, "-": operator.sub},
    {"*": operator.mul, "/": lambda a, b: b and a // b, "%": lambda a, b: b and a % b},
)
_UNARY: dict[str, Callable[[int], int]] = {"!": operator.not_, "-": operator.neg, "+": operator.pos, "~": operator.inv}


def holds(condition: str) -> bool:
    """Evaluate a condition whose macros are expanded. A name that is left counts as 0."""
    try:
        return bool(_value(_TOKEN.findall(condition)[::-1], 0))
    except (IndexError, RecursionError):
        return False


def _value(tokens: list[str], level: int) -> int:
    if level < len(_LEVELS):
        value = _value(tokens, level + 1)
        while tokens and tokens[-1] in _LEVELS[level]:
            value = _LEVELS[level][tokens.pop()](value, _value(tokens, level + 1))
        return value
    token = tokens.pop()
    if token in _UNARY:
        return _UNARY[token](_value(tokens, level))
    if token == "(":
        value = _value(tokens, 0)
        tokens.pop()
        return value
    number = _NUMBER.fullmatch(token)
    return int(number[1], 16 if "x" in token.lower() else 10) if number else 0
