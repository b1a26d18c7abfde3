/** Keeps the workbench's result up to date with its parameters. */
/** @import { AlignReply } from "#api" */
/** @import { Refusal } from "../core/api.js" */
/** @import { Params } from "../core/store.js" */
/** @import { Bench } from "../figure/bench.js" */
import { fill, find, findAll } from "../core/dom.js";
import { Result } from "../core/result.js";
import { PROBLEM_KEYS, pick, problemRequest } from "../problem/params.js";
import { fullText } from "../problem/stand-ins.js";

const PAGE_SIZE = 5;
export const MOST_LISTED = 10_000;
const VIEWS_WITHOUT_MATRICES = ["dotplot", "band"];
const VIEWS_WITHOUT_ALIGNMENT = ["dotplot"];
// Past either of these, aligning takes long enough that the dot plot should not wait for it.
const LONG_TEXT = 200_000;
const MANY_CELLS = 1e9;

/** Judged by the text, since no reply has counted the letters yet. @param {Params} params */
function isLong({ x, y }) {
  const [n, m] = [fullText(x).length, fullText(y).length];
  return Math.max(n, m) > LONG_TEXT || n * m > MANY_CELLS;
}

/** Where only some views are possible, the dot plot takes any other's place, until all are possible again (null).
 * @param {Bench} bench @returns {(possible: string[] | null) => void} */
function viewSuiter({ params }) {
  let displacedView = "";
  return (possible) => {
    const { view } = params.state;
    for (const option of /** @type {HTMLOptionElement[]} */ (findAll("[name=view] option")))
      option.disabled = possible !== null && !possible.includes(option.value);
    if (!possible) {
      if (displacedView && view === "dotplot") params.set({ view: displacedView });
      displacedView = "";
    } else if (!possible.includes(view)) {
      displacedView = view;
      params.set({ view: "dotplot" });
    }
  };
}

/** @param {Bench} bench @param {import("../problem/form.js").ProblemForm} form */
export function keepSolved(bench, form) {
  const suitView = viewSuiter(bench);
  /** @param {Refusal} refusal */
  function mend({ code, message }) {
    if (code !== "too_large") return form.suitScores(code);
    goUnaligned(VIEWS_WITHOUT_ALIGNMENT, `Not aligned. ${message}`);
    return true;
  }
  const result = new Result(find("#workbench"), { statusHost: find("#stage"), mend });
  // A long pair's wait and faults stay in the alignment's own card, and neither cover nor dim the dot plot.
  const longResult = new Result(find(".outcome"), { mend, task: "Aligning" });

  /** Drop the last alignment, which leaves the dot plot on its own. @param {string[]} views @param {string} remark */
  function goUnaligned(views, remark) {
    result.rest();
    longResult.rest();
    bench.live.set({ reply: null, matrices: null, listed: { offset: 0, alignments: [] }, pointed: null });
    suitView(views);
    find("#workbench").classList.add("is-unaligned");
    form.showUnanswered();
    fill(find("#remark"), remark);
  }

  const pageOffset = () => Math.min(bench.index - (bench.index % PAGE_SIZE), MOST_LISTED);
  /** @param {Params} params @param {number} offset */
  const request = (params, offset) => ({
    ...problemRequest(params),
    tie_break: params.tie_break,
    matrices: "auto",
    max_alignments: PAGE_SIZE,
    alignment_offset: offset,
  });

  /** A link may ask for an alignment that does not exist. @param {AlignReply} reply @param {number} offset */
  function settleChoice(reply, offset) {
    if (bench.index >= offset + reply.alignments.length && bench.index < offset + PAGE_SIZE)
      bench.params.set({ alignment: "1" });
  }

  /** @type {Params | null} */
  let latestProblem = null;
  bench.params.watch(PROBLEM_KEYS, (params) => {
    const offset = pageOffset();
    const isLongPair = isLong(params);
    const problem = pick(params, PROBLEM_KEYS);
    latestProblem = problem;
    if (isLongPair) goUnaligned(VIEWS_WITHOUT_MATRICES, "");
    else longResult.rest();
    if (isLongPair && form.suitScoresUnasked()) return;
    (isLongPair ? longResult : result).ask(
      "align",
      () => request(params, offset),
      (/** @type {AlignReply} */ reply) => {
        find("#workbench").classList.remove("is-unaligned");
        form.showUsed(reply);
        suitView("matrices" in reply ? null : VIEWS_WITHOUT_MATRICES);
        bench.accept(reply, offset, problem);
        settleChoice(reply, offset);
      },
    );
  });

  /** Fetch the page of alignments that holds the chosen one, unless that would displace a new problem's request. */
  function turnPage() {
    const { state: params } = bench.params;
    const offset = pageOffset();
    // Not `isUpToDate`: after an edit is undone the values are equal again, but a request is still under way.
    if (bench.live.state.problem !== latestProblem) return;
    if (offset === bench.live.state.listed.offset) return result.rest();
    result.ask(
      "align",
      () => ({ ...request(params, offset), matrices: false }),
      (/** @type {AlignReply} */ reply) => {
        bench.live.set({ listed: { offset, alignments: reply.alignments } });
        settleChoice(reply, offset);
      },
    );
  }
  bench.params.onChange(["alignment"], turnPage);
  bench.live.onChange(["problem"], turnPage);
}
