"""What the grid's canvas really draws, seen by wrapping the browser's own drawing calls."""

import re

from playwright.sync_api import expect

_WATCH = """() => {
  const context = CanvasRenderingContext2D.prototype;
  const { fillText, save, restore, closePath } = context;
  window.drawing = { frames: 0 };
  const isGrid = ({ canvas }) => canvas.matches("#grid canvas");
  // A frame begins with the outermost save.
  let depth = 0;
  context.save = function () {
    if (isGrid(this) && depth++ === 0) Object.assign(drawing, { texts: [], polygons: 0, frames: drawing.frames + 1 });
    save.call(this);
  };
  context.restore = function () {
    if (isGrid(this)) depth--;
    restore.call(this);
  };
  context.closePath = function () {
    if (isGrid(this)) drawing.polygons++;
    closePath.call(this);
  };
  context.fillText = function (text, x, y) {
    if (isGrid(this)) {
      const ink = this.measureText(text);
      const box = [x - ink.actualBoundingBoxLeft, y - ink.actualBoundingBoxAscent,
                   x + ink.actualBoundingBoxRight, y + ink.actualBoundingBoxDescent];
      const isNumber = /^−?[\\d.∞]+$/.test(text) && !/bold/.test(this.font);
      drawing.texts.push({ text, box, isNumber, size: Number(/([\\d.]+)px/.exec(this.font)[1]) });
      if (isNumber && drawing.hidesNumbers) return;
    }
    fillText.call(this, text, x, y);
  };
}"""
_REDRAW = """async (hidesNumbers) => {
  const { frames } = Object.assign(drawing, { hidesNumbers });
  dispatchEvent(new Event("resize"));
  while (drawing.frames === frames) await new Promise(requestAnimationFrame);
}"""
# With the numbers left out, the pixels where one would stand must all be of one colour.
_TOUCHED = """() => {
  const canvas = document.querySelector("#grid canvas");
  return drawing.texts.filter(({ isNumber, box }) => {
    const [left, top, right, bottom] = box.map((edge) => Math.round(edge * devicePixelRatio));
    if (!isNumber) return false;
    const { data } = canvas.getContext("2d").getImageData(left, top, right - left, bottom - top);
    return data.some((channel, k) => Math.abs(channel - data[k % 4]) > 12);
  }).map(({ text, box }) => [text, ...box.map(Math.round)]);
}"""


class Canvas:
    def __init__(self, page):
        self.page = page
        expect(page.locator("#workbench")).to_have_attribute("data-state", "ready")
        expect(page.locator("#headline")).to_contain_text(re.compile("Score|Cost"))
        expect(page.locator("[data-state=busy]:visible")).to_have_count(0)
        page.evaluate(_WATCH)

    def drawn(self):
        self.page.evaluate(_REDRAW, False)
        return self.page.evaluate("drawing")

    def texts(self):
        return [text["text"] for text in self.drawn()["texts"]]

    def value_sizes(self):
        """Of the negative numbers, since no index is one."""
        return [text["size"] for text in self.drawn()["texts"] if text["text"].startswith("−")]

    def touched_numbers(self):
        self.page.evaluate(_REDRAW, True)
        return self.page.evaluate(_TOUCHED)
