"""`check_matrix`."""

from collections.abc import Mapping
from typing import Any, Unpack

import numpy as np
from numpy.typing import ArrayLike

from alignlab.core.arrays import Floats
from alignlab.core.messages import InputError
from alignlab.core.progress import UNWATCHED
from alignlab.operations.check_matrix import plan_check
from alignlab.operations.shared.homework_fields import HomeworkProblem, HomeworkReply
from alignlab.public.call import public_call
from alignlab.public.keywords import RuleKeywords
from alignlab.public.printing import Printable, with_notes
from alignlab.public.sources import SequenceSource, TextSource
from alignlab.teaching.homework.arrays import Arrays


class CheckResult(Printable, HomeworkReply):
    """What `check_matrix` found: `verdict`, `mistakes`, `first_wrong` (or None), and all `cells`.

    `cause` names one other convention that explains the wrong cells, `next_cell` is the first that is still blank,
    and `reading` says how a table was read. It is true if the work is finished and nothing in it is wrong.
    For an array, `is_transposed` says whether it was read as [j, i].
    """

    @property
    def passed(self) -> bool:
        """Whether no cell is wrong or left to fill, and any arrows and stated score are right too."""
        is_score_wrong = self.stated_score is not None and self.stated_score.status == "wrong"
        return not (self.mistakes or self.arrow_mistakes or self.unfilled or is_score_wrong)

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        marks = [
            self.first_wrong and self.first_wrong.value,
            self.first_wrong_arrow and self.first_wrong_arrow.pointers,
        ]
        hints = [self.next_cell.hint] if self.next_cell else []
        return with_notes([self.verdict, *(mark.message for mark in marks if mark), *hints], self.notes)

    def __repr__(self) -> str:
        return f"<CheckResult: {self.verdict}>"


def _numbers(values: Any) -> Floats:
    try:
        return np.array(values, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise InputError("homework", "Give text, a path, or rows of numbers that are all equally long.") from None


def check_matrix(
    x: SequenceSource,
    y: SequenceSource,
    homework: TextSource | ArrayLike | Mapping[str, ArrayLike],
    *,
    reading: Mapping[str, Any] | None = None,
    **rules: Unpack[RuleKeywords],
) -> CheckResult:
    """Find the first wrong cell of a matrix for x and y, under the rules of `align`, and say why it is wrong.

    >>> check_matrix("AC", "A", [[0, -2], [-2, 1], [-4, 3]], match=1, mismatch=-1, open=2).verdict
    'The first wrong cell is F(2,1). In all: 1 slip.'

    `homework` is an array or nested lists [i, j], borders included; a dictionary of them by state, for affine gaps;
    or tables as text or in a file, xlsx and docx included. Empty x and y are taken from a table's edges, and `reading`
    corrects how it is read, as in the API. `matrix` is the substitution matrix, as everywhere.
    """
    with public_call(rules) as call:
        request = call.request(
            HomeworkProblem, rules, x=call.sequence(x, "x"), y=call.sequence(y, "y"), reading=reading
        )
        written: str | Arrays | None = call.text(homework, "homework", all_tables=True)
    # From here on, the field called matrix is the homework.
    with public_call(rules, renamed={"matrix": "homework"}):
        if isinstance(homework, Mapping):
            written = {name: _numbers(values) for name, values in homework.items()}
        elif written is None:
            written = _numbers(homework)
        reply = plan_check(request, written, call.limits).run(UNWATCHED)
    # A table usually has x across the top, but an array [i, j] has it down the side.
    is_transposed = reply.is_transposed if isinstance(written, str) else not reply.is_transposed
    return call.result(CheckResult, reply, is_transposed=is_transposed)
