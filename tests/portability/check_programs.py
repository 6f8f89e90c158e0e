"""Programs that another system or compiler has built print what gfortran's do here: ``FOLDER [RUNNER]``."""

import os
import subprocess
import sys
from functools import cache
from pathlib import Path

HERE = Path(__file__).parent
EXAMPLES = HERE.parents[1] / "examples"
SOURCES = {
    path.stem: path
    for path in (*HERE.glob("*.f90"), *HERE.glob("*.c"), *EXAMPLES.glob("c/*.c"), *EXAMPLES.glob("main_job/*.f"))
}


def words(*command, **options):
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True, **options).stdout.split()


@cache
def expected(source):
    return words(sys.executable, "-P", "-m", "pyshim", "run", source, env=os.environ | {"FC": ""})


folder, *runner = sys.argv[1:]
checked = []
for program in sorted(Path(folder).iterdir()):
    source = SOURCES.get(program.stem.removesuffix("_i8").removesuffix("_static"))
    if source and program.suffix in ("", ".exe"):
        found = words(*runner, program.absolute())
        differences = [pair for pair in zip(found, expected(source), strict=False) if pair[0] != pair[1]]
        assert found == expected(source), f"{program.name} prints {len(found)} words, among them {differences[:5]}"
        checked.append(program.stem)
assert "digests" in checked, f"{folder} lacks the programs"
print(f"{Path(folder).name}: {', '.join(checked)} print the same as under gfortran.")
