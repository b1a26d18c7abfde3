"""Taking the markup off a table, and what programs print round it. Cells that had borders come out between tabs."""

import html
import re

from alignlab.core.messages import InputError, excerpt
from alignlab.core.tables import without_output_marks
from alignlab.teaching.homework import FIELD

_BRACED = r"\{(?:[^{}]|\{[^{}]{0,80}\}){0,200}+\}"
_TABLE_NAME = r"(?:tabular[x*]?|longtable|array|[pbBvV]?matrix|smallmatrix|tblr)"
_LATEX_EDGE = re.compile(
    rf"\\begin\{{(?:tabular|longtable|array|tblr)\}}(?:\[\w\])?\s*{_BRACED}|\\(?:begin|end)\{{{_TABLE_NAME}\}}"
)
_LATEX_ROW_END = re.compile(r"\\\\(?:\[[\w. -]{1,12}\])?|\\cr\b|\\tabularnewline")
_LATEX_UNSEEN = re.compile(
    rf"\\(?:begin|end|cline|cmidrule|label|[hv]?phantom|hspace|(?:cell|text|row)?color(?:box)?(?:\[\w+\])?){_BRACED}"
    rf"(?:\[[\w!]{{1,5}}\])?|\\multicolumn\{{1\}}{_BRACED}|\\[,;!\[\]() ]"
)
_LATEX_SIGNS = {
    "infty": "∞", "epsilon": "ε", "varepsilon": "ε", "lambda": "λ", "emptyset": "∅", "varnothing": "∅",
    "nwarrow": "↖", "searrow": "↘", "swarrow": "↙", "nearrow": "↗", "leftarrow": "←", "gets": "←", "rightarrow": "→",
    "to": "→", "uparrow": "↑", "downarrow": "↓", "dots": "…", "cdots": "…", "ldots": "…", "vdots": "⋮", "ddots": "⋱",
    "textminus": "−", "textendash": "−", "times": "×", "cdot": "·",
}  # fmt: skip

_BARS = str.maketrans(dict.fromkeys("│┃║┆┊╎┇┋", "|"))
_RULE = re.compile(r"[\s|+:=~\-─-╿]*")
_RULE_STROKE = re.compile(r"--|==|~~|[─-╿]|:-|-:|\|-|-\+")
_WIKI_STYLE = re.compile(r'(?:align|style|scope)="[^"\n]{0,80}" *\|')

# What a console prints about an array, each with what stands in its place.
_CONSOLE = [
    (r"^[ \t]*(?:Out|In ?)\[\d+\]:|^[ \t]*(?:julia|octave:\d+)?>+(?= |$)|^```.*", ""),
    (r"^[ \t]*\d+[×x]\d+(?:×\d+)? .*(?:Matrix|Array|matrix|array).*|^\[\d+ rows x \d+ columns\]|^sep=.\W*$", ""),
    (r"\[:, :, \d+\] =|\(:,:,\d+\) =|^, , \d*", ""),  # the layers of Julia, MATLAB and R
    (r"^[ \t]*Columns? (\d+)(?: (?:through|and) \d+)?:?[ \t]*$", r"j=\1"),
    (r"^([ \t]*\w{1,24} ?=)[ \t]+(?=[-−]?(?:\d+\.?\d*|[Ii]nf|∞)(?:[ \t,]+[-−]?[\d∞Ii]\S*){2})", r"\1\n"),  # F = 0 −2 −4
    (r"  \\$", ""),  # pandas, where it wraps
]
_R_INDEX = re.compile(r"\[(\d+),\]|\[,(\d+)\]")
_R_COLUMN_NAMES = re.compile(r'^[ \t",;]*+(?:[VX]\d++[ \t",;]*+)++$', re.MULTILINE)
_COMMON_FACTOR = re.compile(r"^ *1\.0e[-+]\d+ \*$", re.MULTILINE)


def _latex_words(text: str) -> str:
    text = re.sub(r"\\([a-zA-Z]+)", lambda command: _LATEX_SIGNS.get(command[1], ""), _LATEX_UNSEEN.sub("", text))
    return re.sub(r"\\(?=[#_$%])|[{}$~]", "", text).replace("^", "")


def _latex(text: str) -> str:
    pieces = _LATEX_EDGE.split(re.sub(r"(?<!\\)%.*", "", text))
    for k, piece in enumerate(pieces):
        if "&" in piece:
            # Inside an environment, a line break ends no row.
            rows = _LATEX_ROW_END.split(piece) if len(pieces) > 1 else _LATEX_ROW_END.sub("", piece).split("\n")
            piece = "\n".join(re.sub("-{2,3}", "−", " ".join(row.split())).replace("&", "\t") for row in rows)
        pieces[k] = _latex_words(piece)
    return "\n\n".join(pieces)


def _html(text: str) -> str:
    text = re.sub(r"(?i)</p> ?(?=</t[dh]>)", "", " ".join(text.split()))
    for tags, stand_in in (("/t[dh]", "\t"), ("/tr|/caption|/p|/h\\d", "\n"), ("/?table", "\n\n"), ("/?\\w+", "")):
        text = re.sub(rf"<(?:{tags})\b[^<>]*>", stand_in, text, flags=re.IGNORECASE)
    return html.unescape(text).replace("\u00a0", " ")


def _wiki(text: str) -> str:
    text = re.sub(r"^(?:\{\||\|\+|\|\}).*", "", _WIKI_STYLE.sub("", text), flags=re.MULTILINE)
    return re.sub(r"^!|!!", "|", text, flags=re.MULTILINE)


def _without_rules(block: str) -> str:
    """Two rules in a row are where one table ends and the next begins."""
    lines = block.split("\n")
    is_rule = [bool(_RULE.fullmatch(line) and _RULE_STROKE.search(line)) for line in lines]
    # Above and below columns that are one digit wide, a rule looks like a row of dashes.
    dashed = [k for k, line in enumerate(lines) if re.fullmatch(r"-(?:  -)+", line)]
    for top, bottom in zip(dashed[::2], dashed[1::2], strict=False):
        if not any(re.search(r"(?<!\S)-(?!\S).*-", line) for line in lines[top + 1 : bottom]):
            is_rule[top] = is_rule[bottom] = True
    kept = []
    for k, line in enumerate(lines):
        if not is_rule[k]:
            kept.append(line)
        elif k and is_rule[k - 1]:
            kept.append("")
    return "\n".join(kept)


def _r_index(label: re.Match[str]) -> str:
    """As wide as the label, so that columns stay in line."""
    return (f"i={label[1]}" if label[1] else f"j={label[2]}").ljust(len(label[0]))


def without_markup(text: str) -> str:
    """The same tables and titles, as lines of plain text."""
    if re.search(r"<t[dh]\b", text, re.IGNORECASE):
        text = _html(text)
    elif _LATEX_EDGE.search(text) or ("&" in text and "\\\\" in text):
        text = _latex(text)
    elif re.search(r"\\[a-z]{4}", text):  # formulas in Markdown's cells
        text = _latex_words(text)
    elif re.search(r"^\{\|", text, re.MULTILINE):
        text = _wiki(text)
    text = _R_INDEX.sub(_r_index, without_output_marks(text))
    text = _R_COLUMN_NAMES.sub(lambda line: re.sub("[VX]", "j=", line[0]), text)
    for pattern, stand_in in _CONSOLE:
        text = re.sub(pattern, stand_in, text, flags=re.MULTILINE)
    if factor := _COMMON_FACTOR.search(text):
        raise InputError(
            FIELD,
            f"MATLAB printed this with the common factor “{excerpt(factor[0])}”, which rounds digits away. "
            "Run “format long g”, and print it again.",
        )
    text = re.sub(r"^\|\|.*", lambda line: line[0].replace("||", "|"), text, flags=re.MULTILINE)
    text = text.replace(" || ", " | ").translate(_BARS)
    return "\n\n".join(map(_without_rules, text.split("\n\n")))
