"""The way of a token in generated code: what filters and hooks see, and when."""

import random
import re
import shutil
import tempfile
from pathlib import Path

from harness import ROOT, Case, main

BRACES = """Package subject;
    Tokens name = ['a'..'z']+; include = '@' [[1..127] - '|']*; bar = '|'; blank = (' ' | 10)+;
      comment = '/*' Until '*/'; string = '"' [[1..127] - ['"' + 10]]* '"';
    Ignored Tokens blank, comment, include, bar;
    Soft Keywords 'get' For name;
    Root exp;
    Productions
      all = stmt*;
      stmt = {exp} exp ';' | {block} '{' stmt* '}' | {get} 'get' exp '=' name ';'
           | {if} 'if' name stmt | {if_else} 'if' name stmt 'else' [other]:stmt
           | {mark} '#' nothing | {one} '<' first '-' '!' | {two} '<' second '-' '?'
           | {left} '>' first '!' | {right} '>' second '?';
      nothing = ;
      first = name;
      second = name;
      exp = {add} [left]:exp '+' [right]:exp | {name} name | {string} string
          | {call} name '(' [arguments]:(exp Separator ',')* ')' | '(' exp ')' {-> exp};
    Precedence Left exp.add; Prefer stmt.if_else Over stmt.if;"""
BRACES_TEXT = (
    'f ( a , "b" + c ) ; { if a # else get ( b ) = c ; get ( d ) ; /* e */ } < a - ! ( a ) ;'
)

LINES = """Package subject;
    States code, text;
    Tokens {code} name = ['a'..'z']+; {code} blank = ' '+;
      {code->Push text} open = '"'; {text->Pop} close = '"'; {text} chars = ['a'..'z']+;
      {text->Push code} enter = '{'; {code->Pop} leave = '}';
    Ignored Tokens blank;
    Layout newline, indent, dedent;
    Soft Keywords 'match' For name;
    Productions
      all = stmt*;
      stmt = {exp} exp newline | {match} 'match' exp ':' newline indent stmt+ dedent;
      exp = {name} name | {call} name '(' exp* ')' | {string} open part* close
          | '(' exp ')' {-> exp};
      part = {chars} chars | {exp} enter exp leave;
    Precedence Prefer exp.call Over exp.name;"""
LINES_TEXT = 'match (a) :\n  f ( b\n c )\n  match "x{ y }" :\n    match (d)\n\ne\n'


class Trace:
    """What programs/tracing.c has printed for one text."""

    def __init__(self, text, printed):
        self.text = text
        self.events = [line.split("\t") for line in printed.split("\n")]
        self.verdict = self.events[-1][1]
        self.tokens = [event[:3] for event in self.all("token")]
        self.tree = [event[1:4] for event in self.events if event[0] in ("node", "leaf")]
        self.errors = self.all("error")
        self.places = [error[0] for error in self.errors]

    def all(self, kind):
        return [event[1:] for event in self.events if event[0] == kind]

    def story(self):
        """The filter's tokens and the hooks' classes, in their order."""
        return " ".join(
            self.text[int(event[2]) : int(event[3])].strip() or event[1]
            if event[0] == "token"
            else f"[{event[1]}]"
            for event in self.events
            if event[0] in ("token", "hook") and event[1] != "TBlank"
        )


def with_slips(text, count):
    chance = random.Random(7)
    words = re.findall(r"\n *|\S+ *", text)
    for _ in range(count):
        mutant = list(words)
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(mutant))
            mutant[at : at + chance.randint(0, 1)] = chance.choices([*words, "", "$", '"', " "])
        yield "".join(mutant)


class Pulling(Case):
    programs = {}

    @classmethod
    def setUpClass(cls):
        cls.kept = tempfile.TemporaryDirectory()
        cls.addClassCleanup(cls.kept.cleanup)

    def traces(self, grammar, flags, texts):
        if grammar not in self.programs:
            built = self.compile(self.write("g", grammar), ROOT / "tests/programs/tracing.c")
            self.programs[grammar] = shutil.copy(
                built, Path(self.kept.name, str(len(self.programs)))
            )
        printed = self.command(self.programs[grammar], flags, *texts).stdout.split("\n\n")[:-1]
        self.assertEqual(len(printed), len(texts))
        return list(map(Trace, texts, printed))

    def trace(self, flags, text, grammar=BRACES):
        return self.traces(grammar, flags, [text])[0]

    def test_how_far_the_filter_is_when_a_hook_runs(self):
        for text, story in {
            "{ f(); }": "{ f ( ) [ACallExp] ; [AExpStmt] } [ABlockStmt]",
            "a + b /**/ ;": "a + [ANameExp] b /**/ ; [ANameExp] [AAddExp] [AExpStmt]",
            "if a {} {}": "if a { } [ABlockStmt] { [AIfStmt] } [ABlockStmt]",
            "# {}": "# { [ANothing] [AMarkStmt] } [ABlockStmt]",
            "< a - ?": "< a - ? [ASecond] [ATwoStmt]",
            "> a ?": "> a ? [ASecond] [ARightStmt]",
            "get (a) ;": "get ( a ) ; [ANameExp] [ACallExp] [AExpStmt]",
        }.items():
            with self.subTest(text):
                self.assertEqual(self.trace("fh", text).story(), f"{story} EOF [AAll] [Start]")

    def test_a_block_ends_before_the_filter_gets_the_next_line(self):
        self.assertEqual(
            self.trace("fh", 'match a:\n ""\nb', LINES).story(),
            'match a : [ANameExp] TNewline TIndent " " [AStringExp] TNewline [AExpStmt] TDedent '
            "[AMatchStmt] b TNewline [ANameExp] [AExpStmt] EOF [AAll] [Start]",
        )

    def test_mt_stop_ends_only_the_hooks(self):
        trace = self.trace("fhs", "a; b;")
        self.assertEqual((trace.story(), trace.verdict), ("a ; [ANameExp] b ; EOF", "ok"))

    def test_hooks_have_run_up_to_where_the_parse_gives_up(self):
        trace = self.trace("hn", "a; ) b;")
        self.assertEqual((trace.story(), trace.tree), ("[ANameExp] [AExpStmt]", []))

    def test_a_mistake_is_told_though_hooks_have_passed_it(self):
        text = "{\n  {\n    a;\n    b;\n  }}\n  c;\n  d;\n}\n"
        self.assertEqual(self.trace("h", text).errors, self.trace("", text).errors)
        self.assertIn("too many", self.trace("h", text).errors[0][1])
        text = "{\n  {\n    a;\n    b;\n  c;\n  d;\n}\n"
        self.assertIn("for the '{' of line 2", self.trace("h", text).errors[0][1])

    def test_what_the_parser_expects(self):
        starts = {"TName", "TGet", "TString", "TLPar"}
        asked = [set(kinds) for kinds in self.trace("fe1", "f(a)").all("expects")]
        self.assertEqual(
            asked,
            [
                starts,
                {"TLPar", "TPlus", "EOF"},
                starts | {"TRPar"},
                {"TLPar", "TPlus", "TComma", "TRPar"},
                {"TPlus", "EOF"},
            ],
        )

    def test_nothing_is_expected_while_tokens_are_read_ahead(self):
        for text, answers in [("get(a);b;", "+----+++"), (")" + "a;" * 6, "+--------+++++")]:
            for flags in ["fe", "feh"]:
                asked = self.trace(flags, text).all("expects")
                self.assertEqual("".join("-+"[bool(kinds)] for kinds in asked), answers)

    def test_each_token_and_node_is_seen_once_even_with_errors(self):
        for grammar, text in [(BRACES, BRACES_TEXT), (LINES, LINES_TEXT)]:
            texts = [text, *with_slips(text, 150)]
            plain = self.traces(grammar, "", texts)
            self.assertEqual(plain[0].verdict, "ok")
            self.assertGreater(sum(trace.verdict != "ok" for trace in plain), 100)
            for flags in ["k", "f", "fe", "fh", "fehk", "fhn"]:
                for trace, alone in zip(self.traces(grammar, flags, texts), plain):
                    with self.subTest(flags=flags, text=trace.text):
                        self.check_seen_once(flags, trace, alone)

    def check_seen_once(self, flags, trace, alone):
        self.assertEqual(trace.verdict == "ok", alone.verdict == "ok")
        if alone.verdict == "ok" or flags == "k":
            self.assertEqual((trace.tree, trace.errors), (alone.tree, alone.errors))
        ends = [int(end) for kind, start, end in trace.tokens if start != end]
        self.assertEqual(ends, sorted(set(ends)))
        if "f" in flags and trace.tree:
            self.assertEqual([token[0] for token in trace.tokens].count("EOF"), 1)
        hooked = [hook[-1] for hook in trace.all("hook")]
        self.assertEqual(len(hooked), len(set(hooked)))
        if "h" in flags and trace.tree:
            self.assertCountEqual(hooked, [node[-1] for node in trace.all("node")])
        self.assertEqual(trace.all("other hook") + trace.all("hook with a parent"), [])

    def test_tokens_and_errors_of_another_lexer(self):
        for flags in ["f", "fe", "fh"]:
            for text, places in {
                "a + @b; c|;": [],
                "a; @b;\n $ c;| d;": ["included:2:2"],
                "a; @b; $| d;": ["included:1:4"],
                "@$| @\n$| a;": ["included:1:1", "included:2:1"],
                "$ a; @\n\n$ b;| $": ["text:1:1", "included:3:1", "text:3:7"],
                'a; @ "b| ;': ["included:1:2"],
            }.items():
                with self.subTest(flags=flags, text=text):
                    self.assertEqual(self.trace(flags, text).places, places)
        self.assertEqual(self.trace("f", 'a; @ "b|').verdict, "wrong")

    def test_a_root(self):
        self.assertEqual(self.trace("fh1", "a").story(), "a EOF [ANameExp] [Start]")
        self.assertEqual(self.trace("1", "a;").places, ["text:1:2"])
        self.assertEqual(self.trace("1", "a +").verdict, "incomplete")
        self.assertIn("is no Root", self.trace("2", "a").errors[0][1])

    def test_a_start_of_a_valid_text_is_valid_or_incomplete(self):
        for grammar, text in [(BRACES, BRACES_TEXT), (LINES, LINES_TEXT)]:
            starts = [
                text[:end] for end in range(len(text)) if not text[end - 1 : end + 1].isalpha()
            ]
            for flags in ["", "n", "fh"]:
                traces = self.traces(grammar, flags, starts)
                self.assertEqual([trace.text for trace in traces if trace.verdict == "wrong"], [])
                self.assertGreater(sum(trace.verdict == "incomplete" for trace in traces), 20)

    def test_a_text_that_no_more_can_mend_is_not_incomplete(self):
        for grammar, texts in [
            (BRACES, ["a; )", "a b; f(", "$ f(", "a; $", 'f("a\n', "a b /* c", "a +;"]),
            (LINES, ["match a\n", "a )", "match a:\nb", "match a:\n  b\n c(", '"a"}', 'a "b']),
        ]:
            for flags in ["", "n", "fh"]:
                traces = self.traces(grammar, flags, texts)
                self.assertEqual([trace.text for trace in traces if trace.verdict != "wrong"], [])


if __name__ == "__main__":
    main()
