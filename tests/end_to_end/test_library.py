"""Builds the programs in programs/ against generated code, in every way that users do."""

import re
import resource

from harness import CC, ROOT, WARNINGS, Case, main, plain_build_only

PROGRAMS = ROOT / "tests" / "programs"
GRAMMAR = PROGRAMS / "calls.sablecc"
NAMES = [
    "reading",
    "walking",
    "editing",
    "lexing",
    "starving",
    "scopes",
    "helpers",
    "quoting",
    "printing",
]
KEYWORDS = ROOT / "tests" / "pitfalls" / "c_keyword_fields.sablecc"
HEADERS = "assert complex errno iso646 math signal stdalign stdio stdnoreturn threads unistd"


def small_stack():
    resource.setrlimit(resource.RLIMIT_STACK, (256 << 10, 256 << 10))


class Library(Case):
    def test_programs(self):
        for name in NAMES:
            with self.subTest(name):
                program = self.compile(GRAMMAR, PROGRAMS / f"{name}.c")
                self.command(program, preexec_fn=small_stack if name == "walking" else None)

    def test_a_million_terms_print_on_a_small_stack(self):
        self.write("sum", "1+" * 10**6 + "1;")
        program = self.compile(GRAMMAR)
        for name in ["tree", "json", "dot"]:
            lines = " | tr , '\n'" * (name == "json")  # grep is slow on one long line.
            count = "LC_ALL=C grep -c TNumber"
            script = f'set -o pipefail; "{program}" sum --format={name}{lines} | {count}'
            done = self.command("bash", "-c", script, preexec_fn=small_stack)
            self.assertEqual(int(done.stdout), 10**6 + 1)

    def test_a_misspelt_hook_a_wrong_type_or_a_forgotten_case_does_not_compile(self):
        self.marten("generate", GRAMMAR)
        for code, status in [
            ("calls_Adapter a = {.outAAddExp = f}; (void)a;", 0),
            ("calls_Adapter a = {.outAAdExp = f}; (void)a;", 1),
            ("calls_Adapter a = {.outACallExp = f}; (void)a;", 1),
            ("calls_set_AAddExp_left(n, n);", 1),
            ("switch (calls_which_PExp(n->left)) { case calls_kind_AAddExp: break; }", 1),
        ]:
            source = "void f(mt_walker *w, calls_AAddExp *n) { (void)w; (void)n; %s }" % code
            self.write("use.c", f'#include "calls.h"\n{source}\n')
            self.command(CC, *WARNINGS, "-fsyntax-only", "use.c", status=status)

    def test_a_runtime_of_another_version_is_refused(self):
        self.marten("generate", GRAMMAR)
        header = self.folder / "marten.h"
        header.write_text(header.read_text().replace("define MARTEN_ABI ", "define MARTEN_ABI 9"))
        for name in ["calls.c", "marten.c"]:
            done = self.command(CC, "-fsyntax-only", name, status=1)
            self.assertIn("marten.h is from another version", done.stderr)


@plain_build_only
class Toolchains(Case):
    """These choose their own flags, so a build with sanitizers would only repeat them."""

    def setUp(self):
        super().setUp()
        self.marten("generate", GRAMMAR)

    def build_and_run(self, compiler, names, *flags, launcher=()):
        words = [compiler, "-std=c11", *WARNINGS, "-I.", *flags]
        self.command(*words, "-c", "calls.c", "marten.c")
        for name in names:
            self.command(*words, PROGRAMS / f"{name}.c", "calls.o", "marten.o", "-o", name)
            self.command(*launcher, f"./{name}")

    def test_optimised_it_has_no_mutable_global_and_no_way_out(self):
        self.build_and_run(CC, NAMES, "-O2", "-fno-pic", "-no-pie")
        symbols = self.command("nm", "calls.o", "marten.o").stdout
        self.assertRegex(symbols, " T mt_free")
        self.assertNotRegex(symbols, r" U (exit|abort|stdout|stderr|printf|puts)\n")
        self.assertEqual(re.findall(r" [bBdDC] (.*)", symbols), ["latest_activity"])
        self.assertRegex(self.command("readelf", "-sW", "marten.o").stdout, "TLS.* latest_activity")

    def test_clang_with_the_portable_path(self):
        self.require("clang")
        self.build_and_run("clang", NAMES, "-O2", "-DMARTEN_PORTABLE")
        self.marten("generate", GRAMMAR, "--main")
        self.command("clang", "-std=c11", *WARNINGS, "calls.c", "calls_main.c", "marten.c")

    def test_32_bits(self):
        self.require_toolchain("gcc-multilib", CC, "-m32")
        # Some 64-bit kernels run no 32-bit programs.
        emulator = [] if self.works("./a.out") else ["qemu-i386"]
        self.require(*emulator)
        self.build_and_run(CC, NAMES, "-O2", "-m32", launcher=emulator)

    def test_threads(self):
        self.build_and_run(CC, ["threads"], "-pthread")  # A sanitizer would enlarge small stacks.
        # Older sanitizers cannot cope with every random layout of memory.
        fixed = ["setarch", "-R"] * self.works("setarch", "-R", "true")
        self.build_and_run(CC, ["threads"], "-fsanitize=thread", "-g", "-pthread", launcher=fixed)

    def test_mingw(self):
        self.require("x86_64-w64-mingw32-gcc")
        self.marten("generate", GRAMMAR, "--main")
        sources = ["calls.c", "calls_main.c", "marten.c"]
        self.command("x86_64-w64-mingw32-gcc", "-std=c11", *WARNINGS, *sources, "-o", "calls.exe")

    def test_what_is_no_node_does_not_compile(self):
        self.require("clang")
        calls = ["mt_line(X)", 'mt_report(X, "no")', "mt_visit(walker, X)", "mt_set(walker, X, 1)"]
        calls += ["calls_walk(X, NULL, NULL)", "calls_as_PExp(X)", "calls_enclosing_PExp(X)"]
        calls += ["mt_replace(node, X)", "mt_declare(NULL, X)", 'calls_quote_PExp(tree, "$1", X)']
        good = ["node", "node->arguments.items[0]", "any", "NULL"]
        bad = ["tree", "walker", "&node->arguments", "node->arguments.items"]

        def compiled(compiler, values, status):
            """The numbers of the lines, each with one call, that its messages name."""
            head = "void f(mt_tree *tree, mt_walker *walker, calls_ACallExp *node, void *any) {"
            lines = [f"(void){call.replace('X', value)};" for call in calls for value in values]
            self.write("use.c", "\n".join(['#include "calls.h"', head, *lines, "(void)any; }\n"]))
            said = self.command(*compiler, "-fsyntax-only", "use.c", status=status).stderr
            return {int(line) - 3 for line in re.findall(r"use\.c:(\d+):", said)} - {-2, -1}

        everything = "-ferror-limit=0"
        for compiler in [CC], ["clang", everything], ["c++", "-xc++"]:
            with self.subTest(compiler[0]):
                self.assertEqual(compiled([*compiler, *WARNINGS], good, 0), set())
                # C++ complains only once of each type.
                for value in bad if "c++" in compiler else []:
                    self.assertIn(0, compiled([*compiler, "-w"], [value], 1))
                if "c++" not in compiler:
                    everywhere = set(range(len(calls) * len(bad)))
                    self.assertEqual(compiled([*compiler, "-w"], bad, 1), everywhere)

    def test_the_helpers_in_cpp(self):
        self.command(CC, "-c", "calls.c", "marten.c")
        for name in ["helpers.c", "quoting.c"]:
            source = ["-xc++", PROGRAMS / name, "-xnone"]
            self.command("c++", "-std=c++11", *WARNINGS, "-I.", *source, "calls.o", "marten.o")
            self.command("./a.out")

    def test_two_grammars_in_cpp_after_the_headers_of_libc(self):
        self.marten("generate", KEYWORDS)
        includes = "".join(f"#include <{name}.h>\n" for name in HEADERS.split())
        source = (
            '#include "calls.h"\n#include "p.h"\n'
            "int main(void) {\n"
            '    mt_tree *a = calls_parse("1;", 2, "a", NULL), *b = p_parse("", 0, "b", NULL);\n'
            "    p_AUnionStruct *node = p_as_AUnionStruct(p_start(b)->root);\n"
            "    return !mt_ok(a) || !mt_is_inserted(node->errno_) || !node->linux_;\n"
            "}\n"
        )
        self.command(CC, "-c", "calls.c", "p.c", "marten.c")
        for compiler, name in [(CC, "use.c"), ("c++", "use.cpp")]:
            text = includes.replace("stdnoreturn", "stdio") if "pp" in name else includes
            self.write(name, text + source)
            self.command(compiler, *WARNINGS, name, "calls.o", "p.o", "marten.o")
            self.command("./a.out")


if __name__ == "__main__":
    main()
