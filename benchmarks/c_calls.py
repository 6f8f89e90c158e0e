"""A call of each vendor's C interface against its Fortran twin, both made from a loop in C."""

from __future__ import annotations

import ctypes
import functools
import subprocess
import tempfile
from pathlib import Path

from harness import best_times, heading

from pyshim._paths import INCLUDE_DIR, LIBRARY_DIR

VALUES = 20000
#: The C call and the Fortran call, each for n variates or rows.
PAIRS = {
    "g05sac": ("g05sac(n, state, x, &fail)", "g05saf_(&n, state, x, &ifail)"),
    "g05skc": ("g05skc(n, 0, 1, state, x, &fail)", "g05skf_(&n, D(0), D(1), state, x, &ifail)"),
    "g05sjc": ("g05sjc(n, 5, 1, state, x, &fail)", "g05sjf_(&n, D(5), D(1), state, x, &ifail)"),
    "g05tjc, from its table": (
        "g05tjc(Nag_GenerateFromReference, n, 20, table, 200, state, k, &fail)",
        "g05tjf_(I(1), &n, D(20), table, I(200), state, k, &ifail)",
    ),
    **{
        f"g05rzc, m = 4, {order}": (
            f"g05rzc({order}, Nag_GenerateFromReference, n, 4, mean, c, 4, r, 21, state, x, {stride}, &fail)",
            "g05rzf_(I(1), &n, I(4), mean, c, I(4), r, I(21), state, x, &n, &ifail)",
        )
        for order, stride in [("Nag_ColMajor", "n"), ("Nag_RowMajor", "4")]
    },
    "g05cac": ("for (int j = 0; j < n; j++) x[j] = g05cac()", "for (int j = 0; j < n; j++) x[j] = g05caf_(x)"),
    "imsls_d_random_uniform": ("imsls_d_random_uniform(n, IMSLS_RETURN_USER, x, 0)", "drnun_(&n, x)"),
    "imsls_d_random_uniform, allocating": ("free(imsls_d_random_uniform(n, 0))", "drnun_(&n, x)"),
    "imsls_f_random_normal": ("imsls_f_random_normal(n, IMSLS_RETURN_USER, y, 0)", "rnnor_(&n, y)"),
    "imsls_d_random_gamma": ("imsls_d_random_gamma(n, 5, IMSLS_RETURN_USER, x, 0)", "drngam_(&n, D(5), x)"),
    "imsls_random_poisson": ("imsls_random_poisson(n, 4, IMSLS_RETURN_USER, k, 0)", "rnpoi_(&n, &(float){4}, k)"),
}
SIZES = (1, 10, 1000)
_PREAMBLE = f"""
#include <g05.h>
#include <imsls.h>
#include <nag.h>
#include <stdlib.h>
#define I(value) &(Integer){{value}}
#define D(value) &(double){{value}}
static Integer state[17], k[{max(SIZES)}], ifail;
static double x[4 * {max(SIZES)}], table[200], r[21];
static const double mean[4], c[16] = {{2, 1, 0, 0, 1, 2, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}};
static float y[{max(SIZES)}];
static NagError fail;
void set_up(void) {{
    SET_FAIL(fail);
    imsls_random_seed_set(123457);
    g05kfc(Nag_Basic, 1, I(1762543), 1, state, I(17), &fail);
    g05tjc(Nag_InitializeReference, 0, 20, table, 200, state, k, &fail);
    g05rzc(Nag_ColMajor, Nag_InitializeReference, 1, 4, mean, c, 4, r, 21, state, x, 1, &fail);
}}
"""


def _loops() -> ctypes.CDLL:
    loops = [
        f"void loop_{row}_{side}(int calls, Integer n) {{ while (calls--) {call}; }}\n"
        for row, pair in enumerate(PAIRS.values())
        for side, call in enumerate(pair)
    ]
    with tempfile.TemporaryDirectory() as folder:
        source, library = Path(folder, "loops.c"), f"{folder}/loops.so"
        source.write_text(_PREAMBLE + "".join(loops))
        link = [f"-L{LIBRARY_DIR}", f"-Wl,-rpath,{LIBRARY_DIR}", "-lg05"]
        subprocess.run(["cc", "-O2", "-shared", "-fPIC", f"-I{INCLUDE_DIR}", source, "-o", library, *link], check=True)
        return ctypes.CDLL(library)


def run() -> None:
    loops = _loops()
    loops.set_up()
    heading("C against Fortran")
    print(f"{'ns a call: C, Fortran, their ratio':36}", *(f"{f'n = {n}':>24}" for n in SIZES))
    for row, label in enumerate(PAIRS):
        cells = []
        for n in SIZES:
            calls = VALUES // n
            work = {side: functools.partial(loops[f"loop_{row}_{side}"], calls, n) for side in "01"}
            in_c, in_fortran = (time / calls * 1e9 for time in best_times(work).values())
            cells.append(f"{in_c:9.1f}{in_fortran:9.1f}{in_c / in_fortran:6.2f}")
        print(f"{label:36}", *cells, flush=True)
