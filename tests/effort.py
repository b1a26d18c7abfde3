"""How many seeded cases a test tries: a few as a rule, and many under `pytest --thorough`."""

is_thorough = False  # set by conftest.py, before any test is collected


def cases(usual, *, thorough):
    return thorough if is_thorough else usual
