"""`align` and `score_alignment`."""

import operator
import os
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar, Literal, NoReturn, TypeVar, Unpack

import numpy as np

from alignlab.core.arrays import Bits, Floats
from alignlab.core.exact import SCALE, Number, to_number
from alignlab.core.messages import InputError, Note
from alignlab.core.progress import UNWATCHED
from alignlab.operations.score_alignment import GivenReply, GivenRequest, plan_given
from alignlab.operations.shared.align_request import AlignRequest
from alignlab.operations.shared.declaration import ModelDeclaration, declare, recurrence_text
from alignlab.operations.shared.entry_fields import GapUsed
from alignlab.operations.shared.problem_fields import Pair, ScoringUsed
from alignlab.operations.shared.solving import plan_solution
from alignlab.pairwise.fill import Filled
from alignlab.pairwise.packed import NEG_INF
from alignlab.pairwise.ties import TieBreak
from alignlab.public.alignments import Alignment, LongAlignment, OptimalAlignments
from alignlab.public.call import Call, public_call
from alignlab.public.keywords import RuleKeywords
from alignlab.public.printing import Printable, count_text, optima_text, with_notes
from alignlab.public.sources import SequenceSource

if TYPE_CHECKING:
    from alignlab.public.saving import Exporter

Array = TypeVar("Array")
# A notebook keeps its outputs, so larger results show as text. `save` still writes their page.
_MOST_VALUES_IN_A_NOTEBOOK = 100_000


class ByState(dict[str, Array]):
    """One array for each state of the model."""

    def __missing__(self, name: str) -> NoReturn:
        reason = f"these rules have {', '.join(self)}" if self else "this result was made without matrices"
        raise KeyError(f"There is no matrix {name}: {reason}.")


@dataclass(frozen=True, repr=False, eq=False)
class AlignResult(Printable):
    """What `align` found, and the rules that it used."""

    score: Number
    count: int | None  # of optimal alignments; None for a pair too long for matrices
    alignments: Sequence[Alignment]
    matrices: dict[str, Floats]  # by state, [i, j], with infinity where no path leads
    pointers: dict[str, Bits]  # bit k is set where the state's transition k, in `model`, attains the value
    notes: list[Note]
    sequences: Pair
    mode: str
    scoring: ScoringUsed
    scoring_name: str
    gap: GapUsed
    gap_cost: str
    gap_rule: str
    notation: str
    model: ModelDeclaration
    # What `save` repeats. `align` sets it on each result; as a field it would show in `dataclasses.asdict`.
    _origin: ClassVar[tuple[AlignRequest, Call] | None] = None

    def save(
        self,
        path: str | os.PathLike[str],
        *,
        format: Literal["html", "svg", "png", "gif", "tikz", "csv", "pair", "fasta"] | None = None,
        alignment: int = 0,
        view: Literal["values", "merged", "pairs", "graph"] = "values",
        step: int | None = None,
        order: Literal["row", "column", "diagonal"] = "row",
    ) -> Path:
        """Write any export, and return its path. The name's ending chooses the format, unless `format` does.

        .html is the interactive page; .svg, .png, .tex and .gif are figures; .csv has the matrices;
        .txt and .fasta have the alignment. `alignment` is its index in `alignments`, up to 10,000.
        `step` counts cells filled and then cells traced back; by default, all of them. A GIF always plays every step.
        """
        index = operator.index(alignment)
        if index:
            self._require_alignment(index)
        options = {"alignment_offset": index, "view": view, "step": step, "order": order}
        return self._exporter.save(path, format, options)

    def _require_alignment(self, index: int) -> None:
        count = 1 if self.count is None else self.count
        if not 0 <= index < count:
            raise InputError(
                "alignment",
                f"There is no alignment {index}: they are numbered from 0, and there are {count_text(count)}.",
            )

    @cached_property
    def _exporter(self) -> "Exporter":
        from alignlab.public.saving import Exporter  # late, since it brings in Pillow and Jinja

        if self._origin is None:
            raise InputError("path", "Only a result of alignlab.align can be saved.")
        request, call = self._origin
        return Exporter(request, call.limits, call.notes)

    @property
    def _fits_a_notebook(self) -> bool:
        values = sum(matrix.size for matrix in self.matrices.values())
        return self._origin is not None and 0 < values <= _MOST_VALUES_IN_A_NOTEBOOK

    def _repr_html_(self) -> str | None:
        return self._exporter.notebook_output(str(self)) if self._fits_a_notebook else None

    def _repr_png_(self) -> bytes | None:
        return self._exporter.still if self._fits_a_notebook else None

    @property
    def recurrence(self) -> str:
        """The general recurrence and its borders, as the notation writes them."""
        return recurrence_text(self.model)

    @property
    def _headline(self) -> str:
        return f"{'Cost' if self.model.objective == 'min' else 'Score'} {self.score}, {optima_text(self.count)}"

    def __str__(self) -> str:
        rules = f"Mode: {self.mode}. Pairs: {self.scoring_name}. {self.gap_rule}"
        first = [str(alignment) for alignment in self.alignments[:1]]
        return with_notes([self._headline, rules, "", *first], self.notes)

    def __repr__(self) -> str:
        return f"<AlignResult: {self._headline}>"


def _user_matrices(filled: Filled) -> Floats:
    values: Floats = np.where(filled.values == NEG_INF, -np.inf, filled.values / SCALE)
    return filled.model.sign * values + 0.0  # adding 0 turns -0.0 into 0.0


def align(
    x: SequenceSource,
    y: SequenceSource,
    *,
    matrices: bool | Literal["auto"] = True,
    tie_break: TieBreak = "diagonal",
    **rules: Unpack[RuleKeywords],
) -> AlignResult:
    """Align two sequences: the score, every matrix, and all the optimal alignments.

    >>> align("HEAGAWGHEE", "PAWHEAE", mode="local", matrix="BLOSUM50", open=8).alignments[0].y
    'AW-HE'

    A sequence is letters, the text or path of a file, a Seq, a SeqRecord or a record from `read`. The rules are:

    mode              global, local, overlap, … (with free_ends, threshold, start_penalty, end_penalty)
    matrix            a name, a path or Biopython's Array; or else match and mismatch
    open, extend      positive; a gap of g letters costs open + (g - 1) * extend, or open * g without extend
    extend_first      True for open + g * extend
    notation          whose matrices and names: durbin, setubal, gusfield, compeau, freiburg or wikipedia
    gap               another gap model: affine, gapless, general (with costs), logarithmic, …
    preset            the settings of a book or tool: durbin, needle, water, blastp, blastn, edit_distance, …
    kind              dna, rna, protein or text, where the letters leave that open
    objective, band   "min" for costs; the half-width of a band of diagonals

    In `pointers`, bit k is set where the state's transition k gives the cell's value. For linear gaps, 1 is the
    diagonal, 2 comes from i - 1 and 4 from j - 1. `result.alignments[0].to_biopython()` converts an alignment.

    With matrices=False there are none, and a pair too long for them gets only its first alignment, from a band.
    Bad input raises InputError. Whatever was assumed or changed is in the result's `notes`.
    """
    with public_call(rules) as call:
        pair = {"x": call.sequence(x, "x"), "y": call.sequence(y, "y")}
        request = call.request(AlignRequest, rules, **pair, matrices=matrices, tie_break=tie_break, max_alignments=0)
        solved = plan_solution(request, call.limits).run(UNWATCHED)
    problem, solution = solved.posed.problem, solved.solution
    used, names, graph = solved.posed.used(*solution.notes), problem.model.state_names, solution.graph
    alignments: Sequence[Alignment] = [LongAlignment.of(solution.only, used["sequences"])] if solution.only else []
    values, pointers = ByState[Floats](), ByState[Bits]()
    if graph:
        alignments = OptimalAlignments(problem, used["sequences"], graph, request.tie_break, solution.count or 0)
    if graph and request.matrices:
        values.update(zip(names, _user_matrices(graph.filled), strict=True))
        pointers.update(zip(names, graph.filled.pointers.copy(), strict=True))
    result = AlignResult(
        score=to_number(problem.model.sign * solution.score),
        count=solution.count,
        alignments=alignments,
        matrices=values,
        pointers=pointers,
        notes=call.notes + used["notes"],
        scoring_name=problem.scoring.name,
        model=declare(problem),
        **{name: used[name] for name in ("sequences", "mode", "scoring", "gap", "gap_cost", "gap_rule", "notation")},
    )
    object.__setattr__(result, "_origin", (request, call))
    return result


class ScoreResult(Printable, GivenReply):
    """What `score_alignment` found: `score`, `optimal_score`, `shortfall`, and the `alignment` column by column."""

    alignment: Alignment

    @property
    def _headline(self) -> str:
        if self.shortfall is None:
            return f"Score {self.score}; the rows do not reach the ends that {self.mode} mode requires"
        if self.shortfall == 0:
            return f"Score {self.score}, which is optimal"
        return f"Score {self.score}; the optimum is {self.optimal_score}"

    def __str__(self) -> str:
        return with_notes([self._headline, "", str(self.alignment)], self.notes)

    def __repr__(self) -> str:
        return f"<ScoreResult: {self._headline}>"


def score_alignment(
    x: SequenceSource,
    y: SequenceSource,
    *,
    within: tuple[SequenceSource, SequenceSource] | None = None,
    **rules: Unpack[RuleKeywords],
) -> ScoreResult:
    """Score two gapped rows under the rules of `align`, and compare them with the optimum.

    >>> score_alignment("HEAGAWGHEE", "--P-AWHEAE", matrix="BLOSUM50", open=8).shortfall
    3

    `within` is the two whole sequences, where the rows hold only stretches of them.
    Stretches that occur more than once are placed where they score best.
    """
    with public_call(rules) as call:
        rows = {"x": call.sequence(x, "x", keep_gaps=True), "y": call.sequence(y, "y", keep_gaps=True)}
        if within is not None and not (isinstance(within, tuple | list) and len(within) == 2):
            raise InputError("within", "Give the two whole sequences, as (x, y).")
        wholes = within and {"x": call.sequence(within[0], "within"), "y": call.sequence(within[1], "within")}
        reply = plan_given(call.request(GivenRequest, rules, **rows, within=wholes), call.limits).run(UNWATCHED)
    return call.result(ScoreResult, reply, alignment=Alignment(**vars(reply.alignment), sequences=reply.sequences))
