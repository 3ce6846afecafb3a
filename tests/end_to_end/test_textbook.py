"""analyze, trace and rewrite, against the answers in textbook/."""

import json

from harness import ROOT, Case, main

TEXTBOOK = ROOT / "tests" / "textbook"
POSTFIX = ROOT / "examples" / "postfix" / "postfix.sablecc"
AWKWARD = r"""S -> '\' S '}' | '%&#_^~$' | '"' '|' | [ é Ж <b> *x* | S S"""
METHODS = ["ll1", "lr0", "slr", "lalr", "lr1"]


class Textbook(Case):
    def json_of(self, *words, status=0):
        return json.loads(self.marten(*words, "--format=json", status=status).stdout)

    def test_every_expected_answer(self):
        for expected in map(json.loads, (TEXTBOOK / "expected.jsonl").read_text().splitlines()):
            grammar = TEXTBOOK / expected["grammar"]
            found = self.json_of("analyze", grammar)
            self.assertEqual(found["first"], expected["first"])
            self.assertEqual(found["follow"], expected["follow"])
            for method, counts in expected["methods"].items():
                verdict = found["methods"][method]
                self.assertEqual({key: verdict[key] for key in counts}, counts)
                self.assertEqual("reason" in verdict, counts["conflicts"] > 0)
                for sentence, reductions in expected["reductions"].items():
                    if counts["conflicts"] == 0:
                        trace = self.json_of("trace", grammar, sentence, "--method", method)
                        self.assertTrue(trace["accepted"])
                        self.assertEqual(trace["derivation"][-1], sentence)
                        self.assertEqual(
                            trace.get("reductions"), None if method == "ll1" else reductions
                        )

    def test_tables_mark_conflicts_and_name_merged_states(self):
        text = self.marten("analyze", TEXTBOOK / "lr1-not-lalr.bnf", "--method=lalr").stdout
        self.assertRegex(text, r"\n6 +X → c • +d e\n +Y → c • +d e\n")
        self.assertRegex(text, r"\n6 +6 9\n")
        self.assertRegex(text, r"\n6 +!r5/r6! +!r5/r6!\n")
        table = self.json_of("analyze", TEXTBOOK / "predictive.bnf", "--method=ll1")["table"]
        self.assertEqual(table["E'"], {"+": "2", ")": "3", "$": "3"})

    def test_a_trace_shows_steps_derivation_and_tree(self):
        done = self.marten("trace", TEXTBOOK / "lr0.bnf", "abac")
        self.assertEqual(done.stderr, "note: reading the sentence as 'a b a c'\n")
        self.assertRegex(done.stdout, r"\n3 +0 a 2 b 5 +a c \$  reduce by 4 \(B → b\)\n")
        self.assertIn("  S\n⇒ a A c\n⇒ a B a c\n⇒ a b a c\n", done.stdout)
        self.assertIn("S\n├─ a\n├─ A\n│  ├─ B\n│  │  └─ b\n│  └─ a\n└─ c\n", done.stdout)

    def test_a_trace_stops_and_says_why(self):
        for grammar, sentence, method, why in [
            ("g5.bnf", "var var", "lalr", "error: state 5 has no entry for var, only for: + * ) $"),
            ("g5.bnf", "var", "ll1", "conflict: on var, Expr can expand by 1"),
            ("predictive.bnf", "( id", "ll1", "error: expected ), but found $"),
        ]:
            trace = self.json_of(
                "trace", TEXTBOOK / grammar, sentence, "--method", method, status=1
            )
            self.assertFalse(trace["accepted"])
            self.assertIn(why, trace["steps"][-1]["action"])
        self.write("g.bnf", "S -> 'a' | 'aa' S")
        self.assertIn("put spaces", self.marten("trace", "g.bnf", "aaa", status=1).stderr)
        self.write("g.bnf", "S -> A S\nA -> ε")
        self.assertIn(
            "for ever", self.marten("trace", "g.bnf", "", "--method=lr0", status=1).stderr
        )

    def test_a_sablecc_grammar_takes_text_or_names_of_tokens(self):
        steps = [
            self.json_of("trace", POSTFIX, text)["steps"] for text in ["1+2", "number plus number"]
        ]
        self.assertEqual(steps[0], steps[1])
        self.write("g.bnf", self.marten("rewrite", POSTFIX).stdout)
        self.assertEqual(self.json_of("analyze", "g.bnf")["methods"]["ll1"], {"conflicts": 0})

    def test_quotes_need_no_spaces_around_them(self):
        for compact, spaced in [
            ('<e> ::= <e>"+"<e> | <e>"|"<e> | "x"', "<e> -> <e> + <e> | <e> '|' <e> | x"),
            ("E -> E'+'T | T\nT -> '('E')' | x", "E -> E + T | T\nT -> ( E ) | x"),
            ("E -> xE'\nE' -> +xE'|-xE'|ε", "E -> x E'\nE' -> + x E' | - x E' | ε"),
        ]:
            self.assertEqual(
                self.json_of("analyze", self.write("a.bnf", compact))["rules"],
                self.json_of("analyze", self.write("b.bnf", spaced))["rules"],
            )

    def test_a_name_with_marks_in_it_stays_whole(self):
        for name in ["a/b'c", "a*'b", 'a"b']:
            grammar = self.write("a.bnf", f'{name} -> {name} x|{name} "y" | z')
            rewritten = self.write("b.bnf", self.marten("rewrite", grammar).stdout)
            self.assertEqual(list(self.json_of("analyze", rewritten)["first"]), [name, name + "'"])

    def test_a_likely_misreading_gets_a_warning(self):
        for grammar, said in [
            ("Term -> Factr\nFactor -> id", "did you mean 'Factor'"),
            ("<expr> ::= <exp> + a | a", "did you mean '<expr>'"),
            ("S -> A B\nA -> a", "'B' has no rule"),
            ("S -> a S", "'S' derives no sentence"),
            ("S -> a\nB -> b", "2:1: warning: 'B' cannot be reached"),
        ]:
            self.assertIn(said, self.marten("analyze", self.write("g.bnf", grammar)).stderr)
        self.write(
            "g.bnf", "S -> { S ; } | S S * | ( S ) * S | 'eps' | 'B' | Number\nNumber -> number"
        )
        for grammar in ["g.bnf", *TEXTBOOK.glob("*.bnf")]:
            self.assertNotIn("warning", self.marten("analyze", grammar).stderr)

    def outputs(self, name):
        self.write("awkward.bnf", AWKWARD)
        yield self.marten("analyze", "awkward.bnf", "--method=lr1", f"--format={name}").stdout
        yield self.marten("analyze", POSTFIX, f"--format={name}").stdout
        yield self.marten("trace", "awkward.bnf", '\\ " | }', f"--format={name}").stdout

    def test_latex_compiles(self):
        self.require("pdflatex")
        for text in self.outputs("latex"):
            log = self.command("pdflatex", "-interaction=nonstopmode", self.write("a.tex", text))
            self.assertNotIn("Overfull", log.stdout)
            # One run is enough only if no width is left for LaTeX to measure.
            self.assertNotRegex(text, r"\|[lr]\|")

    def test_dot_draws(self):
        self.require("dot")
        pictures = [self.command("dot", "-Tsvg", stdin=text).stdout for text in self.outputs("dot")]
        self.assertIn("&lt;b&gt;", pictures[0])
        self.assertIn("&#39;0&#39;..&#39;9&#39;", pictures[1])

    def test_markdown_is_escaped(self):
        text = next(self.outputs("markdown"))
        self.assertIn('| 3 | S → " \\| |\n| 4 | S → \\[ é Ж \\<b\\> \\*x\\* |', text)


if __name__ == "__main__":
    main()
