"""Keeps the benchmarks working, on tiny inputs. It judges no time."""

import sys

from harness import ROOT, Case, main, plain_build_only

BENCH = ROOT / "bench"


class Bench(Case):
    @plain_build_only
    def test_the_peers_build_the_same_tree(self):
        self.require("bison", "re2c", "lemon")
        grammar = ROOT / "examples" / "postfix" / "postfix.sablecc"
        self.marten("sample", grammar, "--count=3", "-o", "in")
        options = ["--files", "sums", grammar, "in", "--rounds=1", "--chart=a.svg"]
        done = self.command(sys.executable, BENCH / "speed.py", *options)
        self.assertRegex(done.stdout, r"sums: .* in 3 files\n(.|\n)*\nMarten, a filter +[\d.]+")
        self.assertRegex(done.stdout, r"\nre2c \+ lemon +[\d.]+ +[\d.]+")
        self.assertIn("flex -Cf + bison", (self.folder / "a.svg").read_text())

    def test_most_slips_in_decaf_programs_are_undone(self):
        output = self.command(sys.executable, BENCH / "repair.py", "--each=30").stdout
        name, restored, on_line, _, wrong, _ = output.splitlines()[-1].replace("%", "").split()
        self.assertEqual(name, "average")
        self.assertGreaterEqual(float(restored), 93)
        self.assertGreaterEqual(float(on_line), 95)
        self.assertLessEqual(float(wrong), 3)

    def test_the_servers_find_the_mistakes_that_are_typed(self):
        options = ["--lines=50", "--rounds=2", "--edits=10"]
        rows = self.command(sys.executable, BENCH / "serving.py", *options).stdout.splitlines()
        self.assertEqual([int(row.split()[-3]) > 0 for row in rows[1:]], [True] * 3)


if __name__ == "__main__":
    main()
