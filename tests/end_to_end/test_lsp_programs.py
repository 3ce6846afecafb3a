"""`marten lsp --grammar`, for programs."""

from harness import MARTEN, ROOT, main
from served import Served, edited, position, text_in

BLOCKS = """
Helpers any = [0..0xffff];
Tokens
  truth = 'true' | 'false';
  name = Unicode 'XID_Start'+;
  number = ['0'..'9']+;
  text = '"' [any - '"']* '"';
  comment = '/*' Until '*/' | '//' [any - [10 + 13]]*;
  blank = (' ' | 10 | 13)+;
Ignored Tokens blank, comment;
Soft Keywords 'print' For name;
Productions
  program = stmt*;
  stmt = {print} 'print' exp ';' | {set} name '=' exp ';'
       | {if} 'if' exp 'then' [yes]:block ('else' block {-> block})?;
  block = '{' stmt* '}';
  exp = {add} [left]:exp '+' [right]:exp | {not} 'not' exp
      | {name} name | {number} number | {text} text | {truth} truth;
Precedence Right exp.not; Left exp.add;
"""


class Programs(Served):
    uri = "file:///program.txt"

    def serve(self, grammar=BLOCKS):
        return self.start(MARTEN, "lsp", "--grammar", self.write("a 100% grammar", grammar))

    def serve_python(self):
        self.serve((ROOT / "examples/languages/python/python.sablecc").read_text())

    def colors(self, text):
        data = self.ask("semanticTokens/full", text)["data"]
        types = self.offered["semanticTokensProvider"]["legend"]["tokenTypes"]
        line, column, found = 0, 0, []
        for down, across, length, kind, _ in zip(*[iter(data)] * 5):
            line, column = line + down, across + (0 if down else column)
            span = {"start": position(line, column), "end": position(line, column + length)}
            found.append(f"{types[kind]}:{text_in(text, span)}")
        return " ".join(found)

    def folds(self, text):
        return [tuple(each.values()) for each in self.ask("foldingRange", text)]

    def selections(self, text):
        self.open(text)
        (step,) = self.ask("selectionRange", positions=[self.cursor])
        found = []
        while step:
            found.append(text_in(self.text, step["range"]))
            step = step.get("parent")
        return found

    def test_errors_are_those_of_parse_and_repairs_are_quick_fixes(self):
        self.serve()
        text = "print 1\nprint 2 $;\n"
        said = self.marten("parse", "a 100% grammar", stdin=text, status=1).stderr
        found = self.open(text)
        self.assertEqual(len(found), said.count("error:"))
        for each in found:
            line, column = (number + 1 for number in each["range"]["start"].values())
            self.assertIn(f":{line}:{column}: error: {each['message'].splitlines()[0]}", said)
        self.assertEqual(self.fixed('\ufeffx = "😀"\r\ny = 2;'), '\ufeffx = "😀";\r\ny = 2;')
        self.assertEqual(self.fixed("if x thn {}"), "if x then {}")
        self.assertNotIn("renameProvider", self.offered)

    def test_colors(self):
        self.serve()
        self.assertEqual(
            self.colors('print = "😀\r\nb" + 1; /* c\n\nd */ print true; größe $= 1; if x then {}'),
            'variable:print operator:= string:"😀 string:b" operator:+ number:1 comment:/* c'
            " comment:d */ keyword:print keyword:true variable:größe operator:= number:1"
            " keyword:if variable:x keyword:then",
        )

    def test_completion_has_the_keywords_that_can_come(self):
        self.serve()
        for text, wanted in [
            ("§", {"print", "if"}),
            ("if x t§", {"then"}),
            ("if x §{}", {"then"}),
            ("if x then {} §", {"print", "if", "else"}),
            ("x = ; ; = y y\nx = 1; x = 2;\nif x then {} e§", {"print", "if", "else"}),
            ("x = 1 §", set()),
            ("// §", set()),
            ('x = "a § b";', set()),
        ]:
            with self.subTest(text):
                self.assertEqual(self.completions(text), wanted)
        self.assertIn("not", self.completions("x = §;"))

    def test_folding(self):
        self.serve()
        text = "// a\n// b\nx = 1;\nif x then {\n  x = 1;\n} else {\n  x = 2;\n}\n"
        self.assertEqual(self.folds(text), [(3, 6), (5, 6), (0, 1, "comment")])

    def test_selection(self):
        self.serve()
        self.assertEqual(
            self.selections("x = 1; y = 2 + 3§3 + 4;"),
            ["33", "2 + 33", "2 + 33 + 4", "y = 2 + 33 + 4;", "x = 1; y = 2 + 33 + 4;"],
        )
        self.assertEqual(self.selections("x = § 1;"), ["", "x =  1;"])
        self.assertEqual(self.selections("§"), [""])
        self.assertLess(len(self.selections("x = " + "not " * 5000 + "§1;")), 200)

    def test_formatting_is_that_of_parse(self):
        self.serve()
        for text in ['if  x then{x="é😀";/* c */\n\n\ny=1 ;}', "\ufeffx=1;\r\ny=2;\r\n", "x = 1;"]:
            wanted = self.marten("parse", "a 100% grammar", "--format=source", stdin=text).stdout
            wanted = wanted.replace("\n", "\r\n") if "\r" in text else wanted
            formatted = edited(text, self.ask("formatting", text))
            self.assertEqual(formatted, text[: text.startswith("\ufeff")] + wanted)
            self.assertEqual(self.ask("formatting", formatted), [])
        self.assertIsNone(self.ask("formatting", "x=1;y=2"))

    def test_a_language_with_layout(self):
        self.serve_python()
        text = "def f():\n    a = 1\n    if a:\n        b = 2\n\n# end\nc = 3\n"
        self.assertEqual(self.folds(text), [(0, 3), (2, 3)])
        self.assertIn("else", self.completions("if a:\n    b\n§"))
        self.assertIn("return", self.completions("if a:\n    §\n"))
        self.assertNotIn("else", self.completions("if a:\n    b\n    §\n"))

    def test_a_lexer_alone(self):
        self.serve("Tokens if = 'if'; name = ['a'..'z']+; blank = ' '; Ignored Tokens blank;")
        self.assertEqual(len(self.open("if ? x")), 1)
        self.assertEqual(self.colors("if x"), "keyword:if variable:x")
        self.assertEqual((self.folds("if"), self.completions("§")), ([], {"if"}))

    def test_it_follows_its_grammar(self):
        editor = self.serve("Productions s = missing;")
        grammar = self.folder / "a 100% grammar"
        self.assertIn("until its grammar is mended", self.open("b")[0]["message"])
        self.assertEqual((self.colors("b"), self.selections("§b")), ("", [""]))
        self.assertIn("has errors", editor.wait_for("window/showMessage")["message"])
        self.assertIn("missing", editor.diagnostics(grammar.resolve().as_uri())[0]["message"])

        def save(text):
            (self.folder / self.write("next", text)).replace(grammar)

        save("Productions s = 'a';")
        self.assertEqual(editor.diagnostics(grammar.resolve().as_uri()), [])
        self.assertEqual(editor.diagnostics(self.uri)[0]["severity"], 1)
        editor.wait_for("workspace/semanticTokens/refresh")
        save("Productions s = 'b';")
        self.assertEqual(editor.diagnostics(self.uri), [])
        for damage in [lambda: save("Productions s = 'a'"), grammar.unlink]:
            damage()
            self.assertIn("stays in use", editor.wait_for("window/showMessage")["message"])
            self.assertEqual(self.open("b"), [])

    def test_a_grammar_that_is_no_file_is_a_wrong_call(self):
        for path in ["missing", "."]:
            self.assertIn(f"'{path}'", self.marten("lsp", "--grammar", path, status=2).stderr)


if __name__ == "__main__":
    main()
