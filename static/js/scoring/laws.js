/** Divergence over time, and gaps as probabilities. */
/** @import { DivergenceReply, GapEstimate, GapLawsReply, GapsInTime } from "#api" */
/** @import { Parts, Section } from "../core/sections.js" */
import { curve, dots } from "../charts/chart.js";
import { table } from "../core/figures.js";
import { readNumber } from "../core/form.js";
import { formatCount, formatReal } from "../core/format.js";

// Evenly spaced on a logarithmic axis, so that their labels stay apart on a phone.
const DOUBLING_DISTANCES = [10, 20, 40, 80, 160, 320];

/** @type {Section} */
export const divergence = {
  route: "derive/divergence",
  keys: ["length", "per_site", "seed"],
  request: ({ length, per_site, seed }) => ({
    length: readNumber(length, "length"),
    substitutions_per_site: readNumber(per_site, "substitutions_per_site"),
    seed: readNumber(seed, "seed"),
  }),
  show(
    /** @type {DivergenceReply} */ { dna: { actual, observed, expected, corrected }, pam_distances, pam_identities },
    parts,
  ) {
    const ends = [0, actual[actual.length - 1]];
    const xTitle = "Actual substitutions per site, t";
    parts.chart("saturation").show(({ muted }) => ({
      traces: [
        dots(actual, observed, "Simulated"),
        curve(actual, expected, "¾(1 − exp(−4t/3))"),
        curve(ends, [0.75, 0.75], "Limit", { color: muted, dash: "dot" }),
      ],
      xTitle,
      yTitle: "Share of sites that differ, p",
      yAxis: { tickformat: ".0%" },
    }));
    parts.chart("correction").show(({ muted }) => ({
      traces: [
        dots(actual, corrected, "Jukes-Cantor: −¾ ln(1 − 4p/3)"),
        dots(actual, observed, "Uncorrected p", { symbol: "diamond" }),
        curve(ends, ends, "True t", { color: muted, dash: "dot" }),
      ],
      xTitle,
      yTitle: "Estimate of t",
    }));
    parts.chart("protein").show(({ muted }) => ({
      traces: [
        curve(
          pam_distances,
          pam_identities.map((share) => 100 * share),
          "Dayhoff's model",
        ),
        curve([0, 100], [100, 0], "If no site changed twice", { color: muted, dash: "dot" }),
      ],
      xTitle: "PAM distance",
      yTitle: "Identical amino acids, %",
    }));
  },
};

/** @param {number | null} value @param {string} otherwise */
const shown = (value, otherwise) => (value === null ? otherwise : formatReal(value));

/** @param {GapEstimate} estimate */
function estimateTable({ pairs, gaps, gap_letters, opening, extension, open, extend }) {
  return table(
    ["Estimated from the alignments", "Working", "Result"],
    [
      ["Chance of opening", `${formatCount(gaps)} gaps / (2 × ${formatCount(pairs)} pairs)`, formatReal(opening)],
      [
        "Chance of extending",
        `1 − ${formatCount(gaps)} / ${formatCount(gap_letters)} gap letters`,
        gaps ? formatReal(extension) : "no gaps",
      ],
      [
        "Opening cost d",
        `−units × log₂(${formatReal(opening)} × ${formatReal(1 - extension)})`,
        shown(open, "∞: no gaps"),
      ],
      ["Extension cost e", `−units × log₂(${formatReal(extension)})`, shown(extend, "∞: no gap is extended")],
    ],
    { name: "Estimated gap costs" },
  );
}

/** @param {GapsInTime} costs @param {Parts} parts */
function showInTime({ distances, open, extend, gonnet_open, gonnet_extend }, parts) {
  /** @param {number} cost */
  const level = (cost) => distances.map(() => cost);
  parts.chart("time").show(({ pair, x_gap }) => ({
    traces: [
      curve(distances, open, "Your d", { color: pair }),
      curve(distances, level(extend), "Your e", { color: pair, dash: "dot" }),
      curve(distances, gonnet_open, "Gonnet's d", { color: x_gap, dash: "dash" }),
      curve(distances, level(gonnet_extend), "Gonnet's e", { color: x_gap, dash: "dashdot" }),
    ],
    xTitle: "Evolutionary distance, in PAM",
    yTitle: "Gap cost",
    xAxis: { type: "log", tickvals: DOUBLING_DISTANCES },
  }));
  const rows = distances.map((distance, k) => [
    distance,
    ...[open[k], extend, gonnet_open[k], gonnet_extend].map((cost) => shown(cost, "below 0")),
  ]);
  parts.fill(
    "by-time",
    table(["PAM", "Your d", "Your e", "Gonnet's d", "Gonnet's e"], rows, { name: "Gap costs by distance" }),
  );
}

/** @param {() => string} alignments @returns {Section} */
export function gapsSection(alignments) {
  const fields = {
    linear: "linear_d",
    open: "affine_d",
    extend: "affine_e",
    logarithmic: "log_e",
    units_per_bit: "units",
    distance: "suited_pam",
  };
  return {
    route: "derive/gaps",
    keys: [...Object.values(fields), "gapped"],
    request: (params) => ({
      ...Object.fromEntries(Object.entries(fields).map(([field, key]) => [field, readNumber(params[key], field)])),
      alignments: alignments().trim() || undefined,
    }),
    fieldNames: { alignments: "gapped" },
    show(/** @type {GapLawsReply} */ { laws, estimate, in_time }, parts) {
      showInTime(in_time, parts);
      const lengths = laws[0].costs.map((_, k) => k + 1);
      const styles = [{ dash: "dot" }, {}, { dash: "dash" }];
      parts.chart("costs").show(() => ({
        traces: laws.map(({ model, costs }, k) => curve(lengths, costs, model, styles[k])),
        xTitle: "Gap length g",
        yTitle: "Gap cost",
        yAxis: { range: [0, 1.3 * Math.max(1, ...laws.slice(1).map(({ costs }) => costs[costs.length - 1]))] },
      }));
      const seen = estimate?.gaps
        ? [
            dots(
              lengths,
              estimate.length_counts.map((count) => count / estimate.gaps || null),
              "observed",
            ),
          ]
        : [];
      parts.chart("lengths").show(() => ({
        traces: [
          ...laws.map(({ model, length_shares }, k) => curve(lengths, length_shares ?? [], model, styles[k])),
          ...seen,
        ],
        xTitle: "Gap length g",
        yTitle: "Share of gaps (log scale)",
        yAxis: { type: "log", range: [-4, 0.1], dtick: 1 },
      }));
      const rows = laws.map(({ model, formula, opening, mean_length, no_gap, correction }) => [
        model,
        formula,
        shown(opening, "∞"),
        shown(mean_length, "∞"),
        shown(no_gap, "none"),
        shown(correction, "none"),
      ]);
      const headings = [
        "",
        "Cost γ(g)",
        "P(gap opens), Σ f(g)",
        "Mean length",
        "P(no gap), 1 − 2Σ f(g)",
        "Implied shift of pair scores",
      ];
      parts.fill(
        "tables",
        table(headings, rows, { name: "Gap costs as probabilities" }),
        estimate && estimateTable(estimate),
      );
    },
  };
}
