"""Makes gdb's `print node` show a node's class, place and fields. Load it with `gdb -x FILE`.

It only reads memory, so it works on core files too. marten.c must be compiled with -g.
"""

import json
import re
from collections.abc import Iterator
from typing import Optional

import gdb  # type: ignore[import]

# As in runtime/tree/node.h, runtime/tree/arena.h and runtime/language/language.h.
PAGE, HEADER_SIZE, FLAG_BITS, WIDE, NO_OFFSET = 4096, 8, 4, 0xFFF, 0xFFFFFFFF
TEXT_MASK, TEXT_IS_LITERAL, TEXT_FOLLOWS, TEXT_IS_ELSEWHERE, WAS_INSERTED = 3, 0, 1, 3, 4
IS_LIST = 1

LONGEST_TEXT = 60
MOST_ITEMS = 20


def read(address: int, size: int) -> bytes:
    return bytes(gdb.selected_inferior().read_memory(address, size)) if size else b""


def value_at(address: int, type_name: str) -> gdb.Value:
    return gdb.Value(address).cast(gdb.lookup_type(type_name).pointer()).dereference()


def word_at(address: int, index: int = 0) -> int:
    return int(value_at(address + index * gdb.lookup_type("size_t").sizeof, "size_t"))


class Node:
    def __init__(self, address: int) -> None:
        self.address = address
        chunk = value_at(word_at(address - address % PAGE), "struct mti_chunk")
        if not 0 <= address - int(chunk["pages"]) < int(chunk["size"]):
            raise gdb.error("it lies in no tree")
        self.tree = value_at(int(chunk["tree"]), "struct mt_tree")
        self.language = self.tree["language"].dereference()
        header = value_at(address, "struct mti_header")
        self.kind, self.extent = int(header["mti_kind"]), int(header["mti_extent"])
        self.start = int(header["mti_start"])
        if self.kind >= int(self.language["class_count"]):
            raise gdb.error("it has no class")
        self.shape = self.language["classes"][self.kind]

    def text(self) -> bytes:
        where, slots = self.extent & TEXT_MASK, self.address + HEADER_SIZE
        if where == TEXT_IS_LITERAL:
            return str(self.language["tokens"][self.kind]["text"].string("utf-8")).encode()
        if where == TEXT_IS_ELSEWHERE:
            stored = word_at(slots)
            return read(stored + gdb.lookup_type("size_t").sizeof, word_at(stored))
        length = self.extent >> FLAG_BITS
        if length == WIDE:
            before = value_at(self.address - HEADER_SIZE, "struct mti_header")
            length = int(before["mti_start"]) - self.start
        source = int(self.tree["source"]["text"]) + self.start
        return read(slots if where == TEXT_FOLLOWS else source, length)

    def place(self) -> str:
        if self.start == NO_OFFSET:
            return "with no place"
        lines = re.split(rb"\r\n?|\n", read(int(self.tree["source"]["text"]), self.start))
        return f"at {len(lines)}:{len(lines[-1].decode(errors='replace')) + 1}"

    def summary(self) -> str:
        words = [self.shape["name"].string()]
        if self.kind < int(self.language["token_count"]):
            text = self.text().decode(errors="replace")
            cut = "..." * (len(text) > LONGEST_TEXT)
            words += [json.dumps(text[:LONGEST_TEXT], ensure_ascii=False) + cut]
            words += ["(inserted)"] * bool(self.extent & WAS_INSERTED)
        return " ".join([*words, self.place()])

    def fields(self) -> Iterator[str]:
        slots = self.address + HEADER_SIZE
        for index in range(int(self.shape["field_count"])):
            field = self.language["fields"][int(self.shape["first_field"]) + index]
            word = int(field["word"])
            if int(field["flags"]) & IS_LIST:
                shown = list_summary(word_at(slots, word), word_at(slots, word + 1))
            else:
                shown = summary(word_at(slots, word))
            yield f"{field['name'].string()} = {shown}"


def summary(address: int) -> str:
    return Node(address).summary() if address else "NULL"


def list_summary(count: int, items: int) -> str:
    shown = [summary(word_at(items, index)) for index in range(min(count, MOST_ITEMS))]
    return f"[{', '.join(shown + [f'{count - len(shown)} more'] * (count > len(shown)))}]"


class Printer:
    def __init__(self, text: str) -> None:
        self.text = text

    def to_string(self) -> str:
        return self.text


def members(type_: gdb.Type) -> dict[Optional[str], Optional[gdb.Type]]:
    type_ = type_.strip_typedefs()
    is_struct = type_.code == gdb.TYPE_CODE_STRUCT
    return {field.name: field.type for field in type_.fields()} if is_struct else {}


def is_node(pointer: Optional[gdb.Type]) -> bool:
    if pointer is None or pointer.strip_typedefs().code != gdb.TYPE_CODE_PTR:
        return False
    header = members(pointer.strip_typedefs().target()).get("base_")
    return header is not None and "mti_kind" in members(header)


def is_list(type_: gdb.Type) -> bool:
    found = members(type_)
    items = found["items"] if list(found) == ["count", "items"] else None
    return items is not None and items.code == gdb.TYPE_CODE_PTR and is_node(items.target())


def description(value: gdb.Value) -> Optional[str]:
    if is_list(value.type):
        return list_summary(int(value["count"]), int(value["items"]))
    is_untyped = str(value.type.unqualified()) in ("void *", "const void *")
    if not (is_untyped or is_node(value.type)) or int(value) == 0:
        return None
    node = Node(int(value))
    fields = ", ".join(node.fields())
    return node.summary() + f" {{{fields}}}" * bool(fields)


def printer_for(value: gdb.Value) -> Optional[Printer]:
    try:
        text = description(value)
    except (gdb.error, OverflowError, UnicodeError):
        # It is no node, or not yet set, or marten.c has no debug information.
        if is_node(value.type) and not has_runtime_types():
            return Printer(f"{int(value):#x} (compile marten.c with -g to see this node)")
        return None
    return None if text is None else Printer(text)


def has_runtime_types() -> bool:
    try:
        return bool(members(gdb.lookup_type("struct mt_tree")))
    except gdb.error:
        return False


gdb.pretty_printers.append(printer_for)
