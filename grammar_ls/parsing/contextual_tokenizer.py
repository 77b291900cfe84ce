"""From input to tokens, for a file that defines its own lexer. This is the method of Lark's contextual lexer.

Only the terminals that the parser can take next are tried, and the first that matches wins, even if another would
match more. A keyword that a pattern also matches is found through that pattern, so `iffy` is a name and `if` is not.
"""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from grammar_ls.analysis.bitset import EVERYTHING, contains
from grammar_ls.analysis.lr.table import LrTable
from grammar_ls.grammar.model import SymbolId, TokenSet
from grammar_ls.parsing.contexts import Contexts
from grammar_ls.parsing.patterns.matcher import Matcher
from grammar_ls.parsing.patterns.nfa import Nfa
from grammar_ls.parsing.tokenizer import STEPS_AT_ONCE, Token, TokenColumns, add_character, tokenizing_budget
from grammar_ls.syntax.python_re import BadPattern
from grammar_ls.syntax.tree import LexerRule
from grammar_ls.text.span import Span
from grammar_ls.work.limits import Budget


@lru_cache(maxsize=512)
def _compiled(pattern: str) -> Nfa | str:
    """The automaton, or what is wrong with the pattern."""
    try:
        return Nfa(pattern, matches_like_re=True)
    except BadPattern as error:
        return str(error)


class _Entry(NamedTuple):
    rule: LexerRule
    terminal: SymbolId | None
    nfa: Nfa | None
    """None for a string that is compared as it is."""


class _Attempt(NamedTuple):
    entry: _Entry
    keywords: list[_Entry]
    """The strings that a match of this entry may turn out to be."""


class _Candidate(NamedTuple):
    """An attempt that can succeed at some character."""

    terminal: SymbolId | None
    is_ignored: bool
    matcher: Matcher | None
    string: str
    keywords: list[_Entry]
    """Those that can start with that character."""


class ContextualTokenizer:
    def __init__(
        self, rules: Sequence[LexerRule], numbers: Mapping[str, SymbolId], table: LrTable, follows_all_choices: bool
    ) -> None:
        self._table, self._follows_all_choices = table, follows_all_choices
        self.unmatched: dict[LexerRule, str | None] = {}
        """The terminals that an input must write as their names, each with what is wrong with its pattern, if any."""
        entries = [self._entry(rule, numbers.get(rule.terminal)) for rule in rules]
        self._by_name = [each for each in entries if each.rule.pattern is None and not each.rule.is_ignored]
        self._by_name.sort(key=lambda each: -len(each.rule.terminal))
        self._entries = [each for each in entries if each.rule.pattern is not None]

    def _entry(self, rule: LexerRule, terminal: SymbolId | None) -> _Entry:
        if rule.string is not None and not rule.flags:
            return _Entry(rule, terminal, None)
        compiled = None if rule.pattern is None else _compiled(rule.pattern)
        if isinstance(compiled, Nfa):
            return _Entry(rule, terminal, compiled)
        self.unmatched[rule] = compiled
        return _Entry(rule._replace(pattern=None, string=rule.terminal), terminal, None)

    @property
    def patterns(self) -> list[tuple[SymbolId | None, Nfa]]:
        """Each automaton with its terminal, or with None for ignored text."""
        return [(None if rule.is_ignored else terminal, nfa) for rule, terminal, nfa in self._entries if nfa]

    @property
    def literals(self) -> list[tuple[SymbolId | None, str]]:
        """Each string with its terminal, or with None for ignored text."""
        entries = [*self._by_name, *self._entries]
        return [(None if rule.is_ignored else terminal, rule.string) for rule, terminal, _ in entries if rule.string]

    def tokenize(self, text: str) -> tuple[list[Token], list[Span]]:
        """The tokens, and the runs of characters that start none."""
        columns, unknown = self.scan(text)
        return columns.tokens(), unknown

    def scan(self, text: str) -> tuple[TokenColumns, list[Span]]:
        """Like `tokenize`, for a text that may be long."""
        budget = tokenizing_budget(text)
        contexts, scanner = Contexts(self._table, self._follows_all_choices, budget), _Scanner(text, budget)
        attempts = cache(lambda expected: self._attempts(expected, scanner))
        candidates = cache(lambda expected, character: scanner.candidates(attempts(expected), character))
        terminals, starts, ends = columns = TokenColumns([], [], [])
        unknown: list[Span] = []
        position, length, unspent = 0, len(text), 0
        while position < length:
            fitting = candidates(contexts.expected, text[position])
            if not (found := scanner.first(fitting, position)):
                # A token that cannot stand here makes a better message than an unknown character.
                fitting = candidates(EVERYTHING, text[position])
                found = scanner.first(fitting, position)
            unspent += 1 + len(fitting) // 8
            if unspent > STEPS_AT_ONCE:
                budget.spend(unspent)
                unspent = 0
            if found is None:
                add_character(unknown, position)
                position += 1
                continue
            terminal, is_ignored, end = found
            if terminal is not None and not is_ignored:
                terminals.append(terminal)
                starts.append(position)
                ends.append(end)
                contexts.take(terminal)
            elif not is_ignored:
                unknown.append(Span(position, end))
            position = end
        budget.spend(unspent)
        return columns, unknown

    def _attempts(self, expected: TokenSet, scanner: "_Scanner") -> list[_Attempt]:
        def is_tried(entry: _Entry) -> bool:
            return entry.rule.is_ignored or (entry.terminal is not None and contains(expected, entry.terminal))

        entries = list(filter(is_tried, self._entries))
        strings = [each for each in entries if each.rule.string is not None]
        attempts, covered = [], set[LexerRule]()
        for entry in entries:
            keywords = []
            if entry.rule.string is None:
                rivals = (each for each in strings if each.rule.priority == entry.rule.priority)
                keywords = [each for each in rivals if scanner.matches_all_of(entry, each.rule.string or "")]
                covered.update(each.rule for each in keywords if each.rule.flags <= entry.rule.flags)
            attempts.append(_Attempt(entry, keywords))
        by_name = [_Attempt(each, []) for each in self._by_name if is_tried(each)]
        return by_name + [each for each in attempts if each.entry.rule not in covered]


class _Scanner:
    """For one text."""

    def __init__(self, text: str, budget: Budget) -> None:
        self._text = text
        self._budget = budget
        self._matcher = cache(lambda nfa: Matcher(nfa, text, budget))
        self._whole_match = cache(lambda nfa, word: Matcher(nfa, word, budget).end_of_match(0) == len(word))

    def matches_all_of(self, entry: _Entry, word: str) -> bool:
        self._budget.spend(1)
        return word == entry.rule.string if entry.nfa is None else self._whole_match(entry.nfa, word)

    def candidates(self, attempts: list[_Attempt], character: str) -> list[_Candidate]:
        """The attempts that can start with the character."""
        self._budget.spend(1 + len(attempts) // 8)
        return [
            _Candidate(
                entry.terminal,
                entry.rule.is_ignored,
                self._matcher(entry.nfa) if entry.nfa else None,
                entry.rule.string or "",
                [each for each in keywords if self._may_start_with(each, character)],
            )
            for entry, keywords in attempts
            if self._may_start_with(entry, character)
        ]

    def _may_start_with(self, entry: _Entry, character: str) -> bool:
        if entry.nfa is None:
            return (entry.rule.string or "").startswith(character)
        return self._matcher(entry.nfa).may_start_with(character)

    def first(self, candidates: list[_Candidate], position: int) -> tuple[SymbolId | None, bool, int] | None:
        """The terminal that wins at `position`, whether it is ignored, and where its match ends."""
        for terminal, is_ignored, matcher, string, keywords in candidates:
            if matcher:
                end = matcher.end_of_match(position)
            else:
                end = position + len(string) if self._text.startswith(string, position) else position
            if end == position:
                continue
            # Only what was matched as ignored text is skipped.
            if keywords and not is_ignored:
                word = self._text[position:end]
                for keyword in keywords:
                    if self.matches_all_of(keyword, word):
                        return keyword.terminal, False, end
            return terminal, is_ignored, end
        return None
