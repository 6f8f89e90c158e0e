"""What a routine refuses: its answers to the witness's bad calls, or else the constraints in its source."""

import ctypes
import re
from functools import cache

from codegen.library import Entry

from pyshim import _core
from pyshim._library import Library
from pyshim._witness import replay, trials
from pyshim._witness.callbacks import callbacks
from pyshim._witness.calling import Program


@cache
def _library() -> ctypes.CDLL:
    """The package's own copy, whose messages `_core` can read, with IMSL told neither to print nor to stop."""
    library = ctypes.CDLL(str(Library().path))
    library.erset_(*[ctypes.byref(ctypes.c_int(0))] * 3)
    return library


def _message(trial: trials.Trial) -> str:
    script = trials.script(trial)
    program = Program(_library(), 32, {name: each.pointer for name, each in callbacks(trial.is_single).items()})
    for variable in script.given:
        program.allocate(variable)
    for step in (*script.seeding, *script.steps, *script.tidying):
        list(program.calls(step))
    routine, message, _ = _core.last_failure()
    if routine.lower() not in (trial.routine, script.steps[-1].routine.twin_of):
        raise ValueError(f"{trial.key} left no message; the last is from {routine}")
    return message


def answers(name: str) -> list[tuple[int, str]]:
    """The error number and the message of each bad call."""
    bad = [each for each in trials.trials_of(name) if each.is_refusal and trials.calls_of(each)[-1].routine == name]
    return sorted({(replay.error_code(trial), _message(trial)) for trial in bad})


def constraints(entry: Entry) -> list[str]:
    """Those that the entry checks itself, and not through a helper."""
    name, path = entry.written.name, entry.written.path
    body = re.search(rf"(?:subroutine|function) {name}\b.*?^end \w+ {name}$", path.read_text(), re.S | re.M)
    return list(dict.fromkeys(re.findall(r'\bfailed\([^"\n]*, "([^"]+)",', body[0]))) if body else []
