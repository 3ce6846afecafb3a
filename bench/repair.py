#!/usr/bin/env python3
"""Deletes, inserts or replaces one token in valid programs, and tells how repair does."""

import argparse
import json
import random
import re
import tempfile
import time
from pathlib import Path
from typing import Any

from measuring import BENCH, MARTEN, call


def parse(grammar: Path, files: list[Path], *options: str) -> list[Any]:
    output = call(MARTEN, "parse", grammar, "--format=json", *options, *files, worst=1)
    return [json.loads(line) for line in output.split("\n")[:-1]]


def pieces_of(grammar: Path, program: Path) -> tuple[list[str], dict[int, str]]:
    """The texts of all tokens, and the classes of those that are not ignored, by their places."""
    ignored = re.search(r"Ignored\s+Tokens([^;]*);", grammar.read_text(errors="replace"))
    names = re.findall(r"\w+", ignored[1]) if ignored else []
    classes = {"T" + "".join(part.capitalize() for part in name.split("_")) for name in names}
    tokens = parse(grammar, [program], "--tokens")[0]["tokens"]
    kept = {at: token["node"] for at, token in enumerate(tokens) if token["node"] not in classes}
    return [token["text"] for token in tokens], kept


def broken_files(grammar: Path, programs: list[Path], count: int, folder: Path) -> list[Path]:
    """Changes that leave a program valid do not count."""
    chance = random.Random(1)
    sources = [pieces_of(grammar, program) for program in programs]
    words = list({kind: texts[at] for texts, kept in sources for at, kind in kept.items()}.values())
    files: list[Path] = []
    for batch in range(20):
        tried = [folder / f"{batch}-{number}.txt" for number in range(count - len(files))]
        for path in tried:
            texts, kept = chance.choice([source for source in sources if source[1]])
            at, word = chance.choice(list(kept)), chance.choice(words)
            changed = chance.choice([" ", f" {word} {texts[at]}", f" {word} "])
            path.write_bytes("".join([*texts[:at], changed, *texts[at + 1 :]]).encode())
        results = parse(grammar, tried, "--no-repair") if tried else []
        files += [path for path, result in zip(tried, results) if result["errors"]]
    return files


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("grammar", nargs="?", type=Path, help="by default that of examples/decaf")
    parser.add_argument("programs", nargs="*", type=Path, help="by default from marten sample")
    parser.add_argument("--count", type=int, default=2000, help="of broken files")
    given = parser.parse_args()
    grammar = given.grammar or BENCH.parent / "examples" / "decaf" / "decaf.sablecc"
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if not given.programs:
            call(MARTEN, "sample", grammar, "--count=50", "--size=300", "-o", folder / "valid")
        programs = given.programs or sorted(folder.glob("valid/*"))
        files = broken_files(grammar, programs, given.count, folder)
        start = time.perf_counter()
        call(MARTEN, "parse", grammar, "--format=none", *files, worst=1)
        seconds = time.perf_counter() - start
        results = parse(grammar, files)
    print(f"{len(files)} broken files")
    print(f"{sum(result['tree'] is not None for result in results) / len(files):.1%} give a tree")
    print(
        f"{sum(len(result['errors']) == 1 for result in results) / len(files):.1%} give one message"
    )
    print(f"{seconds / len(files) * 1000:.2f} ms a file, reading the grammar included")


if __name__ == "__main__":
    main()
