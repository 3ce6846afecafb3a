"""What a conflict says of its kind, its places and its remedy."""

import json
import re

from harness import ROOT, Case, main


class Conflicts(Case):
    def errors(self, productions):
        """Each error as one text: its message and its notes."""
        grammar = self.write("g", f"Tokens id = 'a';\nProductions {productions}")
        done = self.marten("check", grammar, "--format=json", status=1)
        return [
            "\n".join([error["message"], *(note["message"] for note in error["notes"])])
            for error in json.loads(done.stdout)["errors"]
        ]

    def test_it_counts_the_tokens_that_are_needed(self):
        for count in [2, 3, 5]:
            common = " ".join(["'.'"] * (count - 1))
            [said] = self.errors(
                f"s = {{x}} x {common} '!' | {{y}} y {common} '?';"
                "x = {one} id | {more} '-' x; y = {one} id | {more} '-' y;"
            )[:1]
            self.assertIn(f"it takes {count} tokens of lookahead", said)
            self.assertIn(f"both can go on with '{' '.join('.' * (count - 1))}'", said)

    def test_it_says_when_nesting_needs_more(self):
        for inner, grows in [("'(' x ')'", True), ("'-' x", False)]:
            [said] = self.errors(
                f"s = {{x}} '(' x ')' '!' | {{y}} '(' y ')' '?'; x = {{one}} id | {{in}} {inner};"
                f"y = {{one}} id | {{in}} {inner.replace('x', 'y')};"
            )[:1]
            self.assertRegex(said, r"it takes \d tokens")
            self.assertEqual("and more where it is nested" in said, grows)

    def test_it_advises_the_prefer_lines_of_lua(self):
        text = (ROOT / "examples/languages/lua/lua.sablecc").read_text()
        lines = re.findall(r"(?m)^ *(Prefer [^;]*;)", text)
        self.write("g", re.sub(r"(?m)^ *Prefer [^;]*;", "", text))
        said = self.marten("check", "g", status=1).stderr
        self.assertGreaterEqual(len(lines), 2)
        self.assertCountEqual(re.findall(r"Prefer \S+ Over \S+;", said), lines)
        self.assertNotIn("lookahead", said)

    def test_an_example_is_no_longer_for_inlining(self):
        [said] = self.errors("all = s*; s = {return} '^' id? | {id} id;")
        self.assertIn("two trees: ^ • a\n", said)

    def test_a_list_of_what_can_be_empty_is_one_fault(self):
        [said] = self.errors("all = block*; block = s*; s = id ';';")
        self.assertIn("'block' can be empty, so a list", said)
        self.assertNotIn("Right", said)

    def test_no_prefer_is_advised_where_each_side_has_its_own_input(self):
        [said] = self.errors(
            "e = {cast} '(' t ')' '-'? id | {in} '(' v ')' ('-' id)?;"
            "t = id; v = {id} id | {not} '!' v;"
        )
        self.assertRegex(
            said, r"Prefer would not do, as '\( a \) a ...' needs the first and '\( a \)' the"
        )
        self.assertNotIn("Over", said)

    def test_prefer_is_advised_for_the_side_that_loses_nothing(self):
        for wide, narrow in ["xy", "yx"]:
            [said] = self.errors(
                f"""s = {{wide}} {wide} '.' '!'? | {{narrow}} {narrow} '.';
                x = {{id}} id | {{more}} '-' x; y = {{id}} id | {{more}} '+' y;"""
            )
            self.assertIn(f"Prefer {wide}.id Over {narrow}.id;", said)

    def test_no_prefer_is_advised_that_leaves_its_loser_no_place(self):
        [said] = self.errors("s = {x} x | {y} y; x = id; y = id;")
        self.assertNotIn("Prefer", said)

    def test_advice_names_the_input_that_it_costs(self):
        [said] = self.errors("all = s*; s = {return} '^' id? | {set} id '=' | {id} id;")
        self.assertIn("Right s.return;\n      // But '^ a = ...' is then a syntax error.", said)
        [said] = self.errors("s = {if} '?' s (':' s)? | {id} id;")
        self.assertNotIn("syntax error", said)

    def test_operators_in_productions_of_their_own_are_to_be_ranked_in_one(self):
        said = "".join(
            self.errors("e = {x} add | {y} mul | {id} id; add = e '+' [r]:e; mul = e '*' [r]:e;")
        )
        self.assertIn("as alternatives of 'e', and rank those", said)
        self.assertNotIn("Prefer", said)

    def test_an_argument_that_starts_with_an_operator(self):
        said = self.errors("e = {apply} e [r]:e | {sub} e '-' [r]:e | {minus} '-' e | {id} id;")
        self.assertIn("the argument of 'e.apply' can start with '-'", said[0])

    def test_a_lambda_reaches_far_and_an_if_stops_at_a_semicolon(self):
        said = self.errors("e = {f} '(' ')' '=>' e | {add} e '+' [r]:e | {then} e ';' [r]:e | id;")
        self.assertIn("Left e.add;\n      Right e.f;\n      Left e.then;", said[0])

    def test_productions_that_match_the_same_have_one_remedy(self):
        [said] = self.errors(
            """s = {x} x+ '!' | {y} y+ '?' | {z} z+ '.';
            x = {a} id | {b} '-'; y = {a} id | {b} '-'; z = {a} id | {b} '-';"""
        )
        self.assertIn("even 20 tokens of lookahead do not tell", said)
        self.assertIn("one production in the places of 'x', 'y' and 'z'", said)
        self.assertNotIn("Prefer", said)

    def test_two_remedies_are_two_errors(self):
        errors = self.errors(
            """s = {a} list ',' '!' | {b} list ':' '!';
            list = {one} id | {comma} id ',' list | {colon} id ':' list;"""
        )
        self.assertEqual(["'list.one' ends" in said for said in errors], [True, True])

    def test_groups_lists_and_quoted_tokens_are_named_as_written(self):
        [said] = self.errors("s = {a} id (',' id)* '!' | {b} id ([x]:',' id)* '?';")
        self.assertIn("the group (',' id) in 's.a' ends or the group ([x]:',' id) in 's.b'", said)
        [said] = self.errors("s = '!' (id Separator ',')* [b]:(',' id)?;")
        self.assertIn("the list (id Separator ',')* in 's' takes another item", said)
        said = self.errors("s = [a]:(id '!')* [b]:(id '!')*;")[0]
        self.assertEqual(
            len({line.split(" ", 1)[1] for line in said.split("\n") if "dot" in line}), 2
        )

    def test_a_long_group_is_cut_short(self):
        signs = " | ".join(f"'{letter}{letter}'" for letter in "bcdefghijklmnop")
        said = self.errors(f"s = ({signs} | id) | {{other}} id;")[0]
        self.assertIn("'hh' | ...) in 's' ends", said)

    def test_no_rank_is_advised_for_operators_of_several_levels(self):
        grammar = "e = {binary} e op [r]:e | {id} id; op = {plus} '+' | {other} "
        self.assertIn("Left e.binary;", self.errors(grammar + "'-';")[0])
        [said] = self.errors(grammar + "'*';")
        self.assertIn("takes its operator from 'op'", said)
        self.assertNotIn("Left", said)

    def test_application_binds_tightest(self):
        said = self.errors("e = {add} e '+' [r]:e | {apply} e [r]:e | {id} id;")[0]
        self.assertIn("Left e.apply;\n      Left e.add;", said)

    def test_no_prefer_is_advised_for_a_circle(self):
        for said in self.errors("s = e; e = {id} id | {not} '!'? e;"):
            self.assertIn("'e.not' can be just another 'e'", said)
            self.assertNotIn("Prefer", said)

    def test_a_conflict_that_only_a_root_reaches(self):
        self.write("g", "Tokens id = 'a'; Root e; Productions s = id; e = {add} e '+' [r]:e | id;")
        self.assertIn("two trees: a + a • + a", self.marten("check", "g", status=1).stderr)

    def test_an_ambiguity_stops_costly_inlining(self):
        options = " ".join(f"[x{number}]:x" for number in range(7))
        errors = self.errors(
            f"""s = {{long}} {options} '.' | {{near}} id [b]:id '!' | {{a}} '#' a | {{b}} '#' b;
            x = {{a}} id | {{b}} '-' | {{c}} '+'; a = id; b = id;
            {"".join(f"p{n} = id? [b]:id? [c]:id? [d]:id? [e]:id?;" for n in range(20))}"""
        )
        self.assertEqual(len(errors), 1)
        self.assertIn("two trees: # a •", errors[0])
        self.assertIn("there may be more conflicts", errors[0])

    def test_inlining_goes_on_where_precedence_may_settle_the_ambiguity(self):
        options = " ".join(f"[x{number}]:x" for number in range(7))
        grammar = f"""Tokens id = 'a'; Productions
            s = {{long}} {options} '.' | {{near}} id [b]:id '!' | {{a}} '#' a '.' | {{b}} '#' b '.'
              | {{c}} '#' b '.' '.';
            x = {{a}} id | {{b}} '-' | {{c}} '+'; a = id; b = id;
            Precedence Prefer s.a Over s.b;"""
        self.assertIn("AAS", self.marten("parse", self.write("g", grammar), stdin="#a.").stdout)


if __name__ == "__main__":
    main()
