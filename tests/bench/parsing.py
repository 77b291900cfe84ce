"""Parsing a large input through the API and walking its tree, beside Lark's LALR parser.

Run `python -m tests.bench.parsing` for the ratios on several grammars.
"""

import gc
import json
import time
from collections.abc import Callable
from pathlib import Path
from random import Random
from statistics import median
from typing import NamedTuple

import grammar_ls

_EXAMPLES = Path(__file__).parents[2] / "examples"
_SIZE = 500_000
_WORDS = ["alpha", "beta", "gamma", "width", "height", "x", "n", "total", "printer"]

_JSON = r"""
start: value
value: object | array | STRING | NUMBER | "true" | "false" | "null"
object: "{" (member ("," member)*)? "}"
member: STRING ":" value
array: "[" (value ("," value)*)? "]"
STRING: /"(\\.|[^"\\])*"/
NUMBER: /-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?/
%ignore /\s+/
"""
_EXPRESSIONS = r"""
start: t e2
e2: "+" t e2 |
t: f t2
t2: "*" f t2 |
f: "(" start ")" | "id"
%ignore /\s+/
"""
_STATEMENTS = r"""
start: stmt start |
stmt: "while" expr "{" start "}" | "print" expr ";" | ID "=" expr ";"
expr: term more
more: "+" term more |
term: ID | NUM | "(" expr ")"
ID: /[a-z]+/
NUM: /[0-9]+/
%ignore /\s+/
"""


def _record(random: Random) -> str:
    record = {
        "id": random.randrange(10**6),
        "name": " ".join(random.choices(_WORDS, k=3)),
        "tags": random.choices(_WORDS, k=random.randrange(4)),
        "place": {"x": round(random.uniform(-90, 90), 4), "y": random.random() / 10**6},
        "note": random.choice([None, True, False, 'a "quoted" word']),
    }
    return json.dumps(record)


def _product(random: Random) -> str:
    return " * ".join(random.choices(["id", "id", "(id + id)", "(id * (id + id))"], k=random.randint(1, 3)))


def _statement(random: Random) -> str:
    name, other, number = random.choice(_WORDS), random.choice(_WORDS), random.randrange(1000)
    simple = random.choice([f"{name} = {other} + {number};", f"print ({name} + {number}) + {other};"])
    return random.choice([simple, simple, f"while {other} {{\n    {simple}\n}}"])


def _setting(random: Random) -> str:
    return f"{random.choice(_WORDS)} = " + " + ".join(str(random.randrange(1000)) for _ in range(random.randint(1, 3)))


class Case(NamedTuple):
    example: str
    for_lark: str | None
    """None if Lark reads the example itself."""
    piece: Callable[[Random], str]
    separator: str
    frame: str = "{}"

    def text(self) -> str:
        random, size = Random(0), 0
        pieces = []
        while size < _SIZE:
            pieces.append(self.piece(random))
            size += len(pieces[-1]) + len(self.separator)
        return self.frame.format(self.separator.join(pieces))


JSON = Case("json.cfg", _JSON, _record, ",\n", "[{}]")
CASES = [
    JSON,
    Case("expressions.cfg", _EXPRESSIONS, _product, " + "),
    Case("statements.cfg", _STATEMENTS, _statement, "\n"),
    Case("settings.lark", None, _setting, "\n"),
]


def parse_times(runs: int, case: Case = JSON, parser: str | None = None, walk: bool = False) -> tuple[float, float]:
    """Our median and Lark's, in milliseconds of process time. The two take turns."""
    import lark

    path, text = _EXAMPLES / case.example, case.text()
    grammar = grammar_ls.load(path)
    peer = lark.Lark(case.for_lark or path.read_text(encoding="utf-8"), parser="lalr")

    def ours() -> object:
        result = grammar.parse(text, parser)
        assert result.accepted
        assert result.tree
        return result, walk and sum(1 for _ in result.tree.walk())

    def theirs() -> object:
        tree = peer.parse(text)
        return tree, walk and sum(1 for node in tree.iter_subtrees_topdown() for _ in node.children)

    own_times, peer_times = zip(*[(_time(ours), _time(theirs)) for _ in range(runs)], strict=True)
    return median(own_times), median(peer_times)


def _time(job: Callable[[], object]) -> float:
    """Neither side pays for the garbage of the other."""
    gc.collect()
    start = time.process_time()
    job()
    return 1000 * (time.process_time() - start)


def main(runs: int = 5) -> None:
    print("| Grammar | Parser | Work | grammar-ls | Lark | Ratio |\n| --- | --- | --- | --- | --- | --- |")
    for case in CASES:
        for parser in (None, "lalr1") if case.for_lark else (None,):
            for walk in (False, True):
                own, peer = parse_times(runs, case, parser, walk)
                names = f"{case.example} | {parser or 'default'} | {'parse and walk' if walk else 'parse'}"
                print(f"| {names} | {own:.0f} ms | {peer:.0f} ms | {own / peer:.2f} |", flush=True)


if __name__ == "__main__":
    main()
