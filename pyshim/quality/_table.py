"""One column of a table, as programs and spreadsheets write it."""

import csv
import re
from collections.abc import Iterable, Iterator

_QUOTED = re.compile(r'"[^"]*"')
_REMARK = re.compile(r'^\s*#.*|\s#\s[^"]*$')
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
_QUOTED_FRACTION = re.compile(r'"\d,\d+(?:[eEdD][-+]?\d+)?"')
_NAMES = {";": "semicolons", "\t": "tabs", "|": "bars", ",": "commas", " ": "blanks"}


class Table:
    """The layout of a table, settled from some of its lines."""

    def __init__(self, lines: list[str], *, decimal_comma: bool) -> None:
        rows = [_QUOTED.sub('""', _REMARK.sub("", line)) for line in lines if re.search(r"\d", line)]
        rows = [re.sub(r",\s+", ", ", row.rstrip()) if row.count(",\t") == row.count("\t") else row for row in rows]
        rows = [row for row in rows if row.strip()]
        # Where fractions are quoted, the commas that are left part the cells.
        self._bare_decimal_comma = decimal_comma and not any(map(_QUOTED_FRACTION.search, lines))
        self._is_ambiguous = self._bare_decimal_comma and _in_most(r"\d,\d+,\d", rows)
        if self._bare_decimal_comma:
            rows = [_DECIMAL_COMMA.sub(".", row) for row in rows]
        self.delimiter = next((mark for mark in _NAMES if _in_most(re.escape(mark), rows)), " ")
        self.parted = f"cells are parted by {_NAMES[self.delimiter]}"

    def rows(self, lines: Iterable[str], first: int) -> Iterator[tuple[int, list[str]]]:
        """Yield the line number and the cells of each row that is not empty."""
        if self._is_ambiguous and self.delimiter in ", ":
            raise ValueError("commas may be decimal points or may part the cells; part them by semicolons or tabs")
        reader = csv.reader(map(self._plain, lines), delimiter=self.delimiter, skipinitialspace=True)
        number = first
        try:
            for cells in reader:
                if any(map(str.strip, cells)):
                    yield number, cells
                number = first + reader.line_num
        except csv.Error as error:
            raise ValueError(f"line {number}: {error}; is a quotation mark left open?") from None

    def _plain(self, line: str) -> str:
        line = line.replace("\x1a", "").replace("\ufeff", "")
        if "#" in line:
            line = _REMARK.sub("", line)
        if self._bare_decimal_comma:
            line = _DECIMAL_COMMA.sub(".", line)
        if self.delimiter == " ":
            return " ".join(line.split())
        return line.strip().removeprefix("|") if self.delimiter == "|" else line


def _in_most(pattern: str, rows: list[str]) -> bool:
    return 2 * sum(bool(re.search(pattern, row)) for row in rows) > len(rows)
