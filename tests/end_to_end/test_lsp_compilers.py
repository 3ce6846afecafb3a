"""The language server in a user's own compiler."""

import tempfile
from pathlib import Path

from harness import BUILD, CC, CFLAGS, RUNTIME, main, plain_build_only
from served import Served, text_in

GRAMMAR = """Package lets;
Tokens name = Unicode 'L'+; blank = (' ' | 10 | '_')+;
Ignored Tokens blank;
Productions
  program = stmt*;
  stmt = {let} 'let' name ';' | {use} 'use' name ';' | {block} '{' stmt* '}';
"""
# Its pass prints, reads, says what is no UTF-8, and empties the tree. Its filter drops `please`.
COMPILER = r"""
#include <string.h>
#include "lets.h"
static MT_HOOK(enter, lets_ABlockStmt) {
    mt_scope **scope = mt_context(walker);
    *scope = mt_scope_new(mt_tree_of(node), *scope, 0);
}
static MT_HOOK(leave, lets_ABlockStmt) {
    mt_scope **scope = mt_context(walker);
    *scope = mt_scope_outer(*scope);
}
static MT_HOOK(let, lets_ALetStmt) { mt_declare(*(mt_scope **)mt_context(walker), node->name); }
static MT_HOOK(use, lets_AUseStmt) {
    mt_resolve(*(mt_scope **)mt_context(walker), node->name);
    if (strcmp(mt_text(node->name), "old") == 0) mt_warn(node, "old \xff");
}
static void check(mt_tree *tree, void *context) {
    printf("%s %d\n", (const char *)context, getchar());
    mt_scope *scope = mt_scope_new(tree, NULL, 0);
    mt_declare(scope, lets_new_TName(tree, "old"));
    lets_Adapter hooks = {
        .inABlockStmt = enter, .outABlockStmt = leave, .inALetStmt = let, .inAUseStmt = use};
    lets_walk(lets_start(tree), &hooks, &scope);
    mt_detach(lets_start(tree)->root);
}
static void *filter(mt_lexer *lexer, void *unwanted) {
    void *token = mt_lexer_next(lexer);
    return strcmp(mt_text(token), unwanted) == 0 ? mt_lexer_next(lexer) : token;
}
static void prepare(mt_options *options, void *context) {
    options->filter = filter;
    options->filter_context = context;
}
int main(void) {
    printf("before\n");
    return lets_serve(check, prepare, "please");
}
"""
PROJECT = """
cmake_minimum_required(VERSION 3.16)
project(two C)
find_package(marten REQUIRED)
add_custom_command(OUTPUT late.sablecc COMMAND cp "${PROJECT_SOURCE_DIR}/g.sablecc" late.sablecc)
add_library(front STATIC)
target_link_libraries(front marten::runtime)
marten_add_grammar(front "${PROJECT_BINARY_DIR}/late.sablecc" PREFIX other LSP)
add_executable(two main.c)
target_link_libraries(two marten::runtime front)
marten_add_grammar(two "${PROJECT_BINARY_DIR}/late.sablecc" LSP OPTIONS --main)
target_compile_definitions(two PRIVATE MARTEN_NO_MAIN)
"""
TWO_SERVERS = """
#include "lets.h"
#include "other.h"
int main(int argc, char **argv) { return (argc > 1 ? other_serve : lets_serve)(0, 0, argv); }
"""


class Compilers(Served):
    uri = "file:///program.lets"
    built = tempfile.TemporaryDirectory()

    @classmethod
    def tearDownClass(cls):
        cls.built.cleanup()

    def serve(self):
        program = Path(self.built.name) / "lets"
        if not program.exists():
            self.marten("generate", self.write("g.sablecc", GRAMMAR), "--lsp")
            sources = [self.write("main.c", COMPILER), "lets.c", "lets_lsp.c", RUNTIME]
            self.command(CC, *CFLAGS, *sources, "-ljansson", "-o", program)
        with open(self.folder / "log", "w") as log:
            self.start(program, stderr=log)

    def test_what_the_pass_says_is_shown_and_what_it_prints_is_not(self):
        self.serve()
        missing, twice, old = self.open("please use x; let y; let y; use old")[1:]
        self.assertEqual(missing["message"], "'x' is not declared")
        self.assertEqual(
            twice["relatedInformation"][0]["location"]["range"]["end"]["character"], 19
        )
        self.assertEqual((old["severity"], old["message"]), (2, "old \ufffd"))
        self.assertEqual(text_in(self.text, old["range"]), "use old")
        self.assertEqual((self.folder / "log").read_text(), "before\nplease -1\n")

    def test_names_come_from_its_scopes(self):
        self.serve()
        text = "let 𝒙; { use 𝒙; let 𝒙; use 𝒙; } use 𝒙§;"
        self.assertEqual(self.marked([self.ask("definition", text)])[:9], "let «𝒙»; ")
        self.assertEqual(
            self.marked(self.ask("references", context={"includeDeclaration": True})),
            "let «𝒙»; { use «𝒙»; let 𝒙; use 𝒙; } use «𝒙»;",
        )
        self.assertEqual(self.renamed(text, "ab"), "let ab; { use ab; let 𝒙; use 𝒙; } use ab;")
        self.assertIsNone(self.ask("definition", "use §old;"))

    def test_a_rename_that_would_do_harm_is_refused(self):
        self.serve()
        for text, name, reason in [
            ("let §a; let b;", "b", "already declared"),
            ("let §a; { let b; use a; }", "b", "change what names refer to"),
            ("let a; { let §b; use a; }", "a", "change what names refer to"),
            ("let §a;", "use", "cause an error"),
            ("let §a;", "b; let c", "change what names refer to"),
            ("let §a; use a a;", "b", "syntax errors"),
            ("use §old;", "b", "not declared in this file"),
        ]:
            self.assertIn(reason, self.renamed(text, name))

    def test_the_rest_has_the_filter_but_not_the_edits_of_the_pass(self):
        self.serve()
        self.assertEqual(self.completions("let a; please §"), {"let", "use"})
        self.assertEqual(len(self.ask("foldingRange", "{\nplease let a;\n}")), 1)

    def test_formatting_loses_no_word_that_the_filter_drops(self):
        self.serve()
        reply = self.reply("formatting", "please let a ;")
        self.assertIn("would change words", reply["error"]["message"])

    def test_it_can_share_a_translation_unit_with_all_else(self):
        for prefix in ["one", "two"]:
            self.marten("generate", self.write("g", GRAMMAR), "--lsp", "--main", "--prefix", prefix)
        names = ["marten", "one", "one_lsp", "two_lsp", "one_main"]
        self.write("all.c", "".join(f'#include "{name}.c"\n' for name in names))
        self.command(CC, *CFLAGS, "-fsyntax-only", "all.c")

    @plain_build_only
    def test_two_servers_in_a_cmake_project_whose_grammar_comes_late(self):
        self.write("g.sablecc", GRAMMAR)
        self.write("main.c", TWO_SERVERS)
        self.write("CMakeLists.txt", PROJECT)
        self.command("cmake", "-B", "build", f"-Dmarten_DIR={BUILD}")
        self.command("cmake", "--build", "build")
        for words in [[], ["other"]]:
            self.start(self.folder / "build" / "two", *words)
            self.assertEqual(self.fixed("let a"), "let a;")


if __name__ == "__main__":
    main()
