"""Exact pairwise sequence alignment, with every matrix, pointer and tie; and multiple alignment.

>>> result = align("HEAGAWGHEE", "PAWHEAE", matrix="BLOSUM50", open=8)
>>> result.score, result.count, result.matrices["F"].shape
(1, 3, (11, 8))

The names in `__all__` are stable across releases. The modules below them are internal.
"""

import importlib
from typing import TYPE_CHECKING

__version__ = "1.1.0"
__all__ = [
    "AlignResult",
    "Alignment",
    "CheckResult",
    "FunctionResult",
    "InputError",
    "MultipleResult",
    "Note",
    "Records",
    "ScoreResult",
    "SearchResult",
    "SignificanceResult",
    "align",
    "align_multiple",
    "check_function",
    "check_matrix",
    "read",
    "score_alignment",
    "search",
    "significance",
]

if TYPE_CHECKING:
    from alignlab.core.messages import InputError, Note
    from alignlab.public.alignments import Alignment
    from alignlab.public.families import MultipleResult, align_multiple
    from alignlab.public.homework import CheckResult, check_matrix
    from alignlab.public.pairs import AlignResult, ScoreResult, align, score_alignment
    from alignlab.public.programs import FunctionResult, check_function
    from alignlab.public.reading import Records, read
    from alignlab.public.searches import SearchResult, search
    from alignlab.public.shuffles import SignificanceResult, significance
else:
    # Each is imported at its first use, so that aligning a short pair does not wait for the search's libraries.
    _HOMES = {
        "alignlab.core.messages": ["InputError", "Note"],
        "alignlab.public.alignments": ["Alignment"],
        "alignlab.public.families": ["MultipleResult", "align_multiple"],
        "alignlab.public.homework": ["CheckResult", "check_matrix"],
        "alignlab.public.pairs": ["AlignResult", "ScoreResult", "align", "score_alignment"],
        "alignlab.public.programs": ["FunctionResult", "check_function"],
        "alignlab.public.reading": ["Records", "read"],
        "alignlab.public.searches": ["SearchResult", "search"],
        "alignlab.public.shuffles": ["SignificanceResult", "significance"],
    }

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(importlib.import_module(module), name)
        raise AttributeError(f"module 'alignlab' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
