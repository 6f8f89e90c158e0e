"""Read a record as other systems print it and people pass it on. Its format is in `record`."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from pyshim._limits import LINE_LENGTH
from pyshim._source.files import decode
from pyshim._witness.record import MARKER, VERSION

_COLOUR = re.compile(r"\x1b\[[\d;?]*[A-Za-z]|\0")
_ENTRY = re.compile(rf"{MARKER}([HTVESFZ])(?=\s)((?:(?!{MARKER}[HTVESFZ]\s).)*)", re.I)
_WHOLE = r"\s+\+?(\d{1,9})"
_SIGNED = r"\s+([-+]?\d{1,19})"
_FIELDS = {
    "H": re.compile(rf"{_WHOLE}\s+(NAG|IMSL|BOTH){_WHOLE}", re.I),
    "T": re.compile(rf"{_WHOLE}{_WHOLE}\s+(\S{{1,72}})"),
    "V": re.compile(rf"{_WHOLE}{_WHOLE}(?!\d)(.+)"),
    "Z": re.compile(_WHOLE),
} | dict.fromkeys("ESF", re.compile(_WHOLE + _SIGNED + _SIGNED))
# An exponent of three digits may lose its letter, and old systems print a blank for its plus sign.
_REAL = re.compile(r"([-+]?\d{0,40})[.,](\d{0,40})(?:[EDQ]([-+]?\d{1,4})|([-+]\d{1,4}))?", re.I)
_BLANK_SIGN = re.compile(r"(?<=\d[EDQ]) (?=\d)", re.I)
_NOT_FINITE = re.compile(r"([-+]?)(?:1\.#)?(?:(INF)|[QS]?NAN|IND)\S*", re.I)
_COLUMNS = (slice(0, 25), slice(25, 35), slice(35, None))


class Printed(NamedTuple):
    """A real number, and the unit of its last digit."""

    value: float
    unit: float


class Checkpoint(NamedTuple):
    """A value and the checksums up to it. None is a field that cannot be read, such as one of asterisks."""

    value: Printed | None
    exact: int | None
    tolerant: Printed | None


class Ending(NamedTuple):
    """An error code. `letter` is that of its line: E, S or F."""

    letter: str
    code: int
    severity: int


@dataclass
class Entry:
    """What was printed for one trial."""

    key: str
    count: int
    checkpoints: dict[int, Checkpoint] = field(default_factory=dict)
    ending: Ending | None = None
    is_contradicted: bool = False

    @property
    def is_finished(self) -> bool:
        """Whether its last line is there."""
        return self.ending is not None or self.count in self.checkpoints


@dataclass
class Record:
    """One run of a witness. `entries` goes by the trials' numbers, and `damaged` lists lines of the file."""

    trials: int
    entries: dict[int, Entry] = field(default_factory=dict)
    is_closed: bool = False
    damaged: list[int] = field(default_factory=list)


def read(data: bytes) -> list[Record]:
    """Return the records in a file, which may hold several runs. Raise `ValueError` if it has none that we can read."""
    records: list[Record] = []
    for number, line, is_ended in _marked_lines(_COLOUR.sub("", decode(data.replace(b"\0" * 8, b"")))):
        for found in _ENTRY.finditer(line):
            letter, text = found[1].upper(), found[2].rstrip()
            if letter == "H":
                records.append(_header(text, number))
            elif not records:
                raise ValueError(f"line {number}: the record has lost its start, a line with {MARKER}H")
            elif not is_ended and letter != "Z":
                continue  # with no line end, its last number may have lost digits
            elif not _add(records[-1], letter, text):
                records[-1].damaged.append(number)
    if not records:
        raise ValueError(f"there is no record here: no line has {MARKER}H, with which a witness starts its output")
    return records


def _marked_lines(text: str) -> Iterator[tuple[int, str, bool]]:
    """Yield the number of each line that has the marker, the line from there on, and whether it has its end."""
    number, position = 1, 0
    for found in re.finditer(rf"{MARKER}.*", text, re.I):
        number += text.count("\n", position, found.start())
        position = found.end()
        if position - found.start() > LINE_LENGTH:
            raise ValueError(f"line {number} is longer than {LINE_LENGTH:,} characters, the limit")
        yield number, found[0], position < len(text)


def _header(text: str, line: int) -> Record:
    if (version := re.match(_WHOLE, text)) and int(version[1]) > VERSION:
        raise ValueError(f"line {line}: the record has format {version[1]}, which needs a later release of pyshim")
    fields = _FIELDS["H"].fullmatch(text)
    if fields and int(fields[1]) and int(fields[3]):
        return Record(int(fields[3]))
    if "'" in text:
        raise ValueError("this is the source of a witness: compile it, run it, and give what it prints")
    raise ValueError(f"line {line}: the header of the record cannot be read")


def _add(record: Record, letter: str, text: str) -> bool:
    """Add a line, or return False if it makes no sense."""
    fields = _FIELDS[letter].fullmatch(text)
    if not fields or not 0 < (number := int(fields[1])) <= record.trials:
        return False
    if letter == "Z":
        record.is_closed = True
        return number == record.trials
    if letter == "T":
        key, count = re.sub("[^!-~]", "?", fields[3]), int(fields[2])
        started = record.entries.setdefault(number, Entry(key, count))
        started.is_contradicted |= (started.key, started.count) != (key, count)
    elif (entry := record.entries.get(number)) is None:
        return False
    elif letter == "V":
        checkpoint = _checkpoint(fields[3])
        entry.is_contradicted |= entry.checkpoints.setdefault(int(fields[2]), checkpoint) != checkpoint
    else:
        ending = Ending(letter, int(fields[2]), int(fields[3]))
        entry.is_contradicted |= entry.ending not in (None, ending)
        entry.ending = ending
    return True


def _checkpoint(text: str) -> Checkpoint:
    text = _BLANK_SIGN.sub("+", text)
    words = text.split()
    if len(words) != len(_COLUMNS):  # asterisks fill their field, and leave no blank
        words = [text[columns].strip() for columns in _COLUMNS]
    value, exact, tolerant = words
    return Checkpoint(_real(value), int(exact) if re.fullmatch(r"\+?\d{1,9}", exact) else None, _real(tolerant))


def _real(word: str) -> Printed | None:
    if special := _NOT_FINITE.fullmatch(word):
        return Printed(float(f"{special[1]}inf") if special[2] else math.nan, 0.0)
    found = _REAL.fullmatch(word)
    if not found or not (found[1].strip("+-") or found[2]):
        return None
    exponent = int(found[3] or found[4] or 0)
    return Printed(float(f"{found[1]}.{found[2]}e{exponent}"), float(f"1e{exponent - len(found[2])}"))
