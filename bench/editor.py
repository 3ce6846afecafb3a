"""A client of the Language Server Protocol, for the benchmark and the tests."""

import json
import os
import select
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import Any

Json = Any
PATIENCE = 120


def framed(content: bytes) -> bytes:
    return b"Content-Length: %d\r\n\r\n%s" % (len(content), content)


def message(method: str, params: Json = None, **more: Json) -> bytes:
    whole = {"jsonrpc": "2.0", "method": method, **more}
    if params is not None:
        whole["params"] = params
    return framed(json.dumps(whole).encode())


def position(line: int, character: int) -> Json:
    return {"line": line, "character": character}


def change(uri: str, version: int, start: Json, end: Json, text: str) -> bytes:
    return message(
        "textDocument/didChange",
        {
            "textDocument": {"uri": uri, "version": version},
            "contentChanges": [{"range": {"start": start, "end": end}, "text": text}],
        },
    )


class Editor:
    """Starts a server. What that says unasked gathers in `heard`."""

    def __init__(self, words: Sequence[str | Path], **options: Any) -> None:
        pipe = subprocess.PIPE
        self.server = subprocess.Popen(words, stdin=pipe, stdout=pipe, **options)
        assert self.server.stdin and self.server.stdout
        self.input, self.output = self.server.stdin, self.server.stdout
        self.unread = b""
        self.heard: list[Json] = []
        self.count = 0

    def send(self, data: bytes) -> None:
        self.input.write(data)
        self.input.flush()

    def read_more(self) -> None:
        if not select.select([self.output], [], [], PATIENCE)[0]:
            raise TimeoutError("the server is silent")
        more = os.read(self.output.fileno(), 1 << 20)
        if not more:
            raise EOFError("the server has ended")
        self.unread += more

    def receive(self) -> Json:
        while b"\r\n\r\n" not in self.unread:
            self.read_more()
        header, self.unread = self.unread.split(b"\r\n\r\n", 1)
        length = int(header.removeprefix(b"Content-Length: "))
        while len(self.unread) < length:
            self.read_more()
        content, self.unread = self.unread[:length], self.unread[length:]
        return json.loads(content)

    def reply(self) -> Json:
        while "method" in (received := self.receive()):
            self.heard.append(received)
        return received

    def ask(self, method: str, params: Json = None) -> Json:
        """The whole reply, with its result or its error."""
        self.count += 1
        self.send(message(method, params, id=self.count))
        reply = self.reply()
        assert reply["id"] == self.count, reply
        return reply

    def wait_for(self, method: str, **wanted: Json) -> Json:
        """The params of the next such message, which may have been heard already."""
        while True:
            for index, each in enumerate(self.heard):
                params = each.get("params", {})
                if each.get("method") == method and wanted.items() <= params.items():
                    del self.heard[index]
                    return params
            self.heard.append(self.receive())

    def diagnostics(self, uri: str, **wanted: Json) -> Json:
        return self.wait_for("textDocument/publishDiagnostics", uri=uri, **wanted)["diagnostics"]

    def initialize(self, capabilities: Json) -> Json:
        result = self.ask("initialize", {"capabilities": capabilities})["result"]
        self.send(message("initialized", {}))
        return result["capabilities"]

    def open(self, uri: str, text: str) -> Json:
        """Returns its diagnostics."""
        item = {"uri": uri, "languageId": "", "version": 0, "text": text}
        self.send(message("textDocument/didOpen", {"textDocument": item}))
        return self.diagnostics(uri, version=0)

    def end(self) -> int:
        """Closes the server's input, and returns its exit status."""
        self.input.close()
        status = self.server.wait(PATIENCE)
        self.output.close()
        return status
