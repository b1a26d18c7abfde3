"""Which of a program's numbers is its score. A plain name decides, however wrong the number under it is."""

import math
import re
from collections import Counter

from alignlab.core.exact import SCALE
from alignlab.pairwise.packed import NEG_INF
from alignlab.teaching.programs.answers import Answers, Pair
from alignlab.teaching.programs.trials import Trials

_SCORE = re.compile(r"score|dist|cost|^(s|sc|best|result|optimum|total)$", re.IGNORECASE)
_OTHER_SCORE = re.compile(r"match|gap|indel|penalt|bit|norm", re.IGNORECASE)
_QUALIFIERS = r"(?:(?:the|final|optimal|alignment|edit)[ _]?)*"  # unlike “max”, these leave no doubt
# Single precision drifts by less than this, and two scores differ by at least a thousandth.
_SCORE_TOLERANCE = 4e-4
_LARGEST_SCORE = 1e8


def is_score(value: float, units: int, sign: int) -> bool:
    """Whether a program's number is this score."""
    if units == NEG_INF:
        return sign * value < -_LARGEST_SCORE
    return math.isclose(value, sign * units / SCALE, rel_tol=1e-7, abs_tol=_SCORE_TOLERANCE)


def sounds_like_a_score(name: str) -> bool:
    """As “best” and “Max score” do, but not “Gap score”."""
    return bool(_SCORE.search(name)) and not _OTHER_SCORE.search(name)


def pairs_where_wrong(trials: Trials, answers: Answers, key: str) -> list[Pair]:
    """Those for which this number is given, and is not the optimal score."""
    sign = -1 if trials.rules.minimise else 1
    given = {pair: answer.numbers[key].value for pair, answer in answers.items() if key in answer.numbers}
    return [pair for pair, value in given.items() if not is_score(value, trials.truth(pair).optimum, sign)]


def _are_positions(keys: list[str], answers: Answers) -> bool:
    """Whether the numbers could be the cells in which a local alignment starts and ends."""
    return len(keys) % 2 == 0 and all(
        answer.numbers[key].value in range(-1, max(map(len, pair)) + 2)
        for pair, answer in answers.items()
        for key in keys
        if key in answer.numbers
    )


def _plainest(names: dict[str, str], is_minimised: bool) -> list[str]:
    """The keys whose names most plainly claim to be the score. Beside a score, a “distance” may be another thing."""
    counts = Counter(names.values())
    # A name that recurs is that of a step or a cell, or of each of several alignments.
    single = {key: name for key, name in names.items() if counts[name] == 1 and sounds_like_a_score(name)}
    own, other = ("distance|cost", "score") if is_minimised else ("score", "distance|cost")
    for pattern in (own, rf"{_QUALIFIERS}(?:{own})(?: is)?", rf".*(?:{own}).*", other, ".*"):
        if found := [key for key, name in single.items() if re.fullmatch(pattern, name, re.IGNORECASE)]:
            return found
    return []


def score_key(trials: Trials, answers: Answers, names: dict[str, str], has_other_parts: bool) -> str | None:
    """Where the names leave a choice, the score is the number that is most often right."""

    def times_right(key: str) -> int:
        return sum(key in answer.numbers for answer in answers.values()) - len(pairs_where_wrong(trials, answers, key))

    if named := _plainest(names, trials.rules.minimise):
        return max(named, key=times_right)
    best = max(names, key=times_right, default=None)
    if best is None or 2 * times_right(best) > len(answers):
        return best
    if recurring := [key for key, name in names.items() if sounds_like_a_score(name)]:
        return max(recurring, key=times_right)
    if not has_other_parts:
        return best
    unnamed = [key for key, name in names.items() if not name]
    return None if _are_positions(unnamed, answers) else max(unnamed, key=times_right)
