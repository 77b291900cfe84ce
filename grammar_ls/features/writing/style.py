"""How this file would write a body, a rule and a new name."""

import re
from collections.abc import Iterator, Sequence
from itertools import count, pairwise
from string import ascii_uppercase

from grammar_ls.snapshot import Snapshot
from grammar_ls.syntax.tree import Rule
from grammar_ls.text.span import Span


class Style:
    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        self._text = snapshot.text
        self.notation = snapshot.reading.notation
        self.newline = snapshot.document.newline
        source = snapshot.source
        self._taken = {
            *(source.names[each] for each in source.rules_of),
            *source.terminal_texts,
            *source.declarations.terminals,
        }

    @property
    def empty_word(self) -> str:
        rules, notation = self._snapshot.reading.rules, self.notation
        for rule in rules:
            for alternative in rule.shape.alternatives:
                if not alternative.items and not alternative.prec:
                    return rule.span_of(alternative).of(self._text)
        if notation.layout != "arrows":
            return ".EMPTY" if ".CFG" in self._text or notation.layout == "indented" else ""
        if notation.terminator in (".", ";") and not notation.ebnf:
            return "%empty" if notation.is_yacc else ""
        return notation.empty[0] if notation.empty else "ε"

    def body(self, items: Sequence[str]) -> str:
        return self.space.join(items) or self.empty_word

    @property
    def space(self) -> str:
        if self.notation.commas:
            return ", "
        return "" if self.notation.compact else "\t" if self.notation.layout == "tabs" else " "

    def indent_of(self, offset: int) -> str:
        document = self._snapshot.document
        before = self._text[document.line_starts[document.line_of(offset)] : offset]
        return re.sub(r"[^\t]", " ", before.removeprefix("\ufeff"))

    def separator(self, rule: Rule) -> str:
        """What stands between two alternatives: as in this rule, or else as in the others."""
        notation = self.notation
        if notation.layout == "indented":
            return self.newline + (self.indent_of(rule.offset + rule.shape.alternatives[0].start) or "\t")
        if notation.layout != "arrows":
            return self.newline + rule.head_span.of(self._text) + self.space
        if notation.counted:
            return " "
        for model in (rule, *self._snapshot.reading.rules[:200]):
            for earlier, later in pairwise(model.shape.alternatives):
                between = Span(earlier.end, later.start).shifted(model.offset).of(self._text)
                if not re.search("[\r\n]", between):
                    return "|" if between == "|" and earlier.start < earlier.end and later.start < later.end else " | "
                opener = (later if model is rule else rule.shape.alternatives[0]).opener.shifted(rule.offset)
                return f"{self.newline}{self.indent_of(opener.end - 1)}| "
        first = rule.shape.alternatives[0].opener.shifted(rule.offset)
        return f"{self.newline}{self.indent_of(first.start)}| " if first.of(self._text) == "|" else " | "

    def rule(self, model: Rule, head: str, bodies: Sequence[Sequence[str]]) -> str:
        """A new rule that looks like `model`, without the line end before it."""
        notation, texts = self.notation, [self.body(body) for body in bodies]
        indent = self.indent_of(model.offset) if notation.terminator != "$" else ""
        if notation.layout == "indented":
            return self.separator(model).join([head, *texts])
        if notation.layout != "arrows":
            return self.newline.join(f"{head}{self.space}{text}".rstrip() for text in texts)
        shape = model.shape
        lead = self._plain(Span(shape.head.end, shape.alternatives[0].start).shifted(model.offset))
        separator = self.separator(model)
        if not re.search("[\r\n]", lead):
            gap = len(lead) - len(lead.lstrip())
            # The arrow stays in the model's column if the new name leaves room for that.
            padding = max(min(gap, 1), gap + shape.head.end - shape.head.start - len(head))
            lead = " " * padding * bool(gap) + lead.strip() + " " * (bool(gap) or lead != lead.rstrip())
            if separator.startswith(self.newline):
                separator = f"{self.newline}{indent}{' ' * (len(head + lead.rstrip()) - 1)}| "
        tail = self._plain(Span(shape.alternatives[-1].end, shape.length).shifted(model.offset))
        if notation.terminator in ("", "$"):
            tail = ""
        elif notation.terminator not in tail:
            tail = f" {notation.terminator}"
        if (
            len(self._snapshot.source.rules_of[self._snapshot.source.head_of(model)]) > 1
            and len(shape.alternatives) == 1
        ):
            return self.newline.join(f"{indent}{head}{lead}{text}".rstrip() + tail for text in texts)
        return f"{indent}{head}{lead}{separator.join(texts)}".rstrip() + tail

    def _plain(self, span: Span) -> str:
        """The text without its comments, actions and weights."""
        skipped = [each for each in self._snapshot.reading.skipped if span.start <= each.start < span.end]
        starts, ends = [span.start, *(each.end for each in skipped)], [*(each.start for each in skipped), span.end]
        pieces = [self._text[start:end] for start, end in zip(starts, ends, strict=True)]
        return "".join(piece.rstrip(" \t") for piece in pieces[:-1]) + pieces[-1]

    def fresh_name(self, base: str, word: str) -> str:
        """A free name like `base`, as it is written. `word` says what the new rule is for."""
        is_angled = base.startswith(("<", "⟨"))
        name = next(each for each in self._candidates(base.strip("<>⟨⟩"), word) if each not in self._taken)
        self._taken.add(name)
        return base[0] + name + base[-1] if is_angled else name

    def _candidates(self, base: str, word: str) -> Iterator[str]:
        notation = self.notation
        uses_primes = any(
            name.endswith("'") for name in self._snapshot.source.names[self._snapshot.source.grammar.added_start + 1 :]
        )
        may_prime = notation.primes and not (notation.is_yacc and notation.terminator) and not notation.compact
        if word == "rest" and (uses_primes or (may_prime and len(base) == 1)):
            yield from (base + "'" * primes for primes in range(1, 4))
        stem = base.rstrip("'")
        if notation.compact:
            yield from reversed(ascii_uppercase)
            yield from (stem + "'" * primes for primes in count(1))
        if stem.isupper():
            name = f"{stem}_{word.upper()}"
        elif stem[0].isupper() and "_" not in stem:
            name = stem + word.capitalize()
        else:
            name = stem + ("-" if "-" in stem else " " if " " in stem else "_") + word
        yield name
        yield from (f"{name}{number}" for number in count(2))
