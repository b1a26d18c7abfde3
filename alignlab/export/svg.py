"""A figure as SVG."""

from html import escape

from alignlab.export.figure import COLOURS, Box, Figure, Point, Shape, Text


def _points(points: list[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _element(shape: Shape) -> str:
    if isinstance(shape, Box):
        (x, y), (width, height) = shape.corner, shape.size
        style = (
            f'fill="#{COLOURS["path"]}" stroke="#{COLOURS["ink"]}" stroke-width="2"'
            if shape.is_on_path
            else f'fill="none" stroke="#{COLOURS["rule"]}"'
        )
        return f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height}" rx="4" {style}/>'
    colour = f"#{COLOURS[shape.colour]}"
    if isinstance(shape, Text):
        # Office programs ignore dominant-baseline, so the baseline is placed by hand.
        place = f'x="{shape.middle[0]:.1f}" y="{shape.middle[1] + 0.35 * shape.size:.1f}"'
        weight = ' font-weight="bold"' if shape.is_bold else ""
        return f'<text {place} font-size="{shape.size}" fill="{colour}"{weight}>{escape(shape.text)}</text>'
    line = f'<polyline points="{_points(shape.shaft)}" fill="none" stroke="{colour}" stroke-width="{shape.width}"/>'
    return f'{line}<polygon points="{_points(shape.head)}" fill="{colour}"/>'


def to_svg(figure: Figure, step: int | None = None) -> str:
    """The figure at a step; by default, the last."""
    width, height = map(round, figure.size)
    frame = (
        f'width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
        'font-family="Arial, sans-serif" text-anchor="middle"'
    )
    lines = [f'<svg xmlns="http://www.w3.org/2000/svg" role="img" {frame}>', f"<title>{escape(figure.title)}</title>"]
    lines += ['<rect width="100%" height="100%" fill="#fff"/>', *map(_element, figure.at(step)), "</svg>\n"]
    return "\n".join(lines)
