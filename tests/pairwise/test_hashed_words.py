import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from alignlab.core.progress import CancelledError, Progress
from alignlab.pairwise.dotplot import dot_bins
from alignlab.pairwise.hashed_words import AMBIGUOUS, SpacedSeed, word_bins


def brute_force(x, y, pattern, size, mirrored):
    bins = np.zeros((-(-len(x) // size), -(-len(y) // size)), int)
    middle, read = (len(pattern) - 1) // 2, [k for k, sign in enumerate(pattern) if sign == "1"]
    for i in range(len(x) - len(pattern) + 1):
        for j in range(len(y) - len(pattern) + 1):
            if all(x[i + k] == y[j + k] != AMBIGUOUS for k in read):
                row = len(y) - 1 - (j + middle) if mirrored else j + middle
                bins[(i + middle) // size, row // size] = 1
    return bins


letters = st.lists(st.sampled_from([0, 0, 0, 1, 1, 2, AMBIGUOUS]), max_size=80)


@given(letters, letters, st.from_regex(r"1([01]{0,6}1)?", fullmatch=True), st.integers(1, 5), st.booleans())
def test_dots_are_the_shared_words(x, y, pattern, size, mirrored):
    found = word_bins(np.array(x, np.uint8), np.array(y, np.uint8), SpacedSeed(pattern), size, mirrored)
    assert found.tolist() == brute_force(x, y, pattern, size, mirrored).tolist()


@pytest.mark.parametrize("alphabet_size", [2, 4, 22, 250])
@pytest.mark.parametrize("pattern", ["1" * 26, "1" * 27, "1" * 64, "110" * 21 + "1"])
def test_words_too_long_for_one_number_are_still_told_apart(alphabet_size, pattern):
    x = np.random.default_rng(1).integers(0, alphabet_size, 200).astype(np.uint8)
    y = x.copy()
    y[100] = (y[100] + 1) % alphabet_size
    expected = brute_force(x.tolist(), y.tolist(), pattern, 1, False)
    assert 0 < expected.sum() < 201 - len(pattern)
    assert (word_bins(x, y, SpacedSeed(pattern), 1) == expected).all()


@pytest.mark.parametrize("mirrored", [False, True])
def test_a_word_is_a_window_in_which_every_letter_matches(mirrored):
    rng = np.random.default_rng(2)
    x, y = (rng.integers(0, 4, length).astype(np.uint8) for length in (7990, 7000))
    words = word_bins(x, y, SpacedSeed("1" * 6), 10, mirrored)
    assert 0.01 < words.mean() < 0.03
    assert (words == dot_bins(x, y, 6, 6, 10, mirrored)).all()


def test_cancelled_work_stops():
    progress = Progress()
    progress.cancel()
    with pytest.raises(CancelledError):
        word_bins(np.zeros(9, np.uint8), np.zeros(9, np.uint8), SpacedSeed("11"), 1, progress=progress)
