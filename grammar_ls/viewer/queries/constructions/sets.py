"""FIRST and FOLLOW, round by round. The board has the whole set, and a column for what each round adds."""

from collections.abc import Callable, Iterator

from grammar_ls.analysis.by_hand.rounds import Addition, first_rounds, follow_rounds
from grammar_ls.features.blocks import Line, code, line, strong
from grammar_ls.features.wording import Wording
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.queries.constructions.board import Board, BoardStep, Writing, said_tokens, token_names
from grammar_ls.viewer.queries.names import EMPTY_WORD
from grammar_ls.viewer.query import Query

_MOST_ROUNDS = 30
_WHOLE_SET = 1
"""Its column. Those of the rounds follow."""


def first_board(snapshot: Snapshot, _: Query) -> Board:
    return _board(snapshot, "FIRST", first_rounds(snapshot.source.grammar), _why_first)


def follow_board(snapshot: Snapshot, _: Query) -> Board:
    return _board(snapshot, "FOLLOW", follow_rounds(snapshot.analysis.sets), _why_follow)


def _board(
    snapshot: Snapshot, name: str, rounds: Iterator[list[Addition]], why: Callable[[Snapshot, Addition], Line]
) -> Board:
    source, words = snapshot.source, Wording(snapshot.source)
    in_order = dict.fromkeys(
        [*source.written_nonterminals, *source.helpers_in_text_order, *source.grammar.nonterminals]
    )
    row_of = {symbol: row for row, symbol in enumerate(in_order)}
    board = Board(f"{name}, round by round", ["Nonterminal", name])
    board.given = [Writing(row, 0, words.name(symbol)) for symbol, row in row_of.items()]
    opening = "All sets start empty. Each round goes through the productions in order, until one changes nothing."
    board.steps.append(BoardStep(line(opening), []))
    for number, additions in enumerate(rounds, 1):
        if number > _MOST_ROUNDS:
            board.is_cut = True
            break
        board.header.append(f"Round {number}")
        if not additions:
            board.steps.append(
                BoardStep(line(strong(f"Round {number}"), " adds nothing, so the sets are complete."), [])
            )
        for addition in additions:
            if not board.has_room():
                return board
            row, is_empty = row_of[addition.nonterminal], addition.cause == "empty"
            added = code(EMPTY_WORD) if is_empty else said_tokens(words, addition.tokens)
            target = code(f"{name}({words.name(addition.nonterminal)})")
            says = line(strong(f"Round {number}. "), why(snapshot, addition), " So ", target, " gets ", added, ".")
            text = EMPTY_WORD if is_empty else " ".join(token_names(words, addition.tokens))
            writings = [Writing(row, _WHOLE_SET, text), Writing(row, _WHOLE_SET + number, text)]
            production = None if addition.cause == "start" else addition.production
            board.steps.append(BoardStep(says, writings, production, row_of.get(addition.source)))
    return board


def _why_first(snapshot: Snapshot, addition: Addition) -> Line:
    words = Wording(snapshot.source)
    rule = line("In ", code(words.production(addition.production)), ", ")
    if addition.cause == "empty":
        return line(rule, "each symbol of the body can be empty." if addition.skipped else "the body is empty.")
    if addition.skipped:
        return line(rule, _can_be_empty(words, addition), "the body can start with ", _start_of(snapshot, addition))
    return line(rule, "the body starts with ", _start_of(snapshot, addition))


def _why_follow(snapshot: Snapshot, addition: Addition) -> Line:
    words = Wording(snapshot.source)
    name = code(words.name(addition.nonterminal))
    if addition.cause == "start":
        return line(name, " is the start symbol, and the end of the input follows it.")
    rule = line("In ", code(words.production(addition.production)), ", ", _can_be_empty(words, addition))
    if addition.cause == "first":
        verb = " can be followed by " if addition.skipped else " is followed by "
        return line(rule, name, verb, _start_of(snapshot, addition))
    verb = " can end the body" if addition.skipped else " ends the body"
    return line(rule, name, verb, ", and all of ", code(f"FOLLOW({words.name(addition.source)})"), " can follow it.")


def _can_be_empty(words: Wording, addition: Addition) -> Line:
    return line(code(words.names(addition.skipped)), " can be empty. Then ") if addition.skipped else ()


def _start_of(snapshot: Snapshot, addition: Addition) -> Line:
    name = Wording(snapshot.source).name(addition.source)
    if snapshot.source.grammar.is_terminal(addition.source):
        return line("the terminal ", code(name), ".")
    return line(code(name), ", which brings the tokens of ", code(f"FIRST({name})"), ".")
