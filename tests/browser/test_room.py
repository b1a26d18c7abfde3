"""The room's address, on a made-up laptop with a hotspot, a VPN and VirtualBox."""

import re
import socket
import threading
from types import SimpleNamespace

import pytest
import uvicorn
from playwright.sync_api import expect

from app.main import create_app
from app.settings import Settings
from tests.browser.axe import serious_findings
from tests.browser.profiles import Profiles
from tests.network.computers import LAPTOP, ON_AN_IPHONE, pretend

CHOOSER = "The network that students are on"


@pytest.fixture(scope="module")
def server():
    """In this process, where adapters can be made up. It listens on loopback, and believes that it serves a room."""
    with pytest.MonkeyPatch.context() as patch, socket.create_server(("127.0.0.1", 0)) as listener:
        patch.setattr("app.main.warm_up", lambda settings, worker: None)
        running = uvicorn.Server(uvicorn.Config(create_app(Settings(host="0.0.0.0")), log_config=None, ws="none"))
        thread = threading.Thread(target=running.run, args=([listener],))
        thread.start()
        port = listener.getsockname()[1]
        yield SimpleNamespace(url=f"http://127.0.0.1:{port}/", port=port)
        running.should_exit = True
        thread.join()


@pytest.fixture(scope="module")
def profiles(browser, server):
    return Profiles(browser, server.url)


@pytest.fixture(autouse=True)
def laptop(monkeypatch):
    pretend(monkeypatch, LAPTOP)


def share(page):
    page.get_by_role("button", name="Share").click()
    return page.get_by_role("dialog")


def test_the_address_is_large_and_another_can_be_chosen(visit, server):
    page = visit()
    dialog = share(page)
    address = dialog.locator(".room-address")
    expect(address).to_have_text(f"172.20.10.2:{server.port}")
    page.wait_for_function("node => parseFloat(getComputedStyle(node).fontSize) > 40", arg=address.element_handle())
    assert serious_findings(page) == []
    dialog.get_by_label(CHOOSER).focus()
    dialog.get_by_label(CHOOSER).select_option(label="VPN (tun0) · 10.8.0.2")
    expect(address).to_have_text(f"10.8.0.2:{server.port}")
    expect(dialog.get_by_label(CHOOSER)).to_be_focused()
    for label in ("Link", "To embed in a course page"):
        expect(dialog.get_by_label(label, exact=True)).to_have_value(re.compile("//10.8.0.2:"))


def test_the_choice_holds_for_the_tab_until_the_network_is_left(visit, server, monkeypatch):
    page = visit("practice?view=assign&x=GAT&y=GT")
    link = page.get_by_label("The assignment's link", exact=True)
    expect(link).to_have_value(re.compile("//172.20.10.2:"))
    share(page).get_by_label(CHOOSER).select_option("10.8.0.2")
    expect(link).to_have_value(re.compile("//10.8.0.2:"))

    page.goto(server.url + "credits")
    expect(share(page).locator(".room-address")).to_contain_text("10.8.0.2")
    page.keyboard.press("Escape")
    pretend(monkeypatch, {"wlan0": ON_AN_IPHONE})
    expect(share(page).locator(".room-address")).to_contain_text("172.20.10.2")
    expect(page.get_by_label(CHOOSER)).to_have_count(0)
