"""The table of names that a scope's specification statements build."""

import re
import string
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from pyshim._source.grammar import NAME, Node, parse_declaration, split_list
from pyshim._source.statements import Statement

_OLD_CHARACTER = re.compile(r"character(\*\d+|\*\([^()]*\)|)(?:,|::)?([a-z][^:]*(?::[^:]+)*)")
_OWN_LENGTH = re.compile(rf"({NAME}(?:\(.*?\))?)\*\((.*)\)")
_NAMED = ("identifier", "sized_declarator", "init_declarator", "pointer_init_declarator", "data_declarator")


class TypeSpec(NamedTuple):
    """A type as written: ``real*8`` is ("real", "*8"), and ``real(wp)`` is ("real", "(wp)")."""

    base: str
    selector: str = ""


UNKNOWN = TypeSpec("unknown")


@dataclass
class Symbol:
    """What the declarations say of one name."""

    type: TypeSpec | None = None
    shape: tuple[Node, ...] | None = None
    value: Node | None = None
    attributes: set[str] = field(default_factory=set)  # as written: "parameter", "intent(in)", ...
    interface: str = ""
    declared: Statement | None = None


class Use(NamedTuple):
    """A USE statement. `names` maps local names to the module's."""

    module: str
    only: bool
    names: dict[str, str]
    statement: Statement


class Declarations:
    """The symbols, implicit types, USE statements and COMMON blocks of one scope."""

    def __init__(self, statements: Iterable[Statement]) -> None:
        self.symbols: dict[str, Symbol] = {}
        self.implicit: dict[str, TypeSpec] = {}
        self.uses: list[Use] = []
        self.commons: dict[str, list[str]] = {}
        self.private_by_default = False
        self.unparsed: list[Statement] = []
        for statement in statements:
            for text in _simpler(statement.text):
                self._add(statement, parse_declaration(text))

    def _add(self, statement: Statement, node: Node | None) -> None:
        match node.kind if node else None:
            case _ if node is None:
                self.unparsed.append(statement)
            case "variable_declaration" | "variable_modification":
                self._declare(node, statement)
            case "parameter_statement":
                for name, value in (assignment.children for assignment in node.find("parameter_assignment")):
                    symbol = self._entity(name)[1]
                    symbol.value = value if symbol.value in (None, value) else Node("ambiguous", "")
                    symbol.attributes.add("parameter")
            case "implicit_statement":
                self._imply(node)
            case "use_statement":
                self._use(node, statement)
            case "common_statement":
                for block in (node, *node.find("variable_group")):
                    title = next((name.text for name in block.find("name")), "")
                    for member in block.find(*_NAMED):
                        self.commons.setdefault(title, []).append(self._entity(member)[0])
            case "private_statement" | "public_statement":
                self.private_by_default |= node.text == "private"
                for name in node.find("identifier"):
                    self._entity(name)[1].attributes.add(node.kind.removesuffix("_statement"))

    def _entity(self, declarator: Node) -> tuple[str, Symbol]:
        """Enter a declarator's name, shape and initial value."""
        if declarator.kind == "identifier" or not declarator.children:
            return declarator.text, self.symbols.setdefault(declarator.text, Symbol())
        name, symbol = self._entity(declarator.children[0])
        for size in declarator.find("size"):
            symbol.shape = size.children
        if declarator.kind == "init_declarator":
            value = declarator.children[-1]
            symbol.value = value if symbol.value in (None, value) else Node("ambiguous", "")
        return name, symbol

    def _declare(self, node: Node, statement: Statement) -> None:
        written = next(node.find("intrinsic_type", "derived_type", "procedure"), None)
        qualifiers = list(node.find("type_qualifier"))
        shape = next((sizes.children for qualifier in qualifiers for sizes in qualifier.find("argument_list")), None)
        for declarator in node.find(*_NAMED):
            symbol = self._entity(declarator)[1]
            symbol.attributes.update(qualifier.text for qualifier in qualifiers)
            symbol.shape = symbol.shape or shape
            if written and written.kind == "procedure":
                symbol.attributes.add("external")
                symbol.interface = written.text.removeprefix("procedure(")[:-1]
                symbol.type = UNKNOWN
            elif written:
                spec = type_spec(written.text)
                for length in declarator.find("character_length"):
                    spec = spec._replace(selector=length.text)
                # Two types for one name come from the two branches of an #if.
                symbol.type = spec if symbol.type in (None, spec) else UNKNOWN
                symbol.declared = statement

    def _imply(self, node: Node) -> None:
        spec = UNKNOWN
        if any(node.find("none")):
            self.implicit = dict.fromkeys(string.ascii_lowercase, UNKNOWN)
        for child in node.children:
            if child.kind != "implicit_range":
                spec = type_spec(child.text)
                continue
            for letter in map(chr, range(ord(child.text[0]), ord(child.text[-1]) + 1)):
                self.implicit[letter] = spec if self.implicit.get(letter, spec) == spec else UNKNOWN

    def _use(self, node: Node, statement: Statement) -> None:
        only = next(node.find("included_items"), None)
        items = (only or node).find("identifier", "use_alias")
        names = {item.text.partition("=>")[0]: item.text.rpartition("=>")[2] for item in items}
        self.uses += [Use(module.text, only is not None, names, statement) for module in node.find("module_name")]


def type_spec(text: str) -> TypeSpec:
    """Split a written type into its keyword and the rest."""
    base = re.split(r"[*(]", text, maxsplit=1)[0]
    return TypeSpec(base, text[len(base) :])


def _simpler(text: str) -> list[str]:
    """Return statements that mean the same, in forms that the grammar knows."""
    if text.startswith("common"):
        return _one_block_each(text)
    found = _OLD_CHARACTER.fullmatch(text)
    if not found or parse_declaration(text):
        return [text]
    # A length such as TITLE*(N+2) moves to the front.
    entities = ((entity, _OWN_LENGTH.fullmatch(entity)) for entity in split_list(found[2]))
    return [f"character({own[2]})::{own[1]}" if own else f"character{found[1]}::{each}" for each, own in entities]


def _one_block_each(text: str) -> list[str]:
    """Split a COMMON statement. The grammar does not know all the ways to spell the blank block, or to join two."""
    parts, depth = [""], 0
    for character in text.removeprefix("common"):
        depth += (character == "(") - (character == ")")
        if character == "/" and not depth:
            parts.append("")
        else:
            parts[-1] += character
    blocks = zip(["", *parts[1::2]], parts[::2], strict=False)
    return [f"common{f'/{name}/' if name else ''}{members.rstrip(',')}" for name, members in blocks if members] or [
        text
    ]
