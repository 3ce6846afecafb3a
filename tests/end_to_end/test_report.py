"""Drives the page of `marten report` in headless Chromium."""

import html
import json
import re
from pathlib import Path

from harness import ROOT, Case, main

TEXTBOOK = ROOT / "tests" / "textbook"
METHODS = ["ll1", "lr0", "slr", "lalr", "lr1"]
DRIVER = Path(__file__).with_name("page_driver.js")


class Report(Case):
    def play(self, grammar, methods, inputs):
        """Checks each step against `marten trace`, and returns what the last scene showed."""
        self.require("chromium")
        self.marten("report", grammar, "-o", "page.html")
        page = (self.folder / "page.html").read_text()
        self.assertNotRegex(page, r"<[a-z][^<>]*\b(src|href)=|@import|fetch\(")
        scenes = [(method, text) for method in methods for text in inputs]
        given = json.dumps(scenes).replace("<", "\\u003c")
        script = f"<script>{{ const scenes = {given};\n{DRIVER.read_text()} }}</script>"
        self.write("driven.html", page.replace("</body>", script + "</body>"))
        flags = ["--headless", "--no-sandbox", "--disable-background-networking", "--dump-dom"]
        profile = f"--user-data-dir={self.folder / 'profile'}"
        dom = self.command(
            "chromium", *flags, profile, (self.folder / "driven.html").as_uri()
        ).stdout
        results = json.loads(html.unescape(re.search('<pre id="seen">(.*)</pre>', dom)[1]))
        self.assertEqual(len(results), len(scenes))
        for (method, text), seen in zip(scenes, results):
            trace = self.marten(
                "trace", grammar, text, "--method", method, "--format=json", status=None
            )
            self.assertEqual(seen["forwards"], json.loads(trace.stdout)["steps"])
            self.assertEqual(seen["backwards"], seen["forwards"])
            self.assertEqual(seen["marked"], 0)
        return results[-1]

    def test_an_exercise(self):
        seen = self.play(
            TEXTBOOK / "predictive.bnf", METHODS, ["", "id id", "( id $", "(id+id)*id"]
        )
        self.assertEqual(seen["cell"], "s4")
        self.assertEqual(seen["tree"][:3], ["E", "T", "E'"])

    def test_conflicts(self):
        inputs = ["other", "if expr then if expr then other else other"]
        seen = self.play(TEXTBOOK / "dangling-else.bnf", METHODS, inputs)
        self.assertIn(
            "has two trees: if expr then if expr then other • else other", seen["tabs"]["conflicts"]
        )

    def test_decaf(self):
        text = (ROOT / "examples" / "decaf" / "samples" / "gcd.decaf").read_text()
        seen = self.play(ROOT / "examples" / "decaf" / "decaf.sablecc", ["lalr"], [text])
        self.assertEqual(seen["forwards"][-1]["action"], "accept")
        self.assertIn("{declare} type name (comma name)* semi", seen["tabs"]["grammar"])

    def test_markup_stays_text(self):
        self.write("<img>.bnf", "S -> '</script>' '<!--' '<img src=x>' | '</script>' '<script>'")
        self.assertIn("<script>", self.play("<img>.bnf", ["lalr"], ["</script> <script>"])["tree"])
        self.write(
            "g.sablecc",
            """States one, two; Tokens {one->two} end = '</script>'; {two} word = ['a'..'z']+ / '😀';
            rest = [0..0xffff]; Productions s = end word rest+;""",
        )
        self.assertIn("</script>", self.play("g.sablecc", ["lalr"], ["</script>ab😀c"])["tree"])


if __name__ == "__main__":
    main()
