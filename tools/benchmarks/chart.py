"""A dot plot of times, as SVG."""

import math
from html import escape
from typing import NamedTuple

LEFT, TOP, WIDTH, ROW = 250, 96, 600, 30
COLOURS = ["#332288", "#117733", "#88ccee", "#cc6677"]  # as in the plots of `kinopax bench`


class Dots(NamedTuple):
    label: str
    ms: list[float]
    cut_off_ms: float = math.inf  # a time that reaches it is only a lower bound


def marker(kind: int, x: float, y: float, bound: bool = False) -> str:
    """Shapes differ as well as colours."""
    outlines = ["m-6 0a6 6 0 0 0 12 0a6 6 0 0 0-12 0", "m0-8l8 8-8 8-8-8z", "m0-7l7 12h-14z", "m-6-6h12v12h-12z"]
    paint = f"fill='{'white' if bound else COLOURS[kind]}' stroke='{COLOURS[kind]}' stroke-width='{2 if bound else 0}'"
    return f"<path class='dot' d='M{x:.1f} {y:.1f}{outlines[kind]}' {paint}/>"


def dot_plot(title: str, rows: list[str], series: list[Dots]) -> str:
    """Draws a row for each problem on a logarithmic axis, for up to four series. An infinite time has no dot."""
    times = [ms for dots in series for ms in dots.ms if math.isfinite(ms)]
    low, high = math.floor(math.log10(min(times))), math.floor(math.log10(max(times))) + 1
    bottom = TOP + ROW * len(rows)

    def x(ms: float) -> float:
        return LEFT + WIDTH * (math.log10(ms) - low) / (high - low)

    def text(left: float, top: float, words: str, anchor: str = "start") -> str:
        return f"<text x='{left:.1f}' y='{top + 4:.1f}' text-anchor='{anchor}'>{escape(words)}</text>"

    width, height = LEFT + WIDTH + 30, bottom + 60
    parts = [
        f"<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' viewBox='0 0 {width} {height}'"
        " font-family='sans-serif' font-size='13'>",
        "<rect width='100%' height='100%' fill='white'/>",
        f"<text x='20' y='30' font-size='16' font-weight='bold'>{escape(title)}</text>",
    ]
    for power in range(low, high + 1):
        ms = 10.0**power
        parts.append(f"<path d='M{x(ms):.1f} {TOP}V{bottom}' stroke='#ccc'/>")
        parts.append(text(x(ms), bottom + 14, f"{ms:g} ms" if ms < 1000 else f"{ms / 1000:g} s", "middle"))
    for index, name in enumerate(rows):
        y = TOP + ROW * (index + 0.5)
        parts += [f"<path d='M{LEFT} {y}h{WIDTH}' stroke='#eee'/>", text(LEFT - 14, y, name, "end")]
        parts += [marker(kind, x(dots.ms[index]), y, dots.ms[index] >= dots.cut_off_ms)
                  for kind, dots in enumerate(series) if math.isfinite(dots.ms[index])]
    for kind, dots in enumerate(series):
        left = 28 + kind * (width - 40) / len(series)
        parts += [marker(kind, left, 64), text(left + 14, 64, dots.label)]
    bounds = any(dots.cut_off_ms <= ms < math.inf for dots in series for ms in dots.ms)
    axis = "median planning time" + ("; a hollow mark is a lower bound" if bounds else "")
    return "\n".join([*parts, text(LEFT + WIDTH / 2, bottom + 40, axis, "middle"), "</svg>\n"])
