"""Keeping the counts and lists above the rules true."""

from collections import Counter

from grammar_ls.snapshot import Snapshot
from grammar_ls.text.span import Edit, Span

Productions = Counter[tuple[str, tuple[str, ...]]]
"""Each as its head's name and its body."""


def tally_edits(snapshot: Snapshot, before: Productions, after: Productions) -> list[Edit]:
    text, edits = snapshot.text, []
    old, new = (list(dict.fromkeys(head for head, _ in each)) for each in (before, after))
    growth = {"productions": after.total() - before.total(), "nonterminals": len(new) - len(old), "terminals": 0}
    for tally in snapshot.reading.tallies:
        if tally.number and growth[tally.subject]:
            edits.append(Edit(tally.number, str(int(tally.number.of(text)) + growth[tally.subject])))
        if tally.names:
            names = tally.names
            gap = (
                text[names[0].end : names[1].start]
                if len(names) > 1
                else snapshot.document.newline
                if tally.number
                else " "
            )
            listed = [each.name for each in names if each.name in new or each.name not in old] + [
                each for each in new if each not in old
            ]
            if listed != [each.name for each in names]:
                edits.append(Edit(Span(names[0].start, names[-1].end), gap.join(listed)))
    return edits
