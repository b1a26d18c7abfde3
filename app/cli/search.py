"""Search a library for the relatives of each query."""

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from alignlab.core.messages import Note, excerpt
from app.cli.inputs import (
    add_scoring_options,
    errors_by_flag,
    file_or_letters,
    given,
    is_file,
    load_settings,
    print_notes,
    read_file,
    scoring_fields,
    terminal_progress,
)

if TYPE_CHECKING:
    from alignlab.operations.search import SearchReply

NAME = "search"
_PASSED_ON = (
    "method",
    "program",
    "max_evalue",
    "max_hits",
    "mask",
    "adjust_composition",
    "word_size",
    "threshold",
    "two_hit",
    "ktup",
)
# No one else is waiting for this machine.
_NO_LIMIT = 1 << 33


def register(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "query", metavar="QUERY", help="a file of one or more records, letters, or - for standard input"
    )
    parser.add_argument("database", metavar="DATABASE", help="a file, or a built-in library: proteins or dna")
    parser.add_argument("--method", help="blast (the default), fasta or exact")
    parser.add_argument(
        "--program", help="blastp, blastn, blastx, tblastn or tblastx; by default, told from the letters"
    )
    parser.add_argument("--max-evalue", "--evalue", type=float, metavar="E", help="default: 10")
    parser.add_argument("--max-hits", type=int, metavar="N", help="default: 50")
    parser.add_argument("--mask", action="store_true", help="hide the query's low-complexity stretches")
    parser.add_argument("--adjust-composition", action="store_true", help="correct E-values for biased letters")
    parser.add_argument("--word-size", type=int)
    parser.add_argument("--threshold", type=float, metavar="T", help="of neighbourhood words")
    parser.add_argument("--two-hit", action=argparse.BooleanOptionalAction)
    parser.add_argument("--ktup", type=int)
    parser.add_argument(
        "--format", choices=["text", "tabular", "json"], default="text", help="JSON is one line a query"
    )
    add_scoring_options(parser)
    parser.set_defaults(run=run)


def _text(reply: "SearchReply") -> str:
    lines = [f"Query: {reply.query_id}, {reply.query_length:,} letters", reply.verdict, reply.parameters.origin, ""]
    lines += [
        f"{excerpt(f'{hit.id} {hit.description}', 64):<66}{hit.bit_score:>7.1f}  {hit.evalue:.2g}" for hit in reply.hits
    ]
    for hit, alignments in zip(reply.hits, reply.pairwise, strict=True):
        lines += ["", f">{hit.id} {hit.description}", f"Length={hit.length}", "", alignments]
    return "\n".join([*lines, "", ""])


def run(options: argparse.Namespace) -> None:
    from alignlab.operations.search import plan_search
    from alignlab.operations.shared.searches import SearchInput
    from alignlab.sequences.reader import read_records

    limits = dict.fromkeys(("max_job_seconds", "max_records"), _NO_LIMIT)
    settings, notes = load_settings().model_copy(update=limits), list[Note]()
    with errors_by_flag("query", "database", "library"):
        fields = scoring_fields(options, _NO_LIMIT, notes) | given(
            **{name: getattr(options, name) for name in _PASSED_ON}
        )
        if is_file(options.database) or Path(options.database).suffix:
            fields["library"] = read_file(options.database, "database", _NO_LIMIT, notes)
        else:
            fields["database"] = options.database
        for query in read_records(file_or_letters(options.query, "query", _NO_LIMIT, notes), "query", _NO_LIMIT, notes):
            request = SearchInput(query=f">{query.id}\n{query.letters}", **fields)
            reply = plan_search(request, settings).run(terminal_progress())
            reply.notes[:0], notes = notes, []
            if options.format == "json":
                sys.stdout.buffer.write(reply.to_json() + b"\n")
            else:
                print_notes(reply.notes)
                sys.stdout.buffer.write((reply.tabular if options.format == "tabular" else _text(reply)).encode())
