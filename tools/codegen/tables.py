"""The constant tables of the generators, as Fortran modules."""

from __future__ import annotations

import csv

from .source import ROOT, continued

MRG_ROWS = 128


def _module(name: str, declarations: list[str], data: dict[str, list[str]]) -> str:
    lines = [f"module {name}", "use g05_kinds", "implicit none", "private", *declarations]
    lines += [f"data {target} / {', '.join(values)} /" for target, values in data.items()]
    return "\n".join([*map(continued, lines), "end module", ""])


def wichmann_hill_sets() -> str:
    """Four multipliers and four moduli a set."""
    with (ROOT / "fortran/generators/wichmann_hill_sets.csv").open() as file:
        rows = list(csv.reader(file))[1:]
    declaration = f"integer(i4), public, protected :: sets(8, {len(rows)})"
    return _module("g05_wichmann_hill_sets", [declaration], {f"sets(:, {row[0]})": row[1:] for row in rows})


def mrg32k3a_table() -> str:
    """Row i gives value i as a combination of values -2, -1 and 0; then the same times 2**16. All are centred.

    The rows start at -7 so that row 1 is aligned for vector loads.
    """
    data = {}
    for name, modulus, recurrence in [
        ("x_table", 2**32 - 209, (-810728, 1403580, 0)),
        ("y_table", 2**32 - 22853, (-1370589, 0, 527612)),
    ]:
        for start in range(3):
            column = [0] * 5 + [int(i == start) for i in range(3)]
            for _ in range(MRG_ROWS):
                column.append(sum(a * x for a, x in zip(recurrence, column[-3:], strict=True)) % modulus)
            for offset, factor in [(1, 1), (4, 2**16)]:
                centred = [(x * factor + modulus // 2) % modulus - modulus // 2 for x in column]
                data[f"{name}(:, {start + offset})"] = [f"{x}.0_dp" for x in centred]
    declarations = [
        f"integer(i8), parameter, public :: rows = {MRG_ROWS}",
        "real(dp), public, protected :: x_table(-7:rows, 6), y_table(-7:rows, 6)",
    ]
    return _module("g05_mrg32k3a_table", declarations, data)
