"""Reads as much of a grammar as the peers need. Marten has checked it already."""

import re
from dataclasses import dataclass, field
from pathlib import Path

WORD = re.compile(r"//[^\r\n]*|/\*.*?\*/|('''|'[^'\r\n]+'|\w+|\.\.|->|\S)", re.DOTALL)
SECTIONS = ("Package", "Helpers", "Tokens", "Ignored", "Productions")
PLAIN_WORDS = (*SECTIONS, "T", "P")


class TooRich(Exception):
    """The peers take only plain tokens and productions, with no states or transformations."""


@dataclass(frozen=True)
class Pattern:
    """A regular expression over bytes, in the notation that flex and re2c share."""

    text: str
    members: frozenset[int]  # Every byte that a match can hold.


@dataclass
class Element:
    symbol: str
    is_token: bool
    repeat: str


@dataclass
class Grammar:
    tokens: dict[str, Pattern] = field(default_factory=dict)
    ignored: list[str] = field(default_factory=list)
    productions: dict[str, list[list[Element]]] = field(default_factory=dict)


def byte_set(members: frozenset[int]) -> Pattern:
    """NUL ends a peer's input, so no set holds it."""
    members -= {0}
    firsts = sorted(byte for byte in members if byte - 1 not in members)
    lasts = sorted(byte for byte in members if byte + 1 not in members)
    ranges = "".join(f"\\x{first:02x}-\\x{last:02x}" for first, last in zip(firsts, lasts))
    return Pattern("[" + (ranges or "\\xff") + "]", members)


def joined(parts: list[Pattern], separator: str) -> Pattern:
    if len(parts) == 1:
        return parts[0]
    text = separator.join(part.text for part in parts) or '""'
    return Pattern(f"({text})", frozenset().union(*(part.members for part in parts)))


class Reader:
    def __init__(self, text: str) -> None:
        self.words: list[str] = [word for word in WORD.findall(text) if word][::-1]
        self.helpers: dict[str, Pattern] = {}
        self.grammar = Grammar()

    def accept(self, *wanted: str) -> str:
        return self.words.pop() if self.words and self.words[-1] in wanted else ""

    def code(self) -> int:
        word = self.words.pop()
        return ord(word[1]) if word[0] == "'" else int(word, 16 if "x" in word.lower() else 10)

    def basic(self) -> Pattern:
        if self.accept("("):
            return self.choice(")")
        if self.accept("["):
            if self.words[-2] == "..":
                first, _, last = self.code(), self.words.pop(), self.code()
                members = frozenset(range(first, min(last, 255) + 1))
            else:
                left, sign, right = self.basic().members, self.words.pop(), self.basic().members
                members = left | right if sign == "+" else left - right
            self.accept("]")
            return byte_set(members)
        if self.words[-1] in self.helpers:
            return self.helpers[self.words.pop()]
        text = self.words.pop()[1:-1] if self.words[-1][0] == "'" else chr(self.code())
        return joined([byte_set(frozenset([byte])) for byte in text.encode(errors="replace")], "")

    def choice(self, end: str) -> Pattern:
        branches: list[list[Pattern]] = [[]]
        while not self.accept(end):
            if self.accept("|"):
                branches.append([])
            else:
                part = self.basic()
                repeat = self.accept("?", "*", "+")
                branches[-1].append(Pattern(f"({part.text}){repeat}", part.members))
        return joined([joined(branch, "") for branch in branches], "|")

    def skip_to(self, end: str) -> list[str]:
        return list(iter(self.words.pop, end))

    def alternatives(self) -> list[list[Element]]:
        alternatives: list[list[Element]] = [[]]
        while not self.accept(";"):
            if self.accept("|"):
                alternatives.append([])
            elif opening := self.accept("{", "["):
                self.skip_to("}" if opening == "{" else ":")
            elif self.words[-1][0] in "('":
                raise TooRich
            else:
                specifier = self.accept("T", "P")
                self.accept(".")
                symbol = self.words.pop()
                is_token = specifier != "P" and symbol in self.grammar.tokens
                alternatives[-1].append(Element(symbol, is_token, self.accept("?", "*", "+")))
        return alternatives

    def read(self) -> Grammar:
        if any(word == "/" or word[0].isupper() and word not in PLAIN_WORDS for word in self.words):
            raise TooRich
        section = ""
        while self.words:
            section = self.accept(*SECTIONS) or section
            if section in ("Package", "Ignored"):
                names = self.skip_to(";")[1::2]
                self.grammar.ignored = names if section == "Ignored" else []
            elif section == "Productions":
                name = self.skip_to("=")[0]
                self.grammar.productions[name] = self.alternatives()
            else:
                name = self.skip_to("=")[0]
                definitions = self.helpers if section == "Helpers" else self.grammar.tokens
                definitions[name] = self.choice(";")
        return self.grammar


def read_grammar(path: Path) -> Grammar:
    return Reader(path.read_text(encoding="utf-8-sig", errors="replace")).read()
