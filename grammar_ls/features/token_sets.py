"""FIRST, FOLLOW and PREDICT sets as people read them."""

from grammar_ls.features.blocks import Line, Piece, code, faint, joined, line
from grammar_ls.features.wording import Wording
from grammar_ls.snapshot import Snapshot

SHOWN_TOKENS = 16
CLASH_MARK = Piece("⚠ clash", "bad")


def token_set(words: Wording, tokens: int, clashing: int = 0, limit: int | None = SHOWN_TOKENS) -> Line:
    return joined(_pieces(words, tokens, clashing, limit)) or line(faint("none"))


def first_set(words: Wording, tokens: int, is_nullable: bool, limit: int | None = SHOWN_TOKENS) -> Line:
    """As in the textbooks, the set of something nullable has ε. A set that is cut short still shows it."""
    if not is_nullable:
        return token_set(words, tokens, limit=limit)
    pieces = _pieces(words, tokens, 0, limit)
    is_cut_short = bool(pieces) and pieces[-1].style == "faint"
    pieces.insert(len(pieces) - 1 if is_cut_short else len(pieces), code("ε"))
    return joined(pieces)


def clashing_tokens(snapshot: Snapshot, production: int) -> int:
    """The tokens of its PREDICT set that another alternative has too."""
    analysis = snapshot.analysis
    head = analysis.grammar.productions[production].head
    return analysis.sets.predict(production) & analysis.ll1.clashing_tokens.get(head, 0)


def predict_set(snapshot: Snapshot, production: int, limit: int | None = SHOWN_TOKENS) -> Line:
    clashing = clashing_tokens(snapshot, production)
    tokens = token_set(Wording(snapshot.source), snapshot.analysis.sets.predict(production), clashing, limit)
    return line(tokens, " ", CLASH_MARK) if clashing else tokens


def _pieces(words: Wording, tokens: int, clashing: int, limit: int | None) -> list[Piece]:
    """If the set must be cut short, the clashing tokens are kept."""
    shown = members = words.members(tokens)
    if limit is not None and len(members) > limit + 1:
        shown = sorted(members, key=lambda each: not each.tokens & clashing)[:limit]
    pieces = [Piece(each.name, "clash" if each.tokens & clashing else "code") for each in shown]
    if len(shown) < len(members):
        pieces.append(faint(f"and {len(members) - len(shown):,} more"))
    return pieces
