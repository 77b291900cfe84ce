from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grammar_ls.analysis.parsers import LALR1, LL1, LR0, LR1, LR_CLASSES, PARSERS, SLR1
from grammar_ls.features.diagnostics.explanations import explained_diagnostics
from grammar_ls.features.diagnostics.reasons import why_token
from grammar_ls.reports.check_report import check_json
from grammar_ls.reports.checked_file import CheckedFile
from grammar_ls.snapshot import Options, Snapshot
from tests.support.corpus import CORPUS, corpus_files, load, needs_corpus
from tests.support.naive import tree_counts
from tests.support.productions import productions_of, snapshot_of
from tests.support.strategies import rule_lists, rule_lists_with_twins, with_precedence
from tests.support.trees import sentence_of


def conflicts_of(snapshot):
    report = check_json(CheckedFile("g", snapshot, explained_diagnostics(snapshot), {}, has_rules=True))
    return [each for each in report["diagnostics"] if "examples" in each]


def check_examples(snapshot):
    """Every tree is a true derivation, and every claim rests on the examples."""
    productions, start = productions_of(snapshot), snapshot.source.names[snapshot.source.grammar.start]
    conflicts = conflicts_of(snapshot)
    for conflict in conflicts:
        examples = conflict["examples"]
        assert len(examples) >= 2 or not all(snapshot.analysis.productive), snapshot.text
        for example in examples:
            assert sentence_of(example["tree"], productions, start) == example["input"], snapshot.text
            # Where a stronger parser lacks the conflict, its token may never follow the reduction in that state.
            is_spurious = conflict["parser"] != "ll1" and conflict["resolved_by"]
            if not is_spurious and all(snapshot.analysis.productive):
                assert [*example["input"], "$"][example["position"]] in conflict["tokens"], snapshot.text
        if conflict["ambiguous"]:
            one, other = examples
            assert (one["input"], one["position"]) == (other["input"], other["position"]), snapshot.text
            assert one["tree"] != other["tree"], snapshot.text
    return conflicts


@pytest.mark.parametrize("parser", PARSERS)
def test_examples_are_true_and_most_ambiguities_are_proven(parser):
    totals = Counter()

    @settings(max_examples=400)
    @given(rule_lists())
    def check(rules):
        conflicts = check_examples(snapshot_of(rules, parsers=[parser]))
        if 2 in tree_counts(rules, 5).values():
            totals["ambiguous"] += 1
            if any(each["ambiguous"] for each in conflicts):
                totals["proven"] += 1

    check()
    assert totals["ambiguous"] > 80
    # Left recursion stands for all the LL(1) conflicts that it causes, and only one of them is examined.
    assert totals["proven"] >= (0.85 if parser == LL1 else 0.95) * totals["ambiguous"]


@pytest.mark.parametrize("has_precedence", [False, True])
def test_the_parser_named_is_the_weakest_without_the_conflict(has_precedence):
    grammars, named = rule_lists(heads="SABCD", terminals="abcd") | rule_lists_with_twins(), set()

    @settings(max_examples=250)
    @given(with_precedence(grammars) if has_precedence else st.tuples(grammars))
    def check(grammar):
        snapshot = snapshot_of(*grammar, parsers=[LR0])
        for diagnostic in explained_diagnostics(snapshot):
            if diagnostic.conflict:
                own = diagnostic.conflict.details
                twins = {
                    each: snapshot.analysis.lr_conflicts(each).get((own.kind, own.production)) for each in LR_CLASSES
                }
                free = [parser for parser, twin in twins.items() if twin is None or not twin.tokens & own.tokens]
                assert diagnostic.explanation.resolved_by == next(iter(free), None), snapshot.text
                named.add(diagnostic.explanation.resolved_by)

    check()
    assert named == {SLR1, LALR1, LR1, None}


@pytest.mark.parametrize(
    ("parser", "text", "verdict"),
    [
        (LALR1, "E -> E + E | n", "After n + n, on '+': (n + n) + n, or n + (n + n)? The grammar is ambiguous.\n"),
        (LALR1, "E -> E + E | n", "conflict in state 4, on '+': reduce E → E + E •, or shift in E → E • + E."),
        (LL1, "S -> i S D | a\nD -> o S | ε", "After i i a, on 'o': i (i a) o a, or i (i a o a)?"),
        (LALR1, "S -> A | B\nA -> ε\nB -> ε", "For the empty input: reduce B → ε, or reduce A → ε?"),
        (
            SLR1,
            "S -> L = R | R\nL -> * R | id\nR -> L",
            "LALR(1) has no such conflict, because '=' follows R only in another",
        ),
        (LALR1, "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c", "LR(1) has no such conflict"),
        (LR0, "S -> a | a b", "SLR(1) has no such conflict, because 'b' never follows S."),
        (LL1, "S -> a b | a c", "take S → a c, as in “• a c”, or take S → a b, as in “• a b”? 2 tokens"),
        (LR1, "S -> a S a | b S b | ε", "Even 4 tokens of lookahead would not decide. No second tree was found"),
    ],
)
def test_verdicts(parser, text, verdict):
    (conflict,) = check_examples(Snapshot(text, Options([parser])))
    assert verdict in conflict["message"]


def test_each_competing_alternative_has_an_example():
    last = conflicts_of(Snapshot("%parser ll1\nS -> a b | a c | a d"))[-1]
    assert sorted(each["input"][1] for each in last["examples"]) == ["b", "c", "d"]


def test_examples_never_show_a_helper():
    for conflict in check_examples(Snapshot('S -> "a"* ( "a" | "," )+ T\nT -> "b"? "b"?')):
        assert "⟨" not in conflict["message"] + "".join(each["message"] for each in conflict["related"])


def test_why_a_token_is_in_a_set():
    snapshot = Snapshot("S -> A B c\nA -> x C\nB -> D | ε\nC -> y\nD -> d")
    names = snapshot.source.names
    chain = why_token(snapshot, "follow", names.index("C"), names.index("d"))
    assert [(each.span.of(snapshot.text), each.message) for each in chain] == [
        ("C", "C can end A → x C, so what follows A also follows C."),
        ("B", "B, which can start with 'd', can follow A in S → A B c."),
        ("D", "D, which can start with 'd', can come first in B → D."),
        ("d", "'d' can come first in D → d."),
    ]


def test_a_follow_conflict_says_where_its_token_comes_from():
    (conflict,) = conflicts_of(Snapshot("%parser ll1\nS -> A a\nA -> a | ε"))
    assert conflict["related"][-1]["message"] == "'a' can follow A in S → A a."


def test_no_example_of_astronomic_length():
    doubling = "".join(f"A{level} -> A{level + 1} A{level + 1}\n" for level in range(60))
    (conflict,) = conflicts_of(Snapshot(f"%parser ll1\nS -> A0 x | A0 y\n{doubling}A60 -> a"))
    assert conflict["examples"] == []
    assert "no example" in conflict["message"]


@needs_corpus
@pytest.mark.parametrize("path", corpus_files("textbook", "reported", "calgary"))
def test_reference_grammars_get_true_examples(path):
    snapshot = load(path, Options(PARSERS))
    conflicts = check_examples(snapshot)
    assert bool(conflicts) == (not all(snapshot.analysis.classes.values()))


@needs_corpus
def test_large_grammars():
    assert [each["ambiguous"] for each in check_examples(load(CORPUS / "large" / "c11.cfg", Options([LALR1])))] == [
        True,
        True,
    ]
    assert len(check_examples(load(CORPUS / "large" / "awk.cfg"))) > 10
