"""Text from a user's file, made safe to print."""

import re

# Controls, the marks that reorder or break a line, and the bytes of a file's name that are no UTF-8.
_UNSAFE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """Spell each control character as an escape. Tabs and line ends stay."""
    return _UNSAFE.sub(lambda found: ascii(found[0])[1:-1], text)


def one_line(text: object) -> str:
    """Spell line ends as escapes too, so that a name cannot pass for a line of a report."""
    return printable(str(text)).replace("\n", "\\n")
