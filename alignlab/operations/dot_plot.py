"""A dot plot of two sequences."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from pydantic import Field

from alignlab.core.arrays import Bytes, Codes
from alignlab.core.exact import ceiling_division
from alignlab.core.messages import InputError, Note, plural
from alignlab.core.progress import Progress
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.problem_fields import Pair, SequenceRecord
from alignlab.operations.shared.schema import Grid, Input, Reply, example
from alignlab.pairwise.dotplot import MAX_WINDOW, dot_bins, suitable_threshold, suitable_window, window_seconds
from alignlab.pairwise.hashed_words import (
    AMBIGUOUS,
    MAX_SPAN,
    PATTERN_HUNTER,
    SpacedSeed,
    spaced_seed_of_weight,
    suitable_word_size,
    word_bins,
    word_seconds,
)
from alignlab.scoring.matrix import match_mismatch
from alignlab.sequences.alphabet import AMINO_ACIDS, Kind, detect_kind
from alignlab.sequences.reader import read_sequence
from alignlab.sequences.strands import reverse_complement

Method = Literal["windows", "words"]

_MOST_BINS = 800
_MIRROR_WINDOW = 3  # a single letter is its own mirror image
_SAME_STRAND, _OTHER_STRAND, _MIRROR = 1, 2, 4
_SECONDS_TO_PLAN_A_LETTER = 8e-8
_CROWDED = 0.02  # chance words to a bin
_METHOD_OF_FIELD: dict[str, Method] = {
    "window": "windows",
    "threshold": "windows",
    "word_size": "words",
    "spaced_seed": "words",
}
_METHOD_NAMES: dict[Method, str] = {"windows": "sliding windows", "words": "hashed words"}
# U and O are rare amino acids, and no ambiguity codes.
_UNAMBIGUOUS: dict[Kind, str] = {"dna": "ACGT", "rna": "ACGT", "protein": AMINO_ACIDS + "UO"}


class DotPlotRequest(Input):
    """Two sequences, and what counts as a dot."""

    model_config = example({"x": "GAATTCGAATTC", "y": "GAATTC", "window": 3, "threshold": 3})

    x: str
    y: str
    method: Method | None = Field(
        None, description="By default, that of the settings given; with none, windows unless the pair is too large."
    )
    window: int | None = Field(None, ge=1, le=MAX_WINDOW, description="By default, chosen to suit the lengths.")
    threshold: int | None = Field(None, ge=1, le=MAX_WINDOW, description="Identical letters needed in a window.")
    word_size: int | None = Field(
        None, ge=1, le=MAX_SPAN, description="words: letters in a row. By default, chosen to keep chance dots few."
    )
    spaced_seed: str | None = Field(
        None,
        description=f"words: in place of `word_size`, a pattern such as {PATTERN_HUNTER}, where 1 must match; "
        "or `auto`, for one that keeps chance dots few.",
    )
    both_strands: bool = Field(True, description="For DNA and RNA, also compare x with y's other strand.")
    mirror: bool = Field(False, description="Also compare x with y read backwards, which shows ATGCGTA's symmetry.")


class DotPlotReply(Reply):
    """The dots, in bins for a long pair, and the settings that were used."""

    sequences: Pair
    method: Method
    window: int = Field(description="For words, the letters that one spans.")
    threshold: int = Field(description="For words, the letters that must match.")
    spaced_seed: str | None = Field(description="For words, the pattern: all 1s for a contiguous word.")
    both_strands: bool
    mirror: bool
    bin_size: int = Field(description="Letters to each side of one entry of `dots`.")
    dots: Grid = Field(description="By x, then y, at each window's middle: 1 same strand + 2 other strand + 4 mirror.")
    notes: list[Note]


@dataclass(frozen=True)
class _Encoded:
    """The letters as a method compares them. `readings` holds y in each way that is wanted, by its bit in `dots`."""

    x: Codes
    readings: dict[int, Codes]
    alphabet_size: int

    @property
    def y(self) -> Codes:
        return self.readings[_SAME_STRAND]

    @property
    def bin_size(self) -> int:
        return max(1, ceiling_division(max(len(self.x), len(self.y)), _MOST_BINS))

    def chance_of_identity(self) -> float:
        """Between two letters drawn at random, of those that are not ambiguous."""
        counts = [np.bincount(own, minlength=self.alphabet_size)[: self.alphabet_size] for own in (self.x, self.y)]
        x_shares, y_shares = (own / max(1, own.sum()) for own in counts)
        return min(1, float(x_shares @ y_shares))


@dataclass(frozen=True)
class _Rule:
    """What earns a dot. `find` takes a reading of y, and whether that runs backwards; `seconds` is for one reading."""

    window: int
    threshold: int
    spaced_seed: str | None
    seconds: float
    find: Callable[[Codes, bool, Progress], Bytes]


def _choose_method(request: DotPlotRequest, cells: int, limits: Limits, notes: list[Note]) -> Method:
    given = [field for field in _METHOD_OF_FIELD if getattr(request, field) is not None]
    method = request.method or (_METHOD_OF_FIELD[given[0]] if given else None)
    for field in given:
        if method and _METHOD_OF_FIELD[field] != method:
            own, chosen = _METHOD_NAMES[_METHOD_OF_FIELD[field]], _METHOD_NAMES[method]
            raise InputError(field, f"This is a setting of {own}, but the plot is to use {chosen}. Leave it out.")
    if method == "words" or cells <= limits.max_linear_cells:
        return method or "windows"
    reason = f"This pair is too large for sliding windows, which take up to {limits.max_linear_cells:,} cells"
    if request.method:
        raise InputError("method", f"{reason}. Choose hashed words.", "too_large")
    if given:
        raise InputError(given[0], f"{reason}. Leave this out, and hashed words are used.", "too_large")
    notes.append(Note("hashed_words", f"{reason}, so hashed words were used."))
    return "words"


def _encode(request: DotPlotRequest, pair: Pair, method: Method, notes: list[Note]) -> _Encoded:
    x, y = pair.x.sequence, pair.y.sequence
    is_nucleic = pair.kind in ("dna", "rna")
    if is_nucleic:
        x, y = x.replace("U", "T"), y.replace("U", "T")
    readings = {_SAME_STRAND: y}
    if request.both_strands and is_nucleic and y:
        readings[_OTHER_STRAND] = reverse_complement(y, "y")
    if request.mirror:
        readings[_MIRROR] = y[::-1]

    if method == "words" and pair.kind in _UNAMBIGUOUS:
        alphabet = _UNAMBIGUOUS[pair.kind]
        x_codes = _unambiguous_codes(x, alphabet)
        codes = {bit: _unambiguous_codes(letters, alphabet) for bit, letters in readings.items()}
        notes += _ambiguity_notes(x, x_codes, "x") + _ambiguity_notes(y, codes[_SAME_STRAND], "y")
        return _Encoded(x_codes, codes, len(alphabet))
    used = match_mismatch(0, 0, x + y + readings.get(_OTHER_STRAND, ""))
    codes = {bit: used.encode(letters, "y") for bit, letters in readings.items()}
    return _Encoded(used.encode(x, "x"), codes, len(used.alphabet))


def _unambiguous_codes(letters: str, alphabet: str) -> Codes:
    code_by_ordinal = np.full(128, AMBIGUOUS, np.uint8)
    code_by_ordinal[list(alphabet.encode("ascii"))] = range(len(alphabet))
    return code_by_ordinal.take(np.frombuffer(letters.encode("ascii"), np.uint8))


def _ambiguity_notes(letters: str, codes: Codes, field: str) -> list[Note]:
    is_ambiguous = codes == AMBIGUOUS
    if not is_ambiguous.any():
        return []
    count, first = int(is_ambiguous.sum()), int(is_ambiguous.argmax())
    message = (
        f"{field} has {plural(count, 'ambiguous letter')}, the first being {letters[first]} at position "
        f"{first + 1:,}. In a word, such a letter matches nothing."
    )
    return [Note("ambiguous_letters", message)]


def _window_rule(request: DotPlotRequest, encoded: _Encoded) -> _Rule:
    x, y, size = encoded.x, encoded.y, encoded.bin_size
    least = max(request.threshold or 1, _MIRROR_WINDOW if request.mirror else 1)
    window = request.window or max(suitable_window(max(len(x), len(y))), least)
    if request.threshold and request.threshold > window:
        raise InputError("threshold", f"A window of {window} letters cannot hold {request.threshold} identities.")
    threshold = request.threshold or suitable_threshold(window, encoded.chance_of_identity(), size)

    def find(reading: Codes, is_backwards: bool, progress: Progress) -> Bytes:
        return dot_bins(x, reading, window, threshold, size, is_backwards, progress)

    return _Rule(window, threshold, None, window_seconds(len(x), len(y), window, size), find)


def _read_seed(pattern: str) -> SpacedSeed:
    advice = f"Write 1 for a letter that must match and 0 for one that may differ, as in {PATTERN_HUNTER}."
    if len(pattern) > MAX_SPAN:
        raise InputError("spaced_seed", f"This seed has {len(pattern):,} positions; the limit is {MAX_SPAN}.")
    for position, sign in enumerate(pattern, 1):
        if sign not in "01":
            raise InputError("spaced_seed", f"“{sign}” at position {position} is neither 1 nor 0. {advice}")
    if not (pattern.startswith("1") and pattern.endswith("1")):
        raise InputError("spaced_seed", f"A seed begins and ends with 1. {advice}")
    return SpacedSeed(pattern)


def _word_rule(request: DotPlotRequest, encoded: _Encoded, notes: list[Note]) -> _Rule:
    x, y, size = encoded.x, encoded.y, encoded.bin_size
    chance = encoded.chance_of_identity()
    suitable = suitable_word_size(len(x), len(y), chance, size)
    weight = max(suitable, _MIRROR_WINDOW if request.mirror else 1)
    if request.spaced_seed is None:
        seed = SpacedSeed("1" * (request.word_size or weight))
    elif request.word_size:
        raise InputError("spaced_seed", "A spaced seed takes the place of a word length. Give only one of the two.")
    elif request.spaced_seed == "auto":
        seed = spaced_seed_of_weight(weight)
    else:
        seed = _read_seed(request.spaced_seed)
    if seed.weight < suitable and size**2 * chance**seed.weight > _CROWDED:
        message = f"Many of these dots are due to chance. At these lengths, {suitable} letters should have to match."
        notes.append(Note("chance_dots", message))

    def find(reading: Codes, is_backwards: bool, progress: Progress) -> Bytes:
        return word_bins(x, reading, seed, size, is_backwards, progress)

    return _Rule(seed.span, seed.weight, seed.pattern, word_seconds(len(x) + len(y), encoded.alphabet_size, seed), find)


def _read_pair(request: DotPlotRequest, limits: Limits, notes: list[Note]) -> Pair:
    records = (read_sequence(getattr(request, axis), axis, limits.long_length, notes) for axis in "xy")
    x, y = (SequenceRecord(id=own.id, description=own.description, sequence=own.letters) for own in records)
    return Pair(x=x, y=y, kind=detect_kind(x.sequence + y.sequence))


def plan_dot_plot(request: DotPlotRequest, limits: Limits) -> Job[DotPlotReply]:
    """Choose the method and the settings that are left out, and compare x with each reading of y."""
    notes: list[Note] = []
    pair = _read_pair(request, limits, notes)
    n, m = len(pair.x.sequence), len(pair.y.sequence)
    method = _choose_method(request, n * m, limits, notes)
    encoded = _encode(request, pair, method, notes)
    rule = _word_rule(request, encoded, notes) if method == "words" else _window_rule(request, encoded)
    if rule.window > min(n, m):
        noun = "word" if method == "words" else "window"
        notes.append(Note("window_too_long", f"The {noun} is longer than one of the sequences, so there are no dots."))

    def run(progress: Progress) -> DotPlotReply:
        layers = []
        for done, (bit, reading) in enumerate(encoded.readings.items()):
            progress.report(done, len(encoded.readings))
            layers.append(bit * rule.find(reading, bit != _SAME_STRAND, progress))
        return DotPlotReply(
            sequences=pair,
            method=method,
            window=rule.window,
            threshold=rule.threshold,
            spaced_seed=rule.spaced_seed,
            both_strands=_OTHER_STRAND in encoded.readings,
            mirror=request.mirror,
            bin_size=encoded.bin_size,
            dots=sum(layers),
            notes=notes,
        )

    return Job((n + m) * _SECONDS_TO_PLAN_A_LETTER + len(encoded.readings) * rule.seconds, run)
