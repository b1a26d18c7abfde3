/** A family's tree, with the changes written along its edges. */
/** @import { TreeNode } from "#api" */

import { el, svg } from "../core/dom.js";
import { plural } from "../core/format.js";
import { scrollingFrame } from "../core/scrolling.js";
import { pictureSaveBar } from "../core/vector-picture.js";

const [LEVEL, ROW, MOST_CHANGES, LONGEST_SEQUENCE] = [170, 46, 4, 16];

/** @param {TreeNode[]} nodes parents first */
export function treeFigure(nodes) {
  /** @type {number[]} */
  const depths = [];
  for (const { parent } of nodes) depths.push(parent === null ? 0 : depths[parent] + 1);
  let leaves = 0;
  const ys = nodes.map(({ is_leaf }) => (is_leaf ? ROW * (0.7 + leaves++) : 0));
  for (let k = nodes.length - 1; k >= 0; k--) {
    const parent = nodes[k].parent;
    if (parent !== null) ys[parent] += ys[k] / 2;
  }
  const xs = depths.map((depth) => 8 + LEVEL * depth);
  const parts = nodes.map(({ name, sequence, parent, is_leaf, changes }, k) => {
    const letters = sequence.length > LONGEST_SEQUENCE ? `${sequence.slice(0, LONGEST_SEQUENCE - 1)}…` : sequence;
    const summary = changes.length > MOST_CHANGES ? plural(changes.length, "change") : changes.join(" ");
    return svg(
      "g",
      {},
      svg("title", {}, `${name}: ${sequence}\n${changes.join(" ")}`),
      parent !== null && svg("path", { d: `M${xs[parent]},${ys[parent]} V${ys[k]} H${xs[k]}` }),
      parent !== null && svg("text", { class: "changes", x: xs[parent] + 8, y: ys[k] - 6 }, summary),
      svg("circle", { cx: xs[k], cy: ys[k], r: 4 }),
      svg(
        "text",
        { class: is_leaf ? "leaf" : "ancestor", x: xs[k] + 9, y: ys[k] + 5 },
        is_leaf ? `${letters}  ${name.slice(0, 20)}` : letters,
      ),
    );
  });
  const size = { width: Math.max(...xs) + 340, height: ROW * (leaves + 0.2) };
  const label = `A tree of ${leaves} sequences. ${nodes.map(({ name, changes }) => `${name}: ${changes.join(" ") || "no change"}`).join("; ")}`;
  const frame = { ...size, viewBox: `0 0 ${size.width} ${size.height}`, role: "img", "aria-label": label };
  const picture = svg("svg", { class: "tree", ...frame }, parts);
  const key = "The family's tree. Ancestors are grey. On a branch, A1S means that A at position 1 became S.";
  return el(
    "figure",
    { class: "tree-figure" },
    scrollingFrame(picture),
    el("figcaption", { class: "hint" }, key),
    pictureSaveBar("Family tree", picture),
  );
}
