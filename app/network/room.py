"""The addresses at which a server can be reached, with the one that a room's phones most likely reach first."""

import socket
from ipaddress import ip_address, ip_network
from typing import NamedTuple

from app.network.adapters import Adapter, Kind, adapters
from app.network.routing import default_routes

# A server on :: may take no IPv4 connections, so each is offered in its own family alone.
_EVERYWHERE = {"0.0.0.0": socket.AF_INET, "::": socket.AF_INET6}
# On a network with only IPv6, as some hotspots are, a computer gives itself one of these, which nobody else can reach.
_TRANSLATED = ip_network("192.0.0.0/29")
_SHARING_COMPUTERS = ("192.168.137.1", "10.42.0.1")  # their own hotspots, under Windows and NetworkManager


class RoomAddress(NamedTuple):
    """One of the server's addresses."""

    address: str
    adapter: str


def is_loopback(host: str) -> bool:
    """Whether this name or address means, to any computer, that computer itself."""
    try:
        address = ip_address(host)
    except ValueError:
        return host.lower().rpartition(".")[2] == "localhost"
    return (getattr(address, "ipv4_mapped", None) or address).is_loopback or address.is_unspecified


def bracketed(host: str) -> str:
    """As a link writes it."""
    return f"[{host}]" if ":" in host else host


def _is_reachable(text: str, family: socket.AddressFamily) -> bool:
    address = ip_address(text)
    is_in_family = (address.version == 6) == (family == socket.AF_INET6)
    return is_in_family and not (address.is_loopback or address.is_link_local or address in _TRANSLATED)


def _is_on_hotspot(adapter: Adapter) -> bool:
    return any(
        address in _SHARING_COMPUTERS or (address.startswith("172.20.10.") and mask == "255.255.255.240")  # an iPhone's
        for address, mask in adapter.netmasks.items()
    )


def _rank(adapter: Adapter, routes: list[str]) -> tuple[int, int]:
    place = next((k for k, owner in enumerate(routes) if owner in (adapter.name, *adapter.netmasks)), None)
    # A VPN may own the default route, and yet the room is never on it.
    if adapter.kind is Kind.VPN:
        return 3, 0
    # A hotspot is there for the class, even if a cable carries the default route.
    if adapter.kind is not Kind.VIRTUAL and _is_on_hotspot(adapter):
        return 0, 0
    # A virtual adapter with a default route is a bridge to the real network.
    if place is not None:
        return 1, place
    return {Kind.WIFI: (2, 0), Kind.OTHER: (2, 1), Kind.VIRTUAL: (4, 0)}[adapter.kind]


def room_addresses(listening_on: str) -> list[RoomAddress]:
    """Best first. Empty if the server listens only to this computer, or this computer is on no network."""
    if listening_on not in _EVERYWHERE:
        return [] if is_loopback(listening_on) else [RoomAddress(listening_on, "Network")]
    family = _EVERYWHERE[listening_on]
    routes = default_routes(family)
    return [
        RoomAddress(address, adapter.label)
        for adapter in sorted(adapters(), key=lambda adapter: _rank(adapter, routes))
        for address in adapter.netmasks
        if _is_reachable(address, family)
    ]
