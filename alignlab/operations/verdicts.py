"""The three judgements of a score side by side, and why they differ where they do."""

import math
from collections.abc import Callable
from typing import Any, Literal, TypeVar

from pydantic import Field

from alignlab.core.messages import InputError
from alignlab.core.progress import Progress
from alignlab.operations.bayes import OWN_LETTERS, BayesReply, BayesRequest, plan_bayes
from alignlab.operations.evalue import EvalueReply, EvalueRequest, plan_evalue
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.posing import pose
from alignlab.operations.shared.problem_fields import ProblemInput, ProblemReply
from alignlab.operations.shared.schema import Reply
from alignlab.operations.shared.verdicts import JudgedReply, StrengthField, Verdict
from alignlab.operations.significance import SignificanceReply, SignificanceRequest, plan_significance
from alignlab.stats.verdicts import LN_10, MODERATE, STRENGTHS, is_weaker, spelled, strength

Method = Literal["shuffles", "evalue", "bayes"]
Result = TypeVar("Result")
_NEAR, _FAR = math.log10(2), 2  # between two p-values, in powers of ten
_WORTH_NAMING = 3  # a divisor of the Bayes factor


class MethodVerdict(Reply):
    """What one method says, as its own route would."""

    method: Method
    strength: StrengthField | None = Field(description="Null if the method gives no verdict.")
    verdict: str = Field(description="Or why there is none.")


class VerdictsReply(JudgedReply):
    """Each method's verdict at even prior odds. The whole takes the weaker strength of shuffles and E-value."""

    methods: list[MethodVerdict]
    differences: list[str] = Field(description="Why methods differ on this pair.")


def _far_out(shuffles: SignificanceReply, formula: EvalueReply) -> list[str]:
    if shuffles.at_least_as_good or not shuffles.gumbel or abs(shuffles.gumbel.log10_p - formula.log10_p) < _FAR:
        return []
    return [
        "The Gumbel fit's p and the E-value are far apart. Both extrapolate far beyond any score that was counted, "
        "where a small change of λ is worth powers of ten. Trust their verdict, and not their digits."
    ]


def _between_shuffles_and_formula(shuffles: SignificanceReply, formula: EvalueReply, is_shuffled: bool) -> list[str]:
    from scipy.stats import binomtest

    counted = math.log10(shuffles.p_empirical)
    if shuffles.strength == formula.strength == strength(formula.log10_p):
        return _far_out(shuffles, formula)
    figures = f"Counting gives p = {spelled(counted)}, and the E-value's formula p = {spelled(formula.log10_p)}."
    if not shuffles.at_least_as_good and formula.log10_p < counted:
        return [f"{figures} No shuffle did as well, so that is the least p that counting can show. Use more shuffles."]
    if abs(counted - formula.log10_p) <= _NEAR:
        return [f"{figures} These are nearly the same, and only fall on two sides of a boundary of the scale."]
    if binomtest(shuffles.at_least_as_good, shuffles.shuffles, formula.p).pvalue > MODERATE:
        return [f"{figures} So few shuffles did as well that luck can explain the difference. Use more shuffles."]
    if not is_shuffled:
        return [f"{figures} The formula is an approximation for two new sequences. Trust the count."]
    luck = "more" if counted > formula.log10_p else "less"
    return [
        f"{figures} They use different models of chance. The formula draws new letters from the background, "
        f"while shuffles keep those of x and y, which match each other {luck} readily than it expects. "
        "Shuffles are the fairer test of whether the order of the letters matters."
    ]


def _between_shuffles_and_bayes(shuffles: SignificanceReply, bayes: BayesReply) -> list[str]:
    factor = f"The Bayes factor, {spelled(bayes.log10_bayes_factor)},"
    if is_weaker(bayes.strength, shuffles.strength):
        reason = (
            f"{factor} is more cautious than the p-value, which asks only whether chance would do as well. The factor "
            "sets chance against all the relatives that these scores describe, of any length and with any gaps."
        )
        own_letters = sum(-term.nats for term in bayes.terms if term.name == OWN_LETTERS)
        if own_letters > math.log(_WORTH_NAMING):
            reason += f" It was also divided by {spelled(own_letters / LN_10)} to correct for the pair's composition."
        return [reason]
    if is_weaker(shuffles.strength, bayes.strength):
        return [
            f"{factor} says more than the shuffles. They judge only the best alignment, and cannot show a p below "
            "one in their number. The factor adds up every alignment."
        ]
    return []


def _or_refusal(plan: Callable[[], Job[Result]]) -> Job[Result | str]:
    """A method that does not apply gives its reason, whether it finds that out at once or while it works."""
    try:
        job = plan()
    except InputError as error:
        reason = error.message
        return Job(0, lambda _: reason)

    def run(progress: Progress) -> Result | str:
        try:
            return job.run(progress)
        except InputError as error:
            return error.message

    return Job(job.seconds, run)


def _row(method: Method, reply: JudgedReply | str) -> MethodVerdict:
    if isinstance(reply, str):
        return MethodVerdict(method=method, strength=None, verdict=f"Does not apply: {reply}")
    return MethodVerdict(method=method, strength=None if reply.is_withheld else reply.strength, verdict=reply.verdict)


def _overall(methods: list[MethodVerdict], mode: str) -> Verdict:
    """A small Bayes factor does not show that chance could do as well, so only the p-values set the grade."""
    grades = [row.strength for row in methods if row.strength and row.method != "bayes"]
    if not grades:
        return Verdict("none", "neither shuffles nor the E-value can judge this pair.", "No verdict")
    weakest = min(grades, key=STRENGTHS.index)
    if all(row.strength in (weakest, None) for row in methods):
        return Verdict(weakest, f"every method that gives a verdict says so, in {mode} mode.")
    return Verdict(weakest, f"this is what the p-values say in {mode} mode, but the methods disagree.")


def plan_verdicts(request: SignificanceRequest, limits: Limits) -> Job[VerdictsReply]:
    """Run shuffles, the E-value and the Bayes factor, and explain their differences."""
    shared = request.model_fields_set & {*ProblemInput.model_fields, "background"}
    # Named outright, since the E-value would take a mode that is left out for local.
    pair: dict[str, Any] = {name: getattr(request, name) for name in shared} | {
        "mode": pose(request, limits).problem.mode.name
    }
    shuffling = plan_significance(request, limits)
    by_formula = _or_refusal(lambda: plan_evalue(EvalueRequest(**pair), limits))
    weighing = _or_refusal(lambda: plan_bayes(BayesRequest(**pair), limits))

    def run(progress: Progress) -> VerdictsReply:
        shuffles, formula, bayes = shuffling.run(progress), by_formula.run(progress), weighing.run(progress)
        differences = []
        if not shuffles.is_withheld and isinstance(formula, EvalueReply):
            differences += _between_shuffles_and_formula(shuffles, formula, request.null_model == "shuffle")
        if not shuffles.is_withheld and isinstance(bayes, BayesReply):
            differences += _between_shuffles_and_bayes(shuffles, bayes)
        methods = [_row("shuffles", shuffles), _row("evalue", formula), _row("bayes", bayes)]
        pair_used = {name: getattr(shuffles, name) for name in ProblemReply.model_fields}
        overall = _overall(methods, shuffles.mode)
        return VerdictsReply(**pair_used, **overall.fields(), methods=methods, differences=differences)

    return Job(shuffling.seconds + by_formula.seconds + weighing.seconds, run)
