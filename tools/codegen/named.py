"""The public Python function that a tag such as ``python: as random_gamma(n_random, a)`` gives an entry.

A parameter that is not named as one of the entry's inputs stands for the first that is left. It may have a default.
An entry that is written for both precisions also gets `dtype`.
"""

from __future__ import annotations

from .library import Entry, Library
from .source import split_list
from .wrappers import Wrapper, annotation, python_name


def _function(entry: Entry, tag: str, library: Library) -> tuple[str, str]:
    name, _, listed = tag.removesuffix(")").partition("(")
    wrapper = Wrapper(entry, library)
    defaults = {key.strip(): value.strip() for key, _, value in (item.partition("=") for item in split_list(listed))}
    inputs = {python_name(argument.name): argument for argument in wrapper.inputs}
    if len(defaults) != len(inputs):
        raise SystemExit(f"{entry.path}: {tag} must stand for the inputs {list(inputs)} of {entry.name}")
    spare = (key for key in defaults if key not in inputs)
    given = {key if key in defaults else next(spare): argument for key, argument in inputs.items()}
    types = {key: annotation(given[key], converted=wrapper.is_converted(given[key])) for key in defaults}
    parameters = [f"{key}: {types[key]}{f' = {value}' * bool(value)}" for key, value in defaults.items()]
    described = [f"{key} : {types[key]}\n    {given[key].name.upper()} of {entry.name.upper()}." for key in defaults]
    routine, returns = f"{entry.interface.python}.{entry.name}", wrapper.returns
    if entry.double:
        parameters += ["*", "dtype: DTypeLike = _np.float64"]
        described.append(
            f"dtype : dtype\n    float64 calls {entry.double.name.upper()}, and float32 {entry.name.upper()}."
        )
        double = f"{entry.interface.python}.{entry.double.name}"
        routine = f'({routine} if _arguments.is_single("{entry.name}", dtype) else {double})'
        returns = returns.replace("_np.float32", "_np.floating[Any]")
    lines = [
        *entry.description,
        "",
        f"It calls {entry.name.upper()}.",
        *(f"Stream: {s}." for s in entry.tags("stream")),
    ]
    lines += ["", "Parameters", "----------", *described] if described else []
    body = "\n".join(['r"""' + "\n".join(lines), '"""', f"return {routine}({', '.join(given)})"])
    indented = [f"    {line}".rstrip() for line in body.splitlines()]
    return name, "\n".join([f"def {name}({', '.join(parameters)}) -> {returns}:", *indented])


def functions(entries: list[Entry], library: Library) -> dict[str, str]:
    """The source of each, under its name."""
    tagged = [(entry, tag) for entry in entries if not entry.original for tag in entry.tags("python")]
    return dict(_function(entry, tag.removeprefix("as "), library) for entry, tag in tagged if tag.startswith("as "))
