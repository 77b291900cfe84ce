import pytest

from grammar_ls.analysis.parsers import LALR1, LL1, LR_CLASSES, keyed_by_name
from grammar_ls.features.diagnostics.collect import diagnose
from grammar_ls.features.diagnostics.expectations import conflict_counts
from grammar_ls.reports.json_shapes import sets_json, table_json
from tests.support.corpus import CORPUS, corpus_files, load, needs_corpus, recorded

pytestmark = needs_corpus


@pytest.mark.parametrize("path", corpus_files("textbook", "reported", "calgary"))
def test_sets_classes_and_tables(path):
    snapshot, answers = load(path), recorded(path)
    assert snapshot.problems == []
    assert sets_json(snapshot) == answers["sets"]
    assert keyed_by_name(snapshot.analysis.classes) == answers["classes"]
    assert table_json(snapshot, LL1)["rows"] == answers["ll1"]
    for parser in LR_CLASSES:  # IELR(1) has no recorded answers, and is compared with Bison instead
        assert table_json(snapshot, parser)["states"] == answers[parser.name]


@pytest.mark.parametrize("path", corpus_files("large"))
def test_large_grammars_have_bisons_counts(path):
    snapshot, answers = load(path), recorded(CORPUS / "large" / "lalr1")[path.stem]
    assert len(snapshot.source.grammar.productions) - 1 == answers["productions"]
    assert len(snapshot.analysis.lr0_automaton.states) == answers["states"]
    assert list(conflict_counts(snapshot, LALR1).values()) == [answers["shift_reduce"], answers["reduce_reduce"]]
    twin = load(path.with_suffix(".y"))
    assert (twin.source.grammar, twin.source.names, twin.problems) == (
        snapshot.source.grammar,
        snapshot.source.names,
        [],
    )


def test_a_grammar_of_english_has_bisons_counts():
    snapshot = load(CORPUS / "sample" / "cfg-photon.cfg")
    assert conflict_counts(snapshot, LALR1) == {"shift-reduce": 760_233, "reduce-reduce": 1_438_665}


@pytest.mark.parametrize("path", corpus_files("textbook", "large"))
def test_no_false_alarms(path):
    assert not {"undefined-symbol", "notation", "syntax", "limit"} & {each.code for each in diagnose(load(path))}


@pytest.mark.parametrize("path", corpus_files("not-grammar"))
def test_configuration_is_left_alone(path):
    assert not load(path).is_grammar
