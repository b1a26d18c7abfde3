/** One shuffle at a time, each with its best alignment. */
/** @import { AlignReply } from "#api" */
/** @import { LessonFigure } from "../lesson-figure.js" */
import { el, fill } from "../../core/dom.js";
import { formatScore, plural } from "../../core/format.js";
import { Strip } from "../../figure/strip.js";
import { problemRequest } from "../../problem/params.js";

// Park and Miller's generator, so that a whole class sees the same shuffles.
const [MULTIPLIER, MODULUS] = [48_271, 2 ** 31 - 1];

/** Gives a new order of the letters at each call. @param {string} letters */
function shuffler(letters) {
  let state = MULTIPLIER;
  return () => {
    const left = [...letters];
    const drawn = [];
    while (left.length) {
      state = (state * MULTIPLIER) % MODULUS;
      drawn.push(...left.splice(state % left.length, 1));
    }
    return drawn.join("");
  };
}

/** @param {number} real @param {number[]} scores */
function summary(real, scores) {
  if (!scores.length) return "No shuffles yet.";
  const asGood = scores.filter((score) => score >= real).length;
  const sorted = [...scores].sort((a, b) => a - b).map((score) => formatScore(score));
  return `${asGood} of ${plural(scores.length, "shuffle")} reached the real score of ${formatScore(real)}: ${sorted.join(", ")}.`;
}

/** @param {LessonFigure} figure */
export function start(figure) {
  const { store, body } = figure;
  const realY = store.state.y;
  const nextShuffle = shuffler(realY);
  const button = el("button", { type: "button", class: "primary", disabled: true }, "Shuffle y");
  button.addEventListener("click", () => store.set({ y: nextShuffle() }));
  const [verdict, letters, record] = [el("p", { class: "tally" }), el("p"), el("p", { role: "status" })];
  const host = el("div", { class: "strip", role: "img", tabindex: 0 });
  const strip = new Strip(host);
  body.append(
    el("div", { class: "stack result" }, el("div", { class: "toolbar" }, button, verdict), letters, host, record),
  );
  let real = 0;
  /** @type {number[]} */
  const scores = [];

  figure.follow(
    ["y"],
    "align",
    (params) => ({ ...problemRequest(params), matrices: false, max_alignments: 1 }),
    (/** @type {AlignReply} */ { score, alignments, sequences }) => {
      const isReal = sequences.y.sequence === realY;
      if (isReal) real = score;
      else scores.push(score);
      button.disabled = false;
      fill(verdict, el("b", {}, `Score ${formatScore(score)}`), isReal ? "for the real pair" : "for this shuffle");
      fill(letters, "y = ", el("code", {}, sequences.y.sequence));
      strip.show(alignments[0]);
      fill(record, summary(real, scores));
      figure.drawn();
    },
  );
}
