"""Timing the real server while it is typed at. No two edits give the same text."""

import time
from statistics import median

from tests.support.wire import Wire

CONFLICT_CODES = {"ll1-first-first", "ll1-first-follow", "shift-reduce", "reduce-reduce"}


class Typist:
    """Types at the end of the last rule that is reachable, and in a comment in front of the first line."""

    def __init__(self, snapshot):
        source, document = snapshot.source, snapshot.document
        rule = [each for each in snapshot.reading.rules if snapshot.analysis.sets.reachable[source.head_of(each)]][-1]
        line, self._column = document.position(rule.offset + rule.shape.alternatives[-1].end)
        self._line, self._name = line + 1, rule.head_span.of(snapshot.text)
        self._hover_at = document.line_of(rule.offset) + 1, document.position(rule.head_span.start).column
        self._typed = ""
        self._edits = 0
        self.wire = Wire()
        self.wire.open(f"# {'':9}\n{snapshot.text}")
        self.wire.diagnostics()

    def type_conflict(self):
        """Two new alternatives that start alike and overlap, which no parser can tell apart."""
        self._edits += 1
        text = f" | {self._name} k{self._edits} | {self._name} k{self._edits} k{self._edits}"
        self.wire.type(self._line, self._column, self._column + len(self._typed), text)
        self._typed = text

    def conflict_edit(self):
        self.type_conflict()
        assert CONFLICT_CODES & {each["code"] for each in self.wire.diagnostics()}

    def comment_edit(self):
        self._edits += 1
        self.wire.type(0, 2, 99, "x" * (self._edits % 7) + str(self._edits))
        self.wire.diagnostics()

    def hover(self):
        assert self.wire.at("hover", *self._hover_at)["result"]

    def time(self, action, before=None, pause=0.0):
        """In milliseconds. The pause lets the server finish what follows the first push, as a person's would."""
        time.sleep(pause)
        if before:
            before()
        start = time.perf_counter()
        action()
        return 1000 * (time.perf_counter() - start)

    def median_time(self, action, runs, **options):
        return median(self.time(action, **options) for _ in range(runs))

    def start_analysis(self, delay):
        self.type_conflict()
        time.sleep(delay)
