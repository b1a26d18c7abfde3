/** What the workbench says of the problem, beside its figure. */
/** @import { AlignReply } from "#api" */
/** @import { Bench } from "../figure/bench.js" */
import { fill, find, findInput } from "../core/dom.js";
import { formatPercent } from "../core/format.js";

/** @type {Record<string, string | undefined>} */
const ALGORITHM_NAMES = { global: "Needleman-Wunsch", local: "Smith-Waterman" };

/** Mode, scores and gaps in one line, for where the form is out of sight. @param {AlignReply} reply */
function problemStatement({ mode, free_ends, threshold, substitution, gap_rule, model }) {
  const title = findInput(`[name=mode] [value="${mode}"]`).textContent;
  const algorithm = ALGORITHM_NAMES[mode];
  const parts = [
    algorithm ? `${title.split(":")[0]} (${algorithm})` : title,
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

/** @param {Bench} bench */
export function keepStatement(bench) {
  bench.live.watch(["reply"], ({ reply }) => {
    fill(find("#problem-statement"), reply && problemStatement(reply));
  });
  bench.watch(() => {
    const { alignment, moment } = bench;
    const isTraced = moment?.isDone ?? true;
    fill(find("#as-in-needle"), alignment && isTraced && identityWithOverhangs(alignment, bench));
  });
}
