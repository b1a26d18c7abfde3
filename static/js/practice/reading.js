/** How a pasted matrix was read, as controls that correct it. An empty parameter leaves the choice to the server. */
/** @import { ReadingInput, ReadingUsed } from "#api" */
/** @import { Params, Store } from "../core/store.js" */
import { el } from "../core/dom.js";

/** @typedef {{key: string, label: string, options: Record<string, string>, used: (reading: ReadingUsed) => string}} Choice */

/** @type {Choice[]} */
const CHOICES = [
  {
    key: "x_runs",
    label: "x runs",
    options: { across: "Across the top", down: "Down the side" },
    used: (reading) => (reading.is_transposed ? "down" : "across"),
  },
  {
    key: "row_zero",
    label: "The first row is at",
    options: { top: "The top", bottom: "The bottom" },
    used: (reading) => (reading.is_upside_down ? "bottom" : "top"),
  },
  {
    key: "borders",
    label: "Row 0 and column 0 are",
    options: { given: "Included", absent: "Left out" },
    used: (reading) => (reading.has_borders ? "given" : "absent"),
  },
  {
    key: "indices",
    label: "Indices taken for values",
    options: { none: "There are none", row: "Skip the first row", column: "Skip the first column", both: "Skip both" },
    used: ({ has_index_row: row, has_index_column: column }) =>
      row ? (column ? "both" : "row") : column ? "column" : "none",
  },
];

/** @type {Params} */
export const AS_DETECTED = { ...Object.fromEntries(CHOICES.map(({ key }) => [key, ""])), tables: "" };

/** @param {Params} params @returns {ReadingInput} */
export function readingRequest({ x_runs, row_zero, borders, indices, tables }) {
  return {
    is_transposed: x_runs ? x_runs === "down" : undefined,
    is_upside_down: row_zero ? row_zero === "bottom" : undefined,
    has_borders: borders ? borders === "given" : undefined,
    has_index_row: indices ? ["row", "both"].includes(indices) : undefined,
    has_index_column: indices ? ["column", "both"].includes(indices) : undefined,
    matrices: tables ? tables.split(",") : undefined,
  };
}

/** @param {string} label @param {Record<string, string>} options @param {string} chosen @param {(value: string) => void} choose */
function menu(label, options, chosen, choose) {
  const entries = Object.entries(options).map(([value, text]) =>
    el("option", { value, selected: value === chosen }, text),
  );
  const select = el("select", { "data-keep-focus": label, onchange: () => choose(select.value) }, entries);
  return el("label", { class: "field" }, el("span", {}, label), select);
}

/** @param {Store<Params>} store @param {ReadingUsed} reading */
function tableMenus(store, { matrices, states }) {
  const names = Object.fromEntries(states.map((name) => [name, name]));
  return matrices.map((own, k) =>
    menu(matrices.length > 1 ? `Table ${k + 1} is` : "The table is", names, own, (chosen) => {
      // The table that had the chosen name takes this one's.
      const exchanged = matrices.map((name) => (name === own ? chosen : name === chosen ? own : name));
      store.set({ tables: exchanged.join(",") });
    }),
  );
}

/** @param {Store<Params>} store @param {ReadingUsed | null} reading null if the text was refused */
export function readingControls(store, reading) {
  const menus = CHOICES.map(({ key, label, options, used }) => {
    const chosen = store.state[key] || (reading ? used(reading) : "");
    const all = reading ? options : { "": "Find out", ...options };
    return menu(label, all, chosen, (value) => store.set({ [key]: value }));
  });
  const isCorrected = Object.keys(AS_DETECTED).some((key) => store.state[key]);
  return [
    ...menus,
    ...(reading && reading.states.length > 1 ? tableMenus(store, reading) : []),
    isCorrected && el("button", { onclick: () => store.set(AS_DETECTED) }, "Undo my corrections"),
  ];
}
