import dataclasses
import gc

import pytest

import grammar_ls
from tests.support.corpus import EXAMPLES

JSON = grammar_ls.load(EXAMPLES / "json.cfg")
TEXT = '{"a": [1, [], {"b": null}], "c": -2.5}'


def test_tokens_and_nodes_have_what_their_constructors_give_them():
    for each in JSON.parse(TEXT).tree.walk():
        assert vars(each) == vars(dataclasses.replace(each))


@pytest.mark.parametrize("parser", ["ll1", "lalr1"])
def test_a_flat_tree_becomes_the_tree_that_earley_finds(parser):
    def nested(tree):
        return tree.fold(lambda token: token, lambda node, children: (node.production, children))

    assert nested(JSON.parse(TEXT, parser).tree) == nested(JSON.parse(TEXT, "earley").tree)


def test_the_garbage_collector_is_left_as_it_was():
    JSON.parse(TEXT)
    assert gc.isenabled()
    gc.disable()
    try:
        JSON.parse(TEXT)
        assert not gc.isenabled()
    finally:
        gc.enable()
