"""Draws speed ratios against size as an SVG."""

from math import ceil, floor, log2

WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 760, 380, 56, 130, 44, 48
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#a3559d", "#8a6d00"]


def exponents_around(values: list[float]) -> range:
    return range(floor(log2(min(values))), ceil(log2(max(values))) + 1)


def draw(title: str, series: dict[str, dict[int, float]]) -> str:
    """`series` maps each name to {size: ratio}."""
    columns = exponents_around([size for ratios in series.values() for size in ratios])
    rows = exponents_around([1, *(ratio for ratios in series.values() for ratio in ratios.values())])

    def x(size: int) -> float:
        return LEFT + (log2(size) - columns[0]) / (len(columns) - 1) * (WIDTH - LEFT - RIGHT)

    def y(ratio: float) -> float:
        return HEIGHT - BOTTOM - (log2(ratio) - rows[0]) / (len(rows) - 1) * (HEIGHT - TOP - BOTTOM)

    def text(at_x: float, at_y: float, words: object, anchor: str = "middle", colour: str = "#333") -> str:
        return f'<text x="{at_x:.0f}" y="{at_y:.0f}" text-anchor="{anchor}" fill="{colour}">{words}</text>'

    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}" '
             'font-family="sans-serif" font-size="13">',
             f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>',
             text(LEFT, 24, title, "start"),
             text((LEFT + WIDTH - RIGHT) / 2, HEIGHT - 8, "N")]
    for ratio in sorted([2.0**e for e in rows] + [1.5 * 2**e for e in rows[:-1]]):
        stroke = "#333" if ratio == 1 else "#ddd"
        parts.append(f'<path d="M{LEFT} {y(ratio):.0f}H{WIDTH - RIGHT}" stroke="{stroke}"/>')
        parts.append(text(LEFT - 8, y(ratio) + 4, f"{ratio:g}×", "end"))
    parts += [text(x(2**e), HEIGHT - BOTTOM + 18, 2**e) for e in columns]

    for row, ((name, ratios), colour) in enumerate(zip(series.items(), COLOURS)):
        points = [(x(size), y(ratio)) for size, ratio in sorted(ratios.items())]
        line = " ".join(f"{a:.0f},{b:.0f}" for a, b in points)
        parts.append(f'<polyline points="{line}" fill="none" stroke="{colour}" stroke-width="2"/>')
        parts += [f'<circle cx="{a:.0f}" cy="{b:.0f}" r="3" fill="{colour}"/>' for a, b in points]
        parts.append(text(WIDTH - RIGHT + 16, TOP + 30 + 22 * row, f"● {name}", "start", colour))
    return "\n".join(parts + ["</svg>", ""])
