#!/usr/bin/env python3
"""Makes one slip in a valid program, with its layout kept, and tells how often repair undoes it."""

import argparse
import json
import random
import re
import resource
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measuring import BENCH, MARTEN, call

KEYWORDS = "class|else|elseif|except|function|import|local|public|return|static|while"
OPEN_STRING = "open string"

# Which tokens can suffer a slip, and what becomes of their text.
SLIPS: dict[str, tuple[str, Callable[[str], str]]] = {
    "missing {": (r"\{", lambda text: ""),
    "missing }": (r"\}", lambda text: ""),
    "doubled }": (r"\}", lambda text: "}}"),
    "missing (": (r"\(", lambda text: " "),
    "missing )": (r"\)", lambda text: ""),
    "missing ]": (r"\]", lambda text: ""),
    "missing ;": (";", lambda text: ""),
    "missing ,": (",", lambda text: " "),
    "missing :": (":", lambda text: ""),
    "missing end": ("end", lambda text: ""),
    "missing then": ("then", lambda text: ""),
    OPEN_STRING: (r'"[^"\\\n]+"', lambda text: text[:-1]),
    "misspelt keyword": (KEYWORDS, lambda text: text[0] + text[2] + text[1] + text[3:]),
}
LEAST_SHARE = 0.1  # Of the programs, that must have a token for a slip to be made at all.
TOKEN_DETAILS = re.compile(r', "text": "(?:[^"\\]|\\.)*", "line": \d+, "column": \d+[^}]*')
REMEDY = re.compile(r"missing |.*; remove it|.*; did you mean ")
BATCH = 200


@dataclass
class Program:
    lines: list[str]
    tokens: list[tuple[str, int, int]]  # Text, line and column.
    shape: int


@dataclass
class Broken:
    path: Path
    shape: int
    lines: range  # Where a reader may be sent.


def run(grammar: Path, files: list[Path], *options: str) -> Iterator[str]:
    for at in range(0, len(files), BATCH):
        output = call(MARTEN, "parse", grammar, *options, *files[at : at + BATCH], worst=1)
        yield from output.split("\n")[:-1]


def parse(grammar: Path, files: list[Path]) -> Iterator[tuple[int, list[Any]]]:
    """For each file, a hash of its tree's classes, and its errors."""
    for line in run(grammar, files, "--format=json"):
        tree, _, errors = line.partition(', "tree": ')[2].rpartition(', "errors": ')
        yield hash(TOKEN_DETAILS.sub("", tree)), json.loads(errors[:-1])


def laid_out(text: str, indentation: str, chance: random.Random) -> str:
    if indentation == "kept":
        return text
    widths = [0] if indentation == "none" else [0, 2, 4, 8, 12]
    return "\n".join(" " * chance.choice(widths) + line.lstrip() for line in text.split("\n"))


def is_name(token: Any) -> bool:
    """Such as `end` in Python. The class of a keyword is named after its text."""
    return bool(token["text"].isalpha() and token["text"] not in token["node"].lower())


def valid_programs(grammar: Path, files: list[Path]) -> list[Program]:
    listings = run(grammar, files, "--format=json", "--tokens")
    return [
        Program(
            path.read_text().split("\n"),
            [
                (t["text"], t["line"], t["column"])
                for t in json.loads(listing)["tokens"]
                if not is_name(t)
            ],
            shape,
        )
        for path, listing, (shape, errors) in zip(files, listings, parse(grammar, files))
        if not errors
    ]


def make_slips(
    programs: list[Program], slip: str, count: int, chance: random.Random, folder: Path
) -> Iterator[Broken]:
    pattern, spoil = re.compile(SLIPS[slip][0]), SLIPS[slip][1]
    fitting = [(p, [t for t in p.tokens if pattern.fullmatch(t[0])]) for p in programs]
    fitting = [(program, tokens) for program, tokens in fitting if tokens]
    for number in range(count if len(fitting) > LEAST_SHARE * len(programs) else 0):
        program, tokens = chance.choice(fitting)
        text, line, column = chance.choice(tokens)
        lines = list(program.lines)
        before, after = lines[line - 1][: column - 1], lines[line - 1][column - 1 + len(text) :]
        lines[line - 1] = before + spoil(text) + after
        path = folder / f"{number}.txt"
        path.write_text("\n".join(lines))
        first = line  # A token that starts a line can as well end the line before.
        while first > 1 and not (before if first == line else lines[first - 1]).strip():
            first -= 1
        yield Broken(path, program.shape, range(first, line + 1))


def judge(slip: str, broken: Broken, shape: int, errors: list[Any]) -> list[bool]:
    is_on_line = errors[0].get("mistake", errors[0])["line"] in broken.lines
    # Nobody can know where a string was meant to end.
    is_restored = is_on_line if slip == OPEN_STRING else shape == broken.shape
    has_remedy = bool(REMEDY.match(errors[0]["message"]))
    is_right = is_restored and len(errors) == 1
    return [is_right, is_on_line, has_remedy, has_remedy and not is_restored]


def milliseconds(grammar: Path, files: list[Path]) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    list(run(grammar, files, "--format=none"))
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return 1000 * (after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)


def means(rows: list[Any]) -> list[float]:
    return [sum(column) / len(rows) for column in zip(*rows)]


def show(name: str, row: list[float]) -> None:
    print(f"{name:17}", *(f"{share:12.1%}" for share in row[:-1]), f"{row[-1]:9.2f}")


def main() -> None:
    decaf = BENCH.parent / "examples" / "decaf"
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("grammar", nargs="?", type=Path, default=decaf / "decaf.sablecc")
    parser.add_argument("programs", nargs="*", type=Path, default=sorted(decaf.glob("samples/*")))
    parser.add_argument("--each", type=int, default=200, help="files for each slip")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--indentation", choices=["kept", "none", "random"], default="kept")
    given = parser.parse_args()
    chance, rows = random.Random(given.seed), []
    with tempfile.TemporaryDirectory() as name:
        copies = [Path(name, f"valid-{number}.txt") for number in range(len(given.programs))]
        for path, copy in zip(given.programs, copies):
            copy.write_text(laid_out(path.read_text(errors="replace"), given.indentation, chance))
        programs = valid_programs(given.grammar, copies)
        if not programs:
            raise SystemExit("none of the programs is valid")
        headings = ["restored", "right line", "remedy", "wrong remedy"]
        print(f"{f'{len(programs)} programs':17}", *(f"{h:>12}" for h in headings), "ms a file")
        for slip in SLIPS:
            files = list(make_slips(programs, slip, given.each, chance, Path(name)))
            paths = [broken.path for broken in files]
            results = zip(files, parse(given.grammar, paths))
            verdicts = [judge(slip, broken, *result) for broken, result in results if result[1]]
            if verdicts:
                time = milliseconds(given.grammar, paths) - milliseconds(given.grammar, paths[:1])
                rows.append([*means(verdicts), max(time, 0) / len(paths)])
                show(slip, rows[-1])
    show("average", means(rows))


if __name__ == "__main__":
    main()
