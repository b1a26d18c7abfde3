/** A class's marks as a table, and one student's marked matrix. */
/** @import { ClassReply, Details, HandInRow } from "#api" */
import { post } from "../core/api.js";
import { el, fill } from "../core/dom.js";
import { bareTable } from "../core/figures.js";
import { PART_TITLES } from "./class-picture.js";
import { drawWork, Marking } from "./marked-sheet.js";
import { Posed } from "./posed.js";
import { feedback, Sheet } from "./sheet.js";
import { PART_SUBJECTS } from "./stages.js";
import { readWork } from "./work.js";

const STATUS_WORDS = { marked: "", duplicate: "Duplicate", foreign: "Another exercise", damaged: "Unreadable" };

/** @param {HandInRow} row */
export function nameOf({ student, sender }) {
  const fromPlatform = Object.values(sender).join(", ");
  return student || (fromPlatform ? `(${fromPlatform})` : "No name");
}

/** @param {HandInRow["parts"][string] | undefined} part @param {string} name */
function partInWords(part, name) {
  if (!part) return "";
  if (name in PART_SUBJECTS) return part.carried ? "↝" : part.earned ? "✓" : "✗";
  return `${part.earned}/${part.asked}`;
}

/** Those that need the teacher's attention come first. @param {ClassReply} reply @param {(row: HandInRow) => void} open */
export function marksTable({ rows, rules }, open) {
  const parts = Object.entries(PART_TITLES).filter(([name]) => rows.some((row) => name in row.parts));
  const titles = new Map(rules.map(({ rule, title }) => [rule, title]));
  const counted = rows.filter(({ status }) => status === "marked");
  counted.sort((a, b) => a.student.localeCompare(b.student, undefined, { numeric: true }));
  /** @param {HandInRow} row */
  const cells = (row) => {
    const isCounted = row.status === "marked";
    const name = el("bdi", {}, nameOf(row));
    const mistakes = isCounted ? row.rules.map((rule) => `${titles.get(rule)}.`) : [];
    return [
      row.percent === null ? name : el("button", { class: "small", onclick: () => open(row) }, name),
      isCounted ? el("b", {}, `${row.percent}%`) : el("b", { class: "error" }, STATUS_WORDS[row.status]),
      ...parts.map(([part]) => (isCounted ? partInWords(row.parts[part], part) : "")),
      el("span", { class: "remark" }, [row.cause, ...mistakes].join(" ").trim()),
      el("span", { class: "remark hint" }, row.source),
    ];
  };
  return bareTable(
    ["Name", "Mark", ...parts.map(([, title]) => title), "Remarks", "From"],
    [...rows.filter(({ status }) => status !== "marked"), ...counted].map(cells),
  );
}

/** @param {Details} details @param {Posed} common the assignment's exercise, whose tasks are every student's */
export async function markedMatrix({ request, work: stored, marks }, common) {
  const posed = new Posed({ ...common.exercise, request }, await post("align", request));
  const work = readWork(JSON.stringify(stored));
  const marking = new Marking(marks, work);
  const why = el("div", { class: "stack", "aria-live": "polite" });
  const sheet = new Sheet(posed.layout, explain);

  /** @param {string} key */
  function explain(key) {
    const cell = marking.cells.get(key);
    const [name, arrows] = [posed.name(key), marking.arrows(work, key)];
    const unmarked = posed.blanks.includes(key) ? `was left empty. It is ${posed.trueText(key)}` : "is given";
    sheet.each((box, own) => box.classList.toggle("chosen", own === key));
    fill(
      why,
      cell ? feedback(`${name} = ${cell.written}`, cell.value) : el("p", { class: "feedback" }, `${name} ${unmarked}.`),
      work.shown.includes(key) && el("p", { class: "feedback" }, "The page was asked to show this value."),
      arrows?.status === "wrong" && feedback("The choice of arrows", arrows),
    );
  }

  drawWork(sheet, posed, work, marking);
  sheet.each((_box, _key, field) => field.setAttribute("readonly", ""));
  /** @param {string} key */
  const isWrong = (key) =>
    [marking.value(work, key), marking.arrows(work, key)].some((mark) => mark?.status === "wrong");
  const first = posed.blanks.find(isWrong);
  if (first) explain(first);
  const parts = /** @type {const} */ (["score", "path", "alignment"]).filter((part) => posed.asks.includes(part));
  /** @param {(typeof parts)[number]} part */
  const partLine = (part) =>
    feedback(part === "score" ? `The score, ${work.score},` : PART_SUBJECTS[part], marks[part]) ??
    el("p", { class: "feedback" }, `${PART_SUBJECTS[part]} was not given.`);
  const rows = marks.alignment && el("pre", {}, `${work.x}\n${work.y}`);
  return [
    el("p", {}, posed.verdict),
    el(
      "div",
      { class: "exercise" },
      el("div", { class: "sheets compact" }, sheet.tables),
      el("div", { class: "stack" }, why, parts.map(partLine), rows),
    ),
  ];
}
