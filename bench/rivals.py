"""Other people's parsers of a real language. Each command takes files, and parses them in turn."""

import re
import shlex
from pathlib import Path

from measuring import DRIVERS, Command, call

SABLECC = "/usr/share/java/sablecc.jar"  # Where Debian puts it.
LOADFILE = "for _, path in ipairs(arg) do assert(loadfile(path)) end"
AST_PARSE = "import ast, sys\nfor path in sys.argv[1:]: ast.parse(open(path, 'rb').read())"


def own_parsers(language: str, python: str) -> dict[str, Command]:
    parsers: dict[str, dict[str, Command]] = {
        "lua": {"Lua's loadfile": ["lua5.4", "-e", LOADFILE, "/dev/null"]},
        "python": {"Python's ast.parse": [python, "-c", AST_PARSE]},
    }
    return parsers.get(language, {})


def build_tree_sitter(language: str, package: Path, folder: Path) -> Command:
    """`package` holds src/parser.c. The runtime is the one that pkg-config finds."""
    flags = shlex.split(call("pkg-config", "--cflags", "--libs", "tree-sitter"))
    libraries = call("pkg-config", "--variable=libdir", "tree-sitter").strip()
    sources = [DRIVERS / "tree_sitter_driver.c", *package.glob("src/*.c")]
    options = [f"-DLANGUAGE=tree_sitter_{language}", f"-Wl,-rpath,{libraries}"]
    call("cc", "-O2", *options, *sources, *flags, "-o", folder / "tree_sitter")
    return [folder / "tree_sitter"]


def build_sablecc(grammar: Path, folder: Path) -> Command:
    source = re.sub(r"(?m)^Package\s[^;]*;", "", grammar.read_text(errors="replace"))
    (folder / "java.sablecc").write_text(f"Package subject;\n{source}\n")
    call("java", "-jar", SABLECC, "-d", folder, folder / "java.sablecc")
    call("javac", "-nowarn", "-d", folder, *folder.glob("subject/*/*.java"), DRIVERS / "Parse.java")
    return ["java", "-Xss512m", "-cp", folder, "Parse"]
