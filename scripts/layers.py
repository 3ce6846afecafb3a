"""Usage: layers.py [FOLDER]

Fails on an include that runs against the layers of runtime/ and generator/ in FOLDER, by default
this project, and on a circle of includes. A .c file and its .h count as one file.
"""

import graphlib
import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# Each layer may use those before it. A folder that is not named is a part of the one that it is in.
LAYERS = {
    "runtime": "base text language tree walk lex parse quote repair print driver node_checks.h"
    " marten.h generated.h command server",
    "generator": "support spec model lexer parser conflicts language emit sample cases"
    " textbook/reading textbook/analysis textbook/output report starter server cli",
}
# All of the generator may use these layers of the runtime,
SHARED = "marten.h base text"
# and the stages that run or pack a language may use the others too.
RUNNERS = "language emit sample cases textbook/reading server cli"

INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


def layer_of(path: Path) -> str | None:
    part, *rest = path.parts
    names = [name for name in LAYERS[part].split() if Path(*rest).is_relative_to(name)]
    return max(names, key=len) if names else None


def includes(root: Path, path: Path, files: set[Path]) -> Iterator[tuple[int, Path]]:
    """The lines that include another of the files, looked for as the compiler does."""
    for number, line in enumerate((root / path).read_text("utf-8").splitlines(), 1):
        if match := INCLUDE.match(line):
            folders = [path.parent] * ('"' in match[0]) + [Path(path.parts[0]), Path("runtime")]
            places = (Path(os.path.normpath(folder / match[1])) for folder in folders)
            if found := next((place for place in places if place in files), None):
                yield number, found


def may_use(user: Path, used: Path) -> bool:
    upper, lower = layer_of(user), layer_of(used)
    if upper is None or lower is None:
        return True  # That is a complaint of its own.
    if user.parts[0] == used.parts[0]:
        order = LAYERS[user.parts[0]].split()
        return order.index(lower) <= order.index(upper)
    return user.parts[0] == "generator" and (lower in SHARED.split() or upper in RUNNERS.split())


def circles(graph: dict[Path, set[Path]]) -> Iterator[list[Path]]:
    while True:
        try:
            graphlib.TopologicalSorter({key: sorted(graph[key]) for key in graph}).prepare()
            return
        except graphlib.CycleError as error:
            circle = error.args[1][::-1]
            yield circle
            graph[circle[0]].remove(circle[1])


def complaints(root: Path) -> Iterator[str]:
    files = {path.relative_to(root) for part in LAYERS for path in (root / part).rglob("*.[chl]")}
    if not files:
        yield f"{root}: error: there is no code here"
    graph: dict[Path, set[Path]] = {}
    for path in sorted(files):
        if layer_of(path) is None:
            yield f"{path}: error: it is in no layer; the table is in scripts/layers.py"
        for number, used in includes(root, path, files):
            if not may_use(path, used):
                yield f"{path}:{number}: error: the layer '{layer_of(path)}' may not use {used}"
            elif path.with_suffix("") != used.with_suffix(""):
                graph.setdefault(path.with_suffix(""), set()).add(used.with_suffix(""))
    for circle in circles(graph):
        yield "error: these include one another: " + " -> ".join(map(str, circle))


if __name__ == "__main__":
    lines = list(complaints(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[1]))
    sys.exit("\n".join(lines) or None)
