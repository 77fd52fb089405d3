"""Markdown with blocks of figures, each between the lines `<!-- figures: NAME -->` and `<!-- end -->`."""

import math
import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path


def with_block(page: str, name: str, text: str) -> str:
    block = re.compile(rf"^(<!-- figures: {re.escape(name)} -->\n).*?^(<!-- end -->)$", re.MULTILINE | re.DOTALL)
    rewritten, count = block.subn(lambda found: f"{found[1]}\n{text}\n\n{found[2]}", page)
    if count != 1:
        raise ValueError(f"the page has {count} blocks that begin with <!-- figures: {name} -->; give it one")
    return rewritten


def write_whole(path: Path, text: str) -> None:
    """Leaves the old file or the new one, however the process ends."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        draft.write_text(text, encoding="utf-8")
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def figure(value: float, digits: int = 3) -> str:
    """Gives so many significant digits, and never an exponent."""
    if not math.isfinite(value):
        return "-"
    if value == 0:
        return "0"
    rounded = float(f"{value:.{digits}g}")
    return f"{rounded:,.{max(0, digits - 1 - math.floor(math.log10(abs(rounded))))}f}"


def table(header: Sequence[str], rows: Iterable[Sequence[str | float]], words: int = 1) -> str:
    """The first columns hold words, and the rest are aligned as numbers. An int is a count, and is not rounded."""
    def cell(value: str | float) -> str:
        return value if isinstance(value, str) else f"{value:,}" if isinstance(value, int) else figure(value)

    lines = ["| " + " | ".join(map(cell, row)) + " |" for row in [header, *rows]]
    lines.insert(1, "|" + "---|" * words + "--:|" * (len(header) - words))
    return "\n".join(lines)
