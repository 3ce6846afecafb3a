"""The command line: options, statuses, files that cannot be written, and the smaller commands."""

import json
import re
import resource

from harness import MARTEN, ROOT, Case, main

POSTFIX = ROOT / "examples" / "postfix" / "postfix.sablecc"
DECAF = ROOT / "examples" / "decaf" / "decaf.sablecc"
ONE = 'ATermExpr\n└─ term: AFactorTerm\n   └─ factor: ANumberFactor\n      └─ number: TNumber "1"\n'


class Options(Case):
    def test_statuses(self):
        self.write("bad.sablecc", "Tokens a = b;")
        for words, status in [
            (["--version"], 0),
            (["parse", "-h"], 0),
            (["check", "bad.sablecc"], 1),
            (["check", self.write("old", b"Tokens a = '\xe9';")], 0),
            (["check", "old", "--strict-utf8"], 1),
            ([], 2),
            (["pars"], 2),
            (["check"], 2),
            (["check", "missing"], 2),
            (["check", POSTFIX, "--format=dot"], 2),
            (["parse", POSTFIX, "missing"], 2),
            (["parse", POSTFIX, "."], 2),
            (["generate", POSTFIX, "--prefix", "a-b"], 2),
        ]:
            self.marten(*words, status=status)

    def test_a_wrong_call_says_what_would_do(self):
        self.assertIn("only options, so 'g'", self.marten("lsp", "g", status=2).stderr)
        self.assertIn("marten lsp [OPTION", self.marten("lsp", "--help").stdout)
        self.assertIn("'marten generate g.sablecc'", self.marten("g.sablecc", status=2).stderr)

    def test_white_space_that_the_grammar_forgot_is_explained(self):
        self.write("g", "Tokens a = 'a'; Productions s = a*;")
        for text, advice in [("a a", "match ' '"), ("a\ta", "match 9"), ("a\n", "match 10")]:
            self.assertIn(advice, self.marten("parse", "g", stdin=text, status=1).stderr)
        self.write("g", "States s, t; Tokens {s->t} a = 'a'; {s} b = ' '; Productions s = b? a;")
        self.assertNotIn("note", self.marten("parse", "g", stdin="a ", status=1).stderr)

    def test_options_go_anywhere_and_a_dash_is_standard_input(self):
        self.write("one", "1")
        done = self.marten("parse", "--format", "json", POSTFIX, "one", "-", stdin="+", status=1)
        self.assertEqual(
            [json.loads(line)["file"] for line in done.stdout.splitlines()], ["one", "<stdin>"]
        )
        self.assertEqual(self.marten("parse", POSTFIX, stdin="1").stdout, ONE)
        self.assertEqual(self.marten("parse", POSTFIX, "one", "--format=none").stdout, "")
        self.assertEqual(
            self.marten("parse", POSTFIX, "one", "--tokens").stdout, '1:1 TNumber "1"\n'
        )

    def test_colour(self):
        for option, has_colour in [("--color=always", True), ("--color=auto", False)]:
            self.assertEqual(
                "\x1b[" in self.marten("parse", POSTFIX, option, status=1).stderr, has_colour
            )

    def test_text_stays_text_in_dot(self):
        self.require("dot")
        self.write("g.sablecc", "Tokens t = [0..0xffff]+; Productions s = t;")
        graph = self.marten("parse", "g.sablecc", "--format=dot", stdin='"];\\N&lt;\n').stdout
        self.assertIn(
            "&quot;&quot;];\\N&amp;lt;\\n&quot;", self.command("dot", "-Tsvg", stdin=graph).stdout
        )


class Generating(Case):
    def contents(self, folder="out"):
        return {path.name: path.read_bytes() for path in (self.folder / folder).iterdir()}

    def test_the_same_bytes_on_every_run(self):
        self.marten("generate", DECAF, "-o", "out")
        self.marten("generate", self.write("a/decaf.sablecc", DECAF.read_text()), "-o", "b/c")
        self.assertEqual(self.contents(), self.contents("b/c"))
        self.assertEqual(set(self.contents()), {"decaf.h", "decaf.c", "marten.h", "marten.c"})

    def test_the_prefix(self):
        for name, text, prefix in [
            ("2d-shapes.txt", "", "_2d_shapes"),
            ("g", "Package a.string;", "string_"),
        ]:
            self.marten("generate", self.write(name, text), "--no-runtime", "-o", prefix)
            self.assertEqual(set(self.contents(prefix)), {f"{prefix}.h", f"{prefix}.c"})

    def test_a_failure_leaves_earlier_output_whole(self):
        self.marten("generate", POSTFIX, "-o", "out")
        before = self.contents()
        self.marten(
            "generate", self.write("postfix.sablecc", "Tokens a = b;"), "-o", "out", status=1
        )

        def fill_disk():
            resource.setrlimit(resource.RLIMIT_FSIZE, (60000, 60000))

        words = ["generate", self.write("postfix.sablecc", "Tokens a = 'a';"), "-o"]
        self.assertIn(
            "cannot write", self.marten(*words, "out", status=2, preexec_fn=fill_disk).stderr
        )
        self.marten(*words, "out/postfix.h/below", status=2)
        self.marten(*words, "/proc/marten", status=2)
        self.assertEqual(self.contents(), before)

    def test_output_to_a_full_disk(self):
        self.command("sh", "-c", f'echo 1 | "{MARTEN}" parse "{POSTFIX}" >/dev/full', status=2)


class Cases(Case):
    def test_the_examples_pass_their_cases(self):
        for grammar in [POSTFIX, DECAF]:
            self.marten("test", grammar, grammar.with_suffix(".cases"))

    def test_a_difference_is_shown_and_nothing_is_rewritten(self):
        text = f"=== one\n2\n---\n{ONE}"
        done = self.marten("test", POSTFIX, self.write("a.cases", text), status=1)
        self.assertRegex(done.stderr, r'a.cases:1:1: error(.|\n)*- .*"1"\n  \+ .*"2"\n')
        self.assertEqual(done.stdout, "0 passed, 1 failed\n")
        self.assertEqual((self.folder / "a.cases").read_text(), text)

    def test_no_expectation_and_no_case_fail(self):
        for text in ["=== one\n1\n", "=== one\n1\n---\n", "1\n"]:
            self.marten("test", POSTFIX, self.write("a.cases", text), status=1)

    def test_update_changes_only_what_differs(self):
        start = "A note.\n\n=== bare\n1 +\n---\n2:1: error\n\n==== wide\n===1\n----\n1:1: error\n"
        for line_end in ["\n", "\r\n"]:
            before = f"{start}\n=== new\n1\n\n=== old\n1\n---\nwrong\n\n=== last\n1"
            after = (
                f"{start}\n=== new\n1\n---\n{ONE}\n=== old\n1\n---\n{ONE}\n=== last\n1\n---\n{ONE}"
            )
            self.marten(
                "test", POSTFIX, self.write("a.cases", before.replace("\n", line_end)), "--update"
            )
            self.assertEqual(
                (self.folder / "a.cases").read_bytes().decode(), after.replace("\n", line_end)
            )
            self.assertEqual(self.marten("test", POSTFIX, "a.cases").stdout, "5 passed, 0 failed\n")


class Samples(Case):
    def test_they_parse_and_cover_every_class(self):
        self.assertEqual(self.marten("sample", DECAF, "--count=5", "-o", "out").stderr, "")
        trees = self.marten("parse", DECAF, *self.folder.glob("out/*")).stdout
        self.marten("generate", DECAF)
        classes = re.findall(r"\(\*in(A\w+)\)", (self.folder / "decaf.h").read_text())
        self.assertEqual(set(re.findall(r"\bA[A-Z]\w+", trees)), set(classes))

    def test_the_seed_and_the_size_count(self):
        first, again, other = (
            self.marten("sample", DECAF, "--size=400", f"--seed={n}").stdout for n in (1, 1, 2)
        )
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)
        self.assertAlmostEqual(len(first.split()), 400, delta=40)

    def test_it_says_what_lexer_states_rule_out(self):
        start = "States one, two; Tokens {one->two} a = 'a'; {two} b = 'b'; Productions s = "
        done = self.marten(
            "sample", self.write("g", start + "{good} a b | {bad} b a;"), "--count=2"
        )
        self.assertEqual(done.stdout.split(), ["ab", "ab"])
        self.assertRegex(done.stderr, "no sample uses 's.bad'.*lexer states")
        self.assertIn(
            "lexer states", self.marten("sample", self.write("g", start + "b a;"), status=1).stderr
        )

    def test_it_finds_its_way_through_ignored_tokens(self):
        bracketed = """States out, start, end;
            Tokens {out->start} open = '<'; {start->end} path = ['a'..'z']+; {end->out} close = '>';
            Ignored Tokens open, close; Productions s = path [second]:path;"""
        done = self.marten("sample", self.write("g", bracketed))
        self.assertRegex(done.stdout, r"^<[a-z]+><[a-z]+$")
        no_blanks = """Tokens name = ['a'..'z']+; gap = '#'; Ignored Tokens gap;
            Productions s = name [second]:name;"""
        done = self.marten("sample", self.write("g", no_blanks))
        self.assertRegex(done.stdout, r"^[a-z]+#[a-z]+$")


class Starting(Case):
    def test_no_standard_header_is_hidden_unnoticed(self):
        self.marten("new", "math")
        self.assertEqual(self.marten("generate", "math/math_.sablecc").stderr, "")
        done = self.marten("generate", "math/math_.sablecc", "--prefix=math")
        self.assertIn("math.h hides the standard header", done.stderr)

    def test_no_file_is_overwritten(self):
        self.write("calc/main.c", "mine")
        self.marten("new", "calc", status=2)
        self.assertEqual([path.read_text() for path in self.folder.glob("calc/*")], ["mine"])


if __name__ == "__main__":
    main()
