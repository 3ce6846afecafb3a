"""On random grammars, compiled parsers print the same bytes as `marten parse`."""

import os
import random
import re

from harness import CFLAGS, Case, main, plain_build_only

ROUNDS = int(os.environ.get("ROUNDS", "8"))
PATTERNS = [
    *"'if' 'in' 'int' 'interface' '+' '++' '+=' ';' '(' ')' '<' '<=>' 'é'".split(),
    "['0'..'9']+ ('.' ['0'..'9']+)?",
    "['0'..'9']+ / '..'",
    "'\"' ([[0..0xffff] - ['\"' + '\\']] | '\\' [0..0xffff])* '\"'",
    "'$' ([0xe0..0x17f] | ['a'..'f'] | 'x' | 'z' | '_' | '0' | '2' | '4')+",
]
BLANKS = ["' ' | 10", "(' ' | 9 | 13 10 | 10)+", "' '+ | 10 | '--' [[0..0xffff] - 10]*"]
NOISE = [*'"\\/*-.+<=;() \n\0é€😀if', "/*", "*/", " " * 40, "x" * 40, "1" * 20, "/* " + "é" * 40]


def random_alternative(chance, number, tokens, productions):
    """It starts with a token of its own, or few grammars would be free of conflicts."""
    symbols = [chance.choice(tokens)] * (chance.random() < 0.8)
    symbols += chance.choices(tokens + productions * 2, k=chance.randint(0, 3))
    repeats = chance.choices(["", "?", "*", "+"], [6, 2, 1, 1], k=len(symbols))
    return number, [(f"f{i}", *pair) for i, pair in enumerate(zip(symbols, repeats))]


def declaration(number, elements):
    return f"{{a{number}}} " + " ".join(
        f"[{name}]:{symbol}{sign}" for name, symbol, sign in elements
    )


def random_grammar(chance):
    patterns = chance.sample(PATTERNS, 8) + ["['a'..'z'] (['a'..'z'] | ['0'..'9'])*"]
    tokens = [f"t{i}" for i in range(len(patterns))]
    names = [f"p{i}" for i in range(chance.randint(2, 4))]
    has_tree = chance.random() < 0.5
    concrete = tree = ""
    for name in names:
        written, declared = [], []
        for number in range(chance.randint(1, 3)):
            _, elements = random_alternative(chance, number, tokens, names)
            kept = chance.sample(elements, chance.randint(0, len(elements)))
            terms = ", ".join(
                f"[{field}]" if sign in ("*", "+") else field for field, _, sign in kept
            )
            written.append(
                declaration(number, elements) + f" {{-> New {name}.a{number}({terms})}}" * has_tree
            )
            declared.append(declaration(number, kept))
        concrete += f"{name} = {' | '.join(written)};\n"
        tree += f"{name} = {' | '.join(declared)};\n"
    switch = chance.choice(["", "{one->two, two->one} "])
    return (
        f"States one, two; Tokens {switch}"
        + "".join(f"{name} = {pattern};\n" for name, pattern in zip(tokens, patterns))
        + f"blank = {chance.choice(BLANKS)}; note = '/*' [[0..0xffff] - '*']* '*/';\n"
        + f"Ignored Tokens blank, note;\nProductions\n{concrete}"
        + f"Abstract Syntax Tree\n{tree}" * has_tree
    )


class Differential(Case):
    def find_grammar(self, chance):
        while True:
            self.write("g.sablecc", random_grammar(chance))
            done = self.marten(
                "sample", "g.sablecc", "--count=20", "--size=25", "-o", "in", status=None
            )
            self.assertIn(done.returncode, (0, 1), done.stderr)
            samples = sorted(self.folder.glob("in/*"))
            if done.returncode == 0 and sum(path.stat().st_size for path in samples) > 600:
                return [path.read_bytes().decode() for path in samples]

    def write_grammar_and_inputs(self, chance):
        texts = self.find_grammar(chance)
        for text in texts * 5:
            at = chance.randint(0, len(text))
            texts.append(text[:at] + chance.choice(NOISE) + text[at + chance.randint(0, 3) :])
        files = [self.write(f"{number}.txt", text) for number, text in enumerate(texts)]
        self.marten("parse", "g.sablecc", *files[:20])
        return files

    def compare(self, files, *commands):
        for options in [["--format=json"], [], ["--tokens", "--format=json"]]:
            direct = self.marten("parse", "g.sablecc", *options, *files, status=1)
            for command in commands:
                compiled = self.command(*command, *options, *files, status=1)
                self.assertEqual(compiled.stdout, direct.stdout)
                self.assertEqual(compiled.stderr, direct.stderr)

    def test_the_same_bytes(self):
        chance = random.Random(12)
        for _ in range(ROUNDS):
            files = self.write_grammar_and_inputs(chance)
            vector = self.compile("g.sablecc", flags=["-O1"])
            portable = self.compile("g.sablecc", flags=["-DMARTEN_PORTABLE"], name="portable")
            self.compare(files, [vector], [portable])

    @plain_build_only
    def test_the_same_bytes_with_neon(self):
        self.require("qemu-aarch64")
        compiler = ["clang", "--target=aarch64-linux-gnu", "-static", *CFLAGS]
        self.require_toolchain("clang with a linker and libc for AArch64", *compiler)
        chance = random.Random(13)
        for number in range(ROUNDS // 2):
            files = self.write_grammar_and_inputs(chance)
            self.marten("generate", "g.sablecc", "--main", "-o", "arm")
            if number == 0:
                self.command(*compiler, "-c", "arm/marten.c")
            self.command(*compiler, "arm/g.c", "arm/g_main.c", "marten.o", "-o", "neon")
            self.compare(files, ["qemu-aarch64", "neon"])

    def test_keywords_beside_letters_of_all_unicode_and_blanks_that_go_on(self):
        grammar = (
            "Tokens if = 'if'; nee = 'né'; euro = '€'; slashes = '\\\\';"
            "name = [Unicode 'XID_Start' + '_'] Unicode 'XID_Continue'*;"
            "blank = (' ' | '\\' 10)+; Ignored Tokens blank; Productions all = one*;"
            "one = {if} if | {nee} nee | {euro} euro | {slashes} slashes | {name} name;"
        )
        texts = {
            "if ifé if€ i_f if_": "If Name If Euro Name Name",
            "né née n€": "Nee Name Name Euro",
            "if \\\n \\\\  \\\nif": "If Slashes If",
        }
        for tree, kinds in zip(self.parse_both(grammar, list(texts)), texts.values()):
            self.assertEqual(re.findall(r"A(\w+)One", str(tree)), kinds.split())

    def test_a_comment_ends_at_its_first_closing_pair_at_any_distance(self):
        grammar = (
            "Tokens note = '/*' Until '*/'; x = 'x'; Ignored Tokens note; Productions all = x*;"
        )
        insides = [f"{'a' * size}{part}" for size in range(35) for part in ["", "*", "* /", "*é/"]]
        text = "".join(f"/*{inside}*/x" for inside in insides)
        (tree,) = self.parse_both(grammar, [text])
        self.assertEqual(str(tree).count("TX"), len(insides))

    def test_a_soft_keyword_above_a_symbol_with_two_values(self):
        grammar = (
            "Tokens name = ['a'..'z']+; blank = ' '; Ignored Tokens blank;"
            "Soft Keywords 'by' For name; Productions all = item* {-> New all([item])};"
            "pair {-> [a]:name [b]:name} = [a]:name '=' [b]:name {-> a b};"
            "item = {step} pair 'by' name ';' {-> New item.step(pair.a, pair.b, name)}"
            "| {unit} pair name ';' {-> New item.unit(pair.a, pair.b, name)};"
            "Abstract Syntax Tree all = item*;"
            "item = {step} [a]:name [b]:name name | {unit} [a]:name [b]:name name;"
        )
        (tree,) = self.parse_both(grammar, ["a = b c; a = b by c; a = b by; by = by by by;"])
        self.assertEqual(re.findall(r"A(\w+)Item", str(tree)), ["Unit", "Step", "Unit", "Step"])

    def test_long_runs_of_rules_with_one_symbol(self):
        for count in (50, 260):  # The second has too many states for code.
            self.check_ladder(count)
        self.marten("generate", "g.sablecc", "-o", "large")
        self.assertIn("mti_climb(", (self.folder / "large" / "g.c").read_text())

    def check_ladder(self, count):
        levels = range(count)
        grammar = (
            "Tokens x = 'x'; l = '('; r = ')';"
            + "".join(f"o{i} = '{i}.';" for i in levels)
            + "Productions "
            + "".join(f"p{i} = {{one}} p{i + 1} | {{two}} p{i} o{i} p{i + 1};" for i in levels)
            + f"p{count} = {{x}} x | {{nested}} l p0 r;"
        )
        text = "".join(f"(x{i * 7 % count}.x){i}." for i in range(0, count, count // 25)) + "x"
        self.write("g.sablecc", grammar)
        files = ["--format=json", self.write("short", "x"), self.write("long", text)]
        trees = self.marten("parse", "g.sablecc", *files).stdout
        self.assertEqual(self.command(self.compile("g.sablecc"), *files).stdout, trees)
        short = trees.splitlines()[0]
        self.assertEqual(re.findall(r"AOneP(\d+)", short), [str(i) for i in levels])


if __name__ == "__main__":
    main()
