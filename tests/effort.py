"""How many seeded cases a test tries: a few as a rule, and many under `pytest --thorough`."""

is_thorough = False  # set by conftest.py, before any test is collected


def cases(usual, *, thorough):
    return thorough if is_thorough else usual


def some(rng, choices, usual):
    """For one side of a cross product. Each test draws its own, so that between them they still meet every choice."""
    return list(choices) if is_thorough else rng.sample(list(choices), usual)
