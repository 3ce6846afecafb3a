"""The promises of docs/compatibility.md: what was written for a release goes on working.

tests/released/ holds such files, and what that release printed. If a test here fails, mend Marten:
those files are never edited.
"""

import hashlib
import json
import re

from harness import BUILD, CC, CFLAGS, ROOT, WARNINGS, Case, main, plain_build_only

RELEASED = ROOT / "tests" / "released" / "1.0.0"
SUM_OF_SUMS = "bbeae20de2dac5f82d089b5acbcac901326e3f9fff772adb1e323c405f9fb8ec"
PROSE = {"message", "reason", "notes"}


def digest(path):
    return hashlib.sha256(path.read_bytes()).hexdigest()


def promised(old, new):
    """What is promised of `new`: keys may have been added, and prose may have been reworded."""
    if isinstance(old, dict) and isinstance(new, dict):
        kept = old.keys() & new.keys()
        return {key: old[key] if key in PROSE else promised(old[key], new[key]) for key in kept}
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return list(map(promised, old, new))
    return new


class Released(Case):
    def test_the_files_are_as_they_were_released(self):
        sums = RELEASED / "SHA256SUMS"
        self.assertEqual(digest(sums), SUM_OF_SUMS)
        files = [path for path in RELEASED.rglob("*") if path.is_file() and path != sums]
        found = [f"{digest(path)}  {path.relative_to(RELEASED)}" for path in files]
        self.assertCountEqual(found, sums.read_text().splitlines())

    def test_commands_read_the_same_files_and_give_the_same_results(self):
        for line in (RELEASED / "commands.jsonl").read_bytes().splitlines():
            call = json.loads(line)
            with self.subTest(" ".join(call["words"])):
                output = self.marten(*call["words"], status=call["status"], cwd=RELEASED).stdout
                if isinstance(call["output"], dict):
                    output = promised(call["output"], json.loads(output))
                self.assertEqual(output, call["output"])

    def test_every_flag_is_still_there(self):
        for line in (RELEASED / "flags.txt").read_text().splitlines():
            command, *flags = line.split()
            offered = re.findall(r"--?\w[\w-]*", self.marten(command, "--help").stdout)
            self.assertEqual(set(flags) - set(offered), set(), command)

    def test_programs(self):
        programs, postfix = RELEASED / "programs", RELEASED / "postfix"
        self.marten("generate", programs / "calls.sablecc")
        self.marten("generate", postfix / "postfix.sablecc")
        self.marten("generate", RELEASED / "grammars" / "c_keyword_fields.sablecc")
        self.command(CC, *CFLAGS, "-I.", "-c", *self.folder.glob("*.c"), programs / "names.c")
        objects = list(self.folder.glob("*.o"))

        def run(*sources, words=()):
            self.command(CC, *CFLAGS, "-I.", *sources, *objects)
            return self.command("./a.out", *words).stdout

        for name in ["reading", "walking", "editing", "lexing"]:
            with self.subTest(name):
                run(programs / f"{name}.c")
        for name in ["postfix", "atoms"]:
            output = run(postfix / "main.c", postfix / f"{name}_hooks.c", words=["2+3*(8-4)"])
            self.assertEqual(output, (postfix / f"{name}.out").read_text())
        self.command("c++", "-std=c++11", *WARNINGS, "-I.", "-c", programs / "printing.cpp")
        output = run("printing.o", "-lstdc++")
        self.assertEqual(output, (programs / "printing.out").read_text())

    @plain_build_only
    def test_the_cmake_project(self):
        self.command("cmake", RELEASED / "project", f"-Dmarten_DIR={BUILD}")
        self.command("cmake", "--build", ".")
        self.assertEqual(self.command("./both").stdout, "AProgram APlusExpr\n")
        self.assertTrue((self.folder / "made" / "sums.h").exists())
        self.assertEqual(
            self.command("./by_hand", "--tokens", stdin="1").stdout, '1:1 TNumber "1"\n'
        )


if __name__ == "__main__":
    main()
