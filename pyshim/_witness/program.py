"""Write the witness: a subroutine for each start of a generator, and one for each branch, which loops over starts."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import count, groupby
from pathlib import Path

from pyshim._witness import record
from pyshim._witness.binding import Step, Variable
from pyshim._witness.callbacks import Callback, callbacks
from pyshim._witness.fixed_form import TYPES, assignments, cards, declaration, quoted
from pyshim._witness.seeding import STATE_LENGTH
from pyshim._witness.trials import FATAL, Start, Trial, error_channel, is_single, script, seeding_of, tidying_of

_PREFACE = """\
C     A witness, written by `pyshim witness`.  Compile it, link it with
C     the vendor's library, run it and keep what it prints.  Then give
C     that to `pyshim verify`.  Use the flags of your own program, but
C     none that widens REAL or that reorders arithmetic (fast math).
"""
_SEEDS = (
    "DOUBLE PRECISION DSEED",
    f"INTEGER STATE({STATE_LENGTH}), IGEN, ISEED(4)",
    "COMMON /WSEEDS/ DSEED, STATE, IGEN, ISEED",
    "SAVE /WSEEDS/",
)
_IMSL_FAILURE = (
    "LOGICAL FUNCTION WFATAL(LETTER)",
    "CHARACTER LETTER",
    "INTEGER LEVEL, N1RTY, IERCD",
    "EXTERNAL N1RTY, IERCD",
    "LEVEL = N1RTY(1)",
    f"WFATAL = LEVEL .GE. {FATAL}",
    f"IF (LEVEL .GE. {FATAL}) CALL WCODE(LETTER, IERCD(), LEVEL)",
)
#: The label to which a failed call jumps.
_GIVE_UP = 1


def in_order(trials: Iterable[Trial]) -> list[Trial]:
    """Put the refusals last, since one of them may stop the program."""
    return sorted(trials, key=lambda trial: trial.is_refusal)


def source(trials: Iterable[Trial]) -> str:
    """Return the Fortran 77 program that prints the record of `in_order(trials)`."""
    ordered = in_order(trials)
    starts = {start: number for number, start in enumerate(dict.fromkeys(trial.start for trial in ordered), 1)}
    groups = [list(group) for _, group in groupby(ordered, lambda each: (each.routine, each.label, each.is_refusal))]
    units = [_branch(number, group, starts) for number, group in enumerate(groups, 1)]
    units += [_start(number, start) for start, number in starts.items()]
    uses_imsl = any(unit.uses_imsl for unit in units)
    procedures = dict.fromkeys(callback.statements for unit in units for callback in unit.callbacks)
    parts = [_main(ordered, len(groups), uses_imsl), *(unit.statements() for unit in units), _dispatch(len(starts))]
    parts += [*procedures, *[_IMSL_FAILURE] * uses_imsl]
    text = "".join(f"{card}\n" for part in parts for statement in (*part, "END") for card in cards(statement))
    return _PREFACE + text + _recorder()


def _recorder() -> str:
    constants = {name.lower(): value for name, value in vars(record).items() if name.isupper()}
    return Path(__file__).with_name("recorder.f").read_text(encoding="ascii").format_map(constants)


def _main(trials: Sequence[Trial], branches: int, uses_imsl: bool) -> Iterable[str]:
    yield from ("PROGRAM WITNES", "DOUBLE PRECISION EXACT, TOTAL", "INTEGER NUMBER, LAST, PLACE, NEXT, WEIGHT")
    yield from ("COMMON /WSUMS/ EXACT, TOTAL, NUMBER, LAST, PLACE, NEXT, WEIGHT", "SAVE /WSUMS/", "NUMBER = 0")
    yield f"WRITE (*, '(A)') {quoted(record.header(trials))}"
    if uses_imsl:
        yield "CALL ERSET(0, 0, 0)"
    yield from (f"CALL WB{number}" for number in range(1, branches + 1))
    yield f"WRITE (*, '(A)') {quoted(record.closing(trials))}"


def _dispatch(starts: int) -> Iterable[str]:
    yield from ("SUBROUTINE WSTART(K, KEY, N, READY)", "INTEGER K, N", "CHARACTER*(*) KEY", "LOGICAL READY")
    yield "READY = .FALSE."
    yield from (f"IF (K .EQ. {number}) CALL WS{number}(KEY, N, READY)" for number in range(1, starts + 1))


class _Unit:
    """A subroutine, which gathers its declarations while its body is written."""

    def __init__(self, heading: str, shared: Mapping[str, Variable], failure: str) -> None:
        self._heading, self._failure = heading, failure
        self._names = {variable: name.upper() for name, variable in shared.items()}
        self._declarations = dict.fromkeys(_SEEDS if shared else ())
        self._labels = count(10)
        self.body: list[str] = []
        self.callbacks: list[Callback] = []
        self.uses_imsl = False

    def statements(self) -> Iterable[str]:
        # DATA must follow all other declarations.
        declarations = sorted(self._declarations, key=lambda statement: statement.startswith("DATA "))
        counters = [f"INTEGER {c}" for c in "IJ" if any(re.match(rf"DO \d+ {c} ", line) for line in self.body)]
        jumps = any(line.endswith(f"GO TO {_GIVE_UP}") for line in self.body)
        body = [line for line in self.body if jumps or line != f"{_GIVE_UP} CONTINUE"]
        return [self._heading, *counters, *declarations, *body]

    def declare(self, *statements: str) -> None:
        self._declarations |= dict.fromkeys(statements)

    def assign(self, variables: Iterable[Variable]) -> None:
        for variable in variables:
            self.body += assignments(variable, self._name(variable), self._labels)

    def call(self, step: Step, watched: Sequence[Variable | None] = (), *, checked: bool = True) -> None:
        ifail = step.argument("ifail")
        self.assign(variable for variable in step.new if variable is not ifail)
        label = next(self._labels)
        self.body += [f"DO {label} J = 1, {step.times}"] * (step.times > 1)
        self.assign([ifail] if ifail else [])
        name, returns = step.routine.name.upper(), step.routine.returns
        invocation = f"{name}({', '.join(self._actual(actual, step) for actual in step.actuals)})"
        result = Variable("f", returns or "", False, (0,))
        self._external(name, returns)
        self.body.append(f"{self._name(result)} = {invocation}" if returns else f"CALL {invocation}")
        if checked:
            self._check(step)
        for variable in watched:
            self._put(variable or result)
        self.body += [f"{label} CONTINUE"] * (step.times > 1)

    def print_answer(self, step: Step) -> None:
        if code := step.argument(error_channel(step.routine) or ""):
            self.body.append(f"CALL WCODE('E', {self._name(code)}, 0)")
        else:
            self.uses_imsl = True
            self.declare("INTEGER LEVEL, N1RTY, IERCD", "EXTERNAL N1RTY, IERCD")
            self.body += ["LEVEL = N1RTY(1)", "CALL WCODE('E', IERCD(), LEVEL)"]

    def _name(self, variable: Variable) -> str:
        if variable not in self._names:
            self._names[variable] = re.sub("[^A-Z]", "", variable.name.upper())[:3] + str(len(self._names) + 1)
            self.declare(declaration(variable, self._names[variable]))
            if variable.is_array:
                self.declare(f"SAVE {self._names[variable]}")  # keeps it off a small stack
        return self._names[variable]

    def _external(self, name: str, returns: str | None) -> None:
        self.declare(*([f"{TYPES[returns]} {name}"] if returns else []), f"EXTERNAL {name}")

    def _actual(self, actual: Variable | str, step: Step) -> str:
        if isinstance(actual, Variable):
            return self._name(actual)
        callback = callbacks(is_single(step.routine))[actual]
        self.callbacks.append(callback)
        self._external(callback.name, callback.returns)
        return callback.name

    def _check(self, step: Step) -> None:
        channel = error_channel(step.routine)
        if channel == "n1rty":
            self.uses_imsl = True
            self._external("WFATAL", "logical")
            self.body.append(f"IF (WFATAL('{self._failure}')) GO TO {_GIVE_UP}")
        elif code := step.argument(channel or ""):
            self._external("WFAIL", "logical")
            self.body.append(f"IF (WFAIL('{self._failure}', {self._name(code)})) GO TO {_GIVE_UP}")

    def _put(self, variable: Variable) -> None:
        value = self._name(variable) + "(I)" * variable.is_array
        put = f"CALL WPUTL({value})" if variable.type == "logical" else f"CALL WPUT(DBLE({value}))"
        label = next(self._labels)
        loop = [f"DO {label} I = 1, {len(variable.values)}", put, f"{label} CONTINUE"]
        self.body += loop if variable.is_array else [put]


def _start(number: int, start: Start) -> _Unit:
    steps, shared = seeding_of(start)
    unit = _Unit(f"SUBROUTINE WS{number}(KEY, N, READY)", shared, failure="S")
    unit.declare("CHARACTER*(*) KEY", "INTEGER N", "LOGICAL READY")
    unit.body.append(f"CALL WBEGIN(KEY, {quoted(start.suffix)}, N)")
    unit.assign(() if steps else shared.values())
    for step in steps:
        unit.call(step)
    unit.body += ["READY = .TRUE.", f"{_GIVE_UP} CONTINUE"]
    return unit


def _branch(number: int, trials: Sequence[Trial], starts: Mapping[Start, int]) -> _Unit:
    first, calls = trials[0], script(trials[0])
    unit = _Unit(f"SUBROUTINE WB{number}", seeding_of(first.start)[1], failure="F")
    numbers = ", ".join(str(starts[trial.start]) for trial in trials)
    unit.declare(f"INTEGER K, STARTS({len(trials)})", "LOGICAL READY", f"DATA STARTS /{numbers}/")
    stem = first.key if first.is_refusal else first.key.removesuffix(first.start.suffix)
    unit.body += [f"DO 2 K = 1, {len(trials)}", f"CALL WSTART(STARTS(K), {quoted(stem)}, {calls.length}, READY)"]
    unit.body.append(f"IF (.NOT. READY) GO TO {_GIVE_UP}")
    for step in calls.steps[:-1]:
        unit.call(step)
    unit.call(calls.steps[-1], calls.watched, checked=not first.is_refusal)
    if first.is_refusal:
        unit.print_answer(calls.steps[-1])
    unit.body.append(f"{_GIVE_UP} CONTINUE")
    for step in next(filter(None, map(tidying_of, trials)), ()):
        unit.call(step, checked=False)
    unit.body.append("2 CONTINUE")
    return unit
