import json
import re

import pytest
from playwright.sync_api import expect

from benchmarks.dot_plots import with_inversion
from benchmarks.harness import mutated, random_sequence
from tests.browser.held import arrived

# Where the orange pixels are, as the correlation of their two coordinates: −1 for a line that runs ↗.
ORANGE_SLOPE = """() => {
  const canvas = document.querySelector("#grid canvas");
  const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  const points = [];
  for (let k = 0; k < data.length / 4; k++)
    if (data[4 * k] - data[4 * k + 2] > 150) points.push([k % width, Math.floor(k / width)]);
  const mean = (of) => points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const covariance = (a, b) => mean((p) => p[a] * p[b]) - mean((p) => p[a]) * mean((p) => p[b]);
  return covariance(0, 1) / Math.sqrt(covariance(0, 0) * covariance(1, 1));
}"""

# Keeps the text that canvases write, and whether each piece fitted.
RECORD_WRITING = """() => {
  const { fillText } = CanvasRenderingContext2D.prototype;
  window.written = new Map();
  CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
    const share = { left: 1, center: 0.5, right: 0 }[this.textAlign];
    window.written.set(text, x + share * this.measureText(text).width <= this.canvas.clientWidth);
    fillText.call(this, text, x, y);
  };
}"""


def refuse_alignments(page):
    refusal = {"detail": [{"loc": ["body", "x"], "msg": "The pair is too different.", "type": "too_large"}]}
    page.route("**/api/v1/align", lambda route: route.fulfill(status=422, json=refusal))


@pytest.fixture(scope="module")
def inverted_pair():
    x = random_sequence(250_000, 1, "ACGT")
    return f">first\n{x}\n", f">second\n{with_inversion(mutated(x, 0.1, 2), 25_000, 225_000)}\n"


def test_a_long_pair_that_cannot_be_aligned_shows_its_inversion(visit, inverted_pair):
    page = visit(permissions=["clipboard-read", "clipboard-write"])
    expect(page.locator("#headline")).to_contain_text("Score 1")
    refuse_alignments(page)
    file = {"name": "x.fa", "mimeType": "text/plain", "buffer": inverted_pair[0].encode()}
    page.locator("[data-sequence=x] [type=file]").set_input_files(file)
    page.evaluate("text => navigator.clipboard.writeText(text)", inverted_pair[1])
    page.locator("#y").press("Control+V")

    expect(page.locator("#legend")).to_contain_text("inversion")
    assert page.evaluate(ORANGE_SLOPE) < -0.5
    expect(page.locator("#remark")).to_have_text("Not aligned. The pair is too different.")
    expect(page.locator(".error:visible, [data-state=stale]")).to_have_count(0)
    expect(page.locator("[name=view] [value=values]")).to_be_disabled()

    with page.expect_response(lambda response: ">part" in (response.request.post_data or "")) as close_up:
        for _ in range(4):
            page.get_by_label("Zoom in").click()
    *_progress, reply = close_up.value.text().splitlines()
    assert json.loads(reply)["bin_size"] < 250_000 / 800

    expect(page).to_have_url(re.compile(r"\?x=%23\+first.*zoom="))
    page.reload()
    expect(page.locator("#headline")).to_contain_text("250,000 ×")
    expect(visit(page.url).locator("[data-field=x] + .error")).to_contain_text("too long for the link")

    page.unroute("**/api/v1/align")
    page.locator("#x").fill("ACGT")
    page.locator("#y").fill("ACGT")
    expect(page.locator("#headline")).to_contain_text("Score 20")
    expect(page.locator("[name=view] [value=values]")).to_be_enabled()


def test_the_dot_plot_does_not_wait_for_the_alignment(visit, inverted_pair):
    page = visit()
    expect(page.locator("#headline")).to_contain_text("Score 1")
    waiting = []
    page.route("**/api/v1/align", lambda route: waiting.append(route))
    page.locator("#x").fill(inverted_pair[0][:40_000])
    page.locator("#y").fill(inverted_pair[0][:40_000])
    expect(page.locator("#headline")).to_have_text("39,993 × 39,993 letters")
    expect(page.locator("#legend")).to_contain_text("match")
    expect(page.locator("#legend")).not_to_contain_text("optimal path")
    arrived(page, waiting)[-1].continue_()
    expect(page.locator("#legend")).to_contain_text("optimal path")
    expect(page.locator("[name=view] option:enabled")).to_have_text(["Dot plot", "Widening band"])


def test_the_end_of_a_very_long_alignment_can_be_reached(visit):
    page = visit()
    letters = random_sequence(210_000, 1, "ACGT")
    page.locator("#x").fill(f">a\n{letters}\n>b\n{letters}")
    page.get_by_label("Columns shown").select_option(label="Columns 180,001–210,000")
    expect(page.locator("#wrapped pre")).to_contain_text(f"x 180001 {letters[180_000:180_060]} 180060")
    page.locator("#strip").evaluate("strip => { strip.scrollLeft = strip.scrollWidth; }")
    expect(page.locator("#strip [data-step='210000']")).to_be_in_viewport()


def test_a_word_and_a_spaced_seed_are_compared_on_a_small_pair(visit):
    page = visit()
    page.locator("#example").select_option(label="A spaced seed")
    findings = page.locator("#view-dotplot .findings")
    expect(findings).to_contain_text("18 letters that match at the 11 ones of 111010010100110111")
    page.locator("[name=spaced_seed]").fill("1102")
    expect(page.locator("#view-dotplot .error")).to_contain_text("“2” at position 4")
    page.locator("[name=dot_method]").select_option("words")
    expect(findings).to_contain_text("each word of 11 letters")
    expect(page.locator("[name=window]")).to_be_hidden()
    expect(page).to_have_url(re.compile("dot_method=words&word=11"))


def test_a_difference_is_found_in_a_long_alignment_and_its_surroundings_are_aligned(visit):
    x = random_sequence(260_000, 1, "ACG")
    y = "".join("T" if k % 1000 == 999 else letter for k, letter in enumerate(x))
    page = visit("?match=1&mismatch=-1&open=2")
    for axis, letters in (("x", x), ("y", y)):
        file = {"name": "strain.fa", "mimeType": "text/plain", "buffer": f">{axis}1\n{letters}".encode()}
        page.locator(f"[data-sequence={axis}] [type=file]").set_input_files(file)
    expect(page.locator("#headline")).to_contain_text(f"Score {260_000 - 2 * 260}")
    page.get_by_role("link", name="Differences ↓").click()
    page.locator("#differences .bars div").last.click()
    page.get_by_role("button", name="x 255,000, y 255,000").click()
    expect(page.locator("#strip .lit b")).to_have_text([x[254_999], "T"])
    expect(page.locator("#view-dotplot")).to_contain_text("Align the part in view")

    page.wait_for_timeout(2000)  # edits in quick succession share one entry in the history
    page.get_by_role("button", name="Align the part in view").click()
    expect(page.locator("#x")).to_have_value(re.compile(r"^>x1:254\d+-255\d+\n[ACG]+$"))
    expect(page.locator("#differences .verdict")).to_have_text("1 changed letter and 0 gaps.")
    expect(page).to_have_url(re.compile("mode=local"))
    page.go_back()
    expect(page.locator("#headline")).to_contain_text(f"Score {260_000 - 2 * 260}")


def test_a_tapped_position_is_written_on_the_plot_and_no_index_is_cut_short(visit):
    page = visit(viewport={"width": 390, "height": 844}, has_touch=True)
    expect(page.locator("#headline")).to_contain_text("Score 1")
    page.evaluate(RECORD_WRITING)
    letters = random_sequence(100_000, 1, "ACGT")
    page.locator("#x").fill(f">a\n{letters}\n>b\n{letters[:20_000]}")
    expect(page.locator("#view-dotplot")).to_contain_text("The blue band is the optimal path")
    page.locator("#grid canvas").tap()
    position = page.locator("#view-dotplot").get_by_text(re.compile("^At x")).inner_text().removeprefix("At ")
    page.wait_for_function("position => window.written.has(position)", arg=position)
    assert page.evaluate("[...window.written].filter(([, fits]) => !fits)") == []
    assert page.evaluate("document.body.scrollHeight") < 10 * 844
