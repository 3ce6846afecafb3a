"""Each feature of the grammar language, through `marten parse` and through compiled output."""

import json

from harness import ROOT, Case, main, shape

LETTERS = (
    "Tokens a = 'a'; b = 'b'; c = 'c'; comma = ','; blank = ' '; Ignored Tokens blank; Productions "
)


class Language(Case):
    def assert_trees(self, grammar, expected):
        """`expected` has the tree of each input, or the column of its first error."""
        found = [
            result["errors"][0]["column"] if result["errors"] else shape(result["tree"])
            for result in self.parse_both(grammar, expected)
        ]
        self.assertEqual(dict(zip(expected, found)), expected)

    def assert_tokens(self, grammar, text, expected):
        """The parser takes any tokens, so that its own scanner is tested too."""
        names = [name.split(":")[0] for name in expected.split()]
        choices = " | ".join(f"{{{name}}} T.{name}" for name in dict.fromkeys(names))
        whole = f"{grammar} Productions all = one*; one = {choices};"
        result = self.parse_both(whole, [text])[0]
        self.assertEqual(result["errors"], [])
        items = [next(iter(one["fields"].items())) for one in result["tree"]["fields"]["one"]]
        self.assertEqual(" ".join(f"{name}:{token['text']}" for name, token in items), expected)

    def test_options_and_lists(self):
        self.assert_trees(
            LETTERS + "s = a? b* [cs]:c+;",
            {"c": "AS(null [] [c])", "a b b c c": "AS(a [b b] [c c])", "a b": 4},
        )

    def test_transformations(self):
        self.assert_trees(
            LETTERS
            + """s = pair* dropped? {-> New s([pair.a, New s.x(), pair.b], [pair.c])};
            pair {-> [a]:s? [b]:s* c?} = {one} a {-> New s.a(a, Null) [] Null}
              | {two} b inner c {-> Null [New s.a(inner.second, inner.first), inner.rest] c};
            inner {-> [second]:a [first]:b [rest]:s*} = b a {-> a b [New s.x(), New s.x()]};
            dropped {-> } = comma {-> };
            Abstract Syntax Tree s = s* c* | {a} a b? | {x};""",
            {
                "": "AS([AXS()] [])",
                "b b a c a ,": "AS([AAS(a null) AXS() AAS(a b) AXS() AXS()] [c])",
            },
        )

    def test_defaults_where_no_transformation_is_written(self):
        self.assert_trees(
            LETTERS
            + """s = t unused {-> New s(t)}; t = {x} a* b?; unused = c;
            Abstract Syntax Tree s = t; t = {x} [other]:a* b?;""",
            {"a a c": "AS(AXT([a a] null))"},
        )

    def test_groups(self):
        self.assert_trees(
            LETTERS + "arg_list = {many} a (comma (b | c))+ [rest]:(a b)?;",
            {
                "a, c a b": "AManyArgList(a [AArgListManyGroup(, ACArgListManyGroupGroup(c))] "
                "AArgListManyRest(a b))"
            },
        )

    def test_a_group_passes_its_elements_to_a_transformation(self):
        self.assert_trees(
            LETTERS
            + """s = (a | b comma (c)*)+ {-> New s([group.a], [group.group])};
            Abstract Syntax Tree s = a* c*;""",
            {"a b, c c a b, c": "AS([a a] [c c c])"},
        )

    def test_twenty_options(self):
        names = "abcdefghijklmnopqrst"
        tokens = " ".join(f"{name} = '{name}';" for name in names)
        elements = " ".join(name + "?*"[name in "gq"] for name in names)
        tree = "AAll(a null null null null f [g g] " + "null " * 9 + "[] null null t)"
        self.assert_trees(
            f"Tokens {tokens} Productions all = {elements};", {"afggt": tree, "ta": 2}
        )

    def test_spans_among_many_options(self):
        tokens = " ".join(f"{letter} = '{letter}';" for letter in "abcdefghijklmnop")
        self.write(
            "subject.sablecc",
            f"""Tokens {tokens} Productions s = a? b? c? d? e? f? g? h i? j? k? l? m? n? o p
                {{-> New s(New x.one(d, g), New y.one(h), New x.two(k, m), New y.two(o))}};
            Abstract Syntax Tree s = x y [x2]:x [y2]:y;
              x = {{one}} d? g? | {{two}} k? m?; y = {{one}} h | {{two}} o;""",
        )
        program = self.compile("subject.sablecc", ROOT / "tests" / "programs" / "spans.c")
        for text, first, second in [("abcdefghijklmnop", "defg", "klm"), ("aghikop", "g", "k")]:
            self.assertEqual(
                self.command(program, stdin=text).stdout,
                f"AS({text}) AOneX({first}) AOneY(h) ATwoX({second}) ATwoY(o) ",
            )

    def test_inlining_keeps_the_tree(self):
        self.assert_trees(
            LETTERS + "s = {x} x comma a | {y} y comma b; x = z?; y = c?; z = c;",
            {"c , a": "AXS(AX(AZ(c)) , a)", "c , b": "AYS(AY(c) , b)", ", a": "AXS(AX(null) , a)"},
        )

    def test_precedence(self):
        self.assert_trees(
            """Tokens n = ['0'..'9']; minus = '-'; hat = '^'; less = '<'; if = '?'; else = ':';
            Productions e = {n} n | {neg} minus e | {sub} e op [r]:e | {pow} e hat [r]:e
              | {less} e less [r]:e | {short} if e | {long} if e else [r]:e; op = minus;
            Precedence Right e.pow; Right e.neg; Left e.sub; None e.less; Right e.short, e.long;""",
            {
                "1-2-3": "ASubE(ASubE(ANE(1) AOp(-) ANE(2)) AOp(-) ANE(3))",
                "-1^2^3": "ANegE(- APowE(ANE(1) ^ APowE(ANE(2) ^ ANE(3))))",
                "??1:2": "AShortE(? ALongE(? ANE(1) : ANE(2)))",
                "1<2<3": 4,
            },
        )

    def test_precedence_settles_only_what_is_in_conflict(self):
        self.assert_trees(
            LETTERS
            + "s = {n} c | {short} a s | {long} a s b [r]:s; Precedence Left s.short, s.long;",
            {
                "a c b c": "ALongS(a ANS(c) b ANS(c))",
                "a a c b c": "ALongS(a AShortS(a ANS(c)) b ANS(c))",
            },
        )

    def test_the_longest_match_wins_and_then_the_earlier_token(self):
        self.assert_tokens(
            """Tokens if = 'if'; long = 'instanceofsomething'; nine = 'interface'; not = 'i-n';
            name = (['a'..'z'] | 0 | [0xe0..0xff])+; dots = '...'; dot = '.'; blank = ' '+;
            Ignored Tokens blank;""",
            "if iff i if\0 ifé interface interfaces interfacx instanceofsomething i-n .....",
            "if:if name:iff name:i name:if\0 name:ifé nine:interface name:interfaces "
            "name:interfacx long:instanceofsomething not:i-n dots:... dot:. dot:.",
        )

    def test_keywords(self):
        self.assert_tokens(
            """States one, two; Tokens {one->two} if = 'if'; {two->one} nine = 'interface';
            skip = 'rem'; name = (['a'..'z'] | 0 | [0xe0..0xff])+; blank = (' ' | 10)+;
            Ignored Tokens blank, skip;""",
            "interface iff if\0 ifé if if rem \n  interfacx interface if",
            "name:interface name:iff name:if\0 name:ifé if:if name:if name:interfacx "
            "nine:interface if:if",
        )

    def test_lexer_states_and_lookahead(self):
        self.assert_tokens(
            """States code, text; Tokens {code->text, text->code} quote = '"';
            {text} words = [[0..0xffff] - '"']+; {code} start = ['0'..'9']+ / '..';
            {code} real = ['0'..'9']+ '.' ['0'..'9']*; {code} dots = '..';""",
            '12..3."4..😀"',
            'start:12 dots:.. real:3. quote:" words:4..😀 quote:"',
        )

    def test_code_points_above_0xffff(self):
        self.assert_tokens(
            """Helpers any = [0..0xffff]; Tokens pair = 0xd83d [0xde01..0xde02];
            face = [0x1f600..0x1f64f]; low = [any - [0xd800..0xdfff]];
            most = [any - 0x10ffff]; last = [[0..0x10ffff] - [0xd800..0xdfff]];""",
            "😁😀€𐀀\U0010ffff",
            "pair:😁 face:😀 low:€ most:𐀀 last:\U0010ffff",
        )

    def test_a_set_with_many_holes(self):
        letters = " | ".join(str(0x3000 + 65 * i) for i in range(60))
        self.assert_tokens(
            f"""Tokens if = 'if'; name = (['a'..'z'] | {letters})+; blank = ' ';
            other = [0..0xffff]; Ignored Tokens blank;""",
            "if ifぁ ぁif aあ if",
            "if:if name:ifぁ name:ぁif name:a other:あ if:if",
        )

    def test_any_name_and_any_literal(self):
        self.assert_tokens(
            r"""Tokens class = '*/'; int = '??/'; errno = '''; eof = '\'; tree = '"%s'; node = '/*';
            empty = 'x' ('a' || 'b') 'y'; nine = 09 | 0X41; long = '%s';"""
            % ("%s", "é" * 2500),
            "*/??/'\\\"%s/*xyA" + "é" * 2500,
            "class:*/ int:??/ errno:' eof:\\ tree:\"%s node:/* empty:xy nine:A long:" + "é" * 2500,
        )

    def test_one_name_for_everything(self):
        self.assert_trees(
            "Helpers x = 'x'; States x; Tokens {x} x = x; Ignored Tokens ;"
            "Productions x = {x} T.x [y]:P.x | ; // The end.",
            {"xx": "AXX(x AXX(x AX()))"},
        )

    def test_a_lexer_alone(self):
        grammar = "Tokens a = 'a'; blank = 10; Ignored Tokens blank;"
        result = self.parse_both(grammar, ["a\n?a"])[0]
        places = [(token["node"], token["line"], token["column"]) for token in result["tokens"]]
        self.assertEqual(places, [("TA", 1, 1), ("TBlank", 1, 2), ("TA", 2, 2)])
        self.assertEqual(len(result["errors"]), 1)

    def test_an_empty_grammar(self):
        direct = self.marten("parse", self.write("empty.sablecc", ""), "--format=json")
        self.assertEqual(json.loads(direct.stdout)["tokens"], [])
        self.assertIn("no section 'Tokens'", direct.stderr)
        compiled = self.command(self.compile("empty.sablecc"), "--format=json")
        self.assertEqual(compiled.stdout, direct.stdout)

    def test_a_node_larger_than_a_page(self):
        elements = " ".join(f"[f{i}]:a+ [g{i}]:b+" for i in range(200))
        tree = "AS([" + " ".join(["AT(" + " ".join(["[a] [b]"] * 200) + ")"] * 3) + "])"
        self.assert_trees(LETTERS + f"s = t*; t = {elements};", {"ab" * 600: tree})

    def test_files_as_people_save_them(self):
        grammar = "Tokens\r\n word = ['a'..'z'] | 'é' | '€';\r end = 10 | 13;\n"
        grammar += "Productions s = (word | end)*;"
        text = "é\r\n€\ra"
        inputs = [text.encode(name) for name in ["utf-8", "utf-8-sig", "utf-16", "cp1252"]]
        inputs.append(("\ufeff" + text).encode("utf-16-be"))
        for encoding in ["utf-8-sig", "utf-16", "cp1252"]:
            results = self.parse_both(grammar.encode(encoding), inputs, "--tokens")
            for result in results:
                tokens = [(token["text"], token["line"]) for token in result["tokens"]]
                self.assertEqual(
                    tokens, [("é", 1), ("\r", 1), ("\n", 1), ("€", 2), ("\r", 2), ("a", 3)]
                )
        self.assertIn(
            "3.txt:1:1: note: this is not valid UTF-8", self.command("./program", "3.txt").stderr
        )
        odd = [inputs[3], ("abc" * 9).encode("utf-16-le"), bytes(range(128))]
        for result, cause in zip(
            self.parse_both(grammar, odd, "--strict-utf8"), ["UTF-8", "UTF-16", "binary"]
        ):
            self.assertEqual(len(result["errors"]), 1)
            self.assertIn(cause, result["errors"][0]["message"])

    def test_half_a_character_of_utf16_is_never_replaced_in_silence(self):
        grammar = "Tokens text = [0..0xffff]+; Productions s = text;"
        inputs = [
            f"\ufeff😀{half}".encode(encoding, "surrogatepass")
            for half, encoding in [("\ud800b", "utf-16-le"), ("\udc00b", "utf-16-be")]
        ]
        inputs.append("😀b".encode("utf-16")[:-1])
        for result, text in zip(self.parse_both(grammar, inputs), ["😀\ufffdb"] * 2 + ["😀\ufffd"]):
            self.assertEqual((result["errors"], shape(result["tree"])), ([], f"AS({text})"))
        for name in "0.txt", "1.txt", "2.txt":
            said = self.command("./program", name).stderr
            self.assertIn(f"{name}:1:2: note: this is only half a character", said)
            said = self.command("./program", name, "--strict-utf8", status=1).stderr
            self.assertIn(f"{name}:1:2: error: this is only half a character", said)
        self.write("g", f"\ufeff{grammar} // \ud800".encode("utf-16-le", "surrogatepass"))
        self.assertIn("note: this is only half", self.marten("check", "g").stderr)
        self.marten("check", "g", "--strict-utf8", status=1)


if __name__ == "__main__":
    main()
