import pytest


def holds(reply, shown, tolerance):
    """Whether the reply has all that is shown, which may leave out fields and later items. "…" is anything."""
    if shown == "…":
        return True
    if isinstance(shown, dict):
        return all(key in reply and holds(reply[key], value, tolerance) for key, value in shown.items())
    if isinstance(shown, list):
        return len(reply) >= len(shown) and all(holds(*pair, tolerance) for pair in zip(reply, shown, strict=False))
    return reply == (pytest.approx(shown, rel=tolerance, abs=0) if isinstance(shown, float) else shown)
