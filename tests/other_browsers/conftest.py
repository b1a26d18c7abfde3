"""Firefox and WebKit, driven by WebDriver, on a page that is not a secure context."""

import os
import shutil
import threading
import warnings
from pathlib import Path

import pytest
import uvicorn
from starlette.responses import Response
from starlette.routing import Route

from alignlab.export.assets import head_script
from app.main import create_app
from tests.server import free_port

# WebDriver has no way to hear of a page's errors, so the first script of each page keeps them.
RECORDER = """
window.faults = [];
addEventListener("error", function (event) { faults.push(event.message); });
addEventListener("unhandledrejection", function (event) { faults.push(String(event.reason)); });
addEventListener("securitypolicyviolation", function (event) { faults.push(event.violatedDirective); });
"""


@pytest.fixture(scope="session")
def recording_server():
    """Its host and port."""
    app, port = create_app(), free_port()
    script = Response(RECORDER + head_script().text, media_type="text/javascript")
    app.router.routes.insert(0, Route("/bundles/before-paint.js", lambda _: script))
    server = uvicorn.Server(uvicorn.Config(app, port=port, log_level="error", timeout_graceful_shutdown=2))
    thread = threading.Thread(target=server.run)
    thread.start()
    while thread.is_alive() and not (server.started and app.state.pool.ready.is_set()):
        thread.join(0.1)
    yield f"127.0.0.1:{port}"
    server.should_exit = True
    thread.join()


def firefox(proxy):
    from selenium import webdriver

    options = webdriver.FirefoxOptions()
    options.binary_location = os.environ.get("FIREFOX") or shutil.which("firefox-esr") or shutil.which("firefox")
    options.add_argument("--headless")
    options.set_capability("proxy", proxy)
    # Without a geckodriver on the PATH, Selenium fetches one.
    return webdriver.Firefox(options, webdriver.FirefoxService(shutil.which("geckodriver")))


def webkit(proxy):
    from selenium import webdriver

    options = webdriver.WebKitGTKOptions()
    options.binary_location = str(next(Path("/usr/lib").glob("*/webkit2gtk-4.*/MiniBrowser")))
    options.add_argument("--automation")
    options.set_capability("proxy", proxy)
    # Selenium's WebKit driver makes a call that Selenium has deprecated.
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        return webdriver.WebKitGTK(options, webdriver.WebKitGTKService(shutil.which("WebKitWebDriver")))


@pytest.fixture(scope="session", params=[firefox, webkit])
def driver(request, recording_server):
    """The server is the browser's proxy, so that any host name reaches it, as a room's address would."""
    with request.param({"proxyType": "manual", "httpProxy": recording_server}) as started:
        started.set_window_size(1366, 860)
        yield started
