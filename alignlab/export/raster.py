"""A figure in pixels: one step as a PNG, or its animation as a GIF, which every slide program plays."""

import io
import math
from collections.abc import Iterator
from functools import cache
from importlib.util import find_spec
from itertools import pairwise
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from alignlab.core.progress import UNWATCHED, Progress
from alignlab.export.shapes import Box, Figure, Line, Mark, Shape, Text

_LONGEST_SIDE = 1200
_NEARLY_WHITE = 248
_COLOURS = 96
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


def _colour(digits: str | None) -> str | None:
    return digits and f"#{digits}"


def _draw_dashed(pen: ImageDraw.ImageDraw, corners: list[float], colour: str | None, width: int) -> None:
    left, top, right, bottom = corners
    for start, end in pairwise([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]):
        points = np.linspace(start, end, 2 * max(1, round(math.dist(start, end) / (6 * width))) + 2).tolist()
        for a, b in zip(points[::2], points[1::2], strict=True):
            pen.line([*a, *b], colour, width)


def _draw(pen: ImageDraw.ImageDraw, shape: Shape, scale: float) -> None:
    if isinstance(shape, Box):
        (x, y), (width, height), line = shape.corner, shape.size, max(1, round(shape.width * scale))
        corners = [scale * value for value in (x, y, x + width, y + height)]
        if shape.is_dashed:
            _draw_dashed(pen, corners, _colour(shape.outline), line)
            return
        # Pillow draws an outline inside its rectangle, and not astride it.
        astride = [corner + side * line / 2 for corner, side in zip(corners, (-1, -1, 1, 1), strict=True)]
        pen.rounded_rectangle(astride, round(shape.radius * scale), _colour(shape.fill), _colour(shape.outline), line)
    elif isinstance(shape, Text):
        middle = (scale * shape.middle[0], scale * shape.baseline)
        pen.text(
            middle, shape.text, _colour(shape.colour), _font(max(1, round(shape.size * scale)), shape.is_bold), "ms"
        )
    elif isinstance(shape, Line):
        points = [(scale * x, scale * y) for x, y in shape.points]
        pen.line(points, _colour(shape.colour), max(1, round(shape.width * scale)))
    else:
        points = [(scale * x, scale * y) for x, y in shape.points]
        pen.polygon(points, _colour(shape.fill))
        if shape.outline:
            pen.line([*points, points[0]], _colour(shape.outline), max(1, round(scale)))
        if shape.letter:
            _draw(pen, shape.letter, scale)


def _is_beside(mark: Mark, box: Box) -> bool:
    return all(abs(a - b) < size for a, b, size in zip(mark.points[0], box.middle, box.size, strict=True))


def _frames(figure: Figure, steps: list[int], progress: Progress) -> Iterator[Image.Image]:
    """Each frame adds to the one before."""
    scale = _OVERSAMPLING * min(2, _LONGEST_SIDE / max(figure.size))
    canvas = Image.new("RGB", (round(scale * figure.size[0]), round(scale * figure.size[1])), "white")
    pen, drawn = ImageDraw.Draw(canvas), -1
    for done, step in enumerate(steps):
        progress.report(done, len(steps))
        shown = figure.at(step)
        outlines = [
            shape for shape in shown if isinstance(shape, Box) and shape.step > max(drawn, 0) and not shape.fill
        ]
        for shape in shown:
            # A badge lies over the outlines beside it, even those that come later.
            if shape.step > drawn or (isinstance(shape, Mark) and any(_is_beside(shape, box) for box in outlines)):
                _draw(pen, shape, scale)
        drawn = step
        yield canvas.reduce(_OVERSAMPLING)


def _with_few_colours(picture: Image.Image) -> Image.Image:
    reduced = picture.quantize(_COLOURS)
    # The commonest colour is an average of the paper and the faintest tints, and would look grey on a slide.
    reduced.putpalette([255 if channel > _NEARLY_WHITE else channel for channel in reduced.getpalette() or []])
    return reduced


def to_png(figure: Figure, step: int | None) -> bytes:
    """The figure at one step; by default, the last."""
    picture = next(_frames(figure, [figure.last_step if step is None else step], UNWATCHED))
    out = io.BytesIO()
    _with_few_colours(picture).save(out, "PNG")
    return out.getvalue()


def to_gif(figure: Figure, progress: Progress) -> bytes:
    """A looping GIF. A long animation skips steps evenly."""
    steps = np.unique(np.linspace(0, figure.last_step, _MOST_FRAMES).round().astype(int)).tolist()
    palette = _with_few_colours(next(_frames(figure, steps[-1:], progress.silenced())))
    first, *others = (
        frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in _frames(figure, steps, progress)
    )
    out, durations = io.BytesIO(), [_FRAME_MS] * len(others) + [_LAST_FRAME_MS]
    first.save(out, "GIF", save_all=True, append_images=others, duration=durations, loop=0, optimize=False)
    return out.getvalue()
