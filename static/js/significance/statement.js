/** Each view's input in a line, for the projector. */
/** @import { Statement } from "../core/presenting.js" */
/** @import { Params } from "../core/store.js" */
import { chosen, pairInWords, schemeInWords } from "../problem/statement.js";

/** @param {any} reply of the open tab @param {Params} params @returns {Statement} */
export function statement(reply, params) {
  const { view } = params;
  if (view === "maxima") return ["Scores drawn from the standard normal distribution"];
  if (view === "lattice") {
    const pair = pairInWords({ x: params.lattice_x, y: params.lattice_y });
    return [pair, "Global", ...schemeInWords(reply, {})];
  }
  const background = params.background !== "usual" && `background: ${chosen("background")}`;
  if (view === "karlin" || view === "growth") return ["Local", ...schemeInWords(reply, params), background];
  const pair = view === "islands" && params.random ? "Random sequences" : pairInWords(params);
  const mode = view === "evalue" || view === "islands" ? "Local" : chosen("mode");
  return [pair, mode, ...schemeInWords(reply, params), background];
}
