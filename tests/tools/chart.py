"""Draws times as an SVG bar chart that reads on a light page and on a dark one."""

from collections.abc import Mapping
from html import escape

WIDTH, LEFT, LONGEST_BAR, ROW = 720, 180, 440, 24


def bar_chart(groups: Mapping[str, Mapping[str, float]]) -> str:
    """Each group maps commands to seconds, ours first, and is drawn from zero to its own scale."""
    parts: list[str] = []
    y = 4
    for title, times in groups.items():
        y += ROW
        parts.append(f'<text x="16" y="{y}" font-weight="bold">{escape(title)}</text>')
        for index, (name, seconds) in enumerate(times.items()):
            y += ROW
            length = max(1, round(LONGEST_BAR * seconds / max(times.values())))
            colour = "#0969da" if index == 0 else "#afb8c1"
            parts += [
                f'<text x="{LEFT - 8}" y="{y}" text-anchor="end">{escape(name)}</text>',
                f'<rect x="{LEFT}" y="{y - 14}" width="{length}" height="18" fill="{colour}"/>',
                f'<text x="{LEFT + length + 8}" y="{y}">{seconds * 1000:,.1f} ms</text>',
            ]
        y += ROW // 2
    height = y + ROW // 2
    size = f'width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}"'
    font = 'font-family="sans-serif" font-size="14" fill="#1f2328"'
    opening = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} {font}>',
        "<title>Median time of each command; shorter is better</title>",
        f'<rect width="{WIDTH}" height="{height}" rx="6" fill="white"/>',
    ]
    return "\n".join([*opening, *parts, "</svg>", ""])
