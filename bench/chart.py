"""Draws timings as a bar chart in SVG."""

from collections.abc import Mapping
from html import escape

LABELS, BARS, ROW = 210, 380, 26


def draw_chart(groups: Mapping[str, Mapping[str, float]]) -> str:
    """Each group has a title, and seconds by name. The longest bar of each fills the width."""
    parts = []
    y = 0
    for title, timings in groups.items():
        y += ROW
        parts.append(f'<text x="10" y="{y}" font-weight="bold">{escape(title)}</text>')
        for name, seconds in timings.items():
            y += ROW
            width = BARS * seconds / max(timings.values())
            colour = "#c8641e" if name.lower().startswith("marten") else "#8a97a8"
            parts += [
                f'<text x="{LABELS - 8}" y="{y}" text-anchor="end">{escape(name)}</text>',
                f'<rect x="{LABELS}" y="{y - 14}" width="{width:.0f}" height="18" '
                f'fill="{colour}"/>',
                f'<text x="{LABELS + width + 6:.0f}" y="{y}">{seconds * 1000:.0f} ms</text>',
            ]
        y += ROW // 2
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{LABELS + BARS + 80}" height="{y + 10}" '
        'font-family="sans-serif" font-size="14">\n<rect width="100%" height="100%" fill="#fff"/>\n'
        + "\n".join(parts)
        + "\n</svg>\n"
    )
