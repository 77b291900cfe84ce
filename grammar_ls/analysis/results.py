"""Everything that can be known about one grammar, each part computed when it is first asked for."""

from grammar_ls.analysis.explain.shortest import Shortest
from grammar_ls.analysis.items import Items
from grammar_ls.analysis.left_corners import LeftCorners
from grammar_ls.analysis.ll.remaining import RemainingConflicts
from grammar_ls.analysis.ll.table import Ll1Table
from grammar_ls.analysis.lr.automaton import Automaton
from grammar_ls.analysis.lr.conflicts import LrConflict, LrConflictKind, group_conflicts
from grammar_ls.analysis.lr.lr0 import build_lr0
from grammar_ls.analysis.lr.lr1_witness import Lr1Witnesses
from grammar_ls.analysis.lr.table import LrTable
from grammar_ls.analysis.parsers import CLASSES, LALR1, Parser
from grammar_ls.analysis.recursion import Recursion, find_cycles, find_left_recursion
from grammar_ls.analysis.sets import Sets, compute_sets
from grammar_ls.grammar.model import END, Grammar, ProductionId, SymbolId
from grammar_ls.grammar.usefulness import productive_symbols, without_unproductive
from grammar_ls.work.limits import LimitExceeded
from grammar_ls.work.once import Results, once


class Analysis:
    """Whatever needs an LR automaton may raise `LimitExceeded`."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.results = Results()

    @once
    def sets(self) -> Sets:
        return compute_sets(self.grammar)

    @once
    def productive(self) -> list[bool]:
        return productive_symbols(self.grammar)

    @once
    def repeated_productions(self) -> dict[ProductionId, ProductionId]:
        """For each production that repeats an earlier one, the first of them."""
        first: dict[tuple[SymbolId, tuple[SymbolId, ...]], ProductionId] = {}
        repeated = {}
        for production, (head, body, _) in enumerate(self.grammar.productions):
            earliest = first.setdefault((head, body), production)
            if earliest != production:
                repeated[production] = earliest
        return repeated

    @once
    def table_terminals(self) -> list[SymbolId]:
        """The columns of a table: the terminals of the reachable rules, then the end marker."""
        return [*(terminal for terminal in range(1, self.grammar.terminal_count) if self.sets.reachable[terminal]), END]

    @once
    def left_recursion(self) -> Recursion:
        return find_left_recursion(self.sets)

    @once
    def remaining_conflicts(self) -> RemainingConflicts:
        return RemainingConflicts(self.sets, self.left_recursion)

    @once
    def cycles(self) -> Recursion:
        return find_cycles(self.sets)

    @once
    def ll1(self) -> Ll1Table:
        return Ll1Table(self.sets)

    @once
    def items(self) -> Items:
        return Items(self.sets)

    @once
    def _productive_items(self) -> Items:
        """The same items, in a grammar that never uses a production that derives no sentence."""
        if all(self.productive):
            return self.items
        return Items(compute_sets(without_unproductive(self.grammar, self.productive)))

    @once
    def shortest(self) -> Shortest:
        return Shortest(self._productive_items)

    @once
    def left_corners(self) -> LeftCorners:
        return LeftCorners(self._productive_items)

    def can_start_with(self, nonterminal: SymbolId, symbol: SymbolId) -> bool:
        """Whether `nonterminal` derives a string that starts with `symbol`, by productions that derive a sentence."""
        return self.left_corners.can_start_with(nonterminal, symbol)

    @once
    def lr0_automaton(self) -> Automaton:
        return build_lr0(self.items)

    @once
    def lr1_witnesses(self) -> Lr1Witnesses:
        return Lr1Witnesses(self.lr_table(LALR1))

    def lr_table(self, parser: Parser) -> LrTable:
        return self.results.get(parser, lambda: self._build_lr_table(parser))

    def lr_conflicts(self, parser: Parser) -> dict[tuple[LrConflictKind, ProductionId], LrConflict]:
        return self.results.get((parser, "conflicts"), lambda: group_conflicts(self.lr_table(parser)))

    def _build_lr_table(self, parser: Parser) -> LrTable:
        assert parser.build_table is not None, f"{parser.title} is no LR parser"
        return parser.build_table(self)

    def is_in_class(self, parser: Parser) -> bool | None:
        """Whether the parser's table is free of conflicts. None if a limit was passed."""
        if parser.is_ll:
            return not self.ll1.clashing_tokens
        try:
            return self.results.get((parser, "verdict"), lambda: self._is_free_of_conflicts(parser))
        except LimitExceeded:
            return None

    def _is_free_of_conflicts(self, parser: Parser) -> bool:
        if parser.quick_verdict and (verdict := parser.quick_verdict(self)) is not None:
            return verdict
        return not self.lr_table(parser).has_conflict

    @property
    def classes(self) -> dict[Parser, bool | None]:
        """The answer of `is_in_class` for each grammar class."""
        return {parser: self.is_in_class(parser) for parser in CLASSES}
