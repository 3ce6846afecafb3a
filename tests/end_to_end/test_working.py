"""analyze --steps and --token, ambiguity, and traces with choices and nonterminals."""

import itertools
import json
import random
import re
from collections import defaultdict

from harness import ROOT, Case, main

TEXTBOOK = ROOT / "tests" / "textbook"
DANGLING = TEXTBOOK / "dangling-else.bnf"
NESTED = "if expr then if expr then other else other"


def random_grammar(generator):
    def right():
        return " ".join(generator.choices("SABabc", k=generator.randint(0, 3)))

    return "".join(f"{left} -> {right()} | {right()}\n" for left in "SAB")


class Working(Case):
    def json_of(self, *words, status=0):
        return json.loads(self.marten(*words, "--format=json", status=status).stdout)

    def test_the_steps_add_up_to_the_results_with_nothing_twice(self):
        generator = random.Random(2)
        for method in ["lalr", "lr1"] * 12:
            self.write("g.bnf", random_grammar(generator))
            found = self.json_of("analyze", "g.bnf", "--steps", "--method", method)
            tables = [block["table"] for block in found["steps"] if "table" in block]
            gains = defaultdict(list)
            for table in tables:
                for row in table[1:] if table[0][0] == "round" else []:
                    gains[row[1]] += row[2].split() if table[0][1] == "set" else ["ε"]
            for name in found["first"]:
                self.assertEqual(
                    sorted(gains[f"FIRST({name})"] + gains[name]), found["first"][name]
                )
                self.assertEqual(sorted(gains[f"FOLLOW({name})"]), found["follow"][name])
            item_tables = [table[1:] for table in tables if table[0][0] == "item"]
            self.assertEqual(len(item_tables), len(found["states"]))
            for table, state in zip(item_tables, found["states"]):
                lookaheads = []
                for item, members, _ in table:
                    lookaheads += [[]] if item else []
                    lookaheads[-1] += members.split()
                self.assertEqual(
                    list(map(sorted, lookaheads)), [item["lookaheads"] for item in state["items"]]
                )

    def test_each_step_has_its_reason(self):
        text = self.marten("analyze", TEXTBOOK / "predictive.bnf", "--steps", "--method=ll1").stdout
        self.assertRegex(text, r"\n3 +FIRST\(E\) +\( id +1 \(E → T E'\) +E can start with T, and")
        self.assertRegex(text, r"\n2 +FOLLOW\(T\) +\) +1 .* E' is nullable, so T can end the rule")
        self.assertRegex(text, r"\nM\[E', \)\] +3 .* is empty, and \) is in FOLLOW\(E'\)\n")
        text = self.marten(
            "analyze", TEXTBOOK / "assignment.bnf", "--steps", "--method=lalr"
        ).stdout
        self.assertRegex(text, r"\nL → • a R +=  +closure of S → • L = R, with FIRST\(= R\)\n +\$ ")
        self.assertRegex(text, r"\na +s4 +goto gives \[L → a • R\], which is state 4\n")

    def test_two_trees_prove_an_ambiguity(self):
        self.assertIn(f"has two trees: {NESTED}\n", self.marten("analyze", DANGLING).stdout)
        generator = random.Random(3)
        proofs = 0
        for _ in range(12):
            found = self.json_of("analyze", self.write("g.bnf", random_grammar(generator)))
            proof = found.get("ambiguity", {"derivations": []})
            proofs += "sentence" in proof
            for forms in proof["derivations"]:
                self.assertEqual([forms[0], forms[-1]], ["S", proof["sentence"]])
                for before, after in zip(forms, forms[1:]):
                    head, left, tail = re.match("(.*?)([SAB])(.*)", before).groups()
                    rights = [rule["right"] for rule in found["rules"] if rule["left"] == left]
                    choices = [head.split() + right + tail.split() for right in rights]
                    self.assertIn(after.replace("ε", "").split(), choices)
        self.assertGreater(proofs, 2)
        self.write("g.bnf", "S -> A x y | B x z\nA -> a\nB -> a")
        self.assertIn("No sentence with two trees", self.marten("analyze", "g.bnf").stdout)
        self.assertNotIn("Ambig", self.marten("analyze", TEXTBOOK / "lr1-not-lalr.bnf").stdout)

    def test_a_trace_goes_on_as_chosen(self):
        stopped = self.marten("trace", DANGLING, NESTED, status=1).stderr
        self.assertIn("go on with --choose shift or --choose 2\n", stopped)
        for choice, reductions in [("shift", [3, 3, 1, 2]), ("2,shift", [3, 2, 3, 1])]:
            trace = self.json_of("trace", DANGLING, NESTED, "--choose", choice)
            self.assertEqual(trace["reductions"], reductions)
        wrong = self.marten(
            "trace", DANGLING, "if expr then other else other", "--choose=2", status=1
        )
        self.assertRegex(wrong.stdout, r", as chosen\n.* error: state 1 has no entry for else")
        top_down = self.json_of("trace", DANGLING, NESTED, "--method=ll1", "--choose=2,1")
        self.assertEqual(top_down["expansions"], [2, 1, 3, 3])
        refused = self.marten("trace", DANGLING, NESTED, "--choose=3", status=1).stderr
        self.assertIn("'3' is no action of this cell", refused)
        self.assertIn(
            "only 0 of the 1", self.marten("trace", DANGLING, "other", "--choose=2").stderr
        )
        self.marten("trace", DANGLING, NESTED, "--choose=9", status=2)

    def test_every_form_of_a_derivation_can_be_traced(self):
        grammar = TEXTBOOK / "predictive.bnf"
        for order, method in itertools.product(["ll1", "lalr"], ["ll1", "slr", "lr1"]):
            for form in self.json_of("trace", grammar, "id*id+id", "--method", order)["derivation"]:
                traced = self.json_of("trace", grammar, f"{form} #", "--method", method)
                self.assertEqual(traced["derivation"][-1], form)
        self.assertEqual(self.json_of("trace", grammar, "T+FE'")["derivation"][-1], "T + F E'")
        self.marten("trace", grammar, "T T", status=1)

    def test_the_automata_of_a_token_are_those_of_the_books(self):
        self.write("g.sablecc", "Tokens t = ('a' | 'b')* 'abb';")
        text = self.marten("analyze", "g.sablecc", "--token=t").stdout
        self.assertIn("It has 11 states, starts in 0, and accepts in 10.", text)
        self.assertRegex(text, r"\nB +'b' +\{5 9\} +\{1 2 4 5 6 7 9\} +D, new\n")
        self.assertIn("2      {A C} {B} {D} {E}\n", text)
        refused = self.marten("analyze", "g.sablecc", "--token=u", status=2).stderr
        self.assertIn("there is no token 'u'", refused)
        self.write("g.sablecc", "Helpers h = 'a' | 'b'; Tokens t = h* 'a'" + " h" * 11 + ";")
        self.assertIn("limit", self.marten("analyze", "g.sablecc", "--token=t", status=1).stderr)

    def test_the_three_automata_accept_what_the_pattern_matches(self):
        for pattern, regex, size in [
            ("('a'+ 'b'?)* 'c'", "(a+b?)*c", 3),
            ("['a'..'c'] ('b' | 'bc')+ | 'ab'", "[a-c](b|bc)+", 4),
            ("'a' Until 'bc'", "a(?:(?!bc).)*bc", 4),
        ]:
            grammar = self.write("g.sablecc", f"Tokens t = {pattern};")
            found = self.json_of("analyze", grammar, "--token=t")
            self.assertEqual(len(found["minimal"]["states"]), size)
            for length in range(6):
                for word in map("".join, itertools.product("abc", repeat=length)):
                    for stage in ["nfa", "dfa", "minimal"]:
                        matches = bool(re.fullmatch(regex, word))
                        self.assertEqual(accepts(found[stage], word), matches, (stage, word))


def reads(label, character):
    ranges = re.findall(r"'(.)'(?:\.\.'(.)')?", label)
    return label.startswith("any") != any(a <= character <= (b or a) for a, b in ranges)


def accepts(automaton, word):
    states = {0}
    for character in [None, *word]:
        if character:
            moves = [move for move in automaton["moves"] if reads(move["on"], character)]
            states = {move["to"] for move in moves if move["from"] in states}
        empty = [move for move in automaton["moves"] if move["on"] == "ε"]
        for _ in empty:
            states |= {move["to"] for move in empty if move["from"] in states}
    return any(automaton["states"][state]["accepts"] for state in states)


if __name__ == "__main__":
    main()
