"""The third stage, second half: which matrix each table is, and in which book's family.

Titles decide. What they leave open comes out as several namings, the problem's own first.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice, permutations, product

from alignlab.core.messages import InputError, Note, listed, plural
from alignlab.pairwise.gaps import Affine, Gotoh
from alignlab.pairwise.model import Model, Region, Start
from alignlab.pairwise.modes import Local
from alignlab.pairwise.notations import NOTATIONS, Family
from alignlab.pairwise.problem import Problem
from alignlab.teaching.homework import FIELD
from alignlab.teaching.homework.titles import SCHEMES, Scheme, name_in, own_name

Titles = Sequence[list[str]]  # for each table, the lines that may name it
_MOST_ORDERS = 24
_ALONE = "This is a difference of notation alone."


@dataclass(frozen=True, eq=False)
class Naming:
    """The problem, in the notation of the tables, and the state that each table holds."""

    problem: Problem
    states: tuple[int, ...]
    notes: tuple[Note, ...] = ()
    has_idle_zeros: bool = False  # the gap matrices' borders hold zeros that no cell was computed from


class _ZeroBorders(Local):
    """Local alignment as programs fill it that begin with three matrices of zeros. No score changes."""

    starts: tuple[Start, ...] = (Start(Region(i_max=0)), Start(Region(j_max=0)))
    description = "Your gap matrices have 0 on their borders, where ours have −∞"

    def bound(self, automaton: Model, n: int, m: int) -> Model:
        model = super().bound(automaton, n, m)
        main, *others = model.states
        return replace(model, states=(main, *(replace(state, starts=self.starts) for state in others)))


class _FlooredGaps(_ZeroBorders):
    """The same, with 0 as a candidate in every matrix."""

    starts = (Start(Region()),)
    description = "Your gap matrices never fall below 0, where ours do"


def _family(problem: Problem) -> Family:
    return "best" if problem.model.is_best_of_three else "endings"


def _has_families(problem: Problem) -> bool:
    return isinstance(problem.gap, Gotoh | Affine)


def _titled(problem: Problem, titles: Titles, captions: Titles) -> tuple[Scheme, list[str | None]]:
    """The book's names that title the most tables, from above or else from below."""
    own = Scheme(tuple(problem.model.state_names), _family(problem))
    readings = [
        (scheme, [name_in(lines, scheme.names) for lines in texts])
        for texts in (titles, captions if len(titles) > 1 else [])
        for scheme in [own, *(SCHEMES if _has_families(problem) else [])]
    ]
    # Alone, F is more often a one-matrix answer than another book's gap matrix.
    readings = [(scheme, found) for scheme, found in readings if scheme is own or set(found) - {None, "F"}]
    scheme, found = max(readings, key=lambda reading: len(set(reading[1]) - {None}))
    given = [name for name in found if name]
    if len(given) > len(set(given)) == 1:  # a caption of the axes, such as x or F, that every table has
        return own, [None] * len(found)
    if twice := next((name for name in given if given.count(name) > 1), None):
        raise InputError(FIELD, f"Two tables have the title {twice}. Give each matrix once, under its own name.")
    return scheme, found


def _restated(problem: Problem, family: Family, names: tuple[str, ...]) -> Problem | None:
    """None where this problem has no such matrices."""
    if (family, list(names)) == (_family(problem), problem.model.state_names):
        return problem
    notation = replace(problem.rules.notation, family=family, best_names=names, names=names)
    gap = problem.gap
    if family == "best" and isinstance(gap, Affine):
        gap = Gotoh(gap.open, gap.extend, extend_first=gap.extend_first)
    try:
        restated = problem.under(notation=notation, gap=gap)
    except InputError:
        return None
    return restated if (_family(restated), restated.model.state_names) == (family, list(names)) else None


def _schemes(problem: Problem, scheme: Scheme, found: list[str | None]) -> list[Scheme]:
    """The titles' family first, and then the other, since decks give both the same names."""
    if not _has_families(problem):
        return [scheme]
    if len(found) > 3 or set(found) & set(scheme.names[3:]):
        return [scheme if len(scheme.names) > 3 else Scheme(NOTATIONS["gusfield"].best_names, "best")]
    other: Family = "endings" if scheme.family == "best" else "best"
    usual = SCHEMES[0].names if other == "endings" else problem.rules.notation.best_names
    return [Scheme(scheme.names[:3], scheme.family), Scheme((scheme.names if any(found) else usual)[:3], other)]


def _family_notes(problem: Problem, restated: Problem) -> list[Note]:
    own, theirs = problem.model.state_names, restated.model.state_names
    if _family(restated) != _family(problem):
        holds = {"best": "the best of all three endings", "endings": "only the alignments that end in a pair"}
        message = (
            f"Your {theirs[0]} holds {holds[_family(restated)]}, where this notation's {own[0]} holds "
            f"{holds[_family(problem)]}. It was marked as such. {_ALONE}"
        )
        return [Note("other_family", message)]
    if not set(theirs) <= set(own):
        return [Note("other_names", f"Your {listed(theirs[:3])} are this notation's {listed(own[:3])}. {_ALONE}")]
    return []


def _orders(names: Sequence[str], found: list[str | None]) -> Iterator[tuple[int, ...]]:
    """Each titled table is that matrix, and the others take the remaining ones in any order."""
    free = [state for state, name in enumerate(names) if name not in found]
    for order in islice(permutations(free, found.count(None)), _MOST_ORDERS):
        untitled = iter(order)
        yield tuple(names.index(name) if name else next(untitled) for name in found)


def _with_local_habits(naming: Naming) -> Iterator[Naming]:
    if type(naming.problem.mode) is Local and _has_families(naming.problem) and any(naming.states):
        for mode in (_ZeroBorders(), _FlooredGaps()):
            note = Note("local_gap_matrices", f"{mode.description}. In local alignment that changes no score.")
            yield Naming(naming.problem.under(mode=mode), naming.states, (*naming.notes, note))
        message = (
            "Your gap matrices have 0 on their borders, but your other cells treat that as −∞, so it was read as −∞."
        )
        yield replace(naming, notes=(*naming.notes, Note("local_gap_matrices", message)), has_idle_zeros=True)


def _exchanged(names: tuple[str, ...]) -> tuple[str, ...]:
    return (names[0], names[2], names[1], *names[3:])


def _namings_in(problem: Problem, scheme: Scheme, found: list[str | None]) -> Iterator[Naming]:
    is_gap_titled = _has_families(problem) and bool(set(found) & set(scheme.names[1:3]))
    for names in (scheme.names, _exchanged(scheme.names)) if is_gap_titled else (scheme.names,):
        if len(found) > len(names) or not set(found) <= {*names, None}:
            continue
        if (restated := _restated(problem, scheme.family, names)) is None:
            continue
        notes = _family_notes(problem, restated)
        if names != scheme.names:
            message = (
                f"Your {names[1]} ends in a letter of x over a gap, and your {names[2]} in a letter of y. "
                f"The usual names are the other way round. {_ALONE}"
            )
            notes.append(Note("gap_matrices_exchanged", message))
        for states in _orders(names, found):
            untitled = [names[state] for state, name in zip(states, found, strict=True) if not name]
            told = Note("untitled", f"Without a title, what you pasted was read by its values as {listed(untitled)}.")
            yield Naming(restated, states, (*notes, told) if untitled else tuple(notes))


def _under_own_names(problem: Problem, names: list[str]) -> Iterator[Naming]:
    """Names that no book has together say nothing of the matrices' roles."""
    other: Family = "endings" if _family(problem) == "best" else "best"
    for family, roles in product((_family(problem), other), permutations(names)):
        if restated := _restated(problem, family, roles):
            yield Naming(restated, tuple(map(roles.index, names)), tuple(_family_notes(problem, restated)))


def namings(problem: Problem, titles: Titles, captions: Titles) -> list[Naming]:
    """Raises InputError if the problem has fewer matrices than there are tables."""
    names = problem.model.state_names
    if len(names) == len(titles) == 1:
        return [Naming(problem, (0,))]
    scheme, found = _titled(problem, titles, captions)
    own = [name for name in map(own_name, titles) if name]
    # One letter that some book uses too is no evidence, among others that it does not use.
    is_foreign = len(own) == len(titles) > 1 and None in found and all(len(name) == 1 for name in found if name)
    if is_foreign and _has_families(problem) and len(set(own)) == len(own) == 3:
        plain = list(_under_own_names(problem, own))
    else:
        found = [None] * len(found) if is_foreign else found
        plain = [naming for each in _schemes(problem, scheme, found) for naming in _namings_in(problem, each, found)]
    if not plain:
        raise InputError(
            FIELD,
            f"This has {plural(len(titles), 'table')}, but these rules have {'only ' * (len(names) < len(titles))}"
            f"{listed(names)}. Paste the matrices of this problem alone. Three matrices go with affine gaps.",
        )
    return [*plain, *(habit for naming in plain for habit in _with_local_habits(naming))]
