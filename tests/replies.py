import re

import pytest

ANYTHING = "…"


def holds(reply, shown, tolerance):
    """Whether the reply has all that is shown, which may leave out fields.

    "…" is anything. A list is whole, unless it ends in "…" (any further items) or "… N more" (exactly N).
    """
    if shown == ANYTHING:
        return True
    if isinstance(shown, dict):
        return isinstance(reply, dict) and all(
            key in reply and holds(reply[key], value, tolerance) for key, value in shown.items()
        )
    if isinstance(shown, list):
        return isinstance(reply, list) and _list_holds(reply, shown, tolerance)
    return reply == (pytest.approx(shown, rel=tolerance, abs=0) if isinstance(shown, float) else shown)


def _list_holds(reply, shown, tolerance):
    last = shown[-1] if shown and isinstance(shown[-1], str) else ""
    if counted := re.fullmatch(r"… (\d+) more", last):
        shown = shown[:-1]
        is_long_enough = len(reply) == len(shown) + int(counted[1])
    elif last == ANYTHING:
        shown = shown[:-1]
        is_long_enough = len(reply) >= len(shown)
    else:
        is_long_enough = len(reply) == len(shown)
    return is_long_enough and all(holds(*pair, tolerance) for pair in zip(reply, shown, strict=False))
