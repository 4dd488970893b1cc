"""Results as Markdown tables, and as bar charts in SVG."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from html import escape

OURS, OTHERS = "#1f6fb2", "#9aa5b1"


@dataclass
class Section:
    name: str
    title: str
    header: list[str]
    rows: list[list[str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # A label and its seconds. Those of Proviso start with its name.
    bars: list[tuple[str, float]] = field(default_factory=list)

    def markdown(self, plots: str) -> str:
        table = [self.header, ["---"] * len(self.header), *self.rows]
        parts = [f"### {self.title}", "\n".join("| " + " | ".join(r) + " |" for r in table)]
        parts += self.notes
        if self.bars:
            parts.append(f"![{self.title}]({plots}/{self.name}.svg)")
        return "\n\n".join(parts) + "\n"

    def chart(self) -> str:
        """The scale is logarithmic, since the times lie orders of magnitude apart."""
        left, width, pitch = 290, 380, 24
        logs = [math.log10(max(seconds, 1e-5)) for _, seconds in self.bars]
        low, high = math.floor(min(logs) - 0.1), math.ceil(max(logs))
        bottom = pitch * len(self.bars) + 10

        def position(log: float) -> float:
            return left + width * (log - low) / (high - low)

        shapes = ['<rect width="100%" height="100%" fill="white"/>']
        for power in range(low, high + 1):
            x = position(power)
            shapes.append(f'<path d="M{x:.0f} 5V{bottom}" stroke="#ddd"/><text x="{x:.0f}" '
                          f'y="{bottom + 16}" text-anchor="middle">{duration(10**power)}</text>')
        for row, ((label, seconds), log) in enumerate(zip(self.bars, logs)):
            y, end = 10 + pitch * row, position(log)
            colour = OURS if label.startswith("Proviso") else OTHERS
            shapes.append(
                f'<text x="{left - 8}" y="{y + 13}" text-anchor="end">{escape(label)}</text>'
                f'<rect x="{left}" y="{y}" width="{end - left:.0f}" height="17" fill="{colour}"/>'
                f'<text x="{end + 6:.0f}" y="{y + 13}">{duration(seconds)}</text>')
        return (f'<svg xmlns="http://www.w3.org/2000/svg" width="750" height="{bottom + 26}" '
                'font-family="sans-serif" font-size="13">\n' + "\n".join(shapes) + "\n</svg>\n")


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def ratio(part: float, whole: float) -> str:
    return f"{part / whole:.2f}" if whole > 0 else "-"
