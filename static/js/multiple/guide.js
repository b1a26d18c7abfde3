/** The guide tree's working, step by step: the pairwise scores, the distances, and each join. */
/** @import { MultipleReply } from "#api" */
import { el } from "../core/dom.js";
import { heatTable } from "../core/figures.js";
import { formatScore, plural, shortened } from "../core/format.js";
import { factor } from "./arithmetic.js";
import { membersOf, nodeName } from "./tree.js";

/** The steps before the first join. */
export const TABLE_STEPS = 2;
const MOST_NODES_SHOWN = 12;
const LONGEST_NAME = 11;

/** To four places, with halves rounded as by hand. @param {number} value */
function rounded(value) {
  // Floating point can leave an exact half just short, so its noise goes first.
  const tenThousandths = Math.round(Number((Math.abs(value) * 1e4).toFixed(6)));
  return (Math.sign(value) * tenThousandths) / 1e4;
}

/** @param {number} value */
function written(value) {
  return formatScore(rounded(value));
}

export class GuideSteps {
  /** @param {MultipleReply} reply with its steps */
  constructor({ labels, tree, steps }) {
    if (!tree || !steps) throw new Error("The reply has no working");
    this.labels = labels;
    this.joins = tree.joins;
    this.isUpgma = tree.method === "upgma";
    this.working = steps.guide;
    this.members = membersOf(tree.joins);
  }

  /** The step at which the tree stands finished. */
  get last() {
    return TABLE_STEPS + this.joins.length;
  }

  /** @param {number} node */
  #name(node) {
    return nodeName(node, this.labels);
  }

  /** Between any two nodes that stood in one table. @param {number} a @param {number} b @returns {number} */
  #distance(a, b) {
    const [older, newer] = a < b ? [a, b] : [b, a];
    if (a === b) return 0;
    if (newer < this.labels.length) return this.working.distances[a][b];
    const t = newer - this.labels.length;
    const { left, right } = this.joins[t];
    const { nodes, distances } = this.working.joins[t];
    return distances[nodes.filter((node) => node !== left && node !== right).indexOf(older)];
  }

  /** @param {number} a @param {number} b */
  #d(a, b) {
    return `d(${this.#name(a)}, ${this.#name(b)})`;
  }

  /** Where a table's distance comes from. @param {number} a @param {number} b */
  #distanceSum(a, b) {
    const [older, newer] = a < b ? [a, b] : [b, a];
    if (a === b) return `${this.#d(a, b)} = 0`;
    if (newer < this.labels.length) return this.#fromScores(a, b);
    const result = written(this.#distance(a, b));
    const { left, right } = this.joins[newer - this.labels.length];
    const [fromLeft, fromRight] = [left, right].map((part) => factor(rounded(this.#distance(part, older))));
    const [lefts, rights] = [left, right].map((part) => this.members[part].length);
    const sum = this.isUpgma
      ? `(${lefts} × ${fromLeft} + ${rights} × ${fromRight}) / ${lefts + rights}`
      : `(${fromLeft} + ${fromRight} − ${factor(rounded(this.#distance(left, right)))}) / 2`;
    const parts = `${this.#name(newer)} is ${this.#name(left)} and ${this.#name(right)}`;
    return `${parts}, so ${this.#d(newer, older)} = ${sum} = ${result}`;
  }

  /** @param {number} a @param {number} b */
  #fromScores(a, b) {
    const { scores, chance, distances } = this.working;
    const best = rounded((scores[a][a] + scores[b][b]) / 2);
    const start = `${this.#d(a, b)} = `;
    if (best <= chance[a][b])
      return `${start}${distances[a][b]}: chance scores as well as identity, so there is no scale.`;
    const share = (best - scores[a][b]) / (best - chance[a][b]);
    const sum = `(${formatScore(best)} − ${factor(scores[a][b])}) / (${formatScore(best)} − ${factor(chance[a][b])})`;
    const result = share < 0 || share > 1 ? `${written(share)}, which counts as ${distances[a][b]}` : distances[a][b];
    return `${start}(best − score) / (best − chance) = ${sum} = ${result}`;
  }

  /**
   * A table of as many nodes as fit, with those that must be in it.
   * @param {string} caption @param {number[]} all @param {number[]} needed
   * @param {(a: number, b: number) => number | null} value @param {(a: number, b: number) => string} explain
   */
  #table(caption, all, needed, value, explain) {
    const others = all.filter((node) => !needed.includes(node)).slice(0, MOST_NODES_SHOWN - needed.length);
    const nodes = all.filter((node) => needed.includes(node) || others.includes(node));
    const names = nodes.map((node) => shortened(this.#name(node), LONGEST_NAME));
    const [first, second] = needed.map((node) => nodes.indexOf(node));
    return heatTable({
      caption: nodes.length < all.length ? `${caption}, for ${nodes.length} of the ${all.length}` : caption,
      rows: names,
      value: (row, column) => value(nodes[row], nodes[column]),
      format: written,
      isPlain: true,
      explain: (row, column) => explain(nodes[row], nodes[column]),
      marked: second === undefined ? undefined : [first, second],
    });
  }

  #scores() {
    const { scores } = this.working;
    /** @param {number} a @param {number} b */
    const explain = (a, b) =>
      `The best global alignment of ${this.#name(a)} with ${a === b ? "itself" : this.#name(b)} scores ${formatScore(scores[a][b])}.`;
    const pairs = plural((this.labels.length * (this.labels.length - 1)) / 2, "pair");
    return {
      title: `Each of the ${pairs} is aligned, and each sequence with itself.`,
      tables: [this.#table("Pairwise scores", this.#leaves, [], (a, b) => scores[a][b], explain)],
      lines: [],
    };
  }

  get #leaves() {
    return this.labels.map((_, leaf) => leaf);
  }

  /** @param {string} caption @param {number[]} nodes @param {number[]} needed */
  #distances(caption, nodes, needed) {
    return this.#table(
      caption,
      nodes,
      needed,
      (a, b) => this.#distance(a, b),
      (a, b) => this.#distanceSum(a, b),
    );
  }

  /** @param {number} t */
  #upgmaJoin(t) {
    const { left, right, left_length, right_length } = this.joins[t];
    const apart = this.#distance(left, right);
    const branches = `${written(left_length)} to ${this.#name(left)} and ${written(right_length)} to ${this.#name(right)}`;
    return {
      title: `${this.#name(left)} and ${this.#name(right)} are the closest, at ${written(apart)}.`,
      tables: [this.#distances(`Distances before join ${t + 1}`, this.working.joins[t].nodes, [left, right])],
      lines: [
        `#${t + 1} stands at height ${written(apart)} / 2 = ${written(apart / 2)}. Its branches are ${branches}.`,
      ],
    };
  }

  /** @param {number} t */
  #neighbourJoin(t) {
    const { left, right, left_length, right_length } = this.joins[t];
    const { nodes, totals } = this.working.joins[t];
    const others = nodes.length - 2;
    /** @param {number} node */
    const total = (node) => totals?.[nodes.indexOf(node)] ?? 0;
    /** @param {number} a @param {number} b */
    const q = (a, b) => others * this.#distance(a, b) - total(a) - total(b);
    /** @param {number} a @param {number} b */
    const explain = (a, b) => {
      if (a === b) return `R(${this.#name(a)}), the sum of its distances to the others, is ${written(total(a))}.`;
      const [apart, ofA, ofB] = [this.#distance(a, b), total(a), total(b)].map((value) => factor(rounded(value)));
      return `Q = (n − 2)·d − R(${this.#name(a)}) − R(${this.#name(b)}) = ${others} × ${apart} − ${ofA} − ${ofB} = ${written(q(a, b))}`;
    };
    const distances = this.#distances(`Distances before join ${t + 1}`, nodes, [left, right]);
    const [apart, pair] = [written(this.#distance(left, right)), `${this.#name(left)} and ${this.#name(right)}`];
    if (!others) {
      const line = `The root halves the branch between them: ${apart} / 2 = ${written(left_length)}.`;
      return { title: `Only ${pair} are left.`, tables: [distances], lines: [line] };
    }
    const sum = `${apart} / 2 + (${written(total(left))} − ${factor(rounded(total(right)))}) / (2 × ${others})`;
    const qs = this.#table(
      `Q before join ${t + 1}`,
      nodes,
      [left, right],
      (a, b) => (a === b ? null : q(a, b)),
      explain,
    );
    return {
      title: `${pair} have the least Q, ${written(q(left, right))}.`,
      tables: [qs, distances],
      lines: [
        `With a = ${this.#name(left)} and b = ${this.#name(right)}, the branch to a is d / 2 + (R(a) − R(b)) / (2·(n − 2)) = ${sum} = ${written(left_length)}. ` +
          `That to b is the rest of ${apart}: ${written(right_length)}.`,
      ],
    };
  }

  /** @param {number} t */
  #join(t) {
    const { title, tables, lines } = this.isUpgma ? this.#upgmaJoin(t) : this.#neighbourJoin(t);
    const { left, right } = this.joins[t];
    const { nodes, ties } = this.working.joins[t];
    const other = nodes.find((node) => node !== left && node !== right);
    const tie = `It ties with ${plural(ties, "other pair")}, and the first in the table is taken.`;
    const next =
      other !== undefined &&
      `${this.#distanceSum(this.labels.length + t, other)}${nodes.length > 3 ? ", and so on" : ""}.`;
    return { title: `Join ${t + 1}: ${title}`, tables, lines: [ties > 0 && tie, ...lines, next] };
  }

  /** @param {number} step */
  #step(step) {
    if (step === 0) return this.#scores();
    if (step >= TABLE_STEPS && step < this.last) return this.#join(step - TABLE_STEPS);
    const title =
      step === 1
        ? "Each score becomes a distance, from 0 to 1."
        : "The finished tree, and the distances that it was built from.";
    return { title, tables: [this.#distances("Distances", this.#leaves, [])], lines: [] };
  }

  /** @param {number} step */
  content(step) {
    const { title, tables, lines } = this.#step(step);
    const said = lines.map((line) => line && el("p", {}, line));
    return [el("h3", {}, title), el("div", { class: "join-working" }, said), el("div", { class: "tables" }, tables)];
  }

  /** What the tree shows at a step. @param {number} step */
  treeState(step) {
    return { made: Math.max(0, step + 1 - TABLE_STEPS), lit: step - TABLE_STEPS };
  }
}
