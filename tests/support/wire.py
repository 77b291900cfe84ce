"""A bare LSP client over the server's standard streams, for what a well-behaved client library would not send."""

import json
import queue
import subprocess
import threading
from pathlib import Path

from tests.support.command import COMMAND

URI = "file:///g.cfg"


class Wire:
    def __init__(self, command=COMMAND, options=None, capabilities=None, initialize=True, **process_options):
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, **process_options)
        self.version = 0
        self.seen = []
        self._requests = 0
        self._incoming = queue.SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()
        if initialize:
            self.initialize(capabilities, initializationOptions=options)

    def initialize(self, capabilities=None, **fields):
        capabilities = {"general": {"positionEncodings": ["utf-32"]}} | (capabilities or {})
        reply = self.request("initialize", {"processId": None, "capabilities": capabilities} | fields)
        self.notify("initialized", {})
        return reply

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()

    def _listen(self):
        length = 0
        for line in self.process.stdout:
            if line.startswith(b"Content-Length"):
                length = int(line.split()[1])
            elif not line.strip():
                self._incoming.put(json.loads(self.process.stdout.read(length)))

    def send_bytes(self, body):
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def notify(self, method, params, **fields):
        self.send_bytes(json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **fields}).encode())

    def ask(self, method, params):
        self._requests += 1
        self.notify(method, params, id=self._requests)
        return self._requests

    def wait_for(self, condition):
        """The next message that meets the condition. Those before it stay in `seen`."""
        while True:
            self.seen.append(self._incoming.get(timeout=90))
            if condition(self.seen[-1]):
                return self.seen[-1]

    def reply_to(self, number):
        return self.wait_for(lambda message: message.get("id") == number and "method" not in message)

    def asked(self, method):
        """The server's next request or notification of this method."""
        return self.wait_for(lambda message: message.get("method") == method)

    def answer(self, request, **fields):
        self.send_bytes(json.dumps({"jsonrpc": "2.0", "id": request["id"], **fields}).encode())

    def request(self, method, params):
        return self.reply_to(self.ask(method, params))

    def command(self, command, **argument):
        """The whole reply, which may be an error."""
        return self.reply_to(self.ask("workspace/executeCommand", {"command": command, "arguments": [argument]}))

    def at(self, method, line, column, **fields):
        position = {"line": line, "character": column}
        return self.request(f"textDocument/{method}", {"textDocument": {"uri": URI}, "position": position, **fields})

    def open(self, text, language="cfg-grammar"):
        self.version += 1
        item = {"uri": URI, "languageId": language, "version": self.version, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": item})

    def type(self, line, start, end, text):
        self.version += 1
        place = {"start": {"line": line, "character": start}, "end": {"line": line, "character": end}}
        change = {
            "textDocument": {"uri": URI, "version": self.version},
            "contentChanges": [{"range": place, "text": text}],
        }
        self.notify("textDocument/didChange", change)

    def diagnostics(self):
        """The next push for the present version."""
        return self.wait_for(lambda message: (message.get("params") or {}).get("version") == self.version)["params"][
            "diagnostics"
        ]

    def megabytes(self, field="VmHWM"):
        """The server's peak memory, or with VmRSS its present memory. Linux only."""
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.partition(f"{field}:")[2].split()[0]) / 1024

    def processor_ticks(self):
        """Linux only."""
        return Path(f"/proc/{self.process.pid}/stat").read_text().rpartition(")")[2].split()[11:13]
