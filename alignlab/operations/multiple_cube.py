"""The cube of three sequences: two slices, the optimal path and its projections, and what more would cost."""

from dataclasses import dataclass
from itertools import combinations

from pydantic import Field

from alignlab.core.exact import Number, decimal_string, to_number
from alignlab.core.messages import InputError, Note, listed, plural, score_text
from alignlab.core.progress import Progress
from alignlab.multiple.columns import Columns, rows_of, some_rows
from alignlab.multiple.cube import MOVES, fill_cube
from alignlab.multiple.progressive import merge_profiles
from alignlab.multiple.sum_of_pairs import sum_of_pairs
from alignlab.operations.shared.cubes import SECONDS_PER_CANDIDATE, cube_cells, cube_seconds
from alignlab.operations.shared.family import FIELD, Family, FamilyInput, FamilyReply, pose_family, read_members
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Grid, Reply, example, score_grid
from alignlab.operations.shared.scored_rows import ScoredRows, scored_rows
from alignlab.sequences.record import Record

_GROWTH_COUNTS = (2, 3, 4, 5, 6, 8, 10)
_BYTES_PER_CELL = 8


class CubeRequest(FamilyInput):
    """Three sequences under linear gaps, and which slice of their cube to show."""

    model_config = example({"sequences": "VSNS\nSNA\nAS", "gap": {"model": "linear", "open": 4}, "slice": 1})

    chosen: list[int] | None = Field(
        None, min_length=3, max_length=3, description="x, y and z, by their place in the input. By default, the first."
    )
    slice: int | None = Field(None, ge=0, description="A value of k, the index along z. By default, the last.")
    length: int = Field(300, ge=1, le=1_000_000, description="Of the sequences whose cost `growth` gives.")


class Slice(Reply):
    """F(i,j,k) for one k."""

    k: int
    values: Grid = Field(description="[i][j]")


class Projection(Reply):
    """Two rows of the alignment without their common gaps, beside the best alignment of those two alone."""

    pair: tuple[int, int] = Field(description="Of x, y and z, as 0, 1 and 2.")
    rows: list[str]
    score: Number
    optimal_rows: list[str]
    optimal_score: Number


@dataclass(frozen=True)
class Growth:
    """The exact method's cost for `count` sequences of one length. The seconds are an estimate."""

    count: int
    cells: str
    candidates: int
    bytes: float
    seconds: float
    progressive_cells: int  # of all the pairs and all the merges


class CubeReply(FamilyReply, ScoredRows):
    """The optimal alignment of three sequences, with all that is needed to explain the cells of one slice."""

    all_ids: list[str] = Field(description="Of the whole input, from which three were chosen.")
    moves: list[tuple[int, int, int]] = Field(description="The letters of x, y and z that each candidate takes.")
    path: list[tuple[int, int, int]]
    slices: list[Slice] = Field(description="The one that was asked for, after the one before it if there is one.")
    value_range: tuple[Number, Number] = Field(description="Over the whole cube.")
    projections: list[Projection]
    growth: list[Growth]


def _chosen(request: CubeRequest, records: list[Record], notes: list[Note]) -> list[Record]:
    if len(records) < 3:
        raise InputError(
            FIELD, f"The cube takes three sequences, and here {'is one' if len(records) == 1 else 'are two'}."
        )
    if request.chosen is None and len(records) > 3:
        notes.append(Note("first_three", f"The cube takes three sequences: the first three of these {len(records):,}."))
    places = request.chosen or [0, 1, 2]
    if not all(0 <= place < len(records) for place in places):
        raise InputError("chosen", f"There are {plural(len(records), 'sequence')} to choose from.", "no_such_sequence")
    return [records[place] for place in places]


def _projection(family: Family, columns: Columns, pair: tuple[int, int]) -> Projection:
    x, y = (family.codes[row][:, None] for row in pair)
    own, optimal = some_rows(columns, pair), merge_profiles(x, y, family.scheme)
    letters = [family.letters[row] for row in pair]
    return Projection(
        pair=pair,
        rows=rows_of(own, letters),
        score=to_number(sum_of_pairs(own, family.scheme).total),
        optimal_rows=rows_of(optimal, letters),
        optimal_score=to_number(sum_of_pairs(optimal, family.scheme).total),
    )


def _growth(count: int, length: int) -> Growth:
    cells, candidates = (length + 1) ** count, 2**count - 1
    matrices = count * (count - 1) // 2 + count - 1
    seconds = cells * candidates * SECONDS_PER_CANDIDATE
    return Growth(
        count, decimal_string(cells), candidates, float(cells * _BYTES_PER_CELL), seconds, matrices * (length + 1) ** 2
    )


def plan_cube(request: CubeRequest, limits: Limits) -> Job[CubeReply]:
    """Fill the whole cube, and keep what was asked for."""
    notes: list[Note] = []
    records = read_members(request, limits, notes)
    family = pose_family(request, _chosen(request, records, notes), notes, needs_linear=True)
    lengths = list(map(len, family.letters))
    k = lengths[2] if request.slice is None else request.slice
    if k > lengths[2]:
        raise InputError("slice", f"z has {plural(lengths[2], 'letter')}, so that is the last slice.", "no_such_slice")
    seconds = cube_seconds(family, limits)
    if (lengths[0] + 1) * (lengths[1] + 1) > limits.max_cells:
        raise InputError(
            FIELD, f"One slice would have over {limits.max_cells:,} cells. Make a longer sequence z.", "too_large"
        )

    def run(progress: Progress) -> CubeReply:
        cube = fill_cube(family.codes, family.scheme, progress)
        path = cube.path()
        columns = cube.columns(path)
        result = scored_rows(family, columns)
        return CubeReply(
            **family.used(),
            **vars(result),
            verdict=(
                f"The best alignment of {listed(family.labels)} scores {score_text(result.score)}. "
                f"Finding it takes {plural(cube_cells(family), 'cell')}."
            ),
            all_ids=[record.id for record in records],
            moves=list(MOVES),
            path=path,
            slices=[Slice(k=own, values=score_grid(cube.values[own])) for own in range(max(0, k - 1), k + 1)],
            value_range=(to_number(cube.values.min()), to_number(cube.values.max())),
            projections=[_projection(family, columns, pair) for pair in combinations(range(3), 2)],
            growth=[_growth(count, request.length) for count in _GROWTH_COUNTS],
        )

    return Job(seconds, run)
