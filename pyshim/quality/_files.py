"""Read the values that an old program wrote, a block at a time."""

import codecs
import io
import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from pyshim._limits import LINE_LENGTH
from pyshim.quality._sample import CHUNK, Values
from pyshim.quality._table import Table

# UTF-32's marks come first, as one of them begins like UTF-16's.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
UNMARKED = {"utf-16-le": re.compile(rb"(?:[^\0]\0){12}"), "utf-16-be": re.compile(rb"(?:\0[^\0]){12}")}
NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+|[-+]\d{3})?|[-+]?(nan|inf|infinity)|\*+", re.IGNORECASE)
BARE_EXPONENT = re.compile(r"(?<=\d)(?=[-+]\d{3}\b)")  # Fortran drops the E before three digits: 0.1234-100
THOUSANDS = re.compile(r"(?<![\d,.])\d{1,3}(,\d{3})+(?![\d,.])")
DECIMAL_COMMA = re.compile(r"(?<![\d.,])\d,\d+(?![\d.])")
DECIMAL_POINT = re.compile(r"(?<!\d)0?\.\d|\.\d+[deq]", re.IGNORECASE)
RESPELLINGS = str.maketrans("dDqQ|\"'\x1a\ufeff\u2212", "eeee     -")
MOST_HEADING_LINES = 1000


@dataclass
class Reader:
    """How to read a file. `notes` collects what was skipped or assumed.

    Text is read in order along each line. `dtype` names a binary type instead, and `records` says that Fortran's
    sequential record markers surround the values. With a `modulus` the values are integers, and are divided by it.
    """

    column: int | None = None
    modulus: int | None = None
    dtype: np.dtype[Any] | None = None
    records: bool = False
    skip: int = 0
    notes: list[str] = field(default_factory=list)
    _decimal_comma: bool = False

    def read(self, file: io.BufferedReader) -> Iterator[Values]:
        """Yield the file's values as uniforms."""
        start = file.peek(64)[:64]
        if start.startswith(np.lib.format.MAGIC_PREFIX):
            yield from self._numpy(file)
        elif self.dtype is not None:
            yield from self._binary(_records(file, self.dtype) if self.records else _blocks(file), self.dtype)
        else:
            encoding = next((name for mark, name in MARKS.items() if start.startswith(mark)), None)
            encoding = encoding or next((name for name, wide in UNMARKED.items() if wide.match(start)), None)
            if encoding is None and re.search(rb"[\x00-\x08]", start):
                raise ValueError(
                    "this is not text; for binary values give --dtype (and --records if Fortran wrote them unformatted)"
                )
            # Only digits matter, so any 8-bit code page will do for the headings.
            with io.TextIOWrapper(file, encoding or "utf-8-sig", errors="replace") as text:
                yield from self._text(text) if self.column is None else self._table(text, self.column)

    def _uniforms(self, numbers: NDArray[Any]) -> tuple[Values, int | None]:
        """Scale the numbers, and find the first that is no uniform."""
        if self.modulus is None:
            u = numbers.astype(np.float64)
            good = (u >= 0) & (u <= 1) & (numbers.dtype.kind == "f")
        else:
            u = numbers.astype(np.float64) / self.modulus
            good = (u >= 0) & (u <= 1) & (numbers == np.floor(numbers))
        return u, None if good.all() else int(np.argmin(good))

    def _complaint(self, value: object) -> str:
        if self.modulus is None:
            return f"{value} is not a uniform in [0, 1]; give --modulus for integers, or --column for a table"
        return f"{value} is not an integer from 0 to the modulus, {self.modulus}"

    def _numpy(self, file: io.BufferedReader) -> Iterator[Values]:
        formats = np.lib.format
        header = formats.read_array_header_1_0 if formats.read_magic(file) == (1, 0) else formats.read_array_header_2_0
        shape, _, dtype = header(file)
        if dtype.kind not in "fiu" or sum(extent > 1 for extent in shape) > 1:
            raise ValueError(f"the array must be a vector of real numbers, not {dtype} of shape {shape}")
        yield from self._binary(_blocks(file), dtype)

    def _binary(self, blocks: Iterator[bytes], dtype: np.dtype[Any]) -> Iterator[Values]:
        done, rest = 0, b""
        for block in blocks:
            data = rest + block
            numbers = np.frombuffer(data, dtype, len(data) // dtype.itemsize)
            rest = data[numbers.nbytes :]
            with np.errstate(invalid="ignore"):
                u, bad = self._uniforms(numbers)
            if self.modulus is None and (tiny := np.flatnonzero((u > 0) & (u < 1e-30))).size:
                bad = int(tiny[0])  # No generator makes these, but record markers and swapped bytes do.
            if bad is not None:
                yield u[:bad]
                raise ValueError(
                    f"value {done + bad + 1}: {self._complaint(numbers[bad])}. "
                    "Check --dtype and its byte order, and give --records if Fortran wrote the file unformatted"
                )
            done += u.size
            yield u
        if rest:
            raise ValueError(f"the file ends within a value of type {dtype}; check --dtype")

    def _text(self, text: IO[str]) -> Iterator[Values]:
        lines = itertools.islice(text, self.skip, None)
        number = self.skip + 1
        for line in lines:
            if self._holds_values(line):
                break
            number += 1
            if number > self.skip + MOST_HEADING_LINES:
                raise ValueError(f"found no values in the first {number - 1} lines; for a table, check --column")
        else:
            raise ValueError("found no values; for a table, check --column")
        if number > self.skip + 1:
            self.notes.append(f"the values start on line {number}")
        block = [line, *itertools.islice(lines, 1000)]
        self._inspect(block, number)
        while block:
            yield from self._parse(block, number)
            number += len(block)
            block = text.readlines(8 * CHUNK)

    def _holds_values(self, line: str) -> bool:
        """Tell the first line of values from a heading."""
        fields = self._fields(line)
        return bool(fields) and all(map(NUMBER.fullmatch, fields))

    def _table(self, text: IO[str], column: int) -> Iterator[Values]:
        lines = itertools.islice(_short_lines(text), self.skip, None)
        head = list(itertools.islice(lines, 2 * MOST_HEADING_LINES))
        self._inspect(head, self.skip + 1)
        table = Table(head, decimal_comma=self._decimal_comma)
        cells = self._cells(table, table.rows(itertools.chain(head, lines), self.skip + 1), column)
        while True:
            block: list[tuple[int, str]] = []
            fault = None
            try:
                block.extend(itertools.islice(cells, 4096))
            except ValueError as error:
                fault = error  # -n may be met by what stands before it
            u, bad = self._uniforms(np.array([cell for _, cell in block], dtype=np.float64))
            yield u[:bad]
            if bad is not None:
                raise ValueError(f"line {block[bad][0]}: {self._complaint(block[bad][1])}")
            if fault:
                raise fault
            if not block:
                return

    def _cells(self, table: Table, rows: Iterator[tuple[int, list[str]]], column: int) -> Iterator[tuple[int, str]]:
        """Yield the line and the number in each row, after the heading."""
        width = 0
        for number, row in rows:
            cell = row[column - 1].strip() if column <= len(row) else ""
            item = (cell.replace(",", ".") if self.modulus is None else cell).translate(RESPELLINGS).strip()
            is_number = bool(NUMBER.fullmatch(item)) and item[0] != "*"
            if not width:
                # A row that starts with a number is never a heading.
                if not is_number and not NUMBER.fullmatch(row[0].strip()):
                    if number > self.skip + MOST_HEADING_LINES:
                        break
                    continue
                width = len(row)
                if number > self.skip + 1:
                    self.notes.append(f"the values start on line {number}")
            if not is_number:
                found = repr(cell[:60]) if cell else "an empty cell" if column <= len(row) else f"{len(row)} cells"
                raise ValueError(
                    f"line {number}: expected a number in column {column}, and found {found} ({table.parted}); "
                    "put # before a remark, or leave it out by --skip or -n"
                )
            if len(row) != width and table.delimiter in ", ":
                raise ValueError(
                    f"line {number} has {len(row)} cells and the first row has {width}, so column {column} is in "
                    f"doubt ({table.parted}); quote a cell that holds one, or leave a heading out by --skip"
                )
            yield number, BARE_EXPONENT.sub("e", item)
        if not width:
            raise ValueError(f"found no values in column {column} ({table.parted}); check --column")

    def _inspect(self, lines: list[str], number: int) -> None:
        """Settle from the first lines what a comma means, and refuse what would be misread in silence."""
        joined = "".join(line.partition("#")[0] for line in lines)
        if self.modulus is None and len(DECIMAL_COMMA.findall(joined)) > len(DECIMAL_POINT.findall(joined)):
            self._decimal_comma = True
            self.notes.append("commas are read as decimal points")
        elif self.modulus is not None and lines[2:] and all(map(self._may_group_thousands, lines[2:10])):
            raise ValueError(f"from line {number}: commas may group thousands or part values; use blanks to part them")
        rows = [fields for line in lines[:20] if (fields := self._fields(line))]
        firsts = [int(row[0]) for row in rows if len(row) > 1 and row[0].isdecimal()]
        if self.column is None and len(firsts) > 4 and len(set(np.diff(firsts))) == 1:
            raise ValueError(f"from line {number}: the first column is a counter; pick the values by --column")

    def _may_group_thousands(self, line: str) -> bool:
        return bool(THOUSANDS.search(line if self.column is None else re.sub(r'"[^"]*"|.*[;\t].*', "", line)))

    def _fields(self, text: str) -> list[str]:
        if "#" in text:
            text = re.sub("#.*", "", text)
        text = text.replace(",", "." if self._decimal_comma else ";").translate(RESPELLINGS)
        return text.replace(";", " ").split()

    def _parse(self, lines: list[str], number: int) -> Iterator[Values]:
        fields = self._fields("".join(lines))
        try:
            u, bad = self._uniforms(np.array(fields, dtype=np.float64))
        except ValueError:
            bad = 0
        if bad is None:
            yield u
            return
        # Line by line, to name the fault, and to deliver all that stands before it.
        for offset, line in enumerate(lines):
            items = [BARE_EXPONENT.sub("e", item) for item in self._fields(line)]
            try:
                numbers = np.array(items, dtype=np.float64)
            except ValueError:
                raise ValueError(
                    f"line {number + offset}: expected numbers, and found {line.strip()[:60]!r}; "
                    "put # before a remark, or leave it out by --skip or -n"
                ) from None
            u, bad = self._uniforms(numbers)
            if bad is not None:
                raise ValueError(f"line {number + offset}: {self._complaint(items[bad])}")
            yield u


def _short_lines(text: IO[str]) -> Iterator[str]:
    for number, line in enumerate(iter(lambda: text.readline(LINE_LENGTH + 1), ""), 1):
        if len(line.rstrip("\n")) > LINE_LENGTH:
            raise ValueError(f"line {number} is longer than {LINE_LENGTH:,} characters, the limit for a table")
        yield line


def _blocks(file: IO[bytes]) -> Iterator[bytes]:
    while block := file.read(8 * CHUNK):
        yield block


def _records(file: IO[bytes], dtype: np.dtype[Any]) -> Iterator[bytes]:
    """Yield the contents of sequential records. Each has its length before and after it, negated if it is continued."""
    data = bytearray()
    record = 0
    while marker := file.read(4):
        record += 1
        length = left = _length(marker, dtype)
        while left and (block := file.read(min(left, 8 * CHUNK))):
            left -= len(block)
            data += block
            if len(data) >= 8 * CHUNK:
                yield bytes(data)
                data.clear()
        if left or len(marker := file.read(4)) < 4 or _length(marker, dtype) != length:
            raise ValueError(f"record {record} does not end with its length; check --records and the order of --dtype")
    yield bytes(data)


def _length(marker: bytes, dtype: np.dtype[Any]) -> int:
    return abs(int.from_bytes(marker, "big" if dtype.str[0] == ">" else "little", signed=True))
