/** A guide tree as a picture. The k sequences are nodes 0 to k − 1, and join t makes node k + t. */
/** @import { Branching } from "#api" */

import { el, svg } from "../core/dom.js";
import { formatReal, shortened } from "../core/format.js";
import { scrollingFrame } from "../core/scrolling.js";
import { pictureSaveBar } from "../core/vector-picture.js";

const [WIDTH, MARGIN, LETTER_WIDTH, LONGEST_NAME] = [230, 16, 8.6, 18];
const [ROOMY_ROW, TIGHT_ROW, MOST_ROOMY_LEAVES, MOST_NUMBERED_LEAVES] = [30, 23, 10, 40];

/** By node, its sequences, from top to bottom. @param {Branching[]} joins */
export function membersOf(joins) {
  const members = Array.from({ length: joins.length + 1 }, (_, leaf) => [leaf]);
  for (const { left, right } of joins) members.push([...members[left], ...members[right]]);
  return members;
}

/** A sequence's label, or a join's number. @param {number} node @param {string[]} labels */
export function nodeName(node, labels) {
  return labels[node] ?? `#${node - labels.length + 1}`;
}

/** Each node's distance from the root, as a share of the greatest, and its row. @param {Branching[]} joins */
function layOut(joins) {
  const leaves = joins.length + 1;
  const members = membersOf(joins);
  const rows = members.map(() => 0);
  for (const [row, leaf] of members[members.length - 1].entries()) rows[leaf] = row;
  for (const [t, { left, right }] of joins.entries()) rows[leaves + t] = (rows[left] + rows[right]) / 2;
  const depths = members.map(() => 0);
  for (let t = joins.length - 1; t >= 0; t--) {
    const { left, right, left_length, right_length } = joins[t];
    // Neighbour joining can give a branch a negative length, which cannot be drawn.
    depths[left] = depths[leaves + t] + Math.max(0, left_length);
    depths[right] = depths[leaves + t] + Math.max(0, right_length);
  }
  const deepest = Math.max(...depths) || 1;
  return { rows, shares: depths.map((depth) => depth / deepest), deepest };
}

/** @param {Branching} join @param {number} node @param {number[]} xs @param {number[]} ys */
function fork({ left, right }, node, xs, ys) {
  return `M${xs[left]},${ys[left]} H${xs[node]} V${ys[right]} H${xs[right]}`;
}

/** Branches alone, to stand beside an alignment's rows and stretch to their height. @param {Branching[]} joins */
export function bareTree(joins) {
  const { rows, shares } = layOut(joins);
  const leaves = joins.length + 1;
  const [xs, ys] = [shares.map((share) => 3 + 94 * share), rows.map((row) => row + 0.5)];
  return svg(
    "svg",
    { class: "bare-tree", viewBox: `0 0 100 ${leaves}`, preserveAspectRatio: "none", "aria-hidden": "true" },
    svg("path", { d: joins.map((join, t) => fork(join, leaves + t, xs, ys)).join(" ") }),
    svg("path", {
      class: "leader",
      d: xs
        .slice(0, leaves)
        .map((x, leaf) => `M${x},${ys[leaf]} H100`)
        .join(" "),
    }),
  );
}

/**
 * @param {Branching[]} joins @param {string[]} labels
 * @param {object} state
 * @param {number} state.made how many of the joins to draw
 * @param {number} [state.lit] a join, from 0
 * @param {(join: number) => void} [state.pick]
 * @param {boolean} [state.isCompact] for a tree that only shows where one is
 */
export function treeFigure(joins, labels, { made, lit, pick, isCompact }) {
  const { rows, shares, deepest } = layOut(joins);
  const pitch = labels.length <= MOST_ROOMY_LEAVES && !isCompact ? ROOMY_ROW : TIGHT_ROW;
  const [xs, ys] = [shares.map((share) => MARGIN + WIDTH * share), rows.map((row) => pitch * (row + 0.6))];
  const names = labels.map((label) => shortened(label, LONGEST_NAME));
  const drawn = joins.slice(0, made).map((join, t) => ({ join, t, node: labels.length + t }));
  const forks = drawn.map(({ join, t, node }) =>
    svg("path", { class: t === lit && "lit", d: fork(join, node, xs, ys) }),
  );
  const unlit = labels.length <= MOST_NUMBERED_LEAVES ? drawn.filter(({ t }) => t !== lit) : [];
  // The lit number comes last, so that no other covers it.
  const numbers = [...unlit, ...drawn.filter(({ t }) => t === lit)].map(({ t, node }) =>
    svg(
      "g",
      {
        class: t === lit ? "join lit" : "join",
        transform: `translate(${xs[node]},${ys[node]})`,
        onclick: () => pick?.(t),
      },
      svg("circle", { r: 0.38 * pitch }),
      svg("text", { "font-size": 0.46 * pitch }, t + 1),
    ),
  );
  const joined = new Set(drawn.flatMap(({ join }) => [join.left, join.right]));
  /** Until it has a branch, a name waits at the edge. @param {number} leaf */
  const nameStart = (leaf) => (joined.has(leaf) ? xs[leaf] : MARGIN + WIDTH) + 0.45 * pitch;
  const leaves = names.map((name, leaf) => svg("text", { x: nameStart(leaf), y: ys[leaf] + 5 }, name));
  const bottom = pitch * (labels.length + 0.7);
  const scale = [
    svg("path", { d: `M${MARGIN},${bottom} h${WIDTH / 4}` }),
    svg(
      "text",
      { class: "ancestor", x: MARGIN + WIDTH / 4 + 6, y: bottom + 5 },
      `distance ${formatReal(deepest / 4, 2)}`,
    ),
  ];
  const width = Math.ceil(2 * MARGIN + WIDTH + LETTER_WIDTH * Math.max(...names.map(({ length }) => length)));
  const size = { width, height: Math.ceil(isCompact ? bottom - pitch / 2 : bottom + 12) };
  const said = drawn.map(
    ({ join, t }) => `#${t + 1} joins ${nodeName(join.left, labels)} and ${nodeName(join.right, labels)}`,
  );
  const frame = {
    ...size,
    viewBox: `0 0 ${width} ${size.height}`,
    role: "img",
    "aria-label": `Guide tree. ${said.join("; ")}`,
  };
  const picture = svg(
    "svg",
    { class: pick ? "tree guide picks" : "tree guide", style: `--width: ${width}`, ...frame },
    forks,
    leaves,
    numbers,
    !isCompact && scale,
  );
  const scroller = scrollingFrame(picture);
  if (lit !== undefined && joins[lit]) {
    const share = ys[labels.length + lit] / size.height;
    requestAnimationFrame(() => scroller.scrollTo(0, share * scroller.scrollHeight - scroller.clientHeight / 2));
  }
  return el("figure", { class: "guide-figure" }, scroller, !isCompact && pictureSaveBar("Guide tree", picture));
}
