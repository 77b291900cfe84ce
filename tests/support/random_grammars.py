"""Seeded random grammars, as lists of (head, body)."""

import random

from grammar_ls.snapshot import Options, Snapshot
from tests.support.naive import tree_counts


def random_rules(seed, heads="SABC", terminals="abc", longest=3):
    chance = random.Random(seed)
    heads = list(heads)[: chance.randint(1, len(heads))]
    symbols = heads + list(terminals)[: chance.randint(1, len(terminals))] * 2
    return [
        (head, [chance.choice(symbols) for _ in range(chance.randint(0, longest))])
        for head in heads
        for _ in range(chance.randint(1, 3))
    ]


def random_precedence(seed, rules):
    """Lines of directives, and for each rule its `%prec` or an empty string."""
    chance = random.Random(-seed)
    heads = {head for head, _ in rules}
    terminals = sorted({symbol for _, body in rules for symbol in body} - heads)
    chance.shuffle(terminals)
    declared = [*terminals[: chance.randint(0, len(terminals))], "HIGH"]
    lines = []
    for terminal in declared:
        if lines and chance.random() < 0.3:
            lines[-1] += f" {terminal}"
        else:
            lines.append(f"%{chance.choice(['left', 'right', 'nonassoc', 'precedence'])} {terminal}")
    return lines, [f" %prec {chance.choice(declared)}" if chance.random() < 0.2 else "" for _ in rules]


def house_text(rules, directives=(), suffixes=None):
    suffixes = suffixes or [""] * len(rules)
    lines = [f"{head} -> {' '.join(body) or 'ε'}{suffix}" for (head, body), suffix in zip(rules, suffixes, strict=True)]
    return "\n".join([*directives, *lines]) + "\n"


def random_snapshot(seed, with_precedence=False, parsers=(), **shape):
    rules = random_rules(seed, **shape)
    extras = random_precedence(seed, rules) if with_precedence else ()
    return Snapshot(house_text(rules, *extras), Options(forced_parsers=parsers))


def productions_of(snapshot):
    names = snapshot.source.names
    return [
        (names[head], [names[symbol] for symbol in body]) for head, body, _ in snapshot.source.grammar.productions[1:]
    ]


def language_of(snapshot, length=5):
    """The sentences of up to `length` tokens, found by brute force."""
    return set(tree_counts(productions_of(snapshot), length, snapshot.source.names[snapshot.source.grammar.start]))
