"""Holds the language server to the text of the protocol."""

import random

from harness import MARTEN, main
from served import Served, change, framed, message, position, position_after, text_in

GOOD = "Tokens a = 'a';\nProductions s = a;"


class Protocol(Served):
    def code_of(self, method, params=None):
        return self.editor.ask(method, params)["error"]["code"]

    def assert_goes_on(self):
        self.assertEqual(self.code_of("no/such/method"), -32601)

    def test_the_life_of_a_server(self):
        editor = self.start(capabilities=None)
        self.assertEqual(self.code_of("shutdown"), -32002)
        editor.send(message("textDocument/didOpen", {"textDocument": {"uri": "a:", "text": "?"}}))
        self.assertEqual(editor.initialize({})["positionEncoding"], "utf-16")
        self.assertEqual(self.code_of("initialize", {}), -32600)
        editor.send(message("$/unknown") + message("unknown", {}))
        editor.send(framed(b'{"jsonrpc": "2.0", "id": 1, "result": null}'))
        self.assertEqual(self.code_of("$/unknown"), -32601)
        self.assertEqual(self.code_of("textDocument/foldingRange"), -32601)
        editor.send(message("shutdown", id="last"))
        self.assertEqual(editor.reply(), {"jsonrpc": "2.0", "id": "last", "result": None})
        self.assertEqual(self.code_of("textDocument/hover"), -32600)
        editor.send(message("exit"))
        self.assertEqual((editor.server.wait(60), editor.end(), editor.heard), (0, 0, []))

    def test_an_end_without_shutdown_has_status_1(self):
        start = message("initialize", {}, id=1)
        for stream in [b"", message("exit"), start, start + message("exit"), start[:-3]]:
            self.marten("lsp", stdin=stream, status=1)

    def test_an_editor_that_has_gone_ends_it(self):
        editor = self.start()
        editor.output.close()
        editor.send(message("shutdown", id=1))
        self.assertEqual((editor.server.wait(60), editor.end()), (2, 2))

    def test_a_malformed_message_gets_one_error(self):
        editor = self.start()
        for stream, code, number in [
            (framed(b"{"), -32700, None),
            (framed(b""), -32700, None),
            (framed(b'"\xff"'), -32700, None),
            (framed(b"[" * 100000), -32700, None),
            (framed(b"[]"), -32600, None),
            (framed(b"7"), -32600, None),
            (framed(b'{"jsonrpc": "2.0", "id": 5}'), -32600, 5),
            (framed(b'{"id": 5, "method": "shutdown"}'), -32600, 5),
            (message("shutdown", id=[1]), -32600, None),
            (message("shutdown\0", id=6), -32601, 6),
            (b"Content-Type: a/b; charset=latin1\r\n" + message("shutdown", id=1), -32700, None),
            (b"Content-Type: a/b\r\n\r\n{}", -32600, None),
            (b"Content-Length: -1\r\n\r\n{}", -32600, None),
            (b"Content-Length: 2x\r\n\r\n{}", -32600, None),
            (b"Content-Length: " + b"9" * 40 + b"\r\n\r\n", -32600, None),
            (b"hello\r\nthere\r\n\r\n", -32600, None),
            (b"\0" * 100000, -32600, None),
            (framed(b'"' + b"x" * (64 << 20) + b'"'), -32600, None),
        ]:
            with self.subTest(stream[:50]):
                editor.send(stream)
                reply = editor.reply()
                self.assertEqual((reply["error"]["code"], reply["id"]), (code, number))
                self.assert_goes_on()

    def test_headers_in_any_case_and_order_and_in_pieces(self):
        editor = self.start()
        content = b'{"jsonrpc": "2.0", "id": 1, "method": "x"}'
        stream = b"content-length:%d\r\nContent-Type: a/b; charset=utf8\r\n\r\n" % len(content)
        for byte in stream + content:
            editor.send(bytes([byte]))
        self.assertEqual(editor.reply()["error"]["code"], -32601)

    def test_wrong_params(self):
        self.start()
        self.open(GOOD)
        here = {"textDocument": {"uri": self.uri}}
        for params in [None, [], here, {**here, "position": position(-1, 0)}]:
            self.assertEqual(self.code_of("textDocument/hover", params), -32602)
        self.assertEqual(self.reply("rename")["error"]["code"], -32602)

    def test_a_lost_edit_stops_all_answers_from_the_old_text(self):
        editor = self.start()
        backwards = change(self.uri, 1, position(1, 0), position(0, 0), "")
        for stream in [backwards, framed(b'{"method": "textDocument/didChange", ')]:
            self.open(GOOD)
            editor.send(stream)
            self.assertIn("open it again", editor.wait_for("window/showMessage")["message"])
            self.assertEqual(self.reply("rename", newName="b")["error"]["code"], -32602)

    def test_a_cancelled_request_gets_its_reply(self):
        editor = self.start()
        self.open(GOOD)
        params = {"textDocument": {"uri": self.uri}}
        asking = [message("textDocument/documentSymbol", params, id=id) for id in (7, "7")]
        editor.send(b"".join(asking) + message("$/cancelRequest", {"id": "7"}))
        self.assertIn("result", editor.reply())
        self.assertEqual(editor.reply()["error"]["code"], -32800)
        editor.send(message("$/cancelRequest", {"id": 7}))
        self.assert_goes_on()

    def test_a_burst_of_edits_is_answered_once(self):
        editor = self.start()
        self.open(GOOD)
        start = position(0, 0)
        editor.send(b"".join(change(self.uri, i, start, start, " ") for i in range(1, 21)))
        self.assertEqual(editor.wait_for("textDocument/publishDiagnostics")["version"], 20)
        editor.send(message("textDocument/didClose", {"textDocument": {"uri": self.uri}}))
        self.assertEqual(editor.diagnostics(self.uri), [])
        self.assert_goes_on()
        self.assertEqual(editor.heard, [])

    def test_a_uri_is_the_same_however_it_is_encoded(self):
        editor = self.start()
        uri = "file:///c%3A/gr%C3%B6%C3%9Fe%2Ebnf"
        self.assertEqual(editor.open(uri, "S -> a"), [])
        start = position(0, 0)
        editor.send(change("file:///c:/gr%c3%b6ße.bnf", 1, start, position(0, 6), ""))
        self.assertEqual(len(editor.diagnostics(uri, version=1)), 1)

    def test_columns_count_utf16_and_lines_end_in_three_ways(self):
        self.start()
        for start in ["", "\ufeff"]:
            text = start + "/*😀*/Tokens a = b;\r\r\n\n/*é😀\0*/ c = d;\rProductions s = a c;"
            found = [text_in(text, each["range"]) for each in self.open(text)]
            self.assertEqual(found, ["b", "d"])
        (found,) = self.open("/*\ud83d \\ud83d \ude00*/ Tokens a = b;")
        self.assertEqual(found["range"]["start"], position(0, 26))

    def test_random_edits_keep_the_text_in_step(self):
        self.write("g", "Tokens other = [[0..0xffff] - 'x']+;")
        editor = self.start(MARTEN, "lsp", "--grammar", "g")
        chance = random.Random(1)
        text = "x"
        editor.open(self.uri, text)
        for version in range(1, 400):
            cuts = [i for i in range(len(text) + 1) if text[max(i - 1, 0) : i + 1] != "\r\n"]
            start = chance.choice(cuts)
            end = chance.choice([i for i in cuts if start <= i < start + 9])
            new = (
                "".join(chance.choices("aaaé€😀\r\n", k=chance.randrange(9))) + ".x."[: version % 4]
            )
            places = [position_after(text[:i]) for i in (start, end)]
            if text[end : end + 1] in ("\r", "\n", ""):
                places[1]["character"] += 5
            editor.send(change(self.uri, version, *places, new))
            text = text[:start] + new + text[end:]
        found = [each["range"]["start"] for each in editor.diagnostics(self.uri, version=399)]
        wanted = [i for i in range(len(text)) if text[i] == "x" and text[i - 1 : i] != "x"]
        self.assertEqual(found, [position_after(text[:i]) for i in wanted])


if __name__ == "__main__":
    main()
