"""Prefer, lines that settle nothing, and the inlining of single alternatives."""

import json

from harness import Case, main, shape

TOKENS = "Tokens id = ['a'..'z'] | ['A'..'Z']; blank = ' '; Ignored Tokens blank;\n"

CALLS = """Productions block = stmt*;
  stmt = {call} call | {set} id '=' exp;
  exp = {prefix} prefix;
  prefix = {name} id | {call} call | {nested} '(' exp ')';
  call = {arguments} prefix args;
  args = {some} '(' exp ')';
Precedence """

ARRAYS = """Productions all = stmt*;
  stmt = {declare} type id ';' | {store} [to]:exp '=' exp ';';
  type = {class} id | {array} type '[' ']';
  exp = {name} id | {index} exp '[' [at]:exp ']' | {add} exp '+' [r]:exp | {mul} exp '*' [r]:exp;
Precedence Left exp.index; Left exp.mul; Left exp.add;"""


class Prefer(Case):
    def trees(self, grammar, *inputs):
        """Each line must settle something. None stands for an input that is refused."""
        self.write("g", TOKENS + grammar)
        self.marten("check", "g", "--werror", "-Wno-unused-production")
        files = [self.write(f"{number}.txt", text) for number, text in enumerate(inputs)]
        lines = self.marten("parse", "g", *files, "--format=json", status=None).stdout.splitlines()
        results = map(json.loads, lines)
        return [None if result["errors"] else shape(result["tree"]) for result in results]

    def said(self, grammar, status):
        return self.marten("check", self.write("g", TOKENS + grammar), status=status).stderr

    def test_a_shift_against_a_reduction_of_another_production(self):
        grammar = """Productions s = {go} id | {short} short | {long} long;
            short = '?' s; long = '?' s ':' [no]:s; Precedence Prefer """
        [tree] = self.trees(grammar + "long Over short;", "? ? a : b")
        self.assertEqual(tree, "AShortS(AShort(ALongS(ALong(AGoS(a) AGoS(b)))))")
        [tree] = self.trees(grammar + "short Over long;", "? ? a : b")
        self.assertEqual(tree, "ALongS(ALong(AShortS(AShort(AGoS(a))) AGoS(b)))")

    def test_a_call_goes_on_whichever_of_its_alternatives_is_named(self):
        for winner in ["prefix.call", "call.arguments", "args.some"]:
            lines = f"Prefer {winner} Over stmt.call; Prefer call.arguments Over exp.prefix;"
            for tree in self.trees(CALLS + lines, "f(a)(b)(c)", "x = f(a)(b)"):
                self.assertEqual(tree.count("Stmt"), 1, winner)

    def test_it_settles_no_other_conflict(self):
        said = self.said(CALLS + "Prefer prefix.call Over stmt.call;", 1)
        self.assertIn("'exp.prefix' ends", said)
        self.assertNotIn("'stmt.call' ends", said)
        self.assertNotIn("settles nothing", said)

    def test_a_reduction_must_beat_each_other_one(self):
        grammar = """Productions s = {x} x | {y} y | {z} z; x = id; y = id; z = id;
            Precedence Prefer y Over x; Prefer """
        self.assertEqual(self.trees(grammar + "y Over z;", "a"), ["AYS(AY(a))"])
        self.assertIn("conflict", self.said(grammar + "x Over z;", 1))

    def test_through_groups_options_and_lists(self):
        text = "! a b"
        for tail in ["id+", "(id [b]:id?)", "id [b]:id?", "(id ({x} '#' | id)*)", "(id)+"]:
            grammar = f"""Productions s = {{short}} '!' first id | {{long}} '!' {tail};
                first = id; Precedence Prefer """
            self.assertRegex(self.trees(grammar + "s.long Over first;", text)[0], "^ALongS", tail)
            self.assertRegex(self.trees(grammar + "first Over s.long;", text)[0], "^AShortS", tail)

    def test_a_list_counts_for_the_alternative_that_it_is_in_there(self):
        grammar = """Productions s = {a} '1' id+ | {b} '1' one | {c} '2' id+ | {d} '2' one;
            one = id; Precedence Prefer s.a Over one;"""
        self.assertIn("conflict", self.said(grammar, 1))
        trees = self.trees(grammar + "Prefer s.c Over one;", "1 a", "2 a")
        self.assertEqual(trees, ["AAS([a])", "ACS([a])"])

    def test_through_inlining(self):
        grammar = """Productions s = {x} x '.' | {y} y '.' | {z} y '.' '.'; x = id; y = id;
            Precedence Prefer s.x Over s.y;"""
        self.assertEqual(self.trees(grammar, "a.", "a.."), ["AXS(AX(a))", "AZS(AY(a))"])

    def test_an_alternative_that_must_be_inlined_for_another_conflict(self):
        grammar = CALLS.replace("{set} id", "{mark} call '!' '.' | {bang} '!' '!' | {set} id")
        grammar = grammar.replace("stmt*", "stmt [next]:stmt?")
        grammar += "Prefer prefix.call Over stmt.call; Prefer call.arguments Over exp.prefix;"
        trees = self.trees(grammar, "f(a)(b)(c)", "f(a)(b)!.", "f(a)(b)!!")
        self.assertEqual([tree.count("Stmt") for tree in trees], [1, 1, 2])

    def test_merged_states_do_not_widen_it(self):
        grammar = """Productions s = {a} '1' x '.' | {b} '1' y '.' | {c} '2' x ',' | {d} '2' y '.';
            x = id; y = id; Precedence Prefer x Over y;"""
        self.assertEqual(self.trees(grammar, "1a.", "2a."), ["AAS(AX(a))", "ADS(AY(a))"])

    def test_a_parser_that_would_not_stop_is_refused(self):
        for grammar in [
            "s = {more} n s '.' | {end} id; n = {no} | {yes} n '!';"
            "Precedence Prefer n.no Over s.end; Prefer n.no Over n.yes;",
            "s = a; a = {b} b | {id} id; b = a; Precedence Prefer b Over s;",
        ]:
            self.assertIn("conflict", self.said("Productions " + grammar, 1))
        self.assertIn("might never stop", self.said("Productions " + grammar, 1))

    def test_a_rank_settles_an_alternative_against_its_own_list_or_group(self):
        grammar = "Productions all = s*; s = {many} '!' id* | {one} id; Precedence Right s.many;"
        self.assertEqual(self.trees(grammar, "! a b"), ["AAll([AManyS([a b])])"])
        grammar = "Productions e = {id} id | {more} e ('+' e | '-' e); Precedence Left e.more;"
        self.assertRegex(self.trees(grammar, "a+b-c")[0], r"^AMoreE\(AMoreE")

    def test_a_rank_reaches_through_a_production_that_ends_its_alternative(self):
        grammar = """Productions e = {id} id | {add} e '+' [r]:e | {like} e '~' [r]:e escape?;
            escape = '#' e; Precedence Left e.add; Left e.like; Prefer escape Over e.like;"""
        first, second = self.trees(grammar, "a~b#c+d", "a~b#c~d")
        self.assertIn("AEscape(AAddE", first)
        self.assertRegex(second, r"^ALikeE\(ALikeE")

    def test_lines_that_settle_nothing(self):
        said = self.said(
            """Productions e = {add} e '+' [r]:e | {id} id | {nested} '(' e ')';
            Precedence Left e.add;
            Left e.id;
            Prefer e.nested Over e.add;""",
            0,
        )
        self.assertRegex(said, r"g:4:\d+: warning: this line settles nothing: 'e.id'")
        self.assertRegex(said, r"g:5:\d+: warning: this line settles nothing: 'e.nested'")
        self.assertEqual(said.count("-Wunused-precedence"), 2)

    def test_a_loser_that_is_left_with_no_place(self):
        for productions, is_lost in [
            ("s = {x} x | {y} y; x = id; y = id;", True),
            ("s = {x} x | {y} y | {more} y '!'; x = id; y = id;", False),
            ("s = {x} x '!' '?' | {y} y; x = id; y = id '!' '?';", True),
            ("s = {x} x '!' '?' | {y} y | {more} '#' y; x = id; y = id '!' '?';", False),
        ]:
            said = self.said(f"Productions {productions} Precedence Prefer x Over y;", 0)
            self.assertEqual("'y' loses wherever it could stand" in said, is_lost, productions)

    def test_an_array_type_against_an_index(self):
        self.assertEqual(
            self.trees(ARRAYS, "F[][] x;", "a[i] = b + c * d[e] + f;"),
            [
                "AAll([ADeclareStmt(AArrayType(AArrayType(AClassType(F))) x)])",
                "AAll([AStoreStmt(AIndexExp(ANameExp(a) ANameExp(i)) AAddExp(AAddExp(ANameExp(b) "
                "AMulExp(ANameExp(c) AIndexExp(ANameExp(d) ANameExp(e)))) ANameExp(f)))])",
            ],
        )


if __name__ == "__main__":
    main()
