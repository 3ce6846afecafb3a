"""analyze --check: answers as students type them, and as Marten prints them."""

import json
import random

from harness import ROOT, Case, main

TEXTBOOK = ROOT / "tests" / "textbook"
PREDICTIVE = TEXTBOOK / "predictive.bnf"
METHODS = ["ll1", "lr0", "slr", "lalr", "lr1"]
AWKWARD = r"""0. Z -> S #
5. S -> '{' L '}'
6. S -> 0 '|' '-' <b c>
7. L -> S ',' L
8. L -> λ
9. <b c> -> '\' 1 '"' '$' α '/' '!' L '=' L '}'
"""
SETS = """FIRST(E) = FIRST(T) = FIRST(F) = { (, id }
First(E') = {+, ε}    First(T’) = {*, eps}
FOLLOW(E) = FOLLOW(E') = {), $}
FOLLOW(T) = FIRST(E') ∪ FOLLOW(E) = {+, ), #};
follow[T']: + ) $
FOLLOW(F) = { '*' , + , ) , $ }
"""
SET_TABLE = """
      nullable   FIRST    FOLLOW
E     no         {(,id}   {$,)}
E'    yes        {+}      {$,)}
T     no         {(,id}   {+,$,)}
T'    yes        {*}      {+,$,)}
F     no         {(,id}   {*,+,$,)}
"""
SET_LISTS = "Nullable = {E', T'}\nFIRST sets:\nE: ( id\nE' = +\nT -> ( id\nT'  *\nF = {(, id}\n"
LL_TABLE = """
     id        +            *            (          )        $
E    E->TE'                              E->TE'
E'             E' -> +TE'                           E'->ε    E' → λ
T    T → F T'                            FT'
T'             T'->ε        T'->*FT'                ε        6
F    F->id                               F->(E)     synch
"""
LL_CELLS = """M[E, id] = M[E, (] = E -> T E'
M[E',+] = 2, M[E', )] = 3
M[E'][$] = (3) E' -> ε
T: id 4, ( 4
T': + 6, * 5, ) 6, $ 6
M(F, () = ( E )
M[F, id] = id
"""
PAIRS = "S -> C C\nC -> c C | d\n"
LR_TABLES = [
    """      |      ACTION     | GOTO
state |  c     d     $  | S  C
------+-----------------+-----
  0   | s36   s47       | 1  2
  1   |             acc |
  2   | s36   s47       |    5
 36   | s36   s47       |   89
 47   | r3    r3    r3  |
  5   |             r1  |
 89   | r2    r2    r2  |
""",
    """ACTION
c d $
I6 - - accept
I0 r3 r3 r3
I1 S1 S0 -
I2 S1 S0 -
I3 r2 r2 r2
I4 S1 S0 -
I5 - - r1

GOTO
S C
I4 6 2
I2 - 5
I1 - 3
""",
    """,c,d,$,S,C
0,shift 3,shift 4,,goto 1,goto 2
1,,,accept,,
2,shift 3,shift 4,,,g5
3,shift 3,shift 4,,,g6
4,reduce C -> d,r(C → d),reduce by 3,,
5,,,S->CC,,
6,r2,r2,r2,,
""",
    """0: c s3, d s4, S 1, C 2
ACTION[1, $] = acc
state 2: c -> s3; d -> s4; C -> 5
ACTION[3,c] = s3   ACTION[3,d] = s4   GOTO[3,C] = 6
4: c r3, d r3, $ r3
5: $ r1
6: c r2, d r2, $ r2
""",
]


class Marking(Case):
    def marks(self, grammar, answers, *options):
        """The result for each answer, from one run over a folder."""
        folder = f"answers{len(list(self.folder.iterdir()))}"
        for number, text in enumerate(answers):
            self.write(f"{folder}/{number:03}", text)
        words = ["analyze", grammar, "--check", folder, "--format=json", *options]
        done = self.marten(*words, status=None)
        results = [json.loads(line) for line in done.stdout.splitlines()]
        self.assertEqual(len(results), len(answers), done.stderr)
        self.assertEqual(done.returncode, int(any(result["faults"] for result in results)))
        return results

    def faults(self, grammar, answer, *options):
        [result] = self.marks(grammar, [answer], *options)
        return [
            f"{fault['line']} {fault['place']} {fault['kind']} {fault['entry']}: {fault['reason']}"
            for fault in result["faults"]
        ]

    def test_its_own_output_is_right(self):
        postfix = ROOT / "examples" / "postfix" / "postfix.sablecc"
        grammars = [PREDICTIVE, TEXTBOOK / "dangling-else.bnf", self.write("a.bnf", AWKWARD)]
        for grammar in [*grammars, postfix]:
            for method in METHODS:
                answers = [
                    self.marten("analyze", grammar, "--method", method, *options).stdout
                    for options in (
                        ["--steps"],
                        ["--format=markdown"],
                        ["--format=latex"],
                        ["--format=json"],
                    )
                ]
                for result in self.marks(grammar, answers, "--method", method):
                    self.assertEqual(result["faults"], [], (grammar, method, result["file"]))

    def test_answers_as_they_are_typed(self):
        answers = [SETS, SET_TABLE, SET_LISTS, LL_TABLE, LL_CELLS]
        self.assertEqual(
            [(r["marked"], r["faults"], r["unread"]) for r in self.marks(PREDICTIVE, answers)],
            [
                (["FIRST", "FOLLOW"], [], []),
                (["nullable", "FIRST", "FOLLOW"], [], []),
                (["nullable", "FIRST"], [], []),
                (["LL(1)"], [], []),
                (["LL(1)"], [], []),
            ],
        )
        for result in self.marks(self.write("g.bnf", PAIRS), LR_TABLES, "--method=lalr"):
            self.assertEqual((result["marked"], result["faults"]), (["LALR(1)"], []), result)

    def test_a_spreadsheet_may_quote_each_cell(self):
        rows = [line.split(",") for line in ("state,ACTION,,,GOTO,\n" + LR_TABLES[2]).splitlines()]
        lines = [",".join(f'"{cell}"' for cell in row) for row in rows]
        [result] = self.marks(self.write("g.bnf", PAIRS), ["\n".join(lines)])
        self.assertEqual((result["faults"], result["unread"]), ([], []))

    def test_faults_come_in_the_order_of_the_lines(self):
        answer = "FOLLOW(C) = {c, d}\nFIRST(C) = {c, d, $}\nFOLLOW(S) = {$, x}"
        faults = self.faults(self.write("g.bnf", PAIRS), answer)
        self.assertEqual([fault[0] for fault in faults], list("12300"))
        self.assertTrue(faults[1].endswith("starts with $; it is in FOLLOW(C)"), faults)

    def test_faults_in_sets_have_reasons(self):
        answer = SETS.replace("{+, ε}", "{+, *, if}").replace("{), $}", "{$, ε}", 1)
        self.assertEqual(
            self.faults(PREDICTIVE, answer),
            [
                "2  unreadable if: it is no symbol of the grammar",
                "2 FIRST(E') too much *: nothing that E' derives starts with *",
                "2 FIRST(E') missing ε: by rule 3 (E' → ε): the right side is empty",
                "3 FOLLOW(E) too much ε: a FOLLOW set never holds the empty string",
                "3 FOLLOW(E') too much ε: a FOLLOW set never holds the empty string",
                "3 FOLLOW(E) missing ): by rule 7 (F → ( E )): E can be followed by )",
                "3 FOLLOW(E') missing ): by rule 1 (E → T E'): "
                "E' ends the rule, and gets FOLLOW(E)",
            ],
        )
        [fault] = self.faults(PREDICTIVE, SETS.replace("FIRST(E) =", "FIRST(E) = {(, id, +}\n"))
        self.assertIn("in rule 1 (E → T E') it comes only after T, which is not nullable", fault)

    def test_faults_in_tables_have_reasons(self):
        self.assertEqual(
            self.faults(PREDICTIVE, LL_CELLS.replace("* 5", "* 6")),
            [
                "5 M[T', *] too much 6 (T' → ε): * is not in FOLLOW(T')",
                "5 M[T', *] missing 5 (T' → * F T'): * is in FIRST(* F T')",
            ],
        )
        grammar = self.write("g.bnf", PAIRS)
        answer = LR_TABLES[3].replace("d -> s4", "d -> s6").replace("5: $", "5: c")
        self.assertEqual(
            self.faults(grammar, answer, "--method=slr"),
            [
                "3 ACTION[2, d] wrong s6: goto gives [C → d •], which is your state 4",
                "6 ACTION[5, c] too much r1 (S → C C): [S → C C •] is complete, and reduces on "
                "FOLLOW(S) only: $",
                "6 ACTION[5, $] missing r1 (S → C C): [S → C C •] is complete, and reduces on "
                "FOLLOW(S)",
            ],
        )
        self.assertIn("no row stands for", self.faults(grammar, LR_TABLES[0], "--method=lr1")[-1])

    def test_one_slip_in_a_renumbered_table_is_one_fault(self):
        generator = random.Random(1)
        for name, method in [("g5", "slr"), ("blocks", "lalr"), ("assignment", "lr1")]:
            grammar = TEXTBOOK / f"{name}.bnf"
            found = self.marten("analyze", grammar, "--method", method, "--format=json").stdout
            states = json.loads(found)["states"]
            answers, places = [], []
            for attempt in range(40):
                names = generator.sample(range(len(states)), len(states))
                cells = []
                for own, state in zip(names, states):
                    for symbol, entry in state["action"].items():
                        entry = f"s{names[int(entry[1:])]}" if entry[0] == "s" else entry
                        cells.append([f"ACTION[{own}, {symbol}]", entry])
                    cells += [
                        [f"GOTO[{own}, {n}]", str(names[t])] for n, t in state["goto"].items()
                    ]
                generator.shuffle(cells)
                place, entry = cells[0]
                if attempt % 2 and entry[0] == "s":
                    cells[0][1] = f"s{generator.choice([n for n in names if f's{n}' != entry])}"
                elif attempt > 0:
                    cells[0][1] = ""
                places.append([place] if attempt > 0 else [])
                answers.append("".join(f"{place} = {entry}\n" for place, entry in cells))
            results = self.marks(grammar, answers, "--method", method)
            self.assertEqual([[f["place"] for f in r["faults"]] for r in results], places)

    def test_nothing_passes_unseen(self):
        self.assertIn("missing sets or a table", self.faults(PREDICTIVE, "I give up.")[0])
        self.assertIn("the LL(1) table", self.faults(PREDICTIVE, SETS, "--method=ll1")[0])
        self.write("class/ann.txt", SETS + "\nFRIST(E) = { + }\n")
        self.write("class/bob.txt", SETS.replace("{*, eps}", "{*}"))
        self.write("class/cy.pdf", "%PDF\0")
        text = self.marten("analyze", PREDICTIVE, "--check=class", status=1).stdout
        self.assertIn("All is right.\n\nNo set and no row of a table was found in line 8.", text)
        self.assertRegex(
            text, r"ann.txt +0 +FIRST, FOLLOW\n.*bob.txt +1 .*\n.*cy.pdf +1 +nothing\n$"
        )
        self.marten("analyze", PREDICTIVE, "--check=absent", status=2)


if __name__ == "__main__":
    main()
