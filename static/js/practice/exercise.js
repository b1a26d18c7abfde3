/** The Exercise tab: its keys and buttons, and the name that an assignment asks for first. */
/** @import { Parts, Section } from "../core/sections.js" */
/** @import { Params, Store } from "../core/store.js" */
import { showBanner } from "../core/banner.js";
import { fill, find, findAll, findInput, onClick } from "../core/dom.js";
import { Result } from "../core/result.js";
import { arrowChoices } from "./arrows.js";
import { Attempt } from "./attempt.js";
import { Board } from "./board.js";
import { EXERCISE_KEYS, exerciseOptions } from "./params.js";
import { Posed } from "./posed.js";
import { readWork, typedIn, WORK_VERSION } from "./work.js";

/** Enter has a meaning of its own on these. An arrow's button is not one: Space switches it. */
const OWNS_ENTER = "a, summary, textarea, dialog *, #name-form *, button:not(.candidate)";
const TAKES_TEXT = "select, textarea, dialog *, input:not([type=checkbox], [type=radio], .sheet input)";

/** A button that has the focus only because it was clicked is not what Enter is meant for. @type {Element | null} */
let clickedButton = null;
document.addEventListener("pointerdown", ({ target }) => {
  clickedButton = /** @type {Element} */ (target).closest("button:not(dialog *), summary");
});

/** @param {Board} board @param {KeyboardEvent} event @returns {boolean} whether the key was used */
function pressInCell({ attempt, sheet }, { key, target }) {
  const { posed, chosen } = attempt;
  const isBlank = posed.blanks.includes(chosen);
  const arrows = isBlank && posed.asks.includes("arrows") ? arrowChoices(posed, chosen) : [];
  const arrow = arrows.find((choice) => choice.key === key.toLowerCase());
  const isHelped = attempt.feedback !== "none";
  // "-inf" is typed letter by letter.
  const isInWord = /^[-−]?in?$/i.test(typedIn(attempt.work, chosen));
  if (arrow && !isInWord) attempt.toggleArrow(arrow.bit);
  else if (key === "h" && isHelped) attempt.showHint();
  else if (key === "?" && isHelped) attempt.showAnswer();
  else {
    // A digit belongs in the chosen cell, wherever the focus has strayed.
    if (/^[-\d]$/.test(key) && target !== sheet.fields.get(chosen)) sheet.focus(chosen);
    return false;
  }
  return true;
}

/** @param {Board} board @param {KeyboardEvent} event @returns {boolean} whether the key was used */
function press(board, event) {
  const { attempt } = board;
  const target = /** @type {HTMLElement} */ (event.target);
  if (event.key === "Enter") {
    if ((target.matches(OWNS_ENTER) && target !== clickedButton) || attempt.stage === "end") return false;
    if (target.matches("[data-answer=x]")) find("[data-answer=y]").focus();
    else attempt.submit();
    return true;
  }
  if (event.key === "Tab") clickedButton = null;
  if (target.matches(TAKES_TEXT)) return false;
  if (attempt.isAtCells) return pressInCell(board, event);
  if (!board.isTracing || !target.matches(".sheet input") || ![" ", "t"].includes(event.key)) return false;
  attempt.trace(attempt.chosen);
  return true;
}

/** @param {string} text */
function withOtherSign(text) {
  return /^[-−]/.test(text) ? text.slice(1) : `-${text}`;
}

/** @param {() => Board | undefined} current */
function bindCoach(current) {
  /** @param {string} selector @param {(attempt: Attempt, board: Board) => void} act */
  const onPress = (selector, act) =>
    onClick(selector, () => {
      const board = current();
      if (board) act(board.attempt, board);
    });
  /** @param {(typed: string, attempt: Attempt) => string} change */
  const retype = (change) => (/** @type {Attempt} */ attempt, /** @type {Board} */ board) => {
    board.sheet.fields.get(attempt.chosen)?.focus();
    attempt.type(attempt.chosen, change(typedIn(attempt.work, attempt.chosen), attempt));
  };
  onPress("#submit", (attempt) => attempt.submit());
  onPress("#hint", (attempt) => attempt.showHint());
  onPress("#show-answer", (attempt) => attempt.showAnswer());
  onPress("#type-minus", retype(withOtherSign));
  onPress(
    "#type-infinity",
    retype((_, { posed }) => posed.matrices.format(Number.NaN)),
  );
  // A button that took the focus would close a phone's keyboard, and be pressed again by Enter.
  find("#coach").addEventListener("mousedown", (event) => {
    if (/** @type {HTMLElement} */ (event.target).closest("button:not(#ending *)")) event.preventDefault();
  });
  for (const field of /** @type {HTMLInputElement[]} */ (findAll("[data-answer]"))) {
    field.addEventListener("input", () =>
      current()?.attempt.edit(() => ({ [field.dataset.answer ?? ""]: field.value })),
    );
  }
  document.addEventListener("keydown", (event) => {
    const board = current();
    const isPlain = !(event.ctrlKey || event.metaKey || event.altKey || event.isComposing);
    if (board && isPlain && press(board, event)) event.preventDefault();
  });
}

/** @param {Store<Params>} store */
function bindName(store) {
  const field = findInput("#student-name");
  find("#name-form").addEventListener("submit", () => {
    store.set({ student: field.value.trim() });
    field.blur();
  });
  /** @param {string} name @param {string} work that goes with the new name */
  const askAgain = (name, work) => {
    field.value = name;
    store.set({ student: "", work });
    queueMicrotask(() => field.focus());
  };
  onClick("#change-name", () => askAgain(store.state.student, store.state.work));
  onClick("#next-student", () => askAgain("", ""));
  store.watch(["student"], ({ student }) => fill(find("#student"), student));
}

/** @param {Params} params */
function lacksName({ assignment, student }) {
  return Boolean(assignment) && !student.trim();
}

/** @param {Store<Params>} store @returns {Section} */
export function exerciseSection(store) {
  /** @type {Board | undefined} */
  let board;
  const root = find("#section-exercise");
  const marks = new Result(find("#coach"));
  const isOnShow = () => store.state.view === "exercise" && !lacksName(store.state) && root.dataset.state === "ready";
  bindCoach(() => (isOnShow() ? board : undefined));
  bindName(store);

  /** @param {Posed} posed @param {Parts} parts */
  function start(posed, parts) {
    const attempt = new Attempt(store, posed, marks, () => board?.draw());
    board = new Board(attempt, parts);
    const isFocusFree = !document.activeElement?.matches(`${TAKES_TEXT}, .sidebar input, .tabs input`);
    if (isFocusFree && attempt.isAtCells && matchMedia("(pointer: fine)").matches) attempt.wantedFocus = "cell";
    attempt.mark();
  }

  onClick("#start-again", () => {
    if (!board || !confirm("Clear all your answers to this exercise?")) return;
    board.attempt.forget();
    start(board.attempt.posed, board.parts);
  });
  store.watch(["work"], ({ work }) => {
    if (readWork(work).version > WORK_VERSION) showBanner("work", "These answers come from a newer AlignLab.");
    board?.draw();
  });
  store.watch(["feedback", "student_feedback"], () => board?.attempt.mark());
  return {
    route: (options, watch) => Posed.ask(options, watch),
    keys: [...EXERCISE_KEYS, "assignment", "personal", "student"],
    isWaiting: lacksName,
    showWaiting: () => fill(find(".verdict", root), store.state.title || "An assignment"),
    request: (params) => ({
      ...exerciseOptions(params),
      student: params.assignment && params.personal ? params.student : undefined,
    }),
    show(/** @type {Posed} */ posed, parts) {
      const { assignment, title } = store.state;
      if (assignment && title) fill(find(".verdict", root), `${title}: ${posed.verdict}`);
      start(posed, parts);
    },
  };
}
