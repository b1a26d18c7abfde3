/** Keeps the dot plot up to date. Unlike the other views' answers, it needs no alignment. */
/** @import { DotPlotReply, DotPlotRequest } from "#api" */
/** @import { Params } from "../../core/store.js" */
/** @import { Bench } from "../../figure/bench.js" */
import { readOptional } from "../../core/form.js";
import { Result } from "../../core/result.js";
import { textToSend } from "../../problem/stand-ins.js";

const SETTINGS = ["dot_method", "window", "identities", "word", "spaced_seed", "strands", "mirror"];
const FIELD_NAMES = { method: "dot_method", threshold: "identities", word_size: "word" };

/** Only the settings that the chosen method shows. @param {Params} params */
function ruleOf({ dot_method, window, identities, word, spaced_seed }) {
  if (dot_method === "spaced") return { spaced_seed: spaced_seed.trim() || "auto" };
  if (dot_method === "words") return { method: dot_method, word_size: readOptional(word, "word_size") };
  return {
    method: /** @type {DotPlotRequest["method"]} */ (dot_method || undefined),
    window: readOptional(window, "window"),
    threshold: readOptional(identities, "threshold"),
  };
}

/** @param {Params} params */
function requestOf(params) {
  return {
    x: textToSend(params.x, "x"),
    y: textToSend(params.y, "y"),
    ...ruleOf(params),
    both_strands: Boolean(params.strands),
    mirror: Boolean(params.mirror),
  };
}

/** @param {Bench} bench @param {HTMLElement} panel @param {(plot: DotPlotReply | null) => void} show */
export function keepPlotted(bench, panel, show) {
  const result = new Result(panel, { fieldNames: FIELD_NAMES, task: "Plotting" });
  /** @type {Params} */
  let asked = {};

  function update() {
    const params = bench.params.state;
    /** @param {string} key */
    const isNew = (key) => params[key] !== asked[key];
    if (!["view", "x", "y", ...SETTINGS].some(isNew)) return;
    if (["view", "x", "y"].some(isNew)) show(null);
    asked = params;
    if (params.view === "dotplot") result.ask("dot-plot", () => requestOf(params), show);
    else result.rest();
  }

  bench.params.watch(["view", ...SETTINGS], update);
  // While an alignment is shown, the plot changes pair with it, so that a slip in typing leaves both in place.
  bench.live.watch(["reply"], update);
  bench.params.watch(["x", "y"], () => bench.live.state.reply || update());
}
