/** The matrix figure: a grid, its player, the inspector and the alignment. It shows whatever result its bench is given,
 * and asks no server, so the workbench, the lessons and a saved page can all use it. */
/** @import { Bench } from "./bench.js" */
/** @import { Position } from "./player.js" */
/** @import { Layout, ViewLoader } from "./stage.js" */
import { formatCount } from "../core/format.js";
import { FlowingLayout } from "./flowing.js";
import { Outcome } from "./outcome.js";
import { partsOf } from "./parts.js";
import { Player } from "./player.js";
import { Stage } from "./stage.js";
import { keepTables } from "./table.js";

/** @param {import("./timeline.js").Moment} moment */
function captionOf({ last, filled, traced, isDone, timeline }) {
  if (isDone) return "Done";
  if (traced) return `Traceback ${traced} of ${last - filled}`;
  return `Cell ${formatCount(Math.ceil(filled / timeline.states))} of ${formatCount(timeline.cells)}`;
}

export class MatrixFigure {
  /**
   * @param {HTMLElement} root holds the markup of templates/parts/figure.html
   * @param {Bench} bench
   * @param {object} [options]
   * @param {Layout} [options.layout]
   * @param {ViewLoader} [options.loadView] for the views that have a panel in the root
   * @param {HTMLElement} [options.keysFrom] where the player's keys are heard, if not only within the figure
   */
  constructor(root, bench, { layout = new FlowingLayout(root), loadView, keysFrom = root } = {}) {
    const part = partsOf(root);
    this.bench = bench;
    this.stage = new Stage(root, bench, layout, loadView);
    this.outcome = new Outcome(root, bench, () => this.stage.view);
    const player = new Player(
      part,
      bench,
      () => this.#position(),
      () => this.#revealStep(),
    );
    keysFrom.addEventListener("keydown", (event) => player.press(event));
    bench.watch(() => {
      this.stage.draw();
      this.outcome.draw();
      player.draw();
    });
    keepTables(part("tables"), bench, () => this.stage.picture);
  }

  /** @returns {Position | null} */
  #position() {
    const { view } = this.stage;
    if (view?.position) return view.position();
    const { moment } = this.bench;
    if (!moment) return null;
    const { number, last, filled, timeline } = moment;
    const nextCell = filled < timeline.fillSteps ? timeline.placeAt(timeline.neighbour(number, 1)) : undefined;
    return { number, split: timeline.fillSteps, last, caption: captionOf(moment), nextCell, timeline };
  }

  #revealStep() {
    const { moment } = this.bench;
    if (!moment || this.stage.view) return;
    this.stage.reveal(moment.current);
    if (moment.traced) this.outcome.strip.reveal(moment.path.length - moment.traced);
  }
}
