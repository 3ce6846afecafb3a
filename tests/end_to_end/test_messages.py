"""Pins what Marten says of mistakes: those in pitfalls/, and those in messages/."""

import csv
import json
import os
import re

from harness import ROOT, Case, main

PITFALLS = ROOT / "tests" / "pitfalls"
MESSAGES = ROOT / "tests" / "messages"


def without_source_lines(text):
    return re.sub(r"(?m)^ +\d* \|.*\n", "", text)


class Messages(Case):
    def check_pitfall(self, name, verdict, places, words):
        options = {"cwd": PITFALLS, "status": int(verdict == "error")}
        checked = self.marten("check", f"{name}.sablecc", "--format=json", **options)
        said = checked.stderr
        if verdict == "warning":
            self.assertTrue(json.loads(checked.stdout)["warnings"])
            self.marten("check", f"{name}.sablecc", "--werror", cwd=PITFALLS, status=1)
        if places:
            options["status"] = int(places != "none")
            parsed = self.marten(
                "parse", f"{name}.sablecc", f"{name}.txt", "--format=json", **options
            )
            errors = json.loads(parsed.stdout[parsed.stdout.rindex('"errors": ') + 10 : -2])
            found = " ".join(f"{error['line']}:{error['column']}" for error in errors)
            self.assertEqual(found or "none", places)
            said += parsed.stderr
        for word in words.split():
            self.assertIn(word, without_source_lines(said).replace(name, ""))

    def test_pitfalls(self):
        with open(PITFALLS / "expected.tsv") as table:
            rows = list(csv.reader(table, delimiter="\t", quoting=csv.QUOTE_NONE))[1:]
        self.assertEqual(len(rows), len(list(PITFALLS.glob("*.sablecc"))))
        for row in rows:
            with self.subTest(row[0]):
                self.check_pitfall(*row[:4])

    def test_grammars(self):
        path = MESSAGES / "grammars.txt"
        found, *cases = path.read_text().split("\n=== ")
        for case in cases:
            title, grammar = case.split("\n---\n")[0].split("\n", 1)
            said = self.marten("check", self.write("g", grammar), "--werror", status=1).stderr
            found += f"\n=== {title}\n{grammar}\n---\n{said}"
        if os.environ.get("UPDATE"):
            path.write_text(found)
        self.assertEqual(found, path.read_text())

    def test_the_suggested_precedence_settles_the_conflicts(self):
        cases = (MESSAGES / "grammars.txt").read_text().split("\n=== ")
        pattern = (
            r"(?s)\n(.*?)(?:Precedence.*?)?\n---\n.*?such as:\n(    Precedence(?:\n {6}[^\n]*)+)"
        )
        mended = [match for case in cases if (match := re.search(pattern, case))]
        self.assertGreaterEqual(len(mended), 3)
        for match in mended:
            self.marten("check", self.write("g", f"{match[1]}\n{match[2]}"))
        drawn = self.marten("parse", "g", stdin="ififgoelsego").stdout
        self.assertRegex(drawn, r"(?s)ASomeElsePart.*\n└─ else_part: ANoneElsePart")

    def test_another_kind_of_file_gets_one_error(self):
        for name, advice in [("g.bnf", "analyze"), ("g.cases", "GRAMMAR CASES")]:
            said = self.marten("check", self.write(name, "E -> E' + T\nT -> @"), status=1).stderr
            self.assertEqual(said.count("error"), 1)
            self.assertIn(advice, said)

    def test_programs(self):
        cases = (MESSAGES / "statements.cases").read_text()
        self.marten("test", MESSAGES / "statements.sablecc", self.write("c", cases), "--update")
        self.assertEqual((self.folder / "c").read_text(), cases)

    def test_a_stored_list_of_expected_tokens_may_be_reworded(self):
        for stored, status in [
            ("1:5: error: missing name; expected name", 0),
            ("1:4: error: missing name; expected name", 1),
            ("1:5: error: something else", 1),
        ]:
            self.write("c", f"=== a\na = ;\n---\n{stored}\n")
            self.marten("test", MESSAGES / "statements.sablecc", "c", status=status)

    def test_a_message_has_its_line_a_caret_and_notes(self):
        done = self.marten(
            "parse", MESSAGES / "statements.sablecc", stdin="a = 1\n\tb = 2;", status=1
        )
        self.assertEqual(
            done.stderr.splitlines()[:6],
            [
                "<stdin>:2:1: error: no token starts with the character '\\t'",
                "    2 |         b = 2;",
                "      | ^~~~~~~~",
                "note: to skip tabs, match 9 in a token that is in 'Ignored Tokens'",
            ],
        )
        self.assertIn('TSemi ";" (inserted)', done.stdout)

    def test_repairs_prefer_slips_and_point_at_causes(self):
        grammar = """Tokens while = 'while'; fun = 'fun'; print = 'print'; name = ['a'..'z']+;
              plus = '+'; same = '=='; is = '='; semi = ';'; open = '{'; close = '}';
              blank = ' ' | 10;
            Ignored Tokens blank;
            Productions all = s*; test = {sum} name plus [r]:name | {same} name same [r]:name;
              s = {while} while test open s* close | {fun} fun name test open s* close
                | {print} print name semi | {set} name is [r]:name semi;"""
        self.write("g", grammar)
        for text, said in [
            ("whlie a + b { }", "'whlie'; did you mean 'while'?"),
            ("pritn a;", "'pritn'; did you mean 'print'?"),
            ("while a = b { }", "'='; did you mean '=='?"),
            ("a = fun;", "'fun' is a keyword"),
            ("while a + b {\nwhile a + b { }\n", "for the '{' of line 1"),
        ]:
            self.assertIn(said, self.marten("parse", "g", stdin=text, status=1).stderr)

    def test_repair_can_be_turned_off_and_errors_capped(self):
        grammar = (MESSAGES / "statements.sablecc").read_text()
        for options, count, has_tree in [
            ([], 3, True),
            (["--max-errors=3"], 3, True),
            (["--max-errors=2"], 2, False),
            (["--no-repair"], 1, False),
        ]:
            result = self.parse_both(grammar, ["a = ;\nb = @ 1;\nc 3;"], *options)[0]
            self.assertEqual([error["line"] for error in result["errors"]], [1, 2, 3][:count])
            self.assertEqual(result["tree"] is not None, has_tree)
            self.assertEqual(
                result["errors"][0]["expected"], ["TName", "TNumber", "TString", "TLPar"]
            )


if __name__ == "__main__":
    main()
