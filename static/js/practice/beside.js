/** On a narrow screen, the coach sits in a gap below the chosen cell's row, and both are kept above the keyboard. */
import { el } from "../core/dom.js";

// As in the style sheet, where the coach loses its column.
const NARROW = matchMedia("(max-width: 1050px)");
const MARGIN = 8;

export class Beside {
  #gap = el("tr", { class: "coach-gap", "aria-hidden": "true" }, el("td"));
  /** @type {HTMLElement | null} */
  #cell = null;

  /** @param {HTMLElement} coach */
  constructor(coach) {
    this.coach = coach;
    new ResizeObserver(() => requestAnimationFrame(() => this.#place())).observe(coach);
    visualViewport?.addEventListener("resize", () => this.#place());
  }

  /** @param {HTMLElement | null} cell null puts the coach back after the matrices */
  follow(cell) {
    this.#cell = cell;
    this.#place();
  }

  #place() {
    const { coach } = this;
    const row = NARROW.matches ? this.#cell?.closest("tr") : null;
    coach.classList.toggle("beside-cell", Boolean(row));
    if (!row) {
      this.#gap.remove();
      coach.style.top = "";
      return;
    }
    if (row.nextElementSibling !== this.#gap) row.after(this.#gap);
    this.#gap.style.height = `${coach.offsetHeight}px`;
    const frameTop = coach.offsetParent?.getBoundingClientRect().top ?? 0;
    coach.style.top = `${this.#gap.getBoundingClientRect().top - frameTop}px`;
    if (this.#cell?.contains(document.activeElement)) this.#reveal(row);
  }

  /** Where room is short, the cell itself stays in sight. @param {HTMLElement} row */
  #reveal(row) {
    const top = visualViewport?.offsetTop ?? 0;
    const bottom = top + (visualViewport?.height ?? innerHeight);
    const hidden = this.coach.getBoundingClientRect().bottom + MARGIN - bottom;
    const room = row.getBoundingClientRect().top - MARGIN - top;
    scrollBy(0, Math.min(Math.max(hidden, 0), room));
  }
}
