"""Syntax trees of single statements, from tree-sitter's Fortran grammar.

A statement is parsed by itself, so a vendor's extension spoils one statement and not its file, and the many
statements that nobody asks about cost nothing.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import tree_sitter
import tree_sitter_fortran

from pyshim._locks import new_lock

NAME = r"[a-z_][\w$]*"
TYPE_WORD = r"(?:integer|real|doubleprecision|doublecomplex|complex|logical|character|byte)"

_MAX_DEPTH = 60
_PARSER = tree_sitter.Parser(tree_sitter.Language(tree_sitter_fortran.language()))
_PARSER_LOCK = new_lock()
_BRACKETS = re.compile(r"[()\[\],]")
_PLAIN_ITEM = rf"(?:{NAME}|\d+(?:\.\d*)?(?:[ed]\d+)?)"
_PLAIN_LIST = re.compile(rf"\({_PLAIN_ITEM}(?:,{_PLAIN_ITEM})*\)", re.ASCII)
_KEYWORD = re.compile(
    rf"{TYPE_WORD}(?:\*\d+)?|implicit|use|dimension|common|external|optional|allocatable|pointer|value|target"
    r"|private|public|protected|save|volatile|intrinsic|contiguous|asynchronous"
)
# Forms that the grammar lacks, and their nearest equivalents.
_REWRITES = (
    (re.compile(r"^common//"), "common"),
    (re.compile(r"^(character\*(?:\d+|\(\*\))),(?!.*::)"), r"\1"),
    (re.compile(r"(?<=[(,])[*&]\d+(?=[,)])|%(?:val|ref|loc)(?=\()|\b[boz]''"), "unknown%part"),
    (re.compile(r"double(precision|complex)(?=\()"), r"double \1"),
)


class Node(NamedTuple):
    """A node of a syntax tree: the grammar's name for it, its text without blanks, and its named children."""

    kind: str
    text: str
    children: tuple["Node", ...] = ()

    def find(self, *kinds: str) -> Iterator["Node"]:
        """Yield the children of these kinds."""
        return (child for child in self.children if child.kind in kinds)


@lru_cache(maxsize=1 << 14)
def parse_declaration(text: str) -> Node | None:
    """Parse a specification statement, or return None if the grammar cannot."""
    text = _rewrite(text)
    if keyword := _KEYWORD.match(text):
        text = f"{keyword[0].replace('double', 'double ')} {text[keyword.end() :]}"
    return _parse(text)


@lru_cache(maxsize=1 << 14)
def parse_arguments(text: str) -> tuple[Node, ...] | None:
    """Parse an argument list in its brackets, or return None if the grammar cannot."""
    if _PLAIN_LIST.fullmatch(text):  # most calls are, and need no parser
        return tuple(
            _leaf("number_literal" if item[0].isdigit() else "identifier", item) for item in text[1:-1].split(",")
        )
    call = _parse("call f" + _rewrite(text))
    return next((arguments.children for arguments in call.find("argument_list")), None) if call else None


def _rewrite(text: str) -> str:
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    return text


def _parse(statement: str) -> Node | None:
    if not (statement.isascii() and statement.isprintable()):
        return None
    unit = f"subroutine s\n{statement}\nend\n"
    with _PARSER_LOCK:
        root = _PARSER.parse(unit.encode()).root_node
    if root.has_error:
        return None
    _, *body, _ = root.children[0].named_children
    return _convert(body[0], unit, _MAX_DEPTH) if len(body) == 1 else None


def _convert(node: tree_sitter.Node, unit: str, depth: int) -> Node:
    text = unit[node.start_byte : node.end_byte].replace(" ", "")
    if not node.named_child_count:
        return _leaf(node.type, text)
    if not depth:
        return Node("too_deep", text)
    return Node(node.type, text, tuple([_convert(child, unit, depth - 1) for child in node.named_children]))


_leaf = lru_cache(maxsize=1 << 14)(Node)


def closing(text: str, start: int) -> int:
    """Return the offset just past the bracket that closes the one at `start`, or the length of an unclosed text."""
    depth = 0
    for found in _BRACKETS.finditer(text, start):
        depth += (found[0] in "([") - (found[0] in ")]")
        if not depth:
            return found.end()
    return len(text)


def split_list(text: str) -> list[str]:
    """Split a text at the commas that are outside all brackets."""
    items, depth, start = [], 0, 0
    for found in _BRACKETS.finditer(text):
        depth += (found[0] in "([") - (found[0] in ")]")
        if found[0] == "," and not depth:
            items.append(text[start : found.start()])
            start = found.end()
    return [*items, text[start:]] if text else []
