"""Arrays as programs write them, turned into one line for each row."""

import re

from alignlab.core.messages import InputError, excerpt
from alignlab.teaching.homework import FIELD

_SCALAR = re.compile(r"\b(?:np\.|numpy\.)?(?:float|u?int|str)\w{0,3}\((['\"]?[^()\n]{0,40})\)")
_CONSTRUCTOR = re.compile(r"\b(?:np\.|numpy\.)?(?:array|matrix|tensor|list)\((?=\s*\[)")
_DETAILS = re.compile(r"(?<=\])(?:,\s*(?:dtype=[\w.'<]+|shape=\([\d, ]+\)))*+\)")
_VALUE_WITH_MOVE = re.compile(r"[(\[]([-−]?[\w.]{1,20}), ?(?:['\"]([^'\"\n]{0,12})['\"]|None)[)\]]")
_ACCOUNTING = re.compile(
    r"(?<![^\s,;|\"])\((\d[\d.]{0,20})\)(?=[ \t,;|\"]+\(?[-−]?\d)|\d[ \t,;|\"]+\((\d[\d.]{0,20})\)"
)
_OF_NUMBERS = r"((?:\s*+-?[\w.]++\s*+,){2,}+\s*+-?[\w.]*+\s*+)"
_TUPLE = re.compile(rf"(?<!\w)\({_OF_NUMBERS}\)|\{{{_OF_NUMBERS}\}}")
_ONE_VALUE = re.compile(r"(?<![\w\[])\[ *([-−]?[\d.]+) *\](?!\])")
_INNERMOST = re.compile(r"(?<![\w])\[([^\[\]]*+)\]")
_SIDE_BY_SIDE = re.compile(r"[^\]]\][ \t|]+\[\[")
_QUOTED_OR_BARE = re.compile(r"'[^']*'|\"[^\"]*\"|\S+")


def _row(content: str) -> str:
    if "," in content:
        return "\t".join(" ".join(cell.split()) for cell in content.split(","))
    return " ".join(cell.strip("'\" ") or "_" for cell in _QUOTED_OR_BARE.findall(content))


def _rows(content: str, is_nested: bool) -> list[str]:
    """Of one pair of brackets, which holds a row that may be wrapped, or a whole matrix of MATLAB's or Julia's."""
    lines = [line for line in content.split("\n") if line.strip()]
    if ";" in content:
        return [_row(row) for row in re.split(r"[;\n]", content) if row.strip()]
    is_rectangle = len(lines) > 2 and len({len(line.split()) for line in lines}) == 1
    return list(map(_row, lines)) if is_rectangle and not is_nested else [_row(content)]


def _between(text: str) -> str:
    """What lies between two rows: punctuation, and perhaps the end of a matrix and the name of the next."""
    words = "\n".join(filter(None, (line.strip(" \t,;") for line in re.sub(r"[\[\]{}()]", " ", text).split("\n"))))
    if words:
        return f"\n{words}\n"
    return "\n\n" if re.search(r"[\]}]|\n[ \t]*\n", text) else "\n"


def without_brackets(text: str) -> str:
    """Text that has no arrays is left as it is."""
    if bracketed := _ACCOUNTING.search(text):
        number = excerpt(bracketed[1] or bracketed[2])
        raise InputError(FIELD, f"“({number})” may mean {number} or −{number}. Write numbers without brackets.")
    text = _DETAILS.sub("", _CONSTRUCTOR.sub(" ", _SCALAR.sub(r"\1", text)))
    text = _VALUE_WITH_MOVE.sub(lambda cell: cell[1] + (cell[2] or ""), text)
    text = _TUPLE.sub(lambda row: f"[{row[1] or row[2]}]", text)
    if not re.search(r"\[\s*\[", text):
        text = re.sub(r"^\[1\] ", "Score ", text, flags=re.MULTILINE)  # how R prints one number
        text = _ONE_VALUE.sub(r" \1 ", text)  # brackets that mark the path
    lines_of_several = sum(bool(re.search(r"\][ \t|]+\[", line)) for line in text.split("\n"))
    if _SIDE_BY_SIDE.search(text) or (lines_of_several > 1 and not re.search(r"\[\s*\[", text)):
        return re.sub(r"[\[\]]|,(?= )", " ", text)

    pieces, depth, end = [], 0, 0
    for group in _INNERMOST.finditer(text):
        before = text[end : group.start()]
        depth += before.count("[") - before.count("]")
        # A row's label stands on its line; a name is followed by = or :, or by further brackets.
        head, _, last_line = before.rpartition("\n")
        label = last_line.strip() if depth == 0 and re.fullmatch(r" *(?:[\w#-]|(?:[Rr]ow )?\d+):? *", last_line) else ""
        rows = _rows(group[1], depth > 0)
        if len(rows) > 1 or not label:
            pieces.append(_between(before) if end or "\n" not in before else f"{before.strip('[{( ')}\n")
        else:
            pieces += [_between(head + "\n"), label + ("\t" if "\t" in rows[0] else " ")]
        pieces.append("\n".join(rows) + ("\n" if len(rows) > 1 else ""))
        end = group.end()
    return "".join([*pieces, "\n", text[end:].lstrip("]}),; \t\n")]) if pieces else text
