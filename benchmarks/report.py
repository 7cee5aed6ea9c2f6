"""Measurements as Markdown and as an SVG chart."""

import os
import platform
import re
from html import escape
from pathlib import Path
from statistics import geometric_mean

from suites import Row

BEGIN, END = "<!-- benchmarks: begin -->", "<!-- benchmarks: end -->"


def hardware() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores"


def table(title: str, rows: list[Row]) -> str:
    lines = [f"### {title}", "",
             "| Program | Against | Time ratio | Ours, s | Theirs, s | Ours, MB | Theirs, MB |",
             "|---|---|--:|--:|--:|--:|--:|"]
    lines += [f"| {row.program} | {row.baseline} | {row.ratio:.2f} | {row.ours.seconds:.3f} "
              f"| {row.theirs.seconds:.3f} | {row.ours.megabytes:.0f} "
              f"| {row.theirs.megabytes:.0f} |" for row in rows]
    for baseline in dict.fromkeys(row.baseline for row in rows):
        ratios = [row.ratio for row in rows if row.baseline == baseline]
        if len(ratios) > 1:
            lines.append(f"| geometric mean | {baseline} | {geometric_mean(ratios):.2f} | | | | |")
    return "\n".join(lines) + "\n"


def chart(rows: list[Row]) -> str:
    """A bar for each row's ratio of times, and a line where the two are level."""
    left, width, step = 230, 400, 20
    unit = width / max([1.0, *(row.ratio for row in rows)])
    height = step * (len(rows) + 2)
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{left + width + 50}" '
             f'height="{height}" font-family="sans-serif" font-size="12">',
             '<rect width="100%" height="100%" fill="white"/>',
             f'<text x="{left}" y="14">Our time over theirs: shorter is faster</text>']
    for index, row in enumerate(rows, 1):
        top, length = step * index + 4, row.ratio * unit
        parts += [f'<text x="{left - 8}" y="{top + 11}" text-anchor="end">'
                  f'{escape(row.program)} / {escape(row.baseline)}</text>',
                  f'<rect x="{left}" y="{top}" width="{length:.0f}" height="14" '
                  f'fill="{"#2b7bba" if row.ratio <= 1 else "#d9822b"}"/>',
                  f'<text x="{left + length + 4:.0f}" y="{top + 11}">{row.ratio:.2f}</text>']
    parts.append(f'<path d="M{left + unit:.0f} {step}V{height - 10}" stroke="#777"/></svg>')
    return "\n".join(parts) + "\n"


def write_into(page: Path, section: str) -> None:
    """Replaces the marked part of the page, or adds it at the end."""
    text = page.read_text(encoding="utf-8") if page.exists() else "# Performance\n"
    before, _, rest = text.partition(BEGIN)
    after = rest.partition(END)[2] or "\n"
    page.write_text(f"{before.rstrip()}\n\n{BEGIN}\n{section}{END}{after}", encoding="utf-8")
