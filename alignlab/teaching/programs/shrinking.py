"""From a pair that shows a fault to the smallest one that does."""

from collections.abc import Callable, Iterator
from itertools import product

from alignlab.teaching.programs.answers import Pair
from alignlab.teaching.programs.pairs import size, tiny_pairs
from alignlab.teaching.programs.trials import Trials

_MOST_LETTERS = 4
_LOOKS_PER_RUN = 10  # bounds the search where the rules allow few pairs, and so few are run


def _shortened(letters: str) -> list[str]:
    return list(dict.fromkeys(letters[:k] + letters[k + 1 :] for k in range(len(letters))))


def _smaller(pair: Pair) -> Iterator[Pair]:
    """With one letter less in x, in y, or in both."""
    x, y = pair
    yield from product(_shortened(x), [y])
    yield from product([x], _shortened(y))
    yield from product(_shortened(x), _shortened(y))


class Shrinker:
    """Finds pairs for which `shows` is true, in at most `most_runs` further runs of the program."""

    def __init__(self, trials: Trials, shows: Callable[[Pair], bool], most_runs: int) -> None:
        self._trials, self._shows, self._most_runs = trials, shows, most_runs
        self._last_run = len(trials.outcomes) + most_runs

    def _is_affordable(self, pair: Pair) -> bool:
        return pair in self._trials.outcomes or len(self._trials.outcomes) < self._last_run

    def _is_example(self, pair: Pair) -> bool:
        return self._is_affordable(pair) and self._trials.is_fair(pair) and self._shows(pair)

    def by_deleting(self, pair: Pair) -> Pair:
        """Delete letters for as long as the fault stays."""
        while smaller := next(filter(self._is_example, _smaller(pair)), None):
            pair = smaller
        return pair

    def by_trying_all(self, pair: Pair, letters: str) -> Pair:
        """Try every smaller pair, from the smallest up, while the runs last."""
        are_letters_alike = (
            bool(self._trials.rules.scoring.match_mismatch) and not self._trials.rules.gap.scores_of_letters
        )
        own = letters if are_letters_alike else "".join(dict.fromkeys("".join(pair) + letters))
        most = _MOST_LETTERS if are_letters_alike else max(2, min(_MOST_LETTERS, len(set("".join(pair)))))
        looks = range(_LOOKS_PER_RUN * self._most_runs)
        for _, tiny in zip(looks, tiny_pairs(own[:most], are_letters_alike), strict=False):
            if size(tiny) >= size(pair) or not self._is_affordable(tiny):
                break
            if self._is_example(tiny):
                return tiny
        return pair
