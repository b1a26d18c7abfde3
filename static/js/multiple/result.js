/** The finished alignment, with the ways out of it; and an alignment that is scored as given. */
/** @import { MultipleReply } from "#api" */
/** @import { Section } from "../core/sections.js" */
/** @import { Params, Store } from "../core/store.js" */
/** @import { Asking } from "./main.js" */
import { el, fill, find } from "../core/dom.js";
import { download } from "../core/download.js";
import { readNumber } from "../core/form.js";
import { pageLink } from "../core/link.js";
import { saveBar } from "../core/saving.js";
import { partsOf } from "../figure/parts.js";
import { usedParams, workbenchLink } from "../problem/links.js";
import { bindManyField } from "../problem/many.js";
import { essentialNotation } from "../problem/params.js";
import { colourKey } from "./letters.js";
import { familyRequest, SCHEME_KEYS } from "./params.js";
import { scoresIfShort } from "./rows.js";
import { ScoredView } from "./scored.js";

/** @type {Record<string, {label: string, file: string}>} */
const FORMATS = {
  fasta: { label: "FASTA", file: "alignment.fasta" },
  clustal: { label: "Clustal", file: "alignment.aln" },
  stockholm: { label: "Stockholm", file: "alignment.sto" },
  newick: { label: "Newick", file: "guide-tree.nwk" },
};

/** @param {MultipleReply} reply */
function savers({ files }) {
  const entries = Object.entries(files).map(([format, text]) => {
    const { label, file } = FORMATS[format];
    return [label, () => download(file, text)];
  });
  return saveBar(Object.fromEntries(entries), "Alignment and tree");
}

/** Each of the Scoring page's views of aligned rows gets these. @param {MultipleReply} reply @param {Params} params */
function scoringLink({ files: { fasta } }, params) {
  const link = el("a", { class: "button" }, "Derive scores from it");
  const rows = { trusted: fasta, blocks: fasta, family: fasta, gapped: fasta };
  const settings = { view: "logodds", source: "family", pseudocount: "1", ...essentialNotation(params) };
  pageLink("scoring", { ...settings, ...rows }).then((href) => link.setAttribute("href", href));
  return link;
}

/** The workbench's parameters for two rows, as they are aligned here, beside their own optimum.
 * @param {Pick<MultipleReply, "labels" | "rows" | "scoring" | "gap">} reply @param {number[]} pair @param {Params} params */
export function pairParams(reply, pair, params) {
  const [x, y] = pair.map((row) => [...reply.rows[row].row]);
  const [row_x, row_y] = [x, y].map((own) => own.filter((_, k) => x[k] !== "-" || y[k] !== "-").join(""));
  /** @param {number} row @param {string} letters */
  const record = (row, letters) => letters && `>${reply.labels[row]}\n${letters}`;
  return {
    x: record(pair[0], row_x.replaceAll("-", "")),
    y: record(pair[1], row_y.replaceAll("-", "")),
    mode: "global",
    ...essentialNotation(params),
    extend_first: "0",
    ...usedParams(reply),
    view: "mine",
    row_x,
    row_y,
  };
}

/** @param {Params} params @param {MultipleReply} reply */
function tickedRows({ ticked }, { rows }) {
  const numbers = ticked.split(",").map((number) => Number(number) - 1);
  return [...new Set(numbers)].filter((row) => rows[row]).slice(-2);
}

/** @param {Asking} asking @returns {Section} */
export function resultSection({ store, keys, request }) {
  const part = partsOf(find("#section-alignment"));
  /** A third tick replaces the first. @param {number} row */
  function tick(row) {
    const before = view.reply ? tickedRows(store.state, view.reply) : [];
    const after = before.includes(row) ? before.filter((other) => other !== row) : [...before.slice(-1), row];
    store.set({ ticked: after.map((own) => own + 1).join(",") });
  }
  const view = new ScoredView(part("rows"), store, "column", tick);

  function showPair() {
    if (!view.reply) return;
    const pair = tickedRows(store.state, view.reply);
    view.rows.showTicked(pair);
    const hint = `Tick ${pair.length ? "one more row" : "two rows"} to compare them with their own best alignment.`;
    const inOrder = [...pair].sort((a, b) => a - b);
    fill(
      part("pair"),
      pair.length === 2
        ? workbenchLink(
            "Open these two on the Align page",
            pairParams(view.reply, inOrder, store.state),
            "button primary",
          )
        : view.reply.rows.length > 1 && el("span", { class: "hint" }, hint),
    );
  }
  store.onChange(["ticked"], showPair);

  return {
    route: "multiple",
    keys: [...keys, "method", "refinements"],
    request: (params) => ({
      ...request(params),
      method: params.method,
      tree: params.tree,
      refinements: params.method === "exact" ? undefined : readNumber(params.refinements, "refinements"),
      formats: Object.keys(FORMATS),
    }),
    show(/** @type {MultipleReply} */ reply, parts) {
      view.show(reply, {
        tree: reply.tree?.joins,
        descriptions: reply.descriptions,
        conservation: reply,
        scores: scoresIfShort(reply),
      });
      showPair();
      const edit = () =>
        store.set({ view: "sum", aligned: reply.files.fasta, given_column: "", ...sameScheme(reply, store.state) });
      parts.fill(
        "actions",
        scoringLink(reply, store.state),
        el("button", { onclick: edit }, "Edit it by hand"),
        savers(reply),
      );
      parts.fill("key", colourKey(reply.kind));
    },
  };
}

/** The exact method's default gaps are its own, so they are written out. @param {MultipleReply} reply @param {Params} params @returns {Params} */
function sameScheme({ method, gap }, params) {
  return method === "exact" && !params.gap ? usedParams({ gap }) : {};
}

/** @param {Store<Params>} store @returns {Section} */
export function givenSection(store) {
  const aligned = bindManyField(store, "aligned", { keepGaps: true, isFamily: true });
  const view = new ScoredView(find('#section-sum [data-part="rows"]'), store, "given_column");
  return {
    route: "multiple",
    keys: [...SCHEME_KEYS, "aligned"],
    request: (params) => ({ ...familyRequest(params, aligned()), method: "given" }),
    fieldNames: { sequences: "aligned" },
    show: (/** @type {MultipleReply} */ reply) => view.show(reply, { scores: reply.column_scores }),
  };
}
