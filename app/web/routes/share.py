"""A link as a QR code, with an address that others on the network can reach."""

from urllib.parse import urlsplit

import segno
from fastapi import Request
from pydantic import Field

from alignlab.core.messages import InputError, Note, excerpt
from alignlab.operations.shared.schema import Input, Reply, example
from app.network.room import bracketed, is_loopback, room_addresses
from app.web.bodies import api_router

router = api_router("Teaching")

# Denser codes than this cannot be scanned across a room.
_LONGEST_CODED = 1200
_PROXY_HEADERS = ("forwarded", "x-forwarded-for", "x-real-ip", "via")
_LOCAL_ONLY = Note(
    "local_only",
    "Only this computer can open the link. To let others on your network open it, stop AlignLab and run the command "
    "that started it again, with --host 0.0.0.0 at its end.",
)
_NO_NETWORK = Note(
    "local_only",
    "Only this computer can open the link, since it has no IPv4 address on a network. Join one, such as a phone's "
    "hotspot. If the network has only IPv6, start with --host ::.",
)


class ShareRequest(Input):
    """A link to share."""

    model_config = example({"link": "http://127.0.0.1:8000/?x=HEAGAWGHEE&y=PAWHEAE"})

    link: str = Field(max_length=1_000_000)
    address: str | None = Field(
        None,
        max_length=255,
        description="One of a reply's `addresses`, in place of the first. A link to another computer stays as it is.",
        examples=[None],
    )


class NetworkAddress(Reply):
    """An address at which the server listens."""

    address: str = Field(examples=["172.20.10.2"])
    adapter: str = Field(description="Its name, for people to read.", examples=["Wi-Fi"])


class ShareReply(Reply):
    """The link as others can open it, and its QR code."""

    link: str
    qr_code: str | None = Field(description="An SVG image, as a data: address.")
    notes: list[Note]
    address: str | None = Field(
        description="The link's host. Null if it has none, or only this computer can open it.", examples=["172.20.10.2"]
    )
    addresses: list[NetworkAddress] = Field(
        description="Those that the link could have, with the likeliest to reach a room first. "
        "Empty unless the link leads to the server's computer, and the client runs on it too."
    )


def _is_from_this_computer(request: Request) -> bool:
    """A proxy on this computer also connects from it, on behalf of anyone."""
    if request.client is None or any(name in request.headers for name in _PROXY_HEADERS):
        return False
    own_end, _ = request.scope.get("server") or (None, None)
    return is_loopback(request.client.host) or request.client.host == own_end


@router.post("/share")
def share(body: ShareRequest, request: Request) -> ShareReply:
    """A QR code of a link. An address that means this computer is replaced by its address on the network."""
    try:
        parts = urlsplit(body.link)
        host, port = parts.hostname or "", f":{parts.port}" if parts.port else ""
    except ValueError:
        raise InputError("link", "This is not a web address.") from None
    listening_on, is_local = request.app.state.settings.host, _is_from_this_computer(request)
    # A student's link needs no look at the adapters.
    offered = room_addresses(listening_on) if is_local or is_loopback(host) or body.address is not None else []
    own = [entry.address for entry in offered]
    if body.address is not None and body.address not in own:
        message = f"This server is not at “{excerpt(body.address)}” on any network. Leave it out, for the best address."
        raise InputError("address", message)

    leads_here = is_loopback(host) or host in own
    if leads_here and own:
        host = body.address or (host if host in own else own[0])
        parts = parts._replace(netloc=bracketed(host) + port)
    link = parts.geturl()
    notes = [_NO_NETWORK if listening_on == "0.0.0.0" else _LOCAL_ONLY] if is_loopback(host) else []
    is_too_long = len(link.encode()) > _LONGEST_CODED
    if is_too_long:
        notes.append(Note("too_long", "This link is too long for a QR code."))
    return ShareReply(
        link=link,
        qr_code=None if is_too_long else segno.make_qr(link, error="l").svg_data_uri(light="#fff", scale=4),
        notes=notes,
        address=host if host and not is_loopback(host) else None,
        addresses=[NetworkAddress.model_validate(entry) for entry in offered] if is_local and leads_here else [],
    )
