"""Tests written as source text, with marks in comment lines below it or a cursor in it."""

import re
from textwrap import dedent

from grammar_ls.features.diagnostics.collect import diagnose
from grammar_ls.snapshot import Snapshot

CURSOR = "‸"
_MARK = re.compile(r"#\s*(\^+) (\S+)$")


def source(text):
    return dedent(text).lstrip("\n").rstrip(" ")


def at_cursor(text):
    """The snapshot, and the offset of the cursor. With two cursors, both offsets."""
    parts = source(text).split(CURSOR)
    return Snapshot("".join(parts)), *(len("".join(parts[:end])) for end in range(1, len(parts)))


def check_diagnostics(text):
    """`#  ^^^ code` expects that diagnostic on the line above, and `#  ^^^ related` a related location."""
    lines, expected = [], set()
    for line in source(text).split("\n"):
        if mark := _MARK.match(line.lstrip()):
            expected.add((len(lines) - 1, line.index("^"), len(mark[1]), mark[2]))
        else:
            lines.append(line)
    snapshot = Snapshot("\n".join(lines))
    diagnostics = diagnose(snapshot)
    places = [(each.span, each.code) for each in diagnostics]
    if any(mark[3] == "related" for mark in expected):
        places += [(related.span, "related") for each in diagnostics for related in each.related]
    assert {(*snapshot.document.position(span.start), span.end - span.start, code) for span, code in places} == expected
    return diagnostics
