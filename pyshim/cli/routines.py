"""List the routines of libg05, and how far each one's stream is confirmed to be the vendor's."""

import argparse
from collections import Counter
from collections.abc import Iterator
from fnmatch import fnmatchcase

from pyshim._catalogue import CFunction, Routine, c_functions, interface_titles, routines

_STREAMS = {
    "published": "It prints the numbers of a published example.",
    "remembered": "It prints the numbers of an example that is remembered, with no page at hand to check.",
    "unconfirmed": "The distribution is right, but the numbers may differ from the vendor's.",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    parser.add_argument(
        "patterns", nargs="*", metavar="PATTERN", help="part of a name or a summary: g05s, 'g05?af', gamma"
    )
    parser.add_argument("--markdown", action="store_true", help="print the page of the manual, with argument lists")


def execute(options: argparse.Namespace) -> int:
    """Print the table."""
    chosen = [routine for routine in routines().values() if _matches(routine, options.patterns or [""])]
    in_c = [each for each in c_functions().values() if _fits((each.name, *each.other_names), options.patterns)]
    in_c = [each for each in in_c if each.fortran not in {routine.name for routine in chosen}]
    if not chosen and not in_c:
        raise ValueError(f"no routine matches {' or '.join(options.patterns)}")
    if options.markdown:
        print("\n".join(_markdown(chosen)))
    else:
        print("\n\n".join("\n".join(table) for table in (_plain(chosen), _plain_c(in_c))).strip())
    return 0


def _matches(routine: Routine, patterns: list[str]) -> bool:
    return _fits((routine.name, routine.long_name or "", routine.summary), patterns)


def _fits(texts: tuple[str, ...], patterns: list[str]) -> bool:
    return any(fnmatchcase(text.lower(), f"*{pattern.lower()}*") for text in texts for pattern in patterns)


def _summary(routine: Routine) -> str:
    return routine.summary + " Its argument list is recalled, not read in a manual." * routine.arguments_recalled


def _plain(chosen: list[Routine]) -> Iterator[str]:
    if not chosen:
        return
    width = max(len("routine"), *(len(routine.name) for routine in chosen))
    yield f"{'routine':{width}}  {'stream':11}  successor  purpose"
    for routine in chosen:
        successor = (routine.successor or "-").upper()
        yield f"{routine.name.upper():{width}}  {routine.stream or '-':11}  {successor:9}  {_summary(routine)}"


def _plain_c(chosen: list[CFunction]) -> Iterator[str]:
    if not chosen:
        return
    width = max(len("C function"), *(len(function.name) for function in chosen))
    yield f"{'C function':{width}}  {'stream':11}  {'Fortran':9}  header"
    for function in chosen:
        stream = routines()[function.fortran].stream if function.fortran else None
        yield f"{function.name:{width}}  {stream or '-':11}  {(function.fortran or '-').upper():9}  {function.header}"


def _markdown(chosen: list[Routine]) -> Iterator[str]:
    counts = Counter(routine.stream for routine in chosen)
    yield from ("# Routines", "", "`pyshim routines --markdown` writes this page from the Fortran sources.", "")
    yield from ("| Stream | Routines | Meaning |", "| --- | --- | --- |")
    yield from (_row(stream, str(counts[stream]), meaning) for stream, meaning in _STREAMS.items())
    yield _row("", str(counts[None]), "It draws nothing.")
    for interface, title in interface_titles().items():
        if members := [routine for routine in chosen if routine.interface == interface]:
            yield from ("", f"## {title}", "")
            yield from ("| Routine | Purpose | Stream | Successor |", "| --- | --- | --- | --- |")
            yield from map(_routine_row, members)


def _routine_row(routine: Routine) -> str:
    call = f"`{routine.name}({', '.join(argument.name for argument in routine.arguments)})`"
    names = f"{call}<br>`{routine.long_name}`" if routine.long_name else call
    stream = "; ".join(filter(None, (routine.stream, routine.stream_note)))
    return _row(names, _summary(routine), stream, (routine.successor or "").upper())


def _row(*cells: str) -> str:
    return "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"
