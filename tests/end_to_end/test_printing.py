"""--format=source: its brackets, its layout and its refusals. unit/printer_test.c has the rest."""

import re
import resource

from harness import ROOT, Case, main

BRACKETED = ROOT / "tests" / "printing" / "bracketed.sablecc"
LADDER = ROOT / "tests" / "printing" / "ladder.sablecc"
DECAF = ROOT / "examples" / "decaf" / "decaf.sablecc"
LUA, PYTHON, SQL, C = (
    ROOT / "examples" / "languages" / name / f"{name}.sablecc"
    for name in ["lua", "python", "sql", "c"]
)

# Each is printed from its text on one line, too.
LAYOUTS = {
    DECAF: """\
class A {
    public static void main(String[] a) {
        int i, n;
        for (i = 0; i < 3; i = i + 1)
            if (i == -n)
                n = (n + 1) * 2;
            else if (i > 1) {
                n = 0;
            }
    }
}
""",
    LUA: """\
local t = {1, x = #s, [2] = -y ^ 2}
function a.b:c(...)
    if not t then
    elseif t[1] then
        t:f(function() end)
    else
        repeat
            x = x .. "s"
        until x
    end
end
""",
    C: """\
struct s {
    int *b[2];
} v = {.a = 1};
static int (*f(char **y))(void) {
    switch (x) {
    case 1:
        p->q.r[i++] = sizeof(int) * -*p;
    default:
        return a ? &b : !c;
    }
}
int a_function_with_a_long_name(
    const char *its_first_parameter,
    const char *its_second_parameter,
    const char *its_third_parameter
);
""",
    SQL: """\
CREATE TABLE people(
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL DEFAULT 'nobody at all',
    born DATE NOT NULL CHECK (born > 1900)
);
WITH c(x, y) AS (SELECT 1, 2)
SELECT count(*) AS n, CASE WHEN x THEN 1 ELSE 2 END FROM c JOIN people ON people.id = c.x
WHERE name LIKE 'A%' AND (born < 1950 OR born > 2000)
ORDER BY n;
select -1;
""",
}

PYTHON_LAYOUT = """\
@d.e(1)
def f(a, /, *b, c=2, **d) -> x[1:2, ::3]:
    a, b = (yield), (1,)
    yield sum(x for x in y) # One.

    if a:
        pass
        # Two.
    # Three.
    return the_first_of_the_conditions_that_must_hold and the_second_of_the_conditions_that_must \\
        and the_third
"""

TOKENS = "Tokens name = ['a'..'z']+; blank = (' ' | 10 | 13)+; note = '#' [[0..0xffff] - 10]*;"
TOKENS += "Ignored Tokens blank, note;"


class Printing(Case):
    def printed(self, grammar, text, *words, **options):
        return self.marten("parse", grammar, "--format=source", *words, stdin=text, **options)

    def test_only_the_brackets_that_are_needed(self):
        for grammar, text, wanted in [
            (BRACKETED, "((a-b)-(c-d))/(e^(f^g));", "(a - b - (c - d)) / e ^ f ^ g;"),
            (BRACKETED, "(a<b)<(-(c(d)));(-c)(d);", "(a < b) < -c(d); (-c)(d);"),
            (BRACKETED, "a-(not b);(a-(not b))-c;", "a - not b; a - (not b) - c;"),
            (BRACKETED, "-(-a);--(-a);a/(*b);", "- -a; ---a; a / *b;"),
            (BRACKETED, "if(a){if(b){c;}}else{d;}", "if (a) { if (b) c; } else d;"),
            (BRACKETED, "if(a){if(b)c;else d;}", "if (a) if (b) c; else d;"),
            (LADDER, "x:=(a*b)-(-(c-d)*(e*f))", "x := a * b - -(c - d) * (e * f)"),
        ]:
            with self.subTest(text):
                self.assertEqual(" ".join(self.printed(grammar, text).stdout.split()), wanted)

    def test_layouts(self):
        for grammar, text in LAYOUTS.items():
            with self.subTest(grammar.name):
                self.assertEqual(self.printed(grammar, " ".join(text.split())).stdout, text)
                self.assertEqual(self.printed(grammar, text).stdout, text)

    def test_indentation_follows_layout(self):
        narrow = re.sub("(?m)^ +", lambda blanks: "\t" * (len(blanks[0]) // 4), PYTHON_LAYOUT)
        for text in [PYTHON_LAYOUT, narrow.replace("\\\n", ""), narrow.replace("\n", "\r\n")]:
            self.assertEqual(self.printed(PYTHON, text).stdout, PYTHON_LAYOUT)

    def test_a_newline_that_is_a_field_is_printed_as_any_line_end(self):
        tokens = "Tokens name = ['a'..'z']+; blank = ' '; note = '#' ['a'..'z']*;"
        rest = "Ignored Tokens blank, note; Layout newline; Productions s = l*; l = name newline;"
        grammar = self.write("g", tokens + rest)
        for text in ["a #x\nb #y\n", "a #x\nb #y", "a #x\r\nb #y\r\n"]:
            self.assertEqual(self.printed(grammar, text).stdout, "a #x\nb #y\n")
        pairs = self.write("g", f"{tokens} newline = 13 10; {rest}")
        self.assertEqual(self.printed(pairs, "a\r\nb").stdout, "a\r\nb\r\n")

    def test_a_comment_can_hold_the_cr_of_its_line_end(self):
        grammar = self.write("g", TOKENS + "Productions s = name ';' | {block} '{' s* '}';")
        text = "# a\r\n{\n    # b\r\n    c;\n}\n"
        self.assertEqual(self.printed(grammar, text).stdout, text)

    def test_the_lexer_decides_where_blanks_can_be(self):
        ranges = ROOT / "tests" / "pitfalls" / "lookahead.sablecc"
        self.assertEqual(self.printed(ranges, "1..2.").stdout, "1.. 2.\n")
        strings = self.write(
            "g",
            "States code, text; Tokens {code} name = ['a'..'z']+; {code} blank = ' '+;"
            "{code->Push text} open = '\"'; {text->Pop} close = '\"'; {text} chars = ['a'..'z']+;"
            "{text->Push code} into = '${'; {code->Pop} out = '}'; {code} plus = '+';"
            "Ignored Tokens blank; Productions sum = exp | {add} sum plus exp;"
            "exp = {name} name | {string} open part* close;"
            "part = {chars} chars | {sum} into sum out;",
        )
        self.assertEqual(self.printed(strings, 'a+"b${c+"d"}e"').stdout, 'a + "b${c + "d"}e"')

    def test_a_dropped_name_is_refused_by_its_alternative(self):
        grammar = self.write(
            "g",
            TOKENS + "Productions s = {let} 'let' name {-> New s.let()} | {nil} 'nil';"
            "Abstract Syntax Tree s = {let} | {nil};",
        )
        self.assertEqual(self.printed(grammar, "nil").stdout, "nil\n")
        done = self.printed(grammar, " let x", status=1)
        self.assertEqual(done.stdout, "")
        self.assertIn(
            "1:2: error: cannot print this: 's.let' drops the text of its token 'name'", done.stderr
        )

    def test_tokens_alone_are_no_source(self):
        self.assertIn("source prints a tree", self.printed(LUA, "", "--tokens", status=2).stderr)

    def test_generated_code_prints_a_root_and_a_repaired_tree(self):
        program = self.compile(BRACKETED)
        done = self.command(program, "--format=source", "--root=exp", stdin="(a)-(b/*c*/)")
        self.assertEqual(done.stdout, "a - b /*c*/\n")
        done = self.command(program, "--format=source", stdin="f(a b);", status=1)
        self.marten("parse", BRACKETED, stdin=done.stdout)
        self.assertRegex(done.stdout, r"^f\(.*\);\n$")

    def test_deep_and_long_trees_on_a_small_stack(self):
        def small_stack():
            resource.setrlimit(resource.RLIMIT_STACK, (256 << 10, 256 << 10))

        count = 20000
        for text in ["a-(" * count + "a-a" + ")" * count, "f(" + "a," * count + "a)"]:
            done = self.printed(BRACKETED, text + ";", preexec_fn=small_stack)
            self.assertEqual("".join(done.stdout.split()), text + ";")
            self.assertLessEqual(max(map(len, done.stdout.split("\n"))), 100)


if __name__ == "__main__":
    main()
