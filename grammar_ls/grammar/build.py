"""From rules to numbered productions."""

from collections.abc import Sequence

from grammar_ls.grammar.declarations import Declarations
from grammar_ls.grammar.expansion import Expansion, NewExpansion, TailExpansion
from grammar_ls.grammar.generated import as_generated
from grammar_ls.grammar.model import Grammar, Production
from grammar_ls.grammar.source import Origin, Origins, SourceGrammar
from grammar_ls.grammar.symbols import Symbols
from grammar_ls.syntax.problems import Problem
from grammar_ls.syntax.tree import Alternative, Aside, Rule, RuleShape, Symbol
from grammar_ls.text.span import Span
from grammar_ls.work.limits import MAX_PRODUCTIONS, LimitExceeded


class ProductionMemo:
    """The productions of the rules that were built last. They hold as long as no symbol's number changes."""

    def __init__(self) -> None:
        self.last: tuple[object, dict[RuleShape, list[Production]]] = (None, {})


def build_grammar(
    text: str,
    rules: list[Rule],
    declarations: Declarations,
    new_expansion: NewExpansion = TailExpansion,
    memo: ProductionMemo | None = None,
    asides: Sequence[Aside] = (),
) -> SourceGrammar:
    """There must be at least one rule."""
    if sum(len(rule.shape.alternatives) for rule in rules) > MAX_PRODUCTIONS:
        raise LimitExceeded(f"the grammar passes the limit of {MAX_PRODUCTIONS:,} productions")
    return _Builder(text, rules, declarations).build(new_expansion, memo or ProductionMemo(), asides)


class _Builder:
    def __init__(self, text: str, rules: list[Rule], declarations: Declarations) -> None:
        self._text = text
        self._rules = rules
        self._declarations = declarations
        self._symbols = Symbols(rules, declarations)
        generator = declarations.generator
        of_the_end = declarations.precedence.get(generator.end_token or "") if generator else None
        self._precedence = (of_the_end, *map(declarations.precedence.get, self._symbols.terminal_texts[1:]))
        self._with_precedence = {terminal for terminal, declared in enumerate(self._precedence) if declared}
        self._has_default_precedence = generator is None or generator.has_default_precedence
        self._problems = declarations.problems + self._symbols.problems

    def build(self, new_expansion: NewExpansion, memo: ProductionMemo, asides: Sequence[Aside]) -> SourceGrammar:
        symbols, declarations = self._symbols, self._declarations
        numbers, added_start = symbols.numbers, len(symbols.terminal_texts)
        end_marked = symbols.nonterminals[symbols.start] if symbols.has_end_marker else None
        first_helper = added_start + len(symbols.nonterminals)
        expansion = new_expansion(self._text, first_helper, self._choices_of, self._level_of)
        productions, origins = self._added_production(added_start)

        numbering = (numbers, declarations.precedence, declarations.aliases, end_marked, declarations.generator)
        known = memo.last[1] if memo.last[0] == numbering else {}
        reusable: dict[RuleShape, list[Production]] = {}
        starts = []
        for rule in self._rules:
            starts.append(len(productions))
            if rule.shape.has_prec and not declarations.generator:
                self._check_prec(rule)
            own = known.get(rule.shape) or self._productions_of(rule, len(productions), expansion, origins)
            productions += own
            if not (rule.shape.has_groups or rule.shape.mid_rules) and not symbols.alphabet.choices:
                reusable[rule.shape] = own
        memo.last = (numbering, reusable)

        origins.update(enumerate(expansion.origins, len(productions)))
        productions += expansion.productions
        source = SourceGrammar(
            text=self._text,
            asides=asides,
            grammar=Grammar(added_start, first_helper + len(expansion.helpers), tuple(productions), self._precedence),
            names=symbols.names(expansion.names),
            terminal_texts=symbols.terminal_texts,
            origins=Origins(self._rules, starts, len(productions), origins),
            rules_of={symbols.nonterminals[name]: rules for name, rules in symbols.rules_named.items()},
            helpers=expansion.helpers,
            after_group=expansion.after_group,
            numbers=numbers,
            end_marked=end_marked,
            declarations=declarations,
            problems=self._problems,
            alphabet=symbols.alphabet,
        )
        return as_generated(source, declarations.generator) if declarations.generator else source

    def _choices_of(self, symbol: Symbol) -> list[list[int]]:
        number = self._symbols.numbers.get(symbol[:2])
        return self._symbols.alphabet.choices[symbol[:2]] if number is None else [[number]]

    def _added_production(self, added_start: int) -> tuple[list[Production], dict[int, Origin]]:
        """Production 0 with its origin, or nothing if the author has written it."""
        symbols = self._symbols
        if symbols.written_added_start:
            return [], {}
        rule = symbols.rules_named[symbols.start][0]
        head = rule.shape.head
        written = Alternative((head,), head.start, head.end, Span(head.start, head.end))
        return [Production(added_start, (symbols.nonterminals[symbols.start],))], {0: Origin(rule, written, (head,))}

    def _productions_of(
        self, rule: Rule, first: int, expansion: Expansion, origins: dict[int, Origin]
    ) -> list[Production]:
        """The rule's own productions, numbered from `first`. Those with groups get an entry in `origins`."""
        symbols, shape = self._symbols, rule.shape
        head = symbols.nonterminals[shape.head.name]
        end = -1 if symbols.has_end_marker and shape.head.name == symbols.start else None
        choices, number_of = symbols.alphabet.choices, symbols.numbers.__getitem__
        productions: list[Production] = []
        for alternative, spellings in zip(shape.alternatives, shape.plain_bodies, strict=True):
            if shape.mid_rules:
                self._add_mid_rule_actions(rule, alternative, productions, first, origins)
            if spellings is None or (choices and any(each in choices for each in spellings)):
                production, origin = expansion.expand(head, rule, alternative, alternative.items[:end])
                origins[first + len(productions)] = origin
            else:
                body = tuple(map(number_of, spellings if end is None else spellings[:end]))
                may_have_level = alternative.prec or not self._with_precedence.isdisjoint(body)
                level = self._level_of(body, alternative.prec) if may_have_level else None
                production = Production(head, body, level or 0)
            productions.append(production)
        return productions

    def _add_mid_rule_actions(
        self,
        rule: Rule,
        alternative: Alternative,
        productions: list[Production],
        first: int,
        origins: dict[int, Origin],
    ) -> None:
        """As in Bison, their productions come before that of their alternative."""
        for symbol in alternative.items:
            if isinstance(symbol, Symbol) and symbol.form == "action":
                own = self._symbols.rules_named[symbol.name][0]
                origins[first + len(productions)] = Origin(own, own.shape.alternatives[0], ())
                productions.append(Production(self._symbols.nonterminals[symbol.name], ()))
        origins[first + len(productions)] = Origin(rule, alternative, alternative.items)

    def _level_of(self, body: tuple[int, ...], prec: Symbol | None) -> int | None:
        """The level of `%prec`, or else of the last terminal, as in Bison. None if there is neither."""
        if prec is not None:
            declared = self._declarations.precedence.get(self._declarations.terminal_of(prec))
            return declared.level if declared else 0
        if not self._has_default_precedence:
            return None
        for symbol in reversed(body):
            if symbol < len(self._precedence):
                declared = self._precedence[symbol]
                return declared.level if declared else 0
        return None

    def _check_prec(self, rule: Rule) -> None:
        for node in rule.shape.nodes:
            prec = node.prec if isinstance(node, Alternative) else None
            if prec and self._declarations.terminal_of(prec) not in self._declarations.terminals:
                message = f"{prec.name} has no precedence. Declare one with %left, %right, %nonassoc or %precedence."
                self._problems.append(Problem("syntax", rule.span_of(prec), message))
