"""A key in a witness's record means the same calls for ever, because users keep records."""

import hashlib
from itertools import groupby

from promises.pins import assert_unchanged

from pyshim._witness import record, trials
from pyshim._witness.callbacks import callbacks


def _digest(thing):
    return hashlib.sha256(repr(thing).encode()).hexdigest()[:16]


def _calls(steps, given, watched):
    """Variables are told apart by the order in which they are met."""
    met = {variable: number for number, variable in enumerate(given)}
    calls = [(s.routine.name, s.times, [met.setdefault(actual, len(met)) for actual in s.actuals]) for s in steps]
    contents = [each if isinstance(each, str) else (each.type, each.values) for each in met]
    return calls, contents, [met.get(variable) for variable in watched]


def _meanings():
    """A key is a branch and a start, so each is pinned once, with the starts that a routine has."""
    for name in trials.witnessed():
        own = trials.trials_of(name)
        for _, (first, *_) in groupby(own, lambda trial: (trial.label, trial.is_refusal)):
            script = trials.script(first)
            yield first.key, _digest(_calls(script.seeding + script.steps, script.given, script.watched))
        for generator in {trial.start.generator for trial in own if not trial.is_refusal}:
            yield f"{name.upper()} on {generator}", own[0].start.source
        for start in {trial.start for trial in own}:
            steps, shared = trials.seeding_of(start)
            yield f"{start.source}{start.suffix}{' single' * start.single}", _digest(_calls(steps, shared.values(), ()))
    for single in (False, True):
        for name, callback in callbacks(single).items():
            yield f"callback {name}{' single' * single}", _digest(callback.statements)
    exact, tolerant = record.digest([(-1) ** i * i / 7 for i in range(100)])
    yield f"format {record.VERSION}", _digest((record.positions(5000), exact.tolist(), tolerant.tolist()))


def test_each_key_keeps_its_meaning():
    assert_unchanged("witness_keys.txt", dict(_meanings()))
