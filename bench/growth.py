#!/usr/bin/env python3
"""Tells what ten times the input costs, for the shapes of input that make parsers slow."""

import argparse
import tempfile
from collections.abc import Callable
from pathlib import Path

from measuring import DRIVERS, GRAMMARS, MARTEN, Command, alternate, build_marten, call


def returning(expression: str) -> str:
    return f"func f() {{ return {expression}; }}"


SHAPES: dict[str, Callable[[int], str]] = {
    "a long list": lambda size: "func f() {\n" + "x = 1;\n" * (size // 7) + "}",
    "deep nesting": lambda size: returning("(" * (size // 2) + "1" + ")" * (size // 2)),
    "a long token": lambda size: returning("x" * size),
    "one huge line": lambda size: returning("1 + " * (size // 4) + "1"),
    "many syntax errors": lambda size: "func f() {\n" + "x = 1 +;\ny = 2;\n" * (size // 16) + "}",
    "many lexical errors": lambda size: "func f() {\n" + "x = # 1;\n" * (size // 9) + "}",
    "errors in deep nesting": lambda size: returning("(1 2 + 3 + " * (size // 11)),
    "nothing but errors": lambda size: ") else , = " * (size // 11),
    "openings that never close": lambda size: returning("/* a " * (size // 5)),
}

# The driver looks for these words in a shape: one scope, misspelt, again, beside.
SCOPE_SHAPES = [
    "one scope",
    "one scope, all misspelt",
    "nested scopes",
    "nested, all misspelt",
    "nested, entered again",
    "nested, namesakes beside",
]


def compare(shape: str, commands: dict[str, Command]) -> None:
    small, large = alternate(commands, 3).values()
    print(
        f"{shape:28}{small.seconds * 1000:8.1f}{large.seconds * 1000:10.1f}"
        f"{large.seconds / small.seconds:7.1f}{large.peak_bytes / small.peak_bytes:8.1f}",
        flush=True,
    )


def measure_scopes(folder: Path, count: int) -> None:
    call(MARTEN, "generate", GRAMMARS / "json.sablecc", "--prefix", "subject", "-o", folder)
    program = folder / "scopes"
    sources = [folder / "subject.c", folder / "marten.c", DRIVERS / "scopes_driver.c"]
    call("cc", "-O2", "-I", folder, *sources, "-o", program)
    print(f"\n{count:,} names, and {count // 100:,} scopes where they nest.")
    for shape in SCOPE_SHAPES:
        compare(shape, {str(each): [program, shape, str(each)] for each in (count, 10 * count)})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--megabytes", type=float, default=1, help="of the smaller input")
    size = int(parser.parse_args().megabytes * 1e6)
    with tempfile.TemporaryDirectory() as name:
        program = build_marten(GRAMMARS / "program.sablecc", Path(name))
        print(f"Each run also asks every node for its position.\n{'':28}", end="")
        print(f"{'ms':>8}{'ms, 10x':>10}{'time':>7}{'memory':>8}")
        for shape, make in SHAPES.items():
            commands: dict[str, Command] = {}
            for factor in (1, 10):
                path = Path(name) / f"{factor}.txt"
                path.write_text(make(size * factor))
                commands[str(factor)] = [program, "positions", path]
            compare(shape, commands)
        measure_scopes(Path(name), max(size // 10, 100))


if __name__ == "__main__":
    main()
