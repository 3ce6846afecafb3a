"""Drives the page of `marten report` in headless Chromium."""

import html
import json
import re
from pathlib import Path

from harness import ROOT, Case, main

TEXTBOOK = ROOT / "tests" / "textbook"
DRIVER = Path(__file__).with_name("page_driver.js")


class Report(Case):
    def play(self, grammar, methods, inputs, picks=(), width=1280, options=(), status=0):
        """Checks each step against `marten trace`, and returns what the last scene showed."""
        self.require("chromium")
        self.marten("report", grammar, "-o", "page.html", *options, status=status)
        page = (self.folder / "page.html").read_text()
        self.assertNotRegex(page, r"<[a-z][^<>]*\b(src|href)=|@import|fetch\(")
        scenes = [(method, text, picks) for method in methods for text in inputs]
        given = json.dumps(scenes).replace("<", "\\u003c")
        script = f"<script>{{ const scenes = {given};\n{DRIVER.read_text()} }}</script>"
        # A frame can be as narrow as a phone, which Chromium's window cannot.
        framed = html.escape(page.replace("</body>", script + "</body>"))
        frame = f'<iframe style="width: {width}px; height: 720px" srcdoc="{framed}"></iframe>'
        self.write("driven.html", f'<meta charset="utf-8"><body>{frame}')
        flags = ["--headless", "--no-sandbox", "--disable-background-networking", "--dump-dom"]
        flags += [f"--user-data-dir={self.folder / 'profile'}", "--window-size=1400,1000"]
        dom = self.command("chromium", *flags, (self.folder / "driven.html").as_uri()).stdout
        results = json.loads(html.unescape(re.search('<pre id="seen">(.*)</pre>', dom)[1]))
        self.assertEqual(len(results), len(scenes))
        for (method, text, _), seen in zip(scenes, results):
            words = ["--method", method, "--format=json"]
            words += ["--choose", ",".join(picks)] if picks else []
            trace = self.marten("trace", grammar, text, *words, status=None)
            self.assertEqual(seen["forwards"], json.loads(trace.stdout)["steps"])
            self.assertEqual(seen["backwards"], seen["forwards"])
            self.assertEqual((seen["marked"], seen["hidden"], seen["sticksOut"]), (0, [], False))
            self.assertEqual(bool(seen["zooms"]), method != "ll1")
            self.assertGreater(seen["inputWidth"], 300)
        return results[-1]

    def test_an_exercise(self):
        options = ["--check", self.write("answer", "FIRST(E) = {id}")]
        methods = ["lr0", "lr1", "ll1"]
        inputs = ["( id $", "(id+id)*id"]
        seen = self.play(TEXTBOOK / "predictive.bnf", methods, inputs, options=options, status=1)
        self.assertEqual(seen["cell"], "E → T E'")
        self.assertEqual(seen["tree"][:3], ["E", "T", "E'"])
        self.assertIn("E can start with T, and gets FIRST(T)", seen["tabs"]["sets"])
        self.assertIn("( is in FIRST(T E')", seen["tabs"]["working"])
        self.assertIn("missing: (", seen["tabs"]["marks"])
        self.assertIn("The LL(1) table has no conflict", seen["tabs"]["conflicts"])

    def test_the_reader_picks_at_conflicts_on_a_phone(self):
        self.write("g.bnf", (TEXTBOOK / "dangling-else.bnf").read_text() + "unused -> #")
        text = "if expr then if expr then other else other"
        seen = self.play("g.bnf", ["slr", "lalr"], [text], ["2", "shift"], width=390)
        self.assertEqual(seen["forwards"][-1]["action"], "accept")
        self.assertIn(f"has two trees: {text}", seen["tabs"]["conflicts"])
        self.assertIn("No method here is free of conflicts", seen["tabs"]["conflicts"])
        self.assertIn("line 2: 'unused' cannot be reached", seen["reading"])

    def test_decaf_on_a_phone(self):
        text = "class a { public static void main(String[] b) { int c; while (c < 9) c = c * 2; } }"
        seen = self.play(ROOT / "examples/decaf/decaf.sablecc", ["lalr"], [text], width=390)
        self.assertEqual(seen["forwards"][-1]["action"], "accept")
        self.assertIn("(name Separator ',')+", seen["tabs"]["grammar"])
        self.assertIn("Subset construction", seen["tabs"]["tokens"])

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
