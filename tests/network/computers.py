"""Made-up computers: adapters as psutil gives them, and routing tables as each system prints them."""

import platform
import socket
from types import SimpleNamespace

import psutil

from app.network import system

LINUX_ROUTES = """\
Iface\tDestination\tGateway \tFlags\tRefCnt\tUse\tMetric\tMask\t\tMTU\tWindow\tIRTT
tun0\t00000000\t0100080A\t0003\t0\t0\t0\t00000080\t0\t0\t0
wlp3s0\t00000000\t0100A8C0\t0003\t0\t0\t600\t00000000\t0\t0\t0
tun0\t00000000\t0100080A\t0003\t0\t0\t50\t00000000\t0\t0\t0
enp0s31f6\t00000000\t010010AC\t0003\t0\t0\t100\t00000000\t0\t0\t0
*\t00000000\t00000000\t0201\t0\t0\t-1\t00000000\t0\t0\t0
docker0\t000011AC\t00000000\t0001\t0\t0\t0\t0000FFFF\t0\t0\t0
"""
_ANY, _ROUTER = "0" * 32, "fe80" + "0" * 27 + "1"
LINUX_IPV6_ROUTES = f"""\
20010db8{"0" * 24} 40 {_ANY} 00 {_ANY} 00000100 00000001 00000000 00000001     eth0
{_ANY} 00 {_ANY} 00 {_ROUTER} 00000258 00000002 00000000 00000003    wlan0
{_ANY} 00 {_ANY} 00 {_ANY} ffffffff 00000001 00000000 00200200       lo
"""
MACOS_ROUTES = """\
Routing tables

Internet:
Destination        Gateway            Flags           Netif Expire
default            link#18            UCSg            utun3
default            172.16.0.1         UGScIg            en0
default            link#20            UCSIg       bridge100      !
127                127.0.0.1          UCS               lo0
172.16/16          link#11            UCS               en0      !
"""
MACOS_PORTS = """
Hardware Port: USB 10/100/1000 LAN
Device: en5
Ethernet Address: 00:e0:4c:00:00:01

Hardware Port: Wi-Fi
Device: en0
Ethernet Address: f4:5c:89:00:00:01
"""
GERMAN_WINDOWS_ROUTES = """\
IPv4-Routentabelle
===========================================================================
Aktive Routen:
     Netzwerkziel    Netzwerkmaske          Gateway    Schnittstelle Metrik
          0.0.0.0          0.0.0.0       172.16.0.1      172.16.4.20     35
          0.0.0.0          0.0.0.0   Auf Verbindung         10.8.0.2      2
          0.0.0.0        128.0.0.0         10.9.0.1         10.9.0.2      1
     192.168.56.0    255.255.255.0   Auf Verbindung     192.168.56.1    281
===========================================================================
Ständige Routen:
  Netzwerkadresse          Netzmaske  Gatewayadresse  Metrik
          0.0.0.0          0.0.0.0      192.168.7.1  Standard
          0.0.0.0          0.0.0.0      192.168.8.1       1
""".replace("\n", "\r\n")


def adapter(*addresses, mask="255.255.255.0", hardware="f4:5c:89:00:00:01", is_up=True):
    entries = [
        SimpleNamespace(family=socket.AF_INET6 if ":" in address else socket.AF_INET, address=address, netmask=mask)
        for address in addresses
    ]
    if hardware:
        entries.append(SimpleNamespace(family=psutil.AF_LINK, address=hardware, netmask=None))
    return SimpleNamespace(entries=entries, isup=is_up)


ON_AN_IPHONE = adapter("172.20.10.2", mask="255.255.255.240")
TUNNEL = adapter("10.8.0.2", hardware=None)
LAPTOP = {"lo": adapter("127.0.0.1"), "vboxnet0": adapter("192.168.56.1"), "tun0": TUNNEL, "wlp3s0": ON_AN_IPHONE}


def pretend(monkeypatch, adapters, routes="", name="Linux"):
    monkeypatch.setattr(platform, "system", lambda: name)
    monkeypatch.setattr(psutil, "net_if_stats", lambda: adapters)
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: {name: own.entries for name, own in adapters.items()})
    monkeypatch.setattr(system, "file_text", lambda path: routes)
    monkeypatch.setattr(
        system, "command_output", lambda program, *words: MACOS_PORTS if "networksetup" in program else routes
    )
