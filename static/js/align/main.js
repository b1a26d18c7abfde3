import { find, findAll } from "../core/dom.js";
import { formatCount } from "../core/format.js";
import { Bench, completeParams, POSITION } from "../figure/bench.js";
import { Outcome } from "../figure/outcome.js";
import { Player, reducedMotion } from "../figure/player.js";
import { Stage } from "../figure/stage.js";
import { keepTables } from "../figure/table.js";
import { ProblemForm } from "../problem/form.js";
import { pick } from "../problem/params.js";
import { bindDisplays } from "./displays.js";
import { keepSolved } from "./solving.js";

const playsAtOnce = new URLSearchParams(location.search).has("play") && !reducedMotion.matches;
const bench = await Bench.open();
/** @param {Record<string, string>} given */
const keepingPreferences = (given) =>
  completeParams({ ...pick(bench.params.state, ["speed", "order", "display"]), ...given });
keepSolved(bench, new ProblemForm(bench.params, keepingPreferences, POSITION));

const stage = new Stage(bench);
const outcome = new Outcome(bench, () => stage.view);

function position() {
  if (stage.view?.position) return stage.view.position();
  const { moment } = bench;
  if (!moment) return null;
  const { number, last, filled, traced, isDone, timeline } = moment;
  const caption = isDone
    ? "Done"
    : traced
      ? `Traceback ${traced} of ${last - filled}`
      : `Cell ${formatCount(Math.ceil(filled / timeline.states))} of ${formatCount(timeline.cells)}`;
  const nextCell = filled < timeline.fillSteps ? timeline.placeAt(timeline.neighbour(number, 1)) : undefined;
  return { number, split: timeline.fillSteps, last, caption, nextCell, timeline };
}

const player = new Player(bench, position, () => {
  const { moment } = bench;
  if (!moment || stage.view) return;
  stage.reveal(moment.current);
  if (moment.traced) outcome.strip.reveal(moment.path.length - moment.traced);
});

bindDisplays(bench);
// Following these would replace the address's fragment, which holds a long problem.
for (const link of findAll('a[href^="#"]')) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    find(link.getAttribute("href") ?? "").scrollIntoView();
  });
}
find("#export").addEventListener("click", async ({ target }) => {
  const { format } = /** @type {HTMLElement} */ (target).dataset;
  if (format) (await import("./exporting.js")).exportAs(format, bench, stage.grid);
});
bench.watch(() => {
  stage.draw();
  outcome.draw();
  player.draw();
});
keepTables(bench);
// What lies below the first screen can wait for it.
requestAnimationFrame(async () => {
  (await import("./histograms.js")).keepHistograms(bench);
  (await import("./differences.js")).keepDifferences(bench, stage.grid);
});

if (playsAtOnce) {
  bench.params.set({ step: bench.params.state.step || "0" });
  bench.live.set({ isPlaying: true });
}
