"""FIRST and FOLLOW of EBNF text. A helper's own sets would not do: it also stands for what follows its group."""

from collections.abc import Iterable

from grammar_ls.snapshot import Snapshot
from grammar_ls.syntax.tree import Group, Rule, Symbol


def first_of_items(snapshot: Snapshot, items: Iterable[Symbol | Group]) -> tuple[int, bool]:
    """FIRST, and whether the items can vanish."""
    sets, tokens = snapshot.analysis.sets, 0
    for item in items:
        if isinstance(item, Symbol):
            number = snapshot.source.number_of(item)
            first, vanishes = (0, True) if number is None else (sets.first[number], sets.nullable[number])
        else:
            first, vanishes = 0, item.repeat in ("?", "*")
            for alternative in item.alternatives:
                inner, inner_vanishes = first_of_items(snapshot, alternative.items)
                first, vanishes = first | inner, vanishes or inner_vanishes
        tokens |= first
        if not vanishes:
            return tokens, False
    return tokens, True


def follow_of_group(snapshot: Snapshot, rule: Rule, group: Group) -> int:
    source, sets = snapshot.source, snapshot.analysis.sets
    head = source.head_of(rule)
    return (
        sets.lookahead_of(source.after_group[rule.offset, group.start, group.end], head) if sets.reachable[head] else 0
    )
