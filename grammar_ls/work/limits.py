"""Limits count bytes and steps, never seconds, so that a result is the same on every machine."""

from grammar_ls.work.cancellation import checkpoint

MAX_FILE_BYTES = 5_000_000
MAX_INPUT_BYTES = 1_000_000
MAX_LISTED_SYMBOLS = 1_000_000
MAX_PRODUCTIONS = 50_000
MAX_EXPANDED_SYMBOLS = 2_000_000
MAX_NESTING = 100
MAX_COUNT = 1_000
MAX_SHOWN_DIAGNOSTICS = 200
AUTOMATON_STEPS = 8_000_000


class LimitExceeded(Exception):
    """Work was given up. The message names the limit."""


class Budget:
    """The steps that one construction or search may take. Spending is also where it can be cancelled."""

    def __init__(self, subject: str, steps: int = AUTOMATON_STEPS) -> None:
        self._subject = subject
        self._steps = steps
        self.spent = 0

    def spend(self, steps: int) -> None:
        self.spent += steps
        if self.spent > self._steps:
            raise LimitExceeded(f"{self._subject} passes the limit of {self._steps:,} steps")
        checkpoint()
