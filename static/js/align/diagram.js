/** The state diagram, laid out from the model's declaration. */
/** @import { ModelDeclaration, TransitionDeclaration } from "#api" */
import { svg } from "../core/dom.js";
import { transitionLabel } from "./formula.js";

const WIDTH = 300;
const RADIUS = 17;

/** @typedef {{x: number, y: number}} Point */

/** @param {Point} from @param {number} angle @param {number} distance */
function towards(from, angle, distance) {
  return { x: from.x + Math.cos(angle) * distance, y: from.y + Math.sin(angle) * distance };
}

/** @param {Point} from @param {Point} to */
function bearing(from, to) {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

/** @param {Point} node @param {number} angle */
function loop(node, angle) {
  const [start, end] = [towards(node, angle - 0.45, RADIUS), towards(node, angle + 0.45, RADIUS + 1)];
  const [first, second] = [towards(node, angle - 0.55, 55), towards(node, angle + 0.55, 55)];
  const label = towards(node, angle, 49 + 9 * Math.abs(Math.cos(angle)));
  return {
    path: `M${start.x},${start.y} C${first.x},${first.y} ${second.x},${second.y} ${end.x},${end.y}`,
    end,
    before: second,
    label,
  };
}

/** @param {Point} from @param {Point} to @param {number} bend */
function arc(from, to, bend) {
  const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
  const sideways = bearing(from, to) - Math.PI / 2;
  const control = towards(middle, sideways, bend);
  const [start, end] = [towards(from, bearing(from, control), RADIUS), towards(to, bearing(to, control), RADIUS + 1)];
  // Off the middle, so that the labels of arcs which meet at a state stay apart.
  const along = { x: from.x * 0.62 + to.x * 0.38, y: from.y * 0.62 + to.y * 0.38 };
  const label = towards(along, sideways, bend / 2 + 9 + 5 * Math.abs(Math.cos(sideways)));
  return { path: `M${start.x},${start.y} Q${control.x},${control.y} ${end.x},${end.y}`, end, before: control, label };
}

/** @param {ModelDeclaration} model @param {(TransitionDeclaration | null)[]} active @param {number} activeState */
export function stateDiagram({ states, objective }, active, activeState) {
  const count = states.length;
  const height = count === 1 ? 112 : count <= 3 ? 150 : 250;
  const middle = { x: WIDTH / 2 + (count === 3 ? 18 : 0), y: height / 2 + (count === 1 ? 8 : 0) };
  const angles = states.map((_, k) => Math.PI + (2 * Math.PI * k) / count);
  const nodes = angles.map((angle) =>
    count === 1
      ? middle
      : {
          x: middle.x + Math.cos(angle) * (count === 3 ? 92 : 78),
          y: middle.y + Math.sin(angle) * (count <= 3 ? 56 : 64),
        },
  );
  const edges = states.flatMap(({ name, transitions }, to) =>
    transitions.map((t) => {
      const siblings = transitions.filter(({ from }) => from === t.from);
      const k = siblings.indexOf(t);
      const outwards = count <= 3 ? (Math.cos(angles[to]) < 0 ? Math.PI : 0) : angles[to];
      const fan =
        count === 1
          ? -Math.PI / 2 + [0, -1, 1, -2, 2, 3, -3][k % 7] * (siblings.length > 3 ? 1.05 : 1.5)
          : outwards + (k - (siblings.length - 1) / 2) * 1.15;
      const { path, end, before, label } =
        t.from === name
          ? loop(nodes[to], fan)
          : arc(nodes[states.findIndex((s) => s.name === t.from)], nodes[to], 14 + 34 * k);
      const head = [towards(end, bearing(end, before) - 0.4, 9), end, towards(end, bearing(end, before) + 0.4, 9)];
      return svg(
        "g",
        { "data-move": t.move, class: active.includes(t) ? "edge active" : "edge" },
        svg("path", { d: path }),
        svg("polygon", { points: head.map(({ x, y }) => `${x},${y}`).join(" ") }),
        svg("text", label, transitionLabel(t, objective)),
      );
    }),
  );
  const circles = states.map(({ name }, k) =>
    svg(
      "g",
      { class: k === activeState ? "node active" : "node" },
      svg("circle", { cx: nodes[k].x, cy: nodes[k].y, r: RADIUS }),
      svg("text", nodes[k], name),
    ),
  );
  const label = `State diagram with ${states.map(({ name }) => name).join(", ")}`;
  return svg(
    "svg",
    {
      class: "diagram",
      viewBox: count === 1 ? `60 0 180 ${height}` : `0 0 ${WIDTH} ${height}`,
      role: "img",
      "aria-label": label,
    },
    edges,
    circles,
  );
}
