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

    def test_programs(self):
        self.marten("test", "statements.sablecc", "statements.cases", cwd=MESSAGES)

    def test_a_message_has_its_line_a_caret_and_notes(self):
        done = self.marten(
            "parse", MESSAGES / "statements.sablecc", stdin="a = 1\n\tb = 2;", status=1
        )
        self.assertEqual(
            done.stderr.splitlines()[:6],
            [
                "<stdin>:2:1: error: no token starts with the character '\\t'; "
                "expected '+', '*', '/', '&&', ';' or ','",
                "    2 |         b = 2;",
                "      | ^~~~~~~~",
            ],
        )
        self.assertIn('TSemi ";" (inserted)', done.stdout)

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
