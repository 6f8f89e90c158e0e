"""The public functions of IMSL's C libraries. Each reads its keywords into a structure, and passes that to a body."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from .bodies import body_name
from .c_imsl_table import CONSTANTS, FOLDER, TYPES, WRITTEN, Public, Row, Value, in_form, publics
from .headers import prototype
from .library import Library
from .source import ROOT

#: The level and code of each kind of fault that is not a bad argument.
_OUTCOMES = {
    "state": ("TERMINAL", "BAD_STATE"),
    "set_up": ("TERMINAL", "BAD_STATE"),
    "callback": ("TERMINAL", "BAD_FUNCTION_VALUE"),
    "memory": ("TERMINAL", "OUT_OF_MEMORY"),
    "interrupt": ("TERMINAL", "NO_RESULT"),
    "covariance": ("FATAL", "BAD_ARGUMENT"),
    "result": ("FATAL", "NO_RESULT"),
    "warning": ("WARNING", "DOUBTFUL_RESULT"),
    "note": ("NOTE", "DOUBTFUL_RESULT"),
}


def _block(head: str, lines: Iterable[str], tail: str = "") -> list[str]:
    return [f"{head} {{", *(f"    {line}" for line in lines), f"}}{tail}"]


def _structure(row: Row) -> list[str]:
    flags = (f"bool has_{keyword.lower()};" for keyword in row.keywords)
    return _block(f"struct {row.name}", [*(f"{value.declaration};" for value in row.values), *flags], ";")


def _body_by_rule(row: Row) -> list[str]:
    twin = row.entries[0]
    *_, last = twin.arguments
    inputs = [argument for argument in twin.arguments if argument.intent == "in"]
    lines = [
        f"const {'g05_int' if argument.type == 'int' else 'T'} {argument.name} = given->{value.name};"
        for argument, value in zip(inputs, row.required, strict=True)
    ]
    addresses = [f"&{argument.name}" for argument in inputs]
    if last.dimensions:
        lines += [f"const int64_t count = {row.fills_if} ? (int64_t){last.dimensions[0]} : 0;"]
        lines += [f"{row.result}r = result(call, given->r, count, sizeof *r);"]
        lines += ["g05_int *made = integers_for(call, r, count);" if last.type == "int" else "T *made = r;"]
        lines += ["if (failed(call)) return NULL;", f"{twin.name}({', '.join([*addresses, 'made'])});"]
        lines += ["narrow(call, made, r, count);"] * (last.type == "int") + ["return r;"]
    elif last.intent == "out":
        lines += ["g05_int made = 0;", f"{twin.name}({', '.join([*addresses, '&made'])});", "return (int)made;"]
    else:
        lines += [f"{twin.name}({', '.join(addresses)});"]
    return _block(f"INLINE {row.result}{row.name}(struct call *call, const struct {row.name} *given)", lines)


def _null_checks(row: Row, values: list[Value], where: str = "") -> Iterator[str]:
    for value in values:
        if value.is_pointer and value.name not in row.nullable:
            yield f'is_null(&call, !given.{value.name}, "{value.name}{where}");'


def _keyword_reader(public: Public) -> Iterator[str]:
    row, prefix = public.row, f"{public.prefix.upper()}_"
    cases = []
    for keyword, values in public.keywords.items():
        reads = (f"given.{value.name} = va_arg(list, __typeof__({value.promoted}));" for value in values)
        checks = _null_checks(row, values, f" of {prefix}{keyword}")
        steps = [f"given.has_{keyword.lower()} = true;", *reads, *checks, "break;"]
        cases += [f"case {prefix}{keyword}:", *(f"    {step}" for step in steps)]
    cases += ["default:", "    g05_imsl_unknown_keyword(&call, keyword);"]
    yield from ["va_list list;", f"va_start(list, {row.required[-1].name});"]
    yield from _block("for (int keyword; !failed(&call) && (keyword = va_arg(list, int));) switch (keyword)", cases)
    yield "va_end(list);"
    for rivals in (rivals for rivals in row.one_of if public.keywords.keys() >= set(rivals)):
        names = ", ".join(prefix + keyword for keyword in rivals)
        yield f"if ({' + '.join(f'given.has_{keyword.lower()}' for keyword in rivals)} > 1)"
        yield f'    REFUSE(&call, IMSLS_CONFLICTING_OPTIONS, "At most one of these may be given: {names}.");'


def _c_names(row: Row) -> str:
    """For `arguments` of `struct function`. "CDF" is also a word of the messages."""
    values = {value.name: value.name + "()" * value.is_callback for value in row.values if value.name != "cdf"}
    return "".join(f" {old.upper()}={new}" for old, new in (values | row.renamed).items()) + " "


def _function(public: Public) -> list[str]:
    row = public.row
    start = [f".{value.name} = {value.name}" for value in row.required]
    start += [f".{value.name} = {value.default}" for value in row.values if value.default]
    library = "STAT" if public.prefix == "imsls" else "MATH"
    lines = [
        f'static const struct function function = {{{library}, "{public.name}", "{_c_names(row)}"}};',
        f"struct {row.name} given = {{{', '.join(start)}}};",
        "struct call call;",
        "begin(&call, &function);",
        *_null_checks(row, row.required),
        *(_keyword_reader(public) if public.keywords else []),
    ]
    run = f"{row.name}(&call, &given)"
    if row.result == "void ":
        lines += [f"if (!failed(&call)) {run};", "end(&call);"]
    else:
        lines += [f"{row.result}answer = failed(&call) ? 0 : {run};", "return end(&call) ? answer : 0;"]
    return _block(f"G05_PUBLIC {public.prototype}", lines)


def _source(group: str, form: str, members: list[Row], library: Library) -> str:
    """An entry's name stands for its body in the precision of T, and OWN names a procedure that only C calls.

    Functions of one form go with "f".
    """
    lines = [f"typedef {TYPES[form]} T;", f"#define OWN(name) g05_imsl_{form}_##name", '#include "imsl/arrays.h"']
    chosen = {entry.name: in_form(entry, row, form, library) for row in members for entry in row.entries}
    for name, entry in chosen.items():
        body = f"{body_name(entry.name)}_"
        lines += [f"{prototype(entry, body, library)};", f"#define {name} {body}"]
    for row in members:
        lines += _structure(row) + ([] if row.has_body or form not in (row.forms or "f") else _body_by_rule(row))
    lines += [f'#include "imsl/{group}.h"'] * (FOLDER / f"{group}.h").exists()
    lines += [line for public in publics(members) if (public.form or "f") == form for line in _function(public)]
    return "\n".join(lines) + "\n"


def _constants() -> str:
    cases = (f'case {value}: return "{name}";' for kind in CONSTANTS.values() for name, value in kind.items())
    faults = re.findall(r"(\w+)_fault = (\d+)", (ROOT / "legacy_api/runtime/g05_faults.f90").read_text())
    outcomes = (
        "[{}] = {{IMSLS_{}, IMSLS_{}}},".format(number, *_OUTCOMES.get(kind, ("TERMINAL", "BAD_ARGUMENT")))
        for kind, number in faults
    )
    lines = [
        '#include "imsl/call.h"',
        *_block("const char *g05_imsl_constant_name(int value)", [*_block("switch (value)", cases), "return NULL;"]),
        *_block("const struct outcome g05_imsl_outcomes[] =", outcomes, ";"),
    ]
    return "\n".join(lines) + "\n"


def sources(table: list[Row], library: Library) -> dict[str, str]:
    files = {"imsl_constants.c": _constants()}
    for group in sorted({row.group for row in table} - {WRITTEN}):
        members = [row for row in table if row.group == group]
        for form in sorted({form for row in members for form in row.forms}):
            files[f"imsl_{group}_{form}.c"] = _source(group, form, members, library)
    return files
