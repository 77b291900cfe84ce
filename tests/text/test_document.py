from itertools import combinations_with_replacement, product

import pytest

from grammar_ls.text.document import Document, Position
from grammar_ls.text.span import Span


@pytest.mark.parametrize(("unit", "column"), [("utf-8", 9), ("utf-16", 4), ("utf-32", 3)])
def test_columns_count_in_the_clients_unit(unit, column):
    document = Document("a\r\n→ε😀x")
    assert document.position(6, unit) == (1, column)
    assert document.offset(Position(1, column), unit) == 6


def test_only_lf_and_cr_end_a_line():
    assert Document("a\x0cb\u2028c\rd\r\ne\n").line_starts == [0, 6, 9, 11]


def test_a_position_past_the_end_means_the_end():
    document = Document("ab\r\ncd")
    assert [document.offset(Position(*each)) for each in [(0, 9), (1, 9), (7, 0)]] == [2, 6, 6]


def test_the_lines_after_any_change_are_those_of_a_fresh_document():
    texts = ["".join(each) for length in range(5) for each in product("a\r\n", repeat=length)]
    for text, new in product(texts, texts[:13]):
        for start, end in combinations_with_replacement(range(len(text) + 1), 2):
            changed = Document(text).replaced(Span(start, end), new)
            assert changed.line_starts == Document(changed.text).line_starts
