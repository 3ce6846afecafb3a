"""The script that shows nodes in gdb."""

import re

from harness import CC, ROOT, Case, main, plain_build_only

PROGRAMS = ROOT / "tests" / "programs"
SCRIPT = ROOT / "runtime" / "marten-gdb.py"
SOURCE = r"""
#include "check.h"
static void look(calls_ACallExp *node, calls_PExp *made, void *any, void *other,
                 calls_PExp *none) {}
int main(void) {
    const char *text = "1; # é\n/*é*/ f(2 + 3, abcdefghijklmnopqrstuvwxyzabcdefghij());4;";
    mt_tree *tree = parse(text, NULL);
    calls_PExp *made = calls_new_ANumberExp(tree, calls_new_TNumber(tree, "7"));
    look(calls_as_ACallExp(exp_at(tree, 1)), made, exp_at(tree, 2), tree, NULL);
    return 0;
}
"""


@plain_build_only
class Gdb(Case):
    def printed(self, *expressions):
        commands = ["break look", "run", *(f"print {each}" for each in expressions)]
        words = [word for command in commands for word in ("-ex", command)]
        done = self.command("gdb", "-nx", "-batch", "-x", SCRIPT, *words, "./a.out")
        self.assertNotIn("Python", done.stderr + done.stdout)
        return re.findall(r"(?m)^\$\d+ = (.*)", done.stdout)

    def test_print_shows_the_class_the_place_and_the_fields(self):
        self.require("gdb")
        self.marten("generate", PROGRAMS / "calls.sablecc")
        self.write("use.c", SOURCE)
        self.command(CC, "-g", "-I.", "-I", PROGRAMS, "-c", "use.c", "calls.c", "marten.c")
        self.command(CC, "use.o", "calls.o", "marten.o")
        *nodes, other, none = self.printed(
            "node", "node->arguments", "node->arguments.items[1]", "made", "any", "other", "none"
        )
        self.assertEqual(
            nodes,
            [
                'ACallExp at 2:7 {name = TName "f" at 2:7, '
                "arguments = [AAddExp at 2:9, ACallExp at 2:16]}",
                "[AAddExp at 2:9, ACallExp at 2:16]",
                'ACallExp at 2:16 {name = TName "abcdefghijklmnopqrstuvwxyzabcdefghij" at 2:16, '
                "arguments = []}",
                'ANumberExp with no place {number = TNumber "7" with no place}',
                'ANumberExp at 2:56 {number = TNumber "4" at 2:56}',
            ],
        )
        self.assertRegex(other, r"^\(void \*\) 0x\w+$")
        self.assertEqual(none, "(calls_PExp *) 0x0")

        self.command(CC, "use.o", "calls.o", "marten.c")
        self.assertIn("compile marten.c with -g", self.printed("node")[0])


if __name__ == "__main__":
    main()
