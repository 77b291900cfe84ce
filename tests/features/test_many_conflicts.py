"""Time and output grow with the causes, and not with the number of conflicts."""

import json

import pytest

from grammar_ls.features.diagnostics.collect import diagnose, gravest, shown_diagnostics
from grammar_ls.features.diagnostics.explanations import explained_shown_diagnostics
from grammar_ls.features.reading.hover import hover
from grammar_ls.reports.formats.text import to_text
from grammar_ls.snapshot import Snapshot
from tests.bench.grammars import operators, ring
from tests.support.command import run


def dangling_elses(count):
    rules = "".join(f"A{n} -> if{n} A{n} | if{n} A{n} else A{n} | x{n}\n" for n in range(count))
    return f"%parser lalr1\nS -> {' | '.join(f'A{n}' for n in range(count))}\n{rules}"


def test_a_long_ring_has_one_diagnostic_for_people_and_all_for_programs():
    snapshot = Snapshot(f"%parser ll1\n{ring(30)}")
    (shown,) = [each for each in shown_diagnostics(snapshot) if each.code == "left-recursion"]
    assert shown.message.endswith(
        "29 more rules of the same ring are left-recursive too. The command grammar-ls check --all lists them."
    )
    assert [each.code for each in diagnose(snapshot)].count("left-recursion") == 30


def test_a_short_ring_and_separate_rings_are_not_folded():
    separate = "".join(f"E{n} -> E{n} a | E{n + 1}\n" for n in range(20)) + "E20 -> b\n"
    for text, count in ((ring(12), 12), (separate, 20)):
        assert [each.code for each in shown_diagnostics(Snapshot(f"%parser ll1\n{text}"))].count(
            "left-recursion"
        ) == count


def test_many_reductions_in_the_same_cells_have_one_diagnostic():
    names = [f"A{n}" for n in range(20)]
    snapshot = Snapshot(f"%parser lalr1\nS -> {' | '.join(names)}\n" + "".join(f"{name} -> x\n" for name in names))
    (shown,) = explained_shown_diagnostics(snapshot)
    assert "18 more productions could be reduced here too." in shown.message
    assert len(diagnose(snapshot)) == 19


def test_ten_times_the_ring_prints_no_more(tmp_path):
    lengths = []
    for size in (50, 500):
        (tmp_path / "ring.cfg").write_text(f"%parser ll1 lalr1\n{ring(size)}")
        lengths.append(len(run("check", tmp_path / "ring.cfg").stdout))
    assert lengths[1] < 2 * lengths[0]


def test_a_later_conflict_is_explained_when_it_is_pointed_at():
    snapshot = Snapshot(dangling_elses(45))
    found = explained_shown_diagnostics(snapshot)
    assert [each.explanation is not None for each in found] == [True] * 40 + [False] * 5
    assert "The grammar is ambiguous" in to_text(hover(snapshot, found[-1].span.start).blocks)


def test_the_text_is_cut_unless_all_is_asked_for(tmp_path):
    path = tmp_path / "many.cfg"
    path.write_text(dangling_elses(210))
    cut, whole = (run("check", path, *options).stdout for options in ((), ("--all",)))
    assert (cut.count("[shift-reduce]"), whole.count("[shift-reduce]")) == (200, 210)
    assert "10 more diagnostics not shown" in cut and "not shown" not in whole
    assert (cut.count("The grammar is ambiguous"), whole.count("The grammar is ambiguous")) == (40, 210)
    assert json.dumps(json.loads(run("check", path, "--format", "json").stdout)).count('"shift-reduce"') >= 210


def test_the_count_of_places_left_out_is_not_called_exact_where_the_list_is_cut():
    six_rivals = "%parser lalr1\nS -> A x | x a | x b | x c | x d | x e | x f\nA -> ε"
    assert "└ and 2 more places" in run("check", "-", stdin=six_rivals).stdout
    assert "└ and at least 16 more places" in run("check", "-", stdin=f"%parser lalr1\n{operators(30)}").stdout
    assert "└ and at least 16 more places" in run("check", "-", stdin=f"%parser ll1\n{operators(30)}").stdout


def test_only_conflicts_that_nobody_is_shown_are_worded_briefly():
    # The states meet the rules in the opposite order of the text.
    rules = "".join(f"A{n} -> if{n} A{n} | if{n} A{n} else A{n} | if{n} A{n} else | x{n}\n" for n in range(210))
    snapshot = Snapshot(f"%parser lalr1\nS -> {' | '.join(f'A{n}' for n in reversed(range(210)))}\n{rules}")
    (kept, rest), (all_kept, all_rest) = gravest(shown_diagnostics(snapshot)), gravest(diagnose(snapshot))
    assert kept == all_kept
    assert [each.span for each in rest] == [each.span for each in all_rest]
    assert {len(each.related) for each in kept} == {2} and {len(each.related) for each in rest} == {1}


def test_what_tells_of_the_whole_file_is_not_crowded_out():
    rules = dangling_elses(210).removeprefix("%parser lalr1\n").splitlines()
    snapshot = Snapshot("\n".join(["%start S", *rules[1:], rules[0], "and so on"]))
    kept, rest = gravest(shown_diagnostics(snapshot))
    assert {"not-ll1", "notation"} <= {each.code for each in kept}
    assert {each.code for each in rest} == {"shift-reduce"}


@pytest.mark.parametrize(
    ("rule", "cause"),
    [("E @ E", "how strongly '@' binds."), ("E + E %prec id", "how strongly these alternatives bind.")],
)
def test_only_operators_without_precedence_are_blamed(rule, cause):
    directives = "%left + -\n%token id" if "@" in rule else "%precedence + - id"
    found = explained_shown_diagnostics(Snapshot(f"{directives}\nE -> {rule} | E - E | id"))
    assert cause in found[0].message


def test_an_example_without_the_token_of_its_conflict_says_so(monkeypatch):
    text = "%parser lalr1\nS -> A a | C | c c A b d | c c C\nC -> x b\nA -> x\n"
    remark = "The first example has another token after the •, since none with 'b' was found."
    assert remark not in explained_shown_diagnostics(Snapshot(text))[0].message
    monkeypatch.setattr("grammar_ls.analysis.explain.arrival._MOST_STATES_WITH_ALL_PATHS", 0)
    monkeypatch.setattr("grammar_ls.analysis.explain.explainer.Explainer._with_one_start", lambda *_: [])
    (found,) = explained_shown_diagnostics(Snapshot(text))
    assert "“x • a”" in found.message and remark in found.message


def test_thirty_operators_are_all_shown_to_be_ambiguous():
    found = explained_shown_diagnostics(Snapshot(f"%parser lalr1\n{operators(30)}"))
    assert len(found) == 30
    assert all(each.explanation.is_ambiguous for each in found if not each.is_a_repeat)
    assert "The grammar is ambiguous" in found[0].message
