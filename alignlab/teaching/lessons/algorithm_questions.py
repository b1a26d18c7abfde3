"""The questions of the lessons on finding the best alignment."""

from alignlab.teaching.lessons import facts
from alignlab.teaching.lessons.book import Book
from alignlab.teaching.lessons.examples import EXAMPLES
from alignlab.teaching.lessons.questions import Choice, Question, Right, Slip, Sum, Wrong


def why(book: Book) -> list[Question]:
    """Sliding gaps by hand."""
    counted = EXAMPLES["four_letters"].but(mismatch=0, open=0)
    scored, rows = EXAMPLES["trade_off"], ("GAT-CA", "GCTTCA")
    cheap = scored.but(open=1)
    return [
        Sum(
            f"What is the largest number of matches that {counted.x} and {counted.y} can make?",
            answer=counted.score,
            why="One gap lets every letter of the shorter sequence find its partner.",
            clue="In the first figure, push the G of the lower row one place to the right, and count again.",
            slips=[
                Slip(
                    len(counted.x),
                    f"A match needs a letter from each sequence, and {counted.y} has too few for that many.",
                )
            ],
        ),
        Sum(
            f"Under the example's rules, what does {rows[0]} over {rows[1]} score?",
            answer=scored.score_of(*rows),
            why="There are four matches, one mismatch and one column with a gap.",
            clue="Write one row above the other. Score each of the six columns, and add them up.",
            slips=[
                Slip(
                    scored.but(mismatch=0, open=0).score_of(*rows),
                    "That counts the matches alone. The mismatch and the gap lose points.",
                ),
                Slip(
                    scored.but(open=0).score_of(*rows),
                    "That leaves out the column with the gap, which loses points too.",
                ),
                Slip(
                    cheap.score_of(*rows),
                    f"Check the two columns that lose points. The mismatch loses 1 and the gap {scored.open}.",
                ),
            ],
        ),
        Sum(
            f"If each gap letter loses only {cheap.open} point, what is the best score for {cheap.x} and {cheap.y}?",
            answer=cheap.score,
            why="The two gaps lose 2, but they gain a match and remove two mismatches, which is worth 3.",
            clue="Move the second figure's slider, and then try one gap in each row.",
            slips=[Slip(scored.score, "That is the score with no gaps. Now that gaps are cheap, try one in each row.")],
        ),
    ]


def dot_plots(book: Book) -> list[Question]:
    """Reading a dot plot."""
    return [
        Choice(
            f"A diagonal line breaks off, and carries on further {book.x.onwards}. What happened?",
            [
                Wrong(
                    "A stretch was turned round",
                    "That would draw a line that slopes the other way, and the first line would carry on with no "
                    "shift.",
                ),
                Right("x has letters that y lacks", f"Moving {book.x.onwards} uses up letters of x and none of y."),
                Wrong(
                    "y has letters that x lacks",
                    f"y runs {book.y.runs}, so its extra letters would shift the line {book.y.onwards}.",
                ),
            ],
        ),
        Choice(
            "Why does a longer window remove the scattered dots, and keep the lines?",
            [
                Wrong(
                    "It compares fewer positions",
                    "Nearly every position is still compared, but together with its neighbours.",
                ),
                Right(
                    "Chance rarely makes many letters agree in a row",
                    "One DNA letter agrees by chance one time in four, but most of a long window almost never does.",
                ),
                Wrong(
                    "It allows gaps",
                    "A window lies along one diagonal, and has no gaps. Slide it up from 1, and watch which dots go "
                    "first.",
                ),
            ],
        ),
    ]


def counting(book: Book) -> list[Question]:
    """Counting paths."""
    pair = EXAMPLES["mergers"]
    n, m = len(pair.x), len(pair.y)
    return [
        Sum(
            "How many paths align two letters with two letters?",
            answer=facts.paths(2, 2),
            why="Each cell is the sum of its three neighbours.",
            clue="In the table of counts, look at the cell with i = 2 and j = 2.",
            slips=[
                Slip(facts.mergers(2, 2), "That leaves out the diagonal steps. Add all three neighbours."),
                Slip(facts.paths(1, 1), "That is one letter against one. The table starts at i = 0 and j = 0."),
            ],
        ),
        Sum(
            f"In how many ways can {pair.x} and {pair.y} be merged into one sequence, each keeping its order?",
            answer=facts.mergers(n, m),
            why=f"Choose which {m} of the {n + m} places take the letters of {pair.y}. The rest is then fixed.",
            clue="Step through the mergers in the last figure, or read its last cell.",
            slips=[
                Slip(
                    facts.paths(n, m),
                    "That is the number of paths, which include diagonal steps. A merger takes one letter at a time.",
                )
            ],
        ),
    ]


def recursion(book: Book) -> list[Question]:
    """From recursion to a table."""
    example = EXAMPLES["four_letters"].but(book=book)
    return [
        Sum(
            f"What is `{example.cell(2, 1)}`, the best score for {example.x[:2]} against {example.y[:1]}?",
            answer=example.value(2, 1),
            why="A is paired with A, and C stands against a gap.",
            clue="Set the first figure to i = 2 and j = 1, and take the highest of the three totals.",
            slips=[
                Slip(
                    example.value(1, 0) + example.pair_score("C", "A"),
                    "That is the ending that pairs C with A. Another ending scores higher.",
                ),
                Slip(example.value(1, 1), "That is A against A alone. The C has to go somewhere too."),
            ],
        ),
        Sum(
            f"To find `{example.cell(2, 2)}` without remembering, how many questions are asked, counting the first?",
            answer=facts.calls(2, 2),
            why="Yet only nine of them are different. The rest is repeated work.",
            clue="Choose that cell above the tree, leave the box unticked, and count every node.",
            slips=[
                Slip(3 * 3, "That is the number of different questions. Without a memory, some are asked again."),
                Slip(
                    facts.paths(2, 2), "That counts only the tips of the tree. The nodes on the way are questions too."
                ),
                Slip(facts.calls(2, 2) - 1, "Nearly: count the first question too."),
            ],
        ),
    ]


def global_alignment(book: Book) -> list[Question]:
    """Needleman-Wunsch."""
    dna, protein = (EXAMPLES[name].but(book=book) for name in ("global", "textbook"))
    border = protein.value(4, 0)
    return [
        Sum(
            f"In the protein example, what is `{protein.cell(4, 0)}`?",
            answer=border,
            why=f"Four letters of x stand against gaps, and each loses {protein.open}.",
            clue=f"This cell is in the {book.x.border}: the first four letters of x against none of y.",
            slips=[
                Slip(-border, "The size is right, but gaps lower the score."),
                Slip(0, "In a global alignment the letters at the start cannot be skipped for free."),
                Slip(protein.value(3, 0), "That is the cell for three letters. The border starts at i = 0."),
                Slip(dna.value(4, 0), "That would be four gap letters in the DNA example. Here each one loses more."),
            ],
        ),
        Sum(
            "How many optimal alignments does the protein example have?",
            answer=protein.count,
            why="Each tie on the way back splits the path.",
            clue="Step through them with the arrows below the last figure.",
            slips=[Slip(1, "One path has a solid outline, but the dashed cells lie on others that score the same.")],
        ),
        Sum(
            f"Fill in the DNA example's matrix. What is `{dna.cell(5, 3)}`?",
            answer=dna.value(5, 3),
            why=f"The cell {book.x.back} holds {dna.value(4, 3)}, less {dna.open} for a gap. That is the highest.",
            clue="Work out its three candidates and keep the highest, or fill the figure and choose the cell.",
            slips=[
                Slip(
                    dna.value(4, 3),
                    "That is a neighbour's own value. Add the score of the last column to each neighbour first.",
                ),
                Slip(dna.value(4, 2) + dna.mismatch, "That is the diagonal candidate. Another one is higher."),
            ],
        ),
        Choice(
            "In a traceback, which neighbour comes next?",
            [
                Wrong(
                    "The one with the highest value",
                    "A high neighbour can still lose, once the gap or the mismatch is charged. The arrow records the "
                    "winner.",
                ),
                Right(
                    "The one that the cell's arrow points to",
                    "The arrow records which candidate gave the cell its value.",
                ),
                Wrong(
                    "The diagonal one, if there is one",
                    "Then no gap could appear inside the alignment. The diagonal is only one of three candidates.",
                ),
            ],
        ),
    ]


def local_alignment(book: Book) -> list[Question]:
    """Smith-Waterman."""
    example = EXAMPLES["local"]
    return [
        Choice(
            "Where does a local traceback begin?",
            [
                Wrong(
                    "In the bottom right corner",
                    "That is the rule for global alignment, which must use every letter. A local one may end anywhere.",
                ),
                Right("In the highest cell", "The alignment may end anywhere, so it ends where the score peaks."),
                Wrong(
                    "In the first cell that holds 0",
                    "That is where the traceback stops. It runs backwards, from the alignment's end.",
                ),
            ],
        ),
        Sum(
            f"What is the best local score for {example.x} and {example.y}?",
            answer=example.score,
            why="The shared stretch matches throughout, and its surroundings would only lower the score.",
            clue="Look for the highest value anywhere in the local matrix.",
            slips=[
                Slip(example.but(mode="global").score, "That is the global score, which pays for the unrelated ends."),
                Slip(
                    example.value(len(example.x), len(example.y)),
                    "That is the last cell. The best local score can be anywhere.",
                ),
            ],
        ),
    ]


def boundaries(book: Book) -> list[Question]:
    """Overlaps and repeats."""
    reads = EXAMPLES["reads"].but(book=book)
    repeats = EXAMPLES["textbook"].but(mode="repeats", threshold=25)
    return [
        Sum(
            f"What is the total for repeats when T is raised to {repeats.threshold}?",
            answer=repeats.score,
            why="Only the stronger copy still scores more than T, and it pays T.",
            clue="Move the last figure's slider, and read the score above the matrix.",
            slips=[
                Slip(repeats.score + repeats.threshold, "That is the copy's own score. Each copy also pays T."),
                Slip(repeats.but(threshold=20).score, "That is the total before T is raised. Move the slider."),
            ],
        ),
        Sum(
            f"In the overlap matrix of the two reads, what is `{reads.cell(3, 0)}`?",
            answer=reads.value(3, 0),
            why="Letters that hang over the start cost nothing.",
            clue=f"Switch the first figure to Overlap, and look at the {book.x.border}.",
            slips=[
                Slip(
                    reads.but(mode="global").value(3, 0),
                    "That is the global matrix, which charges for letters that hang over.",
                )
            ],
        ),
    ]


def affine(book: Book) -> list[Question]:
    """Affine gaps."""
    rules = EXAMPLES["globin_rules"].but(book=book)
    small = EXAMPLES["affine"].but(book=book)
    cost = rules.gap_cost(5)
    return [
        Sum(
            f"{rules.formulas.gap_rule_in_letters} How many points does a gap of five letters lose?",
            answer=cost,
            why=f"The first letter loses {rules.gap_cost(1)} in all, and each of the other four {rules.extend}.",
            clue="Put 5 in place of the gap's length, and work the formula out.",
            slips=[
                Slip(-cost, "That is its score. The question asks for the points lost, so leave out the sign."),
                Slip(
                    rules.gap_cost(6),
                    "That has one extension too many. See what the formula multiplies the extension by.",
                ),
                Slip(
                    rules.gap_cost(4),
                    "That has one extension too few. See what the formula multiplies the extension by.",
                ),
                Slip(5 * rules.gap_cost(1), "That pays for opening five times. A gap is opened once."),
            ],
        ),
        Choice(
            f"Why is `{small.cell(0, 1, 1)}` equal to −∞?",
            [
                Wrong(
                    "The cell has not been filled yet",
                    "It stays −∞ when the matrices are full. Ask what an alignment in this matrix must end with.",
                ),
                Wrong(
                    "Its alignment has a very long gap",
                    "Even a long gap has a finite cost, and only one letter is involved here.",
                ),
                Right(
                    "No alignment of those letters can end that way",
                    "It would end with a letter of x against a gap, but with i = 0 there is no letter of x.",
                ),
            ],
        ),
    ]


def linear_space(book: Book) -> list[Question]:
    """Halving the matrix."""
    example = EXAMPLES["textbook"]
    middle, crossing = facts.first_crossing(example)
    return [
        Sum(
            f"At which j does the example's path cross the {book.x.line} i = {middle}?",
            answer=crossing,
            why="It is the value of c that reaches the last cell.",
            clue="Step the first figure on until its first pass reaches the last cell, and read c there.",
            slips=[Slip(example.score, "That is f, the score in the last cell. The crossing is the number marked c.")],
        ),
        Choice(
            "Compared with filling the whole matrix once, about how many cells do these methods compute for a long "
            "pair?",
            [
                Wrong("Half as many", "They save memory, not time. The first pass alone computes every cell."),
                Right("Twice as many", "The whole, then a half, then a quarter, and so on: that adds up to two."),
                Wrong(
                    "n times as many",
                    "Only the first round covers the whole matrix. Each later one covers about half of the one before.",
                ),
            ],
        ),
    ]
