"""A cell's main program. It runs as a process, which has hidden streams of its own and cannot crash the kernel."""

import os
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

from pyshim._toolchain.build import Build
from pyshim._toolchain.cache import cached_files
from pyshim._toolchain.main_program import Input, input_file
from pyshim._toolchain.program import link_program
from pyshim._toolchain.static_data import StaticData

# The program reads the notebook's variables from a file as it starts, and writes them back as it ends.
_EXCHANGE = """
#include <stdio.h>
#include <stdlib.h>
{declarations}
static const struct {{ char *at; size_t size; }} shared[] = {{ {rows} }};
static void exchange(int is_end) {{
    FILE *file = fopen(getenv("PYSHIM_VARIABLES"), is_end ? "wb" : "rb");
    for (size_t i = 0; file && i < sizeof shared / sizeof *shared; i++)
        is_end ? fwrite(shared[i].at, 1, shared[i].size, file) : fread(shared[i].at, 1, shared[i].size, file);
    if (file) fclose(file);
}}
__attribute__((constructor)) static void start(void) {{ exchange(0); }}
__attribute__((destructor)) static void end(void) {{ exchange(1); }}
"""


def link(build: Build, data: StaticData | None) -> Path:
    """Return the executable. It shares the variables of `data`, an instance of the same sources."""
    symbols = data.plain_symbols() if data else []
    if not (data and symbols):
        return link_program(build)
    declarations = "\n".join(f'extern char v{i}[] __asm__("{symbol.name}");' for i, symbol in enumerate(symbols))
    rows = ", ".join(f"{{v{i}, {len(data.memory(symbol))}}}" for i, symbol in enumerate(symbols))
    folder = cached_files("exchange", {"exchange.c": _EXCHANGE.format(declarations=declarations, rows=rows).encode()})
    return link_program(Build(replace(build.request, c=[*build.request.c, folder / "exchange.c"])))


def run(program: Path, data: StaticData | None, given: Input) -> None:
    """Run what `link` gave, and show its output as it comes."""
    memories = [data.memory(symbol) for symbol in data.plain_symbols()] if data else []
    with tempfile.NamedTemporaryFile() as shared, input_file(given) as path, open(path or os.devnull, "rb") as stdin:
        shared.writelines(memories)
        shared.flush()
        options: dict[str, Any] = {"stdin": stdin, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        options["env"] = os.environ | {"PYSHIM_VARIABLES": shared.name}
        with subprocess.Popen([program], text=True, errors="replace", **options) as process:
            try:
                for printed in process.stdout or ():
                    sys.stdout.write(printed)
            except KeyboardInterrupt:
                process.kill()
                raise
        with open(shared.name, "rb") as left:
            for memory in memories:
                left.readinto(memory)
    if process.returncode:
        raise RuntimeError(f"the Fortran program ended with status {process.returncode}")
