"""Serve the application and open it in the browser."""

import argparse
import errno
import json
import os
import socket
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

from alignlab.core.messages import InputError
from app.cli.inputs import load_settings

NAME = "serve"
_BROWSER_PATIENCE_SECONDS = 30


def register(parser: argparse.ArgumentParser) -> None:
    """Add this command's options."""
    parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 serves the whole network (default: %(default)s)")
    parser.add_argument("--port", type=int, default=8000, help="default: %(default)s")
    parser.add_argument("--workers", type=int, default=1, help="processes (default: %(default)s)")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument(
        "--database", action="append", default=[], metavar="FILE", help="offer it for searching; may be repeated"
    )
    parser.set_defaults(run=run)


def _check_address(host: str, port: int) -> None:
    if not 0 < port < 65536:
        raise InputError("--port", "A port is a number from 1 to 65535.")
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            message = f"Port {port} is already in use, perhaps by another AlignLab. Try --port {port + 1}."
            raise InputError("--port", message) from None
        # Windows reserves ranges of ports for Hyper-V and WSL, and has its own number for the refusal.
        if error.errno in (errno.EACCES, getattr(errno, "WSAEACCES", errno.EACCES)):
            other = 8000 if port != 8000 else 18000
            raise InputError("--port", f"This system does not allow port {port}. Try --port {other}.") from None
        raise InputError("--host", f"Cannot listen on {host}, port {port}: {error.strerror}.") from None


def _open_when_listening(host: str, port: int, url: str) -> None:
    import webbrowser

    deadline = time.monotonic() + _BROWSER_PATIENCE_SECONDS
    while time.monotonic() < deadline:
        with suppress(OSError), socket.create_connection((host, port), timeout=1):
            break
        time.sleep(0.1)
    webbrowser.open(url)


def _check_databases(paths: list[Path]) -> None:
    if paths:
        from alignlab.databases.library import database_sources, load_database

        for source in database_sources(paths).values():
            load_database(source)


def quick_app() -> object:
    """The worker starts first, so that the two processes do their slow imports side by side."""
    from app.web.worker import Worker

    worker = Worker("app.web.warmup")
    from app.main import create_app

    return create_app(worker=worker)


def _print_room_addresses(listening_on: str, port: int) -> None:
    from app.network.room import bracketed, room_addresses

    found = [f"http://{bracketed(address)}:{port}/ on {adapter}" for address, adapter in room_addresses(listening_on)]
    lines = [f"Others in the room can open {found[0]}" if found else "This computer is on no network yet."]
    lines += [f"  or else {other}" for other in found[1:]]
    # An adapter's name may have letters that a redirected output cannot encode.
    encoding = sys.stdout.encoding or "utf-8"
    print("\n".join(lines).encode(encoding, "replace").decode(encoding), flush=True)


def run(options: argparse.Namespace) -> None:
    """Check the address and the databases, and serve until stopped."""
    import uvicorn

    if options.workers < 1:
        raise InputError("--workers", "At least one worker is needed.")
    _check_address(options.host, options.port)
    # Workers are new processes, and read their settings from the environment.
    os.environ["ALIGNLAB_HOST"] = options.host
    if options.database:
        os.environ["ALIGNLAB_DATABASES"] = json.dumps([str(Path(name).absolute()) for name in options.database])
    _check_databases(load_settings().databases)
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(options.host, options.host)
    url = f"http://{f'[{host}]' if ':' in host else host}:{options.port}/"
    print(f"AlignLab is at {url} (Ctrl+C stops it)", flush=True)
    if host != options.host:
        _print_room_addresses(options.host, options.port)
    if not options.no_browser:
        threading.Thread(target=_open_when_listening, args=(host, options.port, url + "?play=1"), daemon=True).start()
    uvicorn.run(
        f"{__name__}:quick_app",
        factory=True,
        host=options.host,
        port=options.port,
        workers=options.workers,
        log_level="warning",
        timeout_graceful_shutdown=2,
    )
