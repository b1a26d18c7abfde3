/** The cube as a wire box that can be turned, with the optimal path, its three shadows and one slice. */
/** @import { CubeReply } from "#api" */
/** @import { Params, Store } from "../core/store.js" */
import { fill, svg } from "../core/dom.js";
import { clamp } from "../core/format.js";

const [SIZE, SIDE] = [300, 160];
const [LETTER_OFFSET, NAME_OFFSET] = [12, 29];
/** For each axis, the start of the edge that bears its letters. */
const LABELLED_EDGES = [
  [0, 1, 0],
  [0, 0, 0],
  [0, 0, 0],
];
const MOST_LETTERS_WRITTEN = 12;
const DEGREES_PER_PIXEL = 0.6;
const MOST_TILT = 90;
/** For each pair of sequences, the axis along which the path is flattened. */
const FLATTENED = [2, 1, 0];

/** The three sequences, without their gaps. @param {CubeReply} reply */
export function cubeLetters({ rows }) {
  return rows.map(({ row }) => [...row.replaceAll("-", "")]);
}

/** From shares of the three sides to the picture: x across, y down and z away, before any turn.
 * @param {Params} params @returns {(point: number[]) => number[]} */
function projection(params) {
  const [turn, tilt] = [params.turn, params.tilt].map((degrees) => ((Number(degrees) || 0) * Math.PI) / 180);
  return (point) => {
    const [x, y, z] = point.map((share) => (share - 0.5) * SIDE);
    const [across, away] = [x * Math.cos(turn) + z * Math.sin(turn), z * Math.cos(turn) - x * Math.sin(turn)];
    return [across, y * Math.cos(tilt) - away * Math.sin(tilt)].map((value) => Number((SIZE / 2 + value).toFixed(1)));
  };
}

/** A point with one coordinate changed. @param {number[]} point @param {number} axis @param {number} share */
const movedTo = (point, axis, share) => point.map((own, k) => (k === axis ? share : own));

export class CubePicture {
  root = svg("svg", { class: "cube", viewBox: `0 0 ${SIZE} ${SIZE}`, role: "img" });

  /** @param {Store<Params>} store whose `turn` and `tilt` a drag changes */
  constructor(store) {
    this.store = store;
    /** @type {{x: number, y: number, turn: number, tilt: number} | null} */
    let held = null;
    const root = /** @type {SVGSVGElement} */ (this.root);
    root.addEventListener("pointerdown", ({ clientX, clientY, pointerId }) => {
      held = { x: clientX, y: clientY, turn: Number(store.state.turn) || 0, tilt: Number(store.state.tilt) || 0 };
      root.setPointerCapture(pointerId);
    });
    root.addEventListener("pointermove", ({ clientX, clientY, pointerType }) => {
      if (!held) return;
      const turn = held.turn - (clientX - held.x) * DEGREES_PER_PIXEL;
      // A finger that moves down scrolls the page.
      const down = pointerType === "touch" ? 0 : clientY - held.y;
      const tilt = clamp(held.tilt + down * DEGREES_PER_PIXEL, -MOST_TILT, MOST_TILT);
      const withinHalfTurn = turn - 360 * Math.round(turn / 360);
      store.set({ turn: String(Math.round(withinHalfTurn)), tilt: String(Math.round(tilt)) });
    });
    root.addEventListener("lostpointercapture", () => {
      held = null;
    });
  }

  /** @param {CubeReply} reply @param {number[][]} path as much as is traced @param {number[]} focus a cell */
  draw(reply, path, focus) {
    const letters = cubeLetters(reply);
    const project = projection(this.store.state);
    /** @param {number[]} cell */
    const shares = (cell) => cell.map((index, axis) => index / (letters[axis].length || 1));
    /** @param {number[][]} points */
    const through = (points) => points.map((point) => project(point).join(",")).join(" ");
    /** @param {number} axis @param {number} share @returns {number[][]} the corners of a plane across that axis */
    const plane = (axis, share) =>
      [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
      ].map((corner) => [...corner.slice(0, axis), share, ...corner.slice(axis)]);
    const faces = [0, 1, 2].flatMap((axis) => [plane(axis, 0), plane(axis, 1)]);
    const points = path.map(shares);
    // Each shadow falls on the face that is furthest from the eye before any turn.
    const shadows = FLATTENED.map((axis, pair) => {
      const flat = points.map((point) => movedTo(point, axis, axis ? 1 : 0));
      return svg("polyline", { class: `shadow pair-${pair}`, points: through(flat) });
    });
    const isSmall = letters.every(({ length }) => length <= MOST_LETTERS_WRITTEN);
    /** @param {number[]} point @param {number} r @param {string} name */
    const dot = (point, r, name) => {
      const [cx, cy] = project(point);
      return svg("circle", { class: name, cx, cy, r });
    };
    fill(
      this.root,
      faces.map((face) => svg("polygon", { class: "face", points: through(face) })),
      svg("polygon", { class: "slice", points: through(plane(2, shares(focus)[2])) }),
      shadows,
      svg("polyline", { class: "route", points: through(points) }),
      isSmall && points.map((point) => dot(point, 3, "stop")),
      dot(shares(focus), 6, "focus"),
      letters.flatMap((own, axis) => this.#axisLabels(isSmall ? own : [], axis, project)),
    );
    this.root.setAttribute("aria-label", `The optimal path through the cube, from (0,0,0) to (${reply.path.at(-1)}).`);
  }

  /** Along an edge that the path keeps clear of. @param {string[]} letters @param {number} axis @param {(point: number[]) => number[]} project */
  #axisLabels(letters, axis, project) {
    /** @param {number} share */
    const along = (share) => project(movedTo(LABELLED_EDGES[axis], axis, share));
    const [start, middle, end] = [0, 0.5, 1].map(along);
    const length = Math.hypot(end[0] - start[0], end[1] - start[1]) || 1;
    const across = [(start[1] - end[1]) / length, (end[0] - start[0]) / length];
    const pointsInwards = across[0] * (middle[0] - SIZE / 2) + across[1] * (middle[1] - SIZE / 2) < 0;
    const outwards = pointsInwards ? across.map((part) => -part) : across;
    /** @param {string} text @param {number} share @param {number} offset @param {string} name */
    const label = (text, share, offset, name) => {
      const [x, y] = along(share).map((part, k) => part + offset * outwards[k]);
      return svg("text", { class: name, x, y }, text);
    };
    return [
      ...letters.map((letter, k) => label(letter, (k + 0.5) / letters.length, LETTER_OFFSET, "letter")),
      label("xyz"[axis], 0.5, letters.length ? NAME_OFFSET : LETTER_OFFSET, "axis"),
    ];
  }
}
