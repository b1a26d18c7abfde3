/** The score, the count, and the chosen alignment with the way to step through the others. */
/** @import { Bench } from "./bench.js" */

import { copyOnClick } from "../core/clipboard.js";
import { el, fill } from "../core/dom.js";
import { formatCount, formatScore, plural } from "../core/format.js";
import { shortName } from "./formula.js";
import { partsOf } from "./parts.js";
import { alignmentFacts, Strip } from "./strip.js";

/** Of the path, or -1. A pair too long for matrices has no moment.
 * @param {import("./matrices.js").Place} place @param {Bench["moment"] | undefined} moment @param {Bench["alignment"]} alignment */
function stepAt(place, moment, alignment) {
  if (moment) return moment.path.findIndex(({ i, j }) => i === place.i && j === place.j);
  return alignment?.path.findIndex(([i, j]) => i === place.i && j === place.j) ?? -1;
}

export class Outcome {
  #revealedCell = "";

  /** @param {HTMLElement} root @param {Bench} bench @param {() => import("./stage.js").View | null} view */
  constructor(root, bench, view) {
    this.root = root;
    this.part = partsOf(root);
    this.bench = bench;
    this.view = view;
    /** @param {number | null} step */
    const placeAt = (step) => (step === null || view()?.alignment ? null : (bench.moment?.path[step] ?? null));
    this.strip = new Strip(this.part("strip"), {
      point: (step) => bench.point(placeAt(step)),
      pick: (step) => bench.pick(placeAt(step)),
    });
    this.part("previous-alignment").addEventListener("click", () => this.#choose(-1));
    this.part("next-alignment").addEventListener("click", () => this.#choose(1));
    copyOnClick(this.part("copy-alignment"), () => this.strip.text);
    bench.live.watch(["reply"], ({ reply }) => {
      if (!reply) return;
      this.strip.tags = Object.fromEntries(reply.model.states.map((state) => [state.name, shortName(state)]));
    });
  }

  /** @param {number} change */
  #choose(change) {
    const { params, index, moment } = this.bench;
    params.set({ alignment: String(index + 1 + change), ...(moment?.isDone && { step: "" }) });
  }

  draw() {
    const { bench } = this;
    const { reply, pointed } = bench.live.state;
    if (!reply) return this.#drawUnaligned();
    const { alignment, index } = bench;
    // In a view with a panel of its own, the fill is not being animated.
    const moment = this.view() ? bench.moment?.timeline.at("", alignment) : bench.moment;
    const count = reply.alignment_count;
    const isFilled = !moment || moment.filled === moment.timeline.fillSteps;
    const isDone = moment?.isDone ?? true;
    const noun = reply.model.objective === "max" ? "Score" : "Cost";
    fill(
      this.part("headline"),
      el("b", {}, `${noun} ${isFilled ? formatScore(reply.score) : "?"}`),
      isFilled && count && el("span", { title: count }, ` · ${plural(count, "optimal alignment")}`),
    );
    this.root.classList.toggle("filling", !isFilled);

    const own = this.view()?.alignment;
    this.part("copy-alignment").hidden = own ? !own() : !(alignment?.length && isDone);
    this.part("chooser").hidden = Boolean(own) || !(Number(count) > 1) || !isFilled;

    if (own) return this.#drawOwn(own());
    fill(this.part("choice"), `${formatCount(index + 1)} of ${formatCount(count ?? 1)}`);
    this.part("previous-alignment").toggleAttribute("disabled", !bench.canChoose(index - 1));
    this.part("next-alignment").toggleAttribute("disabled", !bench.canChoose(index + 1));

    const focus = pointed ?? bench.picked ?? (isDone ? null : moment?.current);
    const litStep = isFilled && focus ? stepAt(focus, moment, alignment) : undefined;
    const firstStep = moment ? moment.path.length - moment.traced : 0;
    const showCommon = isDone && Number(count) > 1;
    this.strip.show(alignment, { firstStep, litStep, showCommon });
    if (!moment) this.#revealPicked(alignment);
    this.part("common-key").hidden = !showCommon;
    fill(this.part("facts"), alignment && isDone ? alignmentFacts(alignment) : []);

    const inBand = reply.model.band_rule ? "within the band " : "";
    let remark = "";
    if (!isDone && !moment?.traced) remark = "The traceback builds it here, from its end.";
    else if (!alignment) remark = `No pair of letters ${inBand}scores above 0, so there is no local alignment.`;
    else if (!alignment.length) remark = "The best alignment is empty: it has no columns.";
    return fill(this.part("remark"), remark);
  }

  /** The remark is left to whoever knows why there is no result. */
  #drawUnaligned() {
    const axes = this.view()?.axes?.();
    const size = axes && `${formatCount(axes.x.length)} × ${formatCount(axes.y.length)}`;
    fill(this.part("headline"), size && [el("b", {}, size), " letters"]);
    this.root.classList.remove("filling");
    this.strip.show(undefined);
    for (const name of ["copy-alignment", "chooser", "common-key"]) this.part(name).hidden = true;
    fill(this.part("facts"));
  }

  /** A long pair's strip is far too long to scroll through by hand. @param {Bench["alignment"]} alignment */
  #revealPicked(alignment) {
    const { picked, params } = this.bench;
    const step = picked && params.state.cell !== this.#revealedCell ? stepAt(picked, null, alignment) : -1;
    this.#revealedCell = params.state.cell;
    if (step >= 0) this.strip.reveal(step);
  }

  /** An alignment that a view supplies. @param {import("#api").Alignment | undefined} alignment */
  #drawOwn(alignment) {
    this.strip.show(alignment);
    this.part("common-key").hidden = true;
    fill(this.part("facts"), alignment ? alignmentFacts(alignment) : []);
    fill(this.part("remark"), alignment ? "" : "This view's alignment appears here, with each column's score.");
  }
}
