/** The state diagram, laid out from the model's declaration. */
/** @import { ModelDeclaration, TransitionDeclaration } from "#api" */
import { el, svg } from "../core/dom.js";
import { shortName, transitionLabel } from "./formula.js";

const RADIUS = 17;
const LOOP = 52;
const LETTER = { width: 8.4, height: 15 };
const MOST_EDGES_WHEN_SMALL = 9;

/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & {width: number, height: number}} Box placed by its middle */
/** A cubic curve. @typedef {[Point, Point, Point, Point]} Curve */

/** @param {Point} from @param {number} angle @param {number} distance */
function towards(from, angle, distance) {
  return { x: from.x + Math.cos(angle) * distance, y: from.y + Math.sin(angle) * distance };
}

/** @param {Point} from @param {Point} to */
function bearing(from, to) {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

/** @param {Curve} curve @param {number} t */
function pointOn(curve, t) {
  const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
  /** @param {"x" | "y"} axis */
  const along = (axis) => curve.reduce((sum, point, k) => sum + weights[k] * point[axis], 0);
  return { x: along("x"), y: along("y") };
}

/** @param {Point} node @param {number} angle @returns {Curve} */
function loop(node, angle) {
  return [
    towards(node, angle - 0.42, RADIUS),
    towards(node, angle - 0.5, LOOP),
    towards(node, angle + 0.5, LOOP),
    towards(node, angle + 0.42, RADIUS + 1),
  ];
}

/** @param {Point} from @param {Point} to @param {number} bend in radians @returns {Curve} */
function arc(from, to, bend) {
  const [out, back] = [bearing(from, to) - bend, bearing(to, from) + bend];
  const third = Math.hypot(to.x - from.x, to.y - from.y) / 3;
  return [
    towards(from, out, RADIUS),
    towards(from, out, third),
    towards(to, back, third),
    towards(to, back, RADIUS + 1),
  ];
}

/** @param {Box} a @param {Box} b */
function overlap(a, b) {
  const across = (a.width + b.width) / 2 - Math.abs(a.x - b.x);
  const down = (a.height + b.height) / 2 - Math.abs(a.y - b.y);
  return Math.max(0, across) * Math.max(0, down);
}

/** Beside the curve, wherever it covers least of what is already there. @param {Curve} curve @param {string} text @param {Box[]} taken @returns {Box} */
function labelBox(curve, text, taken) {
  const size = { width: text.length * LETTER.width, height: LETTER.height };
  const options = [-1, 1].flatMap((side) =>
    [0.5, 0.38, 0.62, 0.26, 0.74].map((t) => {
      const normal = bearing(pointOn(curve, t - 0.01), pointOn(curve, t + 0.01)) + (side * Math.PI) / 2;
      const distance = 5 + (Math.abs(Math.cos(normal)) * size.width + Math.abs(Math.sin(normal)) * size.height) / 2;
      return { ...towards(pointOn(curve, t), normal, distance), ...size };
    }),
  );
  const covered = options.map((option) => taken.reduce((sum, box) => sum + overlap(option, box), 0));
  return options[covered.indexOf(Math.min(...covered))];
}

/** Round an ellipse, the first state on the left. @param {number} count */
function nodesOf(count) {
  const [across, down] = count === 1 ? [0, 0] : [count === 3 ? 100 : 90, count <= 3 ? 62 : 16 * count + 14];
  return Array.from({ length: count }, (_, k) => {
    const angle = Math.PI + (2 * Math.PI * k) / count;
    return { x: Math.cos(angle) * across, y: Math.sin(angle) * down, angle, width: 2 * RADIUS, height: 2 * RADIUS };
  });
}

/** @param {ModelDeclaration["states"]} states @param {ReturnType<typeof nodesOf>} nodes */
function edgesOf(states, nodes) {
  return states.flatMap(({ name, transitions }, to) =>
    transitions.map((t) => {
      const siblings = transitions.filter(({ from }) => from === t.from);
      const k = siblings.indexOf(t);
      if (t.from !== name)
        return { t, curve: arc(nodes[states.findIndex((s) => s.name === t.from)], nodes[to], 0.24 + 0.5 * k) };
      const sideways = Math.cos(nodes[to].angle) < 0 ? Math.PI : 0;
      const outwards = states.length === 3 && siblings.length === 1 ? sideways : nodes[to].angle;
      const alone = -Math.PI / 2 + [0, -1, 1, -2, 2, 3, -3][k % 7] * (siblings.length > 3 ? 1.05 : 1.5);
      return {
        t,
        curve: loop(nodes[to], states.length === 1 ? alone : outwards + (k - (siblings.length - 1) / 2) * 1.1),
      };
    }),
  );
}

/** @param {Box[]} boxes */
function viewBoxOf(boxes) {
  const [left, right] = [-1, 1].map(
    (side) => side * Math.max(...boxes.map(({ x, width }) => side * x + width / 2 + 2)),
  );
  const [top, bottom] = [-1, 1].map(
    (side) => side * Math.max(...boxes.map(({ y, height }) => side * y + height / 2 + 2)),
  );
  return [left, top, right - left, bottom - top];
}

/** @param {ModelDeclaration["states"]} states */
function layOut(states) {
  const nodes = nodesOf(states.length);
  const curves = edgesOf(states, nodes);
  const samples = Array.from({ length: 13 }, (_, k) => k / 12);
  const taken = [
    ...nodes,
    ...curves.flatMap(({ curve }) => samples.map((t) => ({ ...pointOn(curve, t), width: 4, height: 4 }))),
  ];
  const edges = curves.map(({ t, curve }) => {
    const text = transitionLabel(t);
    const label = labelBox(curve, text, taken);
    taken.push(label);
    return { t, curve, text, label };
  });
  return { nodes, edges, viewBox: viewBoxOf(taken) };
}

/** @type {WeakMap<object, ReturnType<typeof layOut>>} */
const layouts = new WeakMap();

/** @param {ModelDeclaration} model @param {(TransitionDeclaration | null)[]} active @param {number} activeState */
export function stateDiagram({ states }, active, activeState) {
  const layout = layouts.get(states) ?? layOut(states);
  layouts.set(states, layout);
  const edges = layout.edges.map(({ t, curve, text, label }) => {
    const [start, ...rest] = curve.map(({ x, y }) => `${x},${y}`);
    const [end, back] = [curve[3], bearing(curve[3], curve[2])];
    const head = [towards(end, back - 0.4, 9), end, towards(end, back + 0.4, 9)];
    return svg(
      "g",
      { "data-move": t.arrival, class: active.includes(t) ? "edge active" : "edge" },
      svg("path", { d: `M${start} C${rest.join(" ")}` }),
      svg("polygon", { points: head.map(({ x, y }) => `${x},${y}`).join(" ") }),
      svg("text", { x: label.x, y: label.y }, text),
    );
  });
  const circles = states.map(({ name, tag, is_end }, k) => {
    const { x, y } = layout.nodes[k];
    return svg(
      "g",
      { class: k === activeState ? "node active" : "node" },
      svg("circle", { cx: x, cy: y, r: RADIUS }),
      is_end && states.some((state) => !state.is_end) && svg("circle", { class: "end", cx: x, cy: y, r: RADIUS - 3.5 }),
      svg("text", { x, y }, shortName({ name, tag })),
    );
  });
  const label = `State diagram with ${states.map(({ name }) => name).join(", ")}`;
  const caption = [
    ...(states.length === 1 ? ["The recurrence as a state diagram"] : []),
    ...states.filter((state) => shortName(state) !== state.name).map(({ name, tag }) => `${tag}: ${name}`),
    ...(states.some(({ is_end }) => !is_end) ? ["double ring: a path may end"] : []),
  ];
  return el(
    "figure",
    { class: edges.length > MOST_EDGES_WHEN_SMALL ? "diagram large" : "diagram" },
    svg(
      "svg",
      { viewBox: layout.viewBox.join(" "), role: "img", "aria-label": label, style: `--width: ${layout.viewBox[2]}` },
      edges,
      circles,
    ),
    caption.length > 0 && el("figcaption", {}, caption.join(" · ")),
  );
}
