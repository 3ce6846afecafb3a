"""What the tests of the language server share. In their texts, `§` marks the cursor."""

import re
import sys

from harness import MARTEN, ROOT, Case

sys.path.append(str(ROOT / "bench"))
from editor import Editor, change, framed, message, position  # noqa: E402, F401

CAPABILITIES = {
    "workspace": {"semanticTokens": {"refreshSupport": True}},
    "textDocument": {
        "publishDiagnostics": {"relatedInformation": True},
        "hover": {"contentFormat": ["markdown"]},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
    },
}


def lines_of(text):
    return re.findall(r"[^\r\n]*(?:\r\n|\r|\n|$)", text)


def position_after(text):
    lines = re.split(r"\r\n|\r|\n", text)
    return position(len(lines) - 1, len(lines[-1].encode("utf-16-le", "surrogatepass")) // 2)


def index_of(text, at):
    lines = lines_of(text)
    start = lines[at["line"]].encode("utf-16-le")[: 2 * at["character"]].decode("utf-16-le")
    return len("".join(lines[: at["line"]]) + start)


def text_in(text, span):
    return text[index_of(text, span["start"]) : index_of(text, span["end"])]


def edited(text, edits):
    places = [
        (index_of(text, each["range"]["start"]), number, index_of(text, each["range"]["end"]))
        for number, each in enumerate(edits)
    ]
    for start, number, end in sorted(places, reverse=True):
        text = text[:start] + edits[number]["newText"] + text[end:]
    return text


class Served(Case):
    uri = "file:///some%20folder/g.sablecc"

    def start(self, *words, capabilities=CAPABILITIES, **options):
        self.editor = Editor(words or [MARTEN, "lsp"], cwd=self.folder, **options)
        self.addCleanup(self.stop, self.editor)
        if capabilities is not None:
            self.offered = self.editor.initialize(capabilities)
        return self.editor

    def stop(self, editor):
        if editor.server.returncode is None:
            editor.ask("shutdown")
            self.assertEqual(editor.end(), 0)

    def open(self, text):
        self.cursor = position_after(text.split("§")[0])
        self.text = text.replace("§", "")
        return self.editor.open(self.uri, self.text)

    def reply(self, method, text=None, **params):
        if text is not None:
            self.open(text)
        params = {"textDocument": {"uri": self.uri}, "position": self.cursor, **params}
        return self.editor.ask(f"textDocument/{method}", params)

    def ask(self, method, text=None, **params):
        reply = self.reply(method, text, **params)
        self.assertNotIn("error", reply)
        return reply["result"]

    def marked(self, locations):
        """The text with each of these in «»."""
        spans = [each["range"] for each in locations]
        edits = [{"range": each, "newText": f"«{text_in(self.text, each)}»"} for each in spans]
        return edited(self.text, edits)

    def completions(self, text):
        return {item["label"] for item in self.ask("completion", text)}

    def renamed(self, text, name):
        """The new text, or else why there is none."""
        reply = self.reply("rename", text, newName=name)
        if "error" in reply:
            self.assertEqual(reply["error"]["code"], -32803)
            return reply["error"]["message"]
        return edited(self.text, reply["result"]["changes"][self.uri])

    def fixed(self, text):
        """The text after the one quick fix at its first diagnostic."""
        found = self.open(text)[0]
        (action,) = self.ask("codeAction", range=found["range"], context={"diagnostics": [found]})
        self.assertEqual((action["kind"], action["diagnostics"]), ("quickfix", [found]))
        return edited(self.text, action["edit"]["changes"][self.uri])
