"""The server without threads, as Pyodide runs it. Here the test is its host."""

import asyncio
import base64
import json

import pytest

from grammar_ls.server import hosted
from tests.support.hard_grammars import exponential

URI = "file:///g.cfg"


class Host:
    def __init__(self):
        self.waiting, self.busy = [], []
        self._sent = asyncio.Queue()
        self.receive = hosted.start(hosted.Host(self._sent.put_nowait, self._pause, self.busy.append))

    def _pause(self):
        while self.waiting:
            self.send(*self.waiting.pop(0))

    def send(self, method, params, number=None):
        self.receive(
            json.dumps({"jsonrpc": "2.0", "method": method, "params": params} | ({"id": number} if number else {}))
        )

    async def next(self):
        return json.loads(await self._sent.get())

    def open(self, text):
        self.send("textDocument/didOpen", {"textDocument": {"uri": URI, "languageId": "", "version": 1, "text": text}})

    def command(self, name, /, **fields):
        self.send("workspace/executeCommand", {"command": f"grammar-ls.{name}", "arguments": [fields]}, 2)


@pytest.fixture
async def host(monkeypatch):
    # It would change the logging and the garbage collector of the tests' process.
    monkeypatch.setattr(hosted, "prepare_process", lambda: None)
    monkeypatch.setattr(hosted, "_SECONDS_BETWEEN_PAUSES", -1)
    made = Host()
    made.send("initialize", {"processId": 1, "capabilities": {}}, 1)
    await made.next()
    return made


async def test_an_edit_that_comes_in_a_pause_ends_the_work_on_the_old_text(host):
    host.open(exponential(24))
    change = {"textDocument": {"uri": URI, "version": 2}, "contentChanges": [{"text": "S -> a\nU -> b"}]}
    host.waiting.append(("textDocument/didChange", change))
    published = (await host.next())["params"]
    assert (published["version"], [each["code"] for each in published["diagnostics"]]) == (2, ["unreachable"])
    assert host.busy[0]


async def test_a_request_that_is_cancelled_in_a_pause_stops(host):
    host.open("%parser ll1\n" + exponential(24))
    await host.next()
    await host.next()
    host.command("tables", uri=URI, parser="lr0")
    host.waiting.append(("$/cancelRequest", {"id": 2}))
    assert (await host.next())["error"]["code"] == -32800


async def test_a_message_that_is_no_json_gets_an_error(host):
    host.receive("{")
    assert (await host.next())["error"]["code"] == -32700


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (base64.b64encode("S → ε".encode("utf-16")).decode(), {"text": "S → ε", "guess": None}),
        (base64.b64encode(b"\0\0\0\0").decode(), "g.cfg is a binary file"),
        ("?", "base64 is not in Base64"),
    ],
)
async def test_the_bytes_of_a_file_are_decoded(host, data, expected):
    host.command("decode", name="g.cfg", base64=data)
    reply = await host.next()
    assert expected in reply["error"]["message"] if isinstance(expected, str) else reply["result"] == expected
