"""Writes and builds the front ends that a C programmer would use instead of Marten."""

import itertools
from collections.abc import Iterator
from pathlib import Path

from grammar import Grammar
from measuring import DRIVERS, call

# A rule: its left side, its symbols, and its action over `{0}`, `{1}`... with `{result}`.
Rule = tuple[str, list[str], str]

FLEX_BISON = "flex -Cf + bison"
RE2C_LEMON = "re2c + lemon"
RE2C_LEMON_HUGE = "re2c + lemon, huge pages"


def symbol_name(symbol: str, is_token: bool) -> str:
    return f"T_{symbol}" if is_token else f"p_{symbol}"


def plain_rules(grammar: Grammar) -> Iterator[Rule]:
    """Options are multiplied out, and each `x+` is a left-recursive list."""
    listed = set()
    for left, alternatives in grammar.productions.items():
        for kind, elements in enumerate(alternatives):
            choices = [[True, False] if each.repeat in ("?", "*") else [True] for each in elements]
            for taken in itertools.product(*choices):
                symbols: list[str] = []
                action = f"Node *node = new_node({kind}, {len(elements)});"
                for place, (element, is_taken) in enumerate(zip(elements, taken)):
                    name = symbol_name(element.symbol, element.is_token)
                    if element.repeat in ("*", "+"):
                        listed.add(name)
                        name = f"list_{name}"
                    value = f"{{{len(symbols)}}}" if is_taken else "NULL"
                    action += f" node->children[{place}] = {value};"
                    symbols += [name] * is_taken
                yield symbol_name(left, False), symbols, action + " {result} = node;"
    for item in sorted(listed):
        yield f"list_{item}", [item], "{result} = new_link(NULL, {0});"
        yield f"list_{item}", [f"list_{item}", item], "{result} = new_link({0}, {1});"


def token_rules(grammar: Grammar, start: str, end: str, before: str, again: str) -> str:
    lines = []
    for name, pattern in grammar.tokens.items():
        counting = f"count_lines({start}, {end});" if 10 in pattern.members else ""
        kind = symbol_name(name, True)
        keeping = f"*value = new_token({kind}, {start}, {end}); {counting} return {kind};"
        action = counting + again if name in grammar.ignored else keeping
        lines.append(f"{pattern.text} {{ {before} {action} }}\n")
    return "".join(lines)


def flex_bison(grammar: Grammar, folder: Path, tokens: str, start: str) -> str:
    rules = "".join(
        f"{left}: {' '.join(symbols) or '%empty'} "
        f"{{ {action.format(*(f'${i + 1}' for i in range(len(symbols))), result='$$')} }};\n"
        for left, symbols, action in plain_rules(grammar)
    )
    (folder / "bison.y").write_text(
        "%define api.pure full\n%define api.value.type {void *}\n"
        "%code { int yylex(void **); static void yyerror(const char *m) { exit(1); } }\n"
        f"%token {tokens}\n%%\nwhole: {start} {{ root = $1; }};\n{rules}"
    )
    (folder / "flex.l").write_text(
        "%option noyywrap nounput noinput 8bit batch\n"
        "%{\n#define YY_DECL int yylex(void **value)\n%}\n%%\n"
        + token_rules(grammar, "yytext", "yytext + yyleng", "", "")
    )
    call("bison", "-o", "bison.c", "bison.y", folder=folder)
    call("flex", "-w", "-Cf", "-o", "flex.c", "flex.l", folder=folder)
    return (
        '#include "bison.c"\n#include "flex.c"\n'
        "static void parse_text(char *text, size_t size) {\n"
        "    YY_BUFFER_STATE buffer = yy_scan_buffer(text, size + 2);\n"
        "    yyparse();\n    yy_delete_buffer(buffer);\n}\n"
    )


def re2c_lemon(grammar: Grammar, folder: Path, tokens: str, start: str) -> str:
    rules = "".join(
        f"{left}(R) ::= {' '.join(f'{symbol}(V{i})' for i, symbol in enumerate(symbols))}. "
        f"{{ {action.format(*(f'V{i}' for i in range(len(symbols))), result='R')} }}\n"
        for left, symbols, action in plain_rules(grammar)
    )
    (folder / "lemon.y").write_text(
        "%token_type {void *}\n%default_type {void *}\n%stack_size 10000\n"
        f"%syntax_error {{ exit(1); }}\n%token {tokens}.\n"
        f"whole ::= {start}(V). {{ root = V; }}\n{rules}"
    )
    (folder / "re2c.re").write_text(
        "static inline __attribute__((always_inline))\n"
        "int scan(const char **cursor, void **value) { for (;;) {\n"
        "const char *start = *cursor, *YYCURSOR = start, *YYMARKER;\n"
        '/*!re2c\nre2c:yyfill:enable = 0; re2c:define:YYCTYPE = "unsigned char";\n'
        "[\\x00] { return 0; }\n* { exit(1); }\n"
        + token_rules(grammar, "start", "YYCURSOR", "*cursor = YYCURSOR;", "continue;")
        + "*/\n} }\n"
    )
    call("lemon", "-q", "lemon.y", folder=folder)
    call("re2c", "-b", "-o", "re2c.c", "re2c.re", folder=folder)
    return (
        '#include "lemon.c"\n#include "re2c.c"\n'
        "static void parse_text(char *text, size_t size) {\n"
        "    static yyParser parser;\n    const char *cursor = text;\n    ParseInit(&parser);\n"
        "    for (int kind = 1; kind != 0;) {\n        void *value = NULL;\n"
        "        kind = scan(&cursor, &value);\n        Parse(&parser, kind, value);\n    }\n}\n"
    )


def build_peers(grammar: Grammar, folder: Path) -> dict[str, Path]:
    tokens = " ".join(symbol_name(name, True) for name in grammar.tokens)
    start = symbol_name(next(iter(grammar.productions)), False)
    with_lemon = re2c_lemon(grammar, folder, tokens, start)
    bodies = {
        FLEX_BISON: flex_bison(grammar, folder, tokens, start),
        RE2C_LEMON: with_lemon,
        RE2C_LEMON_HUGE: with_lemon,
    }
    programs = {}
    for number, (name, body) in enumerate(bodies.items()):
        program = programs[name] = folder / f"peer{number}"
        program.with_suffix(".c").write_text(
            "#define HUGE_PAGES\n" * (name == RE2C_LEMON_HUGE)
            + f'#include "peer.h"\n{body}'
            + "int main(int argc, char **argv) { return peer_main(argc, argv); }\n"
        )
        call("cc", "-O2", "-DNDEBUG", "-w", "-I", DRIVERS, f"{program}.c", "-o", program)
    return programs
