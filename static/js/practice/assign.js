/** Setting an assignment: choosing its blanks by clicking, and the link to give out. */
/** @import { Place } from "../figure/matrices.js" */
/** @import { Parts, Section } from "../core/sections.js" */
/** @import { Params, Store } from "../core/store.js" */

import { el, fill, find, onClick, refill } from "../core/dom.js";
import { plural } from "../core/format.js";
import { encodeLink } from "../core/link.js";
import { addressChooser, codeAndAddress, shared, whenAddressChosen } from "../core/room.js";
import { copyable, noteList } from "../core/share.js";
import { span } from "../figure/matrices.js";
import { assignmentParams, EXERCISE_KEYS, exerciseOptions, readCells, writeCells } from "./params.js";
import { Posed } from "./posed.js";
import { matrixTables } from "./sheet.js";

/** The cells that can be blank are those of the whole matrix, so the chosen ones are not sent. @param {Params} params */
function previewOptions(params) {
  readCells(params.cells); // refuses a damaged list
  return {
    ...exerciseOptions({ ...params, blanks: params.blanks === "chosen" ? "" : params.blanks }),
    asks: ["score"],
  };
}

/** @param {Posed} posed @param {Place} place */
function canBeBlank({ matrices }, place) {
  const { i, j, state } = place;
  const exists = i >= 0 && j >= 0 && i <= matrices.n && j <= matrices.m && state in matrices.names;
  return exists && matrices.candidates(place).length > 0;
}

/** @param {Posed} posed @param {Params} params @returns {Place[]} */
function blanksOf(posed, { blanks, cells }) {
  return blanks === "chosen" ? readCells(cells) : posed.blanks.map((key) => posed.place(key));
}

/** @param {Store<Params>} store @param {Place[]} places */
function choose(store, places) {
  store.set({ blanks: "chosen", cells: writeCells(places) });
}

/** @param {Store<Params>} store @param {Posed} posed @param {Place[]} blanks */
function picker(store, posed, blanks) {
  const keys = new Set(blanks.map((place) => posed.key(place)));
  return matrixTables(posed.layout, (key, name) => {
    const place = posed.place(key);
    const attributes = {
      "aria-label": `Leave ${name} blank`,
      "aria-pressed": String(keys.has(key)),
      "data-keep-focus": key,
      disabled: !canBeBlank(posed, place),
      onclick: () => choose(store, keys.has(key) ? blanks.filter((own) => posed.key(own) !== key) : [...blanks, place]),
    };
    return el("td", {}, el("button", attributes, keys.has(key) ? "?" : posed.trueText(key)));
  });
}

let latestDrawing = 0;

/** @param {Store<Params>} store @param {Parts} parts @param {boolean} asksAnything */
async function drawLink(store, parts, asksAnything) {
  const params = store.state;
  const drawing = ++latestDrawing;
  const own = location.origin + location.pathname + (await encodeLink(assignmentParams(params)));
  const reply = await shared(own);
  if (params !== store.state || drawing !== latestDrawing) return;
  if (!asksAnything)
    return parts.fill("link", el("p", { class: "error" }, "Nothing is asked. Choose some blanks, or a question."));
  const panel = parts.get("link");
  const open = panel.querySelector("details[open]") !== null;
  refill(panel, [
    copyable("The assignment's link", reply.link),
    noteList(reply.notes),
    addressChooser(reply),
    el("a", { class: "button", href: own, target: "_blank" }, "Try it as a student"),
    reply.qr_code && el("details", { open }, el("summary", {}, "QR code"), codeAndAddress(reply)),
  ]);
}

/** @param {Store<Params>} store @returns {Section} */
export function assignSection(store) {
  /** @type {{posed: Posed, parts: Parts} | undefined} */
  let shown;

  function draw() {
    if (!shown || store.state.view !== "assign") return;
    const { posed, parts } = shown;
    const blanks = blanksOf(posed, store.state).filter((place) => canBeBlank(posed, place));
    refill(parts.get("picker"), picker(store, posed, blanks));
    fill(find("#blank-count"), plural(blanks.length, "blank"));
    drawLink(store, parts, blanks.length > 0 || Boolean(store.state.asks));
  }

  /** Changing the sequences or the gaps may take chosen cells away. @param {Posed} posed @param {Parts} parts */
  function dropLostBlanks(posed, parts) {
    const chosen = blanksOf(posed, store.state);
    const kept = chosen.filter((place) => canBeBlank(posed, place));
    const lost = chosen.length - kept.length;
    parts.fill("lost", lost > 0 && `This matrix has no place for ${plural(lost, "chosen blank")}, now dropped.`);
    if (lost) choose(store, kept);
  }

  onClick("#blank-all", () => store.set({ blanks: "", cells: "" }));
  onClick("#blank-none", () => choose(store, []));
  onClick("#blank-inner", () => {
    if (!shown) return;
    const { posed } = shown;
    const { n, m, names } = posed.matrices;
    const inner = names.flatMap((_, state) => span(1, m).flatMap((j) => span(1, n).map((i) => ({ state, i, j }))));
    const places = inner.filter((place) => canBeBlank(posed, place));
    choose(store, places);
  });
  store.watch(null, draw);
  whenAddressChosen(draw);
  return {
    route: (options, watch) => Posed.ask(options, watch),
    keys: EXERCISE_KEYS.filter((key) => !["cells", "arrows", "asks"].includes(key)),
    request: previewOptions,
    show(/** @type {Posed} */ posed, parts) {
      shown = { posed, parts };
      parts.fill("statement", posed.statement);
      dropLostBlanks(posed, parts);
      draw();
    },
  };
}
