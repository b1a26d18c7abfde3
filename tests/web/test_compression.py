import gzip
import threading

import pytest
from isal import isal_zlib

from app.web import compression

INSTANT = {"x": "HEAGAWGHEE", "y": "PAWHEAE"}
QUEUED = {"x": "HEAGAWGHEE" * 60, "y": "PAWHEAE" * 80, "gap": {"model": "affine", "open": 12, "extend": 2}}
REQUESTS = {
    "instant": ("POST", "/api/v1/align", INSTANT, "application/json"),
    "queued": ("POST", "/api/v1/align", QUEUED, "application/json"),
    "streamed": ("POST", "/api/v1/align", QUEUED, "application/x-ndjson"),
    "another grid": ("POST", "/api/v1/near-optimal", QUEUED, "application/json"),
    "catalogue": ("GET", "/api/v1/catalogue", None, "*/*"),
    "document": ("GET", "/openapi.json", None, "*/*"),
    "page": ("GET", "/lessons", None, "*/*"),
    "bundle": ("GET", "/bundles/align.js", None, "*/*"),
    "file": ("GET", "/static/js/core/api.js", None, "*/*"),
    "library": ("GET", "/vendor/swagger-ui.css", None, "*/*"),
}


def on_the_wire(client, name, encoding):
    method, address, body, accept = REQUESTS[name]
    with client.stream(method, address, json=body, headers={"Accept": accept, "Accept-Encoding": encoding}) as response:
        assert response.status_code == 200
        assert "Accept-Encoding" in response.headers["Vary"].split(", ")
        content = b"".join(response.iter_raw())
    assert int(response.headers.get("Content-Length", len(content))) == len(content)
    return response.headers.get("Content-Encoding"), content


@pytest.mark.parametrize("name", REQUESTS)
def test_a_packed_reply_holds_the_same_bytes(warm_client, name):
    (no_encoding, plain), (encoding, packed) = (on_the_wire(warm_client, name, asked) for asked in ("identity", "gzip"))
    assert (no_encoding, encoding) == (None, "gzip")
    assert gzip.decompress(packed) == plain
    assert len(packed) < len(plain) / 2


@pytest.fixture
def warm_client(client):
    """A page has a banner until then."""
    client.portal.call(client.app.state.pool.ready.wait)
    return client


@pytest.mark.parametrize("name", ["instant", "catalogue", "library"])
@pytest.mark.parametrize(
    ("asked", "given"),
    [
        ("", None),
        ("br, zstd", None),
        ("gzip;q=0", None),
        ("GZIP ; Q=0.000, *", None),
        ("*;q=0, identity", None),
        ("gzip;q=much", None),
        ("*", "gzip"),
        ("deflate, gzip;q=0.5", "gzip"),
    ],
)
def test_only_a_client_that_accepts_gzip_gets_it(client, name, asked, given):
    assert on_the_wire(client, name, asked)[0] == given


def test_nothing_is_packed_on_the_event_loop(client, monkeypatch):
    threads = []

    def watched(function):
        def call(*arguments, **keywords):
            threads.append(threading.current_thread())
            return function(*arguments, **keywords)

        return call

    monkeypatch.setattr(compression._PackedBody, "pack", watched(compression._PackedBody.pack))
    monkeypatch.setattr(isal_zlib, "compress", watched(isal_zlib.compress))
    monkeypatch.setattr(gzip, "compress", watched(gzip.compress))
    for name in ("instant", "catalogue"):
        on_the_wire(client, name, "gzip")
    client.get("/lessons?never=rendered_before")
    assert len(threads) >= 3
    assert client.portal.call(threading.current_thread) not in threads


def test_a_packed_file_is_revalidated_and_a_range_is_left_alone(client):
    address = "/static/js/core/api.js"
    whole = client.get(address)
    assert whole.headers["ETag"].startswith("W/")
    assert client.get(address, headers={"If-None-Match": whole.headers["ETag"]}).status_code == 304
    part = client.get(address, headers={"Range": "bytes=10-2009"})
    assert (part.content, part.headers.get("Content-Encoding")) == (whole.content[10:2010], None)
