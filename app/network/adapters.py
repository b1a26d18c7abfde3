"""This computer's network adapters: their addresses, what kind each is, and what a teacher would call it."""

import platform
import re
import socket
from dataclasses import dataclass
from enum import Enum

import psutil

from app.network import system


class Kind(Enum):
    """The value is how a label begins."""

    WIFI = "Wi-Fi"
    OTHER = ""
    VPN = "VPN"
    VIRTUAL = "Virtual"  # a network of virtual machines or containers


# An adapter is of the first kind whose pattern its name or its hardware address starts with. Windows calls most VPNs
# and VirtualBox “Ethernet 2” or the like, and only the maker's part of the hardware address gives them away.
_NAMES = {
    Kind.VPN: r"u?tun|tap|ppp|wg|ipsec|cscotun|gpd|zt|feth|.*(vpn|wireguard|tailscale|zerotier|nordlynx|hamachi)",
    Kind.VIRTUAL: r"docker|br-|bridge1\d\d|virbr|veth|vbox|vmnet|vnic|lx[cd]br|cni|flannel|podman|virtualbox|vmware",
    Kind.WIFI: r"wl|wi-?fi",
}
_HARDWARE = {
    Kind.VPN: ("00:05:9a:3c", "02:50:41", "00:09:0f", "00:ff:"),  # Cisco, GlobalProtect, Fortinet, TAP
    Kind.VIRTUAL: ("0a:00:27", "00:50:56:c0"),  # the host's side of VirtualBox and of VMware
}
_NO_HARDWARE = "00:00:00:00:00:00"


@dataclass(frozen=True)
class Adapter:
    """One that is up."""

    name: str
    label: str
    kind: Kind
    netmasks: dict[str, str | None]  # by address, of both families


def macos_ports(listing: str) -> dict[str, str]:
    """Names such as “Wi-Fi” by device, from `networksetup -listallhardwareports`."""
    return {device: port for port, device in re.findall(r"^Hardware Port: (.+)\nDevice: (\S+)", listing, re.MULTILINE)}


def _kind(name: str, hardware: str) -> Kind:
    for kind, pattern in _NAMES.items():
        if re.match(pattern, name, re.IGNORECASE) or hardware.startswith(_HARDWARE.get(kind, ())):
            return kind
    # A tunnel may have any name, but has no hardware.
    return Kind.VPN if hardware == _NO_HARDWARE else Kind.OTHER


def _label(name: str, kind: Kind) -> str:
    if kind is Kind.OTHER:
        return "Ethernet" if re.match(r"eth\d|en[opsx]", name) else name
    if kind is Kind.WIFI:
        return kind.value if name.islower() else name
    return f"{kind.value} ({name})"


def adapters() -> list[Adapter]:
    """Those that are up, in the system's order."""
    ports = {}
    if platform.system() == "Darwin":
        ports = macos_ports(system.command_output("/usr/sbin/networksetup", "-listallhardwareports"))
    try:
        states, addresses = psutil.net_if_stats(), psutil.net_if_addrs()
    except OSError:  # some sandboxes forbid it, and the server must start all the same
        return []
    found = []
    for name, entries in addresses.items():
        if name in states and states[name].isup:
            hardware = next((entry.address for entry in entries if entry.family == psutil.AF_LINK), _NO_HARDWARE)
            shown = ports.get(name, name)
            kind = _kind(shown, hardware.lower().replace("-", ":"))
            netmasks = {own.address: own.netmask for own in entries if own.family in (socket.AF_INET, socket.AF_INET6)}
            found.append(Adapter(name, _label(shown, kind), kind, netmasks))
    return found
