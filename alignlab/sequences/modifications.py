"""The dyes, caps and other groups that suppliers write on the ends of oligos and peptides, and within them."""

import re

from alignlab.core.messages import InputError, Note, excerpt, listed
from alignlab.sequences.alphabet import NUCLEOTIDES, is_plain_bases
from alignlab.sequences.decoding import place
from alignlab.sequences.residue_codes import is_three_letter

_LONGEST = 1000  # nothing longer is synthesised with them
_SHORTEST_OLIGO, _SHORTEST_PEPTIDE = 8, 3
_HYPHEN = "[-‐‑–—−]"
# As they are written. Those in capitals alone could be residues before a gap.
_GROUPS = re.compile(
    r"\d{0,2}-?(?:FAM|HEX|TET|JOE|VIC|NED|ROX|TAMRA|FITC)|BHQ-?\d?|MGB(?:NFQ|-NFQ|EQ)?|NFQ|DIG|ZEN|IBFQ|"
    r"Cy\d(?:\.\d)?|(?i:biotin|dabcyl|dansyl|edans|amide|acetyl|phos(?:phate)?|amino|amine|thiol|fluorescein|eclipse)|"
    r"Bio|Ac|Boc|Fmoc|Cbz|Suc|Myr|Pal|Ahx|Abz|Mca|Dnp|Bz|pGlu|pNA|OMe|OEt|"
    r"NH[2₂]|H[2₂]N|NH3\+?|CONH[2₂]|COOH|HOOC|OH|CHO|PO4|AMC|AFC|FMK|CMK|fmk|[HZNCPp]"
)
# Plain capitals or bases in brackets are residues that someone marked.
_IN_BRACKETS = rf"(?:{_GROUPS.pattern}|(?!(?:[A-Z]+|[acgtu]+)\W)[\w .+-]{{1,30}})"
_BRACKETED = re.compile(rf"{_HYPHEN}?(?:/{_IN_BRACKETS}/|\[{_IN_BRACKETS}\]|\({_IN_BRACKETS}\)){_HYPHEN}?")
_FIRST = re.compile(rf"({_GROUPS.pattern}) ?{_HYPHEN} ?(?=\w)")
_LAST = re.compile(rf"(?<=\w) ?{_HYPHEN} ?({_GROUPS.pattern})\Z")
_RESIDUE_MARKS = [
    (re.compile(r"[ACGTU]\*[ACGTU]"), "a phosphorothioate bond"),
    (re.compile(r"(?:[rmfd][ACGTU]\*?){2}"), "modified sugars"),
]
_CHOICE_OF_BASES = re.compile(r"[(\[][ACGTU](?:/[ACGTU]){1,3}[)\]]", re.IGNORECASE)
_INNER_GROUP = re.compile(rf"(?<=[A-Za-z])(?:/{_IN_BRACKETS}/|\[{_IN_BRACKETS}\]|\({_IN_BRACKETS}\))(?=[A-Za-z])")
_CAPITALISED = re.compile(r"[A-Z][a-z]+\d*")
_PHOSPHORYLATED = re.compile(r"[A-Z-]*+p[STY](?:[A-Z-]|p[STY])*+")


def _peeled(text: str) -> tuple[list[str], str, list[str]]:
    """The known groups before the letters, the letters, and the groups after them."""
    before: list[str] = []
    after: list[str] = []
    while found := _BRACKETED.match(text) or _FIRST.match(text):
        before.append(found[0].strip(" -‐‑–—−"))
        text = text[found.end() :]
    while found := re.search(rf"{_BRACKETED.pattern}\Z", text) or _LAST.search(text):
        after.insert(0, found[0].strip(" -‐‑–—−"))
        text = text[: found.start()]
    return before, text, after


def _is_no_residue(group: str, core: str) -> bool:
    if len(group) == 1:
        return is_three_letter(core)
    has_other_signs = (
        not group.isalpha() or group in ("OH", "COOH", "HOOC", "CHO") or (not group.isupper() and not core.islower())
    )
    return has_other_signs or is_three_letter(core)


def _is_oligo(core: str) -> bool:
    letters = core.replace(" ", "").replace("*", "").upper()
    return len(letters) >= _SHORTEST_OLIGO and set(letters) <= set(NUCLEOTIDES) and is_plain_bases(letters[:8])


def _refuse_unknown_group(text: str, field: str) -> None:
    pieces = [piece.strip() for piece in re.split(_HYPHEN, text)]
    core = max(pieces, key=lambda piece: (not _CAPITALISED.fullmatch(piece), len(piece)))
    if len(pieces) == 1 or "" in pieces or is_three_letter(text):
        return
    for group in (pieces[0], pieces[-1]):
        is_label = _is_oligo(core) and len(core) >= 12 and not set(group.upper()) <= set(NUCLEOTIDES)
        is_cap = core.isupper() and len(core) >= _SHORTEST_PEPTIDE and _CAPITALISED.fullmatch(group)
        if group != core and (is_label or is_cap):
            raise InputError(
                field, f"“{excerpt(group)}” looks like a label or a modification, and not residues. Remove it."
            )


def _refuse_marked_residues(text: str, field: str) -> None:
    bases = re.sub(r"[rmfd*\s]", "", text)
    for pattern, meaning in _RESIDUE_MARKS:
        if (
            len(bases) >= _SHORTEST_OLIGO
            and bases.isupper()
            and is_plain_bases(bases)
            and (mark := pattern.search(text))
        ):
            raise InputError(field, f"“{mark[0]}” looks like an oligo's mark for {meaning}. Write the plain bases.")
    if choice := _CHOICE_OF_BASES.search(text):
        raise InputError(
            field, f"“{choice[0]}” is a choice of bases. Write its IUPAC code, such as R for A/G or Y for C/T."
        )
    if inner := _INNER_GROUP.search(text):
        raise InputError(field, f"“{inner[0]}” looks like a modification within the sequence. Remove it.")
    if len(text) >= 5 and _PHOSPHORYLATED.fullmatch(text):
        residue = text[text.index("p") :][:2]
        raise InputError(
            field, f"“{residue}” looks like a phosphorylated residue. Remove the p, or write it as a capital."
        )


def without_modifications(text: str, field: str, notes: list[Note], has_strand_marks: bool) -> str:
    """Known end groups are dropped, with a note. Other modifications are refused."""
    if len(text) > _LONGEST or "\n" in text:
        return text
    before, core, after = _peeled(text)
    groups = [*before, *after]
    is_capped_twice = [len(group) for group in before] == [1] and any(len(group) > 2 for group in after)  # Z-VAD-FMK
    is_whole = len(core) >= _SHORTEST_PEPTIDE and (is_three_letter(core) or not re.search(_HYPHEN, core))
    is_oligo_label = _is_oligo(core) and (has_strand_marks or any(len(group) > 1 or group == "p" for group in groups))
    if (
        groups
        and is_whole
        and (is_oligo_label or is_capped_twice or any(_is_no_residue(group, core) for group in groups))
    ):
        quoted = listed([f"“{group}”" for group in groups])
        notes.append(Note("modifications_dropped", f"{place(field)}, the end groups were dropped: {quoted}."))
        text = core
    elif is_whole and (doubtful := next((group for group in groups if len(group) > 2), None)):
        message = f"{place(field)}, “{doubtful}” was read as residues. If it is a label, remove it."
        notes.append(Note("label_or_residues", message))
    _refuse_unknown_group(text, field)
    _refuse_marked_residues(text, field)
    return text
