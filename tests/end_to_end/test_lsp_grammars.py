"""`marten lsp`, for grammars."""

import re

from harness import MARTEN, ROOT, main
from served import Served, text_in

SUMS = """Package sums;
Helpers digit = ['0'..'9'];
States code;
Tokens {code} number = digit+; plus = '+'; blank = ' ';
Ignored Tokens blank;
Root sum;
Productions
  sum = {add} [left]:sum '+' term {-> New sum.add(left, term.sum, term.int)}
      | {one} term {-> term.sum};
  term {-> sum [int]:plus?} = plus? number {-> New sum.number(number) plus};
Precedence Left sum.add;
Abstract Syntax Tree
  sum = {add} [left]:sum [right]:sum [int]:plus? | {number} number;
"""
AMBIGUOUS = "Tokens n = 'n'; Productions e = {add} [l]:e '+' [r]:e | {n} n;"


def at(start, text=SUMS):
    """The text with its cursor where `start` has it."""
    plain = start.replace("§", "")
    assert text.count(plain) == 1, start
    return text.replace(plain, start)


class Grammars(Served):
    def setUp(self):
        super().setUp()
        self.start()

    def references(self, text):
        found = self.ask("references", text, context={"includeDeclaration": True})
        return " ".join(re.findall(r"\S*«\S*", self.marked(found)))

    def test_diagnostics_have_their_notes_and_names(self):
        (twice,) = self.open("Tokens a = 'a';\na = 'b';\nProductions s = a;")
        (note,) = twice["relatedInformation"]
        self.assertEqual((twice["severity"], twice["range"]["start"]["line"]), (1, 1))
        self.assertEqual(note["location"]["range"]["start"], {"line": 0, "character": 7})
        (unused,) = self.open("Tokens a = 'a'; b = 'b'; Productions s = a;")
        self.assertEqual((unused["severity"], unused["code"]), (2, "unused-token"))
        self.start(MARTEN, "lsp", "-Wno-unused-token", capabilities={})
        self.assertEqual(self.open(self.text), [])
        (twice,) = self.open("Tokens a = 'a';\na = 'b';\nProductions s = a;")
        self.assertIn("\nline 1: it is first defined here", twice["message"])

    def test_a_conflict_says_all_that_check_does(self):
        said = self.marten("check", "-", stdin=AMBIGUOUS, status=1).stderr
        (conflict,) = self.open(AMBIGUOUS)
        notes = [each["message"] for each in conflict.get("relatedInformation", [])]
        for line in re.findall(r"(?:error|note): (.*)", said):
            self.assertIn(line, "\n".join([conflict["message"], *notes]))

    def test_tested_advice_is_a_quick_fix(self):
        for text in [
            AMBIGUOUS,
            "Tokens number = 'n'; Productions s = numbr;",
            "Tokens /*😀*/ myName = 'n';\r\nProductions s = myName;",
            "Tokens word = ['a'..'z']+; if = 'if'; Productions s = if word;",
        ]:
            self.assertEqual(self.open(self.fixed(text)), [])
        span = self.open(AMBIGUOUS)[0]["range"]
        self.assertEqual(self.ask("codeAction", range=span, context={"only": ["source"]}), [])

    def test_bnf_files_get_diagnostics(self):
        self.uri = "file:///exercise.bnf"
        self.assertEqual(self.open("S -> a S | b"), [])
        self.assertIsNone(self.ask("hover"))
        said = self.marten("analyze", self.write("e.bnf", "S -> a S"), status=None).stderr
        self.assertIn(self.open("S -> a S")[0]["message"].split("\n")[0], said)

    def test_definition(self):
        for cursor, wanted in [
            ("= di§git+", "Helpers «digit»"),
            ("{code§}", "States «code»"),
            ("sum §'+'", "; «plus» ="),
            ("Root §sum", "Productions\n  «sum»"),
            ("New §sum.add", "Tree\n  «sum»"),
            ("New sum.§add", "{«add»} [left]:sum [right]"),
            ("Left sum.§add", "{«add»} [left]:sum '+'"),
            ("(§left,", "[«left»]:sum '+'"),
            ("term.§int", "{-> sum [«int»]"),
        ]:
            self.assertIn(wanted, self.marked([self.ask("definition", at(cursor))]))
        broken = at("Root §sum").replace("term.int)", "term.int")
        self.assertIn("Productions\n  «sum»", self.marked([self.ask("definition", broken)]))
        self.assertIsNone(self.ask("definition", at("§Root")))

    def test_references(self):
        wanted = "«plus» «'+'» [int]:«plus»?} «plus»? «plus»}; [int]:«plus»?"
        self.assertEqual(self.references(at("§plus =")), wanted)
        self.assertEqual(self.references(at("(§left,")), "[«left»]:sum sum.add(«left»,")
        self.assertEqual(len(self.ask("references", context={"includeDeclaration": False})), 1)

    def test_rename(self):
        for cursor, old in [("Root §sum", "sum"), ("§plus =", "plus"), ("Left sum.§add", "add")]:
            self.assertEqual(self.renamed(at(cursor), "new"), re.sub(rf"\b{old}\b", "new", SUMS))
        wanted = SUMS.replace("} number =", "} n =").replace("? number", "? n")
        wanted = wanted.replace("(number)", "(n)").replace("} number;", "} n;")
        self.assertEqual(self.renamed(at("(§number)"), "n"), wanted)

    def test_a_rename_that_would_do_harm_is_refused(self):
        for name in ["term", "Sum", "a b", "x /**/", "Tokens"]:
            self.assertIn("that name would", self.renamed(at("Root §sum"), name))
        self.assertIn("no name here", self.renamed(at("§Root"), "x"))
        broken = at("Root §sum").replace("term.int)", "term.int")
        self.assertIn("syntax errors", self.renamed(broken, "x"))

    def test_every_definition_of_the_examples_can_be_renamed(self):
        for path in [ROOT / "examples/decaf/decaf.sablecc", ROOT / "tests/programs/calls.sablecc"]:
            self.open(path.read_text())
            for section in self.ask("documentSymbol"):
                for symbol in section["children"][:8]:
                    self.cursor = symbol["selectionRange"]["start"]
                    self.assertIn("novel", self.renamed(None, "novel"), symbol["name"])

    def test_outline(self):
        def shown(symbol):
            self.assertEqual(text_in(SUMS, symbol["selectionRange"]), symbol["name"])
            inner = " ".join(map(shown, symbol["children"]))
            return symbol["name"] + (inner and f"({inner})")

        outline = self.ask("documentSymbol", SUMS)
        self.assertEqual(
            " ".join(map(shown, outline)),
            "Package Helpers(digit) States(code) Tokens(number plus blank) Ignored Tokens Root"
            " Productions(sum(add one) term) Precedence Abstract Syntax Tree(sum(add number))",
        )
        self.assertEqual(text_in(SUMS, outline[1]["children"][0]["range"]), "digit = ['0'..'9'];")
        self.start(capabilities={})
        digit = self.ask("documentSymbol", SUMS)[2]
        self.assertEqual((digit["containerName"], digit["location"]["uri"]), ("Helpers", self.uri))

    def test_completion(self):
        symbols = {"number", "plus", "blank", "sum"}
        for cursor, wanted in [
            ("= §digit+", {"digit", "Until", "Unicode"}),
            ("{co§de}", {"code"}),
            ("Tokens §blank", symbols - {"sum"}),
            ("{one} te§rm", symbols | {"term"}),
            ("[right]:§sum", symbols),
            ("{-> §sum [int]", symbols),
            ("New §sum.add", {"sum"}),
            ("New sum.§add", {"add", "number"}),
            ("Left sum.§add", {"add", "one"}),
            ("(§left,", {"left", "term", "New", "Null"}),
            ("term.§int", {"sum", "int"}),
            ("Preced§ence", {"Precedence", "Abstract Syntax Tree"}),
            ("['0§'", set()),
        ]:
            with self.subTest(cursor):
                self.assertEqual(self.completions(at(cursor)), wanted)
        self.assertEqual(self.completions("Tokens a = 'a'; Productions s = a §"), {"a", "s"})
        self.assertEqual(self.completions("Tokens a = 'a'; Productions s = a // §"), set())
        self.assertIn("Tokens", self.completions("§"))

    def test_hover_shows_what_the_header_has(self):
        self.marten("generate", self.write("g", SUMS))
        header = (self.folder / "sums.h").read_text()
        for cursor in ["{a§dd} [left]:sum '+'", "{a§dd} [left]:sum [r", "[ri§ght]", "New sum.§add"]:
            shown = self.ask("hover", at(cursor))["contents"]["value"]
            struct, hooks = re.fullmatch(r"(?s)```c\n(.*)\n\n/\*.*?\n(.*)\n```\n", shown).groups()
            self.assertIn(struct, header)
            self.assertIn("*int_; /* May be NULL. */\n} sums_AAddSum;", struct)
            self.assertEqual([line in header for line in hooks.split("\n")], [True] * 3)
        self.assertIn("caseTPlus", self.ask("hover", at("§plus? number"))["contents"]["value"])

    def test_hover_shows_first_and_follow_in_spite_of_conflicts(self):
        shown = self.ask("hover", at("Productions §e", AMBIGUOUS))["contents"]["value"]
        self.assertIn("FIRST(e) = n\nFOLLOW(e) = $ '+'", shown)
        shown = self.ask("hover", "Productions §s = '```'?;")["contents"]["value"]
        self.assertIn("````text\nFIRST(s) = '```' ε\n", shown)
        self.assertIn("g_AS;", shown)


if __name__ == "__main__":
    main()
