"""One row of a parse table, with the entries that each production or item puts into it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grammar_ls.analysis.bitset import contains, members
from grammar_ls.analysis.items import AT_END, ItemId
from grammar_ls.analysis.lr.automaton import StateId
from grammar_ls.analysis.parsers import LR0, SLR1
from grammar_ls.features.blocks import Line, Piece, code, line
from grammar_ls.features.wording import Wording
from grammar_ls.grammar.model import END, NO_TOKENS, START_PRODUCTION, ProductionId, SymbolId, TokenSet
from grammar_ls.reports.model.entries import Entry, entry_texts
from grammar_ls.reports.model.states import States, states_of
from grammar_ls.reports.model.table import LlParseTable, ParseTable, parse_table
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.queries.constructions.board import Board, BoardStep, Writing, said_tokens
from grammar_ls.viewer.query import Query

_EARLIER_ROWS = 40


class _Filling(NamedTuple):
    """One entry, put under some symbols or taken away from there."""

    says: Line
    entry: Entry
    symbols: list[SymbolId]
    production: ProductionId | None = None
    is_erased: bool = False


def table_board(snapshot: Snapshot, query: Query) -> Board:
    """The finished rows stand above the row. Of a wide table there is only the row, with the columns that it fills."""
    table = parse_table(snapshot, query.parser)
    row = min(query.start, table.rows[-1])
    if isinstance(table, LlParseTable):
        fillings = list(_predictions(snapshot, table.nonterminals[row]))
    else:
        fillings = list(_actions(Wording(snapshot.source), states_of(snapshot, query.parser), row))
    filled = {symbol for each in fillings for symbol in each.symbols}
    symbols = [each for each in table.column_symbols if each in filled or not table.is_wide]
    column_of = {symbol: column for column, symbol in enumerate(symbols, 1)}
    header = [table.corner, *(table.column_names[table.column_of[symbol]] for symbol in symbols)]
    title = f"{query.parser.title} table, row of {table.corner.lower()} {table.row_name(row)}"
    board = Board(title, header, row, len(table.rows), holds_entries=True)
    earlier = [] if table.is_wide else table.rows[:row][-_EARLIER_ROWS:]
    board.given = [*_finished(table, earlier, column_of), Writing(len(earlier), 0, table.row_name(row))]
    cells: dict[SymbolId, set[Entry]] = {symbol: set() for symbol in symbols}
    for says, entry, under, production, is_erased in fillings:
        if not board.has_room():
            break
        # Several items may ask for one shift.
        changed = [symbol for symbol in under if (entry in cells[symbol]) == is_erased]
        if under and not changed:
            says = line(says, " It is there already.")
        elif not is_erased and any(cells[symbol] for symbol in changed):
            says = line(says, Piece(" It meets another entry.", "bad"))
        for symbol in changed:
            cells[symbol] ^= {entry}
        writings = [Writing(len(earlier), column_of[symbol], entry.text, is_erased) for symbol in changed]
        board.steps.append(BoardStep(says, writings, production))
    if not board.steps:
        board.steps.append(BoardStep(line("Nothing puts an entry into this row."), []))
    return board


def _finished(table: ParseTable, rows: Sequence[int], column_of: dict[SymbolId, int]) -> Iterator[Writing]:
    for place, row in enumerate(rows):
        yield Writing(place, 0, table.row_name(row))
        for symbol, cell in table.cells_by_symbol(row).items():
            yield from (Writing(place, column_of[symbol], text) for text in entry_texts(cell))


def _put(words: Wording, entry: Entry, tokens: TokenSet) -> Line:
    if not tokens:
        return line("That is no token, so nothing is put in.")
    return line("So put ", code(entry.text), " under ", said_tokens(words, tokens), ".")


def _predictions(snapshot: Snapshot, nonterminal: SymbolId) -> Iterator[_Filling]:
    words, sets = Wording(snapshot.source), snapshot.analysis.sets
    for production in sets.grammar.productions_of[nonterminal]:
        body, entry = sets.grammar.productions[production].body, Entry("expand", production)
        first, is_nullable = sets.first_of(body)
        rule = line(f"Production {production}, ", code(words.production(production)), ", is chosen on the tokens of ")
        if first or not is_nullable:
            says = line(rule, code(f"FIRST({words.names(body)})"), ". ", _put(words, entry, first))
            yield _Filling(says, entry, list(members(first)), production)
        if is_nullable:
            follow, name = sets.follow[nonterminal], code(f"FOLLOW({words.name(nonterminal)})")
            says = line(rule, name, ", because its body can be empty. ", _put(words, entry, follow))
            yield _Filling(says, entry, list(members(follow)), production)


def _actions(words: Wording, states: States, state: StateId) -> Iterator[_Filling]:
    fillings = [each for item in states.automaton.item_set(state) for each in _action(words, states, state, item)]
    yield from fillings
    final = states.actions(state)
    lost: dict[tuple[Entry, str], TokenSet] = {}
    for filling in fillings:
        for symbol in filling.symbols:
            if filling.entry.kind != "goto" and filling.entry not in final.get(symbol, ()):
                key = (filling.entry, _why_lost(states, state, filling.entry, symbol))
                lost[key] = lost.get(key, NO_TOKENS) | 1 << symbol
    for (entry, reason), tokens in lost.items():
        says = line("Precedence takes ", code(entry.text), " away under ", said_tokens(words, tokens), f": {reason}.")
        yield _Filling(says, entry, list(members(tokens)), is_erased=True)


def _why_lost(states: States, state: StateId, entry: Entry, token: SymbolId) -> str:
    table, grammar = states.lr_table, states.automaton.items.grammar
    precedence = grammar.precedence[token]
    assert precedence is not None
    if contains(table.choices(state).errors, token):
        return "the token and a production have the same level, which is %nonassoc"
    production = entry.number
    if entry.kind != "reduce":
        winners = (each for each, tokens in table.choices(state).reductions.items() if contains(tokens, token))
        production = next(each for each in winners if grammar.productions[each].level)
    level = grammar.productions[production].level
    if level == precedence.level:
        return f"the token and production {production} have the same level, which is %{precedence.associativity}"
    return f"the token binds {'less' if precedence.level < level else 'more'} tightly than production {production}"


def _action(words: Wording, states: States, state: StateId, item: ItemId) -> Iterator[_Filling]:
    items = states.automaton.items
    production, symbol = items.production[item], items.next_symbol[item]
    text = code(words.production(production, items.dot(item)))
    if symbol == AT_END and production == START_PRODUCTION:
        entry = Entry("accept", START_PRODUCTION)
        yield _Filling(line(text, " has read the start symbol. ", _put(words, entry, 1 << END)), entry, [END])
    elif symbol == AT_END:
        entry, tokens = Entry("reduce", production), states.lr_table.lookaheads(state, item)
        reason = {
            LR0: line("every token"),
            SLR1: line("the tokens of ", code(f"FOLLOW({words.name(items.head(item))})")),
        }.get(states.parser, line("its lookaheads"))
        says = line(
            text, f" is complete. {states.parser.title} reduces it on ", reason, ". ", _put(words, entry, tokens)
        )
        yield _Filling(says, entry, list(members(tokens)), production)
    elif (target := states.automaton.goto(state, symbol)) is not None:
        entry, name = Entry("shift" if items.grammar.is_terminal(symbol) else "goto", target), code(words.name(symbol))
        says = line("In ", text, ", the dot stands before ", name, f", which leads to state {target}. So put ")
        yield _Filling(line(says, code(entry.text), " under ", name, "."), entry, [symbol], production)
