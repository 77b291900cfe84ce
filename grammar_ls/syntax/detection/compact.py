"""Whether `aSb` is one symbol or three, and what a count in front of the rules means."""

import re

from grammar_ls.syntax.detection.bodies import Bodies
from grammar_ls.syntax.detection.decisions import Decisions, Doubt, either
from grammar_ls.syntax.detection.empty_word import EMPTY_WORDS
from grammar_ls.syntax.lexer import WHOLE_WORDS, symbol_of
from grammar_ls.syntax.patterns import MARK, NAME, QUOTED
from grammar_ls.syntax.problems import Problem, excerpt
from grammar_ls.syntax.statements import Statement
from grammar_ls.syntax.tree import Tally
from grammar_ls.text.span import Span

_INDEXED_LETTER = re.compile(rf"[^\W\d_]{MARK}*(?:_?[0-9]+|[₀-₉]+)?")
_SHORT_NAME = re.compile(rf"{_INDEXED_LETTER.pattern}'*")
_ONE_LETTER = re.compile(rf"[^\W\d_]{MARK}*'*")
# The letters that exercises use as terminals. Few words are made of them alone.
_ALPHABET = re.compile("[a-e]+|[w-z]+")
_STRING_OF_AN_EXERCISE = re.compile(r"(?<![\w'])(?=\w*[a-e])(?=\w*[A-Z])[a-eA-Z0-9]++(?!\w)")
_WORD = re.compile("[a-z]{3,}")
_RUN = re.compile(r"\w[\w']*")
_NAME = re.compile(NAME)
_LISTED = re.compile(r"[^\s,]+")
_COUNT = re.compile(r"(?<!\S)[0-9]{1,6}\Z")
_TOKEN_NAMES = {"ID", "IF", "OR", "DO", "OP", "NUM", "EOF", "INT", "AND", "NOT", "END", "ELSE"}


def preamble_count(statements: list[Statement], skeleton: str) -> int | None:
    """The number on the line above the first rule."""
    first = statements[0]
    found = _COUNT.search(skeleton, first.start, first.end) if first.kind == "stray" else None
    return int(found.group()) if found and not skeleton[: found.start()].rpartition("\n")[2].strip() else None


def detect_compact(decisions: Decisions, bodies: Bodies, count: int | None) -> None:
    _vote_on_compact(decisions, bodies, count)
    if decisions.notation.compact:
        names = {head.rstrip("'") for head in bodies.heads if not _ONE_LETTER.fullmatch(head)}
        decisions.decide("long_names", tuple(sorted(names)))


def _vote_on_compact(decisions: Decisions, bodies: Bodies, count: int | None) -> None:
    short = {head.rstrip("'") for head in bodies.heads if _SHORT_NAME.fullmatch(head)}
    letters = {head[0] for head in short}
    longer = sum(not _SHORT_NAME.fullmatch(head) for head in bodies.heads)
    # Among longer names, capitals that touch are more likely a tag such as NN, so it takes something like aSb.
    is_wordy = longer > (len(letters) > 1)
    if not short or (is_wordy and not _STRING_OF_AN_EXERCISE.search(bodies.joined)):
        return
    glued, touching, spaced, words = [], [], [], []
    spaces_may_separate = count is not None and bodies.joined.count("|") == len(bodies.rules) + 1
    touch = re.compile(rf"[^\w\s'][{''.join(letters)}](?!\w)|(?<!\w)[{''.join(letters)}]'*+[^\w\s]")
    for span in bodies.alternatives():
        alternative = span.of(bodies.skeleton).partition("\n")[0] if count else span.of(bodies.skeleton)
        runs = [run for run in _RUN.findall(alternative) if run not in bodies.heads and len(run.replace(MARK, "")) > 1]
        runs = [run for run in runs if run not in WHOLE_WORDS and run.lower() not in EMPTY_WORDS]
        if QUOTED in alternative:
            spaced.append(span)
        elif any(_is_glued(run, short) for run in runs if not is_wordy or _STRING_OF_AN_EXERCISE.match(run)):
            glued.append(span)
        else:
            words += [(span, run) for run in runs]
            if touch.search(alternative):
                touching.append(span)
            elif len(alternative.split()) > 1 and not spaces_may_separate:
                spaced.append(span)
    if glued:
        margin = len(glued) + len(touching) - len(spaced)
        chosen = margin > 0 or (margin == 0 and glued[0] < spaced[0])
        odd = (spaced[0] if spaced else None) if chosen else glued[0]
    elif is_wordy or short.isdisjoint(letters):
        return
    else:
        chosen = len(touching) > len(spaced) and all(len(run) < 3 and run.islower() for _, run in words)
        odd = words[0][0] if words and len(touching) > len(spaced) else None
    doubt = None
    if odd:
        example = excerpt((glued or [odd])[0].of(bodies.text))
        reading = "each character was read as a symbol" if chosen else "letters that touch were read as one symbol"
        pins = either("compact", chosen, "Each character is a symbol", "Spaces separate the symbols")
        doubt = Doubt((glued or [odd])[0], f"In {example}, {reading}. The file has signs of both styles.", pins)
    decisions.decide("compact", chosen, doubt or (_doubt_words(bodies) if chosen else None))


def _doubt_words(bodies: Bodies) -> Doubt | None:
    for found in bodies.find(_WORD):
        word = found.group()
        is_known = word in (*WHOLE_WORDS, *EMPTY_WORDS, "empty", "prec") or any(word in head for head in bodies.heads)
        if not is_known and not _ALPHABET.fullmatch(word) and re.search("[aeiou]", word.replace("id", "")):
            message = f"Each letter of {excerpt(word)} was read as a symbol. Quote it if it is one terminal."
            pins = either("compact", True, "Each character is a symbol", "Spaces separate the symbols")
            return Doubt(Span(*found.span()), message, pins)
    return None


def _is_glued(run: str, heads: set[str]) -> bool:
    """Whether letters look like symbols side by side, as aSb does, and not like a word, as Stmt and NUM do."""
    capitals = [each for each in _INDEXED_LETTER.findall(run) if each[0].isupper()]
    # In 0S11, the last digit may be a terminal. Alone, S11 is just another name.
    lengths = (1,) if capitals == [run] else (1, 2, 3)
    known = sum(each in heads or any(each[:length] in heads for length in lengths) for each in capitals)
    if not known or run in _TOKEN_NAMES or "_" in _INDEXED_LETTER.sub("", run):
        return False
    is_word = re.fullmatch("[A-Z][a-z]{3,}|[a-z]{2,}[A-Z][a-z]{3,}", run)
    if is_word and not _ALPHABET.fullmatch("".join(filter(str.islower, run))):
        return False
    return known == len(capitals) or run[0].islower() or (len(run) <= 3 and known * 2 >= len(capitals))


def detect_counted(decisions: Decisions, bodies: Bodies, count: int | None) -> None:
    if count is None or not all(map(_ONE_LETTER.fullmatch, bodies.heads)):
        return
    lines = [Span(rule.arrow.end, rule.body_end) for rule in bodies.rules]
    texts = [line.of(bodies.skeleton).partition("\n")[0] for line in lines]
    spaced = [rule for rule, text in zip(bodies.rules, texts, strict=True) if len(text.split()) > 1]
    if any("|" in text for text in texts):
        return
    doubt = None
    if spaced and not decisions.notation.compact:
        pins = either("counted", False, "Spaces separate the alternatives", "Spaces separate the symbols")
        doubt = Doubt(spaced[0].head, "Spaces were read as separating symbols, not alternatives.", pins)
    decisions.decide("counted", decisions.notation.compact, doubt)


def keep_counted_rules(statements: list[Statement], skeleton: str, count: int) -> tuple[list[Statement], list[Problem]]:
    """What follows the counted rules is sample input or another exercise."""
    heads: set[str] = set()
    kept = []
    for statement in statements:
        if statement.kind == "rule":
            heads.add(statement.head.of(skeleton))
            if len(heads) > count:
                break
        kept.append(statement)
        if len(heads) == count and statement.loose_lines:
            end = statement.start + len(skeleton[statement.start : statement.loose_lines[0].start].rstrip())
            statement.end, statement.body_end, statement.loose_lines = end, min(end, statement.body_end), ()
            break
    rest = statements[len(kept) :]
    message = f"The count above says {count} rules, so this rule and those below it were not read."
    unread = [Problem("notation", each.head, message) for each in rest if each.kind == "rule" and not each.fault]
    return kept + [each for each in rest if each.kind == "directive"], unread[:1]


def tally_of(line: Span, bodies: Bodies, counted: bool) -> Tally | None:
    """For a line above the first rule that only counts or lists the nonterminals."""
    text = line.of(bodies.skeleton)
    if text.isdecimal():
        if counted or text.lstrip("0") == str(len(bodies.heads)):
            return Tally("nonterminals", line)
        return Tally("productions", line) if text.lstrip("0") == str(len(bodies.rules)) else None
    words = list(_LISTED.finditer(bodies.skeleton, *line))
    # The list may still lack a rule that is being typed, or name one that is not written yet.
    known = sum(word.group() in bodies.heads for word in words)
    if known < max(len(words) - 1, len(bodies.heads) - 1, min(len(words), 2), 1):
        return None
    if not all(_NAME.fullmatch(word.group()) for word in words):
        return None
    return Tally("nonterminals", names=tuple(symbol_of("name", bodies.text, *word.span()) for word in words))
