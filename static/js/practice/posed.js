/** An exercise with its answer, as every tab that shows one needs it. */
/** @import { AlignReplyWithMatrices, ExerciseReply } from "#api" */
/** @import { Watch } from "../core/api.js" */

import { post, Refusal } from "../core/api.js";
import { placeFormula } from "../figure/formula.js";
import { Matrices } from "../figure/matrices.js";
import { plainFormula } from "../problem/notation.js";
import { cellOfKey, keyOf, layoutOf } from "./sheet.js";

/** The form's fields are those of the problem itself, however deep it lies in the request.
 * @param {string} route @param {object} body @param {Watch} [watch] */
export function postExercise(route, body, watch) {
  return post(route, body, watch).catch((error) => {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.field.replace(/^(assignment\.)?(request\.)?/, ""), error.message, error.code);
  });
}

export class Posed {
  /** @param {ExerciseReply} exercise @param {AlignReplyWithMatrices} answer */
  constructor(exercise, answer) {
    this.exercise = exercise;
    this.answer = answer;
    this.asks = /** @type {string[]} */ (exercise.tasks.asks);
    this.matrices = new Matrices(answer);
    this.layout = layoutOf(this.matrices, answer.transposed);
    this.verdict = `${exercise.title} of ${exercise.request.x} and ${exercise.request.y}`;
    this.statement = exercise.rules.join(" ");
    // Row by row, except where a cell reads the whole column before it.
    const { cells } = exercise.tasks;
    const inRows = this.matrices.model.extra_cell || answer.transposed ? cells : [...cells].sort((a, b) => a[1] - b[1]);
    const keys = inRows.map((cell) => keyOf(...cell));
    this.borders = keys.filter((key) => this.#isBorder(key)).sort((a, b) => this.#borderRank(a) - this.#borderRank(b));
    this.inner = keys.filter((key) => !this.#isBorder(key));
    this.blanks = [...this.borders, ...this.inner];
  }

  /** @param {object} options for /exercises @param {Watch} [watch] */
  static async ask(options, watch) {
    /** @type {ExerciseReply} */
    const exercise = await postExercise("exercises", options, watch);
    return new Posed(exercise, await post("align", exercise.request, watch));
  }

  /** In the repeat modes, the cells with j = 0 follow from the inside. @param {string} key */
  #isBorder(key) {
    const { i, j } = cellOfKey(key);
    return i === 0 || (j === 0 && !this.matrices.model.extra_cell);
  }

  /** The top border, and then the side. @param {string} key */
  #borderRank(key) {
    const { i, j } = cellOfKey(key);
    return this.answer.transposed ? i : j;
  }

  /** @param {string} key */
  place(key) {
    const { i, j, state } = cellOfKey(key);
    return { i, j, state: this.matrices.names.indexOf(state) };
  }

  /** @param {import("../figure/matrices.js").Place} place */
  key({ i, j, state }) {
    return keyOf(i, j, this.matrices.names[state]);
  }

  /** Such as F(4,5). @param {string} key */
  name(key) {
    return plainFormula(placeFormula(this.matrices, this.place(key)));
  }

  /** @param {string} key */
  trueText(key) {
    return this.matrices.format(this.matrices.value(this.place(key)));
  }

  /** @param {string} key */
  trueArrows(key) {
    const { i, j, state } = this.place(key);
    return this.matrices.pointers[state][i][j];
  }

  /** What the form shows beside its fields. The answer's own notes could give the score away. */
  get used() {
    return { ...this.answer, notes: this.exercise.notes };
  }
}
