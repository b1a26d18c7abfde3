/** Matrices from counted pairs: plain log-odds, and BLOSUM. */
/** @import { ClusteredRow, CountedReply } from "#api" */
/** @import { Parts, Section } from "../core/sections.js" */
/** @import { Params, Store } from "../core/store.js" */
import { el } from "../core/dom.js";
import { heatTable, table } from "../core/figures.js";
import { readNumber } from "../core/form.js";
import { formatReal } from "../core/format.js";
import { matrixActions, scoresTable } from "./derived.js";

const MOST_TERMS = 8;
const MOST_ROWS_SHOWN = 40;
const MOST_BLOCKS_SHOWN = 4;

/** What each column adds to a count: the weight of a times the weight of b, less the pairs inside one cluster.
 * @param {ClusteredRow[][]} blocks @param {string} a @param {string} b */
function columnTerms(blocks, a, b) {
  return blocks.flatMap((rows) => {
    const letters = rows.map(({ sequence }) => [...sequence]);
    return letters[0].flatMap((_, column) => {
      const [ofA, ofB] = [a, b].map((letter) => rows.filter((_, row) => letters[row][column] === letter));
      const sum = ofA.reduce(
        (total, one) =>
          total +
          ofB.reduce((inner, other) => inner + (one.cluster === other.cluster ? 0 : one.weight * other.weight), 0),
        0,
      );
      return sum ? [`${formatReal(sum)} (column ${column + 1})`] : [];
    });
  });
}

/** @param {CountedReply} reply @param {string} caption */
export function countedScoresTable(reply, caption) {
  const { joint, background } = reply;
  /** @param {number} a @param {number} b */
  const odds = (a, b) => `${formatReal(joint[a][b])} / (${formatReal(background[a])} × ${formatReal(background[b])})`;
  return scoresTable(reply, caption, odds);
}

/** @param {CountedReply} reply @param {Parts} parts @param {string} name @param {Params} params */
function showTables(reply, parts, name, params) {
  const { counts, joint, background, total, pseudocount, blocks } = reply;
  const letters = [...reply.alphabet];
  const isSmall = letters.length <= 10;
  parts.fill("actions", matrixActions(reply, name, params));
  parts.fill(
    "tables",
    heatTable({
      caption: "1. Counts of aligned pairs",
      rows: letters,
      value: (a, b) => counts[a][b],
      format: (value) => (isSmall || value < 10 ? formatReal(value, isSmall ? 3 : 1) : value.toFixed(0)),
      explain(a, b) {
        const terms = columnTerms(blocks, letters[a], letters[b]);
        const sum =
          terms.slice(0, MOST_TERMS).join(" + ") +
          (terms.length > MOST_TERMS ? ` + ${terms.length - MOST_TERMS} more` : "");
        return `count(${letters[a]},${letters[b]}) = ${terms.length ? `${sum} = ${formatReal(counts[a][b], 5)}` : "0: no column pairs these two"}`;
      },
    }),
    heatTable({
      caption: `2. Frequencies p and q${isSmall ? "" : ", per 1,000"}`,
      rows: letters,
      columns: [...letters, "q"],
      groupStarts: [letters.length],
      value: (a, b) => joint[a][b] ?? background[a],
      format: (value) => (isSmall ? value.toFixed(3) : (1000 * value).toFixed(0)),
      explain(a, b) {
        if (b === letters.length) return `q(${letters[a]}) = the sum of its row = ${formatReal(background[a])}`;
        const count = pseudocount ? `(${formatReal(counts[a][b], 5)} + ${pseudocount})` : formatReal(counts[a][b], 5);
        return `p(${letters[a]},${letters[b]}) = ${count} / ${formatReal(total, 6)} = ${formatReal(joint[a][b])}`;
      },
    }),
    countedScoresTable(reply, "3. Log-odds scores s"),
  );
}

/** @param {ClusteredRow[]} rows */
export function clusterTable(rows) {
  const shown = [...rows].sort((a, b) => a.cluster - b.cluster).slice(0, MOST_ROWS_SHOWN);
  const lines = shown.map(({ name, sequence, cluster, weight }) => [
    name,
    cluster + 1,
    weight === 1 ? "1" : `1/${Math.round(1 / weight)}`,
    el("code", {}, sequence),
  ]);
  const data = () => [
    ["Row", "Cluster", "Weight", "Letters"],
    ...rows.map(({ name, cluster, weight, sequence }) => [name, cluster + 1, weight, sequence]),
  ];
  return table(
    [
      rows.length > shown.length ? `The first ${shown.length} of ${rows.length} rows` : "Row",
      "Cluster",
      "Weight",
      "Letters",
    ],
    lines,
    { name: "Clusters", data },
  );
}

/** @param {Store<Params>} store @param {() => string} trusted @param {() => string} blocks @returns {Record<string, Section>} */
export function countingSections(store, trusted, blocks) {
  /** @param {Params} params */
  const scaling = (params) => ({
    pseudocount: readNumber(params.pseudocount, "pseudocount"),
    units_per_bit: readNumber(params.units, "units_per_bit"),
  });
  return {
    logodds: {
      route: "derive/log-odds",
      keys: ["trusted", "pseudocount", "units"],
      request: (params) => ({ alignments: trusted(), ...scaling(params) }),
      fieldNames: { alignments: "trusted" },
      show(/** @type {CountedReply} */ reply, parts) {
        showTables(reply, parts, "log-odds", store.state);
        parts.fill("unseen", reply.notes.find(({ code }) => code === "unseen_pairs")?.message);
      },
    },
    blosum: {
      route: "derive/blosum",
      keys: ["blocks", "level", "pseudocount", "units"],
      request: (params) => ({ alignments: blocks(), level: readNumber(params.level, "level"), ...scaling(params) }),
      fieldNames: { alignments: "blocks" },
      show(/** @type {CountedReply} */ reply, parts) {
        parts.fill(
          "clusters",
          reply.blocks.slice(0, MOST_BLOCKS_SHOWN).map(clusterTable),
          reply.blocks.length > MOST_BLOCKS_SHOWN &&
            `Of ${reply.blocks.length} blocks, the first ${MOST_BLOCKS_SHOWN} are shown.`,
        );
        showTables(reply, parts, `blosum-method-${store.state.level}`, store.state);
      },
    },
  };
}
