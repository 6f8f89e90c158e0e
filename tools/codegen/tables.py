"""The constant tables of the generators and samplers, as Fortran modules."""

from __future__ import annotations

import csv
from decimal import Decimal

from .source import ROOT, continued

MRG_LANES, MRG_STEPS = 16, 32  # mrg32k3a.c has these too
MRG_ROWS = 128
ZIGGURAT_LAYERS = 128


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

    The rows start at -7 so that row 1 is aligned for vector loads. The starts begin each lane of a tile.
    """
    data = {}
    for name, modulus, recurrence in [
        ("x", 2**32 - 209, (-810728, 1403580, 0)),
        ("y", 2**32 - 22853, (-1370589, 0, 527612)),
    ]:
        for start in range(3):
            column = [0] * 5 + [int(i == start) for i in range(3)]
            for _ in range(max(MRG_ROWS, MRG_LANES * MRG_STEPS)):
                column.append(sum(a * x for a, x in zip(recurrence, column[-3:], strict=True)) % modulus)
            for offset, factor in [(1, 1), (4, 2**16)]:
                centred = [(x * factor + modulus // 2) % modulus - modulus // 2 for x in column]
                starts = [centred[5 + age + lane * MRG_STEPS] for age in range(3) for lane in range(MRG_LANES)]
                data[f"{name}_table(:, {start + offset})"] = [f"{x}.0_dp" for x in centred[: 8 + MRG_ROWS]]
                data[f"{name}_starts(:, {start + offset})"] = [f"{x}.0_dp" for x in starts]
    declarations = [
        f"integer(i8), parameter, public :: rows = {MRG_ROWS}, lanes = {MRG_LANES}, steps = {MRG_STEPS}",
        "real(dp), public, protected :: x_starts(3 * lanes, 6), y_starts(3 * lanes, 6)",
        "real(dp), public, protected :: x_table(-7:rows, 6), y_table(-7:rows, 6)",
    ]
    return _module("g05_mrg32k3a_table", declarations, data)


def _ziggurat_layers(start: Decimal) -> tuple[list[Decimal], list[Decimal]]:
    """The right edge and the floor of each layer under exp(-x**2 / 2), and last the top, if the tail starts there."""
    inverse_mills = start
    for term in range(300, 0, -1):
        inverse_mills = start + term / inverse_mills
    edges, heights = [start + 1 / inverse_mills, start], [Decimal(0), (-start * start / 2).exp()]
    area = edges[0] * heights[1]
    for _ in range(ZIGGURAT_LAYERS - 1):
        heights.append(heights[-1] + area / edges[-1])
        edges.append(max(-2 * heights[-1].ln(), Decimal(0)).sqrt())
    return [*edges[:-1], Decimal(0)], heights


def ziggurat_table() -> str:
    """Layers of equal area whose top is 1. Decimal arithmetic gives every system the same bits."""
    start, step = Decimal("3.4426"), Decimal("1e-12")
    for _ in range(5):
        top, stepped = (_ziggurat_layers(each)[1][-1] for each in (start, start + step))
        start -= step * (top - 1) / (stepped - top)
    edges, heights = _ziggurat_layers(start)
    declarations = [
        f"integer(i8), parameter, public :: layers = {ZIGGURAT_LAYERS}",
        "real(dp), public, protected :: edge(0:layers), height(0:layers)",
    ]
    data = {name: [f"{float(x)!r}_dp" for x in values] for name, values in [("edge", edges), ("height", heights)]}
    return _module("g05_ziggurat_table", declarations, data)
