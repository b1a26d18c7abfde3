/** The three methods' verdicts side by side. */
/** @import { VerdictsReply } from "#api" */
/** @import { Section } from "../core/sections.js" */
import { el } from "../core/dom.js";
import { table } from "../core/figures.js";
import { SHUFFLE_KEYS, shuffleRequest } from "./request.js";

const METHODS = {
  shuffles: { title: "Shuffles", question: "How often do these letters score as well in a random order?" },
  evalue: { title: "E-value", question: "How often do random sequences of these lengths score as well?" },
  bayes: { title: "Bayes", question: "Which explains the pair better, common ancestry or chance?" },
};

/** @param {string} verdict */
function withBoldGrade(verdict) {
  const cut = verdict.indexOf(":") + 1;
  return el("span", {}, el("b", {}, verdict.slice(0, cut)), verdict.slice(cut));
}

/** @type {Section} */
export const verdicts = {
  route: "verdicts",
  keys: SHUFFLE_KEYS,
  request: shuffleRequest,
  show(/** @type {VerdictsReply} */ { methods, differences }, parts) {
    const rows = methods.map(({ method, verdict }) => [
      el("span", {}, el("b", {}, METHODS[method].title), " ", el("br"), METHODS[method].question),
      withBoldGrade(verdict),
    ]);
    parts.fill("methods", table(["Method", "Verdict"], rows, { name: "Three verdicts" }));
    parts.fill(
      "differences",
      differences.length > 0 && el("h3", {}, "Why their numbers differ"),
      differences.map((reason) => el("p", {}, reason)),
    );
  },
};
