"""Each shortcut gives what the plain way gives."""

import itertools
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grammar_ls.analysis.parsers import LALR1, LL1, LR0
from grammar_ls.features.trying.running import tokenizer_of, try_text
from grammar_ls.parsing import contexts
from grammar_ls.parsing.contexts import Contexts
from grammar_ls.parsing.flat_tree import FlatTree
from grammar_ls.parsing.patterns.matcher import Matcher
from grammar_ls.parsing.patterns.nfa import Nfa
from grammar_ls.parsing.run import run_parser
from grammar_ls.parsing.tokenizer import Tokenizer
from grammar_ls.snapshot import Snapshot
from grammar_ls.syntax.python_re import BadPattern
from grammar_ls.syntax.recovery_settings import RecoverySettings
from grammar_ls.work.cancellation import CancellationToken, Cancelled
from grammar_ls.work.limits import Budget
from tests.support.corpus import EXAMPLES, load
from tests.support.productions import snapshot_of
from tests.support.strategies import rule_lists, with_precedence

ATOMS = ["a", "b", "a", "b", "[ab]", ".", " ", "[^a]", r"\b", "$", "(?!a)", "(?<!b)", "(?=a*b)"]
FORMS = ["(?:{}{})", "(?:{}|{})", "(?:{})*{}", "{}(?:{})+", "(?:{})*?{}", "{}(?:{})?"]
PATTERNS = st.recursive(
    st.sampled_from(ATOMS), lambda parts: st.builds(str.format, st.sampled_from(FORMS), parts, parts), max_leaves=6
)
TEXTS = st.lists(st.text("aab c", max_size=14), min_size=3, max_size=3)
GRAMMARS = with_precedence(rule_lists(terminals="ab"))


def plain_end(nfa, text, start):
    """By a matcher that has seen nothing yet, and takes no shortcut."""
    return max(start, Matcher(nfa, text, Budget("a test"))._end(start))


def words_of(snapshot, longest):
    terminals = range(1, snapshot.source.grammar.terminal_count)
    return [word for length in range(longest + 1) for word in itertools.product(terminals, repeat=length)]


@settings(max_examples=300)
@given(PATTERNS, st.booleans(), TEXTS)
def test_a_matcher_finds_the_same_ends(pattern, matches_like_re, texts):
    try:
        nfa = Nfa(pattern, matches_like_re)
    except BadPattern:
        return
    for text in texts:
        matcher = Matcher(nfa, text, Budget("a test"))
        for start, character in enumerate(text):
            end = plain_end(nfa, text, start)
            assert matcher.end_of_match(start) == end
            assert matcher.may_start_with(character) or end == start


@settings(max_examples=150)
@given(st.lists(PATTERNS, max_size=3), st.lists(st.text("ab ", min_size=1, max_size=3), max_size=4), TEXTS)
def test_the_tokenizer_finds_what_trying_every_terminal_finds(patterns, literals, texts):
    tokenizer = Tokenizer(["$", *literals], list(enumerate(patterns, 1 + len(literals))))
    for text in texts:
        expected, unknown, start = [], [], 0
        while start < len(text):
            ends = [(number, start + len(each)) for number, each in tokenizer.literals if text.startswith(each, start)]
            ends += [(number, plain_end(nfa, text, start)) for number, nfa in tokenizer.patterns]
            terminal, end = max(ends, key=lambda each: each[1], default=(None, start))
            if end > start:
                expected.append((terminal, (start, end)))
            elif text[start] != " ":
                unknown.append(start)
            start = max(end, start + 1)
        tokens, runs = tokenizer.tokenize(text)
        assert (tokens, [position for run in runs for position in range(*run)]) == (expected, unknown)


@pytest.mark.parametrize("pattern", ["a*b", "(aa)*b", r"a*\bb", "a|a*b"])
def test_matching_stays_linear(pattern):
    budget = Budget("a test")
    matcher = Matcher(Nfa(pattern), "a" * 2_000 + "!", budget)
    assert all(matcher.end_of_match(start) <= start + 1 for start in range(2_000))
    assert budget.spent < 10 * 2_000


@pytest.mark.parametrize("parser", [LL1, LR0, LALR1])
def test_a_quick_parser_gives_what_the_full_one_gives(parser):
    totals = Counter()

    @settings(max_examples=100)
    @given(GRAMMARS)
    def check(grammar):
        snapshot = snapshot_of(*grammar)
        for word in words_of(snapshot, 4):
            quick, full = (
                run_parser(snapshot.analysis, parser, word, each, RecoverySettings()) for each in (False, True)
            )
            assert (quick.tree, quick.failures, quick.choices_made) == (full.tree, full.failures, full.choices_made)
            assert isinstance(quick.root, FlatTree) == (full.tree is not None)
            totals["with a choice" if full.choices_made else "without"] += full.tree is not None

    check()
    assert min(totals["with a choice"], totals["without"]) > 10


@pytest.mark.parametrize("parser", [LL1, LALR1])
def test_the_full_parser_takes_over_where_one_token_needs_many_steps(parser):
    snapshot = Snapshot("".join(f"A{level} -> A{level + 1}\n" for level in range(400)) + "A400 -> a")
    assert try_text(snapshot, "a", parser).accepted


@settings(max_examples=100)
@given(GRAMMARS, st.booleans())
def test_contexts_expect_the_same_without_their_shortcut(grammar, follows_all_choices):
    snapshot = snapshot_of(*grammar)

    def expected_after(word):
        budget = Budget("a test")
        followed = Contexts(snapshot.analysis.lr_table(LALR1), follows_all_choices, budget)
        for token in word:
            followed.take(token)
        return followed.expected, budget.spent

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(contexts, "_MOST_GROWTH", 60)
        patch.setattr(contexts, "_MOST_BRANCHES", 60)
        found = list(map(expected_after, words_of(snapshot, 3)))
        patch.setattr(contexts, "_MOST_UNWATCHED_STEPS", 0)
        assert found == list(map(expected_after, words_of(snapshot, 3)))


def cancelled_at_checkpoint(number, job):
    token, passed = CancellationToken(), itertools.count(1)
    token.at_checkpoint = lambda: token.cancel() if next(passed) == number else None
    with pytest.raises(Cancelled):
        token.run(job)


@pytest.mark.parametrize("example", ["expressions.cfg", "settings.lark"])
def test_tokenizing_can_be_cancelled(example):
    tokenizer = tokenizer_of(load(EXAMPLES / example))
    cancelled_at_checkpoint(50, lambda: tokenizer.scan("?" * 30_000))


@pytest.mark.parametrize("parser", [LL1, LALR1])
def test_a_quick_parser_can_be_cancelled(parser):
    snapshot = load(EXAMPLES / "expressions.cfg")
    run = try_text(snapshot, "id + " * 3_000 + "id", parser)
    cancelled_at_checkpoint(50, lambda: run_parser(snapshot.analysis, parser, run.terminals, False, RecoverySettings()))
