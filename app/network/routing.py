"""The default routes in the routing table. All are wanted, since a VPN's may stand before that of the Wi-Fi."""

import os
import platform
import re
import socket
from collections.abc import Iterable

from app.network import system

_IS_UP, _REJECTS = 0x1, 0x200  # flags of a Linux route


def _by_metric(routes: Iterable[tuple[int, str]]) -> list[str]:
    return [owner for _, owner in sorted(routes)]


def _is_usable(flags: str) -> bool:
    return int(flags, 16) & (_IS_UP | _REJECTS) == _IS_UP


def linux_routes(table: str) -> list[str]:
    """Adapters' names, from /proc/net/route."""
    rows = re.findall(r"^(\S+)\s+0{8}\s+\w+\s+(\w+)\s+\d+\s+\d+\s+(-?\d+)\s+0{8}\s", table, re.MULTILINE)
    return _by_metric((int(metric) % 2**32, name) for name, flags, metric in rows if _is_usable(flags))


def linux_ipv6_routes(table: str) -> list[str]:
    """Adapters' names, from /proc/net/ipv6_route."""
    rows = re.findall(r"^0{32} 00 \w+ \w+ \w+ (\w+) \w+ \w+ (\w+) +(\S+)", table, re.MULTILINE)
    return _by_metric((int(metric, 16), name) for metric, flags, name in rows if _is_usable(flags))


def macos_routes(table: str) -> list[str]:
    """Adapters' names, from `netstat -rn`, which lists the preferred first. Older versions add two counts."""
    return re.findall(r"^default +\S+ +U\S* +(?:\d+ +\d+ +)?(\S+)", table, re.MULTILINE)


def windows_routes(table: str) -> list[str]:
    """Adapters' addresses, from `route print -4`. Headings and “On-link” are localised, so only numbers are read."""
    rows = re.findall(r"^ *0\.0\.0\.0 +0\.0\.0\.0 +\S.* (\d+(?:\.\d+){3}) +(\d+)\s*$", table, re.MULTILINE)
    return _by_metric((int(metric), address) for address, metric in rows)


def default_routes(family: socket.AddressFamily) -> list[str]:
    """The name or the address of each adapter that has one, with the preferred first."""
    is_ipv6 = family == socket.AF_INET6
    match platform.system():
        case "Linux" if is_ipv6:
            return linux_ipv6_routes(system.file_text("/proc/net/ipv6_route"))
        case "Linux":
            return linux_routes(system.file_text("/proc/net/route"))
        case "Darwin":
            return macos_routes(system.command_output("/usr/sbin/netstat", "-rn", "-f", "inet6" if is_ipv6 else "inet"))
        case "Windows":
            # By its whole path, since Windows would look in the current folder first. Its IPv6 table gives adapters
            # only by number, so those with an IPv4 route stand for both.
            program = os.environ.get("SYSTEMROOT", r"C:\Windows") + r"\System32\route.exe"
            return windows_routes(system.command_output(program, "print", "-4"))
    return []
