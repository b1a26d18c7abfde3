/** A saved page: one figure, whose result is in the page itself. alignlab/export/assets.py joins this and its imports. */
import { find } from "../core/dom.js";
import { bindControls } from "../core/form.js";
import { Store } from "../core/store.js";
import { Bench, FIGURE_DEFAULTS } from "../figure/bench.js";
import { MatrixFigure } from "../figure/figure.js";

function replaceStillPicture() {
  const { params, offset } = JSON.parse(find("#start").textContent);
  const bench = new Bench(new Store({ ...FIGURE_DEFAULTS, ...params }));
  find("#still").remove();
  find("#live").hidden = false;
  bindControls(bench.params);
  bench.accept(JSON.parse(find("#reply").textContent), offset);
  new MatrixFigure(find(".matrix-figure"), bench, { keysFrom: document.body });
}

if (!document.documentElement.classList.contains("too-old")) replaceStillPicture();
