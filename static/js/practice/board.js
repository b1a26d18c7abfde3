/** An attempt on the page: its matrices, its stages and the coach. */
/** @import { Parts } from "../core/sections.js" */
/** @import { Attempt } from "./attempt.js" */
import { fill, find, findAll, findInput, refill } from "../core/dom.js";
import { Beside } from "./beside.js";
import { arrowButtons, coaching, neededScores } from "./coach.js";
import { ending } from "./ending.js";
import { drawWork } from "./marked-sheet.js";
import { rulesInSight } from "./rules.js";
import { Sheet } from "./sheet.js";
import { instruction, partFeedback, pathInWords, stageButtons } from "./stages.js";

const beside = new Beside(find("#coach"));

export class Board {
  #drawnEnding = "";
  /** @type {Attempt["marking"] | undefined} */
  #drawnMarking;

  /** @param {Attempt} attempt @param {Parts} parts */
  constructor(attempt, parts) {
    this.attempt = attempt;
    this.parts = parts;
    this.sheet = new Sheet(attempt.posed.layout, (key) => attempt.choose(key));
    this.sheet.each((cell, key, field) => {
      field.addEventListener("input", () => attempt.type(key, field.value));
      cell.addEventListener("click", () => {
        if (this.isTracing) attempt.trace(key);
        else if (!field.readOnly) field.select(); // so that typing replaces the value
      });
    });
    parts.fill("statement", attempt.posed.statement);
    parts.fill("sheets", this.sheet.tables);
    for (const axis of /** @type {const} */ (["x", "y"]))
      parts.fill(`letters-${axis}`, attempt.posed.matrices[axis].join(""));
  }

  get isTracing() {
    return this.attempt.stage === "traceback" && this.attempt.posed.asks.includes("path");
  }

  draw() {
    const { attempt, parts } = this;
    const { posed, stage, chosen } = attempt;
    this.#drawSheet();
    refill(parts.get("stages"), stageButtons(attempt));
    const asked = instruction(attempt);
    if (parts.get("instruction").textContent !== asked) parts.fill("instruction", asked);
    parts.fill("rules", rulesInSight(posed, posed.place(chosen)));
    parts.root.dataset.stage = stage;
    this.#showControls();
    this.#drawCoach();
    const cell = this.sheet.fields.get(chosen)?.parentElement ?? null;
    this.#moveFocus();
    beside.follow(attempt.isAtCells ? cell : null);
  }

  #drawSheet() {
    const { posed, work, marking, chosen, stage, isAtCells, help } = this.attempt;
    drawWork(this.sheet, posed, work, marking);
    const candidates = isAtCells && help ? posed.matrices.candidates(posed.place(chosen)) : [];
    const sources = candidates.flatMap(({ source }) => (source ? posed.key(source) : []));
    this.sheet.each((cell, key, field) => {
      field.readOnly = cell.classList.contains("given") || !(isAtCells || stage === "end");
      cell.classList.toggle("chosen", key === chosen && isAtCells);
      cell.classList.toggle("source", sources.includes(key));
    });
  }

  /** Each `[data-for]` control shows while the condition that it names holds. */
  #showControls() {
    const { attempt } = this;
    const { isAtCells, stage, feedback, posed } = attempt;
    const isHelped = feedback !== "none" && stage !== "end";
    /** @type {Record<string, boolean>} */
    const holds = {
      cell: isAtCells,
      infinity:
        isAtCells && (posed.matrices.names.length > 1 || posed.blanks.some((key) => posed.trueText(key).includes("∞"))),
      hint: isAtCells && isHelped,
      answer: isHelped,
      penalty: isHelped && Boolean(attempt.store.state.assignment),
      working: stage !== "end",
      end: stage === "end",
      marks: attempt.isMarked,
      ...Object.fromEntries(attempt.partsOf(stage).map((part) => [part, true])),
      // The path is what the rows are written from.
      ...(stage === "alignment" && { path: posed.asks.includes("path") }),
    };
    for (const control of findAll("[data-for]", this.parts.root)) control.hidden = !holds[control.dataset.for ?? ""];
  }

  #drawCoach() {
    const { attempt, parts } = this;
    const { posed, work, stage, isAtCells, reminder } = attempt;
    for (const name of /** @type {const} */ (["score", "x", "y"])) {
      const field = findInput(`[data-answer=${name}]`);
      if (field.value !== work[name]) field.value = work[name];
    }
    fill(find("#chosen-cell"), posed.name(attempt.chosen));
    fill(find("#type-infinity"), posed.matrices.format(Number.NaN));
    parts.fill("needed", isAtCells ? neededScores(attempt) : []);
    refill(parts.get("arrows"), isAtCells ? arrowButtons(attempt) : []);
    parts.fill("path", pathInWords(attempt));
    parts.fill("reminder", reminder);
    parts.fill("coach", isAtCells ? coaching(attempt) : partFeedback(attempt, attempt.partsOf(stage)));
    const hasNewMarks = attempt.marking !== this.#drawnMarking;
    if (hasNewMarks && attempt.partsOf(stage).some((part) => attempt.marking.part(work, part)?.status === "wrong"))
      parts.get("coach").scrollIntoView({ block: "nearest" });
    this.#drawnMarking = attempt.marking;
    // Drawn anew, the ending would lose the focus and a selected link.
    const state = JSON.stringify([stage, work, attempt.feedback, attempt.marking.marks]);
    if (state !== this.#drawnEnding) parts.fill("ending", stage === "end" ? ending(attempt) : []);
    this.#drawnEnding = state;
  }

  #moveFocus() {
    const { attempt } = this;
    const wanted = attempt.wantedFocus;
    attempt.wantedFocus = "";
    if (wanted === "cell") this.sheet.focus(attempt.chosen);
    else if (wanted === "end") find("#ending").focus();
    else if (wanted) find(`[data-answer=${wanted}]`).focus();
    if (wanted !== "cell" || attempt.isAtCells) return;
    // A cell that cannot be typed in has no text to replace.
    this.sheet.fields.get(attempt.chosen)?.setSelectionRange(0, 0);
    // Filling may have scrolled far past the instruction, which has now changed.
    if (!attempt.reminder) this.parts.get("instruction").scrollIntoView({ block: "nearest" });
  }
}
