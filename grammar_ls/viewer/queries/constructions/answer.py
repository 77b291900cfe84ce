"""The boards as JSON, and as blocks to export."""

from collections.abc import Callable

from grammar_ls.features.blocks import Block, Heading, Paragraph, Table, code, line
from grammar_ls.reports.visible import visible
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.fields import InvalidRequest
from grammar_ls.viewer.queries.constructions.board import Board, Writing
from grammar_ls.viewer.queries.constructions.sets import first_board, follow_board
from grammar_ls.viewer.queries.constructions.states import state_board
from grammar_ls.viewer.queries.constructions.table import table_board
from grammar_ls.viewer.queries.names import pieces_json
from grammar_ls.viewer.query import Json, Query

BOARDS: dict[str, Callable[[Snapshot, Query], Board]] = {
    "first": first_board,
    "follow": follow_board,
    "state": state_board,
    "row": table_board,
}


def _board(snapshot: Snapshot, query: Query) -> Board:
    if query.subject not in BOARDS:
        raise InvalidRequest(f"subject must be one of {', '.join(BOARDS)}, but is {query.subject!r}.")
    if query.subject == "state" and not query.parser.is_lr:
        raise InvalidRequest(f"an {query.parser.title} parser has no states.")
    return BOARDS[query.subject](snapshot, query)


def construction(snapshot: Snapshot, query: Query) -> Json:
    def written(writings: list[Writing]) -> list[list[object]]:
        return [[row, column, visible(text), is_erased] for row, column, text, is_erased in writings]

    board = _board(snapshot, query)
    return {
        "title": visible(board.title),
        "header": [visible(text) for text in board.header],
        "part": board.part,
        "partCount": board.part_count,
        "holdsEntries": board.holds_entries,
        "isCut": board.is_cut,
        "given": written(board.given),
        "steps": [
            {
                "says": pieces_json(step.says),
                "writings": written(step.writings),
                "production": step.production,
                "sourceRow": step.source_row,
            }
            for step in board.steps
        ],
    }


def construction_blocks(snapshot: Snapshot, query: Query) -> list[Block]:
    """The finished board, and the steps that lead to it."""
    board = _board(snapshot, query)
    cells: dict[tuple[int, int], list[str]] = {}
    for row, column, text, is_erased in [*board.given, *(each for step in board.steps for each in step.writings)]:
        if is_erased:
            cells[row, column].remove(text)
        else:
            cells.setdefault((row, column), []).append(text)
    gap = ", " if board.holds_entries else " "
    rows = [
        [line(code(gap.join(cells.get((row, column), ())))) for column in range(len(board.header))]
        for row in sorted({row for row, _ in cells})
    ]
    header = [line(board.header[0]), *(line(code(text) if board.holds_entries else text) for text in board.header[1:])]
    steps = [[line(str(number)), step.says] for number, step in enumerate(board.steps, 1)]
    blocks: list[Block] = [Heading(board.title), Table(header, rows, is_grid=board.holds_entries)]
    blocks += [Heading("Steps"), Table([line("No."), line("Step")], steps)]
    if board.is_cut:
        blocks.append(Paragraph(line("The construction is too long, and is cut short here.")))
    return blocks
