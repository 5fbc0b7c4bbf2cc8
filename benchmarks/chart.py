"""Draws speed ratios against size as an SVG."""

from math import log2

WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 760, 380, 56, 130, 44, 48
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#a3559d", "#8a6d00"]


def draw(series):
    """`series` maps each name to {size: ratio}."""
    def x(size):
        return LEFT + (log2(size) - 3) / 9 * (WIDTH - LEFT - RIGHT)

    def y(ratio):
        return HEIGHT - BOTTOM - (log2(ratio) + 1) / 6.5 * (HEIGHT - TOP - BOTTOM)

    def text(at_x, at_y, words, anchor="middle", colour="#333"):
        return f'<text x="{at_x:.0f}" y="{at_y:.0f}" text-anchor="{anchor}" fill="{colour}">{words}</text>'

    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}" '
             'font-kind="sans-serif" font-size="13">',
             f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>',
             text(LEFT, 24, "Speed-up over the faster of FFTW and libavutil (float, plain -O2; above 1× cosmith wins)",
                  "start"),
             text((LEFT + WIDTH - RIGHT) / 2, HEIGHT - 8, "N")]
    for ratio in (0.5, 1, 2, 4, 8, 16, 32):
        stroke = "#333" if ratio == 1 else "#ddd"
        parts.append(f'<path d="M{LEFT} {y(ratio):.0f}H{WIDTH - RIGHT}" stroke="{stroke}"/>')
        parts.append(text(LEFT - 8, y(ratio) + 4, f"{ratio:g}×", "end"))
    parts += [text(x(2**e), HEIGHT - BOTTOM + 18, 2**e) for e in range(3, 13)]

    for row, ((name, ratios), colour) in enumerate(zip(series.items(), COLOURS)):
        points = [(x(size), y(ratio)) for size, ratio in sorted(ratios.items())]
        line = " ".join(f"{a:.0f},{b:.0f}" for a, b in points)
        parts.append(f'<polyline points="{line}" fill="none" stroke="{colour}" stroke-width="2"/>')
        parts += [f'<circle cx="{a:.0f}" cy="{b:.0f}" r="3" fill="{colour}"/>' for a, b in points]
        parts.append(text(WIDTH - RIGHT + 16, TOP + 30 + 22 * row, f"● {name}", "start", colour))
    return "\n".join(parts + ["</svg>", ""])
