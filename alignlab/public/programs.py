"""`check_function`."""

from collections.abc import Callable
from typing import Unpack

from alignlab.operations.check_program import ProgramReply, ProgramRequest, check_program, report_lines
from alignlab.public.call import public_call
from alignlab.public.keywords import RuleKeywords
from alignlab.public.printing import Printable, with_notes
from alignlab.teaching.programs.functions import FunctionRunner

_MOST_SHRINKING_CALLS = 500  # enough for every pair of up to five letters in all, under match and mismatch


class FunctionResult(Printable, ProgramReply):
    """What `check_function` found. It is true if the function `passed`, and prints as an explanation.

    Otherwise `x` and `y` are the smallest pair found that it gets wrong, with `first_wrong`, `expected`, `got` and a
    `link`. `rules` has every mistake that explains all its answers, and `rule` is that mistake if there is only one.
    """

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        return with_notes(report_lines(self), self.notes)

    def __repr__(self) -> str:
        # For `assert report, report`, pytest shows this, and cuts out the middle of a long one.
        named = f"Rule: {' or '.join(self.rules)}." if self.rules else None
        return f"<FunctionResult: {' '.join(filter(None, [self.verdict, self.finding, named]))}>"


def check_function(
    function: Callable[[str, str], object],
    *,
    seed: int = 0,
    pairs: int | None = None,
    longest: int | None = None,
    empty: bool = True,
    time_limit: float = 2,
    base_url: str | None = None,
    **rules: Unpack[RuleKeywords],
) -> FunctionResult:
    """Call `function(x, y)` on edge cases and seeded pairs, and check it against the rules of `align`.

    >>> report = check_function(lambda x, y: abs(len(x) - len(y)), preset="edit_distance")
    >>> report.passed, report.x, report.y, report.expected, report.got
    (False, 'A', 'C', 1, 0)

    It may return a score, its matrices, two gapped rows, or several of these. An exception is reported, not raised.
    `pairs` is the number of seeded pairs (120), `longest` cuts the sequences, and `empty=False` leaves out empty ones.
    `time_limit` is in seconds for one call, and `base_url` is where the link leads (http://127.0.0.1:8000/).
    The function runs in this process, with all your rights.
    """
    with public_call(rules) as call:
        options = {"seed": seed, "pairs": pairs, "longest": longest, "empty": empty, "base_url": base_url}
        request = call.request(ProgramRequest, rules, time_limit=time_limit, **options)
        runner = FunctionRunner(function, request.time_limit)
        reply = check_program(request, runner, _MOST_SHRINKING_CALLS)
    if not reply.passed:
        reply.notes += runner.notes_on_state()
    return call.result(FunctionResult, reply)
