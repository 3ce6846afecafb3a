"""The short notation: what each construct matches, and the tree and names that it gives."""

import json
import re
import sys
import unicodedata

from harness import ROOT, Case, main, shape

WORDS = "Tokens name = ['a'..'z']+; number = ['0'..'9']+; blank = ' '+; Ignored Tokens blank;\n"


class Notation(Case):
    def results(self, grammar, *inputs, options=()):
        self.marten("check", self.write("g", grammar), "--werror", "-Wno-unused-token")
        files = [self.write(f"{number}.txt", text) for number, text in enumerate(inputs)]
        said = self.marten("parse", "g", *files, "--format=json", *options, status=None).stdout
        return [json.loads(line) for line in said.split("\n")[:-1]]

    def shapes(self, grammar, *inputs):
        results = self.results(grammar, *inputs)
        return [None if result["errors"] else shape(root(result)) for result in results]

    def tokens(self, grammar, text):
        said = self.marten("parse", self.write("g", grammar), "--tokens", stdin=text).stdout
        return [line.split(" ", 1)[1] for line in said.splitlines() if " EOF" not in line]

    def test_every_construct_compiles_and_agrees(self):
        grammar = (
            WORDS
            + r"""Productions
              all = (item Separator (',' | ';'))* [last]:'.'?;
              item = {signed} [sign]:'-' item | {nested} '(' item ')' {-> item}
                   | {if} 'if' name ('else' number {-> number})? '*/' '/*' '??/' '"' '''
                   | {pairs} '[' [pairs]:(name '=' number Separator ',')+ ']' '\'
                   | {test} name [op]:('is' | 'is' 'not' | '<=') number '!'*;"""
        )
        inputs = ["", "-(a is not 1);[a=1,b=2]\\,c<=2!!.", "if a else 1 */ /* ??/ \" '", "a is 1,"]
        results = self.parse_both(grammar, inputs)
        self.assertEqual(
            [shape(root(result)) for result in results[:3]],
            [
                "AAll([] null)",
                "AAll([ASignedItem(- ATestItem(a AIsNotItemTestOp() 1 [])) "
                "APairsItem([AItemPairsPairs(a 1) AItemPairsPairs(b 2)]) "
                "ATestItem(c ALessEqualItemTestOp() 2 [! !])] .)",
                "AAll([AIfItem(a 1)] null)",
            ],
        )
        self.assertTrue(results[3]["errors"])

    def test_names_of_quoted_tokens(self):
        names = {
            "while": "TWhile",
            "(": "TLPar",
            "<=": "TLessEqual",
            "...": "TEllipsis",
            "->": "TArrow",
            "_Bool": "TBool",
            "CURRENT_TIME": "TCurrentTime",
            "end-if": "TEndIf",
            "#include": "THashInclude",
            "_": "TUnderscore",
            "0": "TZero",
            "utf_8": "TUtf8",
            "día": "TDia",
            "λ": "TLamda",
            "→": "TRightwardsArrow",
            "name": "TNameKeyword",
            "Name": "TNameKeyword2",
            "plus": "TPlus",
            "+": "TPlusSign",
        }
        quoted = " ".join(f"'{text}'" for text in names)
        found = self.tokens(f"{WORDS} Productions all = {quoted};", " ".join(names))
        self.assertEqual([line.split()[0] for line in found[::2]], list(names.values()))

    def test_every_sign_has_a_name_of_its_own(self):
        signs = [chr(code) for code in range(33, 127) if not chr(code).isalnum()]
        quoted = " ".join(f"'{sign}'" for sign in signs)
        found = self.tokens(f"Productions all = {quoted};", "".join(signs))
        names = {line.split()[0] for line in found}
        self.assertEqual(len(names), len(signs))
        self.assertTrue(all(re.fullmatch("T[A-Za-z]+", name) for name in names), names)

    def test_a_quoted_text_is_the_token_that_has_it(self):
        grammar = "Helpers e = '='; Tokens same = e e; Productions all = '=='+;"
        self.assertEqual(list(root(self.results(grammar, "====")[0])["fields"]), ["same"])

    def test_quoted_tokens_stay_out_of_strings_and_comments(self):
        grammar = """States text, code, remark;
            Tokens {text} chars = [[0..0xffff] - ['{' + '$']]; {text->code} open = '{';
              {code->text} close = '}'; {code} blank = ' ';
              {code->remark} start = '#'; {remark->code} end = 10; {remark} rest = [32..126];
            Ignored Tokens blank, start, end, rest;
            Productions all = part*; part = {text} chars | {code} '{' 'if' '}' | {dollar} '$';"""
        self.assertEqual(
            self.shapes(grammar, "if{ if #if\n}$"),
            ["AAll([ATextPart(i) ATextPart(f) ACodePart() ADollarPart()])"],
        )

    def test_with_a_tree_of_its_own(self):
        grammar = (
            WORDS
            + """Productions
              exp = {call} name '(' (argument Separator ',')* ')'
                      {-> New exp.call(name, [argument.name], [argument.exp])}
                  | {minus} '-' exp {-> New exp.minus('-', exp)}
                  | {list} '[' (exp Separator ',')+ ']' ('!' number {-> number})?
                  | {number} number;
              argument {-> name exp} = name '=' exp {-> name exp};
            Abstract Syntax Tree
              exp = {call} name [keys]:name* exp* | {minus} [sign]:'-' exp
                  | {list} '[' exp+ ']' number? | {number} number;"""
        )
        self.assertEqual(
            self.shapes(grammar, "f(a=-1,b=[2]!3)"),
            ["ACallExp(f [a b] [AMinusExp(- ANumberExp(1)) AListExp([ANumberExp(2)] 3)])"],
        )

    def test_a_group_passes_one_element_on(self):
        grammar = (
            WORDS
            + """Productions all = ('(' (name Separator ',')+ ')' {-> name})? [rest]:(part)*;
                 part = ('+' number {-> number} | '-' [n]:number? '!' {-> n});"""
        )
        self.assertEqual(
            self.shapes(grammar, "(a,b)+1-!", ""),
            ["AAll([a b] [AAllRest(APart(1)) AAllRest(APart(null))])", "AAll([] [])"],
        )

    def test_groups_that_are_written_alike_are_joined_only_where_they_conflict(self):
        grammar = (
            WORDS
            + """Productions line = {declare} name (',' name)* ':' | {other} other
                                  | {print} '!' name (',' name)*;
                 other = name (',' name)* '=';"""
        )
        self.assertEqual(
            self.shapes(grammar, "a,b:", "a,b=", "!a,b"),
            [
                "ADeclareLine(a [ALineDeclareGroup(b)])",
                "AOtherLine(AOther(a [ALineDeclareGroup(b)]))",
                "APrintLine(a [ALinePrintGroup(b)])",
            ],
        )
        self.assertRegex(self.marten("analyze", "g").stdout, r"LALR\(1\) +yes")
        self.marten("trace", "g", "a,b=")

    def test_until_ends_at_the_first_match(self):
        ends = {"'aab'": "aab", "('ab' | 'b' 'a'+)": "ab|ba", "('a' Until 'bb')": "a.*?bb"}
        texts = [f"{number:b}"[1:].translate({48: "a", 49: "b"}) for number in range(2, 256)]
        for pattern, expression in ends.items():
            grammar = f"Tokens t = '<' Until {pattern} '>'; Productions all = t;"
            found = self.shapes(grammar, *(f"<{text}>" for text in texts))
            for text, tree in zip(texts, found):
                matches = [re.search(f"({expression})$", text[:end]) for end in range(len(text))]
                is_first = re.search(f"({expression})$", text) and not any(matches)
                self.assertEqual(tree is not None, bool(is_first), (pattern, text))

    def test_unicode_sets(self):
        # What was there in 2002 and has kept its category, whatever the versions of the data.
        old = unicodedata.ucd_3_2_0
        letters = [
            letter
            for letter in map(chr, range(0, sys.maxunicode, 37))
            if old.category(letter) == unicodedata.category(letter) not in ("Cn", "Cs", "Co")
        ]
        tests = {
            "XID_Start": lambda letter: letter.isidentifier() and letter != "_",
            "XID_Continue": lambda letter: f"a{letter}".isidentifier(),
            "Lu": lambda letter: unicodedata.category(letter) == "Lu",
            "N": lambda letter: unicodedata.category(letter)[0] == "N",
        }
        for name, test in tests.items():
            grammar = f"Tokens in = Unicode '{name}'; out = [0..0xffff]; Productions a = (in|out)*;"
            nodes = root(self.results(grammar, "".join(letters))[0])["fields"]["group"]
            self.assertEqual(["in" in node["fields"] for node in nodes], list(map(test, letters)))

    def test_caseless_keywords(self):
        grammar = """Tokens from = 'FROM'; name = ['a'..'z']+; blank = ' ';
            Caseless Keywords; Ignored Tokens blank;
            Productions all = [verb]:'sélect' name 'from' 'Sélect'?;"""
        self.assertEqual(
            self.shapes(grammar, "SÉLect a fRoM", "sélect A from"), ["AAll(SÉLect a null)", None]
        )

    def test_a_token_can_be_meant_as_an_error(self):
        grammar = "Tokens a = 'a'; b = 'b'; invalid_pair = 'a' 'b'+; Productions all = a b?;"
        self.marten("check", self.write("g", grammar), "--werror")
        self.marten("parse", "g", stdin="ab", status=1)

    def sample_classes(self, grammar):
        """The classes in samples, which must parse, and what `sample` has said."""
        said = self.marten("sample", self.write("g", grammar), "--count=5", "-o", "out").stderr
        trees = self.marten("parse", "g", *(self.folder / "out").iterdir()).stdout
        return set(re.findall(r"\bA[A-Z]\w+", trees)), said

    def test_samples_with_layout_and_keywords(self):
        grammar = """Tokens name = Unicode 'XID_Start'+; digits = [Unicode 'Nd' - ['0'..'9']]+;
              text = '<' Until '>>'; blank = ' '+;
            Ignored Tokens blank; Caseless Keywords; Extra Tokens type;
            Layout newline, indent, dedent; Soft Keywords 'match' For name;
            Productions all = stmt+;
              stmt = {match} 'match' exp ':' newline indent stmt+ dedent | {exp} exp newline
                   | {declare} type newline;
              exp = {name} name | {digits} digits | {text} text
                  | {list} '[' (exp Separator ',')* ']';"""
        classes, said = self.sample_classes(grammar)
        self.assertEqual(
            classes, set("AAll AMatchStmt AExpStmt ANameExp ADigitsExp ATextExp AListExp".split())
        )
        self.assertRegex(said, r"^[^\n]*'stmt.declare'[^\n]*Extra Tokens[^\n]*\n$")

    def test_samples_with_push_and_pop(self):
        grammar = """States code, text, remark;
            Tokens {code->Push text} open = '"'; {text->Pop} close = '"';
              {text->Push code} enter = '{'; {code->Pop} leave = '}'; {text} chars = ['a'..'z']+;
              {code} name = ['a'..'z']+; {code->Push remark} start = '#'; {remark->Pop} end = ';';
            Ignored Tokens start, end;
            Productions exp = {pair} '(' name [second]:name ')' | {string} open part* close;
              part = {exp} chars? enter exp leave;"""
        self.assertEqual(self.sample_classes(grammar), ({"APairExp", "AStringExp", "AExpPart"}, ""))

    def test_new_words_are_still_names_of_packages(self):
        for word in "Root Layout Soft Extra Caseless Until Unicode Push Prefer Separator".split():
            self.write("g", f"Package {word}.\n{word};\nTokens root = 'a';")
            self.assertIn(f"{word}.h", self.marten("generate", "g", "--list-outputs").stdout)
            self.marten("check", "g", "--werror")

    def test_the_editors_colour_every_word_of_the_reference(self):
        page = (ROOT / "docs" / "grammar.md").read_text()
        grammars = re.sub("'.*?'|//.*", "", " ".join(re.findall(r"(?s)```sablecc(.*?)```", page)))
        tables = " ".join(re.findall(r"(?m)^\| `([^`']*)", page))
        words = set(re.findall(r"\b[A-Z][a-z]+\b", grammars + tables))
        self.assertGreater(len(words), 20)
        for file in "vim/syntax/sablecc.vim", "textmate/sablecc.tmLanguage.json":
            known = re.findall(r"\w+", (ROOT / "packaging" / file).read_text())
            self.assertEqual(words - set(known), set(), file)

    def test_a_warning_can_be_turned_off(self):
        self.write("g", "Helpers h = 'h'; Tokens a = 'a'; b = 'b'; Productions s = a;")
        said = self.marten("check", "g", "-Wno-unused-helper", "--format=json")
        self.assertEqual(re.findall(r"\[-W.*\]", said.stderr), ["[-Wunused-token]"])
        self.assertEqual([w["name"] for w in json.loads(said.stdout)["warnings"]], ["unused-token"])
        quiet = ["-Wno-unused-helper", "g", "--werror", "-Wno-unused-token"]
        self.assertEqual(self.marten("generate", *quiet).stderr, "")
        self.marten("check", *quiet, "-Wunused-token", status=1)
        self.assertIn(
            "'unused-token'?", self.marten("check", "g", "-Wno-unsed-token", status=2).stderr
        )

    def test_small_codes_are_doubted_only_where_digits_are_likely(self):
        for pattern, is_doubted in [("[0..9]+", True), ("[[0..9] + [14..31]]", False)]:
            said = self.marten("check", self.write("g", f"Tokens t = {pattern};")).stderr
            self.assertEqual("[-Wrange]" in said, is_doubted)

    def test_escapes_are_doubted_only_where_they_cannot_be_meant(self):
        for tokens, is_doubted in [
            (r"t = ' ' | '\t';", True),
            (r"newline = '\r\n';", True),
            (r"t = '#' ['a'..'z']* feed; Ignored Tokens t;", True),
            (r"""t = '"' (' ' | feed | '\t')* '"';""", False),
            (r"{initial} newline = '\n';", False),
            (r"t = '\begin' | '\ref';", False),
            (r"""t = '#' ('\n' | '\"')*; Ignored Tokens t;""", False),
            (r"t = '\\' 'a' '\' 'b';", False),
        ]:
            self.write("g", rf"Helpers feed = '\n'; States initial; Tokens {tokens}")
            self.assertEqual("[-Wescape]" in self.marten("check", "g").stderr, is_doubted, tokens)


def root(result):
    tree = result["tree"]
    return tree["fields"]["root"] if tree["node"] == "Start" else tree


if __name__ == "__main__":
    main()
