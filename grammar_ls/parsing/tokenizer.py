"""From input to tokens, by longest match. On a tie a literal beats a pattern, and an earlier pattern a later one."""

import unicodedata
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from grammar_ls.grammar.model import END, SymbolId
from grammar_ls.parsing.patterns.matcher import Matcher
from grammar_ls.parsing.patterns.nfa import Nfa
from grammar_ls.syntax.characters import CharacterSet
from grammar_ls.syntax.python_re import BadPattern
from grammar_ls.text.span import Span
from grammar_ls.work.limits import MAX_INPUT_BYTES, Budget, LimitExceeded

_STEPS = 40_000_000
STEPS_AT_ONCE = 256
"""A tokenizer saves up so many steps before it spends them."""
_BYTE_ORDER_MARK = "\ufeff"
ESCAPES = {"\\n": "\n", "\\t": "\t"}


class Token(NamedTuple):
    terminal: SymbolId
    span: Span


class TokenColumns(NamedTuple):
    """Tokens as three lists of numbers. Unlike an object for each, they give the garbage collector no work."""

    terminals: list[SymbolId]
    starts: list[int]
    ends: list[int]

    @staticmethod
    def of(tokens: Sequence[Token]) -> "TokenColumns":
        spans = [token.span for token in tokens]
        terminals = [token.terminal for token in tokens]
        return TokenColumns(terminals, [span.start for span in spans], [span.end for span in spans])

    def tokens(self) -> list[Token]:
        return list(map(Token, self.terminals, map(Span, self.starts, self.ends)))


class _Candidates(NamedTuple):
    """The terminals whose tokens can start with one character."""

    single: SymbolId | None
    """That of the character alone."""
    literals: list[tuple[str, SymbolId]]
    """The longer ones."""
    matchers: list[tuple[SymbolId, Matcher]]
    steps: int
    """What it costs to try them, apart from the steps of these matchers."""


@lru_cache(maxsize=256)
def compile_pattern(pattern: str) -> Nfa | str:
    """The automaton, or what is wrong with the pattern."""
    try:
        return Nfa(pattern)
    except BadPattern as error:
        return str(error)


def tokenizing_budget(text: str) -> Budget:
    """Raises `LimitExceeded` if the text is too long."""
    if len(text.encode("utf-8", "replace")) > MAX_INPUT_BYTES:
        raise LimitExceeded(f"the input passes the limit of {MAX_INPUT_BYTES // 1_000_000} MB")
    return Budget("splitting this input into tokens", _STEPS)


class Tokenizer:
    def __init__(
        self,
        texts: Sequence[str],
        patterns: Sequence[tuple[SymbolId, str]],
        aliases: Sequence[tuple[SymbolId, str]] = (),
        blocks: Mapping[SymbolId, CharacterSet] | None = None,
        is_plain_text: bool = False,
    ) -> None:
        """`texts` is by terminal. A terminal without a usable pattern is written as its text, or as its alias.

        A terminal in `blocks` is any one of its characters. In plain text, no space is skipped.
        """
        blocks = blocks or {}
        self._ranges = sorted((*each, terminal) for terminal, block in blocks.items() for each in block.ranges)
        self._is_plain_text = is_plain_text
        compiled = [(terminal, compile_pattern(pattern)) for terminal, pattern in patterns]
        self.patterns = [(terminal, nfa) for terminal, nfa in compiled if isinstance(nfa, Nfa)]
        with_pattern = {terminal for terminal, _ in self.patterns}
        self._literals: dict[str, list[tuple[str, SymbolId]]] = {}
        """By first character, the spellings and their terminals. The longest comes first."""
        written = [*enumerate(texts), *aliases]
        written += [(terminal, ESCAPES[text]) for terminal, text in written if text in ESCAPES]
        for terminal, text in sorted(written, key=lambda each: -len(each[1])):
            if terminal != END and text and terminal not in with_pattern and terminal not in blocks:
                for spelling in dict.fromkeys([text, unicodedata.normalize("NFD", text)]):
                    self._literals.setdefault(spelling[:1], []).append((spelling, terminal))

    @property
    def literals(self) -> list[tuple[SymbolId, str]]:
        """Each spelling with its terminal. Of two that are equal, the first wins."""
        return [(terminal, spelling) for alike in self._literals.values() for spelling, terminal in alike]

    def tokenize(self, text: str) -> tuple[list[Token], list[Span]]:
        """The tokens, and the runs of characters that start none."""
        columns, unknown = self.scan(text)
        return columns.tokens(), unknown

    def scan(self, text: str) -> tuple[TokenColumns, list[Span]]:
        """Like `tokenize`, for a text that may be long."""
        budget = tokenizing_budget(text)
        all_matchers = [(terminal, Matcher(nfa, text, budget)) for terminal, nfa in self.patterns]
        candidates = cache(lambda character: self._candidates(character, all_matchers))
        terminals, starts, ends = columns = TokenColumns([], [], [])
        unknown: list[Span] = []
        position, length, unspent = 0, len(text), 0
        while position < length:
            best, literals, matchers, steps = candidates(text[position])
            unspent += steps
            if unspent > STEPS_AT_ONCE:
                budget.spend(unspent)
                unspent = 0
            end = position if best is None else position + 1
            for spelling, terminal in literals:
                if text.startswith(spelling, position):
                    best, end = terminal, position + len(spelling)
                    break
            for terminal, matcher in matchers:
                if (reached := matcher.end_of_match(position)) > end:
                    best, end = terminal, reached
            if best is not None:
                terminals.append(best)
                starts.append(position)
                ends.append(end)
                position = end
            else:
                if not self._is_skipped(text, position):
                    add_character(unknown, position)
                position += 1
        budget.spend(unspent)
        return columns, unknown

    def _candidates(self, character: str, matchers: list[tuple[SymbolId, Matcher]]) -> _Candidates:
        literals = self._literals.get(character, [])
        single = next((terminal for spelling, terminal in literals if spelling == character), self._block_of(character))
        fitting = [(terminal, matcher) for terminal, matcher in matchers if matcher.may_start_with(character)]
        steps = 1 + len(literals) // 8 + len(matchers) - len(fitting)
        return _Candidates(single, [each for each in literals if each[0] != character], fitting, steps)

    def _block_of(self, character: str) -> SymbolId | None:
        index = bisect_right(self._ranges, ord(character), key=lambda each: each[0]) - 1
        return self._ranges[index][2] if index >= 0 and ord(character) <= self._ranges[index][1] else None

    def _is_skipped(self, text: str, position: int) -> bool:
        """For a character that starts no token."""
        if text[position] == _BYTE_ORDER_MARK:
            return True
        if self._is_plain_text:
            # Editors and `echo` end a text with a line end that nobody means.
            return text[position : position + 3] in ("\n", "\r\n")
        return text[position].isspace()


def add_character(runs: list[Span], position: int) -> None:
    """Lengthen the last run if it ends at `position`, and otherwise start a new one."""
    if runs and runs[-1].end == position:
        runs[-1] = Span(runs[-1].start, position + 1)
    else:
        runs.append(Span(position, position + 1))
