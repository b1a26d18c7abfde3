"""The `alignlab` command. Its modules import the engine late, so that --help answers at once."""

import argparse
import atexit
import errno
import gc
import io
import os
import sys

from alignlab import __version__
from alignlab.core.messages import InputError
from app.cli import align, check, multiple, search, serve

_ALLOCATIONS_BETWEEN_COLLECTIONS = 200_000


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="alignlab", description="Learn, teach and check sequence alignment.")
    parser.add_argument("--version", action="version", version=f"alignlab {__version__}")
    commands = parser.add_subparsers(title="commands", required=True)
    for command in (serve, align, multiple, search, check):
        command.register(commands.add_parser(command.NAME, help=command.__doc__, description=command.__doc__))
    return parser


def _shorten_start_up() -> None:
    """For a short pair, the imports are nearly all of the command's time."""
    # The matrices given to BLAS are tiny, and its idle threads would spin on the kernels' cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Pydantic would otherwise read the metadata of every installed package.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    # Imports make many objects and no garbage, so collections among them, and at exit, find nothing.
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)


def _tolerate_any_encoding() -> None:
    """Reports are written as UTF-8, but help goes out in the locale's encoding, which may lack some of its signs."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")


def _is_closed_pipe(error: OSError) -> bool:
    """Windows reports one as an invalid argument."""
    is_windows_way = sys.platform == "win32" and error.errno == errno.EINVAL and error.filename is None
    return is_windows_way or isinstance(error, BrokenPipeError)


def main(arguments: list[str] | None = None) -> int:
    """Run the command with these words, or with those of the command line. Returns the exit status."""
    if arguments is None:
        _shorten_start_up()
        _tolerate_any_encoding()
    words = sys.argv[1:] if arguments is None else arguments
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help", "--version")):
        words = [serve.NAME, *words]
    options = _parser().parse_args(words)
    try:
        return options.run(options) or 0
    except InputError as error:
        print(f"alignlab: {error}", file=sys.stderr)
        return 2
    except OSError as error:
        if not _is_closed_pipe(error):
            raise
        # The reader, such as head, has seen enough. Without this, Python complains again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 130
    return 0
