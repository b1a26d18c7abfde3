import psutil
import pytest
import uvicorn

from app.cli import main
from app.network import routing, system
from app.network.room import room_addresses
from tests.network import computers
from tests.network.computers import LAPTOP, ON_AN_IPHONE, TUNNEL, adapter, pretend


def listed(host="0.0.0.0"):
    return [f"{adapter} {address}" for address, adapter in room_addresses(host)]


@pytest.mark.parametrize(
    ("read", "table", "owners"),
    [
        (routing.linux_routes, computers.LINUX_ROUTES, ["tun0", "enp0s31f6", "wlp3s0"]),
        (routing.linux_ipv6_routes, computers.LINUX_IPV6_ROUTES, ["wlan0"]),
        (routing.macos_routes, computers.MACOS_ROUTES, ["utun3", "en0", "bridge100"]),
        (routing.macos_routes, "default      192.168.1.1     UGSc       63     0     en1\n", ["en1"]),
        (routing.macos_routes, "default      fe80::1%en0     UGcg      en0\n", ["en0"]),
        (routing.windows_routes, computers.GERMAN_WINDOWS_ROUTES, ["10.8.0.2", "172.16.4.20"]),
        (routing.windows_routes, "   0.0.0.0   0.0.0.0   \ufffd\ufffd\ufffd   10.0.0.9   25\r\n", ["10.0.0.9"]),
    ],
    ids=["Linux", "Linux IPv6", "macOS", "old macOS", "macOS IPv6", "German Windows", "another code page"],
)
def test_default_routes_are_read_in_order(read, table, owners):
    assert read(table) == owners
    assert read("") == read("The requested operation requires elevation.\n") == []


def test_what_cannot_be_read_is_empty(tmp_path):
    assert system.file_text(str(tmp_path / "absent")) == system.command_output(str(tmp_path / "absent")) == ""


def test_a_hotspot_without_a_default_route_beats_a_vpn_and_virtualbox(monkeypatch):
    pretend(monkeypatch, LAPTOP)
    assert listed() == ["Wi-Fi 172.20.10.2", "VPN (tun0) 10.8.0.2", "Virtual (vboxnet0) 192.168.56.1"]


@pytest.mark.parametrize(
    ("wifi", "routes", "first"),
    [
        (adapter("192.168.0.5"), computers.LINUX_ROUTES, "Ethernet 172.16.4.20"),
        (adapter("192.168.0.5"), "", "Wi-Fi 192.168.0.5"),
        (ON_AN_IPHONE, computers.LINUX_ROUTES, "Wi-Fi 172.20.10.2"),
        (adapter("172.20.10.2", mask="255.255.0.0"), computers.LINUX_ROUTES, "Ethernet 172.16.4.20"),
    ],
    ids=["by route", "no table", "a hotspot", "a campus with a hotspot's numbers"],
)
def test_a_cable_beside_wifi_under_a_full_tunnel(monkeypatch, wifi, routes, first):
    adapters = {"docker0": adapter("172.17.0.1"), "tun0": TUNNEL, "enp0s31f6": adapter("172.16.4.20"), "wlp3s0": wifi}
    pretend(monkeypatch, adapters, routes)
    assert listed()[0] == first


def test_windows_calls_every_adapter_ethernet(monkeypatch):
    adapters = {
        "Ethernet 2": adapter("192.168.56.1", hardware="0A-00-27-00-00-0F"),
        "Ethernet 3": adapter("10.8.0.2", hardware="00-05-9A-3C-7A-00"),
        "Campus": adapter("10.9.0.2", hardware=None),
        "WLAN": adapter("192.168.0.5"),
        "vEthernet (External)": adapter("172.16.4.20"),
    }
    pretend(monkeypatch, adapters, computers.GERMAN_WINDOWS_ROUTES, "Windows")
    assert listed() == [
        "Virtual (vEthernet (External)) 172.16.4.20",
        "WLAN 192.168.0.5",
        "VPN (Ethernet 3) 10.8.0.2",
        "VPN (Campus) 10.9.0.2",
        "Virtual (Ethernet 2) 192.168.56.1",
    ]


def test_a_macs_adapters_go_by_their_ports(monkeypatch):
    adapters = {"utun3": TUNNEL, "en5": adapter("192.168.0.5"), "en0": adapter("172.16.4.20")}
    pretend(monkeypatch, adapters, computers.MACOS_ROUTES, "Darwin")
    assert listed() == ["Wi-Fi 172.16.4.20", "USB 10/100/1000 LAN 192.168.0.5", "VPN (utun3) 10.8.0.2"]


def test_only_addresses_that_the_server_answers_at_are_offered(monkeypatch):
    adapters = {
        "lo": adapter("127.0.0.1", "::1"),
        "eth0": adapter("169.254.3.4", "2001:db8::5"),
        "eth1": adapter("192.168.0.5", is_up=False),
        "wlan0": adapter("192.0.0.2", "fe80::2%wlan0", "2001:db8:1::2"),
    }
    pretend(monkeypatch, adapters, computers.LINUX_IPV6_ROUTES)
    assert listed("::") == ["Wi-Fi 2001:db8:1::2", "Ethernet 2001:db8::5"]
    assert listed("2001:db8::5") == ["Network 2001:db8::5"]
    assert listed() == listed("127.0.0.2") == listed("localhost") == listed("::1") == []


def test_adapters_that_may_not_be_listed(monkeypatch):
    def forbidden():
        raise PermissionError

    pretend(monkeypatch, LAPTOP)
    monkeypatch.setattr(psutil, "net_if_addrs", forbidden)
    assert listed() == []


@pytest.mark.parametrize(
    ("host", "adapters", "lines"),
    [
        ("127.0.0.1", LAPTOP, []),
        ("0.0.0.0", {}, ["This computer is on no network yet."]),
        (
            "0.0.0.0",
            {"tun0": TUNNEL, "wlan0": ON_AN_IPHONE},
            [
                "Others in the room can open http://172.20.10.2:8000/ on Wi-Fi",
                "  or else http://10.8.0.2:8000/ on VPN (tun0)",
            ],
        ),
        ("::", {"wlan0": adapter("2001:db8::5")}, ["Others in the room can open http://[2001:db8::5]:8000/ on Wi-Fi"]),
    ],
)
def test_the_command_prints_the_rooms_address(monkeypatch, capsys, host, adapters, lines):
    pretend(monkeypatch, adapters)
    monkeypatch.setenv("ALIGNLAB_HOST", "")  # so that what the command sets is undone
    monkeypatch.setattr("app.cli.serve._check_address", lambda host, port: None)
    monkeypatch.setattr(uvicorn, "run", lambda *arguments, **options: None)
    assert main(["serve", "--no-browser", "--host", host]) == 0
    assert capsys.readouterr().out.splitlines()[1:] == lines
