"""Align two sequences, given as files or as letters."""

import argparse
import sys

from alignlab.core.messages import InputError, Note
from alignlab.scoring.presets import PRESETS
from app.cli.inputs import (
    add_scoring_options,
    errors_by_flag,
    file_or_letters,
    given,
    load_settings,
    print_notes,
    scoring_fields,
    terminal_progress,
)

NAME = "align"
_PASSED_ON = ("preset", "mode", "tie_break", "threshold", "start_penalty", "end_penalty", "band", "objective")


def register(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("x", metavar="X", help="a file, letters, or - for standard input")
    parser.add_argument("y", metavar="Y", nargs="?", help="the same; leave it out if X holds two records")
    parser.add_argument("--preset", choices=PRESETS)
    parser.add_argument("--mode", help="global (the default), local, overlap, …")
    parser.add_argument("--free-ends", metavar="LIST", help="for overlap: some of x_start,x_end,y_start,y_end")
    parser.add_argument("--threshold", type=float, metavar="T", help="for the repeat modes")
    parser.add_argument("--start-penalty", type=float, metavar="P", help="for penalised mode")
    parser.add_argument("--end-penalty", type=float, metavar="P")
    parser.add_argument("--band", type=int, metavar="WIDTH")
    parser.add_argument("--objective", help="max (the default), or min for costs")
    parser.add_argument("--tie-break", help="diagonal (the default), upmost or downmost")
    parser.add_argument("--max-alignments", type=int, default=1, metavar="N")
    parser.add_argument("--format", choices=["pair", "fasta", "json"], default="pair")
    parser.add_argument("--matrices", action="store_true", help="with JSON, include the matrices and pointers")
    add_scoring_options(parser)
    parser.set_defaults(run=run)


def _pair(options: argparse.Namespace, max_bytes: int, max_records: int, notes: list[Note]) -> list[str]:
    from alignlab.sequences.reader import read_records

    x = file_or_letters(options.x, "x", max_bytes, notes)
    if options.y is not None and (options.x, options.y) != ("-", "-"):
        return [x, file_or_letters(options.y, "y", max_bytes, notes)]
    records = read_records(x, "x", max_records, notes)
    if len(records) != 2:
        raise InputError("y", f"Give a second sequence, or one file with two records; this one has {len(records):,}.")
    return [f">{record.id} {record.description}\n{record.letters}" for record in records]


def run(options: argparse.Namespace) -> None:
    from alignlab.operations.align import plan_alignment, text_report
    from alignlab.operations.shared.align_request import AlignRequest

    settings, notes = load_settings(), list[Note]()
    with errors_by_flag("x", "y"):
        x, y = _pair(options, settings.max_unpacked_bytes, settings.max_records, notes)
        fields = scoring_fields(options, settings.max_unpacked_bytes, notes) | given(
            free_ends=options.free_ends and options.free_ends.split(","),
            **{name: getattr(options, name) for name in _PASSED_ON},
        )
        request = AlignRequest(x=x, y=y, max_alignments=options.max_alignments, matrices=options.matrices, **fields)
        reply = plan_alignment(request, settings).run(terminal_progress())
    reply.notes[:0] = notes
    if options.format == "json":
        sys.stdout.buffer.write(reply.to_json() + b"\n")
    else:
        print_notes(reply.notes)
        sys.stdout.buffer.write(text_report(reply, options.format).encode())
