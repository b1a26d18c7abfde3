"""Checking a student's program. Only the library and the command offer this: the server runs no one's code."""

from typing import Any

from pydantic import Field

from alignlab.core.exact import Number
from alignlab.core.jit import compiling
from alignlab.core.messages import InputError, Note, listed
from alignlab.operations.program_links import link_to, rule_parameters
from alignlab.operations.shared.posing import Posed, pose_records
from alignlab.operations.shared.problem_fields import ProblemInput
from alignlab.operations.shared.schema import Reply, Seed, SequenceInput
from alignlab.sequences.alphabet import USUAL_LETTERS
from alignlab.sequences.record import Record
from alignlab.teaching.programs import wording
from alignlab.teaching.programs.answers import Program
from alignlab.teaching.programs.checking import Outcomes, check
from alignlab.teaching.programs.covering import covering_pairs
from alignlab.teaching.programs.evidence import WrongCell, evidence_of
from alignlab.teaching.programs.pairs import pairs_to_try
from alignlab.teaching.programs.trials import Trials

_LETTERS = USUAL_LETTERS | {"text": "ABCDEF"}
_SECONDS_IN_A_DAY = 86_400
_SEEDED_PER_COVERING_PAIR = 2


class ProgramRequest(ProblemInput):
    """The rules that the program should follow, and how to try it. The check chooses x and y."""

    x: SequenceInput = ""
    y: SequenceInput = ""
    seed: Seed = 0
    pairs: int = Field(120, ge=0, le=10_000, description="How many seeded pairs join the edge cases.")
    longest: int | None = Field(None, ge=1, description="Sequences are cut to this many letters.")
    empty: bool = Field(True, description="Whether empty sequences are tried.")
    time_limit: float = Field(gt=0, le=_SECONDS_IN_A_DAY, description="Seconds for one run.")
    base_url: str = Field("http://127.0.0.1:8000/", description="Where AlignLab is served, for the link.")


class ProgramReply(Reply):
    """The verdict. The fields from `x` to `link` are None, or empty, for a program that passed."""

    passed: bool
    verdict: str
    x: str | None = None
    y: str | None = None
    finding: str | None = Field(None, description="What went wrong on that pair.")
    rule: str | None = Field(None, description="The mistaken rule, where exactly one fits.")
    rules: list[str] = Field(default_factory=list, description="All that fit.")
    advice: str | None = None
    first_wrong: WrongCell | None = None
    expected: Number | tuple[str, str] | None = None
    got: Number | tuple[str, str] | None = None
    link: str | None = None
    checked: list[str]
    unchecked: list[str]
    pairs: int = Field(description="How many were tried, before any shrinking.")
    calls: int
    seed: int
    notes: list[Note]


def report_lines(reply: ProgramReply) -> list[str]:
    """The reply as text, without its notes."""
    scope = [
        f"Checked: {listed(reply.checked)}." if reply.checked else "",
        f"Not checked: {listed(reply.unchecked)}." if reply.unchecked else "",
        f"Seed: {reply.seed}.",
    ]
    link = reply.link and f"See it at {reply.link}"
    return [line for line in (reply.verdict, reply.finding, reply.advice, link, " ".join(filter(None, scope))) if line]


def _posed(request: ProgramRequest) -> tuple[Posed, str]:
    """The rules, and letters that suit their scores."""
    scoring = (
        pose_records(request, Record(""), Record(""), []).problem.scoring if request.scoring or request.preset else None
    )
    letters = _LETTERS[request.kind or "dna"]
    if scoring and not scoring.match_mismatch:
        usual = _LETTERS[request.kind or scoring.kind] if scoring.kind != "text" else scoring.alphabet
        letters = "".join(a for a in usual if a.isalpha() and (a in scoring.alphabet or a in scoring.stand_ins))
    in_gaps = "".join(getattr(request.gap, "letter_scores", None) or ()).upper()
    if scoring is None or scoring.match_mismatch:
        letters = "".join(dict.fromkeys(letters + in_gaps))
    if not letters:
        raise InputError("scoring", "This matrix has none of the letters that the pairs could be made of.")
    return pose_records(request, Record(letters), Record(letters), []), letters


def _failure_fields(request: ProgramRequest, trials: Trials, found: Outcomes) -> dict[str, Any]:
    assert found.smallest
    (x, y), fault = found.smallest
    evidence, (rules, advice) = evidence_of(trials, (x, y), fault), wording.rules_and_advice(trials, found)
    parameters = {"x": x, "y": y} | rule_parameters(request, trials.rules) | evidence.parameters
    return {
        "x": x,
        "y": y,
        "finding": evidence.message,
        "rule": rules[0] if len(rules) == 1 else None,
        "rules": rules,
        "advice": advice or None,
        "first_wrong": evidence.cell,
        "expected": evidence.expected,
        "got": evidence.got,
        "link": link_to(request.base_url, evidence.page, parameters),
    }


def check_program(request: ProgramRequest, program: Program, most_shrinking_runs: int) -> ProgramReply:
    """The program already keeps to the time limit of the request."""
    posed, letters = _posed(request)
    trials = Trials(program, posed.problem.rules, request.empty)
    # The pairs are short, so compiling a kernel would take longer than the whole check.
    with compiling(False):
        covering = covering_pairs(trials, letters, request.pairs // _SEEDED_PER_COVERING_PAIR, request.longest)
        pairs = pairs_to_try(letters, request.seed, request.pairs, request.longest, covering.pairs)
        found = check(trials, pairs, letters, most_shrinking_runs)
        if not found.tried:
            raise InputError("band", "Under these rules none of the pairs has an alignment.")
        failure = _failure_fields(request, trials, found) if found.smallest else {}
        notes = wording.score_notes(trials, found.form)
        notes += wording.fault_notes(trials, found) if found.smallest else []
    unchecked = wording.unchecked_parts(trials, found.form)
    if covering.missed:
        unchecked.append(f"up to {covering.missed:,} of the substitution matrix's entries")
    if not request.empty:
        unchecked.append("empty sequences")
    return ProgramReply(
        passed=not found.smallest,
        verdict=wording.headline(found),
        checked=wording.checked_parts(found.form),
        unchecked=unchecked,
        pairs=len(found.tried),
        calls=len(trials.outcomes),
        seed=request.seed,
        notes=[*posed.notes, *wording.reading_notes(found), *notes],
        **failure,
    )
