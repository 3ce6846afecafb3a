"""What the notation does as a program is read: Layout, Push and Pop, Soft Keywords and Root.

Each input goes through `marten parse` and through generated code, which must print the same.
"""

import ast
import random

from harness import MARTEN, Case, main, shape

ENDS = ["\n", "\r\n", "\r"]

BLOCKS = """Package blocks;
    States code, text;
    Tokens {code} name = ['a'..'z']+; {code} blank = (' ' | 9)+;
      {code} comment = '#' [[0..0xffff] - [10 + 13]]*; {code} remark = '/*' Until '*/';
      {code->Push text} open = '"'; {text->Pop} close = '"'; {text} chars = ['a'..'z']+;
      {text->Push code} enter = '<'; {code->Pop} leave = '>';
    Ignored Tokens blank, comment, remark;
    Layout newline, indent, dedent;
    Soft Keywords 'match' For name;
    Caseless Keywords;
    Root exp;
    Productions
      all = stmt*;
      stmt = {if} 'if' exp block | {match} 'match' exp block | {exp} [exp]:line;
      line {-> exp} = exp newline {-> exp};
      block {-> stmt+} = ':' newline indent stmt+ dedent;
      exp = {name} name | {call} name '(' (exp Separator ',')* ')' | '(' exp ')' {-> exp}
          | {string} [part]:parts;
      parts {-> part*} = open part* close;
      part = {chars} chars | {exp} '<' exp '>';"""

PROMPT = r"""#include <string.h>
#include "blocks.h"
int main(int count, char **words) {
    mt_options options = {.root = strcmp(words[1], "exp") == 0 ? blocks_root_exp : 0};
    for (int i = 2; i < count; i++) {
        mt_tree *tree = blocks_parse(words[i], strlen(words[i]), "", &options);
        puts(mt_ok(tree) ? mt_name(blocks_start(tree)->root)
             : mt_is_incomplete(tree) ? "more" : "wrong");
        mt_free(tree);
    }
}
"""


def nesting(statements):
    """The blocks of Marten's statements or of Python's, as lists in lists."""
    return [
        nesting(
            each["fields"].get("block", []) if type(each) is dict else vars(each).get("body", [])
        )
        for each in statements
    ]


def random_lines(chance):
    lines, margins = [], [""]
    for _ in range(chance.randint(1, 6)):
        is_header = chance.random() < 0.4
        margin = margins[-1] if chance.random() < 0.85 else chance.choice(["", " ", "\t", " " * 8])
        body = chance.choice(["a", "f(a,\n b)", "a # b", "(\n\n\ta)"])
        lines += chance.choices(["", "  ", " # c"], k=chance.randint(0, 1))
        lines.append(margin + ("if a:" if is_header else body))
        if is_header:
            margins.append(margins[-1] + chance.choice([" ", "    ", "\t"]))
        else:
            del margins[chance.randint(1, len(margins)) :]
    return ("\n".join(lines) + chance.choice(["", "\n"])).replace("\n", chance.choice(ENDS))


class Declarations(Case):
    def test_as_programs_are_read(self):
        chance = random.Random(1)
        programs = [random_lines(chance) for _ in range(300)]
        trees = {
            "match(a)": "AExpStmt(ACallExp(match [ANameExp(a)]))",
            "MATCH (a):\n match": "AMatchStmt(ANameExp(a) [AExpStmt(ANameExp(match))])",
            '"if<"<a>">"': "AExpStmt(AStringExp([ACharsPart(if) "
            "AExpPart(AStringExp([AExpPart(ANameExp(a))]))]))",
        }
        faults = {
            "a >": (1, 3, "'>' too many"),
            'a\n"b': (2, 3, "missing '\"'"),
            "a /* b\n": (1, 3, "not closed"),
            "if a:\n    b\n  c\n": (3, 3, "no outer level"),
            "if a:\n\tb\n        c\n": (3, 9, "tabs and spaces"),
        }
        results = iter(self.parse_both(BLOCKS, [*trees, *faults, *programs]))
        for wanted, result in zip(trees.values(), results):
            self.assertEqual(result["errors"], [])
            self.assertEqual(shape(result["tree"]), f"AAll([{wanted}])")
        for (line, column, words), result in zip(faults.values(), results):
            (error,) = result["errors"]
            self.assertEqual((error["line"], error["column"]), (line, column))
            self.assertIn(words, error["message"])
        accepted = 0
        for text, result in zip(programs, results):
            try:
                wanted = nesting(ast.parse(text).body)
            except SyntaxError:
                self.assertTrue(result["errors"], repr(text))
                continue
            self.assertEqual(result["errors"], [], repr(text))
            self.assertEqual(nesting(result["tree"]["fields"]["stmt"]), wanted)
            accepted += 1
        self.assertIn(accepted, range(100, 250))

    def test_a_prompt_knows_when_to_read_on(self):
        program = self.compile(self.write("g", BLOCKS), self.write("prompt.c", PROMPT))
        for root, verdicts in {
            "all": {
                "AAll": ["", "a", "if a:\n b"],
                "more": [
                    "f(",
                    "f(a,\n",
                    "if a:",
                    "if a:\n",
                    "if a:\n if b:\n",
                    '"a',
                    '"<a',
                    "/* a",
                ],
                "wrong": ["a b", "a)", "if a\n", "a b (", "a ?", "if a:\n  b\n c", "a b /* c"],
            },
            "exp": {
                "ACallExp": ["f(a)", "match(\na)"],
                "ANameExp": ["(a)", "a\n"],
                "more": ["", "f(a"],
                "wrong": ["a b", "if a:\n b"],
            },
        }.items():
            for verdict, texts in verdicts.items():
                said = self.command(program, root, *texts).stdout.split()
                self.assertEqual(dict(zip(texts, said)), dict.fromkeys(texts, verdict))

    def check(self, grammar, cases, *options):
        """A case gives a shape, or the line, the column and some words of its only error."""
        for (text, wanted), result in zip(cases.items(), self.parse_both(grammar, cases, *options)):
            with self.subTest(text[:60]):
                errors = [(each["line"], each["column"]) for each in result["errors"]]
                if isinstance(wanted, str):
                    self.assertEqual((errors, shape(result["tree"])), ([], wanted))
                else:
                    self.assertEqual(errors, [wanted[:2]])
                    self.assertIn(wanted[2], result["errors"][0]["message"])

    def test_layout_with_no_indentation(self):
        grammar = """Tokens name = ['a'..'z']+; blank = ' '+; comment = '#' ['a'..'z']*;
            Ignored Tokens blank, comment; Layout newline;
            Productions all = line*; line = word+ newline;
              word = name | {round} '(' word* ')' | {square} '[' word* ']'
                   | {hole} '${' word* '}';"""
        self.check(
            grammar,
            {
                "": "AAll([])",
                " #a\n\n": "AAll([])",
                "\n  a #b\r\n#c\r d": "AAll([ALine([AWord(a)] \r\n) ALine([AWord(d)] )])",
                "[\n(\n)\n]${\n}\n": "AAll([ALine([ASquareWord([ARoundWord([])]) "
                "AHoleWord([])] \n)])",
                "a )\nb\nc": (1, 3, "')'"),
            },
        )

    def test_soft_keywords_are_decided_by_what_follows(self):
        grammar = """Tokens name = ['a'..'z']+; number = ['0'..'9']; blank = ' ';
            Ignored Tokens blank; Soft Keywords 'get', 'set' For name; Soft Keywords '0' For number;
            Productions all = (stmt ';' {-> stmt})*;
              stmt = {get} 'get' dots '!' | {ask} name dots '?' | {set} 'set' name? | {name} name
                   | {zero} '0' | {count} number '!';
              dots {-> name*} = '.' | dots '.';"""
        self.check(
            grammar,
            {
                "get..!; get..?;": "AAll([AGetStmt([]) AAskStmt(get [])])",
                "getter; get;": "AAll([ANameStmt(getter) ANameStmt(get)])",
                "set; set set; set get;": "AAll([ASetStmt(null) ASetStmt(set) ASetStmt(get)])",
                "0; 0!;": "AAll([AZeroStmt() ACountStmt(0)])",
                "get" + "." * 9999 + "?;": "AAll([AAskStmt(get [])])",
                "get" + "." * 10000 + "?;": (1, 10004, "'?'"),
                "a; !; get.?;": (1, 4, "'!'"),
            },
        )

    def test_caseless_keywords_keep_their_text(self):
        grammar = """Tokens name = (Unicode 'L' | '_' | ['0'..'9'])+; blank = ' ';
            Ignored Tokens blank; Caseless Keywords;
            Productions all = word*;
              word = {name} name | {short} [k]:'if' | {long} [k]:'current_timestamp_2'
                   | {greek} [k]:'σοφός' | {sign} [k]:'#end' | {bracket} [k]:'[x';"""
        words = {
            "Short": ["if", "IF", "iF"],
            "Long": ["CURRENT_timeSTAMP_2"],
            "Greek": ["ΣΟΦΌΣ", "σοφός"],
            "Sign": ["#End"],
            "Bracket": ["[X"],
            "Name": ["IFS", "I", "İF", "CURRENT_TIMESTAMP_3"],
        }
        cases = {text: f"AAll([A{kind}Word({text})])" for kind in words for text in words[kind]}
        self.check(grammar, {**cases, "if {": (1, 4, "'{'")})

    def test_states_nest_to_any_depth(self):
        grammar = """States code, remark;
            Tokens {code} name = ['a'..'z']+; {code->Push remark, remark->Push remark} open = '(*';
              {remark->Pop, code->Pop} close = '*)'; {remark} rest = [0..0xffff];
            Ignored Tokens open, close, rest; Productions all = name*;"""
        self.check(
            grammar,
            {
                "a(*b(*c*)d*)e": "AAll([a e])",
                "(*" * 50000 + "*)" * 50000 + "a": "AAll([a])",
                "a(*\n(*b*)": (1, 2, "still open"),
                "a(**)*)b": (1, 6, "closes nothing"),
            },
        )

    def test_a_root_alone_and_a_token_that_only_a_filter_makes(self):
        grammar = """Tokens name = ['a'..'z']+; Extra Tokens type; Root exp;
            Productions all = (exp ';' {-> exp})*;
              exp = {name} name | {negate} '-' exp | {cast} '(' type ')' exp;"""
        cases = {"-a": "ANegateExp(ANameExp(a))", "a;": (1, 2, "';'"), "(a)b": (1, 2, "type")}
        self.check(grammar, cases, "--root", "exp")
        for program in [[MARTEN, "parse", "grammar.sablecc"], ["./program"]]:
            self.command(*program, "--root=all", stdin="a;")
            said = self.command(*program, "--root=name", status=2).stderr
            self.assertIn("'name' is no Root of the grammar; it has all, exp", said)


if __name__ == "__main__":
    main()
