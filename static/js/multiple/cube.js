/** The tab of the exact method: the cube's slices as they fill, its path, and its inspector. */
/** @import { CubeReply } from "#api" */
/** @import { Section } from "../core/sections.js" */
/** @import { Params } from "../core/store.js" */
/** @import { Asking } from "./main.js" */
import { cellShades, keyedGrid } from "../charts/keyed-grid.js";
import { el, fill, find, findInput } from "../core/dom.js";
import { readNumber } from "../core/form.js";
import { formatCount } from "../core/format.js";
import { pictureSaveBar } from "../core/vector-picture.js";
import { partsOf } from "../figure/parts.js";
import { bindZoom } from "../figure/stage.js";
import { CubeCells } from "./cube-cells.js";
import { CubePicture } from "./cube-picture.js";
import { growthTable, projectionCards, projectionSums } from "./cube-tables.js";
import { RowsView, scoresIfShort } from "./rows.js";
import { stepNumber, stepper } from "./stepper.js";

const MARKS = ["Thick outline: a winner", "Dashed: a loser"];
const CHOOSERS = ["cube_x", "cube_y", "cube_z"];

/** Steps first fill one cell each, and then trace one back each. @param {CubeCells} cells @param {Params} params */
function momentOf({ order, reply }, { cube_step, cube_cell }) {
  const last = order.cells + reply.path.length;
  const number = stepNumber(cube_step, last);
  const [filled, traced] = [Math.min(number, order.cells), Math.max(0, number - order.cells)];
  const path = reply.path.slice(reply.path.length - traced);
  const current = number === last ? order.corner : (path[0] ?? order.cellAt(Math.max(0, filled - 1)));
  let caption = traced
    ? `Traceback ${traced} of ${reply.path.length}`
    : `Cell ${formatCount(filled)} of ${formatCount(order.cells)}`;
  if (number === last) caption = "Done";
  return { number, split: order.cells, last, caption, filled, path, focus: order.named(cube_cell) ?? current };
}

/** @param {import("../grid/frame.js").Frame} frame */
function heatKey(frame) {
  return [{ before: "Low", colours: cellShades(frame), label: "high. Zoom in for the numbers" }];
}

/** @param {CubeReply} reply @param {Params} params */
function showChoosers({ all_ids }, params) {
  find("#cube-choosers").hidden = all_ids.length === 3 && CHOOSERS.every((name, k) => params[name] === String(k + 1));
  for (const name of CHOOSERS) {
    const menu = findInput(`select[name=${name}]`);
    fill(
      menu,
      all_ids.map((id, k) => el("option", { value: k + 1 }, id)),
    );
    menu.value = params[name];
  }
}

/** @param {Asking} asking @returns {Section} */
export function cubeSection({ store, keys, request }) {
  const root = find("#section-exact");
  const part = partsOf(root);
  /** @type {CubeCells | null} */
  let cells = null;
  /** @type {number[] | null} */
  let pointed = null;
  let shownFor = "";

  /** @param {number[]} cell */
  function pick(cell) {
    pointed = null;
    player.bench.live.set({ isPlaying: false });
    store.set({ cube_cell: String(cell) });
  }
  const names = { step: "cube_step", cell: "cube_cell" };
  const player = stepper(find("[data-own-controls]", root), store, names, () => cells && momentOf(cells, store.state));
  const grid = keyedGrid(find("#slices"), "Slices of the cube", {
    key: (frame) => (frame.detail === "heat" ? heatKey(frame) : MARKS.map((label) => ({ colours: [], label }))),
    pick: (cell) => cells && pick(cells.inCube(cell)),
    point(cell) {
      const own = cell && cells?.inCube(cell);
      pointed = own && own[2] === cells?.k && !player.bench.live.state.isPlaying ? own : null;
      draw();
    },
  });
  bindZoom(part, grid);
  const picture = new CubePicture(store);
  fill(part("picture"), picture.root, pictureSaveBar("Cube", picture.root));
  const alignment = new RowsView({ pick: (column) => cells && pick(cells.reply.path[column + 1]) });
  part("rows").append(alignment.root);
  const sliceSlider = findInput("#slice");
  sliceSlider.addEventListener("input", () => {
    if (!cells) return;
    const onPath = cells.reply.path.find(([, , k]) => k === sliceSlider.valueAsNumber);
    if (onPath) pick(onPath);
  });

  function draw() {
    if (!cells) return;
    const { filled, path, focus: chosen } = momentOf(cells, store.state);
    const focus = pointed ?? chosen;
    const k = chosen[2];
    // The server sends one slice at a time. Until the wanted one comes, the last stays in view.
    store.set({ slice: k === cells.order.corner[2] ? "" : String(k) });
    Object.assign(sliceSlider, { max: cells.order.corner[2], value: k });
    fill(part("slice-number"), k);
    grid.show(cells.scene(filled, path, focus));
    picture.draw(cells.reply, path, focus);
    if (focus[2] === cells.k) fill(part("candidates"), cells.inspect(focus, filled));
    const column = cells.reply.path.findIndex((cell) => String(cell) === String(focus)) - 1;
    alignment.light(column < 0 ? null : column);
    if (column >= 0 && !pointed) alignment.reveal(column);
    player.draw();
  }
  store.onChange(["cube_step", "cube_cell", "turn", "tilt"], draw);
  store.onChange(["cube_step", "cube_cell"], (params) => {
    const [i, j] = cells ? momentOf(cells, params).focus : [0, 0];
    grid.reveal({ i, j });
  });

  /** All that is the same for every slice. @param {CubeReply} reply */
  function showWhole(reply) {
    pointed = null;
    alignment.show({
      labels: reply.labels.map((label, row) => `${"xyz"[row]}: ${label}`),
      rows: reply.rows.map(({ row }) => row),
      kind: reply.kind,
      scores: scoresIfShort(reply),
    });
    showChoosers(reply, store.state);
    fill(part("projection-sums"), projectionSums(reply));
    fill(part("projections"), projectionCards(reply, store.state));
  }

  return {
    route: "multiple/cube",
    keys: [...keys, ...CHOOSERS, "slice", "length"],
    request(params) {
      const { gap, ...family } = request(params);
      return {
        ...family,
        gap: params.gap === "linear" ? gap : undefined,
        chosen: CHOOSERS.map((name) => readNumber(params[name], "chosen") - 1),
        slice: params.slice ? Number(params.slice) : undefined,
        length: readNumber(params.length, "length"),
      };
    },
    show(/** @type {CubeReply} */ reply) {
      cells = new CubeCells(reply);
      const whole = JSON.stringify([
        reply.all_ids,
        reply.rows,
        reply.scoring,
        reply.gap,
        reply.kind,
        store.state.notation,
      ]);
      if (whole !== shownFor) showWhole(reply);
      shownFor = whole;
      fill(part("growth"), growthTable(reply));
      draw();
    },
  };
}
