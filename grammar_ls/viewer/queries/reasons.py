"""Why a token is in a FIRST or FOLLOW set."""

from grammar_ls.features.diagnostics.catalogue import Related
from grammar_ls.features.diagnostics.group_reasons import why_follows_group, why_starts_group
from grammar_ls.features.diagnostics.reasons import why_token
from grammar_ls.grammar.model import START_PRODUCTION
from grammar_ls.reports.model.written_sets import Subject, subjects
from grammar_ls.reports.visible import visible
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.queries.empty_word import why_empty, why_group_is_empty
from grammar_ls.viewer.queries.names import EMPTY_WORD, names_of, range_json
from grammar_ls.viewer.query import Json, Query


def why(snapshot: Snapshot, query: Query) -> list[Json]:
    """The steps by which the token gets into the set, or none if it is not there.

    Symbols come by name, because their numbers change with the text.
    """
    names = names_of(snapshot).symbols
    wanted = (query.symbol, query.group)
    subject = next((each for each in subjects(snapshot) if (names[each.symbol], each.number) == wanted), None)
    return [remark(snapshot, each) for each in _steps(snapshot, subject, query)] if subject else []


def _steps(snapshot: Snapshot, subject: Subject, query: Query) -> list[Related]:
    if query.set_name == "first" and query.token == EMPTY_WORD:
        return why_group_is_empty(snapshot, *subject.group) if subject.group else why_empty(snapshot, subject.symbol)
    token = names_of(snapshot).terminal_in(query.token)
    if token is None:
        return []
    if subject.group is None:
        return why_token(snapshot, query.set_name, subject.symbol, token)
    explain = why_starts_group if query.set_name == "first" else why_follows_group
    return explain(snapshot, *subject.group, token)


def remark(snapshot: Snapshot, related: Related) -> Json:
    """A message with its place: a range for an editor, and a production for a saved page, which has no text."""
    holders = (
        number
        for number, (rule, alternative, *_) in enumerate(snapshot.source.origins)
        if number != START_PRODUCTION and alternative.start <= related.span.start - rule.offset <= alternative.end
    )
    return {
        "message": visible(related.message),
        "range": range_json(snapshot, related.span),
        "production": next(holders, START_PRODUCTION),
    }
