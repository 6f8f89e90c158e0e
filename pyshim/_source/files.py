"""Source files as people keep them: their encodings, line ends, suffixes and source forms."""

import codecs
import re
from pathlib import Path

FIXED_SUFFIXES = frozenset({".f", ".for", ".ftn", ".f77", ".fpp"})
FREE_SUFFIXES = frozenset({".f90", ".f95", ".f03", ".f08", ".f18"})

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_WIDE_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DOS_END_OF_FILE = b"\x1a"
_ONLY_FREE = re.compile(
    r"^(?:[abe-z]| {1,4}[a-z]|call +\w+ *\(|contains *$|[ \t][^!\n]{0,70}& *\n(?!     \S))", re.I | re.M
)
_ONLY_FIXED = re.compile(r"^(?:\*|c(?:$|[-*]|==|[ \t]+[^\s=(]|f2py))|[^&\s] *\n     [^\s\w!&#]", re.I | re.M)
CPP_SUFFIXES = frozenset({".C", ".cc", ".cp", ".cpp", ".CPP", ".cxx", ".c++"})


def is_c(path: Path) -> bool:
    """Tell whether the suffix is that of a C or C++ source. A header is none."""
    return path.suffix == ".c" or path.suffix in CPP_SUFFIXES


def is_fortran(path: Path) -> bool:
    """Tell whether the suffix, in either case, is that of a Fortran source."""
    suffix = path.suffix.lower()
    return suffix in FIXED_SUFFIXES or suffix in FREE_SUFFIXES


def plain_bytes(data: bytes) -> bytes:
    """Return `data` as a compiler reads it: no wide encoding, no byte-order mark, and LF line ends."""
    encoding = next((name for mark, name in _WIDE_ENCODINGS if data.startswith(mark)), None) or _unmarked_utf16(data)
    if encoding:
        data = data.decode(encoding, errors="replace").encode()
    data = data.removeprefix(codecs.BOM_UTF8).rstrip(_DOS_END_OF_FILE + b"\0")
    if b"\r\r" in data:
        data = re.sub(rb"(?<!\r)\r++\n", b"\n", data)
    return data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def _unmarked_utf16(data: bytes) -> str | None:
    head = data[:200]
    for start, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if head[start::2].count(0) > len(head) / 4 > head[1 - start :: 2].count(0):
            return encoding
    return None


def decode(data: bytes) -> str:
    """Return the text of a source. Code is ASCII, so a wrong guess at a code page touches comments and strings only."""
    data = plain_bytes(data)
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("latin-1")


def is_fixed_form(text: str, suffix: str) -> bool:
    """Tell the source form. The suffix decides, unless the text speaks against it."""
    if suffix.lower() in FIXED_SUFFIXES:
        free_lines = len(_ONLY_FREE.findall(text))
        return free_lines == 0 or free_lines <= len(_ONLY_FIXED.findall(text))
    return not _ONLY_FREE.search(text) and bool(_ONLY_FIXED.search(text))
