"""Keeping names, accessions and sentences from being read as residues. Plain words, alone, are a sequence."""

import re
from collections import Counter
from itertools import pairwise

from alignlab.core.messages import InputError, Note, excerpt
from alignlab.sequences.alphabet import NUCLEOTIDES, is_plain_bases
from alignlab.sequences.decoding import place

_BLOCK, _LONGEST_USUAL_WORD, _LONGEST_WORD = 10, 15, 19
# Of plain bases: a run with this share is DNA with a typo, and a line of its own with less than that is a word.
_TYPO_SHARE, _WORD_SHARE = 0.85, 0.65
_NOT_LETTERS = re.compile(r"[\W\d_]+")
_ACCESSION = re.compile(
    r"(?:(?:sp|tr|gi|ref|gb|pdb)\|\S+|[A-Z]{1,2}_[A-Z]{0,6}\d{5,}|[A-Z]{1,7}\d{5,}|[A-Z]\d[A-Z\d]{3}\d(?:[A-Z][A-Z\d]{2}\d)?|"
    r"[A-Z\d]{2,10}_(?:[A-Z]{5}|RAT|PIG)|\d[A-Z][A-Z\d]{2}(?:[_:][A-Z])?|rs\d+)(?:[.-]\d+)?",
    re.IGNORECASE,
)
_PLACEHOLDER = re.compile(
    r"(?:no )?sequence (?:is )?(?:un|not )?(?:available|found|known)|no sequence|not? (?:available|found)|n/a|"
    r"no \w+ is annotated for this \w+",
    re.IGNORECASE,
)
_LABEL_LINE = re.compile(r"\A(?:[DR]NA|PROTEIN|PEPTIDE|SEQ|SEQUENCE|QUERY) *$|^END *\Z", re.MULTILINE | re.IGNORECASE)
_NARROWEST_WRAP = 50
_NUMBERED = re.compile(r"(?<!\S)(?:(\d[\d,]*+)[^\s\d]++(?:\d++)?|[^\s\d]++(\d++))(?!\S)")


def is_placeholder(text: str) -> bool:
    """Whether a database wrote that it has no sequence."""
    return len(text) < 80 and bool(_PLACEHOLDER.fullmatch(" ".join(text.split()).rstrip(".")))


def refuse_accessions(text: str, field: str) -> None:
    """AlignLab asks no database for anything."""
    words = re.split(r"[\s,;]+", text.strip()) if len(text) < 400 else [""]
    if all(_ACCESSION.fullmatch(word) and not is_plain_bases(word[1:]) for word in words):
        raise InputError(
            field,
            f"“{excerpt(words[0])}” looks like an accession, and AlignLab looks nothing up. Download the record from "
            "UniProt, NCBI or the PDB as FASTA, and paste or open that.",
        )


def refuse_numbered_names(text: str, field: str) -> None:
    """A number that touches letters is a position only if it counts them, or they are plainly a sequence."""
    counted = end = 0
    for found in _NUMBERED.finditer(text):
        counted += len(_NOT_LETTERS.sub("", text[end : found.start()]))
        letters, end = _NOT_LETTERS.sub("", found[0]), found.end()
        position = counted + 1 if found[1] else counted + len(letters)
        counted += len(letters)
        is_run = len(letters) > _LONGEST_WORD or (len(letters) == _BLOCK and not letters.istitle())
        is_sequence = is_run or (len(letters) > 3 and is_plain_bases(letters))
        if letters and not is_sequence and (found[1] or found[2]).replace(",", "") != str(position):
            raise InputError(
                field,
                f"“{excerpt(found[0])}” looks like a name or an accession, and not residues. Put > in front of a name "
                "on a line of its own, or remove it.",
            )


def _is_capitalised(word: str) -> bool:
    return 1 < len(word) <= _LONGEST_WORD and word.istitle()


def _foreign_to_bases(lines: list[list[str]], words: list[str]) -> list[str] | None:
    """Where most of the letters are plain bases, the first line with a word that is not."""
    bases = "".join(word for word in words if len(word) > 2 and is_plain_bases(word))
    if len(bases) < max(_BLOCK, 0.6 * sum(map(len, words))) or len(set(bases.upper())) < 3:
        return None

    are_capitals, are_small = bases.isupper(), bases.islower()

    def is_foreign(word: str, is_alone: bool) -> bool:
        if is_plain_bases(word) and not word.istitle():
            return False
        capitals = word.upper()
        plain_share = sum(map(capitals.count, "ACGTUNX")) / len(word)
        is_other_case = word.isupper() != are_capitals and (are_capitals or are_small)
        has_strays = not set(capitals) <= set(NUCLEOTIDES)
        is_unlike = has_strays or is_other_case or (is_alone and len(word) > 3 and plain_share < _WORD_SHARE)
        return (len(word) > 2 and _is_capitalised(word)) or (plain_share < _TYPO_SHARE and is_unlike)

    return next((line for line in lines if any(is_foreign(word, len(line) == 1) for word in line)), None)


def _is_in_blocks(line: list[str]) -> bool:
    is_even = len(set(map(len, line[:-1]))) <= 1 and len(line[-1]) <= len(line[0])
    return is_even and (len(line) != 2 or len(line[0]) % 5 == 0)


def _foreign_to_residues(lines: list[list[str]], words: list[str]) -> list[str] | None:
    """Beside long runs or blocks of ten, a word stands out by its case, or a sentence by its uneven words."""
    lengths = Counter(map(len, words))
    has_runs = max(lengths) > _LONGEST_WORD or (lengths[_BLOCK] > 1 and 2 * lengths[_BLOCK] > len(words))
    has_capitals = any(len(word) >= _BLOCK and word.isupper() for word in words)
    width = max(lengths, key=lambda length: length * lengths[length])
    previous = ""
    for line in lines if has_runs or has_capitals else []:
        is_sentence = (
            has_runs and len(lines) > 1 and max(map(len, line)) <= _LONGEST_USUAL_WORD and not _is_in_blocks(line)
        )
        for word in line:
            is_masked = (
                len(word) == width or len(word) > _LONGEST_WORD or (len(previous) >= _BLOCK and previous[-1].islower())
            )
            is_small = has_capitals and word.islower() and not is_masked
            if (is_sentence or is_small or (_is_capitalised(word) and not is_masked)) and not is_plain_bases(word):
                return line
            previous = word
    return None


def _doubtful_line(text: str, lines: list[list[str]], is_record: bool) -> str | None:
    """Wrapped letters have no short line but the last, and no blank line before that."""
    joined = ["".join(line) for line in lines]
    if not is_record and len(joined) > 1 and len(joined[0]) < _NARROWEST_WRAP:
        return joined[-1]
    if max(map(len, joined)) < _BLOCK:
        return None
    short = next((a for a, b in pairwise(joined) if len(a) < len(b) and "-" not in text), None)
    is_last_apart = len(joined[-1]) <= _LONGEST_WORD and re.search(r"\n\s*\n[^\n]*\Z", text[-200:])
    return short or (joined[-1] if is_last_apart else None)


def _is_evenly_wrapped(text: str) -> bool:
    """The quick test that nearly every record of a library passes. Masking may change the case anywhere."""
    *whole, last = text.split("\n")
    body = "".join(whole)
    if not (body + last).isalpha() or len(set(map(len, whole))) > 1:
        return False
    if not whole:
        return True
    is_last_alike = last.isupper() if body.isupper() else last.islower() or not body.islower()
    are_bases = (is_plain_bases(whole[0]), is_plain_bases(last))
    return len(last) <= len(whole[0]) and (all(are_bases) or (is_last_alike and not any(are_bases)))


def _label_line(text: str) -> str | None:
    """A first or last line that is a usual word, in capitals that could be residues."""
    label = "\n" in text and (_LABEL_LINE.match(text) or _LABEL_LINE.search(text, max(0, len(text) - 4)))
    # E, N and D may be all that is left for the last line of a wrapped protein.
    if not label or (label.start() > 0 and text.find("\n") >= _NARROWEST_WRAP):
        return None
    return label[0].strip()


def _words_refusal(words: str, field: str, name: str) -> InputError:
    where = f"In “{excerpt(name)}”, the" if name else "The"
    return InputError(
        field,
        f"{where} text “{excerpt(words, 60)}” looks like words or a name, and not residues. "
        "Remove all text round the letters. A name may stay above its sequence, after a >.",
    )


def check_for_words(text: str, field: str, name: str, notes: list[Note]) -> None:
    """Refuse words among a sequence's letters, and note a line that might be some."""
    if label := _label_line(text):
        raise _words_refusal(label, field, name)
    if _is_evenly_wrapped(text) and (name or not 0 < text.find("\n") < _NARROWEST_WRAP):
        return
    cleaned = ([_NOT_LETTERS.sub("", word) for word in line.split()] for line in text.split("\n"))
    lines = [kept for line in cleaned if (kept := list(filter(None, line)))]
    words = [word for line in lines for word in line]
    if len(words) < 2:
        return
    foreign = _foreign_to_bases(lines, words) or _foreign_to_residues(lines, words)
    letters = "".join(words)
    is_sentence = (
        max(map(len, words)) <= _LONGEST_USUAL_WORD and not set(letters.upper()) <= set(NUCLEOTIDES) and "-" not in text
    )
    is_sentence = is_sentence and (not all(map(_is_in_blocks, lines)) or any(map(_is_capitalised, words)))
    if not foreign and is_sentence and name and not letters.isupper():
        foreign = lines[0]
    if foreign:
        raise _words_refusal(" ".join(foreign), field, name)
    if is_sentence:
        notes.append(Note("words", f"{place(field)}, this looks like words, and is aligned letter by letter."))
    elif line := _doubtful_line(text, lines, is_record=bool(name)):
        advice = f"If “{excerpt(line)}” is a name or another sequence, give each record a line that begins with >."
        notes.append(Note("lines_joined", f"{place(field)}, the lines were joined into one sequence. {advice}"))
