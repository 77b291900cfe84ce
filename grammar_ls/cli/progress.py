import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from grammar_ls.reports.visible import visible

_DELAY_SECONDS = 0.5
_THREAD_SWITCH_SECONDS = 0.0005


@contextmanager
def progress(activity: str) -> Iterator[None]:
    """Show a spinner on standard error if the work takes long and somebody is watching."""
    if not sys.stderr.isatty():
        yield
        return
    done = threading.Event()

    def spin() -> None:
        if not done.wait(_DELAY_SECONDS):
            # An import reads many files. After each read, it would wait 5 ms for the thread that does the work.
            sys.setswitchinterval(_THREAD_SWITCH_SECONDS)
            from rich.console import Console
            from rich.text import Text

            with Console(stderr=True).status(Text(f"{visible(activity)}…")):
                done.wait()

    spinner = threading.Thread(target=spin, daemon=True)
    spinner.start()
    try:
        yield
    finally:
        done.set()
        spinner.join()
