/** Keeps the workbench's result up to date with its parameters. */
/** @import { AlignReply } from "#api" */
/** @import { Params } from "../core/store.js" */
/** @import { Bench } from "../figure/bench.js" */
import { find } from "../core/dom.js";
import { Result } from "../core/result.js";
import { PROBLEM_KEYS, problemRequest } from "../problem/params.js";

const PAGE_SIZE = 5;
export const MOST_LISTED = 10_000;

/** @param {Bench} bench @param {import("../problem/form.js").ProblemForm} form */
export function keepSolved(bench, form) {
  const result = new Result(find("#workbench"), {
    statusHost: find("#stage"),
    mend: ({ code }) => form.suitScores(code),
  });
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

  let displacedView = "";
  /** A pair too long for matrices is shown as its path over a dot plot, until a shorter pair comes. @param {boolean} hasMatrices */
  function suitView(hasMatrices) {
    const { view } = bench.params.state;
    find("[name=view]").toggleAttribute("disabled", !hasMatrices);
    if (hasMatrices) {
      if (displacedView) bench.params.set({ view: displacedView });
      displacedView = "";
    } else if (view !== "dotplot") {
      displacedView = view;
      bench.params.set({ view: "dotplot" });
    }
  }

  let isCurrent = false;
  bench.params.watch(PROBLEM_KEYS, (params) => {
    const offset = pageOffset();
    isCurrent = false;
    result.ask(
      "align",
      () => request(params, offset),
      (/** @type {AlignReply} */ reply) => {
        isCurrent = true;
        form.showUsed(reply);
        suitView("matrices" in reply);
        bench.accept(reply, offset);
        settleChoice(reply, offset);
      },
    );
  });

  bench.params.watch(["alignment"], (params) => {
    const offset = pageOffset();
    if (!isCurrent) return;
    if (offset === bench.live.state.listed.offset) return result.rest();
    result.ask(
      "align",
      () => ({ ...request(params, offset), matrices: false }),
      (/** @type {AlignReply} */ reply) => {
        bench.live.set({ listed: { offset, alignments: reply.alignments } });
        settleChoice(reply, offset);
      },
    );
  });
}
