"""Which repair is chosen for a program, where its reader is sent, and what is said."""

import re

from harness import ROOT, Case, main

LANGUAGES = ROOT / "examples" / "languages"
LUA = LANGUAGES / "lua" / "lua.sablecc"
PYTHON = LANGUAGES / "python" / "python.sablecc"

BLOCKS = """Tokens name = ['a'..'z']+; number = ['0'..'9']+; blank = ' ' | 10;
      string = '"' [[1..0xffff] - ['"' + 10]]* '"';
    Ignored Tokens blank;
    Soft Keywords 'print' For name;
    Productions
      all = stmt*;
      stmt = {print} 'print' exp ';' | {set} name '=' exp ';' | {block} '{' stmt* '}'
           | {if} 'if' '(' exp ')' '{' stmt* '}';
      exp = {add} [left]:exp '+' [right]:exp | {same} [left]:exp '==' [right]:exp
          | {name} name | {number} number | {string} string | {true} 'true'
          | {call} name '(' (exp Separator ',')* ')' | {nested} '(' exp ')';
    Precedence Left exp.add; None exp.same;"""
STATES = """States code, text;
    Tokens {code} name = ['a'..'z']+; {code} semi = ';'; {code} blank = ' ' | 10;
      {code->Push text} open = '"'; {text->Pop} close = '"';
      {text} chars = [[32..127] - '"']+;
    Ignored Tokens blank;
    Productions all = stmt*; stmt = name open chars? close semi;"""
FILLER = "    a = f(b, 1);\n" * 150


class Repair(Case):
    def errors(self, grammar, *texts):
        """For each text, its errors as they are printed, less the source lines and the notes."""
        path = self.write("g", grammar) if isinstance(grammar, str) else grammar
        files = [self.write(str(number), text) for number, text in enumerate(texts)]
        done = self.marten("parse", path, "--format=json", *files, status=1)
        self.assertNotIn('"tree": null', done.stdout)
        self.said = done.stderr
        return [
            [" ".join(found) for found in re.findall(rf"(?m)^{name}:(\S+): error: (.*)", self.said)]
            for name in files
        ]

    def check(self, grammar, cases):
        self.assertEqual(
            dict(zip(cases, self.errors(grammar, *cases))),
            {text: [message] for text, message in cases.items()},
        )

    def test_indentation_finds_a_brace_far_before_its_error(self):
        self.check(
            BLOCKS,
            {
                f"if (a) {{\n    if (b) {{\n        c = 1;\n{FILLER}}}\n": (
                    "3:15 missing '}' after ';', for the '{' of line 2"
                ),
                f"if (a) {{\n    if (b) {{\n        c = 1;\n    }}}}\n{FILLER}}}\n": (
                    "4:6 one '}' too many; remove it"
                ),
            },
        )

    def test_paired_words_count_as_brackets(self):
        body = "  x = f(1)\n" * 40
        self.check(
            LUA,
            {
                f"function f()\n  if a then\n    b()\n{body}end\ng()\n": (
                    "3:8 missing 'end' after ')', for the 'if' of line 2"
                ),
                f"local fnuction f(a)\n{body}end\n": (
                    "1:7 unexpected 'fnuction'; did you mean 'function'?"
                ),
                "if a then b() end\nif a == 1\n  return\nend\n": "2:10 missing 'then' after '1'",
                "x = \n": "1:4 unexpected end of the file; expected an expression",
                "--[[ open\nnever closed": (
                    "1:1 this comment is not closed: the file ends inside this token"
                ),
            },
        )

    def test_a_lost_begin_is_found_by_indentation(self):
        grammar = """Tokens name = ['a'..'z']+; blank = ' ' | 10; Ignored Tokens blank;
            Productions stmt = {call} name ';' | {loop} 'while' name 'do' stmt
              | {block} 'begin' stmt* 'end';"""
        loop = "  while a do\n  begin\n    b;\n    c;\n  end\n"
        text = "begin\n" + loop.replace("begin", "") + "  d;\n" * 40 + loop + "end\n"
        self.check(grammar, {text: "2:13 missing 'begin' after 'do'"})

    def test_layout_is_mended_with_the_bracket(self):
        self.check(
            PYTHON,
            {
                "def f(a:\n    b = 1\n    c = 2\nd = 3\n": "1:8 missing ')' after 'a'",
                "x = f(1, 2\ny = 3\nz = 4\n": "1:6 this '(' is not closed",
                "x = \n1: 2,\n3: 4,\n}\ny = 1\n": "1:4 missing '{' after '='",
                'f(\n    "a)\nx = 1\n': (
                    "2:5 this string is not closed: the line ends inside this token"
                ),
                'x = """a\nb c\n': "1:5 this string is not closed: the file ends inside this token",
                'x = """a\n'
                + 'def f():\n    """It\'s some text."""\n'
                * 9: (
                    "1:5 this string seems to run too far: the quotes from here on do not pair up"
                ),
                "x if": "1:5 unexpected end of the line; expected an expression",
                "a = 1\n  b = 2\nc = 3\n": "2:3 this line is indented, but no block starts here",
                "if a:\nb = 2\n": "2:1 this line must be indented, as it starts a block",
                "if a:\n     b\n    c\n    d\n": (
                    "3:5 this line is indented less than the one before, but to no outer level"
                ),
            },
        )

    def test_no_remedy_is_claimed_on_weak_evidence(self):
        self.check(
            BLOCKS,
            {
                "a = true;\nb = true;\nc = ;": (
                    "3:5 unexpected ';'; expected '(', 'true', a name, a number or a string"
                ),
                "a = 1 2;": "1:7 unexpected number '2'; expected ';', '+' or '=='",
                "a if": "1:3 unexpected 'if'; expected '='",
            },
        )

    def test_no_remedy_is_claimed_if_an_earlier_repair_hides_the_evidence(self):
        errors = self.errors(BLOCKS, "{\n  if (a) { b = 1;\n}\nc = 1\nd = 2;\n")[0]
        self.assertEqual([error.split()[1] for error in errors], ["missing", "unexpected"])

    def test_causes_are_named(self):
        self.check(
            BLOCKS,
            {
                "a = b == c == d;": "1:12 '==' cannot be chained to the operator before it; "
                "put parentheses around one of the two",
                "a = if;": "1:5 'if' is a keyword, so it cannot be used as a name",
                'a = f("b, "c");\nd = 1;': (
                    "1:12 a string on this line is not closed: its quotes do not pair up"
                ),
                'print "a"\nb = 1;': "1:10 missing ';' after \"a\"",
            },
        )

    def test_characters_that_cannot_be_seen(self):
        for text, cause in [("a = 1;\r\n" * 3, "Windows"), ("pri\u200bnt a;", "zero width")]:
            self.assertEqual(len(self.errors(BLOCKS, text)[0]), 1)
            self.assertIn(cause, self.said)

    def test_a_string_that_is_lexed_through_states(self):
        for errors in self.errors(STATES, 'a "b;\nc "d";\n', 'a "b""', 'a "b'):
            self.assertEqual([error[:2] for error in errors], ["1:"])

    def test_tokens_with_one_text_are_told_apart(self):
        grammar = """States out, in;
            Tokens {out->in} tag = '<'; {in->out} tag_end = '>'; {out} greater = '>';
            Productions all = tag greater;"""
        self.assertRegex(self.errors(grammar, "<>")[0][0], r"tag_end.*greater")

    def test_the_caret_allows_for_wide_and_combining_characters(self):
        self.errors(BLOCKS, *(f'a = "{two}" @;' for two in ["ab", "漢", "✅", "か\u3099"]))
        self.assertEqual(re.findall(r"\| ( *)\^", self.said), [" " * 9] * 4)


if __name__ == "__main__":
    main()
