"""Runs the code that the docs show.

Each page is followed from top to bottom, in a folder of its own:

- a block with a title="NAME" is written to that file;
- a `console` block is run, and must print what it shows; `...` stands for any lines;
- any other block of C, CMake or grammar must be a part of a file of the project.
"""

import os
import re

from harness import BUILD, CC, CFLAGS, MARTEN, ROOT, RUNTIME, SANITIZE, Case, main

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r'(?ms)^```(\w*)(?: title="(.*?)")?\n(.*?)^```$')

# The plain run compiles marten.c as shown. With sanitizers that is slow, and the build has done it.
BUILT_RUNTIME = f"""
for word; do
    shift
    case $word in marten.c | */marten.c) runtime='{RUNTIME}' ;; *) set -- "$@" "$word" ;; esac
done
set -- "$@" ${{runtime:+"$runtime"}}
"""
COMPILER = f"""#!/bin/sh
{BUILT_RUNTIME if SANITIZE else ""}
PATH=${{PATH#*:}} exec {CC} {" ".join(CFLAGS)} "$@"
"""


def squeezed(text):
    return " ".join(text.split())


def anchors_of(page):
    headings = re.findall(r"(?m)^#+ (.*)", BLOCK.sub("", page.read_text()))
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


class Docs(Case):
    def run_transcript(self, folder, transcript):
        self.write("bin/cc", COMPILER)
        (self.folder / "bin" / "cc").chmod(0o755)
        path = f"{self.folder / 'bin'}:{MARTEN.parent}:{os.environ['PATH']}"
        environment = {**os.environ, "PATH": path, "CC": CC, "marten_DIR": str(BUILD)}
        environment["CFLAGS"] = " ".join(flag for flag in CFLAGS if "sanitize" in flag)
        for step in re.split(r"(?m)^\$ ", transcript)[1:]:
            line, shown = step.split("\n", 1)
            script = f"exec 2>&1; {line}"
            done = self.command("bash", "-c", script, cwd=folder, env=environment, status=None)
            pattern = re.escape(shown).replace(re.escape("...\n"), "(.*\n)*")
            self.assertTrue(re.fullmatch(pattern, done.stdout), f"$ {line}\n{done.stdout}")
            self.assertEqual(done.returncode, int("error" in shown), f"$ {line}\n{done.stdout}")

    def test_the_code_in_each_page(self):
        files = [*ROOT.glob("examples/*/*.*"), *ROOT.glob("tests/programs/*")]
        project = squeezed("\n".join(path.read_text() for path in files))
        for page in PAGES:
            with self.subTest(page.name):
                folder = self.folder / page.stem
                folder.mkdir()
                (folder / "examples").symlink_to(ROOT / "examples")
                for language, title, text in BLOCK.findall(page.read_text()):
                    if title:
                        self.write(f"{page.stem}/{title}", text)
                    elif language == "console":
                        self.run_transcript(folder, text)
                    elif language not in ("sh", "text"):
                        self.assertTrue(squeezed(text) in project, text)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            text = BLOCK.sub("", page.read_text())
            for link, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", text):
                target = page.parent / link if link else page
                self.assertTrue(target.exists(), f"{page.name}: {link}")
                if anchor:
                    self.assertIn(anchor, anchors_of(target), f"{page.name}: {link}")

    def test_the_reference_has_every_public_name(self):
        header = "".join(path.read_text() for path in ROOT.glob("runtime/*/api.h"))
        reference = (ROOT / "docs" / "c-api.md").read_text()
        names = set(re.findall(r"\b(?:mt|MT)_\w+", header))
        self.assertEqual(names, set(re.findall(r"\b(?:mt|MT)_\w+", reference)))


if __name__ == "__main__":
    main()
