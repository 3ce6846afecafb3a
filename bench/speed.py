#!/usr/bin/env python3
"""Builds one tree with Marten, flex + bison and re2c + lemon, and prints ratios of their times."""

import argparse
import re
import statistics
import tempfile
from collections import Counter
from pathlib import Path

import workloads
from chart import draw_chart
from grammar import read_grammar
from measuring import DRIVERS, GRAMMARS, MARTEN, Command, alternate, build_marten, call, time_once
from peers import RE2C_LEMON, RE2C_LEMON_HUGE, build_peers

SABLECC = "/usr/share/java/sablecc.jar"  # Where Debian puts it.


class Bench:
    def __init__(self, folder: Path, rounds: int) -> None:
        self.folder = folder
        self.rounds = rounds
        self.results: dict[str, dict[str, float]] = {}

    def write(self, text: str) -> Path:
        (self.folder / "input").write_text(text)
        return self.folder / "input"

    def build(self, grammar: Path, text: Path) -> dict[str, Path]:
        """Every program must make a tree of the same size from the text."""
        folder = Path(tempfile.mkdtemp(dir=self.folder))
        peers = build_peers(read_grammar(grammar), folder)
        programs = {"Marten": build_marten(grammar, folder, self.commonest_token(grammar, text))}
        programs.update(peers)
        counts = {name: int(call(path, "count", text)) for name, path in programs.items()}
        if len(set(counts.values())) > 1:
            raise SystemExit(f"the trees differ in their numbers of nodes: {counts}")
        return programs

    def commonest_token(self, grammar: Path, text: Path) -> str:
        with text.open("rb") as whole:
            (self.folder / "start").write_bytes(whole.read(20000))
        listing = call(MARTEN, "parse", grammar, self.folder / "start", "--format=json", worst=1)
        classes = re.findall(r'"(T\w+)", "text"', listing)
        return str(Counter(classes or ["EOF"]).most_common(1)[0][0])

    def compare(self, title: str, commands: dict[str, Command], size: int) -> None:
        print(f"\n{title}\n{'':28}{'ms':>8}{'/ Marten':>10}{'peak bytes a byte':>19}", flush=True)
        timings = alternate(commands, self.rounds)
        for name, timing in timings.items():
            ratio = timing.seconds / timings["Marten"].seconds
            peak = timing.peak_bytes / size
            print(f"{name:28}{timing.seconds * 1000:8.1f}{ratio:10.2f}{peak:19.1f}", flush=True)
        self.results[title] = {name: timing.seconds for name, timing in timings.items()}

    def main_input(self, grammar: Path, text: Path) -> Path:
        programs = self.build(grammar, text)
        commands: dict[str, Command] = {
            name: [path, "parse", text] for name, path in programs.items()
        }
        commands["Marten, no huge pages"] = [programs["Marten"], "small-pages", text]
        commands["marten parse"] = [MARTEN, "parse", grammar, text, "--format=none"]
        size = text.stat().st_size
        self.compare(f"{size / 1e6:.0f} MB of source", commands, size)
        pairs = [call(programs["Marten"], "walk", text).split() for _ in range(self.rounds)]
        share = statistics.median(float(walk) / float(parse) for parse, walk in pairs)
        print(f"A walk with a hook on the commonest token takes {share:.2f} of the parse's time.")
        return programs["Marten"]

    def against_lemon(self, title: str, programs: dict[str, Path], mode: str, text: Path) -> None:
        names = ["Marten", RE2C_LEMON, RE2C_LEMON_HUGE]
        commands: dict[str, Command] = {name: [programs[name], mode, text] for name in names}
        self.compare(title, commands, text.stat().st_size)

    def other_inputs(self, size: int) -> None:
        text = self.write(workloads.long_strings(size))
        programs = self.build(GRAMMARS / "json.sablecc", text)
        self.against_lemon(
            f"{size / 1e6:.0f} MB of JSON with long strings", programs, "parse", text
        )
        text = self.write(workloads.comments(size))
        programs = self.build(GRAMMARS / "program.sablecc", text)
        self.against_lemon(f"{size / 1e6:.0f} MB that is mostly comments", programs, "parse", text)
        text = self.write(workloads.small_programs(size // 2000))
        self.against_lemon(f"{size // 2000:,} inputs of 1 KB", programs, "repeat", text)

    def sablecc(self, grammar: Path, text: Path, marten: Path) -> None:
        source = re.sub(r"(?m)^Package\s[^;]*;", "", grammar.read_text(errors="replace"))
        (self.folder / "java.sablecc").write_text(f"Package subject;\n{source}\n")
        call("java", "-jar", SABLECC, "-d", self.folder, self.folder / "java.sablecc")
        sources = [*self.folder.glob("subject/*/*.java"), DRIVERS / "Parse.java"]
        call("javac", "-nowarn", "-d", self.folder, *sources)
        java: Command = ["java", "-Xss512m", "-cp", self.folder, "Parse", text]
        size = text.stat().st_size
        commands: dict[str, Command] = {"Marten": [marten, "parse", text], "SableCC 3.7": java}
        self.compare(f"{size / 1e6:.0f} MB, against SableCC", commands, size)

    def generation(self, grammars: list[Path]) -> None:
        def generate(grammar: Path) -> float:
            words: Command = ["generate", grammar, "--prefix", "subject", "-o", self.folder]
            return time_once([MARTEN, *words]).seconds

        print(f"\n{'generate, s':>11}{'cc -O2, s':>11}")
        for grammar in grammars:
            seconds = generate(grammar)
            sources = [self.folder / "subject.c", self.folder / "marten.c"]
            compiling = time_once(["cc", "-O2", "-r", *sources, "-o", self.folder / "all.o"])
            print(f"{seconds:11.2f}{compiling.seconds:11.1f}  {grammar}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("grammar", nargs="?", type=Path, help="by default grammars/program.sablecc")
    parser.add_argument("input", nargs="?", type=Path, help="by default one is made up")
    parser.add_argument("--megabytes", type=float, default=20, help="of the inputs made up")
    parser.add_argument("--rounds", type=int, default=15)
    parser.add_argument("--all", action="store_true", help="also JSON, comments and small inputs")
    parser.add_argument("--sablecc", type=Path, metavar="INPUT", help="also SableCC, on this")
    parser.add_argument("--chart", type=Path, metavar="SVG")
    parser.add_argument(
        "--generate", type=Path, nargs="+", metavar="GRAMMAR", help="time only that"
    )
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), given.rounds)
        if given.generate:
            bench.generation(given.generate)
            return
        size = int(given.megabytes * 1e6)
        grammar = given.grammar or GRAMMARS / "program.sablecc"
        text = given.input or bench.write(
            call(MARTEN, "sample", grammar, f"--size={min(size // 4, 10**6)}")
            if given.grammar
            else workloads.program(size)
        )
        marten = bench.main_input(grammar, text)
        if given.sablecc:
            bench.sablecc(grammar, given.sablecc, marten)
        if given.all:
            bench.other_inputs(size)
        if given.chart:
            given.chart.write_text(draw_chart(bench.results))


if __name__ == "__main__":
    main()
