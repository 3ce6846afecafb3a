#!/usr/bin/env python3
"""Times the language server from an edit to its diagnostics, and watches its memory, on Linux."""

import argparse
import re
import statistics
import time
from pathlib import Path

from editor import Editor, change, position
from measuring import BENCH, MARTEN, Command

DECAF = BENCH.parent / "examples" / "decaf" / "decaf.sablecc"
COMPILER = MARTEN.parent / "examples" / "decaf" / "decaf"


def decaf_program(lines: int) -> str:
    block = "{{\nint a{0}, b;\nb = a{0} * 3 + (total - {0});\nif (b < 7) total = total + b;\n}}\n"
    blocks = "".join(block.format(number) for number in range(lines // 5))
    return f"class A {{ public static void main(String[] args) {{ int total;\n{blocks}}} }}\n"


class Typist:
    """Types a text into the middle of a file and takes it out again, over and over."""

    def __init__(self, command: Command, name: str, text: str, typed: str) -> None:
        self.editor = Editor(command)
        self.editor.initialize({})
        self.uri, self.typed, self.line = f"file:///{name}", typed, text.count("\n") // 2
        self.version = 0
        self.most_found = len(self.editor.open(self.uri, text))

    def edit(self) -> None:
        self.version += 1
        old, new = ("", self.typed) if self.version % 2 else (self.typed, "")
        start, end = position(self.line, 0), position(self.line, len(old))
        self.editor.send(change(self.uri, self.version, start, end, new))

    def wait(self) -> None:
        found = self.editor.diagnostics(self.uri, version=self.version)
        self.most_found = max(self.most_found, len(found))

    def latency(self) -> float:
        start = time.perf_counter()
        self.edit()
        self.wait()
        return (time.perf_counter() - start) * 1000

    def edit_and_ask(self) -> None:
        """A request has the text examined at once, with no wait for more edits."""
        self.edit()
        self.editor.ask("textDocument/codeAction", {"textDocument": {"uri": self.uri}})
        self.wait()

    def processor_milliseconds(self) -> float:
        return int(Path(f"/proc/{self.editor.server.pid}/schedstat").read_text().split()[0]) / 1e6

    def megabytes(self) -> float:
        status = Path(f"/proc/{self.editor.server.pid}/status").read_text()
        return int(re.findall(r"VmRSS:\s*(\d+)", status)[0]) / 1024

    def finish(self) -> None:
        self.editor.ask("shutdown")
        if self.editor.end() != 0:
            raise SystemExit("the server has failed")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("grammar", nargs="?", type=Path, default=DECAF, help="to edit")
    parser.add_argument("--lines", type=int, default=10000, help="of the timed program")
    parser.add_argument("--rounds", type=int, default=40, help="of timed edits")
    parser.add_argument("--edits", type=int, default=10000, help="of a small file, for memory")
    given = parser.parse_args()
    programs = decaf_program(given.lines), decaf_program(500)
    grammars = given.grammar.read_text(errors="replace"), DECAF.read_text()
    uses: dict[str, tuple[Command, str, tuple[str, str], str]] = {
        "marten lsp": ([MARTEN, "lsp"], "g.sablecc", grammars, "x "),
        "marten lsp --grammar": ([MARTEN, "lsp", "--grammar", DECAF], "a", programs, "total = "),
        "decaf --lsp": ([COMPILER, "--lsp"], "a", programs, "total = "),
    }
    print(f"{'':22} median ms  worst ms    CPU ms  messages  MB at 10%  at end")
    for use, (command, name, (large, small), typed) in uses.items():
        timed = Typist(command, name, large, typed)
        before = timed.processor_milliseconds()
        times = [timed.latency() for _ in range(given.rounds)]
        work = (timed.processor_milliseconds() - before) / given.rounds
        timed.finish()
        watched = Typist(command, name, small, typed)
        memory = []
        for _ in range(10):
            for _ in range(given.edits // 10):
                watched.edit_and_ask()
            memory.append(watched.megabytes())
        watched.finish()
        print(
            f"{use:22}{statistics.median(times):10.1f}{max(times):10.1f}{work:10.1f}"
            f"{timed.most_found:10}{memory[0]:11.1f}{memory[-1]:8.1f}",
            flush=True,
        )


if __name__ == "__main__":
    main()
