"""The chart of the manual's page on performance."""

from __future__ import annotations

from pathlib import Path

from matplotlib.figure import Figure


def draw_ratios(ratios: dict[tuple[str, str], dict[str, float]], path: Path) -> None:
    """A panel for each peer, a row for each distribution and a mark for each generator."""
    rows, generators = (list(dict.fromkeys(names)) for names in zip(*ratios, strict=True))
    figure = Figure(figsize=(10, 4), layout="constrained")
    for axes, peer in zip(figure.subplots(1, 2, sharey=True), ("oneMKL", "NumPy"), strict=True):
        for generator, marker in zip(generators, "os^Dv", strict=True):
            axes.plot([ratios[row, generator][peer] for row in rows], rows, marker, alpha=0.8, label=generator)
        axes.axvline(1, color="black", linewidth=1)
        axes.set(xscale="log", xlim=(0.45, 60), ylim=(len(rows) - 0.5, -0.5), xlabel=f"times as fast as {peer}")
        ticks = [0.5, 1, 2, 5, 10, 20, 50]
        axes.set_xticks(ticks, map(str, ticks))
        axes.grid(alpha=0.3)
    axes.legend(loc="upper right", frameon=False)
    path.parent.mkdir(exist_ok=True)
    figure.savefig(path, dpi=90)
