"""Timing the real server while it is typed at. No two timed edits give the same text."""

import time

from grammar_ls.syntax.tree import AsideKind
from tests.support.wire import URI, Wire

CONFLICT_CODES = {"ll1-first-first", "ll1-first-follow", "shift-reduce", "reduce-reduce"}
_LIKE_VS_CODE = {
    "codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}},
    "resolveSupport": {"properties": ["edit"]},
}


def first_squiggle_time(text):
    """From starting a new server, in milliseconds."""
    start = time.perf_counter()
    with Wire() as wire:
        wire.open(text)
        assert wire.diagnostics()
        return 1000 * (time.perf_counter() - start)


class Typist:
    """Types at the end of the last rule that is reachable, in a comment before the first line, and in an action."""

    def __init__(self, snapshot):
        source, document = snapshot.source, snapshot.document
        rule = [each for each in snapshot.syntax_tree.rules if snapshot.analysis.sets.reachable[source.head_of(each)]][
            -1
        ]
        line, self.column = document.position(rule.offset + rule.shape.alternatives[-1].end)
        self.line, self._name = line + 1, rule.head_span.of(snapshot.text)
        self._hover_at = document.line_of(rule.offset) + 1, document.position(rule.head_span.start).column
        self.typed = ""
        self._edits = 0
        actions = [span for span, kind in snapshot.syntax_tree.asides if kind is AsideKind.ACTION]
        self.action_at = document.position(actions[len(actions) // 2].start + 1) if actions else None
        self._is_for_bison = snapshot.dialect.name == "bison"
        self.wire = Wire(capabilities={"textDocument": {"codeAction": _LIKE_VS_CODE}})
        if self._is_for_bison:
            self.wire.open(f"//{'':9}\n{snapshot.text}", "bison")
        else:
            self.wire.open(f"# {'':9}\n{snapshot.text}")
        self.wire.diagnostics()

    def _type_behind_rule(self, text):
        self.wire.type(self.line, self.column, self.column + len(self.typed), text)
        self.typed = text

    def type_conflict(self):
        """Two new alternatives that overlap, so that no parser can tell them apart.

        They spell the edit's number in binary. New names alone would leave the numbered grammar, and so its analysis,
        as it was.
        """
        self._edits += 1
        spelling = "'{}'" if self._is_for_bison else "k{}"
        mark, *bits = map(spelling.format, f"2{self._edits:b}")
        body = " ".join([self._name, mark, *bits])
        self._type_behind_rule(f" | {body} | {body} {mark}")

    def withdraw_conflict(self):
        self._type_behind_rule("")
        self.wire.diagnostics()

    def conflict_edit(self):
        self.type_conflict()
        conflicts = [each for each in self.wire.diagnostics() if each["code"] in CONFLICT_CODES]
        assert conflicts
        return conflicts

    def comment_edit(self):
        self._edits += 1
        self.wire.type(0, 2, 99, "x" * (self._edits % 7) + str(self._edits))
        self.wire.diagnostics()

    def action_edit(self):
        line, column = self.action_at
        self.wire.type(line + 1, column, column, "x")
        self.wire.diagnostics()

    def time_code_actions(self):
        """Of the list for a conflict that has just been typed."""
        place = max(self.conflict_edit(), key=lambda each: each["range"]["start"]["line"])["range"]
        params = {"textDocument": {"uri": URI}, "range": place, "context": {"diagnostics": []}}
        taken = self.time(lambda: self.wire.request("textDocument/codeAction", params)["result"])
        self.withdraw_conflict()
        return taken

    def hover(self):
        assert self.wire.at("hover", *self._hover_at)["result"]

    def wait_until_idle(self):
        """The search for examples goes on after the first push, and a person's pause would let it finish."""
        spent = None
        while spent != (spent := self.wire.processor_ticks()):
            time.sleep(0.05)

    def time(self, action, before=None):
        """In milliseconds."""
        self.wait_until_idle()
        if before:
            before()
        start = time.perf_counter()
        action()
        return 1000 * (time.perf_counter() - start)

    def time_conflict(self):
        """Ends with the grammar as it was."""
        taken = self.time(self.conflict_edit)
        self.withdraw_conflict()
        return taken

    def start_analysis(self, delay):
        self.type_conflict()
        time.sleep(delay)
