import { find } from "../core/dom.js";
import { Bench, POSITION } from "../figure/bench.js";
import { MatrixFigure } from "../figure/figure.js";
import { reducedMotion } from "../figure/player.js";
import { ProblemForm } from "../problem/form.js";
import { pick } from "../problem/params.js";
import { Arrangement } from "./arrangement.js";
import { bindDisplays } from "./displays.js";
import { completeParams, workbenchStore } from "./params.js";
import { keepSolved, MOST_LISTED } from "./solving.js";
import { keepStatement } from "./statement.js";
import { loadView } from "./views/load.js";

async function firstResultPainted() {
  await new Promise((resume) => bench.live.watch(["reply"], ({ reply }) => reply && resume(reply)));
  await new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));
}

const playsAtOnce = new URLSearchParams(location.search).has("play") && !reducedMotion.matches;
const bench = new Bench(await workbenchStore(), MOST_LISTED);
/** @param {Record<string, string>} given */
const keepingPreferences = (given) =>
  completeParams({ ...pick(bench.params.state, ["speed", "order", "display"]), ...given });
keepSolved(bench, new ProblemForm(bench.params, keepingPreferences, POSITION));

const { stage } = new MatrixFigure(find("#workbench"), bench, {
  layout: new Arrangement(),
  loadView,
  keysFrom: document.body,
});
keepStatement(bench);
bindDisplays(bench);
find("#export").addEventListener("click", async ({ target }) => {
  const { format } = /** @type {HTMLElement} */ (target).dataset;
  if (format) (await import("./exporting.js")).exportAs(format, bench, stage.grid);
});
// What lies below the first screen can wait for it.
requestAnimationFrame(async () => {
  (await import("./histograms.js")).keepHistograms(bench);
  await firstResultPainted();
  (await import("./differences.js")).keepDifferences(bench, stage.grid);
});

if (playsAtOnce) {
  bench.params.set({ step: bench.params.state.step || "0" });
  bench.live.set({ isPlaying: true });
}
