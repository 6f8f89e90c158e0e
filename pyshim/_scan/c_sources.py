"""What a C or C++ source gives to the linker, and what it asks of it.

A function with C++ linkage is spelled ``name()``, so it never meets a Fortran or C name. Members of classes and
namespaces are not followed.
"""

import ctypes
import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import tree_sitter_c
import tree_sitter_cpp
from tree_sitter import Language, Node, Parser

from pyshim._scan.c_text import VENDORS, CText
from pyshim._scan.findings import Finding
from pyshim._source.files import CPP_SUFFIXES

_NAMES = ("identifier", "field_identifier", "type_identifier")
# What the compiler itself provides, or the part of the C library that is not shared.
_BUILT_IN = re.compile(
    r"__\w+|_[A-Z]\w+|va_(?:start|arg|end|copy)|(?:static_)?assert|offsetof|alloca|alignof|typeof|asm|[fl]?stat"
    r"|atexit|at_quick_exit|pthread_atfork|is(?:finite|normal)|signbit|fpclassify"
)


@dataclass
class CSource:
    """`used` has the line that first needs each function which the source and the system do not give.

    `references` has the symbol and line of every such need.
    """

    path: Path
    is_cpp: bool
    defined: set[str] = field(default_factory=set)
    used: dict[str, int] = field(default_factory=dict)
    references: set[tuple[str, int]] = field(default_factory=set)
    findings: list[Finding] = field(default_factory=list)

    @property
    def has_main(self) -> bool:
        """Whether it holds the main program."""
        return "main" in self.defined


def read_c(path: Path, include_path: Sequence[Path] = (), defines: Sequence[str] = ()) -> CSource:
    """Read a source, with no compiler. `include_path` and `defines` are as after ``-I`` and ``-D``."""
    is_cpp = path.suffix in CPP_SUFFIXES
    text = CText(path, tuple(include_path), tuple(defines), is_cpp=is_cpp)
    grammar = tree_sitter_cpp if is_cpp else tree_sitter_c
    unit = _Unit(is_cpp)
    unit.add(Parser(Language(grammar.language())).parse("\n".join(text.lines).encode()).root_node, not is_cpp)
    source = CSource(path, is_cpp, unit.defined, findings=text.findings)
    for row, name in sorted(unit.needs()):
        if VENDORS.match(name) or not (name in text.system_names or _is_in_the_c_library(name)):
            symbol, line = unit.symbols.get(name, name), text.origins[row]
            source.used.setdefault(symbol, line)
            source.references.add((symbol, line))
    return source


class _Unit:
    """The declarations of a translation unit."""

    def __init__(self, is_cpp: bool) -> None:
        self.defined: set[str] = set()
        self.symbols: dict[str, str] = {}  # of the functions that are declared
        self._is_cpp = is_cpp
        self._given: set[str] = set()
        self._emitted: list[Node] = []
        self._inline: dict[str, list[Node]] = {}

    def add(self, root: Node, has_c_linkage: bool) -> None:
        waiting = [(root, has_c_linkage, True)]
        while waiting:
            node, has_c_linkage, is_global = waiting.pop()
            if node.type in ("function_definition", "declaration", "type_definition"):
                self._declare(node, has_c_linkage, is_global)
            elif node.type == "linkage_specification":
                waiting.append((node.named_children[-1], _text(node.named_children[0]) == '"C"', is_global))
            elif node.type in ("translation_unit", "declaration_list", "namespace_definition", "ERROR"):
                is_global &= node.type != "namespace_definition"
                waiting += ((child, has_c_linkage, is_global) for child in reversed(node.named_children))
            else:
                self._emitted.append(node)

    def _declare(self, node: Node, has_c_linkage: bool, is_global: bool) -> None:
        words = {_text(child) for child in node.children if child.type == "storage_class_specifier"}
        is_inline = any("inline" in word for word in words)
        for name, is_function in _declared(node):
            symbol = name if has_c_linkage or not is_function or name == "main" else f"{name}()"
            if is_function and (is_global or has_c_linkage):
                symbol = self.symbols.setdefault(name, symbol)
                if node.type == "declaration":
                    continue
            self._given.add(name)
            if is_inline:
                self._inline.setdefault(name, []).append(node)
            elif node.type != "type_definition" and "static" not in words and (is_function or "extern" not in words):
                self.defined |= {symbol} if is_global or has_c_linkage else set()
        if not is_inline:
            self._emitted.append(node)

    def needs(self) -> Iterator[tuple[int, str]]:
        """Yield the row and name of each use of a function from elsewhere. An inline function counts if it is used."""
        waiting = list(self._emitted)
        while waiting:
            nodes = list(_descendants(waiting.pop()))
            declared = {pair for node in nodes for pair in _declared(node)}
            variables = {name for name, is_function in declared if not is_function}
            prototypes = {name for name, is_function in declared if is_function and not self._is_cpp}
            for node in nodes:
                if node.type != "identifier" or (name := _text(node)) in variables or not _is_reference(node):
                    continue
                waiting += self._inline.pop(name, [])
                is_known = name in self.symbols or name in prototypes
                if name not in self._given and (is_known or self._is_undeclared_call(node)):
                    yield node.start_point[0], name

    def _is_undeclared_call(self, node: Node) -> bool:
        if node.parent is None or node.parent.type != "call_expression":
            return False
        # In C++ it may as well be a class, a member or a template of the standard library.
        return not self._is_cpp or bool(VENDORS.match(_text(node)))


def _declared(node: Node) -> Iterator[tuple[str, bool]]:
    """Yield each name that a node declares, and whether it is a function and not a pointer to one."""
    if node.type.endswith("declarator"):
        return
    for declarator in node.children_by_field_name("declarator"):
        nearest, inner = "", declarator
        while inner.type.endswith("declarator") and inner.named_children:
            nearest = nearest if inner.type == "parenthesized_declarator" else inner.type
            inner = inner.child_by_field_name("declarator") or inner.named_children[-1]
        if inner.type in _NAMES:
            is_function = nearest == "function_declarator" and node.type in ("declaration", "function_definition")
            yield _text(inner), is_function


def _is_reference(node: Node) -> bool:
    parent = node.parent
    if parent is None or parent.child_by_field_name("declarator") == node:
        return False
    return parent.type != "qualified_identifier" or parent.child_by_field_name("scope") is None


def _descendants(node: Node) -> Iterator[Node]:
    waiting = [node]
    while waiting:
        yield (node := waiting.pop())
        waiting += node.named_children


def _text(node: Node) -> str:
    return (node.text or b"").decode()


def _is_in_the_c_library(name: str) -> bool:
    return bool(_BUILT_IN.fullmatch(name)) or any(hasattr(library, name) for library in _c_libraries())


@cache
def _c_libraries() -> list[ctypes.CDLL]:
    try:
        return [ctypes.CDLL("libc.so.6"), ctypes.CDLL("libm.so.6")]
    except OSError:  # not glibc: the interpreter has the C library too
        return [ctypes.CDLL("ucrtbase" if os.name == "nt" else None)]
