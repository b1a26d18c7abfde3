/** The global matrix turned into a lattice of position and time, and the transfer matrix that steps down it. */
/** @import { LatticeReply } from "#api" */
/** @import { Parts, Section } from "../core/sections.js" */
/** @import { Params, Store } from "../core/store.js" */
import { el, refill, svg } from "../core/dom.js";
import { table } from "../core/figures.js";
import { readNumber } from "../core/form.js";
import { formatLog, formatScore, superscript } from "../core/format.js";
import { pictureSaveBar } from "../core/vector-picture.js";

// In the picture's own units: a step of position or time, and a site's box.
const STEP = { across: 50, down: 44 };
const BOX = { width: 72, height: 22 };
const MARGIN = { left: 78, right: 44, top: 26, bottom: 50 };
const SMALLEST_SCALE = 0.6;
const MOST_LETTERS_BESIDE = 12; // a larger lattice takes the whole width
const LONGEST_PLAIN = 3; // a weight with a greater power of ten is written as 2×10⁵

/** @typedef {{i: number, j: number}} Site */
/** @typedef {{from: Site, colour: string, score: number}} Way */

/** @param {Site} site */
const nameOf = ({ i, j }) => `W(${formatScore(j - i)}, ${i + j})`;

/** @param {number} nats */
const weight = (nats) => formatLog(nats / Math.LN10);

/** Short enough for a site's box. @param {number} nats */
function shortWeight(nats) {
  const digits = nats / Math.LN10;
  if (Math.abs(digits) < LONGEST_PLAIN) return weight(nats);
  const exponent = Math.floor(digits);
  const [mantissa, carry] = (10 ** (digits - exponent)).toExponential(0).split("e");
  return `${mantissa}×10${superscript(exponent + Number(carry))}`;
}

/** The steps into a site. @param {LatticeReply} reply @param {Site} site @returns {Way[]} */
function waysInto({ pair_scores, gap_penalty }, { i, j }) {
  const ways = [
    { from: { i: i - 1, j: j - 1 }, colour: "pair", score: pair_scores[i][j] ?? 0 },
    { from: { i: i - 1, j }, colour: "x_gap", score: -gap_penalty },
    { from: { i, j: j - 1 }, colour: "y_gap", score: -gap_penalty },
  ];
  return ways.filter(({ from }) => from.i >= 0 && from.j >= 0);
}

/** From left to right. @param {LatticeReply} reply @returns {Site[]} */
function sitesOf({ log_weights }) {
  const sites = log_weights.flatMap((column, i) => column.map((_, j) => ({ i, j })));
  return sites.sort((a, b) => a.j - a.i - (b.j - b.i));
}

/** @param {LatticeReply} reply @param {Site} chosen @param {(site: Site) => void} choose */
function picture(reply, chosen, choose) {
  const [x, y] = [[...reply.sequences.x.sequence], [...reply.sequences.y.sequence]];
  const [n, m] = [x.length, y.length];
  /** @param {Site} site */
  const at = ({ i, j }) => ({ x: MARGIN.left + (j - i + n) * STEP.across, y: MARGIN.top + (i + j) * STEP.down });
  /** @param {Site} site */
  const isChosen = ({ i, j }) => i === chosen.i && j === chosen.j;
  const [width, height] = [at({ i: 0, j: m }).x + MARGIN.right, at({ i: n, j: m }).y + MARGIN.bottom];
  const steps = sitesOf(reply).flatMap((site) =>
    waysInto(reply, site).map(({ from, colour }) => {
      const ends = { x1: at(from).x, y1: at(from).y, x2: at(site).x, y2: at(site).y };
      return svg("line", { ...ends, class: isChosen(site) && "lit", style: `stroke: var(--${colour})` });
    }),
  );
  const boxes = sitesOf(reply).map((site) => {
    const nats = reply.log_weights[site.i][site.j];
    const attributes = {
      transform: `translate(${at(site).x} ${at(site).y})`,
      class: site.i + site.j === chosen.i + chosen.j && "same-time",
      role: "button",
      tabindex: 0,
      "aria-label": `${nameOf(site)} = ${weight(nats)}`,
      "aria-pressed": String(isChosen(site)),
      "data-keep-focus": nameOf(site),
      onclick: () => choose(site),
      onkeydown: (/** @type {KeyboardEvent} */ { key }) => key === "Enter" && choose(site),
    };
    const box = svg("rect", { x: -BOX.width / 2, y: -BOX.height / 2, ...BOX, rx: 6 });
    return svg("g", attributes, box, svg("text", {}, shortWeight(nats)));
  });
  /** @param {string} text @param {object} place @param {string} kind */
  const label = (text, place, kind) => svg("text", { ...place, class: kind }, text);
  // A letter stands just outside the site that its step leads to.
  const letters = [
    ...x.map((letter, k) => label(letter, at({ i: k + 0.7, j: -0.42 }), "letter")),
    ...y.map((letter, k) => label(letter, at({ i: -0.42, j: k + 0.7 }), "letter")),
  ];
  const axes = Array.from({ length: n + m + 1 }, (_, k) => [
    label(k ? String(k) : "t = 0", { x: 20, y: MARGIN.top + k * STEP.down }, "axis"),
    label(k === n ? "x = 0" : formatScore(k - n), { x: MARGIN.left + k * STEP.across, y: height - 14 }, "axis"),
  ]);
  const frame = { viewBox: `0 0 ${width} ${height}`, role: "group", "aria-label": "The lattice" };
  return svg("svg", { ...frame, style: `min-width: ${SMALLEST_SCALE * width}px` }, steps, boxes, letters, axes.flat());
}

/** @param {LatticeReply} reply @param {Site} site */
function siteTable(reply, site) {
  const { log_weights, beta } = reply;
  const rows = waysInto(reply, site).map(({ from, colour, score }) => {
    const before = log_weights[from.i][from.j];
    return [
      el("span", { style: `color: var(--${colour})` }, `${colour === "pair" ? "Pair" : "Gap"}, from ${nameOf(from)}`),
      `${weight(before)} × exp(β × ${formatScore(score)})`,
      weight(before + beta * score),
    ];
  });
  const sum = [el("b", {}, nameOf(site)), rows.length ? "their sum" : "every path starts here"];
  const total = [...sum, el("b", {}, weight(log_weights[site.i][site.j]))];
  return table(["Step", "Working", "Weight"], [...rows, total], { name: "Steps into a site" });
}

/** @param {LatticeReply} reply @param {number} time */
function transferMatrix(reply, time) {
  const sites = sitesOf(reply);
  const sources = sites.filter(({ i, j }) => i + j === time - 1 || i + j === time - 2);
  const rows = sites
    .filter(({ i, j }) => i + j === time)
    .map((site) => {
      const ways = waysInto(reply, site);
      const entries = sources.map(({ i, j }) => {
        const way = ways.find(({ from }) => from.i === i && from.j === j);
        return way ? el("b", { style: `color: var(--${way.colour})` }, shortWeight(reply.beta * way.score)) : "0";
      });
      return [nameOf(site), ...entries];
    });
  return [
    el("h3", {}, `The transfer matrix at time t = ${time}`),
    el(
      "p",
      { class: "hint" },
      "Multiplying it by the weights at the two previous times gives every weight at this time.",
    ),
    table(["From x, t", ...sources.map((site) => `${formatScore(site.j - site.i)},${site.i + site.j}`)], rows, {
      name: "Transfer matrix",
    }),
  ];
}

/** @param {LatticeReply} reply @param {Parts} parts @param {Store<Params>} store */
function draw(reply, parts, store) {
  const [n, m] = [reply.log_weights.length - 1, reply.log_weights[0].length - 1];
  const named = sitesOf(reply).find(({ i, j }) => `${i},${j}` === store.state.site);
  const chosen = named ?? { i: Math.ceil(n / 2), j: Math.ceil(m / 2) };
  parts.get("lattice").classList.toggle("wide", n + m > MOST_LETTERS_BESIDE);
  const lattice = picture(reply, chosen, ({ i, j }) => store.set({ site: `${i},${j}` }));
  refill(parts.get("lattice"), [lattice, pictureSaveBar("Lattice", lattice)]);
  parts.fill("site", siteTable(reply, chosen));
  parts.fill("transfer", chosen.i + chosen.j ? transferMatrix(reply, chosen.i + chosen.j) : []);
}

/** @param {Store<Params>} store @returns {Section} */
export function latticeSection(store) {
  let redraw = () => {};
  store.watch(["site"], () => redraw());
  const fieldNames = {
    x: "lattice_x",
    y: "lattice_y",
    "scoring.match": "lattice_match",
    "scoring.mismatch": "lattice_mismatch",
    "gap.open": "lattice_gap",
  };
  return {
    route: "lattice",
    keys: [...Object.values(fieldNames), "beta"],
    fieldNames,
    request: (params) => ({
      x: params.lattice_x,
      y: params.lattice_y,
      scoring: {
        match: readNumber(params.lattice_match, "scoring.match"),
        mismatch: readNumber(params.lattice_mismatch, "scoring.mismatch"),
      },
      gap: { model: "linear", open: readNumber(params.lattice_gap, "gap.open") },
      beta: 10 ** readNumber(params.beta, "beta"),
    }),
    show(/** @type {LatticeReply} */ reply, parts) {
      redraw = () => draw(reply, parts, store);
      redraw();
    },
  };
}
