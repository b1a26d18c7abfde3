"""A link as a QR code, with an address that others on the network can reach."""

import ipaddress
import socket
from urllib.parse import urlsplit

import psutil
import segno
from fastapi import Request
from pydantic import Field

from alignlab.core.messages import InputError, Note
from alignlab.operations.shared.schema import Input, Reply, example
from app.web.bodies import api_router

router = api_router("Teaching")

_THIS_COMPUTER = ("localhost", "127.0.0.1", "::1", "0.0.0.0")
# Denser codes than this cannot be scanned across a room.
_LONGEST_CODED = 1200


class ShareRequest(Input):
    """A link to share."""

    model_config = example({"link": "http://127.0.0.1:8000/?x=HEAGAWGHEE&y=PAWHEAE"})

    link: str = Field(max_length=1_000_000)


class ShareReply(Reply):
    """The link as others can open it, and its QR code."""

    link: str
    qr_code: str | None = Field(description="An SVG image, as a data: address.")
    notes: list[Note]


def _network_address(listening_on: str) -> str | None:
    if listening_on not in ("0.0.0.0", "::"):
        return None if listening_on in _THIS_COMPUTER else listening_on
    states = psutil.net_if_stats()
    addresses = [
        ipaddress.ip_address(entry.address)
        for name, entries in psutil.net_if_addrs().items()
        for entry in entries
        if entry.family == socket.AF_INET and name in states and states[name].isup
    ]
    usable = [str(address) for address in addresses if not (address.is_loopback or address.is_link_local)]
    # Container bridges usually take 172.x, and a classroom's network rarely does.
    return min(usable, key=lambda address: address.startswith("172."), default=None)


@router.post("/share")
def share(body: ShareRequest, request: Request) -> ShareReply:
    """A QR code of a link. An address that means this computer is replaced by its address on the network."""
    try:
        parts = urlsplit(body.link)
        port = f":{parts.port}" if parts.port else ""
    except ValueError:
        raise InputError("link", "This is not a web address.") from None
    notes = []
    if parts.hostname in _THIS_COMPUTER:
        if address := _network_address(request.app.state.settings.host):
            parts = parts._replace(netloc=(f"[{address}]" if ":" in address else address) + port)
        else:
            message = (
                "Only this computer can open the link. To serve a room, join a network and start with --host 0.0.0.0."
            )
            notes.append(Note("local_only", message))
    link = parts.geturl()
    if len(link.encode()) > _LONGEST_CODED:
        return ShareReply(
            link=link, qr_code=None, notes=[*notes, Note("too_long", "This link is too long for a QR code.")]
        )
    return ShareReply(
        link=link, qr_code=segno.make_qr(link, error="l").svg_data_uri(light="#fff", scale=4), notes=notes
    )
