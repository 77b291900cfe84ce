from grammar_ls.snapshot import Snapshot
from tests.bench.grammars import generated
from tests.bench.typist import Typist


def test_each_conflict_edit_is_a_new_grammar():
    """Otherwise the benchmark would time the reuse of an analysis."""
    typist, grammars = Typist(Snapshot(generated(2))), set()
    with typist.wire:
        for _ in range(9):
            typist.conflict_edit()
            grammars.add(Snapshot(generated(2).rstrip() + typist.typed).source.grammar)
    assert len(grammars) == 9
