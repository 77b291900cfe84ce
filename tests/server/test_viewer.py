import pytest
from pygls.exceptions import JsonRpcException

from tests.support.editor import span

VIEW, LOCATE = "grammar-ls.view", "grammar-ls.locate"


def field(result, name):
    return result[name] if isinstance(result, dict) else getattr(result, name)


async def test_answers_follow_the_text(client):
    editor = client.editor
    await editor.start("visual-studio-code")
    await editor.open("S -> a")
    assert field(await editor.command(VIEW, request="classes"), "ll1") is True
    editor.type(span(0, 6), " | a b")
    assert field(await editor.command(VIEW, request="classes"), "ll1") is False
    (production,) = await editor.command(VIEW, request="productions", start=2, count=5)
    assert list(field(production, "body")) == ["a", "b"]


async def test_a_production_is_located_in_the_clients_columns(client):
    editor = client.editor
    await editor.start("visual-studio-code")
    await editor.open("S -> '😀' | a b")
    place = await editor.command(LOCATE, production=2)
    assert [field(field(place, end), "character") for end in ("start", "end")] == [12, 15]
    assert await editor.command(LOCATE, production=3) is None


async def test_an_input_is_run_and_a_token_explained(client):
    editor = client.editor
    await editor.start("visual-studio-code")
    await editor.open("S -> A b\nA -> a")
    run = await editor.command(VIEW, request="run", input="a b", runWith="lr0")
    assert (field(run, "parser"), field(run, "isAccepted")) == ("lr0", True)
    (link,) = await editor.command(VIEW, request="why", setName="follow", symbol="A", token="b")
    assert field(link, "production") == 1


async def test_a_wrong_request_is_named(client):
    editor = client.editor
    await editor.start()
    await editor.open("S -> a")
    for argument, message in [
        ({"request": "everything"}, "request must be one of"),
        ({"request": "cells", "start": -1}, "start must not be negative"),
        ({"request": "states", "parser": "ll1"}, "has no states"),
        ({"request": "run", "runWith": "glr"}, "runWith must be one of"),
    ]:
        with pytest.raises(JsonRpcException, match=message):
            await editor.command(VIEW, **argument)
