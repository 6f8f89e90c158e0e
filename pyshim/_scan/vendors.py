"""Which names are a vendor's, and what replaces those that libg05 lacks."""

import re
import tomllib
from functools import cache
from pathlib import Path

from pyshim._catalogue import routines_by_any_name

_CHAPTER = (
    r"(?:a0[02]|c0[2569]|d0[1-6]|e0[1245]|f0[1-8]|f1[126]|g0[1-58]|g07|g1[0-3]|g22|h0[235]|m01|p01|s[0-3]\d|x0[1-7])"
)
_NAG_NAME = re.compile(rf"{_CHAPTER}[a-z]{{2}}[fea]|nagf_\w+")
# NAG's helper routines and C names, and IMSL's C names, specific names and old random number routines.
_LOOKS = {
    "NAG": re.compile(rf"{_CHAPTER}[a-z]{{3}}|nagf?_\w+"),
    "IMSL": re.compile(r"imsls?_\w+|[sd]_[a-z]\w+|d?rn[a-z]{3}|gg[a-z]{2,4}"),
}
_VENDOR_MODULE = re.compile(r"nag_\w+|(?:ms)?imsl\w*|numerical_libraries|\w+_int|linear_operators|operation_\w+")


@cache
def _replacements() -> dict[str, dict[str, str]]:
    tables = tomllib.loads(Path(__file__).with_name("elsewhere.toml").read_text(encoding="utf-8"))
    tables["imsl"] |= {f"d{name}": replacement for name, replacement in tables["imsl"].items()}
    return tables


@cache
def candidate_pattern() -> re.Pattern[str]:
    """Return a quick search that every statement with a vendor's name passes."""
    others = (name for name in (*routines_by_any_name(), *_replacements()["imsl"]) if not _NAG_NAME.fullmatch(name))
    stems = sorted({name.removeprefix("d")[:5] for name in others})
    return re.compile("|".join([r"\d\d[a-z][a-z][fea]", "nagf_", *stems]))


def is_vendor_routine(name: str) -> bool:
    """Tell whether a name is, or looks like, that of a NAG or IMSL routine."""
    return name in routines_by_any_name() or name in _replacements()["imsl"] or bool(_NAG_NAME.fullmatch(name))


def vendor_of(name: str) -> str | None:
    """Return the vendor whose routine this name looks like."""
    if name in _replacements()["imsl"]:
        return "IMSL"
    return next((vendor for vendor, pattern in _LOOKS.items() if pattern.fullmatch(name)), None)


def vendor_of_module(name: str) -> str:
    """Return whose module this is, given that it is a vendor's."""
    return "NAG" if name.startswith("nag") else "IMSL"


def is_vendor_module(name: str) -> bool:
    """Tell whether a module's name looks like a vendor's."""
    return bool(_VENDOR_MODULE.fullmatch(name))


def replacement(name: str) -> str | None:
    """Return the usual open replacement of a routine, if there is a plain one."""
    nag = _replacements()["nag"]
    starts = (name[:5] + "f", name[:4], name[:3]) if _LOOKS["NAG"].fullmatch(name) else ()
    return next(
        (nag[start] for start in starts if start in nag), _replacements()["imsl"].get(re.sub("^[sd]_", "", name))
    )


def advice(name: str) -> str:
    """Return the end of a message about a missing routine."""
    return f"; the usual replacement is {found}" if (found := replacement(name)) else ""
