"""The translators and the Decaf compiler in examples/."""

import random
import re

from harness import BUILD, CC, ROOT, Case, main

POSTFIX = BUILD / "examples" / "postfix"
DECAF = BUILD / "examples" / "decaf" / "decaf"
SAMPLES = ROOT / "examples" / "decaf" / "samples"


def program(body):
    return f"class A {{ public static void main(String[] args) {{\n{body}\n}} }}"


class Postfix(Case):
    def test_postfix(self):
        done = self.command(POSTFIX / "postfix", "2 + 3 * ( 8 - 4 ) - 2")
        self.assertEqual(done.stdout, "2 3 8 4 - * + 2 -\n")

    def test_atoms(self):
        done = self.command(POSTFIX / "atoms", stdin="34 + 23 * 8 - 4")
        self.assertEqual(done.stdout, "MUL T2 T3 T4\nADD T1 T4 T5\nSUB T5 T6 T7\n")
        self.assertEqual(self.command(POSTFIX / "atoms", "(1) / 2").stdout, "DIV T1 T2 T3\n")


class Decaf(Case):
    def decaf(self, body, *options, status=0):
        done = self.command(DECAF, *options, self.write("a", program(body)), status=status)
        return done.stderr if status else "; ".join(done.stdout.splitlines())

    def test_samples(self):
        for name, line in [
            ("cosine", "cos = -1\n"),
            ("gcd", "a = 21\n"),
            ("primes", "count = 25\n"),
        ]:
            self.assertIn(line, self.command(DECAF, "--run", SAMPLES / f"{name}.decaf").stdout)

    def test_atoms(self):
        self.assertEqual(
            self.decaf("int i; for (i = 0; i < 3; i = i + 1) if (i != 2) { int i; } else i = -i;"),
            "MOV 0 i; LBL L1; TST i 3 5 L2; TST i 2 1 L3; MOV 0 i.2; JMP L4; LBL L3; NEG i T1; "
            "MOV T1 i; LBL L4; ADD i 1 T2; MOV T2 i; JMP L1; LBL L2",
        )

    def test_different_things_have_different_names(self):
        self.assertEqual(
            self.decaf("int T1; { int y; y = 5; } { int y; T1 = y + 1; }"),
            "MOV 5 y; ADD y.2 1 T1; MOV T1 T1.1",
        )

    def test_folding(self):
        self.assertEqual(
            self.decaf("int a; a = a * -(1 + 2 * 3) + 1 / 0 + 1 / 2.;", "--fold"),
            "MUL a -7 T1; DIV 1 0 T2; ADD T1 T2 T3; ADD T3 0.500000000 T4; MOV T4 a",
        )

    def test_arithmetic_at_the_edges(self):
        body = """int a, b, c, d, e; float f; a = -2147483648 / -1; b = -7 / 2; c = 1e30;
            d = 1; d = d + (d = 5) * d; f = e = 2.9;"""
        for options in [[], ["--fold"]]:
            self.assertEqual(
                self.decaf(body, "--run", *options),
                "a = -2147483648; b = -3; c = 2147483647; d = 26; e = 2; f = 2",
            )

    def test_mistakes_have_their_places(self):
        said = self.decaf("int a; { int b, a; }\nfloat a; b = 1;", status=1)
        self.assertRegex(
            said, "a:3:7: error: 'a' is already(.|\n)*a:2:5: note(.|\n)*a:3:10: error: 'b' is not"
        )
        self.assertIn(
            "a:2:14: error: integer division by zero",
            self.decaf("int a; a = 1 / a;", "--run", status=1),
        )

    def test_an_unused_variable_is_only_a_warning(self):
        done = self.command(DECAF, "-", stdin=program("int a, b; { float a; } a = 1;"))
        self.assertEqual(done.stdout, "MOV 1 a\n")
        self.assertEqual(
            re.findall(r"<stdin>:(.*)", done.stderr),
            ["2:8: warning: 'b' is never used", "2:19: warning: 'a' is never used"],
        )

    def test_printing(self):
        body = "int i;for(i=((0));i<3;i=(i+1)*(2*3))/* step */{i=i+1;}for(;;);"
        lines = self.decaf(body, "--print")
        self.assertIn("        for (i = 0; i < 3; i = (i + 1) * (2 * 3))", lines)
        lowered = self.decaf(body, "--print", "--lower", "--fold")
        self.assertRegex(lowered, r"i = 0;; +while \(i < 3\) (.*)i = \(i \+ 1\) \* 6;")
        self.assertEqual(
            [lowered.count(word) for word in ["for", "while", "/* step */"]], [0, 2, 1]
        )

    def test_no_declaration_just_before_else(self):
        self.assertIn("a:2:21: error", self.decaf("if (1 < 2) for (;;) int a; else;", status=1))
        self.decaf("if (1 < 2) { int a; } else int b;")

    def test_random_programs_give_what_c_gives(self):
        chance = random.Random(13)
        programs = [RandomProgram(chance) for _ in range(60)]
        source = "".join(f"{{ {each.as_c} }}\n" for each in programs)
        self.write("all.c", f"#include <stdio.h>\nint main(void) {{\n{source}}}\n")
        self.command(CC, "-fwrapv", "-ffp-contract=off", "-w", "all.c")
        lines = self.command("./a.out").stdout.splitlines()
        self.assertEqual(len(lines), len(programs))
        for each, expected in zip(programs, lines):
            self.assertEqual(self.decaf(each.as_decaf, "--run"), expected, each.as_decaf)
            self.assertEqual(self.decaf(each.as_decaf, "--run", "--fold"), expected, each.as_decaf)
            printed = self.command(DECAF, "--fold", "--lower", "--print", "a").stdout
            done = self.command(DECAF, "--run", "-", stdin=printed)
            self.assertEqual("; ".join(done.stdout.splitlines()), expected, printed)


class RandomProgram:
    """In Decaf and in C, which differ only in the `f` of a float, written `@` here.

    Floats are kept small, and divisors away from 0 and -1, so that C defines every result.
    """

    def __init__(self, chance):
        self.chance = chance
        body = " ".join(self.statement(0) for _ in range(8))
        self.as_decaf = "int a, b, c; float x, y; " + body.replace("@", "").replace("=ZERO", "")
        printing = r'printf("a = %d; b = %d; c = %d; x = %g; y = %g\n", a, b, c, x, y);'
        body = body.replace("@", "f").replace("ZERO", "0")
        self.as_c = f"int a = 0, b = 0, c = 0; float x = 0, y = 0; {body} {printing}"

    def expression(self, names, depth=0):
        roll = self.chance.random()
        if depth > 2 or roll < 0.25:
            return self.chance.choice([*names, "3", "17", "2.5@" if "x" in names else "2000000011"])
        inner = self.expression(names, depth + 1)
        if roll < 0.45:
            return f"{self.chance.choice('-+ ')}({inner})"
        if roll < 0.6:
            return f"{inner} / {self.chance.choice(['2', '7', '-3'])}"
        return f"{inner} {self.chance.choice('+-*')} {self.expression(names, depth + 1)}"

    def statement(self, depth):
        pick = self.chance.choice
        roll = self.chance.random() * (0.6 if depth > 2 else 1)
        if roll < 0.35:
            return f"{pick(['a', 'b', 'c', 'a = b'])} = {self.expression('abc')};"
        if roll < 0.6:
            name = pick("xy")
            bounded = f"if ({name} * {name} > 1e4@) {name} = 0.25@;"
            return f"{{ {name} = {self.expression('xya')}; {bounded} c = {name}; }}"
        test = (
            f"{self.expression('abx', 2)} {pick(['==', '<', '>', '<=', '>=', '!='])} {pick('cy')}"
        )
        inner = self.statement(depth + 1)
        if roll < 0.8:
            return f"if ({test}) {inner}" + pick(["", f" else {self.statement(depth + 1)}"])
        loop = pick(["for (; i < 3; i = i + 1) {{ {} }}", "while (i != 4) {{ i = i + 1; {} }}"])
        return f"{{ int i=ZERO, b=ZERO; {loop.format(inner)} }}"


if __name__ == "__main__":
    main()
