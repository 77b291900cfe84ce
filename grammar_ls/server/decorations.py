"""Semantic tokens, inlay hints and the code lens."""

from lsprotocol import types

from grammar_ls.analysis.bitset import bitset
from grammar_ls.features.reading.classes import UNCERTAIN, why_no_classes, why_uncertain
from grammar_ls.features.reading.decorations import coloured_symbols, inlay_hints
from grammar_ls.server.commands.registry import TABLES
from grammar_ls.server.positions import Positions
from grammar_ls.server.state import GrammarServer
from grammar_ls.snapshot import Snapshot
from grammar_ls.text.span import Span

_TOKEN_TYPES = {"nonterminal": "type", "quoted terminal": "string", "terminal": "enumMember"}
_LEGEND = types.SemanticTokensLegend(list(_TOKEN_TYPES.values()), ["definition", "nullable", "unreachable"])
_VERDICTS = {True: "✓", False: "✗", None: "?"}
_UNCERTAIN_VERDICTS = _VERDICTS | {True: f"✓{UNCERTAIN}", False: f"✗{UNCERTAIN}"}


def _semantic_tokens(snapshot: Snapshot, positions: Positions, span: Span) -> types.SemanticTokens:
    kinds, data = list(_TOKEN_TYPES), []
    last_line = last_column = 0
    for each in coloured_symbols(snapshot, span):
        (line, column), (_, end) = (snapshot.document.position(offset, positions.unit) for offset in each.span)
        flags = (each.is_head, each.is_nullable, each.is_unreachable)  # in the order of the legend
        modifiers = bitset(index for index, is_set in enumerate(flags) if is_set)
        # LSP counts from the token before.
        start = column - last_column if line == last_line else column
        data += [line - last_line, start, end - column, kinds.index(each.kind), modifiers]
        last_line, last_column = line, column
    return types.SemanticTokens(data)


def _lens_title(snapshot: Snapshot) -> str:
    doubt = why_uncertain(snapshot)
    signs = _UNCERTAIN_VERDICTS if doubt else _VERDICTS
    classes = "  ".join(f"{parser.title} {signs[fits]}" for parser, fits in snapshot.analysis.classes.items())
    return "  ·  ".join(filter(None, [why_no_classes(snapshot) or classes, doubt, "Show tables"]))


def register(server: GrammarServer) -> None:
    @server.feature(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, _LEGEND)
    async def all_tokens(params: types.SemanticTokensParams) -> types.SemanticTokens | None:
        def job(snapshot: Snapshot, positions: Positions) -> types.SemanticTokens:
            return _semantic_tokens(snapshot, positions, Span(0, len(snapshot.text)))

        return await server.answer(params.text_document.uri, job, is_heavy=True)

    @server.feature(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, _LEGEND)
    async def tokens_in_range(params: types.SemanticTokensRangeParams) -> types.SemanticTokens | None:
        def job(snapshot: Snapshot, positions: Positions) -> types.SemanticTokens:
            return _semantic_tokens(snapshot, positions, positions.span(params.range))

        return await server.answer(params.text_document.uri, job)

    @server.feature(types.TEXT_DOCUMENT_INLAY_HINT)
    async def hints(params: types.InlayHintParams) -> list[types.InlayHint] | None:
        def job(snapshot: Snapshot, positions: Positions) -> list[types.InlayHint]:
            found = inlay_hints(snapshot, positions.span(params.range))
            return [types.InlayHint(positions.position(each.offset), each.text, padding_left=True) for each in found]

        return await server.answer(params.text_document.uri, job) if server.settings.inlay_hints else []

    @server.feature(types.TEXT_DOCUMENT_CODE_LENS)
    async def code_lens(params: types.CodeLensParams) -> list[types.CodeLens] | None:
        def job(snapshot: Snapshot, positions: Positions) -> list[types.CodeLens]:
            command = types.Command(_lens_title(snapshot), TABLES, arguments=[{"uri": positions.uri, "show": True}])
            return [types.CodeLens(positions.range(snapshot.syntax_tree.rules[0].head_span), command)]

        return await server.answer(params.text_document.uri, job, is_heavy=True)
