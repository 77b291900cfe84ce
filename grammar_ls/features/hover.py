"""What the editor shows for the place under the mouse. On a rule it never waits for an automaton."""

from typing import NamedTuple

from grammar_ls.analysis.bitset import overlap
from grammar_ls.features import cursor
from grammar_ls.features.blocks import Block, Bullets, Line, Paragraph, Piece, Table, code, faint, joined, line, strong
from grammar_ls.features.group_sets import first_of_items, follow_of_group
from grammar_ls.features.hover_extras import conflict_trees, sample_tree
from grammar_ls.features.wording import Wording, counted, in_table_order
from grammar_ls.snapshot import Snapshot
from grammar_ls.syntax.tree import Alternative, Group, Rule
from grammar_ls.text.span import Span

_SHOWN_TOKENS = 16
_SHOWN_ROWS = 20
_ASSOCIATIVITY = {
    "left": "left-associative",
    "right": "right-associative",
    "nonassoc": "not associative",
    "precedence": "no associativity",
}


class Hover(NamedTuple):
    span: Span
    blocks: list[Block]


def hover(snapshot: Snapshot, offset: int) -> Hover | None:
    if sample := sample_tree(snapshot, offset):
        return Hover(*sample)
    found = _sets_hover(snapshot, offset)
    return found and Hover(found.span, found.blocks + conflict_trees(snapshot, offset))


def _sets_hover(snapshot: Snapshot, offset: int) -> Hover | None:
    found, rule = cursor.occurrence_at(snapshot, offset), cursor.rule_at(snapshot, offset)
    group = cursor.group_at(rule, offset) if rule else None
    alternative = cursor.alternative_at(rule, offset) if rule else None
    is_behind = found is not None and found.span.end == offset
    if found and not (is_behind and (group or snapshot.text[offset : offset + 1] == "|")):
        is_nonterminal = found.number is not None and not snapshot.source.grammar.is_terminal(found.number)
        blocks = _nonterminal(snapshot, found.number or 0) if is_nonterminal else _terminal(snapshot, found)
        # An alternative of one symbol has no other spot to point at.
        if rule and alternative and not found.is_head:
            blocks.append(Paragraph(line(faint("In "), _alternative_line(snapshot, rule, alternative))))
        return Hover(found.span, blocks)
    if rule is None or cursor.is_skipped(snapshot, offset):
        return None
    if group:
        return Hover(rule.span_of(group), _group(snapshot, rule, group))
    if alternative and offset <= rule.span.end:
        span = Span(min(offset, rule.offset + alternative.start), max(offset, rule.offset + alternative.end))
        return Hover(span, [Paragraph(_alternative_line(snapshot, rule, alternative))])
    return None


def token_set(words: Wording, tokens: int, clashing: int = 0, limit: int | None = _SHOWN_TOKENS) -> Line:
    """If the set must be cut short, the clashing tokens are kept."""
    ordered = in_table_order(tokens)
    if limit is not None and len(ordered) > limit + 1:
        shown = [*in_table_order(tokens & clashing), *in_table_order(tokens & ~clashing)][:limit]
    else:
        shown = ordered
    pieces = [Piece(words.name(token), "clash" if clashing >> token & 1 else "code") for token in shown]
    rest = [faint(f"and {len(ordered) - len(shown):,} more")] * (len(shown) < len(ordered))
    return joined(pieces + rest) or line(faint("none"))


def _set_lines(words: Wording, nullable: bool, first: int, follow: int) -> Bullets:
    return Bullets(
        [
            line(strong("Nullable:"), " yes" if nullable else " no"),
            line(strong("FIRST:"), " ", token_set(words, first)),
            line(strong("FOLLOW:"), " ", token_set(words, follow)),
        ]
    )


def predict_set(snapshot: Snapshot, production: int, limit: int | None = _SHOWN_TOKENS) -> Line:
    analysis = snapshot.analysis
    predict = analysis.sets.predict(production)
    head = analysis.grammar.productions[production].head
    clashing = predict & analysis.ll1.clashing_tokens.get(head, 0)
    mark = line(" ", Piece("⚠ clash", "bad")) if clashing else ()
    return token_set(Wording(snapshot.source), predict, clashing, limit) + mark


def _nonterminal(snapshot: Snapshot, symbol: int) -> list[Block]:
    sets, words = snapshot.analysis.sets, Wording(snapshot.source)
    kind = "start symbol" if symbol == sets.grammar.start else "nonterminal"
    numbers = sets.grammar.productions_of[symbol]
    rows = [
        [line(str(each)), line(code(words.body(each))), predict_set(snapshot, each)] for each in numbers[:_SHOWN_ROWS]
    ]
    blocks: list[Block] = [
        Paragraph(line(code(words.nonterminal(symbol)), f" · {kind}", " · unreachable" * (not sets.reachable[symbol]))),
        _set_lines(words, sets.nullable[symbol], sets.first[symbol], sets.follow[symbol]),
    ]
    if rows:
        blocks.append(Table([line("No."), line("Alternative"), line("PREDICT")], rows))
    if len(numbers) > len(rows):
        blocks.append(Paragraph(line(faint(f"and {counted(len(numbers) - len(rows), 'more alternative')}"))))
    return blocks


def _alternative_line(snapshot: Snapshot, rule: Rule, alternative: Alternative) -> Line:
    number = snapshot.source.production_of(rule, alternative)
    written = Wording(snapshot.source).written(number)
    return line(f"production {number}, ", code(written), " · ", strong("PREDICT:"), " ", predict_set(snapshot, number))


def _terminal(snapshot: Snapshot, found: cursor.Occurrence) -> list[Block]:
    source, words = snapshot.source, Wording(snapshot.source)
    name = source.declarations.terminal_name(found.symbol.name, found.symbol.form == "quoted")
    if found.number is None and found.symbol[:2] == ("$", "bare"):
        return [Paragraph(line(code("$"), " · the end marker"))]
    facts = []
    if precedence := source.declarations.precedence.get(name):
        levels = max(each.level for each in source.declarations.precedence.values())
        level = f" level {precedence.level} of {levels}, {_ASSOCIATIVITY[precedence.associativity]}"
        facts.append(line(strong("Precedence:"), level, faint(" (a higher level binds tighter)")))
    else:
        facts.append(line(strong("Precedence:"), " none"))
    patterns = [each.span.of(source.text) for each in source.declarations.patterns if each.terminal == name]
    facts += [line(strong("Pattern:"), " ", code(f"/{pattern}/")) for pattern in patterns]
    productions = enumerate(source.grammar.productions)
    using = (source.origins[number] for number, production in productions if found.number in production.body)
    uses = sorted({source.production_of(origin.rule, origin.alternative) for origin in using})
    blocks: list[Block] = [Paragraph(line(code(found.span.of(source.text)), " · terminal")), Bullets(facts)]
    blocks.append(Paragraph(line(f"Used in {counted(len(uses), 'production')}{':' if uses else '.'}")))
    lines = [line(f"({number}) ", code(words.written(number))) for number in uses[: _SHOWN_ROWS // 2]]
    lines += [line(faint(f"and {len(uses) - len(lines):,} more"))] * (len(uses) > len(lines))
    return [*blocks, Bullets(lines)] if lines else blocks


def _group(snapshot: Snapshot, rule: Rule, group: Group) -> list[Block]:
    words = Wording(snapshot.source)
    first, nullable = first_of_items(snapshot, [group])
    follow = follow_of_group(snapshot, rule, group)
    kind = {"": "group", "?": "option", "*": "repetition", "+": "repetition, at least once"}[group.repeat]
    blocks: list[Block] = [
        Paragraph(line(code(words.node(rule, group)), f" · {kind}")),
        _set_lines(words, nullable, first, follow),
    ]
    if len(group.alternatives) > 1:
        after = follow | (first if group.repeat in ("*", "+") else 0)
        starts = [first_of_items(snapshot, each.items) for each in group.alternatives]
        predicts = [tokens | (after if vanishes else 0) for tokens, vanishes in starts]
        clashing = overlap([*predicts, follow if group.repeat else 0])
        rows = [
            [line(code(words.alternative(rule, each))), token_set(words, predict, clashing)]
            for each, predict in zip(group.alternatives[:_SHOWN_ROWS], predicts, strict=False)
        ]
        blocks.append(Table([line("Alternative"), line("PREDICT")], rows))
    return blocks
