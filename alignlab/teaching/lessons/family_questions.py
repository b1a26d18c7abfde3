"""The numbers and questions of the lesson on multiple alignment."""

import numpy as np

from alignlab.core.exact import SCALE, Number, to_number
from alignlab.data.families import GAP, MATCH, MISMATCH
from alignlab.multiple.columns import Scheme, columns_of
from alignlab.multiple.sum_of_pairs import sum_of_pairs
from alignlab.multiple.trees import upgma
from alignlab.pairwise.gaps import Linear
from alignlab.scoring.matrix import match_mismatch
from alignlab.teaching.lessons.book import Book
from alignlab.teaching.lessons.questions import Choice, Question, Right, Slip, Sum, Wrong

# Made up, so that the mean over all pairs differs from the mean of the two parts.
UPGMA_NAMES = "ABCD"
UPGMA_DISTANCES = ((0, 2, 6, 10), (2, 0, 8, 12), (6, 8, 0, 17), (10, 12, 17, 0))


def _column_score(column: str) -> Number:
    scoring = match_mismatch(MATCH * SCALE, MISMATCH * SCALE, column.replace("-", ""))
    return to_number(sum_of_pairs(columns_of(column, scoring), Scheme(scoring, Linear(GAP * SCALE))).total)


def _column_question() -> Question:
    score = _column_score("AAG--")
    return Sum(
        "Under the same scores, what does a column of five rows score that holds A, A, G and two gaps?",
        answer=score,
        why="There are ten pairs: one match, two mismatches, six of a letter with a gap, and one of two gaps.",
        clue="List all ten pairs of rows. Each of the three letters makes a pair with each of the two gaps.",
        slips=[
            Slip(score - GAP, "A gap against a gap scores 0."),
            Slip(score + MATCH, "A gap against a gap is no match. It scores 0."),
            Slip(
                _column_score("AAG") - 2 * GAP, "A gap is charged once for each letter in its column, not once in all."
            ),
            Slip(2 * score, "Each pair of rows counts once, not once in each order."),
        ],
    )


def _upgma_questions() -> list[Question]:
    table = np.array(UPGMA_DISTANCES)
    first, second, _ = upgma(table)
    (to_c, to_d), last = first.distances.tolist(), float(second.distances[0])
    a_to_c, b_to_c, c_to_d = table[0, 2], table[1, 2], table[2, 3]
    return [
        Sum(
            "UPGMA first joins A and B. How far is that cluster from C?",
            answer=to_c,
            why=f"It is the mean of {a_to_c} and {b_to_c}.",
            clue="Take the distances from each of the cluster's sequences to C.",
            slips=[
                Slip(int(a_to_c), "That is the nearer of the two. UPGMA takes their mean."),
                Slip(int(b_to_c), "That is the further of the two. UPGMA takes their mean."),
                Slip(int(a_to_c + b_to_c), "That is their sum. Divide it by the number of pairs."),
                Slip(to_c / 2, "That is the height at which the next join is drawn, which is half the distance."),
            ],
        ),
        Sum(
            "Next it joins C to them. How far is the cluster of A, B and C from D?",
            answer=last,
            why="It is the mean over all three pairs, so A and B together weigh twice as much as C.",
            clue="Take the mean of the distances from A, from B and from C.",
            slips=[
                Slip(
                    float(to_d + c_to_d) / 2,
                    f"That is the plain mean of {to_d:g} and {c_to_d}, as in WPGMA. But the first stands for two "
                    "sequences, and so counts twice.",
                ),
                Slip(last / 2, "That is the height of the root, which is half the distance."),
                Slip(3 * last, "That is the sum. Divide it by the number of pairs."),
            ],
        ),
    ]


def multiple(book: Book) -> list[Question]:
    """The sum of pairs, the cube, UPGMA and refinement."""
    sequences = 4
    return [
        _column_question(),
        Sum(
            "With four sequences, how many candidates does a cell have?",
            answer=2**sequences - 1,
            why="Each row has a letter or a gap, and only the column of four gaps is ruled out.",
            clue="Count the possible last columns. Each row has either a letter or a gap.",
            slips=[Slip(2**sequences, "That includes the column of gaps alone, which adds nothing to an alignment.")],
        ),
        *_upgma_questions(),
        Choice(
            "Every merge finds its own optimum. Why can the result still be worse than the exact one?",
            [
                Wrong(
                    "The merges round their scores",
                    "They do not: with linear gaps each merge adds up its pairs of rows exactly.",
                ),
                Right(
                    "An early merge places its gaps without seeing the later sequences",
                    "What is best for two sequences need not be best for three, and later merges cannot undo it.",
                ),
                Wrong(
                    "Each merge tries only some of the places for its gaps",
                    "Dynamic programming covers every way to align the two profiles. What it cannot do is change them.",
                ),
            ],
        ),
    ]
