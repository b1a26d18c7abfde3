/** @import { HitReport, SearchReply } from "#api" */
/** @import { Section } from "../core/sections.js" */
/** @import { Searching } from "./main.js" */
import { el, find, onClick } from "../core/dom.js";
import { download } from "../core/download.js";
import { table } from "../core/figures.js";
import { formatPercent, formatReal } from "../core/format.js";
import { usedParams, workbenchLink } from "../problem/links.js";
import { METHODS } from "./slowness.js";

/** @param {number} evalue */
export const formatEvalue = (evalue) => (evalue < 1e-300 ? "0" : formatReal(evalue, 2));

const COMPARED = {
  blastp: "protein with protein",
  blastn: "DNA with DNA",
  blastx: "translated DNA with protein",
  tblastn: "protein with translated DNA",
  tblastx: "translated DNA with translated DNA",
};
const SUMMED_BY_NCBI = ["blastx", "tblastn"];
const ABOUT_COMBINED =
  "Combined is the E-value of the hit's best chain of segments, as NCBI's blastx and tblastn report it, with their number " +
  "in brackets. A chain's segments are in order and at most 40 letters apart, so a long intron ends it, and it need not " +
  "hold the best segment. For one segment it differs from the E-value only because NCBI counts the search space differently.";

/** @param {HitReport} hit */
const combinedEvalue = ({ sum_evalue, linked }) => formatEvalue(sum_evalue) + (linked > 1 ? ` (${linked})` : "");

/** @param {HitReport} hit @param {number} length of the query */
function barsAlongQuery({ segments }, length) {
  const bars = segments.map(({ query_start: start, query_end: end, strength }) =>
    el("i", {
      class: strength === "strong" ? "sure" : "",
      style: `left:${(100 * start) / length}%;width:${(100 * (end - start)) / length}%`,
    }),
  );
  const label = segments.map(({ query_start: start, query_end: end }) => `${start + 1} to ${end}`).join(", ");
  return el("span", { class: "along", role: "img", "aria-label": label, title: label }, bars);
}

/** The table as it is saved. @param {HitReport[]} hits */
function hitRows(hits) {
  const headings = ["Hit", "Description", "Score", "Bit score", "Total bit score", "E-value", "Combined E-value"];
  const rows = hits.map((hit) => [
    hit.id,
    hit.description,
    hit.score,
    hit.bit_score,
    hit.total_bit_score,
    hit.evalue,
    hit.sum_evalue,
    100 * hit.coverage,
    100 * hit.identity,
  ]);
  return [[...headings, "Coverage (%)", "Identity (%)"], ...rows];
}

/** @param {Searching["store"]} store @param {string} entry @param {string} [method] */
export function stepButton(store, entry, method = store.state.method) {
  const onclick = () => store.set({ view: "steps", stage: "0", entry, method: method === "exact" ? "blast" : method });
  return el("button", { class: "small", "aria-label": `Step through ${entry}`, onclick }, "Steps");
}

/** @param {Searching} searching @returns {Section} */
export function hitsSection({ store, keys, request }) {
  let tabular = "";
  onClick("#download-hits", () => download("hits.tsv", tabular));
  return {
    route: "search",
    keys,
    request,
    fieldNames: { query: "x" },
    show(/** @type {SearchReply} */ reply, parts) {
      const { hits, query_length, query_id, program, seconds, parameters } = reply;
      tabular = reply.tabular;
      const adjusted = reply.adjust_composition ? ", adjusted for composition" : "";
      const search = `${METHODS[reply.method]} search of ${COMPARED[program]}${adjusted}`;
      parts.fill("about", `${search}, in ${formatReal(seconds, 2)} s.`);
      parts.fill("origin", `λ and K: ${parameters.origin}`);
      const showsCombined = SUMMED_BY_NCBI.includes(program) || hits.some(({ linked }) => linked > 1);
      parts.fill("combined", showsCombined && ABOUT_COMBINED);
      const rows = hits.map((hit, k) => {
        const pair = {
          x: `>${query_id}\n${hit.pair[0]}`,
          y: `>${hit.id}\n${hit.pair[1]}`,
          mode: "local",
          ...usedParams(reply),
        };
        const jump = () => find(`#alignment-${k}`).scrollIntoView();
        return [
          el(
            "span",
            { class: "entry" },
            el("button", { class: "small", onclick: jump }, hit.id),
            el("small", { title: hit.description }, hit.description),
          ),
          barsAlongQuery(hit, query_length),
          hit.bit_score.toFixed(1),
          hit.total_bit_score.toFixed(1),
          formatEvalue(hit.evalue),
          ...(showsCombined ? [combinedEvalue(hit)] : []),
          formatPercent(hit.coverage),
          formatPercent(hit.identity),
          el("span", {}, workbenchLink("Align", pair, "button small"), stepButton(store, hit.id)),
        ];
      });
      const headings = [
        "Hit",
        `Place in the query, 1–${query_length}`,
        "Bit score",
        "Total",
        "E-value",
        ...(showsCombined ? ["Combined"] : []),
        "Coverage",
        "Identity",
        "Open",
      ];
      parts.fill(
        "hits",
        hits.length
          ? table(headings, rows, { name: `Hits of ${query_id}`, data: () => hitRows(hits) })
          : "Nothing passed the E-value limit. Raise it under More, or try the exact method.",
      );
      const alignments = hits.map(({ id, description }, k) =>
        el(
          "article",
          { id: `alignment-${k}` },
          el("h3", {}, `${id} ${description}`),
          el("pre", { class: "scrolls", tabindex: 0 }, reply.pairwise[k]),
        ),
      );
      parts.fill("alignments", alignments);
    },
  };
}
