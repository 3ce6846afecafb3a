"""Seeded inputs for the grammars in grammars/."""

import json
import random
from collections.abc import Callable

NAMES = "i k n at end size count total index first value limit result width factor".split()
WORDS = "the of a to and in is that it for on with as this each when not are be by from".split()


def expression(chance: random.Random, depth: int = 0) -> str:
    roll = chance.random()
    if depth > 3 or roll < 0.45:
        return chance.choice(NAMES) if chance.random() < 0.7 else str(chance.randrange(500))
    if roll < 0.55:
        return f"{chance.choice(NAMES + [''] * 15)}({expression(chance, depth + 1)})"
    sign = chance.choice("+-*/")
    return f"{expression(chance, depth + 1)} {sign} {expression(chance, depth + 1)}"


def prose(chance: random.Random, words: int) -> str:
    return " ".join(chance.choices(WORDS + NAMES, k=words))


def block(chance: random.Random, depth: int) -> str:
    lines = []
    for _ in range(chance.randint(1, 5)):
        roll = chance.random()
        test = f"{expression(chance, 3)} {chance.choice(['<', '<=', '=='])} {expression(chance, 3)}"
        if roll < 0.1:
            lines.append(f"// {prose(chance, 7)}")
        elif roll < 0.75 or depth > 3:
            lines.append(f"{'var ' * (roll < 0.3)}{chance.choice(NAMES)} = {expression(chance)};")
        elif roll < 0.85:
            lines.append(f"if {test} {block(chance, depth + 1)} else {block(chance, depth + 1)}")
        else:
            lines.append(f"{chance.choice(['if', 'while'])} {test} {block(chance, depth + 1)}")
    indent = "    " * depth
    return "{\n" + "".join(f"{indent}    {line}\n" for line in lines) + indent + "}"


def function(chance: random.Random) -> str:
    name, *parameters = chance.sample(NAMES, chance.randint(1, 4))
    return f"func {name}({', '.join(parameters)}) {block(chance, 0)}\n"


def commented_function(chance: random.Random) -> str:
    header = "".join(f"   {prose(chance, 16)}\n" for _ in range(12))
    lines = "".join(f"// {prose(chance, 16)}\n" for _ in range(12))
    return f"/* {header}*/\n{lines}func f(n) {{ return {expression(chance)}; }}\n"


def record(chance: random.Random) -> str:
    text = "\n".join(prose(chance, chance.randint(40, 160)) for _ in range(3))
    return json.dumps({"id": chance.randrange(10**6), "title": prose(chance, 8), "text": text})


def parts(make: Callable[[random.Random], str], size: int) -> list[str]:
    chance = random.Random(1)
    made: list[str] = []
    while size > 0:
        made.append(make(chance))
        size -= len(made[-1])
    return made


def program(size: int) -> str:
    return "".join(parts(function, size))


def comments(size: int) -> str:
    return "".join(parts(commented_function, size))


def long_strings(size: int) -> str:
    return "[" + ",\n".join(parts(record, size)) + "]"


def small_programs(count: int) -> str:
    """Programs of about 1 KB, with a NUL after each."""
    chance = random.Random(1)
    programs = []
    for _ in range(count):
        text = ""
        while len(text) < 950:
            added = function(chance)
            text += added if len(text) + len(added) < 1100 else ""
        programs.append(text + "\0")
    return "".join(programs)
