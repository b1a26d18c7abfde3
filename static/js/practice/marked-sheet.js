/** A student's work on its matrices, with the marks that it has had. */
/** @import { CellMark, Marks } from "#api" */
/** @import { Posed } from "./posed.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import { Work } from "./work.js" */
import { fill, find } from "../core/dom.js";
import { arrowChoices, arrowMarks } from "./arrows.js";
import { keyOf, showMark } from "./sheet.js";
import { typedIn } from "./work.js";

/** Marks, with the work that they were given for. One whose answer has since been edited no longer holds. */
export class Marking {
  /** @param {Marks | null} marks @param {Work} work */
  constructor(marks, work) {
    this.marks = marks;
    this.work = work;
    /** @type {Map<string, CellMark>} */
    this.cells = new Map(marks?.cells.map((cell) => [keyOf(cell.i, cell.j, cell.state), cell]));
  }

  /** @param {Work} now @param {string} key */
  value(now, key) {
    return typedIn(now, key) === typedIn(this.work, key) ? this.cells.get(key)?.value : null;
  }

  /** Arrows are judged only beside a value that stands. @param {Work} now @param {string} key */
  arrows(now, key) {
    const status = this.value(now, key)?.status;
    const isCurrent = status && status !== "wrong" && now.arrows[key] === this.work.arrows[key];
    return isCurrent ? this.cells.get(key)?.pointers : null;
  }

  /** @param {Work} now @param {"score" | "path" | "alignment"} part */
  part(now, part) {
    /** @param {Work} work */
    const answer = ({ score, path, x, y }) => String({ score, path, alignment: [x, y] }[part]);
    return answer(now) === answer(this.work) ? this.marks?.[part] : null;
  }
}

/** @param {Sheet} sheet @param {Posed} posed @param {Work} work @param {Marking} marking */
export function drawWork(sheet, posed, work, marking) {
  const blanks = new Set(posed.blanks);
  sheet.each((cell, key, field) => {
    const isGiven = !blanks.has(key);
    const text = isGiven ? posed.trueText(key) : (work.values[key] ?? "");
    if (field.value !== text) field.value = text;
    cell.classList.toggle("given", isGiven);
    cell.classList.toggle("on-path", work.path.includes(key));
    cell.classList.toggle("shown", work.shown.includes(key));
    cell.classList.toggle("check-arrows", marking.arrows(work, key)?.status === "wrong");
    showMark(cell, work.shown.includes(key) ? null : marking.value(work, key));
    const bits = isGiven ? posed.trueArrows(key) : (work.arrows[key] ?? 0);
    const arrows = find("span", cell);
    // A large sheet has a thousand cells, and is drawn at every key.
    if (arrows.dataset.bits === String(bits)) return;
    arrows.dataset.bits = String(bits);
    fill(arrows, bits ? arrowMarks(arrowChoices(posed, key), bits) : []);
  });
}
