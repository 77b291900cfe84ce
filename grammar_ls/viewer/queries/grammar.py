"""The answers that need no parse table."""

from grammar_ls.analysis.parsers import keyed_by_name, parser_names
from grammar_ls.features.blocks import plain_text
from grammar_ls.features.helper_words import choice_in_group, legend, written_production
from grammar_ls.features.reading.classes import why_no_classes, why_uncertain
from grammar_ls.features.reading.suitable_parser import suitable_parser
from grammar_ls.features.wording import Wording
from grammar_ls.grammar.model import ProductionId
from grammar_ls.reports.model.sets import first_production, production_sets
from grammar_ls.reports.model.written_sets import Subject, subject_name, subject_sets, subjects
from grammar_ls.reports.views.summary import size_in_words
from grammar_ls.reports.visible import visible
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.queries.names import names_of
from grammar_ls.viewer.query import Json, Query

_LISTED_PROBLEMS = 20


def overview(snapshot: Snapshot, _: Query) -> Json:
    grammar, problems, names = snapshot.source.grammar, snapshot.problems, names_of(snapshot).symbols
    return {
        "size": size_in_words(snapshot),
        "notation": visible(snapshot.syntax_tree.notation.in_words()),
        "parsers": parser_names(snapshot.parser_choice.parsers),
        "suitableParser": suitable_parser(snapshot).name,
        "terminals": names[: grammar.added_start],
        "nonterminals": names[grammar.added_start :],
        "helpers": [
            {"name": visible(name), "meaning": visible(meaning)} for name, meaning in legend(snapshot.source).items()
        ],
        "setsRows": [names[each.symbol] for each in subjects(snapshot)],
        "productionCount": len(grammar.productions),
        "problems": [
            {"line": snapshot.document.line_of(each.span.start), "message": visible(each.message)}
            for each in problems[:_LISTED_PROBLEMS]
        ],
        "problemCount": len(problems),
    }


def classes(snapshot: Snapshot, _: Query) -> Json:
    """The verdict for each parser's name, and any reason to show in their place or beside them."""
    verdicts = keyed_by_name(snapshot.analysis.classes)
    return {**verdicts, "whyNone": why_no_classes(snapshot), "whyUncertain": why_uncertain(snapshot)}


def productions(snapshot: Snapshot, query: Query) -> list[Json]:
    return [
        production_row(snapshot, number) for number in query.rows_of(range(len(snapshot.source.grammar.productions)))
    ]


def production_row(snapshot: Snapshot, number: ProductionId) -> Json:
    names, row = names_of(snapshot), production_sets(snapshot, number)
    return {
        **names.production(number),
        "written": _in_written_terms(snapshot, number),
        "isReachable": row.is_reachable,
        "predict": names.members(row.predict),
        "clashing": names.members(row.predict, touching=row.clashing),
    }


def _in_written_terms(snapshot: Snapshot, production: ProductionId) -> str | None:
    """What a production stands for in the author's text, or None if it names no helper."""
    source = snapshot.source
    head, body, _ = source.grammar.productions[production]
    if head in source.helpers:
        return visible(f"At {Wording(source).nonterminal(head)}, {plain_text(choice_in_group(source, production))}")
    return visible(written_production(source, production)) if source.helpers.keys() & body else None


def sets(snapshot: Snapshot, query: Query) -> list[Json]:
    return [_sets_row(snapshot, subject) for subject in query.rows_of(subjects(snapshot))]


def _sets_row(snapshot: Snapshot, subject: Subject) -> Json:
    names, found = names_of(snapshot), subject_sets(snapshot, subject)
    return {
        "name": visible(subject_name(Wording(snapshot.source), subject)),
        "symbol": names.symbols[subject.symbol],
        "group": subject.number,
        "production": first_production(snapshot, subject.symbol),
        "isReachable": found.is_reachable,
        "isNullable": found.is_nullable,
        "first": names.first_set(found.first, found.is_nullable),
        "follow": names.members(found.follow),
    }
