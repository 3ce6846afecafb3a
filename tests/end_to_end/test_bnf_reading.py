"""How .bnf files are read, against textbook/readings.txt, and how the output follows them."""

import json
import re

from harness import ROOT, Case, main

READINGS = ROOT / "tests" / "textbook" / "readings.txt"


def in_one_line(rules):
    text, last = "", None
    for rule in rules[1:]:
        text += " |" if rule["left"] == last else f" ⏎ {rule['left']} →"
        text += " " + (" ".join(rule["right"]) or "ε")
        last = rule["left"]
    return text[3:]


class Reading(Case):
    def reading(self, text):
        done = self.marten("analyze", self.write("g.bnf", text), "--format=json", status=None)
        said = re.findall(r"(?m)^g.bnf\S* (?:error|warning): (.*)", done.stderr)
        return done.stdout and in_one_line(json.loads(done.stdout)["rules"]), said

    def test_each_habit_and_what_only_looks_like_it(self):
        for case in READINGS.read_text().split("\n\n")[1:]:
            typed, *lines = case.strip("\n").split("\n")
            with self.subTest(typed):
                rules, said = self.reading(typed.replace("⏎", "\n"))
                self.assertEqual(rules, "".join(line[2:] for line in lines if line[0] == "="))
                expected = [line[2:] for line in lines if line[0] == "!"]
                self.assertEqual(len(said), len(expected), said)
                for message, start in zip(said, expected):
                    self.assertTrue(message.startswith(start), message)

    def test_columns_are_in_the_order_of_the_header(self):
        grammar = self.write("g.bnf", "V_T = {a, b, c, d}\nS -> c S | x | a b")
        table = self.marten("analyze", grammar, "--method=ll1").stdout
        self.assertIn("nonterminal  a  b  c  x  $\n", table)

    def test_a_guess_is_told(self):
        for typed, note in [
            ("S -> aA, A -> b", "reading several rules from one line"),
            ("S -> a S | b;\nS -> c;", "reading a closing ';' as the end of its rule"),
            ("S -> a S / ∈", "reading '/' as '|'"),
            ("S -> a S | eps", "reading 'eps' as the empty string"),
            ("S' -> S #\nS -> a", "reading '#' as the end of the input"),
            ("S -> a  // the only one", "reading '//' as the start of a comment"),
            ("L -> id { , id }", "reading EBNF as L' → , id L' | ε"),
            ("1. S -> a | b", "numbering the rules afresh"),
        ]:
            self.assertIn(
                f"note: {note}", self.marten("analyze", self.write("g.bnf", typed)).stderr
            )

    def test_the_output_has_the_habits_of_the_file_but_json_has_not(self):
        self.write("g.bnf", "(0) Z → S #\n(10) S → a S\n(20) S → λ")
        text = self.marten("analyze", "g.bnf", "--method=slr").stdout
        self.assertRegex(text, r"\n0 +Z → S\n10 +S → a S\n20 +S → λ\n")
        self.assertRegex(text, r"\nS +yes +a λ +#\n")
        self.assertRegex(text, r"\n2 +s2 +r20 +3\n")
        trace = self.marten("trace", "g.bnf", "a#", "--method=ll1").stdout
        self.assertRegex(trace, r"\n3 +# S +#  expand by 20 \(S → λ\)\n")
        self.assertEqual(self.marten("rewrite", "g.bnf").stdout, "S' -> S #\nS -> a S | λ\n")
        found = json.loads(self.marten("analyze", "g.bnf", "--method=ll1", "--format=json").stdout)
        self.assertEqual(found["first"], {"S": ["a", "ε"]})
        self.assertEqual(found["table"], {"S": {"a": "1", "$": "2"}})

    def test_the_header_may_name_the_start(self):
        for header in ["S = B\n", "G[B]:\n", "G = ({A, B}, {a}, P, B)\n", "%start B\n"]:
            self.write("g.bnf", header + "A -> a\nB -> A A")
            self.marten("trace", "g.bnf", "a a")

    def test_ebnf_stays_ll1(self):
        self.write("g.bnf", 's = [ "-" ] t { ( "+" | "-" ) t } .\nt = ( "a" | "(" s ")" )+ "!"? .')
        self.marten("trace", "g.bnf", "--method=ll1", "--", "- a a ! + ( a ) a")
        self.assertRegex(self.marten("analyze", "g.bnf").stdout, r"\nLL\(1\) +yes")

    def test_plain_rewrite_factors_a_grammar_that_has_no_sentence(self):
        self.write("g.bnf", "S → if e then S else S | if e then S")
        self.assertEqual(
            self.marten("rewrite", "g.bnf").stdout, "S -> if e then S S'\nS' -> else S | ε\n"
        )


if __name__ == "__main__":
    main()
