"""The typed Python function of each entry. docs/architecture.md lists the tags that steer it."""

from __future__ import annotations

import keyword
import re

from .library import Entry, Library
from .source import Argument, split_list

_DTYPES = {"int": "int32", "logical": "int32", "long": "int64", "real": "float64", "single": "float32"}
_SCALARS = {"int": "int", "long": "int", "logical": "bool", "real": "float", "single": "float", "char": "str"}
_VERBS = {"as", "copy", "keep", "let", "need", "new", "warn", "work"}


def python_name(name: str) -> str:
    return f"{name}_" if keyword.iskeyword(name) else name


def _dtype(argument: Argument) -> str:
    return f"_np.{_DTYPES[argument.type]}"


def annotation(argument: Argument, *, converted: bool = False) -> str:
    if argument.type == "callback":
        return "Callable[..., float]"
    if not argument.dimensions:
        return _SCALARS[argument.type]
    if converted:
        return "ArrayLike"
    return "NDArray[_np.bool_]" if argument.type == "logical" else f"NDArray[{_dtype(argument)}]"


class Wrapper:
    """One entry, with its arguments sorted into inputs, lengths and outputs."""

    def __init__(self, entry: Entry, library: Library) -> None:
        self.entry, self.library = entry, library
        self.name = entry.name.removeprefix("g05py_")
        self.tags = [(verb, rest) for verb, _, rest in (tag.partition(" ") for tag in entry.tags("python"))]
        self.by_name = {argument.name: argument for argument in entry.arguments}
        if unknown := {verb for verb, _ in self.tags} - _VERBS:
            raise SystemExit(f"{entry.path}: in {entry.name}, the build does not understand the tags {unknown}")
        hidden = self.named("let", "new", "work") | {"ifail"}
        inputs = [a for a in entry.arguments if a.intent != "out" and a.name not in hidden]
        self.lengths: dict[str, str] = {}
        for array in inputs:
            for axis, extent in enumerate(array.dimensions):
                if extent in self.by_name and extent not in hidden | self.named("keep"):
                    self.lengths.setdefault(extent, f"{array.name}.shape[{axis}]")
        self.inputs = [a for a in inputs if a.name not in self.lengths]
        self.outputs = [
            a
            for a in entry.arguments
            if a.name in self.named("new", "copy")
            or (a.intent == "out" and a.name not in hidden)
            or (a.intent == "inout" and not a.dimensions and a in self.inputs)
        ]

    def named(self, *verbs: str) -> set[str]:
        lists = [rest.split() if verb in ("keep", "copy") else [rest] for verb, rest in self.tags if verb in verbs]
        return {re.split(r"\W", item)[0] for items in lists for item in items}

    def expression(self, text: str) -> str:
        """Python for an extent or a tag, in which ``ns(1)`` is an element of an argument."""
        bounds = re.fullmatch(r"([-\w]+):([^:]+)", text)
        text = f"({bounds[2]}) - ({bounds[1]}) + 1" if bounds else text
        text = re.sub(
            r"(?<![.\w])(\w+)\((\d+)\)",
            lambda m: f"int({m[1]}[{int(m[2]) - 1}])" if m[1] in self.by_name else m[0],
            text,
        )
        text = re.sub(r"\bint\(([^()]*), *i8\)", r"(\1)", text).replace("_i8", "")
        text = re.sub(r"(?<!/)/(?!/)", "//", text)
        return re.sub(r"\blambda\b", "lambda_", text) if "lambda" in self.by_name else text

    def is_converted(self, argument: Argument) -> bool:
        return argument.intent == "in" or argument.name in self.named("copy")

    def conversion(self, argument: Argument) -> str:
        given = f'"{self.name}", "{argument.name}", {python_name(argument.name)}'
        if argument.type == "callback":
            interface = self.library.callbacks[argument.interface]
            parts = [*interface.arguments, *([interface.result] if interface.result else [])]
            kinds = [(a.type, "result" if a is interface.result else a.intent, bool(a.dimensions)) for a in parts]
            return f"_callbacks.Callback({given}, {kinds})"
        if not argument.dimensions:
            return f"_arguments.{argument.type}_value({given})"
        if argument.name == "state" and argument.intent == "inout":
            return f'_arguments.state_array("{self.name}", state)'
        rank = 0 if argument.dimensions == ("*",) else len(argument.dimensions)
        if self.is_converted(argument):
            return f"_arguments.converted({given}, {_dtype(argument)}, {rank}, copy={argument.intent != 'in'})"
        return f"_arguments.in_place({given}, {_dtype(argument)}, {rank})"

    def size_checks(self, array: Argument) -> list[str]:
        label = f'"{self.name}", "{array.name}", {array.name}'
        checks = [
            f"_arguments.check_extent({label}, {axis}, {self.expression(extent)}, exact={extent in self.lengths})"
            for axis, extent in enumerate(array.dimensions)
            if extent != "*" and self.lengths.get(extent) != f"{array.name}.shape[{axis}]"
        ]
        if "*" in array.dimensions and array.name != "state" and array.name not in self.named("need"):
            raise SystemExit(f"{self.entry.name}: the assumed-size array {array.name} has no 'python: need' tag")
        return checks

    def allocation(self, array: Argument, extents: list[str]) -> str:
        if "*" in extents:
            raise SystemExit(f"{self.entry.name}: the assumed-size array {array.name} has no 'python: new' tag")
        return f"{array.name} = _arguments.new({_dtype(array)}, {', '.join(map(self.expression, extents))})"

    def tag_statement(self, verb: str, rest: str) -> str:
        name = re.split(r"\W", rest)[0]
        argument = self.by_name[name]
        if verb == "let":
            value = self.expression(rest.partition("=")[2].strip())
            if argument.type in ("int", "long") and not argument.dimensions:
                value = f'_arguments.{argument.type}_value("{self.name}", "{name}", {value})'
            return f"{name} = {value}"
        extents = split_list(rest[len(name) + 1 : -1])
        if verb == "need":
            size = ", ".join(map(self.expression, extents))
            return f'_arguments.check_size("{self.name}", "{name}", {name}, {size})'
        return self.allocation(argument, extents)

    def preparation(self) -> list[str]:
        lines = [f"{python_name(a.name)} = {self.conversion(a)}" for a in self.inputs]
        lines += [
            f'{name} = _arguments.{self.by_name[name].type}_value("{self.name}", "{name}", {value})'
            for name, value in self.lengths.items()
        ]
        arrays = [a for a in self.inputs if a.dimensions]
        fixed = [a for a in arrays if all(extent.isdigit() for extent in a.dimensions)]
        lines += [check for array in fixed for check in self.size_checks(array)]
        lines += [self.tag_statement(*tag) for tag in self.tags if tag[0] in ("let", "need", "new", "work")]
        lines += [check for array in arrays if array not in fixed for check in self.size_checks(array)]
        tagged = self.named("let", "new", "work")
        made = [a for a in self.entry.arguments if a.dimensions and a.intent == "out" and a.name not in tagged]
        return lines + [self.allocation(array, list(array.dimensions)) for array in made]

    def call(self) -> list[str]:
        entry = self.entry
        actual = [
            "1"
            if a.name == "ifail"
            else f"{a.name}.address"
            if a.type == "callback"
            else python_name(a.name) + ('.ravel("F")' if len(a.dimensions) > 1 or a.dimensions == ("*",) else "")
            for a in entry.arguments
            if a.dimensions or a.intent != "out"
        ]
        returned = ["_result"] * bool(entry.result)
        returned += [python_name(a.name) for a in entry.arguments if not a.dimensions and a.intent != "in"]
        call = f"_core.call({', '.join([f'_raw_{entry.interface.name}.{entry.name}', *actual])})"
        lines = [f"{', '.join(returned)} = {call}" if returned else call]
        lines += [f"{a.name}.raise_pending()" for a in self.inputs if a.type == "callback"]
        warnings = tuple(int(code) for verb, rest in self.tags if verb == "warn" for code in rest.split())
        test = "ifail" if "ifail" in self.by_name else "_core.last_failure()[2]"
        return [*lines, f"if {test}:", f"    _errors.report({warnings})"]

    def docstring(self) -> list[str]:
        lines = [*self.entry.description, ""]
        for title, arguments in [("Parameters", self.inputs), ("Returns", self.outputs)]:
            described = [
                f"{python_name(a.name)} : {annotation(a, converted=a in self.inputs and self.is_converted(a))}"
                + (f", shape {a.shape}" if a.dimensions and "*" not in a.dimensions else "")
                + (", changed in place" if a.intent == "inout" and a not in self.outputs else "")
                for a in arguments
            ]
            lines += [title, "-" * len(title), *described, ""] if described else []
        lines += [line for stream in self.entry.tags("stream") for line in ("Notes", "-----", f"Stream: {stream}.")]
        return [f'r"""{lines[0]}', *(line.replace("_np.", "") for line in lines[1:]), '"""']

    @property
    def results(self) -> list[Argument]:
        return [*([self.entry.result] if self.entry.result else []), *self.outputs]

    @property
    def returns(self) -> str:
        types = [annotation(result) for result in self.results]
        return f"tuple[{', '.join(types)}]" if len(types) > 1 else "".join(types) or "None"

    def source(self) -> str:
        values = []
        for result in self.results:
            value = "_result" if result is self.entry.result else python_name(result.name)
            values.append(f"{value} != 0" if result.type == "logical" else value)
        parameters = [f"{python_name(a.name)}: {annotation(a, converted=self.is_converted(a))}" for a in self.inputs]
        body = [*self.docstring(), *self.preparation(), *self.call()]
        body += [f"return {', '.join(values)}"] if values else []
        lines = [f"def {self.name}({', '.join(parameters)}) -> {self.returns}:", *(f"    {line}" for line in body)]
        return "\n".join(line.rstrip() for line in lines)


def python_module(summary: str, sources: dict[str, str]) -> str:
    """A module of these functions, which imports what they name."""
    functions = "\n\n\n".join(sources.values())
    modules = set(re.findall(r"(?<![\w.])(_[a-z]\w*)\.\w", functions)) - {"_np"}
    imports = [f"from pyshim{'._built' if m.startswith('_raw_') else ''} import {m}" for m in sorted(modules)]
    return "\n".join(
        [
            f'"""{summary}"""',
            "# Derived from the Fortran source by the build. A body rebinds each argument to its checked form.",
            "# mypy: ignore-errors",
            "from __future__ import annotations",
            "from typing import TYPE_CHECKING",
            "import numpy as _np",
            *imports,
            "if TYPE_CHECKING:",
            "    from collections.abc import Callable",
            "    from numpy.typing import ArrayLike, DTypeLike, NDArray",
            "    from typing import Any",
            f"__all__ = {list(sources)}",
            "\n",
            functions,
            "",
        ]
    )
