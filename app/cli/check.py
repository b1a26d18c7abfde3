"""Check an alignment program in any language, and explain the smallest pair that it gets wrong."""

import argparse
import sys

from alignlab.core.messages import Note
from app.cli.inputs import errors_by_flag, load_limits, print_notes
from app.cli.rules import add_rule_options, given_keywords

NAME = "check"
_FINDING_STATUS = 1
_MOST_SHRINKING_RUNS = 150  # fewer than for a function, since each starts a process


def register(parser: argparse.ArgumentParser) -> None:
    """Add this command's options."""
    parser.usage = "%(prog)s [options] -- COMMAND ..."
    parser.epilog = (
        "The program reads x and y as two lines of standard input, or from the arguments {x} and {y}, or from the "
        "files {fasta}, {x_fasta} and {y_fasta}. It prints a score, a matrix, two rows, or several of these. It runs "
        "with all your rights. Exit status: 0 if it passed, 1 for a finding, 2 for bad input."
    )
    parser.add_argument("command", metavar="COMMAND", nargs="*", help="the program and its arguments; no shell is used")
    parser.add_argument("--time-limit", type=float, default=5, metavar="S", help="seconds for one run; default: 5")
    parser.add_argument("--seed", type=int, metavar="N", help="default: 0")
    parser.add_argument("--pairs", type=int, metavar="N", help="seeded pairs, beside the edge cases; default: 120")
    parser.add_argument("--longest", type=int, metavar="N", help="cut the sequences to this many letters")
    parser.add_argument("--no-empty", dest="empty", action="store_false", help="leave out empty sequences")
    parser.add_argument("--base-url", metavar="URL", help="for the link; default: http://127.0.0.1:8000/")
    parser.add_argument("--format", choices=["text", "json"], default="text")
    add_rule_options(parser, default_kind="what suits the scores")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    """Check, print the report, and return the exit status."""
    from alignlab.operations.check_program import ProgramRequest, check_program, report_lines
    from alignlab.operations.shared.keywords import build_request, keywords_of
    from alignlab.teaching.programs.commands import CommandRunner

    notes: list[Note] = []
    with errors_by_flag("COMMAND"):
        keywords = given_keywords(options, keywords_of(ProgramRequest), load_limits().max_unpacked_bytes, notes)
        request = build_request(ProgramRequest, keywords)
        reply = check_program(request, CommandRunner(options.command, request.time_limit), _MOST_SHRINKING_RUNS)
    reply.notes[:0] = notes
    if options.format == "json":
        sys.stdout.buffer.write(reply.to_json() + b"\n")
    else:
        print_notes(reply.notes)
        sys.stdout.buffer.write("".join(f"{line}\n" for line in report_lines(reply)).encode())
    return 0 if reply.passed else _FINDING_STATUS
