"""What the end-to-end tests share. CTest sets the environment; by hand, build/ is assumed."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("MARTEN_BUILD", ROOT / "build"))
MARTEN = Path(os.environ.get("MARTEN", BUILD / "marten"))
RUNTIME = Path(os.environ.get("MARTEN_RUNTIME", BUILD / "runtime" / "libmarten.a"))
CC = os.environ.get("CC", "cc")
SANITIZE = os.environ.get("MARTEN_SANITIZE", "")
WARNINGS = ["-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Wshadow", "-Werror"]
CFLAGS = ["-std=c11", *WARNINGS]
if SANITIZE:
    CFLAGS += [f"-fsanitize={SANITIZE}", "-fno-sanitize-recover=all", "-g1"]

# A sanitizer's finding must not pass for status 1, which means a fault in the input.
os.environ.setdefault("ASAN_OPTIONS", "exitcode=99")
os.environ.setdefault("UBSAN_OPTIONS", "exitcode=99")

plain_build_only = unittest.skipIf(SANITIZE, "runs in the plain build")


def encoded(text):
    return text.encode() if isinstance(text, str) else text


def shape(node):
    """A tree from --format=json in short: `APlusExpr(1 + ANumExpr(2))`, `[a b]`, `null`."""
    if node is None:
        return "null"
    if isinstance(node, list):
        return f"[{' '.join(map(shape, node))}]"
    if "fields" in node:
        return f"{node['node']}({' '.join(map(shape, node['fields'].values()))})"
    return node["text"]


class Case(unittest.TestCase):
    """Each test has an empty folder, `self.folder`, in which its commands run."""

    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(encoded(text))
        return name

    def command(self, *words, stdin="", status=0, **options):
        """Runs a program and checks its status, unless that is None. Its output is text."""
        options.setdefault("cwd", self.folder)
        words = [str(word) for word in words]
        done = subprocess.run(words, input=encoded(stdin), capture_output=True, **options)
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        if status is not None:
            self.assertEqual(done.returncode, status, f"{words}\n{done.stderr}{done.stdout[:2000]}")
        return done

    def marten(self, *words, **options):
        return self.command(MARTEN, *words, **options)

    def works(self, *words):
        try:
            return self.command(*words, status=None).returncode == 0
        except OSError:
            return False

    def lacks(self, tool):
        # CI installs every tool, so there a test must not be skipped.
        if "MARTEN_ALL_TOOLS" in os.environ:
            self.fail(f"{tool} is missing")
        self.skipTest(f"needs {tool}")

    def require(self, *programs):
        for program in programs:
            if not shutil.which(program):
                self.lacks(program)

    def require_toolchain(self, name, *compiler):
        """Builds an empty a.out, since a compiler may lack the libc of another target."""
        self.write("empty.c", "#include <errno.h>\nint main(void) { return 0; }\n")
        if not self.works(*compiler, "empty.c"):
            self.lacks(name)

    def compile(self, grammar, *sources, flags=(), name="program"):
        """Builds a grammar file with C sources, or with --main if there are none."""
        out = self.folder / f"{name}.generated"
        self.marten("generate", grammar, "-o", out, *([] if sources else ["--main"]))
        generated = [path for path in sorted(out.glob("*.c")) if path.name != "marten.c"]
        self.command(CC, *CFLAGS, *flags, "-I", out, *generated, *sources, RUNTIME, "-o", name)
        return self.folder / name

    def parse_both(self, grammar, inputs, *options):
        """Parses each input with a grammar's text, by `marten parse` and by compiled output.

        Checks that they agree, and returns the JSON result for each input.
        """
        self.write("grammar.sablecc", grammar)
        words = ["--format=json", *options]
        words += [self.write(f"{number}.txt", text) for number, text in enumerate(inputs)]
        direct = self.marten("parse", "grammar.sablecc", *words, status=None)
        self.assertIn(direct.returncode, (0, 1), direct.stderr)
        compiled = self.command(self.compile("grammar.sablecc"), *words, status=direct.returncode)
        self.assertEqual(compiled.stdout, direct.stdout)
        # Only `marten parse` reads the grammar, so only it can have a note on that file's encoding.
        self.assertEqual(
            re.sub(r"^grammar.sablecc.*note.*\n.*\n.*\n", "", direct.stderr), compiled.stderr
        )
        return [json.loads(line) for line in direct.stdout.split("\n")[:-1]]


def main():
    """Runs the calling file's tests. If all were skipped, CTest reports the file as skipped."""
    result = unittest.main(exit=False).result
    all_skipped = result.skipped and len(result.skipped) >= result.testsRun
    sys.exit(1 if not result.wasSuccessful() else 77 if all_skipped else 0)
