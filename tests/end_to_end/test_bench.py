"""Keeps the benchmarks working, on tiny inputs. It judges no time."""

import sys

from harness import ROOT, Case, main, plain_build_only

BENCH = ROOT / "bench"


class Bench(Case):
    @plain_build_only
    def test_the_peers_build_the_same_tree(self):
        self.require("bison", "re2c", "lemon")
        grammar = ROOT / "examples" / "postfix" / "postfix.sablecc"
        options = ["--megabytes=0.01", "--rounds=1", "--chart=a.svg"]
        done = self.command(sys.executable, BENCH / "speed.py", grammar, *options)
        self.assertRegex(done.stdout, r"\nre2c \+ lemon +[\d.]+ +[\d.]+")
        self.assertIn("flex -Cf + bison", (self.folder / "a.svg").read_text())

    def test_nearly_every_broken_decaf_program_gets_one_message(self):
        output = self.command(sys.executable, BENCH / "repair.py", "--count=300").stdout
        count, trees, singles = (line.split()[0].rstrip("%") for line in output.splitlines()[:3])
        self.assertEqual(int(count), 300)
        self.assertGreaterEqual(float(trees), 99)
        self.assertGreaterEqual(float(singles), 90)


if __name__ == "__main__":
    main()
