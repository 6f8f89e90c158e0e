"""Fortran that is written once for several kinds, ranks or names.

A comment ``!! each: KIND ZERO = sp 0.0 | dp 0d0`` repeats the block below it, down to the ``end`` at the same depth,
once for each row, with the row's words for those in capitals. ``!! or:`` adds rows, and several tables give every
combination. The other comments above the block go to its last copy. ``COLONS(2)`` is ``:, :``, and
``module procedure name_EACH`` lists all the procedures of the file that start so.
"""

from __future__ import annotations

import itertools
import re

_BLOCK = re.compile(
    r"^(?P<comments>(?: *![>!].*\n)*? *!! each:.*\n(?: *!!.*\n)*)(?P<body>( *)\w.*\n(?:.*\n)*?\3end .*\n)", re.MULTILINE
)
_TAG = re.compile(r" *!! each: (.*?) = (.*)\n")


def _filled(text: str, words: dict[str, str]) -> str:
    return re.sub("[A-Z]+", lambda found: words.get(found[0], found[0]), text)


def _copies(block: re.Match[str]) -> str:
    tables = [
        [list(zip(names.split(), row.split(), strict=True)) for row in rows.split("|")]
        for names, rows in _TAG.findall(block["comments"])
    ]
    copies = [_filled(block["body"], dict(itertools.chain(*rows))) for rows in itertools.product(*tables)]
    copies[-1] = _TAG.sub("", block["comments"]) + copies[-1]
    return "\n".join(copies)


def expanded(template: str) -> str:
    text = _BLOCK.sub(_copies, re.sub(r"\n *!! or:", " |", template))
    text = re.sub(r"COLONS\((\d)\)", lambda found: ", ".join(":" * int(found[1])), text)
    names = re.findall(r"^ *end (?:function|subroutine) (\w+)$", text, re.MULTILINE)

    def listed(found: re.Match[str]) -> str:
        return found[1] + ", ".join(name for name in names if name.startswith(found[2]))

    return re.sub(r"^( *module procedure )(\w+_)EACH$", listed, text, flags=re.MULTILINE)
