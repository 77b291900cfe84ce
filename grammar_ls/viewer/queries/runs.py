"""An input, tried against the grammar, and what helps to write one."""

from grammar_ls.analysis.parsers import EARLEY
from grammar_ls.features.blocks import plain_text
from grammar_ls.features.language.sample import sample_input, terminal_samples
from grammar_ls.features.trying.running import ASK_EARLEY, Run, matched_text, try_text
from grammar_ls.features.trying.token_patterns import advice_on_patterns
from grammar_ls.features.wording import in_table_order
from grammar_ls.grammar.model import END
from grammar_ls.reports.model.runs import derivation_of
from grammar_ls.reports.views.run import SHOWN_ERRORS, repaired_text, verdict_line
from grammar_ls.reports.visible import visible
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.queries.names import names_of, range_json
from grammar_ls.viewer.queries.trees import flat_tree, label_of, node
from grammar_ls.viewer.query import Json, Query
from grammar_ls.work.limits import LimitExceeded

_SHOWN_SYMBOLS = 5_000


def run(snapshot: Snapshot, query: Query) -> Json:
    found, names = try_text(snapshot, query.input, query.run_with, branches=query.branches), names_of(snapshot)
    derivation, is_in_language = derivation_of(snapshot, found, _SHOWN_SYMBOLS), _is_in_language(snapshot, found)

    def leaf(index: int) -> Json:
        token = found.leaves[index]
        answer = node("terminal", names.symbols[token.terminal])
        if (lexeme := matched_text(snapshot, found.text, token)) is not None:
            answer["text"] = label_of(lexeme)
        return answer

    return {
        "parser": found.parser.name,
        "isAccepted": found.accepted,
        "verdict": plain_text(verdict_line(found)),
        "notes": found.notes
        if is_in_language is None
        else [each.removesuffix(f" {ASK_EARLEY}") for each in found.notes],
        "metConflict": found.outcome.choices_made > 0,
        "isInLanguage": bool(is_in_language),
        "errors": [
            {"span": [_in_utf16(found.text, offset) for offset in each.span], "message": visible(each.message)}
            for each in found.errors[:SHOWN_ERRORS]
        ],
        "errorCount": len(found.errors),
        "repaired": visible(repaired_text(snapshot, found)) if found.is_repaired else None,
        "advice": _advice(snapshot, found),
        "trees": [flat_tree(snapshot, each, leaf) for each in (found.outcome.tree, found.outcome.second_tree) if each],
        "derivation": {
            "isLeftmost": derivation.is_leftmost,
            "forms": [[names.symbols[symbol] for symbol in form] for form in derivation.forms],
            "isCut": derivation.is_cut,
        },
    }


def _in_utf16(text: str, offset: int) -> int:
    return len(text[:offset].encode("utf-16-le", "surrogatepass")) // 2


def _is_in_language(snapshot: Snapshot, found: Run) -> bool | None:
    """A parser that had to choose may have rejected a sentence. None if a limit keeps that open."""
    if found.accepted or not found.outcome.choices_made:
        return found.accepted
    try:
        return try_text(snapshot, found.text, EARLEY).accepted
    except LimitExceeded:
        return None


def _advice(snapshot: Snapshot, found: Run) -> Json | None:
    advice = advice_on_patterns(snapshot, found)
    if advice is None:
        return None
    edit = advice.edit and {"range": range_json(snapshot, advice.edit.span), "text": advice.edit.text}
    return {"message": visible(advice.message), "lines": advice.lines, "edit": edit}


def sample(snapshot: Snapshot, query: Query) -> Json:
    """A sentence to start with, and the terminals, each with what may be typed for it."""
    source, names = snapshot.source, names_of(snapshot)
    terminals = in_table_order(source.grammar.input_tokens & ~(1 << END))
    texts = terminal_samples(snapshot, terminals)
    return {
        "input": sample_input(snapshot, query.parser),
        "gap": source.declarations.lexicon.gap,
        "terminals": [{"name": names.symbols[each], "text": text} for each, text in zip(terminals, texts, strict=True)],
    }
