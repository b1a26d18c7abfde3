/** One exercise being worked on: where the student is, and what each action does. It draws nothing. */
/** @import { MarkReply } from "#api" */
/** @import { Result } from "../core/result.js" */
/** @import { Params, Store } from "../core/store.js" */
/** @import { Posed } from "./posed.js" */
/** @import { Work } from "./work.js" */
import { Marking } from "./marked-sheet.js";
import { recallWork, rememberWork } from "./memory.js";
import { feedbackOf } from "./params.js";
import { cellOfKey } from "./sheet.js";
import { answersOf, numberIn, readWork, typedIn, within } from "./work.js";

/** @typedef {"borders" | "fill" | "traceback" | "alignment" | "end"} Stage */
/** @typedef {"score" | "path" | "alignment"} Part */
/** @type {Record<string, Part[]>} */
const PARTS_OF = { traceback: ["path", "score"], alignment: ["alignment"] };

/** Work fits any exercise with the same sequences and answers, whatever its blanks. @param {string} id */
function matrixOf(id) {
  return id.split(".").slice(0, 2).join(".");
}

export class Attempt {
  /** @type {Stage} */
  stage = "borders";
  /** The cell that was left last, whose mark is still of interest. */
  previous = "";
  /** @type {"" | "hint" | "answer"} */
  help = "";
  /** Why Enter did nothing. */
  reminder = "";
  /** Where the focus should go at the next drawing. @type {"" | "cell" | "score" | "x" | "y" | "end"} */
  wantedFocus = "";
  #isAwaitingMarks = false;

  /** @param {Store<Params>} store @param {Posed} posed @param {Result} result @param {() => void} draw */
  constructor(store, posed, result, draw) {
    this.store = store;
    /** @type {Posed} */
    this.posed = posed;
    this.result = result;
    this.draw = draw;
    const student = store.state.assignment ? store.state.student.toLowerCase().split(/\s+/).join(" ").trim() : "";
    this.memoryKey = `${matrixOf(posed.exercise.id)} ${student}`;
    if (!store.state.work || !this.#isOwn(readWork(store.state.work))) store.set({ work: recallWork(this.memoryKey) });
    this.marking = new Marking(null, this.work);
    this.chosen = this.#firstUndone(posed.blanks) ?? posed.blanks.at(-1) ?? this.#corner;
    this.stage = this.work.isHandedIn ? "end" : (this.stages.find((stage) => !this.isDone(stage)) ?? "end");
  }

  get #corner() {
    const { n, m } = this.posed.matrices;
    return this.posed.key({ i: n, j: m, state: 0 });
  }

  /** Release 1.0's work names no exercise, and belongs to its link's. @param {Work} work */
  #isOwn({ exercise }) {
    return !exercise || matrixOf(exercise) === matrixOf(this.posed.exercise.id);
  }

  get work() {
    const work = readWork(this.store.state.work);
    return this.#isOwn(work) ? work : readWork("");
  }

  /** Only what this exercise asks for, under its id. */
  get answers() {
    const { blanks, matrices, exercise } = this.posed;
    /** @param {string} key */
    const exists = (key) => {
      const { i, j, state } = cellOfKey(key);
      return i <= matrices.n && j <= matrices.m && matrices.names.includes(state);
    };
    return { ...within(this.work, blanks, exists), exercise: exercise.id };
  }

  /** @param {(work: Work) => Partial<Work>} change */
  edit(change) {
    const stamp = { exercise: this.posed.exercise.id, editedAt: new Date().toISOString() };
    const work = JSON.stringify({ ...this.work, ...change(this.work), ...stamp });
    this.reminder = "";
    this.#isAwaitingMarks = false;
    this.store.set({ work });
    rememberWork(this.memoryKey, work);
  }

  forget() {
    // An answer that was shown cannot be unseen.
    const { shown } = this.work;
    if (this.store.state.assignment && shown.length) return this.edit(() => ({ ...readWork(""), shown }));
    this.store.set({ work: "" });
    rememberWork(this.memoryKey, "");
  }

  get feedback() {
    return feedbackOf(this.store.state);
  }

  get isMarked() {
    return this.feedback === "instant" || (this.feedback === "end" && this.work.isHandedIn);
  }

  get isAtCells() {
    return this.stage === "borders" || this.stage === "fill";
  }

  /** @param {Stage} stage */
  partsOf(stage) {
    return (PARTS_OF[stage] ?? []).filter((part) => this.posed.asks.includes(part));
  }

  /** @param {Stage} stage */
  #cellsOf(stage) {
    if (stage === "borders") return this.posed.borders;
    return stage === "fill" ? this.posed.inner : [];
  }

  /** Those that ask for something, and the end. @returns {Stage[]} */
  get stages() {
    /** @type {Stage[]} */
    const all = ["borders", "fill", "traceback", "alignment"];
    return [...all.filter((stage) => this.#cellsOf(stage).length || this.partsOf(stage).length), "end"];
  }

  /** @param {string[]} cells */
  #firstUndone(cells) {
    const { work } = this; // parsed at each use, so not once for each cell
    return cells.find((key) => !this.#isCellDone(key, work));
  }

  /** @param {string} key @param {Work} work */
  #isCellDone(key, work) {
    const isEntered =
      typedIn(work, key) && (!this.posed.asks.includes("arrows") || key in work.arrows || work.isHandedIn);
    const marks = [this.marking.value(work, key), this.marking.arrows(work, key)];
    return Boolean(isEntered) && marks.every((mark) => !mark || mark.status === "right");
  }

  /** @param {Part} part */
  isAnswered(part) {
    const { score, path, x, y } = this.work;
    return Boolean({ score: score.trim(), path: path.length, alignment: x.trim() && y.trim() }[part]);
  }

  /** Answered, and not known to be wrong. @param {Stage} stage */
  isDone(stage) {
    const { work } = this;
    /** @param {Part} part */
    const isPartDone = (part) => this.isAnswered(part) && this.marking.part(work, part)?.status !== "wrong";
    const areCellsDone = !this.#firstUndone(this.#cellsOf(stage));
    return stage !== "end" && areCellsDone && this.partsOf(stage).every(isPartDone);
  }

  /** The focus has moved to this cell. @param {string} key */
  choose(key) {
    const isBlank = this.posed.blanks.includes(key);
    const isEditing = isBlank && (this.isAtCells || this.stage === "end");
    if (key === this.chosen && (this.isAtCells || !isEditing)) return;
    if (isEditing) this.stage = this.posed.borders.includes(key) ? "borders" : "fill";
    this.previous = this.chosen;
    this.chosen = key;
    this.#arrive();
  }

  /** @param {Stage} stage */
  goTo(stage) {
    const cells = this.#cellsOf(stage);
    this.stage = stage;
    this.previous = "";
    if (cells.length) this.chosen = this.#firstUndone(cells) ?? cells[0];
    const isTracing = this.posed.asks.includes("path");
    /** @type {Record<Stage, Attempt["wantedFocus"]>} */
    const focus = {
      borders: "cell",
      fill: "cell",
      traceback: isTracing ? "cell" : "score",
      alignment: "x",
      end: "end",
    };
    this.wantedFocus = focus[stage];
    this.#arrive();
  }

  #arrive() {
    this.help = this.reminder = "";
    this.#isAwaitingMarks = false;
    // A path under way would be marked as stopping short.
    if (this.stage === "traceback") this.draw();
    else this.mark();
  }

  /** Adds a cell to the traceback, or takes it off. @param {string} key */
  trace(key) {
    this.edit(({ path }) => ({ path: path.includes(key) ? path.filter((own) => own !== key) : [...path, key] }));
  }

  /** @param {number} bit */
  toggleArrow(bit) {
    this.edit(({ arrows }) => ({ arrows: { ...arrows, [this.chosen]: (arrows[this.chosen] ?? 0) ^ (1 << bit) } }));
  }

  /** @param {string} key @param {string} text */
  type(key, text) {
    this.edit(({ values }) => ({ values: { ...values, [key]: text } }));
  }

  showHint() {
    this.help ||= "hint";
    this.draw();
  }

  showAnswer() {
    const { posed, chosen: key } = this;
    if (this.isAtCells && !posed.blanks.includes(key)) return;
    const asked = this.isAtCells ? [key] : this.partsOf(this.stage);
    this.edit((work) => ({ ...this.#rightAnswer(work), shown: [...new Set([...work.shown, ...asked])] }));
    this.help = "answer";
    this.mark();
  }

  /** To the present cell or stage. @param {Work} work @returns {Partial<Work>} */
  #rightAnswer({ values, arrows, path }) {
    const { posed, chosen: key } = this;
    if (this.isAtCells)
      return { values: { ...values, [key]: posed.trueText(key) }, arrows: { ...arrows, [key]: posed.trueArrows(key) } };
    const optima = posed.answer.alignments.map((found) => ({ ...found, keys: found.path.map(String) }));
    const best = optima.find(({ keys }) => path.every((own) => keys.includes(own))) ?? optima[0];
    if (this.stage === "alignment") return { x: best?.x ?? "", y: best?.y ?? "" };
    return { score: posed.matrices.format(posed.answer.score), path: best?.keys ?? [] };
  }

  /** What Enter does. */
  submit() {
    if (this.isAtCells) this.#submitCell();
    else if (this.stage !== "end") this.#submitParts();
  }

  /** @param {string} reminder @param {Attempt["wantedFocus"]} focus */
  #remind(reminder, focus) {
    this.reminder = reminder;
    this.wantedFocus = focus;
    this.draw();
  }

  #submitCell() {
    const { posed, chosen: key } = this;
    if (!posed.blanks.includes(key)) return this.#moveOn();
    const typed = typedIn(this.work, key);
    const number = numberIn(typed);
    if (number === null) return this.#remind(typed ? `“${typed}” is not a number.` : "Type the value first.", "cell");
    const asksArrows = posed.asks.includes("arrows");
    if (asksArrows) this.edit(({ arrows }) => ({ arrows: { ...arrows, [key]: arrows[key] ?? 0 } }));
    const truth = posed.matrices.value(posed.place(key));
    const isTrue = number === truth || (Number.isNaN(number) && Number.isNaN(truth));
    // The plainly right answer does not wait for the server, so that quick typing lands in the next cell.
    const isPlainlyRight = isTrue && (!asksArrows || this.work.arrows[key] === posed.trueArrows(key));
    if (!this.isMarked || isPlainlyRight) this.#moveOn();
    else this.mark(true);
  }

  #submitParts() {
    const missing = this.partsOf(this.stage).find((part) => !this.isAnswered(part));
    if (missing === "path") this.#remind("Mark the cells of the path first.", "cell");
    else if (missing === "score") this.#remind("Now type the best score.", "score");
    else if (missing) this.#remind("Type both rows.", this.work.x.trim() ? "y" : "x");
    else if (this.isMarked) this.mark(true);
    else this.#moveOn();
  }

  /** To the next cell that needs work, or else to the next stage. */
  #moveOn() {
    const { stages } = this;
    const { blanks } = this.posed;
    const at = blanks.indexOf(this.chosen);
    const others = this.isAtCells ? [...blanks.slice(at + 1), ...blanks.slice(0, Math.max(at, 0))] : [];
    const next = this.#firstUndone(others);
    this.wantedFocus = "cell";
    if (next) return this.choose(next);
    const later = stages.slice(stages.indexOf(this.stage) + 1).filter((stage) => !this.#cellsOf(stage).length);
    this.goTo(later.find((stage) => !this.isDone(stage)) ?? "end");
  }

  #settle() {
    const { work, marking, chosen } = this;
    const marks = this.isAtCells
      ? [marking.value(work, chosen), marking.arrows(work, chosen)]
      : this.partsOf(this.stage).map((part) => marking.part(work, part));
    this.#isAwaitingMarks = false;
    if (!marks.some((mark) => mark?.status === "wrong")) this.#moveOn();
    else if (this.isAtCells) this.wantedFocus = "cell";
  }

  /** @param {boolean} [movesOn] if the present answer stands */
  mark(movesOn = false) {
    const { work, answers, posed } = this;
    this.#isAwaitingMarks = movesOn;
    if (!this.isMarked) {
      this.marking = new Marking(null, work);
      this.result.rest();
      this.draw();
      return;
    }
    this.draw();
    const isFinal = work.isHandedIn || this.stage === "end";
    const body = { request: posed.exercise.request, ...answersOf(answers, posed.asks, isFinal) };
    this.result.ask(
      "exercises/mark",
      () => body,
      (/** @type {MarkReply} */ marks) => {
        this.marking = new Marking(marks, work);
        if (this.#isAwaitingMarks && JSON.stringify(work) === JSON.stringify(this.work)) this.#settle();
        this.draw();
      },
    );
  }
}
