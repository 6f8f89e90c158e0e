"""The trials: each branch of a recipe on each generator and seed, and each refusal."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from pyshim._catalogue import Routine, routines
from pyshim._witness.binding import Step, Variable, bind
from pyshim._witness.notation import Call, parse
from pyshim._witness.seeding import SHARED, SOURCES
from pyshim._witness.table import Recipe, recipes, twins

#: A watched call is repeated until it has given so many values.
LENGTH = 2000
_MOST_VALUES = 99999
#: IMSL's severities from here up mean that a call has failed.
FATAL = 4


class Start(NamedTuple):
    """A generator with a seed. NAG's library in single precision has its own names for the routines that seed."""

    source: str
    generator: str
    seed: str
    single: bool

    @property
    def suffix(self) -> str:
        """How the key of a stream ends."""
        return f"/{self.generator}/{self.seed}"


class Script(NamedTuple):
    """The calls of a trial. In `watched`, None is the value of the last step's function."""

    #: Variables that the seeding hands on with no call.
    given: tuple[Variable, ...]
    seeding: tuple[Step, ...]
    steps: tuple[Step, ...]
    watched: tuple[Variable | None, ...]
    #: Calls that put back what the next seeding would not.
    tidying: tuple[Step, ...]

    @property
    def length(self) -> int:
        """How many values it gives."""
        return self.steps[-1].times * sum(len(variable.values) if variable else 1 for variable in self.watched)


class Trial(NamedTuple):
    """`routine` is in lower case, as in the catalogue. `label` names the branch or the refusal."""

    routine: str
    label: str
    is_refusal: bool
    start: Start

    @property
    def key(self) -> str:
        """Its name in a record, which means the same calls for ever."""
        if self.is_refusal:
            return f"{self.routine.upper()}/!{self.label}"
        return f"{self.routine.upper()}/{self.label}{self.start.suffix}"

    @property
    def vendor(self) -> str:
        """Either nag or imsl."""
        return routines()[self.routine].vendor

    @property
    def is_single(self) -> bool:
        """Whether any of its own calls works in single precision."""
        return any(is_single(routines()[call.routine]) for call in calls_of(self))


def is_single(routine: Routine) -> bool:
    """Tell whether a routine takes or returns single precision."""
    return "single" in (routine.returns, *(argument.type for argument in routine.arguments))


def is_in_single_library(name: str) -> bool:
    """Tell NAG's names in single precision, which a library in double precision does not have."""
    return routines()[name].vendor == "nag" and name.endswith("e")


def error_channel(routine: Routine) -> str | None:
    """Return how a routine tells of an error and lets the program go on: ifail, ier, n1rty, or not at all."""
    if routine.vendor == "imsl" and routine.interface != "edition9":
        return "n1rty"
    return next((argument.name for argument in routine.arguments if argument.name in ("ifail", "ier")), None)


def witnessed() -> list[str]:
    """Return the routines that have a recipe, twins included."""
    return sorted({*recipes(), *(twins()[name] for name in recipes() if name in twins())})


def _recipe(name: str) -> Recipe | None:
    return recipes().get(name) or recipes().get(twins().get(name, ""))


def trials_of(routine_name: str) -> list[Trial]:
    """Return a routine's streams, and then those of its refusals that do not stop a program."""
    name = routine_name.lower()
    recipe = _recipe(name)
    if recipe is None:
        return []
    single = is_in_single_library(name)
    seeds = SOURCES[recipe.source].seeds
    starts = [Start(recipe.source, generator, seed, single) for generator in recipe.generators for seed in seeds]
    streams = [Trial(name, label, False, start) for label in recipe.branches for start in starts]
    refusals = [Trial(name, label, True, starts[0]) for label in recipe.refusals]
    return streams + [each for each in refusals if error_channel(routines()[calls_of(each)[-1].routine])]


@cache
def _by_key(name: str) -> Mapping[str, Trial]:
    return {each.key: each for each in trials_of(name)}


def trial(key: str) -> Trial | None:
    """Return the trial of a key, or None if this release does not know it."""
    return _by_key(key.partition("/")[0]).get(key)


def calls_of(trial: Trial) -> list[Call]:
    """Return the calls that follow the seeding, in the precision of the trial's routine."""
    recipe = _recipe(trial.routine)
    assert recipe is not None
    calls = (recipe.refusals if trial.is_refusal else recipe.branches)[trial.label]
    return calls if trial.routine in recipes() else _twinned(calls)


def _twinned(calls: list[Call]) -> list[Call]:
    return [call._replace(routine=twins().get(call.routine, call.routine)) for call in calls]


def _fixed_steps(text: str, single: bool, scope: dict[str, Variable]) -> tuple[Step, ...]:
    return tuple(bind(call, scope) for call in (_twinned(parse(text)) if single else parse(text)))


@cache
def seeding_of(start: Start) -> tuple[tuple[Step, ...], Mapping[str, Variable]]:
    """Return the calls that start a generator, and the variables that they hand on."""
    if start.source == "dseed":
        return (), {"dseed": Variable("dseed", "real", False, (float(start.seed),))}
    scope: dict[str, Variable] = {}
    steps = _fixed_steps(SOURCES[start.source].generators[start.generator].format(seed=start.seed), start.single, scope)
    return steps, {name: scope[name] for name in SHARED if name in scope and start.source != "imsl"}


def tidying_of(trial: Trial) -> tuple[Step, ...]:
    """Return the calls that go back to generator O, whose seeding has no G05ZAF because older libraries lack it."""
    called = {step.routine.name for step in seeding_of(trial.start)[0]} | {call.routine for call in calls_of(trial)}
    return _fixed_steps("g05zaf cgen='O'", trial.start.single, {}) if called & {"g05zaf", "g05zae"} else ()


def script(trial: Trial) -> Script:
    """Bind all the calls of a trial."""
    recipe, calls = _recipe(trial.routine), calls_of(trial)
    assert recipe is not None
    seeding, shared = seeding_of(trial.start)
    scope = dict(shared)
    try:
        steps = [bind(call, scope) for call in calls]
        watched = () if trial.is_refusal else tuple(_watched(name, steps[-1], scope) for name in recipe.watch)
    except ValueError as error:
        raise ValueError(f"{trial.key}: {error}") from error
    each_time = sum(len(variable.values) if variable else 1 for variable in watched)
    if each_time and calls[-1].times is None:
        steps[-1] = steps[-1]._replace(times=-(-LENGTH // each_time))
    if not trial.is_refusal and not 0 < each_time * steps[-1].times <= _MOST_VALUES:
        raise ValueError(f"{trial.key}: it must watch between 1 and {_MOST_VALUES} values")
    return Script(() if seeding else tuple(shared.values()), seeding, tuple(steps), watched, tidying_of(trial))


def _watched(name: str, last: Step, scope: dict[str, Variable]) -> Variable | None:
    if name == "result" and last.routine.returns:
        return None
    if name not in scope:
        raise ValueError(f"there is no {name} to watch")
    return scope[name]
