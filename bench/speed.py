#!/usr/bin/env python3
"""Times Marten beside other parsers, on real files or on made-up ones, and prints the ratios."""

import argparse
import re
import statistics
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import workloads
from chart import draw_chart
from grammar import TooRich, read_grammar
from measuring import GRAMMARS, MARTEN, Command, alternate, build_marten, call, time_once
from peers import FLEX_BISON, build_peers
from rivals import build_sablecc, build_tree_sitter, own_parsers

EARLIER = "earlier Marten"
OPTIONS = {"keep_ignored": "ignored", "a filter": "filter", "no huge pages": "small-pages"}


@dataclass
class Work:
    title: str
    grammar: Path
    files: list[Path]
    mode: str = "parse"  # Of drivers/common.h.


def commonest_token(work: Work, folder: Path) -> str:
    with max(work.files, key=lambda path: path.stat().st_size).open("rb") as whole:
        (folder / "start").write_bytes(whole.read(20000))
    listing = call(MARTEN, "parse", work.grammar, folder / "start", "--format=json", worst=1)
    classes = re.findall(r'"(T\w+)", "text"', listing)
    return str(Counter(classes or ["EOF"]).most_common(1)[0][0])


def takes(marten: Path, grammar: Path) -> bool:
    is_taken = subprocess.run([marten, "check", grammar], capture_output=True).returncode == 0
    if not is_taken:
        print(f"{marten} does not take {grammar.name}.")
    return is_taken


class Bench:
    def __init__(self, folder: Path, given: argparse.Namespace) -> None:
        self.folder = folder
        self.given = given
        self.results: dict[str, dict[str, float]] = {}

    def new_folder(self) -> Path:
        return Path(tempfile.mkdtemp(dir=self.folder))

    def write(self, text: str) -> list[Path]:
        path = self.new_folder() / "input"
        path.write_text(text)
        return [path]

    def compare(self, title: str, commands: dict[str, Command], work: Work) -> dict[str, float]:
        print(f"\n{title}\n{'':32}{'ms':>8}{'/ Marten':>10}{'peak bytes a byte':>19}", flush=True)
        whole = {name: [*command, *work.files] for name, command in commands.items()}
        timings = alternate(whole, self.given.rounds)
        largest = max(path.stat().st_size for path in work.files)
        for name, timing in timings.items():
            ratio = timing.seconds / timings["Marten"].seconds
            peak = f"{timing.peak_bytes / largest:19.1f}" if len(work.files) == 1 else ""
            print(f"{name:32}{timing.seconds * 1000:8.1f}{ratio:10.2f}{peak}", flush=True)
        return {name: timing.seconds for name, timing in timings.items()}

    def peers(self, work: Work, marten: Path) -> dict[str, Command]:
        """Each must make trees of the same size as Marten's."""
        try:
            peers = build_peers(read_grammar(work.grammar), self.new_folder())
        except TooRich:
            print(f"\nThe peers cannot take {work.grammar.name}. {TooRich.__doc__}")
            return {}
        if work.mode == "repeat":  # flex needs two NUL bytes after each part.
            return {name: [path, "repeat"] for name, path in peers.items() if name != FLEX_BISON}
        programs = {"Marten": marten, **peers}
        counts = {name: int(call(path, "count", *work.files)) for name, path in programs.items()}
        if len(set(counts.values())) > 1:
            raise SystemExit(f"the trees differ in their numbers of nodes: {counts}")
        return {name: [path, "parse"] for name, path in peers.items()}

    def rivals(self, work: Work) -> dict[str, Command]:
        language = work.title.lower()
        rivals = own_parsers(language, self.given.python)
        for name, package in self.given.tree_sitter:
            if name.lower() == language:
                program = build_tree_sitter(language, Path(package), self.new_folder())
                rivals["tree-sitter"] = program
        if work.title in self.given.sablecc:
            rivals["SableCC 3.7"] = build_sablecc(work.grammar, self.new_folder())
        return rivals

    def passes(self, work: Work, marten: Path, hooked: str) -> None:
        """What is put off while parsing must not come back as a cost of passes."""
        programs = {"Marten": marten}
        if self.given.earlier and takes(self.given.earlier, work.grammar):
            folder = self.new_folder()
            programs[EARLIER] = build_marten(work.grammar, folder, hooked, self.given.earlier)
            for title, mode in [("parse", "parse"), ("with every parent and span", "places")]:
                commands: dict[str, Command] = {
                    name: [path, mode] for name, path in programs.items()
                }
                self.compare(f"{work.title}, {title}", commands, work)
        walks: dict[str, list[float]] = {name: [] for name in programs}
        for _ in range(self.given.rounds):
            for name, path in programs.items():
                walks[name].append(float(call(path, "walk", *work.files)))
        for name, seconds in walks.items():
            print(f"{name} walks with a hook on {hooked} in {statistics.median(seconds):.4f} s")

    def measure(self, work: Work) -> None:
        folder = self.new_folder()
        hooked = commonest_token(work, folder)
        marten = build_marten(work.grammar, folder, hooked)
        commands: dict[str, Command] = {"Marten": [marten, work.mode]}
        commands |= self.peers(work, marten) | self.rivals(work)
        charted = list(commands)
        if work.mode == "parse":
            commands |= {f"Marten, {name}": [marten, mode] for name, mode in OPTIONS.items()}
            commands["marten parse"] = [MARTEN, "parse", "--format=none", work.grammar]
        title = f"{work.title}: {sum(path.stat().st_size for path in work.files) / 1e6:.1f} MB"
        title += f" in {len(work.files):,} files" if len(work.files) > 1 else ""
        seconds = self.compare(title, commands, work)
        if len(work.files) > 1 or not self.results:
            self.results[title] = {name: seconds[name] for name in charted}
        if work.mode == "parse":
            self.passes(work, marten, hooked)

    def made_up(self) -> list[Work]:
        size = int(self.given.megabytes * 1e6)
        program, json = GRAMMARS / "program.sablecc", GRAMMARS / "json.sablecc"
        small = self.write(workloads.small_programs(size // 2000))
        return [
            Work("made-up source", program, self.write(workloads.program(size))),
            Work("JSON with long strings", json, self.write(workloads.long_strings(size))),
            Work("mostly comments", program, self.write(workloads.comments(size))),
            Work("inputs of 1 KB", program, small, "repeat"),
        ]

    def generation(self, grammars: list[Path]) -> None:
        print(f"\n{'generate, s':>11}{'cc -O2, s':>11}{'cc -O0, s':>11}")
        for grammar in grammars:
            folder = self.new_folder()
            generate: Command = [MARTEN, "generate", grammar, "--prefix", "subject", "-o", folder]
            sources = [folder / "subject.c", folder / "marten.c"]
            steps = [generate]
            steps += [["cc", level, "-r", *sources, "-o", folder / "o"] for level in ("-O2", "-O0")]
            for step in steps:
                runs = [time_once(step).seconds for _ in range(min(self.given.rounds, 3))]
                print(f"{statistics.median(runs):11.2f}", end="")
            print(f"  {grammar}", flush=True)


def real_work(title: str, grammar: str, place: str) -> Work:
    path = Path(place)
    files = sorted(each for each in [path, *path.rglob("*")] if each.is_file())
    if not files:
        raise SystemExit(f"{place} holds no file")
    return Work(title, Path(grammar), files)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    work = ("TITLE", "GRAMMAR", "FILES")
    add("--files", nargs=3, action="append", default=[], metavar=work, help="a file or a folder")
    add("--made-up", action="store_true", help="the inputs of workloads.py; the default")
    add("--generate", type=Path, nargs="+", default=[], metavar="GRAMMAR", help="and compile")
    add("--tree-sitter", nargs=2, action="append", default=[], metavar=("TITLE", "PACKAGE"))
    add("--sablecc", action="append", default=[], metavar="TITLE", help="also run it on these")
    add("--python", default=sys.executable, help="for ast.parse, if a TITLE is Python")
    add("--earlier", type=Path, metavar="MARTEN", help="another release, to compare with")
    add("--megabytes", type=float, default=20, help="of each input that is made up")
    add("--rounds", type=int, default=15)
    add("--chart", type=Path, metavar="SVG")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), given)
        works = [real_work(*words) for words in given.files]
        if given.made_up or not (given.files or given.generate):
            works += bench.made_up()
        for each in works:
            bench.measure(each)
        if given.generate:
            bench.generation(given.generate)
        if given.chart:
            given.chart.write_text(draw_chart(bench.results))


if __name__ == "__main__":
    main()
