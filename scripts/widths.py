#!/usr/bin/env python3
"""Prints runtime/text/widths.c, from the Unicode data that comes with Python."""

import textwrap
import unicodedata

TEMPLATE = """\
/* Written by scripts/widths.py, from Unicode {version}. */
#include "text/widths.h"

/* For each run of one width: its first code point times four, plus that width. */
/* clang-format off */
static const uint32_t width_runs[] = {{
{runs}
}};
/* clang-format on */

int mti_width_of(uint32_t code_point) {{
    const uint32_t *run = width_runs;
    const uint32_t *last = width_runs + sizeof width_runs / sizeof *width_runs - 1;
    while (run < last && run[1] / 4 <= code_point) {{
        run++;
    }}
    return (int)(*run % 4);
}}"""
SOFT_HYPHEN = "\u00ad"


def width(character: str) -> int | None:
    """None for a code point that is not assigned, which may join either neighbour."""
    category = unicodedata.category(character)
    if category == "Cn":
        return None
    joins_syllable = unicodedata.name(character, "").startswith(
        ("HANGUL JUNGSEONG", "HANGUL JONGSEONG")
    )
    if joins_syllable or (category in ("Mn", "Me", "Cf") and character != SOFT_HYPHEN):
        return 0
    return 2 if unicodedata.east_asian_width(character) in ("W", "F") else 1


def main() -> None:
    runs: list[int] = []
    for code_point in range(0x110000):
        cells = width(chr(code_point))
        if cells is not None and (not runs or runs[-1] % 4 != cells):
            runs.append(code_point * 4 + cells)
    numbers = " ".join(f"0x{run:X}," for run in runs)
    lines = textwrap.fill(numbers, 100, initial_indent="    ", subsequent_indent="    ")
    print(TEMPLATE.format(version=unicodedata.unidata_version, runs=lines))


if __name__ == "__main__":
    main()
