/** The score, the count, and the chosen alignment with the way to step through the others. */
/** @import { AlignReply } from "#api" */
/** @import { Bench } from "./bench.js" */

import { MOST_LISTED } from "../align/solving.js";
import { copyOnClick } from "../core/clipboard.js";
import { el, fill, find, findInput, onClick } from "../core/dom.js";
import { formatCount, formatPercent, formatScore, plural } from "../core/format.js";
import { shortName } from "./formula.js";
import { alignmentFacts, Strip } from "./strip.js";

/** Mode, scores and gaps in one line, for where the form is out of sight. @param {AlignReply} reply */
function problemStatement({ mode, free_ends, threshold, substitution, gap_rule, model }) {
  const parts = [
    findInput(`[name=mode] [value="${mode}"]`).textContent,
    free_ends && free_ends.length < 4 && `free ends: ${free_ends.join(", ").replaceAll("_", " ") || "none"}`,
    threshold !== null && `T = ${threshold}`,
    model.objective === "min" ? `costs: ${substitution.name}` : substitution.name,
    gap_rule,
    model.band_rule,
  ];
  return parts.filter(Boolean).join(" · ");
}

/** needle counts the overhangs as columns, and so prints a lower identity.
 * @param {import("#api").Alignment} alignment @param {Bench} bench */
function identityWithOverhangs({ identity, length, x_start, x_end, y_start, y_end }, { letters, live }) {
  const whole = length + letters.x.length - (x_end - x_start) + letters.y.length - (y_end - y_start);
  if (live.state.reply?.mode !== "overlap" || whole === length) return "";
  return `With overhangs, as needle counts: identity ${identity}/${whole} (${formatPercent(identity, whole)}).`;
}

export class Outcome {
  /** @param {Bench} bench @param {() => import("../align/views/view.js").View | null} view */
  constructor(bench, view) {
    this.bench = bench;
    this.view = view;
    /** @param {number | null} step */
    const placeAt = (step) => (step === null || view()?.alignment ? null : (bench.moment?.path[step] ?? null));
    this.strip = new Strip(find("#strip"), {
      point: (step) => bench.point(placeAt(step)),
      pick: (step) => bench.pick(placeAt(step)),
    });
    onClick("#previous-alignment", () => this.#choose(-1));
    onClick("#next-alignment", () => this.#choose(1));
    copyOnClick(find("#copy-alignment"), () => this.strip.text);
    bench.live.watch(["reply"], ({ reply }) => {
      if (!reply) return;
      fill(find("#problem-statement"), problemStatement(reply));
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
    if (!reply) return;
    const { alignment, index } = bench;
    // In a view with a panel of its own, the fill is not being animated.
    const moment = this.view() ? bench.moment?.timeline.at("", alignment) : bench.moment;
    const count = reply.alignment_count;
    const isFilled = !moment || moment.filled === moment.timeline.fillSteps;
    const isDone = moment?.isDone ?? true;
    const noun = reply.model.objective === "max" ? "Score" : "Cost";
    fill(
      find("#headline"),
      el("b", {}, `${noun} ${isFilled ? formatScore(reply.score) : "?"}`),
      isFilled && count && el("span", { title: count }, ` · ${plural(count, "optimal alignment")}`),
    );
    find("#workbench").classList.toggle("filling", !isFilled);

    const own = this.view()?.alignment;
    find("#copy-alignment").hidden = own ? !own() : !(alignment?.length && isDone);
    find("#chooser").hidden = Boolean(own) || !(Number(count) > 1) || !isFilled;

    fill(find("#as-in-needle"), !own && alignment && isDone && identityWithOverhangs(alignment, bench));
    if (own) return this.#drawOwn(own());
    fill(find("#choice"), `${formatCount(index + 1)} of ${formatCount(count ?? 1)}`);
    findInput("#previous-alignment").disabled = index === 0;
    findInput("#next-alignment").disabled = index + 1 >= Math.min(Number(count), MOST_LISTED);

    const focus = pointed ?? bench.picked ?? (isDone ? null : moment?.current);
    const litStep = isFilled ? moment?.path.findIndex(({ i, j }) => i === focus?.i && j === focus.j) : undefined;
    const firstStep = moment ? moment.path.length - moment.traced : 0;
    const showCommon = isDone && Number(count) > 1;
    this.strip.show(alignment, { firstStep, litStep, showCommon });
    find("#common-key").hidden = !showCommon;
    fill(find("#facts"), alignment && isDone ? alignmentFacts(alignment) : []);

    let remark = "";
    if (!isDone && !moment?.traced) remark = "The traceback builds it here, from its end.";
    else if (!alignment) remark = "No pair of letters scores above 0, so there is no local alignment.";
    else if (!alignment.length) remark = "The best alignment is empty: it has no columns.";
    return fill(find("#remark"), remark);
  }

  /** An alignment that a view supplies. @param {import("#api").Alignment | undefined} alignment */
  #drawOwn(alignment) {
    this.strip.show(alignment);
    find("#common-key").hidden = true;
    fill(find("#facts"), alignment ? alignmentFacts(alignment) : []);
    fill(find("#remark"), alignment ? "" : "This view's alignment appears here, with each column's score.");
  }
}
