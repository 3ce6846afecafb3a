"""Puts wrong separators into whole grammars: each must be named where it stands."""

import json
import random
import re

from harness import ROOT, Case, main

LEXEME = re.compile(r"//[^\n]*|/\*.*?\*/|'''|'[^'\n]+'|\w+|->|\.\.|\S", re.S)
SEPARATORS = [";", "|", ",", ".", ":", "="]


class Separators(Case):
    def test_a_wrong_one_is_the_first_error(self):
        chance = random.Random(1)
        for path in "tests/notation/every_construct.sablecc", "examples/postfix/postfix.sablecc":
            text = (ROOT / path).read_text()
            self.marten("check", ROOT / path, "--werror")
            places = [sign for sign in LEXEME.finditer(text) if sign[0] in [*SEPARATORS, "->"]]
            for sign in chance.sample(places, min(len(places), 30)):
                wrong = chance.choice([other for other in SEPARATORS if other != sign[0]])
                # A ',' for a '->' can be read, as a list of states.
                wrong = ";" if (sign[0], wrong) == ("->", ",") else wrong
                self.write("g", text[: sign.start()] + wrong + text[sign.end() :])
                said = self.marten("check", "g", "--format=json", status=1)
                first = json.loads(said.stdout)["errors"][0]
                line = text.count("\n", 0, sign.start()) + 1
                column = sign.start() - text.rfind("\n", 0, sign.start())
                self.assertEqual((first["line"], first["column"]), (line, column), said.stderr)

    def test_a_production_is_not_taken_for_a_title(self):
        self.write("g", "Productions s = tokens;\ntokens {. s} = 'x';")
        self.assertRegex(self.marten("check", "g", status=1).stderr, "^g:2:9: error")

    def test_a_broken_production_causes_no_error_above_it(self):
        for above in [
            "exp = ('(' term ')' {-> term} | '[' exp ']' {-> exp}) | {x} 'x';",
            "exp = {add} exp '+' term | 'x' | term;",
            "exp = {pair} '<' [item]:exp '>' | low; low {-> exp} = {pair} [item]:term '!';",
        ]:
            self.write("g", f"Productions {above}\nterm {{-> exp}} = {{y}} 'y';")
            self.marten("check", "g")
            self.write("g", f"Productions {above}\nterm {{-> exp}} = {{y}} 'y' : 'z';")
            said = self.marten("check", "g", "--format=json", status=1)
            self.assertEqual([each["line"] for each in json.loads(said.stdout)["errors"]], [2])


if __name__ == "__main__":
    main()
