"""What there is to say of a Fortran file as a whole: its bytes, its line length and its preprocessor lines."""

import re
from collections.abc import Iterator

from pyshim._catalogue import routines_by_any_name
from pyshim._scan.findings import Finding
from pyshim._scan.vendors import is_vendor_routine
from pyshim._source.dialect import CARD_WIDTH
from pyshim._source.statements import DIRECTIVE, Source


def file_findings(source: Source) -> Iterator[Finding]:
    """Yield the findings that belong to no program unit."""
    if source.needs_long_lines and source.fixed_form:
        message = f"statements run past column {CARD_WIDTH}, so whole lines were read"
        yield Finding(source.path, 1, "note", "long-lines", message)
    for path, line, message in source.errors:
        yield Finding(path, line, "error", "preprocessor", message)
    for path, line, message in source.cycles:
        yield Finding(path, line, "error", "include-cycle", message)
    for text, path, line, *_ in (each for each in source.statements if not each.text.isascii()):
        if not text.startswith(("format", "include'", DIRECTIVE)):
            yield Finding(path, line, "error", "encoding", "this statement has a character that is not ASCII")
    for skipped in source.skipped:
        is_comment = source.fixed_form and skipped.text[:1] in "cC*"
        words = [] if is_comment else re.findall(r"\w+", skipped.text.partition("!")[0].lower())
        if skipped.directive != "#if 0" and (name := next(filter(is_vendor_routine, words), None)):
            lacking = ", which libg05 lacks," * (name not in routines_by_any_name())
            message = f"{name.upper()}{lacking} is named here, but {skipped.directive} leaves the line out (see -D)"
            yield Finding(skipped.path, skipped.line, "note", "inactive-branch", message)
    for path in dict.fromkeys([source.path, *source.included]):
        data = path.read_bytes() if path.is_file() else b""
        if b"\r" in data and b"\n" not in data and (path != source.path or path.suffix.islower()):
            yield Finding(path, 1, "error", "encoding", "gfortran cannot read lines that end in CR alone; save with LF")
        if b"\x1a" in data[-4:]:
            message = "gfortran cannot read DOS's end-of-file mark (Ctrl-Z); remove it"
            yield Finding(path, data.rstrip(b"\x1a\r\n").count(b"\n") + 1, "error", "encoding", message)
