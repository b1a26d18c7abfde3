"""The questions of the lessons on what a score is worth."""

from alignlab.teaching.lessons import facts
from alignlab.teaching.lessons.book import Book
from alignlab.teaching.lessons.examples import EXAMPLES
from alignlab.teaching.lessons.questions import Choice, Question, Right, Slip, Sum, Wrong


def scores(book: Book) -> list[Question]:
    """Log-odds scores."""
    blosum50 = EXAMPLES["textbook"]
    return [
        Sum(
            "What does W with W score in BLOSUM50?",
            answer=blosum50.pair_score("W", "W"),
            why="Tryptophan is rare, so matching it by chance is unlikely.",
            clue="In the table above, find where the row of W meets the column of W.",
            slips=[
                Slip(
                    blosum50.but(matrix="BLOSUM62").pair_score("W", "W"),
                    "That is its score in BLOSUM62. The table above is BLOSUM50.",
                )
            ],
        ),
        Choice(
            "The spurious alignment outscores the plausible one. What follows?",
            [
                Wrong(
                    "It is the truer one",
                    "The worm's protein is known to be no relative of the globins, whatever it scores.",
                ),
                Wrong(
                    "The matrix is wrong",
                    "Under any matrix, some of the countless unrelated stretches score well by chance.",
                ),
                Right(
                    "A middling score cannot prove common descent",
                    "A search picks the best of very many chance alignments, so a score has to be weighed against "
                    "chance.",
                ),
            ],
        ),
        Choice(
            "A pair of letters has a negative log-odds score. What does that say?",
            [
                Wrong(
                    "It never occurs between relatives",
                    "A pair that never occurs would score log 0, which is −∞. Most negative pairs do occur.",
                ),
                Right(
                    "It is rarer between relatives than by chance", "The ratio is below 1, so its logarithm is below 0."
                ),
                Wrong(
                    "Both of its letters are rare", "Rare letters make the denominator small, which raises the score."
                ),
            ],
        ),
    ]


def matrices(book: Book) -> list[Question]:
    """BLOSUM and PAM."""
    unchanged, level = facts.percent_unchanged(100), 80
    return [
        Sum(
            "After 100 PAM, what percentage of letters is as it was?",
            answer=unchanged,
            why="Many changes strike a site that has changed already.",
            clue="Set the second figure to 100 PAM.",
            slips=[
                Slip(
                    0,
                    "There are 100 changes to 100 letters, but they fall at random. Some sites get several, and "
                    "others none.",
                ),
                Slip(100 - unchanged, "That is the percentage that differs."),
            ],
            tolerance=0.5,
        ),
        Choice(
            "Which matrix suits the most distant relatives?",
            [
                Wrong("BLOSUM90", "At 90% few rows are clustered, so close relatives still supply most of the counts."),
                Wrong("PAM30", "30 changes to 100 letters is a short time. It suits close relatives."),
                Right("BLOSUM45", "Low BLOSUM numbers and high PAM numbers both mean a long time apart."),
            ],
        ),
        Sum(
            f"How many clusters do the example's rows make at L = {level}%?",
            answer=facts.toy_clusters(level),
            why="Rows 2 and 3 are both at least that close to row 1, so the three share a cluster.",
            clue=f"Set the first figure's slider to {level}%, and read the column of clusters.",
            slips=[
                Slip(facts.toy_clusters(level + 1), "Rows that are exactly L% identical are clustered too."),
                Slip(
                    len(facts.BLOCK),
                    "That is the number of rows. Some of them are alike enough to share a cluster.",
                ),
            ],
        ),
    ]


def significance(book: Book) -> list[Question]:
    """Shuffles and E-values."""
    return [
        Choice(
            "A hit has E = 0.01. What is its E-value in a database a thousand times larger?",
            [
                Wrong("0.00001", "A larger database gives chance more tries, so E rises. Move the slider and see."),
                Wrong(
                    "0.01",
                    "The score stays the same, but E counts chance hits, and so depends on how much was searched.",
                ),
                Right("10", "A thousand times as many sequences give chance a thousand times as many tries."),
            ],
        ),
        Choice(
            "A pair's score lies in the middle of its shuffles. What can you conclude?",
            [
                Wrong(
                    "The two are unrelated",
                    "Not quite. Very distant relatives can score no better than chance, so the test cannot rule that "
                    "out.",
                ),
                Right(
                    "This score is no evidence that they are related",
                    "Chance explains the score. They may still be relatives too distant to detect.",
                ),
                Wrong(
                    "The shuffling went wrong",
                    "This is just what shuffles should show for a pair whose order of letters has nothing in common.",
                ),
            ],
        ),
    ]


def heuristics(book: Book) -> list[Question]:
    """BLAST and FASTA."""
    return [
        Choice(
            "What does lowering BLAST's word threshold do?",
            [
                Right(
                    "It finds more, and takes longer",
                    "More words make more seeds, and each seed has to be followed up.",
                ),
                Wrong(
                    "It finds less, and takes less time",
                    "That is what raising it does. Move the slider down, and watch the words listed.",
                ),
                Wrong(
                    "It raises the hits' scores",
                    "The threshold decides where BLAST looks. What an alignment scores is set by the matrix and the "
                    "gaps.",
                ),
            ],
        ),
        Choice(
            "Can a heuristic find an alignment that scores more than Smith-Waterman's, under the same rules?",
            [
                Wrong(
                    "Yes, with a low enough threshold",
                    "A lower threshold tries more of the matrix, but Smith-Waterman has tried all of it.",
                ),
                Wrong(
                    "Yes, because it leaves out the noise",
                    "Leaving cells out can only remove candidates, and never adds a better one.",
                ),
                Right(
                    "No: it can only equal it, or fall short",
                    "Smith-Waterman finds the best of all local alignments. The heuristic's is one of them.",
                ),
            ],
        ),
    ]
