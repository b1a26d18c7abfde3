"""Telling the part of a row that is a sequence from the part that is its name."""

import re

from alignlab.sequences.alphabet import is_plain_bases
from alignlab.sequences.residue_codes import is_three_letter

SAMPLE_ROWS = 50  # lines that decide whether the text is of this kind
SHORTEST_CLEAR, SHORTEST_RUN = 8, 15
_LABEL = re.compile(r"query|sbjct|subject|target|forward|reverse|fwd|rev|[xy]", re.IGNORECASE)
SEQUENCE_HEADING = re.compile(
    r"(?:\w+[ _-]){0,2}(?:seq|sequen[a-zé]{1,4}|séquences?|secuencias?)(?:[ _]?\(.*\)|[ _]5.*)?", re.IGNORECASE
)
_STRAND_MARKS = re.compile(r"^[53]\s*['’′].*|.*[53]\s*['’′]$")
ROW_LETTERS = re.compile(r"[A-Za-z*.~\- ]+")


def can_be_sequence(cell: str) -> bool:
    """A short word can be one too."""
    if _STRAND_MARKS.fullmatch(cell) or is_three_letter(cell):
        return True
    words = cell.split()
    is_prose = any(word.istitle() and word[1:2].islower() for word in words[:3]) and len(words[0]) < 2 * SHORTEST_RUN
    is_ragged = len(set(map(len, words[:-1]))) > 1 or (len(words) > 1 and len(words[-1]) > len(words[0]))
    return bool(ROW_LETTERS.fullmatch(cell)) and not is_prose and (not is_ragged or is_plain_bases("".join(words)))


def is_long_run(word: str) -> bool:
    """Whether these are more capitals than a name has."""
    return len(word) >= SHORTEST_RUN and word.isalpha() and word.isupper()


def is_name_of(name: str, letters: str, are_several: bool) -> bool:
    """Whether this is the name of those letters, and not their first block. Several such rows make a name likelier."""
    bare, first_block = re.sub(r"[\W\d]", "", letters), letters.split()[0]
    if not re.search(r"[^\W\d]", name) or _STRAND_MARKS.fullmatch(name) or is_three_letter(f"{name} {letters}"):
        return False
    if name[-1] in ":=" or re.search(r"[_|]", name):
        return True
    is_one_of_the_blocks = len(name) == len(first_block) >= 3 and " " in letters
    if is_one_of_the_blocks or (len(name) > 3 and is_plain_bases(name.strip("0123456789"))):
        return False

    are_capitals = letters.isupper() or not bare  # a row may be dots or gaps alone
    is_clear = are_several or len(bare) >= SHORTEST_CLEAR
    if _LABEL.fullmatch(name) and (len(name) > 1 or name.islower()):
        return are_capitals or is_plain_bases(bare) or len(first_block) >= SHORTEST_RUN
    if re.search(r"\d", name):
        return are_capitals or is_clear
    if are_capitals and not name.isupper():
        is_masked_block = name.islower() and len(name) == len(first_block) >= 10
        return is_clear and not is_masked_block
    if is_plain_bases(bare) and len(bare) >= SHORTEST_CLEAR and not is_plain_bases(name):
        return len(first_block) >= SHORTEST_CLEAR and len(name) != len(first_block)
    return (are_several or name.istitle()) and len(first_block) >= max(SHORTEST_RUN, 2 * len(name))
