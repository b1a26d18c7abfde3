/** An alignment above the arithmetic of whichever column is pointed at. */
/** @import { MultipleReply } from "#api" */
/** @import { Params, Store } from "../core/store.js" */
import { el, fill } from "../core/dom.js";
import { clamp } from "../core/format.js";
import { columnWorking } from "./arithmetic.js";
import { RowsView } from "./rows.js";

// As many as a phone shows without scrolling.
const FIRST_COLUMNS = 12;

/** Before any is chosen: of the first few, the best conserved that has more than one term. @param {MultipleReply} reply */
function tellingColumn({ conservation }) {
  const shares = conservation.slice(0, FIRST_COLUMNS).map((share) => (share < 1 ? share : 0));
  return shares.indexOf(Math.max(...shares));
}

export class ScoredView {
  /** @type {MultipleReply | null} */
  reply = null;
  /** @type {number | null} */
  #pointed = null;
  #working = el("div", { class: "column-working", "aria-live": "polite" });

  /** @param {HTMLElement} host @param {Store<Params>} store @param {string} key of the chosen column, from 1
   * @param {(row: number) => void} [tick] */
  constructor(host, store, key, tick) {
    this.chosen = () => store.state[key];
    this.rows = new RowsView({
      point: (column) => {
        if (column === this.#pointed) return;
        this.#pointed = column;
        this.#explain();
      },
      pick: (column) => {
        this.#pointed = null;
        store.set({ [key]: String(column + 1) });
      },
      tick,
    });
    host.append(this.rows.root, this.#working);
    store.onChange([key], () => this.#explain());
  }

  /** @param {MultipleReply} reply @param {Partial<import("./rows.js").Shown>} tracks */
  show(reply, tracks) {
    this.reply = reply;
    this.#pointed = null;
    this.rows.show({ labels: reply.labels, rows: reply.rows.map(({ row }) => row), kind: reply.kind, ...tracks });
    const column = this.#explain();
    if (this.chosen()) this.rows.reveal(column);
  }

  #explain() {
    if (!this.reply) return 0;
    const chosen = Math.floor(Number(this.chosen())) || tellingColumn(this.reply) + 1;
    const column = this.#pointed ?? clamp(chosen, 1, this.rows.width) - 1;
    this.rows.light(column);
    fill(this.#working, columnWorking(this.reply, column, this.rows.column(column)));
    return column;
  }
}
