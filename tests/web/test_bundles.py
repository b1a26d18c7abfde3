import os
import re
import subprocess

import pytest
from playwright._impl._driver import compute_driver_executable

from alignlab.export import assets
from app.web import bundles
from app.web.pages import PAGES


@pytest.fixture
def write_modules(tmp_path, monkeypatch):
    for module in (assets, bundles):
        monkeypatch.setattr(module, "ROOT", tmp_path)

    def write(**sources):
        for name, source in sources.items():
            path = tmp_path / "static/js" / f"{name.replace('__', '/')}.js"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(source)

    return write


def printed_by(script):
    node, _ = compute_driver_executable()
    return subprocess.run([node, "-"], input=script, capture_output=True, text=True, check=True).stdout.split()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.label)
def test_a_pages_bundles_are_kept_for_ever(client, page):
    addresses = set(re.findall(r'"(bundles/[^"]+)"', client.get(f"/{page.address}").text))
    assert {f"bundles/{page.name}.js", f"bundles/{page.name}.css"} <= {each.partition("?")[0] for each in addresses}
    for address in addresses:
        assert "immutable" in client.get(f"/{address}").headers["Cache-Control"]


def test_an_address_from_before_an_upgrade_is_not_kept(client):
    assert client.get("/bundles/align.js?v=0123456789abcdef").headers["Cache-Control"] == "no-cache"
    assert client.get("/bundles/nothing.js").status_code == 404


def test_a_page_is_revalidated(client):
    client.portal.call(client.app.state.pool.ready.wait)
    first = client.get("/lessons")
    known = {"If-None-Match": first.headers["ETag"]}
    assert first.headers["Cache-Control"] == "no-cache"
    assert client.get("/lessons", headers=known).status_code == 304
    assert client.get("/lessons?topic=local", headers=known).status_code == 200


def test_each_module_runs_once_and_only_when_imported(write_modules):
    write_modules(
        common='console.log("common");\nexport const seen = [];\n',
        first='import { seen as list } from "./common.js";\nlist.push("first");\n',
        second='/** @type {import("./absent.js").Type} */ const name = "used";\n'
        "const { report } = await import(`./views/${name}.js`);\n"
        'await import("./views/used.js");\nreport();\n',
        views__used='import {\n  seen,\n} from "../common.js";\nconsole.log("used");\n'
        "export function report() {\n  console.log(seen.join());\n}\n",
        views__unused='console.log("unused");\n',
    )
    joined = assets.one_script("first.js", "second.js")
    assert printed_by(joined.text) == ["common", "used", "first"]
    assert "static/js/views/unused.js" in joined.paths


@pytest.mark.parametrize(
    "source",
    ['import * as all from "./other.js";', "export default 1;", "const a = 1;\nexport { a };", "f(import.meta.url);"],
)
def test_a_module_that_cannot_be_joined_is_named(write_modules, source):
    write_modules(main=source)
    with pytest.raises(ValueError, match=r"static/js/main\.js cannot be joined"):
        assets.one_script("main.js")


def test_a_changed_module_changes_the_bundle(write_modules, tmp_path):
    write_modules(main='import("./late.js");\n', late='console.log("old");\n')
    bundle = bundles.Bundle("text/javascript", lambda: assets.one_script("main.js"))
    old = bundle.current()
    assert bundle.current() is old
    write_modules(late='console.log("new");\n')
    os.utime(tmp_path / "static/js/late.js", (0, 0))
    assert bundle.current().digest != old.digest
    assert printed_by(bundle.current().content.decode()) == ["new"]
