"""Checks routes through a textile plant. The grammar knows the ways, and this program adds a limit on their length.

python examples/routes.py ASh1Sv3N5Ac4C4A
"""

import sys
from pathlib import Path

import grammar_ls

GRAMMAR = grammar_ls.load(Path(__file__).with_name("textile.cfg"))
WAREHOUSE = "A"
MAX_STAGES = 5
LABELS = {"lexical": "lexical warning", "syntax": "syntax error"}


def check(route: str) -> tuple[bool, list[str]]:
    """Whether the route passes, and what there is to say about it."""
    result = GRAMMAR.parse(route)
    remarks = [f"{LABELS[error.kind]} at column {error.offset + 1}: {error.message}" for error in result.errors]
    if result.tree is None:
        return False, remarks
    stops = [node.text for node in result.tree.walk() if isinstance(node, grammar_ls.Token)]
    if result.errors:
        remarks.append(f"repaired: {''.join(stops)}")
    stages = [stop for stop in stops if stop != WAREHOUSE]
    if len(stages) > MAX_STAGES:
        return False, [*remarks, f"too many stages: {len(stages)}, where at most {MAX_STAGES} are allowed"]
    return True, remarks


def main() -> int:
    status = 0
    for route in sys.argv[1:] or sys.stdin.read().splitlines():
        passes, remarks = check(route)
        print(f"{route}: {'passes' if passes else 'fails'}", *remarks, sep="\n  ")
        status |= not passes
    return status


if __name__ == "__main__":
    sys.exit(main())
