"""Run the benchmark suites named on the command line, or all: each is a module here that defines ``run()``."""

import importlib
import os
import sys
from pathlib import Path

# One thread, except where a suite asks for more. The suite one_value takes these out again.
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[variable] = "1"

if __name__ == "__main__":
    suites = sorted(path.stem for path in Path(__file__).parent.glob("*.py") if "\ndef run() " in path.read_text())
    for name in sys.argv[1:] or suites:
        if name not in suites:
            sys.exit(f"There is no suite {name!r}; choose from {', '.join(suites)}.")
        importlib.import_module(name).run()
