"""Past a limit, the answer is a refusal that names it and the definition at fault."""

import resource

from harness import SANITIZE, Case, main


def one_gigabyte():
    if not SANITIZE:
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))


def numbered(pattern, count, separator=" "):
    return separator.join(pattern.format(i=i, next=i + 1) for i in range(count))


def chained(first, pattern, count):
    helpers = numbered(f"h{{next}} = {pattern};", count)
    return f"Helpers h0 = {first}; {helpers} Tokens culprit = h{count};"


A_AND_B = "Tokens a = 'a'; b = 'b'; Productions "
SUBSETS = (
    f"Tokens {numbered('t{i} = {next};', 18)} {numbered('e{i} = 10{i};', 18)} Productions s = "
    + numbered("{{a{i}}} p{i}", 18, "|")
    + ";"
    + "".join(
        f"p{i} = e{i}" + "".join(f"| {{a{j}}} t{j} p{i}" for j in range(18) if j != i) + ";"
        for i in range(18)
    )
)

REFUSED = {
    "'culprit'.*30000 states": "Tokens a = 'x'; culprit = ('a'|'b')* 'a'"
    + "('a'|'b')" * 30
    + "; z = 'z';",
    "'culprit'.*1000000": chained("'a'", "h{i} h{i}", 60),
    "'culprit'.*written out": chained("()", "h{i} | h{i}", 60),
    "limit of 200": "Tokens a = " + "(" * 100000 + "'a'" + ")" * 100000 + ";",
    "deeper here": A_AND_B + "s = " + "(" * 100000 + "a" + ")" * 100000 + ";",
    "limit of 1000\\b": chained("'a'", "h{i}+", 20000),
    "'t10000'.*10000 tokens": "Tokens " + numbered("t{i} = {next};", 10001),
    "'s200'.*200 lexer states": "States " + numbered("s{i}", 300, ",") + ";",
    "'f500'.*500 elements": A_AND_B + "s = " + numbered("[f{i}]:a?", 5000) + ";",
    "60000 classes": A_AND_B + "s = " + numbered("{{a{i}}} a", 70000, "|") + ";",
    r"'p\d+'.*30000 LR states": SUBSETS,
    "'p24'.*100000 nodes": A_AND_B + numbered("p{i} = p{next} [r]:p{next};", 40) + " p40 = ;",
    "2000000 words": "Tokens a = '" + "a" * 30000000 + "';",
    "2000000 words, signs": "Tokens a = " + "1 " * 15000000 + ";",
    "no helper 'x0'": "Tokens " + numbered("t{i} = x{i};", 200000),
    "200 characters": "Tokens " + "a" * 100000 + " = 'a';",
}

ACCEPTED = [
    "Tokens "
    + numbered("t{i} = 'k{i}';", 9000)
    + "Productions s = one*; one = "
    + numbered("{{a{i}}} t{i}", 9000, "|")
    + ";",
    A_AND_B + numbered("p{i} = p{next};", 10000) + " p10000 = a;",
    "Tokens a = '" + "a" * 20000 + "';",
]


class Limits(Case):
    def test_refusals(self):
        for message, grammar in REFUSED.items():
            with self.subTest(message):
                done = self.marten(
                    "generate", self.write("g", grammar), status=1, preexec_fn=one_gigabyte
                )
                self.assertRegex(done.stderr[:100000], rf"g:1:\d+: error: .*{message}")

    def test_large_grammars_within_the_limits(self):
        for grammar in ACCEPTED:
            self.marten("generate", self.write("g", grammar), preexec_fn=one_gigabyte)

    def test_inlining_is_bounded(self):
        doubling = "".join(
            numbered(f"{name}{{i}} = {name}{{next}} [r]:{name}{{next}};", 30)
            + f" {name}30 = a | {{b}} b;"
            for name in "xy"
        )
        grammar = A_AND_B + "s = {x} x0 a | {y} y0 b;" + doubling
        done = self.marten("check", self.write("g", grammar), status=1, preexec_fn=one_gigabyte)
        self.assertRegex(done.stderr, "inlining .* limit")

    def test_canonical_lr1_stops_at_its_limit_and_the_other_verdicts_come(self):
        chain = numbered("p{i} -> x p{next} | y p{next} n{i}\n", 20)
        nullable = numbered("n{i} -> t{i} | ε\n", 20)
        self.write("g.bnf", chain + "p20 -> z\n" + nullable)
        text = self.marten("analyze", "g.bnf", preexec_fn=one_gigabyte).stdout
        self.assertRegex(text, r"\nLR\(1\) +unknown .*limit of 30000 states")
        self.assertRegex(text, r"\nLALR\(1\) +yes")


if __name__ == "__main__":
    main()
