"""Productions that yield another's nodes, in a grammar with no Abstract Syntax Tree."""

from harness import Case, main, shape

WORDS = "Tokens name = ['a'..'z']+; number = ['0'..'9']+; blank = ' '+; Ignored Tokens blank;\n"


class Levels(Case):
    def shapes(self, grammar, *inputs):
        self.marten("check", self.write("g", WORDS + grammar), "--werror", "-Wno-unused-token")
        results = self.parse_both(WORDS + grammar, list(inputs))
        return [None if result["errors"] else shape(result["tree"]) for result in results]

    def test_levels_and_lists_make_nodes_of_one_type(self):
        grammar = """Root term, line; Productions
            whole {-> line} = line;
            term {-> exp} = {multiply} term '*' atom | atom;
            atom {-> exp} = {name} word | '(' exp ')' {-> exp} | {list} '[' items ']';
            exp = {add} exp '+' term | term;
            items {-> exp+} = [first]:exp ',' | [first]:exp ',' (exp Separator ',')+ ','?;
            word {-> name} = name {-> name} | '$' name {-> name};
            target {-> exp} = {name} word? '!';
            line = {print} exp | {set} 'set' target '=' exp;"""
        self.assertEqual(
            self.shapes(grammar, "(a+$b)*c", "set a!=[b,]", "set !=[a,b,c,]", "[a]"),
            [
                "APrintLine(AMultiplyExp(AAddExp(ANameExp(a) ANameExp(b)) ANameExp(c)))",
                "ASetLine(ANameExp(a) AListExp([ANameExp(b)]))",
                "ASetLine(ANameExp(null) AListExp([ANameExp(a) ANameExp(b) ANameExp(c)]))",
                None,
            ],
        )
        said = self.marten("parse", self.write("g", WORDS + grammar), "--root", "term", stdin="a")
        self.assertEqual(said.stdout.split("\n")[0], "ANameExp")

    def test_each_mistake_gets_one_error(self):
        for productions, message in [
            ("t {-> e} = {n} number;", "both the class ANE, but their fields differ"),
            ("t {-> e [b]:e} = {m} number;", "so it must yield one value"),
            ("t {-> } = number;", "so it must yield one value"),
            ("t {-> number} = {m} number;", "each of its alternatives must name one"),
            ("t {-> t} = {m} number;", "'t' has a {-> } itself"),
            ("t {-> f} = {m} number;", "there is no token or production 'f'"),
            ("t {-> e*} = number;", "gives the token 'number', but the production 'e' is needed"),
            ("t {-> e} = '(' e? ')' {-> e};", "'e' can be absent"),
            ("t {-> e} = name {-> New e.n(name)};", "needs a section 'Abstract Syntax Tree'"),
            ("t = '(' t ')' {-> t};", "so none makes a node"),
        ]:
            with self.subTest(productions):
                grammar = f"{WORDS}Productions e = {{n}} name | {{t}} '!' t; {productions}"
                said = self.marten("check", self.write("g", grammar), status=None).stderr
                self.assertIn(message, said)
                self.assertEqual(said.count(": error: "), 1, said)


if __name__ == "__main__":
    main()
