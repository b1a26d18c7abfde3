"""A figure's animation as a GIF, which every slide program plays."""

import io
from collections.abc import Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from alignlab.core.progress import Progress
from alignlab.export.figure import COLOURS, Box, Figure, Shape, Text

_LONGEST_SIDE = 1200
_MOST_FRAMES = 120
_FRAME_MS, _LAST_FRAME_MS = 300, 4000
# Drawn this much larger and then reduced, since Pillow does not smooth lines.
_OVERSAMPLING = 2


@cache
def _font(size: int, is_bold: bool) -> ImageFont.FreeTypeFont:
    spec = find_spec("font_roboto")
    assert spec and spec.origin
    return ImageFont.truetype(
        Path(spec.origin).parent / "files" / f"Roboto-{'Bold' if is_bold else 'Regular'}.ttf", size
    )


def _draw(pen: ImageDraw.ImageDraw, shape: Shape, scale: float) -> None:
    if isinstance(shape, Box):
        (x, y), (width, height) = shape.corner, shape.size
        fill, outline, line = (f"#{COLOURS['path']}", "ink", 2) if shape.is_on_path else (None, "rule", 1)
        corners = [scale * value for value in (x, y, x + width, y + height)]
        pen.rounded_rectangle(corners, round(4 * scale), fill, f"#{COLOURS[outline]}", max(1, round(line * scale)))
    elif isinstance(shape, Text):
        font = _font(max(1, round(shape.size * scale)), shape.is_bold)
        pen.text(
            (scale * shape.middle[0], scale * shape.middle[1]), shape.text, f"#{COLOURS[shape.colour]}", font, "mm"
        )
    else:
        colour = f"#{COLOURS[shape.colour]}"
        pen.line([(scale * x, scale * y) for x, y in shape.shaft], colour, max(1, round(shape.width * scale)))
        pen.polygon([(scale * x, scale * y) for x, y in shape.head], colour)


def _frames(figure: Figure, steps: list[int], progress: Progress) -> Iterator[Image.Image]:
    """Each frame adds to the one before."""
    scale = _OVERSAMPLING * min(2, _LONGEST_SIDE / max(figure.size))
    canvas = Image.new("RGB", (round(scale * figure.size[0]), round(scale * figure.size[1])), "white")
    pen, drawn = ImageDraw.Draw(canvas), -1
    for done, step in enumerate(steps):
        progress.report(done, len(steps))
        shown = figure.at(step)
        covered = {
            (round(s.corner[0] + s.size[0] / 2), round(s.corner[1] + s.size[1] / 2))
            for s in shown
            if isinstance(s, Box) and s.step > drawn
        }
        for shape in shown:
            if shape.step > drawn or (
                isinstance(shape, Text) and (round(shape.middle[0]), round(shape.middle[1])) in covered
            ):
                _draw(pen, shape, scale)
        drawn = step
        yield canvas.reduce(_OVERSAMPLING)


def to_gif(figure: Figure, progress: Progress) -> bytes:
    """A looping GIF. A long animation skips steps evenly."""
    steps = np.unique(np.linspace(0, figure.last_step, _MOST_FRAMES).round().astype(int)).tolist()
    palette = next(_frames(figure, steps[-1:], progress.silenced())).quantize(96)
    first, *others = (
        frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in _frames(figure, steps, progress)
    )
    out, durations = io.BytesIO(), [_FRAME_MS] * len(others) + [_LAST_FRAME_MS]
    first.save(out, "GIF", save_all=True, append_images=others, duration=durations, loop=0, optimize=False)
    return out.getvalue()
