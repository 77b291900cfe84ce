"""Fuzzing the reader and every feature: `python -m tests.fuzz.fuzz_features -max_total_time=300`. Needs atheris."""

import sys

import atheris

with atheris.instrument_imports(include=["grammar_ls"]):
    from grammar_ls.snapshot import Snapshot
    from tests.support.everything import all_answers
    from tests.support.fragments import FRAGMENTS


def try_one(data):
    """Two bytes place a selection. Of the others, a high one stands for a fragment of a grammar."""
    text = "".join(FRAGMENTS[byte % len(FRAGMENTS)] if byte > 127 else chr(byte) for byte in data[2:])
    try:
        all_answers(Snapshot(text), *(byte % (len(text) + 1) for byte in data[:2].ljust(2)))
    except Exception:
        print(repr(text), list(data[:2]), file=sys.stderr)
        raise


if __name__ == "__main__":
    atheris.Setup([*sys.argv, "-max_len=90", "-len_control=0"], try_one)
    atheris.Fuzz()
