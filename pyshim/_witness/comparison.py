"""Judge a record against the same trials on our own library."""

import math
from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pyshim._witness import replay
from pyshim._witness.reading import Checkpoint, Ending, Entry, Printed, Record
from pyshim._witness.record import digest, positions
from pyshim._witness.trials import Trial, script, trial

#: By precision: the relative error that one value may have, and that which all may have in the same direction.
_ROUNDING = {"double": (1e-12, 1e-13), "single": (4e-6, 2**-23), "integer": (0.0, 0.0)}
#: The most by which the tolerant sum magnifies an error, and the relative unit of its last printed digit.
_GAIN, _SUM_UNIT = 4, 1e-13


class Verdict(StrEnum):
    """From the best to the worst."""

    SAME = "same"
    ROUNDING = "rounding"
    UNREAD = "unread"
    DIFFERENT = "different"


class Outcome(NamedTuple):
    """The verdict on a trial. A stream parts within `first` to `last`, and `theirs` and `ours` are values at `last`.

    For a refusal they are the error codes, with IMSL's severity.
    """

    key: str
    verdict: Verdict
    message: str = ""
    first: int | None = None
    last: int | None = None
    theirs: float | tuple[int, int] | None = None
    ours: float | tuple[int, int] | None = None

    @property
    def routine(self) -> str:
        """In upper case."""
        return self.key.partition("/")[0]

    @property
    def is_refusal(self) -> bool:
        """Whether the trial was a bad call."""
        return self.key.partition("/")[2].startswith("!")


def worst(verdicts: list[Verdict]) -> Verdict:
    """Return the verdict on a set of trials."""
    return max(verdicts, key=list(Verdict).index)


def compare(entry: Entry) -> Outcome:
    """Judge one trial."""
    known, ending = trial(entry.key), entry.ending
    if known is None:
        return Outcome(entry.key, Verdict.UNREAD, "this release does not know the trial")
    if entry.is_contradicted:
        return Outcome(entry.key, Verdict.UNREAD, "its lines contradict each other")
    if ending and ending.letter == "S":
        return Outcome(entry.key, Verdict.UNREAD, f"the library refused the generator or seed, with {_code(ending)}")
    if not known.is_refusal:
        outcome = _stream(known, entry)
        if outcome.verdict == Verdict.DIFFERENT or not ending:
            return outcome
    if not ending:
        return Outcome(entry.key, Verdict.UNREAD, "its error code is missing")
    theirs = (ending.code, ending.severity)
    if ending.letter == "F":
        message = f"a call that works here failed in the record, with {_code(ending)}"
        return Outcome(entry.key, Verdict.DIFFERENT, message, theirs=theirs, ours=(0, 0))
    if not known.is_refusal:
        return Outcome(entry.key, Verdict.UNREAD, "it has the line of another trial")
    ours = replay.answer(known)
    if theirs == ours:
        return Outcome(entry.key, Verdict.SAME, theirs=theirs, ours=ours)
    message = f"{_code(ending)} in the record, {_code(ours)} here"
    return Outcome(entry.key, Verdict.DIFFERENT, message, theirs=theirs, ours=ours)


def _code(answer: Ending | replay.Answer) -> str:
    if answer.severity:
        return f"IERCD = {answer.code} of type {answer.severity}"
    return f"IFAIL = {answer.code}" if answer.code else "no error"


def _stream(known: Trial, entry: Entry) -> Outcome:
    ours = _Stream(known)
    places = positions(len(ours.values))
    if entry.count != len(ours.values) or not entry.checkpoints.keys() <= set(places):
        return Outcome(entry.key, Verdict.UNREAD, f"its lines do not fit a trial of {len(ours.values)} values")
    agreed, outcomes = 0, []
    for place in places:
        checkpoint = entry.checkpoints.get(place)
        verdict = ours.judge(place, checkpoint) if checkpoint else Verdict.UNREAD
        if checkpoint and verdict == Verdict.DIFFERENT:
            return _parting(entry.key, agreed + 1, place, checkpoint.value, float(ours.values[place - 1]))
        if verdict == Verdict.UNREAD:
            reason = "cannot be read, or has too few digits" if checkpoint else "is missing"
            outcomes.append(Outcome(entry.key, verdict, f"the line of value {place} {reason}"))
        else:
            agreed = place
            outcomes.append(Outcome(entry.key, verdict))
    verdict = worst([outcome.verdict for outcome in outcomes])
    return next(outcome for outcome in outcomes if outcome.verdict == verdict)


def _parting(key: str, first: int, last: int, printed: Printed | None, ours: float) -> Outcome:
    theirs = printed.value if printed else None
    both = f"{'unreadable' if theirs is None else theirs} in the record, {ours} here"
    where = f"at value {last}:" if first == last else f"within values {first} to {last}; value {last} is"
    return Outcome(key, Verdict.DIFFERENT, f"parts {where} {both}", first, last, theirs, ours)


class _Stream:
    """Our values, with how far rounding alone can move each, and each tolerant sum."""

    def __init__(self, known: Trial) -> None:
        self.values = replay.values(known)
        self._digest = digest(self.values)
        calls = script(known)
        types = {variable.type if variable else calls.steps[-1].routine.returns for variable in calls.watched}
        self._is_whole = types <= {"int", "long", "logical"}
        each, bias = _ROUNDING["integer" if self._is_whole else "single" if known.is_single else "double"]
        size = np.abs(np.nan_to_num(self.values, nan=0, posinf=0, neginf=0))
        # A value near 0 may be a difference of terms of the usual size.
        scale = size + np.median(size)
        self._slack: NDArray[np.float64] = each * scale
        weight = _GAIN * scale / (1 + size)
        sums = np.abs(self._digest.tolerant)
        arithmetic = _SUM_UNIT * sums + np.finfo(np.float64).eps * np.cumsum(sums + _GAIN)
        self._sum_slack = each * np.sqrt(np.cumsum(weight**2)) + bias * np.cumsum(weight) + arithmetic

    def judge(self, place: int, checkpoint: Checkpoint) -> Verdict:
        i = place - 1
        is_exact = checkpoint.exact == self._digest.exact[i]
        value = _agreement(checkpoint.value, float(self.values[i]), float(self._slack[i]), is_exact)
        total = _agreement(checkpoint.tolerant, float(self._digest.tolerant[i]), float(self._sum_slack[i]), is_exact)
        if is_exact:
            # Equal checksums leave only damage to explain another sum.
            verdict = worst([value, Verdict.UNREAD if total == Verdict.DIFFERENT else total])
            return Verdict.SAME if verdict == Verdict.ROUNDING else verdict
        if checkpoint.exact is None:
            return worst([value, total, Verdict.UNREAD])
        return Verdict.DIFFERENT if self._is_whole else worst([value, total])


def _agreement(printed: Printed | None, ours: float, slack: float, is_exact: bool) -> Verdict:
    """Where digits are lacking, only the exact checksum can vouch for a number."""
    if printed is None:
        return Verdict.UNREAD
    gap = abs(printed.value - ours)
    if gap <= slack or printed.value == ours or (math.isnan(printed.value) and math.isnan(ours)):
        return Verdict.ROUNDING
    if math.isfinite(gap) and gap <= slack + printed.unit:
        return Verdict.ROUNDING if is_exact else Verdict.UNREAD
    return Verdict.DIFFERENT


def gaps(record: Record) -> Iterator[str]:
    """Say what a record lacks, apart from lines within a trial."""
    reached = max(record.entries, default=0)
    if not record.is_closed:
        yield f"The record is cut short{_stop(record, reached)}"
    if lost := (record.trials if record.is_closed else reached) - len(record.entries):
        yield f"The record has lost {lost} of its {record.trials} trials."
    if record.damaged:
        more = f", and {len(record.damaged) - 1} more" if record.damaged[1:] else ""
        yield f"Line {record.damaged[0]} is damaged{more}. If messages broke into it, keep standard error apart."


def _stop(record: Record, reached: int) -> str:
    if not reached:
        return f", before the first of its {record.trials} trials. Look in the file for a message about the licence."
    last = record.entries[reached]
    place = f"trial {reached} of {record.trials}, {last.key}"
    if last.is_finished:
        return f" after {place}. Either the copy is incomplete, or the program stopped and lost its last lines."
    routine = last.key.partition("/")[0]
    return f" in {place}. If {routine} stopped the program, write the witness again with --skip {routine.lower()}"
