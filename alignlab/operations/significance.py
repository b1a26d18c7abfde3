"""The real score among the scores of unrelated pairs."""

import math
import time
from dataclasses import dataclass
from typing import Literal

import numpy as np
from pydantic import Field

from alignlab.core.arrays import Ints
from alignlab.core.exact import Number, to_number
from alignlab.core.messages import InputError, Note
from alignlab.core.progress import Progress
from alignlab.operations.shared.align_request import AlignRequest
from alignlab.operations.shared.backgrounds import BackgroundInput, read_background
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.posing import pose
from alignlab.operations.shared.problem_fields import TEXTBOOK_EXAMPLE
from alignlab.operations.shared.schema import Reply, Seed, example
from alignlab.operations.shared.sizes import require_score
from alignlab.operations.shared.verdicts import JudgedReply, Verdict, judged_fields, unknown_letters
from alignlab.pairwise.basic import fits_lanes, is_gapless_global
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.solve import best_score, score_seconds
from alignlab.scoring.background import Background
from alignlab.stats.gumbel import fit_gumbel
from alignlab.stats.histogram import Histogram, histogram
from alignlab.stats.karlin import obstacle
from alignlab.stats.parameters import LINEAR_GROWTH, grows_linearly
from alignlab.stats.shuffles import (
    NullModel,
    Side,
    draws_per_x,
    empirical_p,
    gapless_moments,
    null_scores,
    seconds_per_draw,
)
from alignlab.stats.summary import Curves, GaussianFit, GumbelFit, curves, gaussian_fit, gumbel_fit
from alignlab.stats.verdicts import spelled, strength

_REPORT_SECONDS = 0.1
_SECONDS_PER_NEW_X = 2e-4
_USUAL_NEW_XS = 1500  # a larger run uses each x several times
_SECONDS_TO_TEST_GROWTH = 0.05
_FEWEST_DRAWS_TO_TELL = 19  # with fewer, the counted p-value cannot reach 0.05


class SignificanceRequest(AlignRequest):
    """Any request to /align can be sent here; the fields about its reply have no effect."""

    model_config = example(TEXTBOOK_EXAMPLE | {"mode": "local", "shuffles": 1000, "seed": 1})

    shuffles: int = Field(1000, ge=1, le=100_000)
    seed: Seed = 1
    side: Side = Field(
        "y", description="Which sequence is replaced. `each` pools two halves: y replaced, and x replaced."
    )
    null_model: Literal["shuffle", "random"] = Field("shuffle", description="`random` draws from `background`.")
    window: int | None = Field(None, ge=2, le=10**6, description="Shuffle within stretches of this length.")
    background: BackgroundInput = None


class PerLetter(Reply):
    """The same scores divided by the shorter sequence's length, to compare pairs of different lengths."""

    letters: int
    score: float
    histogram: Histogram


class SignificanceReply(JudgedReply):
    """The score among those of unrelated pairs: counted, and by each law that applies."""

    score: Number
    shuffles: int
    seed: int
    histogram: Histogram
    per_letter: PerLetter
    at_least_as_good: int
    p_empirical: float = Field(description="(at_least_as_good + 1) / (shuffles + 1)")
    gumbel: GumbelFit | None = Field(description="For local mode, unless a note says why not.")
    gaussian: GaussianFit | None
    curves: Curves | None


@dataclass(frozen=True)
class _Test:
    problem: Problem
    null: NullModel
    background: Background
    request: SignificanceRequest

    def sample(self, threads: int, progress: Progress) -> Ints:
        slices, done, reported = [], 0, -math.inf
        for scores in null_scores(self.problem, self.null, self.request.shuffles, self.request.seed, threads, progress):
            slices.append(scores)
            done += len(scores)
            if time.monotonic() - reported > _REPORT_SECONDS:
                reported = time.monotonic()
                progress.report(
                    done, self.request.shuffles, histogram=histogram(self.problem.model.sign * np.concatenate(slices))
                )
        return np.concatenate(slices)

    def caveats(self, scores: Ints, progress: Progress) -> list[Note]:
        problem, notes = self.problem, []
        if (share := draws_per_x(problem, self.null, len(scores))) > 1:
            notes.append(Note("x_shared", f"For speed, each new x was scored against {share} new versions of y."))
        if scores.min() == scores.max():
            message = "All pairs scored the same, as when a sequence is one letter repeated, so no curve can be fitted."
            return [*notes, Note("all_scores_equal", message)]
        if not problem.mode.is_local:
            message = "No distribution is known for this kind of score, so only the empirical p-value applies."
            return notes if is_gapless_global(problem.rules) else [*notes, Note("no_law", message)]
        if reason := obstacle(problem.scoring, self.background):
            return [*notes, Note("gumbel_not_valid", reason)]
        if fits_lanes(problem.rules) and grows_linearly(problem.scoring, problem.gap, self.background, progress):
            return [*notes, Note("gumbel_not_valid", LINEAR_GROWTH)]
        return notes


def _verdict(as_good: int, count: int, gumbel: GumbelFit | None, gaussian: GaussianFit | None) -> Verdict:
    """The count decides. Only where no draw did as well does Gumbel's law go further, by its cautious limit."""
    counted = math.log10((as_good + 1) / (count + 1))
    tally = f"{as_good:,} of {count:,} unrelated pairs did as well (p = {spelled(counted)})"
    if not as_good and count < _FEWEST_DRAWS_TO_TELL:
        return Verdict("none", f"{tally}.", "Too few pairs to tell")
    if gumbel:
        trusted = counted if as_good else min(counted, max(gumbel.log10_p_interval))
        return Verdict(strength(trusted), f"{tally}, and the Gumbel fit gives p = {spelled(gumbel.log10_p)}.")
    if gaussian and gaussian.is_law:
        return Verdict(
            strength(counted), f"{tally}, and the Gaussian distribution gives p = {spelled(gaussian.log10_p)}."
        )
    return Verdict(strength(counted), f"{tally}.")


def _per_letter(bins: Histogram, score: Number, problem: Problem) -> PerLetter:
    letters = max(1, min(problem.lengths))
    edges = [edge / letters for edge in bins.edges]
    return PerLetter(letters=letters, score=score / letters, histogram=Histogram(edges, bins.counts))


def plan_significance(request: SignificanceRequest, limits: Limits) -> Job[SignificanceReply]:
    """Score unrelated pairs, and fit the laws that the mode allows."""
    posed = pose(request, limits)
    problem = posed.problem
    require_score(problem, limits)
    background = read_background(
        request.background, problem.scoring, problem.x.letters + problem.y.letters, posed.notes
    )
    if request.null_model == "random" and request.window:
        raise InputError("window", "A window applies only to shuffles, and not to random sequences.")
    test = _Test(
        problem,
        NullModel(request.side, request.window, background if request.null_model == "random" else None, posed.kind),
        background,
        request,
    )
    each = seconds_per_draw(problem)
    if request.shuffles * each > limits.max_job_seconds:
        most = int(limits.max_job_seconds / each)
        raise InputError("shuffles", f"With sequences this long, this server allows at most {most:,} unrelated pairs.")

    def run(progress: Progress) -> SignificanceReply:
        real, sign = best_score(problem, progress.silenced()), problem.model.sign
        scores = test.sample(limits.kernel_threads, progress)
        notes, bins = test.caveats(scores, progress), histogram(sign * scores)
        fitted = fit_gumbel(scores) if problem.mode.is_local else None
        if problem.mode.is_local and not fitted and scores.min() < scores.max():
            notes.append(Note("no_fit", "The scores are too few, or too alike, to fit a Gumbel distribution."))
        gumbel = gumbel_fit(fitted, real) if fitted else None
        has_moments = is_gapless_global(problem.rules) and not unknown_letters(posed)
        exact = gapless_moments(problem, test.null) if has_moments else None
        gaussian = gaussian_fit(scores, real, exact) if sign > 0 else None
        does_gumbel_hold = all(note.code != "gumbel_not_valid" for note in notes)
        as_good = int(np.count_nonzero(scores >= real))
        verdict = _verdict(as_good, request.shuffles, gumbel if does_gumbel_hold else None, gaussian)
        return SignificanceReply(
            **judged_fields(posed, real, verdict, notes, progress),
            score=to_number(sign * real),
            shuffles=request.shuffles,
            seed=request.seed,
            histogram=bins,
            per_letter=_per_letter(bins, to_number(sign * real), problem),
            at_least_as_good=as_good,
            p_empirical=empirical_p(scores, real),
            gumbel=gumbel,
            gaussian=gaussian,
            curves=curves(scores, real, bins, fitted, gaussian) if sign > 0 else None,
        )

    seconds = request.shuffles * each + score_seconds(problem)
    if request.side == "both":
        seconds += min(request.shuffles, _USUAL_NEW_XS) * _SECONDS_PER_NEW_X
    if problem.mode.is_local:
        seconds += _SECONDS_TO_TEST_GROWTH
    return Job(seconds, run)
