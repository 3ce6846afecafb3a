"""Generated code compiles cleanly among other people's headers, macros and front ends."""

import re

from harness import CC, CFLAGS, RUNTIME, Case, main, plain_build_only

SUMS = "Tokens n = ['0'..'9']+; plus = '+'; Productions sum = {add} sum plus n | {single} n;"
WORDS = (
    "Tokens on = 'on'; up = 'up'; go = 'go'; word = ['a'..'z']+; Productions s = word on? up? go?;"
)
REMARKS = """States code, remark;
Tokens
  {code} word = ['a'..'z']+;
  space = ' '; tab = 9; line_end = 10;
  {code->remark} open = '{';
  {remark} inside = [[0..127] - '}']+;
  {remark->code} close = '}';
Ignored Tokens space, tab, line_end, open, inside, close;
Productions text = word+;
"""
BOTH = """
int main(void) {
    return !mt_ok(sums_parse("1+2", 3, "", NULL)) || !mt_ok(words_parse("a", 1, "", NULL));
}
"""


def grammar_with_fields(names):
    return "Tokens t = 't'; Productions s = " + " ".join(f"[{name}]:t" for name in names) + ";"


@plain_build_only
class GeneratedC(Case):
    def test_two_front_ends_are_one_translation_unit(self):
        self.marten("generate", self.write("sums.sablecc", SUMS))
        self.marten("generate", self.write("words.sablecc", WORDS))
        self.write("all.c", '#include "sums.h"\n#include "sums.c"\n#include "words.c"\n' + BOTH)
        self.command(CC, *CFLAGS, "all.c", RUNTIME)
        self.command("./a.out")

    def test_so_are_the_runtime_and_the_program_of_main_in_any_order(self):
        self.marten("generate", self.write("sums.sablecc", SUMS), "--main")
        for names in [["marten", "sums", "sums_main"], ["sums_main", "sums", "marten"]]:
            self.write("all.c", "".join(f'#include "{name}.c"\n' for name in names))
            self.command(CC, *CFLAGS, "-fsyntax-only", "all.c")

    def test_no_label_is_left_over_where_a_state_ignores_all_its_words(self):
        program = self.compile(self.write("remarks.sablecc", REMARKS))
        tree = self.command(program, stdin="one { two\tthree\n} four").stdout
        self.assertEqual(re.findall(r'"(\w+)"', tree), ["one", "four"])

    def test_a_field_keeps_its_name_and_a_macro_of_that_name_its_meaning(self):
        self.marten("generate", self.write("g.sablecc", grammar_with_fields(["small", "hyper"])))
        self.write("plain.c", '#include "g.h"\nvoid *f(g_AS *node) { return node->small; }\n')
        self.write("macro.c", '#define small char\n#include "g.h"\nsmall letter;\n')
        self.command(CC, *CFLAGS, "-fsyntax-only", "plain.c", "macro.c")

    def test_every_macro_of_windows_h_can_name_a_field(self):
        compiler = "x86_64-w64-mingw32-gcc"
        self.require(compiler)
        self.write("use.c", "#include <windows.h>\n")
        macros = self.command(compiler, "-dM", "-E", "use.c").stdout
        names = re.findall(r"^#define ([a-z][a-z0-9]*|s_[a-z]+) ", macros, re.M)
        self.assertIn("hyper", names)
        self.marten("generate", self.write("g.sablecc", grammar_with_fields(names)))
        self.command(compiler, "-fsyntax-only", "-include", "windows.h", "g.c")

    def test_no_default_prefix_hides_a_header_that_the_runtime_needs(self):
        self.marten("generate", self.write("sums.sablecc", SUMS), "--main")
        included = self.command(CC, "-E", "-dI", "marten.c", "sums_main.c").stdout
        names = set(re.findall(r"^#include <([a-z]\w*)\.h>", included, re.M))
        self.assertIn("stdio", names)
        for name in names:
            self.marten("generate", self.write(f"{name}.sablecc", SUMS), "-o", "out")
            self.assertFalse((self.folder / "out" / f"{name}.h").exists(), name)
        done = self.marten("generate", "sums.sablecc", "--prefix=time")
        self.assertIn("time.h hides the standard header", done.stderr)


if __name__ == "__main__":
    main()
