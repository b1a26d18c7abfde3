/** Which cells and rules a class got wrong. It shows no names, so that it can be projected. */
/** @import { CellTally, ClassReply, RuleTally } from "#api" */
/** @import { Value } from "../core/csv.js" */
/** @import { Posed } from "./posed.js" */
import { el, fill } from "../core/dom.js";
import { formatTerm, plural } from "../core/format.js";
import { saveBar, saveCsv } from "../core/saving.js";
import { keyOf, matrixTables } from "./sheet.js";

export const PART_TITLES = {
  values: "Values",
  arrows: "Arrows",
  score: "Score",
  path: "Traceback",
  alignment: "Alignment",
};
const MEASURES = { wrong: "A slip in the value", wrong_arrows: "Wrong arrows", unanswered: "No answer of their own" };
// Any darker, and the digits would lose their contrast.
const DEEPEST_SHADE = 45;
/** @typedef {keyof typeof MEASURES} Measure */

/** @param {string} name @param {() => Value[][]} rows */
const csvBar = (name, rows) => saveBar({ CSV: () => saveCsv(name, rows()) }, name);

/** Such as "max(0 + 1, −1 − 1) = 1". @param {Posed} posed @param {string} key */
function working(posed, key) {
  const { matrices } = posed;
  const terms = matrices.candidates(posed.place(key)).map(({ transition, source, gain }) => {
    if (!source) return matrices.format(gain);
    return matrices.format(matrices.value(source)) + (transition?.term ? ` ${formatTerm(gain)}` : "");
  });
  const sums = terms.length > 1 ? `${matrices.model.objective}(${terms.join(", ")})` : terms[0];
  return [...new Set([sums, posed.trueText(key)])].join(" = ");
}

/** @param {CellTally} cell @param {string} name @param {string} truth empty where students have their own sequences */
function cellInWords({ wrong, carried, unanswered, wrong_arrows, wrong_values }, name, truth) {
  const common = wrong_values.map(([value, count]) => `${value} (${plural(count, "student")})`).join(", ");
  return [
    el("b", {}, truth ? `${name} = ${truth}. ` : `${name}. `),
    `${plural(wrong, "student")} slipped here`,
    carried > 0 && `, ${carried} carried a slip into it`,
    unanswered > 0 && `, ${unanswered} left it empty or had it shown`,
    wrong_arrows > 0 && `, ${wrong_arrows} had wrong arrows`,
    ".",
    common && ` Commonest wrong values: ${common}.`,
  ];
}

/** @param {ClassReply} reply @param {Posed} posed @param {boolean} isPersonal */
function cellsFigure(reply, posed, isPersonal) {
  const tallies = new Map(reply.cells.map((cell) => [keyOf(cell.i, cell.j, cell.state), cell]));
  const { layout } = posed;
  const unlettered = { ...layout, x: layout.x.map(() => ""), y: layout.y.map(() => "") };
  const [top, side] = layout.transposed ? [layout.y, layout.x] : [layout.x, layout.y];
  // With the border and the letters.
  const size = `--rows: ${side.length + 1}; --columns: ${(top.length + 2) * layout.states.length}`;
  const sheets = el("div", { class: layout.states.length > 1 ? "sheets several" : "sheets", style: size });
  const detail = el("p", { class: "feedback", "aria-live": "polite" });
  /** @param {string} key @param {CellTally} cell */
  const explain = (key, cell) =>
    fill(detail, cellInWords(cell, posed.name(key), isPersonal ? "" : working(posed, key)));

  /** @param {Measure} measure */
  function draw(measure) {
    const [[worstKey, worst]] = [...tallies].sort(([, a], [, b]) => b[measure] - a[measure]);
    const tables = matrixTables(isPersonal ? unlettered : layout, (key, name) => {
      const cell = tallies.get(key);
      if (!cell) return el("td", { class: "given" }, isPersonal ? "" : posed.trueText(key));
      const count = cell[measure];
      const attributes = {
        "aria-label": `${name}: ${plural(count, "student")}`,
        class: !count && "none",
        style: `--shade: ${Math.round((DEEPEST_SHADE * count) / (worst[measure] || 1))}%`,
        onclick: () => explain(key, cell),
      };
      return el(
        "td",
        {},
        el("button", attributes, count ? `${Math.max(1, Math.round((100 * count) / reply.counted))}%` : "·"),
      );
    });
    fill(sheets, tables);
    explain(worstKey, worst);
  }

  const measures = Object.entries(MEASURES).filter(
    ([name]) => name !== "wrong_arrows" || posed.asks.includes("arrows"),
  );
  const menu = el(
    "select",
    { onchange: () => draw(/** @type {Measure} */ (menu.value)) },
    measures.map(([value, label]) => el("option", { value }, label)),
  );
  draw("wrong");
  const label = el("label", { class: "field inline" }, el("span", {}, "Share of the class with"), menu);
  const rows = () => [
    ["Cell", ...Object.values(MEASURES), "A slip carried in"],
    ...[...tallies].map(([key, cell]) => [
      posed.name(key),
      cell.wrong,
      cell.wrong_arrows,
      cell.unanswered,
      cell.carried,
    ]),
  ];
  return el("div", { class: "stack" }, label, sheets, detail, csvBar("Students by cell", rows));
}

/** @param {string} title @param {number} count @param {number} whole @param {string} [more] */
function bar(title, count, whole, more = "") {
  const amount = el("span", {}, el("b", {}, count), more);
  return el("li", { style: `--share: ${(100 * count) / whole}%` }, el("span", {}, title), amount);
}

/** @param {ClassReply} reply */
function rulesFigure({ rules, flawless, counted }) {
  /** @param {RuleTally} rule */
  const ruleBar = ({ title, students, possibly }) =>
    bar(title, students, counted, possibly ? `, perhaps ${possibly} more` : "");
  const named = rules.filter(({ students }) => students > 0);
  const parts = Object.entries(PART_TITLES).filter(([name]) => name in flawless);
  return el(
    "div",
    { class: "stack" },
    el("h3", {}, `Mistaken rules, among ${plural(counted, "student")}`),
    named.length
      ? el("ul", { class: "bars" }, named.map(ruleBar))
      : el("p", {}, "No answer singles out a mistaken rule."),
    el("h3", {}, "Students with full marks in each part"),
    el(
      "ul",
      { class: "bars good" },
      parts.map(([name, title]) => bar(title, flawless[name], counted)),
    ),
    csvBar("Students by rule", () => [
      ["Finding", "Students", "Perhaps more"],
      ...named.map(({ title, students, possibly }) => [title, students, possibly]),
      ...parts.map(([name, title]) => [`Full marks: ${title}`, flawless[name]]),
    ]),
  );
}

/** @param {ClassReply} reply @param {Posed} posed @param {boolean} isPersonal */
export function classPicture(reply, posed, isPersonal) {
  const cells = reply.cells.length > 0 && cellsFigure(reply, posed, isPersonal);
  return el("div", { class: "class-picture" }, cells, rulesFigure(reply));
}
