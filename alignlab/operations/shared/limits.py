"""How large an input and how much of the machine an operation may take."""

from pathlib import Path

from pydantic import BaseModel, ConfigDict, Field, PositiveInt


class Limits(BaseModel):
    """The sizes past which input is refused, and the threads and files that an operation may use."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    max_unpacked_bytes: PositiveInt = Field(64_000_000, description="A gzipped file, after unpacking")
    max_records: PositiveInt = Field(250_000, description="Records in one file")
    max_cells: PositiveInt = Field(2_600_000, description="(n+1)(m+1), where whole matrices are filled")
    max_linear_cells: PositiveInt = Field(2_600_000_000, description="(n+1)(m+1), in linear space and dot plots")
    max_band_cells: PositiveInt = Field(50_000_000_000, description="Cells of one band, to align a larger pair")
    max_summed_cells: PositiveInt = Field(650_000, description="(n+1)(m+1), for near-optimal cells and temperature")
    max_animated_cells: PositiveInt = Field(26_000, description="(n+1)(m+1), for the linear-space animation")
    max_figure_cells: PositiveInt = Field(2700, description="Cells of all matrices, in SVG, PNG, TikZ and GIF")
    max_page_cells: PositiveInt = Field(800_000, description="Cells of all matrices, in an interactive page")
    max_marked_cells: PositiveInt = Field(10_000, description="(n+1)(m+1) for marking; fewer with more candidates")
    max_exercise_length: PositiveInt = Field(20, description="Letters in either sequence of a teacher's own exercise")
    max_hand_ins: PositiveInt = Field(1000, description="Hand-ins marked at once")
    max_cubic_steps: PositiveInt = Field(260_000_000, description="(n+1)(m+1)(n+m), for general gaps")
    max_length: PositiveInt = Field(100_000, description="Letters in either sequence of a pair")
    max_long_length: PositiveInt = Field(1_200_000, description="The same, for an alignment or a dot plot")
    max_listed_columns: PositiveInt = Field(1_000_000, description="Alignments listed at once × (n+m)")
    max_job_seconds: PositiveInt = Field(120, description="The estimated work of one run of shuffles or one search")
    max_aligned_letters: PositiveInt = Field(
        500_000, description="Letters and gaps in alignments to derive scores from"
    )
    max_aligned_rows: PositiveInt = Field(1000, description="Rows in one such alignment")
    max_family_rows: PositiveInt = Field(40, description="Rows in a family for PAM")
    max_all_pairs: PositiveInt = Field(2000, description="Sequences scored against each other")
    max_multiple_rows: PositiveInt = Field(1000, description="Sequences in a multiple alignment")
    max_multiple_length: PositiveInt = Field(10_000, description="Letters in each of those")
    max_cube_cells: PositiveInt = Field(16_000_000, description="Cells, for the exact alignment of three sequences")
    max_merge_cells: PositiveInt = Field(650_000, description="(n+1)(m+1), for a merge of profiles shown as a matrix")

    databases: list[Path] = Field([], description="Files to offer for searching, as with --database")
    kernel_threads: PositiveInt = Field(1, description="Threads that one run of shuffles uses")

    @property
    def long_length(self) -> int:
        """Letters in either sequence of an alignment or a dot plot. `max_length`, if set alone, holds here too."""
        return self.max_length if self._is_set_alone("max_length", "max_long_length") else self.max_long_length

    @property
    def band_cells(self) -> int:
        """Cells of one band. `max_linear_cells`, if set alone, holds here too."""
        is_set_alone = self._is_set_alone("max_linear_cells", "max_band_cells")
        return self.max_linear_cells if is_set_alone else self.max_band_cells

    def _is_set_alone(self, name: str, other: str) -> bool:
        return name in self.model_fields_set and other not in self.model_fields_set
