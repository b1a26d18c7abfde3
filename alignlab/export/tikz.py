"""A figure as a LaTeX document that pdflatex compiles; the picture can be lifted out of it."""

from alignlab.export.figure import COLOURS, Box, Figure, Point, Shape, Text

_POINTS_PER_PIXEL = 0.6
_WIDEST_POINTS = 480
_SPECIALS = {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "−": "$-$",
    "∞": r"$\infty$",
    "…": r"\dots{}",
    **{sign: f"\\{sign}" for sign in "#$%&_{}"},
}
_ACCENTED = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ"


def can_typeset(text: str) -> bool:
    """Whether pdflatex has a glyph for every character."""
    return all(sign in _SPECIALS or sign in _ACCENTED or " " <= sign <= "~" for sign in text)


def escape(text: str) -> str:
    """What pdflatex has no glyph for is written as its code point."""
    return "".join(_SPECIALS.get(sign, sign) if can_typeset(sign) else rf"{{\tiny U+{ord(sign):04X}}}" for sign in text)


def _path(points: list[Point]) -> str:
    return " -- ".join(f"({x:.1f},{y:.1f})" for x, y in points)


def _command(shape: Shape, scale: float) -> str:
    if isinstance(shape, Box):
        style = f"fill=alpath, draw=alink, line width={2 * scale:.2f}pt" if shape.is_on_path else "draw=alrule"
        return rf"\path[{style}] {_path([shape.corner])} rectangle +{_path([shape.size])};"
    if isinstance(shape, Text):
        font = r"\sffamily\bfseries" if shape.is_bold else r"\sffamily"
        return (
            rf"\node[al{shape.colour}, scale={shape.size * scale / 10:.2f}, font={font}] at "
            rf"{_path([shape.middle])} {{{escape(shape.text)}}};"
        )
    line = rf"\draw[al{shape.colour}, line width={shape.width * scale:.2f}pt] {_path(shape.shaft)};"
    return rf"{line} \fill[al{shape.colour}] {_path(shape.head)} -- cycle;"


def to_tikz(figure: Figure, step: int | None = None) -> str:
    """The figure at a step; by default, the last."""
    scale = min(_POINTS_PER_PIXEL, _WIDEST_POINTS / max(figure.size))
    return "\n".join(
        [
            r"\documentclass{article}",
            r"\usepackage[margin=15mm]{geometry}",
            r"\usepackage{tikz}",
            r"\pagestyle{empty}",
            r"\begin{document}",
            r"\noindent",
            rf"\begin{{tikzpicture}}[x={scale:.3f}pt, y=-{scale:.3f}pt, inner sep=0]",
            *(rf"\definecolor{{al{name}}}{{HTML}}{{{value}}}" for name, value in COLOURS.items()),
            *(_command(shape, scale) for shape in figure.at(step)),
            r"\end{tikzpicture}",
            "\\end{document}\n",
        ]
    )
