"""A pattern as a nondeterministic automaton (Thompson, 1968) whose edges keep the pattern's order of preference."""

import re
import warnings
from importlib import import_module
from typing import Any, Literal, NamedTuple

# `re` has no public way to get at a pattern's structure.
_parser, _compiler = import_module("re._parser"), import_module("re._compiler")

ACCEPT = 0
_MAX_NODES = 2_000
_CHARACTER_TESTS = ("LITERAL", "NOT_LITERAL", "ANY", "IN")
_UNSUPPORTED = {
    "GROUPREF": "a backreference",
    "GROUPREF_EXISTS": "a conditional",
    "ATOMIC_GROUP": "an atomic group",
    "POSSESSIVE_REPEAT": "a possessive repetition",
}


class BadPattern(Exception):
    """The message completes the sentence "This pattern …"."""


class Node(NamedTuple):
    kind: Literal["accept", "character", "assertion", "split"]
    following: list[int]
    test: re.Pattern[str] | None = None


class Nfa:
    def __init__(self, pattern: str) -> None:
        self.nodes = [Node("accept", [])]
        self.has_lazy_repeat = False
        self._work = 0
        if posix := re.search(r"(?<!\\)\[\^?[^\]]{0,80}?(\[:[a-z]+:\])", pattern):
            raise BadPattern(f"has the POSIX class {posix[1]}, which is not supported; write a range such as 0-9")
        try:
            with warnings.catch_warnings(action="ignore"):
                parsed = _parser.parse(pattern)
            self.start = self._sequence(parsed, ACCEPT, parsed.state.flags)
        except (re.error, OverflowError, ValueError) as error:
            raise BadPattern(f"is invalid: {error}") from None
        except RecursionError:
            raise BadPattern("is nested too deeply") from None
        if not parsed.getwidth()[1]:
            raise BadPattern("matches nothing but the empty string")

    def _add(self, node: Node) -> int:
        self.nodes.append(node)
        return len(self.nodes) - 1

    def _sequence(self, parts: Any, following: int, flags: int) -> int:
        self._work += 1 + len(parts)
        if self._work > _MAX_NODES:
            raise BadPattern(f"passes the limit of {_MAX_NODES:,} parts, with its repetitions written out")
        for operation, argument in reversed(list(parts)):
            following = self._part(operation, argument, following, flags)
        return following

    def _part(self, operation: Any, argument: Any, following: int, flags: int) -> int:
        name = operation.name
        if name == "SUBPATTERN":
            _, added, removed, inner = argument
            return self._sequence(inner, following, (flags | added) & ~removed)
        if name == "BRANCH":
            return self._add(Node("split", [self._sequence(each, following, flags) for each in argument[1]]))
        if name in ("MAX_REPEAT", "MIN_REPEAT"):
            return self._repeat(argument, following, flags, is_lazy=name == "MIN_REPEAT")
        if name in _UNSUPPORTED:
            raise BadPattern(f"has {_UNSUPPORTED[name]}, which a token cannot have")
        if name.startswith("ASSERT") and re.search("REPEAT|GROUPREF|BRANCH.*BRANCH.*BRANCH", repr(argument[1])):
            raise BadPattern("has a lookahead or lookbehind with a repetition in it, which a token cannot have")
        state = _parser.State()
        state.flags = flags & ~re.UNICODE if flags & re.ASCII else flags
        test = _compiler.compile(_parser.SubPattern(state, [(operation, argument)]))
        return self._add(Node("character" if name in _CHARACTER_TESTS else "assertion", [following], test))

    def _repeat(self, argument: Any, following: int, flags: int, is_lazy: bool) -> int:
        fewest, most, inner = argument
        self.has_lazy_repeat |= is_lazy
        order = -1 if is_lazy else 1
        entry = following
        if most == _parser.MAXREPEAT:
            entry = self._add(Node("split", []))
            self.nodes[entry].following.extend([self._sequence(inner, entry, flags), following][::order])
        else:
            for _ in range(most - fewest):
                entry = self._add(Node("split", [self._sequence(inner, entry, flags), following][::order]))
        for _ in range(fewest):
            entry = self._sequence(inner, entry, flags)
        return entry
