"""Exercises from a seed, drawn again and again until one meets the teacher's constraints."""

import hashlib
import random
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from alignlab.core.exact import SCALE
from alignlab.core.messages import InputError
from alignlab.core.progress import Progress
from alignlab.pairwise.fill import Filled
from alignlab.pairwise.gaps import Affine, Gap, Linear
from alignlab.pairwise.modes import Global, Local, Mode, Overlap, Repeats
from alignlab.pairwise.notations import DURBIN, Notation
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.rules import Rules
from alignlab.pairwise.solve import Solution, best_score, solve
from alignlab.scoring.matrix import Scoring, match_mismatch
from alignlab.scoring.named import named_matrix
from alignlab.sequences.alphabet import USUAL_LETTERS, Kind
from alignlab.sequences.record import Record

ExerciseMode = Literal["global", "local", "overlap", "repeats"]
LONGEST_NAME = 100
_MOST_TRIES = 600
_MOST_OPTIMA = 12
_SEED_BYTES = 6


@dataclass(frozen=True)
class Constraints:
    """What a teacher asks of the sequences that are drawn."""

    n: int
    m: int
    must_contain_gap: bool
    optima: Literal["any", "one", "several"]
    local_differs: bool
    most_optima: float = _MOST_OPTIMA


@dataclass(frozen=True)
class Exercise:
    """A problem and its answer."""

    problem: Problem
    solution: Solution

    @classmethod
    def of(cls, problem: Problem) -> "Exercise":
        """With as many optimal alignments as an answer key has room for."""
        return cls(problem, solve(problem, wanted=range(_MOST_OPTIMA)))

    @property
    def truth(self) -> Filled:
        """The right matrices."""
        assert self.solution.graph
        return self.solution.graph.filled


@dataclass(frozen=True)
class _Scheme:
    """The numbers for one kind of letters."""

    scoring: Scoring
    linear: Gap
    affine: Gap
    threshold: int


_SCHEMES = {
    "dna": _Scheme(
        scoring=match_mismatch(3 * SCALE, -2 * SCALE, "ACGT"),
        linear=Linear(2 * SCALE),
        affine=Affine(4 * SCALE, 1 * SCALE),
        threshold=4 * SCALE,
    ),
    "protein": _Scheme(
        scoring=named_matrix("BLOSUM50"),
        linear=Linear(8 * SCALE),
        affine=Affine(10 * SCALE, 2 * SCALE),
        threshold=10 * SCALE,
    ),
}


def _pick(rng: random.Random, count: int) -> int:
    """Only `random()` is promised to repeat in later versions of Python, and a seed must."""
    return int(rng.random() * count)


def _related_pair(rng: random.Random, letters: str, n: int, m: int) -> tuple[str, str]:
    def letter() -> str:
        return letters[_pick(rng, len(letters))]

    x = [letter() for _ in range(n)]
    y = [letter() if rng.random() < 0.25 else a for a in x]
    for _ in range(_pick(rng, 2)):
        y.insert(_pick(rng, len(y) + 1), letter())
    while len(y) != m:
        place = _pick(rng, 2) * (len(y) - 1) if rng.random() < 0.4 else _pick(rng, len(y))
        if len(y) > m:
            del y[place]
        else:
            y.insert(place, letter())
    return "".join(x), "".join(y)


def stock_rules(mode: ExerciseMode, gaps: Literal["linear", "affine"], alphabet: Literal["dna", "protein"]) -> Rules:
    """Rules whose numbers are easy to work with by hand."""
    scheme = _SCHEMES[alphabet]
    modes = {"global": Global(), "local": Local(), "overlap": Overlap(), "repeats": Repeats(scheme.threshold)}
    return Rules(modes[mode], scheme.scoring, scheme.linear if gaps == "linear" else scheme.affine)


def _meets(wanted: Constraints, problem: Problem, solution: Solution) -> bool:
    count, alignments = solution.count or 0, solution.alignments
    if not 1 <= count <= wanted.most_optima or not all(a.identity for a in alignments):
        return False
    if wanted.optima != "any" and (count == 1) != (wanted.optima == "one"):
        return False
    if wanted.must_contain_gap and not all(a.gaps for a in alignments):
        return False
    if wanted.local_differs:
        local, whole = (best_score(problem.under(mode=mode)) for mode in (Local(), Global()))
        return local != whole
    return True


def _check_possible(wanted: Constraints, mode: Mode) -> None:
    shorter, longer = sorted((wanted.n, wanted.m))
    if wanted.must_contain_gap and mode.picks_stretches and (shorter < 2 or longer < 3):
        raise InputError(
            "must_contain_gap", "Here a gap needs a pair on each side, so the sequences need at least 3 and 2 letters."
        )


def in_notation(exercise: Exercise, notation: Notation) -> Exercise:
    """A stock exercise as another book sets it. Those let a gap follow a gap in the other sequence, as Gotoh does."""
    if notation == DURBIN:
        return exercise
    gap = exercise.problem.gap
    if isinstance(gap, Affine) and (notation.name != DURBIN.name or notation.family != DURBIN.family):
        gap = gap.exact_form()
    gap = gap.with_extension_first() if notation.extend_first else gap
    return Exercise.of(exercise.problem.under(gap=gap, notation=notation))


def letters_like(problem: Problem, kind: Kind) -> str:
    """What more exercises under this problem's rules are drawn from: all letters of its kind, if they have scores."""
    usual = USUAL_LETTERS[kind]
    have_scores = set(usual) <= {*problem.scoring.alphabet, *problem.scoring.stand_ins}
    if usual and have_scores and not problem.rules.more_tables:
        return usual
    return "".join(sorted(set(problem.x.letters + problem.y.letters)))


def name_key(student: str) -> str:
    """Spellings of a name that differ only in case or spacing are one student's."""
    visible = "".join(sign for sign in student if sign.isprintable() or sign.isspace())
    return " ".join(unicodedata.normalize("NFKC", visible).casefold().split())


def student_seed(seed: int, student: str) -> int:
    """Hand-ins are marked by drawing their sequences again, so this must never change."""
    digest = hashlib.sha256(f"{seed}:{name_key(student)}".encode()).digest()
    return int.from_bytes(digest[:_SEED_BYTES], "big")


def drawn_exercises(
    rules: Rules, letters: str, wanted: Constraints, seed: int, progress: Progress
) -> Iterator[Exercise]:
    """All different. The first is the seed's own."""
    _check_possible(wanted, rules.mode)
    rng, seen, tries = random.Random(seed), set(), 0
    while tries < _MOST_TRIES:
        progress.check()
        tries += 1
        x, y = _related_pair(rng, letters, wanted.n, wanted.m)
        if (x, y) in seen:
            continue
        seen.add((x, y))
        exercise = Exercise.of(Problem(Record(x), Record(y), rules))
        if _meets(wanted, exercise.problem, exercise.solution):
            tries = 0
            yield exercise
    raise InputError(
        "n",
        f"{_MOST_TRIES} tries gave no new exercise with all these constraints. "
        "Use longer sequences, or drop a constraint.",
    )
