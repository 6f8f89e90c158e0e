"""Pack Joe and Kuo's direction numbers into a C array, which compiles in a second where Fortran takes minutes.

Usage: sobol_table.py OUTPUT.c TABLE.txt.gz ...

A table has the authors' layout: a heading, then "d s a m(1) .. m(s)" for each dimension from 2. The tables follow
each other in the array. `g05_sobol` unpacks the records.
"""

import gzip
import sys
from pathlib import Path

WORDS = 3
WORD_BITS = 63
POLYNOMIAL_BITS = 19

SOURCE = """\
/* Generated from the direction numbers of Stephen Joe and Frances Y. Kuo. Their licence is in THIRD_PARTY.md. */
#include <stdint.h>
#include <string.h>

static const int64_t records[][{words}] = {{
{records}
}};

void g05_sobol_record(int64_t row, int64_t *record) {{ memcpy(record, records[row], sizeof records[row]); }}
"""


def pack(line: str) -> list[int]:
    """Return the polynomial, then each m(j) less its low bit (always 1) in j - 1 bits; no field spans two words."""
    _, degree, inner, *initial = map(int, line.split())
    words, used = [1 << degree | inner << 1 | 1], POLYNOMIAL_BITS
    for width, number in enumerate(initial):
        if used + width > WORD_BITS:
            words.append(0)
            used = 0
        words[-1] |= number >> 1 << used
        used += width
    return words + [0] * (WORDS - len(words))


def main(output: str, *tables: str) -> None:
    """Write the C source."""
    lines = [line for table in tables for line in gzip.decompress(Path(table).read_bytes()).decode().splitlines()[1:]]
    records = "\n".join("{" + ",".join(map(hex, pack(line))) + "}," for line in lines)
    Path(output).write_text(SOURCE.format(words=WORDS, records=records))


if __name__ == "__main__":
    main(*sys.argv[1:])
