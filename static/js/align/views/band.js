/** A band that doubles until no path outside it can do better: only the cells that were needed are drawn. */
/** @import { BandReply, FilledBand } from "#api" */
/** @import { Bench } from "../../figure/bench.js" */
/** @import { View } from "../../figure/stage.js" */
import { el } from "../../core/dom.js";
import { table } from "../../core/figures.js";
import { formatCount, formatScore, formatShare } from "../../core/format.js";
import { POSITION } from "../../figure/bench.js";
import { problemRequest } from "../../problem/params.js";
import { bandPicture, straightened } from "./band-picture.js";
import { viewAnswer } from "./view.js";

const MODES = ["global", "local", "overlap"];
const GAP_MODELS = ["linear", "affine", "gotoh"];

/** @param {FilledBand} band @param {boolean} isLast */
function verdict({ margin, score, outside }, isLast) {
  const own = `With k = ${formatCount(margin)}, the best path in the band scores ${formatScore(score)}.`;
  if (!outside) return `${own} The band is now the whole matrix, so that is the optimum.`;
  const most = formatScore(outside.score);
  if (isLast) return `${own} No path outside can score over ${most}, so that is the optimum.`;
  return `${own} A path outside might score ${most}, so the band must widen.`;
}

/** @param {FilledBand[]} soFar @param {number} whole the matrix's cells */
function workDone(soFar, whole) {
  const own = `This band has ${formatShare(soFar[soFar.length - 1].cells, whole)} of the matrix's cells.`;
  if (soFar.length === 1) return own;
  const filled = soFar.reduce((total, { cells }) => total + cells, 0);
  return `${own} Each band is filled afresh, so the work so far is ${formatShare(filled, whole)} of one whole fill.`;
}

/** @param {FilledBand} band @param {Bench["letters"]} letters */
function reasonForBound({ outside }, { x, y }) {
  if (!outside) return false;
  const { pairs, pair_score, gap_cost, score } = outside;
  const [paired, gaps] = [pair_score, gap_cost].map((value) => formatScore(value));
  return el(
    "p",
    {},
    `To get outside this band, a path must leave at least ${x.length - pairs} letters of x and ${y.length - pairs} of y unpaired. `,
    `The rest score at most ${paired}, if each meets its best partner.`,
    gap_cost > 0 &&
      ` Gaps for the unpaired letters cost at least ${gaps}, and ${paired} − ${gaps} = ${formatScore(score)}.`,
  );
}

/** @param {FilledBand[]} bands */
function bandTable(bands) {
  const rows = bands.map(({ margin, score, outside }) => [
    formatCount(margin),
    formatScore(score),
    outside ? formatScore(outside.score) : "no path",
  ]);
  const headings = ["k", "Best inside", "At most outside"];
  const data = () => [
    [...headings, "Cells"],
    ...bands.map(({ margin, score, outside, cells }) => [margin, score, outside?.score, cells]),
  ];
  return table(headings, rows, { name: "bands", data });
}

/** @param {BandReply} reply */
function hindsight({ bands, enough_margin, enough_cells, cells }) {
  if (enough_margin >= bands[bands.length - 1].margin) return false;
  return el(
    "p",
    { class: "hint" },
    `For this score, k = ${formatCount(enough_margin)} is enough: ${formatShare(enough_cells, cells)} of the matrix. `,
    "This view only doubles k. To save time, aligning a long pair starts with a wider band and skips steps.",
  );
}

/** @param {Bench} bench @param {HTMLElement} panel @returns {View} */
export function create(bench, panel) {
  const { params } = bench;

  function canWiden() {
    const { reply } = bench.live.state;
    const isBasic = reply && MODES.includes(reply.mode) && GAP_MODELS.includes(reply.gap.model);
    return Boolean(isBasic && reply.model.objective === "max" && !params.state.band);
  }

  /** @type {() => BandReply | null} */
  const answer = viewAnswer(bench, panel, "band", [], (state) =>
    canWiden() ? { ...problemRequest(state), tie_break: state.tie_break } : null,
  );

  function now() {
    const reply = answer();
    if (!reply) return null;
    const last = reply.bands.length - 1;
    const number = /^\d+$/.test(params.state.step) ? Math.min(Number(params.state.step), last) : last;
    return { reply, number, last, band: reply.bands[number] };
  }

  return {
    position() {
      const at = now();
      if (!at) return null;
      const { number, last } = at;
      return { number, split: last, last, caption: `Band ${number + 1} of ${last + 1}`, isDecisive: true };
    },
    picture(showing) {
      const at = now();
      return at && bandPicture(at.band, showing?.matrices.characters);
    },
    findings(showing) {
      if (!canWiden()) {
        const basic = { mode: "global", gap: "gotoh", objective: "max", band: "", band_centre: "" };
        const onclick = () => params.set({ ...POSITION, ...basic });
        return [
          el(
            "p",
            {},
            "The band widens for scores in global, local or overlap mode, with linear or affine gaps and no fixed band.",
          ),
          el("button", { class: "primary", onclick }, "Switch to global, with affine gaps"),
        ];
      }
      const at = now();
      if (!at) return [];
      const { reply, band, number, last } = at;
      const soFar = reply.bands.slice(0, number + 1);
      return [
        el("p", { class: "verdict" }, el("b", {}, verdict(band, number === last))),
        el("p", {}, workDone(soFar, reply.cells)),
        !band.values && straightened(band, reply.bands[last], bench.letters.x.length),
        reasonForBound(band, bench.letters),
        number === last && hindsight(reply),
        bench.letters.x.length !== bench.letters.y.length &&
          el("p", { class: "hint" }, "The lengths differ, so k counts outwards from the diagonals of the two corners."),
        band.values &&
          showing?.matrices.names[1] &&
          el("p", { class: "hint" }, "Each cell shows the best of its matrices."),
        bandTable(soFar),
      ];
    },
  };
}
