"""What the commands replace and what they leave alone, and files that are not plain ones."""

import os
import resource
import subprocess

from harness import MARTEN, Case, main

WORDS = "Tokens word = ['a'..'z']+; Productions text = word*;\n"
INTERRUPTED = """#define _XOPEN_SOURCE 700
#include <signal.h>
#include <sys/time.h>
#include "g.h"

static void tick(int number) { (void)number; }

int main(void) {
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = tick}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 10000}, {0, 10000}}, NULL);
    mt_tree *tree = g_parse_file("pipe", NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 0}, {0, 0}}, NULL);
    mt_print_errors(tree, stdout);
    size_t length = 0;
    const char *text = mt_source(tree, &length);
    printf("%.*s", (int)length, text);
    mt_free(tree);
    return 0;
}
"""


class Files(Case):
    def setUp(self):
        super().setUp()
        self.write("g.sablecc", WORDS)

    def shell(self, script, **options):
        return self.command("sh", "-ec", script, MARTEN, **options)

    def read(self, name):
        return (self.folder / name).read_text()


class Writing(Files):
    def test_generate_replaces_its_own_files_and_no_others(self):
        self.write("own/g.c", "")
        for _ in range(2):
            self.marten("generate", "g.sablecc", "--main", "-o", "own")
        for path in (self.folder / "own").iterdir():
            mine = self.write(f"{path.name}.out/{path.name}", "/* written by Marten Smith */")
            done = self.marten(
                "generate", "g.sablecc", "--main", "-o", f"{path.name}.out", status=2
            )
            self.assertIn(f"'{mine}' is not from Marten", done.stderr)
            self.assertEqual(os.listdir(self.folder / f"{path.name}.out"), [path.name])
            self.assertEqual(self.read(mine), "/* written by Marten Smith */")

    def test_no_command_replaces_the_grammar(self):
        (self.folder / "link").symlink_to("g.sablecc")
        for words in [
            ["report", "g.sablecc", "-o", "g.sablecc"],
            ["report", "g.sablecc", "-o", "link"],
            ["sample", self.write("sample-1.txt", WORDS), "-o", "."],
        ]:
            self.assertIn("is the grammar itself", self.marten(*words, status=2).stderr)
            self.assertEqual(self.read(words[1]), WORDS)

    def test_the_outputs_are_listed_without_being_written(self):
        self.write("broken.sablecc", "Package a.io; Tokens a = b;")
        done = self.marten("generate", "broken.sablecc", "--list-outputs", "--no-runtime")
        self.assertEqual((done.stdout, done.stderr), ("io_.h\nio_.c\n", ""))
        words = ["generate", "g.sablecc", "--main", "-o", "out"]
        listed = self.marten(*words, "--list-outputs").stdout.split()
        self.assertFalse((self.folder / "out").exists())
        self.marten(*words)
        self.assertCountEqual(listed, [f"out/{name}" for name in os.listdir(self.folder / "out")])

    def test_a_link_stays_a_link_even_if_it_leads_nowhere_yet(self):
        self.shell("mkdir out site; ln -s real site/next; ln -s circle circle")
        for name, words in [
            ("page.html", ["report", "g.sablecc", "-o", "out/page.html"]),
            ("g.h", ["generate", "g.sablecc", "-o", "out"]),
            ("sample-1.txt", ["sample", "g.sablecc", "-o", "out"]),
        ]:
            self.shell(f"rm -f site/real; ln -s ../site/next out/{name}")
            self.marten(*words)
            self.shell(f"test -L out/{name}; test -L site/next; test -f site/real")
        self.marten("report", "g.sablecc", "-o", "circle", status=2)
        self.shell("test -L circle")

    def test_an_open_file_is_written_where_the_shell_stands(self):
        # The link is our own, since a fault could replace the system's.
        self.shell("ln -s /dev/stdout link")
        for output, redirection in [
            ("link", ">log"),
            ("link", ">>log"),
            ("/dev/fd/3", ">log 3>&1"),
        ]:
            report = f'"$0" report g.sablecc -o {output}'
            self.shell(f"rm -f log; {{ echo before; {report}; echo after; }} {redirection}")
            self.assertRegex(self.read("log"), r"(?s)^before\n<!.*</html>\nafter\n$")
        unnamed = 'exec 3>gone 4<gone; rm gone; "$0" report g.sablecc -o link >&3; cat <&4'
        self.assertIn("</html>", self.shell(unnamed).stdout)

    def test_a_name_of_the_greatest_length(self):
        self.marten("report", "g.sablecc", "-o", "n" * 255)
        self.assertIn("</html>", self.read("n" * 255))

    def test_a_failed_write_gives_the_true_reason_or_none(self):
        self.write("sums.bnf", "E -> E + id | id\n")
        self.write("in", "a")
        for words in ["trace sums.bnf 'id +'", "sample g.sablecc", "parse g.sablecc in missing"]:
            said = self.shell(f'LC_ALL=C "$0" {words} >/dev/full', status=2).stderr
            self.assertRegex(said, r"cannot write the output(: No space left on device)?\n$")

    def test_a_generated_program_gives_the_true_reason_or_none(self):
        script = (
            f'LC_ALL=C "{self.compile("g.sablecc")}" {self.write("in", "a")} missing >/dev/full'
        )
        said = self.shell(script, status=2).stderr
        self.assertRegex(said, r"cannot write the output(: No space left on device)?\n$")

    def test_graphviz_takes_long_tokens_side_by_side(self):
        self.require("dot")
        self.write("g.sablecc", "Tokens a = ['W'..'é']+; b = ['\1'..'&']+; Productions s = a b;")
        text = "Wé" * 10000 + '"&\1' * 10000
        tree = self.marten("parse", "g.sablecc", "--format=dot", stdin=text).stdout
        self.assertEqual(self.command("dot", "-Tsvg", stdin=tree).stdout.count("é"), 10000)
        words = ["W" * 20000, "M" * 20000]
        self.write("g.bnf", "S -> '{}' '{}'".format(*words))
        for call in [["analyze", "g.bnf", "--method=lr0"], ["trace", "g.bnf", " ".join(words)]]:
            self.command("dot", "-Tsvg", stdin=self.marten(*call, "--format=dot").stdout)

    def test_a_new_project_takes_no_name_that_its_build_needs(self):
        for name in ["test", "all", "clean", "marten_runtime"]:
            self.marten("new", name)
            self.assertIn(f"OUTPUT_NAME {name}_)", self.read(f"{name}/CMakeLists.txt"))


class Reading(Files):
    def type_in(self, text, *words):
        """Types the text and one Ctrl-D, and returns the status."""
        keyboard, terminal = os.openpty()
        self.addCleanup(os.close, keyboard)
        self.addCleanup(os.close, terminal)
        os.write(keyboard, text.encode() + b"\x04")
        options = {"cwd": self.folder, "capture_output": True, "timeout": 60}
        return subprocess.run([MARTEN, *words], stdin=terminal, **options).returncode

    def test_one_ctrl_d_ends_a_grammar(self):
        self.assertEqual(self.type_in(WORDS, "check", "-"), 0)

    def test_one_ctrl_d_ends_an_input(self):
        self.assertEqual(self.type_in("", "parse", "g.sablecc"), 0)
        self.assertEqual(self.type_in("?\n", "parse", "g.sablecc"), 1)

    def test_signals_do_not_cut_a_pipe_short(self):
        program = self.compile("g.sablecc", self.write("main.c", INTERRUPTED))
        typing = "sleep 0.2; { sleep 0.1; printf ab; sleep 0.1; printf c; } >pipe"
        done = self.shell(f'mkfifo pipe; timeout 60 sh -c "{typing}" >/dev/null 2>&1 & "{program}"')
        self.assertEqual(done.stdout, "abc")

    def test_a_megabyte_of_nuls_is_read_to_its_end(self):
        def stop_a_hang():
            resource.setrlimit(resource.RLIMIT_CPU, (60, 60))

        for start, status in [("// ", 0), ("/* ", 1), ("'", 1), ('"', 1), ("#", 1), ("", 1)]:
            self.write("damaged.sablecc", WORDS + start + "\0" * 2**20)
            self.marten("check", "damaged.sablecc", status=status, preexec_fn=stop_a_hang)


if __name__ == "__main__":
    main()
