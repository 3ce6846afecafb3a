"""Installs Marten, and builds the project of `marten new` in each way, outside the checkout."""

import json
import os
import re
import shutil
import time

from harness import BUILD, CC, CFLAGS, MARTEN, ROOT, Case, main, plain_build_only
from served import message

TWO_GRAMMARS = """
cmake_minimum_required(VERSION 3.16)
project(two C)
find_package(marten 1.0 REQUIRED)
add_executable(two main.c)
marten_add_grammar(two "first one.sablecc")
marten_add_grammar(two second.sablecc PREFIX other OUTPUT_DIR "made here" OPTIONS --werror)
target_link_libraries(two m)
"""
TWO_MAIN = """
#include "inner.h"
#include "other.h"
int main(void) { return !mt_ok(inner_parse("a", 1, "", 0)) || !mt_ok(other_parse("b", 1, "", 0)); }
"""
HOOK_OF_ANOTHER_TYPE = """
void on_start(mt_walker *walker, my_calc_Start *node);
const my_calc_Adapter more_hooks = {.caseEOF = on_start};
"""


@plain_build_only
class Packaging(Case):
    def build_starter(self, marten, *options):
        self.command(marten, "new", "my [projects]/My-Calc")
        project = self.folder / "my [projects]" / "My-Calc"
        self.command("cmake", "-B", "build", *options, cwd=project)
        self.command("cmake", "--build", "build", "-j2", cwd=project)
        self.assertIn(
            "0 tests failed out of 2", self.command("ctest", cwd=project / "build").stdout
        )
        self.assertEqual(
            self.command(project / "build" / "my_calc", project / "example.txt").stdout, "42\n"
        )
        return project

    def install(self):
        self.command("cmake", "--install", BUILD, "--prefix", self.folder / "a prefix")
        return self.folder / "a prefix"

    def test_against_the_unpacked_deb(self):
        self.require("dpkg-deb")
        self.command("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        self.assertEqual(len(list(self.folder.glob("marten-*.tar.gz"))), 1)
        self.command("dpkg-deb", "-x", *self.folder.glob("marten_*.deb"), "unpacked")
        usr = self.folder / "unpacked" / "usr"
        project = self.build_starter(
            usr / "bin" / "marten", f"-DCMAKE_PREFIX_PATH={usr}", "-DSANITIZE=ON", "-DLSP=ON"
        )
        opened = {"textDocument": {"uri": "file:///a", "text": "print x;"}}
        session = message("initialize", id=1) + message("textDocument/didOpen", opened)
        said = self.command(project / "build" / "my_calc", "--lsp", stdin=session, status=1).stdout
        self.assertIn("'x' is not declared", said)
        self.assertIn("__asan_init", self.command("nm", project / "build" / "my_calc").stdout)
        self.assertTrue((project / "build" / "marten_generated" / "marten-gdb.py").exists())
        with open(project / "evaluate.c", "a") as source:
            source.write(HOOK_OF_ANOTHER_TYPE)
        done = self.command("cmake", "--build", project / "build", status=None)
        self.assertRegex(done.stderr, "error: .*incompatible")

    def test_with_fetch_content(self):
        source = self.folder / "source"
        for name in ["cmake", "generator", "runtime", "templates"]:
            shutil.copytree(ROOT / name, source / name)
        shutil.copy(ROOT / "CMakeLists.txt", source)
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        for words in [["init"], ["add", "."], ["commit", "-m", "All"]]:
            self.command("git", *identity, *words, cwd=source)
        self.build_starter(MARTEN, f"-DMARTEN_GIT_URL={source.as_uri()}")

    def test_with_cc_alone_as_its_readme_says(self):
        self.marten("new", "calc")
        readme = (self.folder / "calc" / "README.md").read_text()
        script = re.search(r"alone:\n\n((    .*\n)+)", readme)[1]
        script = script.replace(" cc ", f" {CC} {' '.join(CFLAGS)} ")
        environment = {**os.environ, "PATH": f"{MARTEN.parent}:{os.environ['PATH']}"}
        done = self.command("sh", "-ec", script, cwd=self.folder / "calc", env=environment)
        self.assertEqual((done.stdout, done.stderr), ("42\n", ""))
        self.assertEqual(self.command("calc/calc", stdin="print -(1 - 3) * 4;").stdout, "8\n")
        said = self.command("calc/calc", stdin="print x;", status=1).stderr
        self.assertIn("<stdin>:1:7: error: 'x' is not declared", said)
        self.assertIn("no language server", self.command("calc/calc", "--lsp", status=2).stderr)

    def test_two_grammars_regenerate_only_when_they_or_marten_change(self):
        prefix = self.install()
        first = "/* Package no; */ // Package not; [\nPackage outer.inner;\n"
        first += "Tokens a = 'a'; Productions s = a;"
        self.write("a project/first one.sablecc", first.encode("utf-16"))
        self.write("a project/second.sablecc", "Tokens b = 'b'; Productions s = b;")
        self.write("a project/CMakeLists.txt", TWO_GRAMMARS)
        self.write("a project/main.c", TWO_MAIN)
        self.command("cmake", "-S", "a project", "-B", "a build", f"-DCMAKE_PREFIX_PATH={prefix}")
        for changed, count in [
            (None, 2),
            (None, 0),
            ("a project/second.sablecc", 1),
            ("a prefix/bin/marten", 2),
        ]:
            if changed:
                time.sleep(0.05)
                (self.folder / changed).touch()
            output = self.command("cmake", "--build", "a build").stdout
            self.assertEqual(len(re.findall("Generating the front end", output)), count)
        self.command("a build/two")

    def test_pkg_config(self):
        self.require("pkg-config")
        self.command("cmake", "--install", BUILD, "--prefix", self.folder / "usr")
        self.marten("generate", ROOT / "examples/postfix/postfix.sablecc", "--main", "--no-runtime")
        flags = self.command(
            "pkg-config", "--cflags", "--libs", *self.folder.glob("usr/**/marten.pc")
        ).stdout
        self.command(CC, "postfix.c", "postfix_main.c", *flags.split())
        self.assertIn("TNumber", self.command("./a.out", stdin="1").stdout)

    def test_the_man_page_and_the_completion_know_every_option(self):
        share = self.install() / "share"
        page = (share / "man/man1/marten.1").read_text().replace("\\-", "-")

        def complete(*words, program=MARTEN):
            script = 'source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1));'
            script += '_marten "$1"; echo "${COMPREPLY[*]}"'
            path = share / "bash-completion/completions/marten"
            environment = {**os.environ, "HOME": str(MARTEN.parent)}
            done = self.command("bash", "-c", script, "", path, program, *words, env=environment)
            return (done.stdout + done.stderr).split()

        self.assertEqual(len(complete("")), 13)
        for program in ["~/marten", "$HOME/marten", "${HOME}/marten"]:
            self.assertEqual(complete("gen", program=program), ["generate"])
        self.assertEqual(complete("gen", program="/missing/marten"), [])
        self.assertEqual(complete("parse", "--format", "=", "j"), ["json"])
        self.write("g", "Root sum, term; Productions all = sum; sum = term+; term = 'a';")
        self.assertEqual(complete("parse", "g", "--root", ""), ["all", "sum", "term"])
        for command in complete("")[:11]:
            for word in [command, *complete(command, "--")]:
                self.assertIn(word, page)

    def test_syntax_colouring(self):
        self.require("vim")
        share = self.install() / "share"
        patterns = json.loads((share / "marten/textmate/sablecc.tmLanguage.json").read_text())[
            "patterns"
        ]
        self.assertTrue(any(re.fullmatch(each.get("match", ""), "'''") for each in patterns))
        self.write("g.sablecc", "Tokens a = '//'; // b")
        names = "map([1, 13, 20], 'synIDattr(synID(1, v:val, 1), \"name\")')"
        setup = [
            "--cmd",
            "set rtp+=" + str(share / "vim/vimfiles").replace(" ", "\\ "),
            "--cmd",
            "syntax on",
        ]
        self.command(
            "vim",
            "-Nesu",
            "NONE",
            "-i",
            "NONE",
            *setup,
            "g.sablecc",
            f"+call writefile({names}, 'seen')",
            "+q",
        )
        self.assertEqual(
            (self.folder / "seen").read_text().split(),
            ["sableccSection", "sableccString", "sableccComment"],
        )


if __name__ == "__main__":
    main()
