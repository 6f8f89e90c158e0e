"""Choose the trials of a witness, so that it links with the library that the user has."""

import re
from collections.abc import Collection, Iterable, Sequence
from fnmatch import fnmatchcase

from pyshim._catalogue import routines
from pyshim._witness.seeding import SOURCES
from pyshim._witness.table import twins
from pyshim._witness.trials import Trial, calls_of, seeding_of, trials_of, witnessed

#: The generators that older releases lack, each with the routines that belong to it alone.
NEWER = {"W": {"g05zaf", "g05zae"}, "8": {"rnin32", "rnge32", "rnse32"}, "9": {"rnin64", "rnge64", "rnse64"}}


def matches(name: str, patterns: Iterable[str]) -> bool:
    """Tell whether a routine has one of these names or shell patterns, in either case."""
    names = (name, routines()[name].long_name or name)
    return any(fnmatchcase(each, pattern.lower()) for pattern in patterns for each in names)


def newer_generators(names: Collection[str]) -> set[str]:
    """Return those of `NEWER` that a caller of these routines must have."""
    return {generator for generator, own in NEWER.items() if not own.isdisjoint(names)}


def for_callers(called: Collection[str]) -> tuple[list[Trial], list[str]]:
    """Return the trials for a program that calls these routines, and those routines that draw but are in none."""
    # A generic name of IMSL may mean either precision, and one library has both.
    names = {*called, *(twins()[name] for name in called if name in twins() and routines()[name].vendor == "imsl")}
    setting_up = {name for name in names if all(trial.is_refusal for trial in trials_of(name))} - _seeders()
    chosen = [
        trial
        for name in witnessed()
        for trial in trials_of(name)
        if name in names or (not trial.is_refusal and _brought_by(trial, setting_up))
    ]
    covered = {call.routine for trial in chosen for call in calls_of(trial)} | _seeders()
    return chosen, sorted(name for name in called if routines()[name].stream and name not in covered)


def _brought_by(trial: Trial, setting_up: set[str]) -> bool:
    return any(call.routine in setting_up for call in calls_of(trial))


def _seeders() -> set[str]:
    texts = (text for source in SOURCES.values() for text in source.generators.values())
    names = {name for text in texts for name in re.findall(r"^\w+", text, re.MULTILINE)}
    return names | {twins()[name] for name in names if name in twins()}


def allowed(trials: Iterable[Trial], newer: Collection[str], skipped: Sequence[str]) -> list[Trial]:
    """Leave out what needs a newer generator than these, or a routine that is skipped."""
    gone = {name for name in routines() if matches(name, skipped)}
    usable = set(newer) - newer_generators(gone)
    return [
        trial
        for trial in trials
        if _needs(trial) <= usable and gone.isdisjoint([trial.routine, *(call.routine for call in calls_of(trial))])
    ]


def _needs(trial: Trial) -> set[str]:
    calls = calls_of(trial)
    names = {call.routine for call in calls} | {step.routine.name for step in seeding_of(trial.start)[0]}
    options = {word for call in calls if call.routine == "rnopt" for word in call.given.get("iopt", ())}
    return newer_generators(names) | (options & NEWER.keys())
