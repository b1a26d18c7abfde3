"""Align two sequences, given as files or as letters."""

import argparse
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from alignlab.core.messages import InputError, Note
from alignlab.sequences.record import Record
from app.cli.inputs import errors_by_flag, file_or_letters, load_limits, print_notes, terminal_progress
from app.cli.rules import add_rule_options, given_keywords

if TYPE_CHECKING:
    from alignlab.operations.shared.limits import Limits

NAME = "align"


def register(parser: argparse.ArgumentParser) -> None:
    """Add this command's options."""
    parser.add_argument("x", metavar="X", help="a file, letters, or - for standard input")
    parser.add_argument("y", metavar="Y", nargs="?", help="the same; leave it out if X holds two records")
    add_rule_options(parser, default_kind="told from the letters")
    parser.add_argument("--tie-break", help="diagonal (the default), upmost, downmost or needle")
    parser.add_argument("--max-alignments", type=int, default=1, metavar="N", help="how many optimal ones to print")
    parser.add_argument(
        "--format", choices=["pair", "fasta", "json", "csv"], default="pair", help="csv is the matrices"
    )
    parser.add_argument("--matrices", action="store_true", help="with JSON, include the matrices and pointers")
    parser.set_defaults(run=run)


def _pair(options: argparse.Namespace, max_bytes: int, max_records: int, notes: list[Note]) -> Sequence[str | Record]:
    from alignlab.sequences.reader import read_records

    x = file_or_letters(options.x, "x", max_bytes, notes)
    if options.y is not None and (options.x, options.y) != ("-", "-"):
        return [x, file_or_letters(options.y, "y", max_bytes, notes)]
    records = read_records(x, "x", max_records, notes)
    if len(records) != 2:
        raise InputError("y", f"Give a second sequence, or one file with two records; this one has {len(records):,}.")
    return records


def _print_matrices(keywords: dict[str, Any], limits: "Limits", notes: list[Note]) -> None:
    from alignlab.operations.export import ExportRequest, plan_export
    from alignlab.operations.shared.keywords import build_request

    file = plan_export(build_request(ExportRequest, keywords | {"format": "csv"}), limits).run(terminal_progress())
    print_notes(notes + file.notes)
    sys.stdout.buffer.write(file.content.encode())


def run(options: argparse.Namespace) -> None:
    """Align, and print the report."""
    from alignlab.operations.align import plan_alignment, text_report
    from alignlab.operations.shared.align_request import AlignRequest
    from alignlab.operations.shared.keywords import build_request, keywords_of

    limits, notes = load_limits(), list[Note]()
    with errors_by_flag("x", "y"):
        x, y = _pair(options, limits.max_unpacked_bytes, limits.max_records, notes)
        keywords = given_keywords(options, keywords_of(AlignRequest), limits.max_unpacked_bytes, notes)
        if options.format == "csv":
            _print_matrices(keywords | {"x": x, "y": y}, limits, notes)
            return
        request = build_request(AlignRequest, keywords | {"x": x, "y": y})
        reply = plan_alignment(request, limits).run(terminal_progress())
    reply.notes[:0] = notes
    if options.format == "json":
        sys.stdout.buffer.write(reply.to_json() + b"\n")
    else:
        print_notes(reply.notes)
        sys.stdout.buffer.write(text_report(reply, options.format).encode())
