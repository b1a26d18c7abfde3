import pytest
from fastapi.testclient import TestClient

from app.main import create_app
from app.settings import Settings
from tests.network.computers import LAPTOP, adapter, pretend

LINK = "http://localhost:8000/?x=A"


@pytest.fixture(scope="module")
def app():
    return create_app(Settings(host="0.0.0.0"))


@pytest.fixture
def share(app, monkeypatch):
    pretend(monkeypatch, LAPTOP)

    def ask(link=LINK, client="127.0.0.1", server="127.0.0.1", headers=None, **fields):
        asking = TestClient(app, f"http://{server}", client=(client, 50_000))
        return asking.post("/api/v1/share", json={"link": link, **fields}, headers=headers)

    return ask


@pytest.mark.parametrize("host", ["localhost", "127.0.0.1", "127.0.1.1", "[::1]", "0.0.0.0", "172.20.10.2"])
def test_the_best_address_is_used_and_the_others_are_offered(share, host):
    reply = share(f"http://{host}:8000/?x=A#v1.a").json()
    assert (reply["link"], reply["address"], reply["notes"]) == ("http://172.20.10.2:8000/?x=A#v1.a", "172.20.10.2", [])
    assert reply["addresses"][0] == {"address": "172.20.10.2", "adapter": "Wi-Fi"}
    assert len(reply["addresses"]) == 3


@pytest.mark.parametrize("link", [LINK, "http://172.20.10.2:8000/?x=A"])
def test_another_address_can_be_chosen(share, link):
    reply = share(link, address="10.8.0.2").json()
    assert (reply["link"], reply["address"]) == ("http://10.8.0.2:8000/?x=A", "10.8.0.2")
    assert reply["qr_code"] != share(link).json()["qr_code"]


@pytest.mark.parametrize("address", ["192.168.56.2", "127.0.0.1", "course.example", ""])
def test_an_address_that_is_not_the_servers_is_refused(share, address):
    response = share(address=address)
    (fault,) = response.json()["detail"]
    assert (response.status_code, fault["loc"]) == (422, ["body", "address"])
    assert f"not at “{address}”" in fault["msg"]


def test_a_link_to_another_computer_is_left_alone(share):
    reply = share("https://course.example/align/", address="10.8.0.2").json()
    assert (reply["link"], reply["addresses"]) == ("https://course.example/align/", [])
    assert reply["address"] == "course.example"


def test_only_this_computer_is_told_of_the_adapters(share):
    assert share(client="172.20.10.2", server="172.20.10.2").json()["addresses"]
    assert share(client="::1").json()["addresses"]
    assert share(client="172.20.10.3", server="172.20.10.2").json()["addresses"] == []
    assert share(headers={"X-Forwarded-For": "172.20.10.3"}).json()["addresses"] == []


def test_a_link_too_long_for_a_code_still_has_its_address(share):
    reply = share(LINK + "A" * 1200).json()
    assert (reply["qr_code"], reply["address"], reply["notes"][0]["code"]) == (None, "172.20.10.2", "too_long")


def test_a_network_with_only_ipv6(share, monkeypatch):
    pretend(monkeypatch, {"wlan0": adapter("192.0.0.2", "2001:db8::5")})
    reply = share().json()
    assert (reply["link"], reply["address"]) == (LINK, None)
    assert "--host ::" in reply["notes"][0]["message"]
    reply = TestClient(create_app(Settings(host="::"))).post("/api/v1/share", json={"link": LINK}).json()
    assert reply["link"] == "http://[2001:db8::5]:8000/?x=A"
