"""What a conflict says of its kind, its places and its remedy."""

import json

from harness import Case, main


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


if __name__ == "__main__":
    main()
