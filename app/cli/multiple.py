"""Align several sequences with one another."""

import argparse
import sys

from alignlab.core.messages import Note
from app.cli.inputs import errors_by_flag, file_or_letters, load_limits, print_notes, terminal_progress
from app.cli.rules import add_scoring_options, given_keywords

NAME = "multiple"
_FILE_FORMATS = ("fasta", "clustal", "stockholm", "newick")


def register(parser: argparse.ArgumentParser) -> None:
    """Add this command's options."""
    parser.add_argument(
        "sources", nargs="+", metavar="SEQUENCES", help="files of one or more records, letters, or - for standard input"
    )
    parser.add_argument(
        "--method", help="progressive (the default); exact, for up to three; or given, to score aligned rows"
    )
    parser.add_argument("--tree", help="the guide tree: upgma (the default) or nj")
    parser.add_argument("--refinements", type=int, metavar="ROUNDS", help="default: 2")
    parser.add_argument("--kind", help="dna, rna, protein or text; by default, told from the letters")
    parser.add_argument("--format", choices=["text", *_FILE_FORMATS, "json"], default="text")
    add_scoring_options(parser, ("open", "extend", "extend_first"))
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    """Align the sequences of all the arguments together, and print the result."""
    from alignlab.core.exact import UNLIMITED
    from alignlab.operations.multiple import MultipleRequest, multiple_report, plan_multiple
    from alignlab.operations.shared.keywords import build_request, keywords_of
    from alignlab.sequences.families import read_family

    # No one else is waiting for this machine.
    limits = load_limits().model_copy(update={"max_job_seconds": UNLIMITED})
    notes: list[Note] = []
    with errors_by_flag("sequences"):
        keywords = given_keywords(options, keywords_of(MultipleRequest), UNLIMITED, notes)
        texts = [file_or_letters(source, "sequences", UNLIMITED, notes) for source in options.sources]
        keep_gaps = options.method == "given"
        records = [record for text in texts for record in read_family(text, "sequences", UNLIMITED, notes, keep_gaps)]
        formats = [options.format] if options.format in _FILE_FORMATS else []
        request = build_request(MultipleRequest, keywords | {"sequences": records, "formats": formats})
        reply = plan_multiple(request, limits).run(terminal_progress())
    reply.notes = list(dict.fromkeys(notes + reply.notes))
    if options.format == "json":
        sys.stdout.buffer.write(reply.to_json() + b"\n")
    else:
        print_notes(reply.notes)
        sys.stdout.buffer.write((reply.files[options.format] if formats else multiple_report(reply)).encode())
