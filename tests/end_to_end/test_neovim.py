"""Has a real editor use all three servers, set up as the docs say."""

import os
import re

from harness import BUILD, MARTEN, ROOT, Case, main

FILES = {
    "größe 100%/sums.sablecc": "Tokens number = ['0'..'9']+;\n"
    "Productions sum = {add} [left]:sum '+' [right]:sum\n  | /*😀*/ {one} numbr;\n",
    "calc.sablecc": "Tokens n = ['0'..'9']; b = ' ' | 10 | 13; Ignored Tokens b;"
    " Productions all = stmt*; stmt = 'print' n ';';\n",
    "a.calc": "print   1\r\nprint 2 ;\r\n",
    "a.decaf": "class A { public static void main(String[] args) {\n"
    "int total;\n/*😀*/ total = totl + 1;\n} }\n",
}


class Neovim(Case):
    def test_all_three_uses(self):
        self.require("nvim")
        page = (ROOT / "docs" / "editors.md").read_text()
        self.write("init.lua", re.search(r'(?s)title="init.lua"\n(.*?)```', page)[1])
        for name, text in FILES.items():
            self.write(name, text)
        path = f"{MARTEN.parent}:{BUILD / 'examples' / 'decaf'}:{os.environ['PATH']}"
        homes = {f"XDG_{kind}_HOME": str(self.folder) for kind in ("CACHE", "DATA", "STATE")}
        driver = self.write("driver.lua", (ROOT / "tests/end_to_end/neovim_driver.lua").read_text())
        words = ["nvim", "--headless", "-n", "-u", "init.lua", "-c", f"luafile {driver}"]
        done = self.command(*words, env={**os.environ, **homes, "PATH": path}, timeout=300)
        self.assertEqual(done.stdout, "all three served\n")


if __name__ == "__main__":
    main()
